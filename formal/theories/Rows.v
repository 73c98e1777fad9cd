(** Sets of cities, and inequalities in which a pair's coefficient depends only on the sets that it crosses. *)

From Narrowcut Require Import Sums Circuit.

(** A set is a list of intervals, each from its first number to before its second. *)
Definition set := list (Z * Z).

Fixpoint meets lo hi (s : set) :=
  match s with
  | [] => false
  | (a, b) :: rest => (a <? hi) && (lo <? b) || meets lo hi rest
  end.

Definition mem s v := meets v (v + 1) s.

Lemma mem_meets s lo hi v : lo <= v < hi -> mem s v = true -> meets lo hi s = true.
Proof. unfold mem. intros inside. induction s as [|[a b] s IH]; simpl; lia. Qed.

Definition is_proper n (S : Z -> bool) := some_city n S && some_city n (fun v => negb (S v)).

Lemma proper_crossed_twice n t S : tour n t -> is_proper n S = true -> 2 <= crossings S t.
Proof.
  intros is_tour [(u & ? & ?)%some_city_true (v & ? & ?%negb_true_iff)%some_city_true]%andb_prop.
  now apply (crosses_twice is_tour S u v).
Qed.

Record row := {
  sets : list set;
  weigh : list bool -> Z; (* is told for each set whether the pair crosses it *)
  least : Z
}.

Definition coefficient r u v := weigh r (map (fun s => crosses (mem s) u v) (sets r)).

Fixpoint differences (a b : list bool) :=
  match a, b with x :: a, y :: b => xorb x y :: differences a b | _, _ => [] end.

Lemma differences_map (f g : set -> bool) l : differences (map f l) (map g l) = map (fun s => xorb (f s) (g s)) l.
Proof. induction l; simpl; congruence. Qed.

Definition is_plain r := weigh r (map (fun _ => false) (sets r)) = 0.

Definition satisfies t r := is_plain r /\ least r <= along (coefficient r) t.

Definition multiple z r := {| sets := sets r; weigh := fun crossed => z * weigh r crossed; least := z * least r |}.

Lemma satisfies_multiple t z r : 0 <= z -> satisfies t r -> satisfies t (multiple z r).
Proof.
  unfold satisfies, is_plain, along, coefficient. simpl. intros positive [-> above].
  rewrite sum_scale. nia.
Qed.

Fixpoint add_chosen (weights : list Z) (chosen : list bool) :=
  match weights, chosen with
  | w :: weights, true :: chosen => w + add_chosen weights chosen
  | _ :: weights, false :: chosen => add_chosen weights chosen
  | _, _ => 0
  end.

(** A weighted sum of crossings. *)
Definition linear (terms : list (set * Z)) side :=
  {| sets := map fst terms; weigh := add_chosen (map snd terms); least := side |}.

Lemma add_chosen_sum (test : set -> bool) terms :
  add_chosen (map snd terms) (map test (map fst terms)) = sum (fun term => snd term * bit (test (fst term))) terms.
Proof. induction terms as [|[s w] terms IH]; simpl; auto. destruct (test s); simpl; lia. Qed.

Lemma satisfies_linear t terms side :
  side <= sum (fun term => snd term * crossings (mem (fst term)) t) terms -> satisfies t (linear terms side).
Proof.
  intros above. unfold satisfies, is_plain, along, coefficient. simpl. split.
  - rewrite add_chosen_sum. apply sum_zero. simpl. lia.
  - erewrite sum_ext by (intros; apply add_chosen_sum). rewrite sum_swap.
    erewrite sum_ext by (intros; apply sum_scale). exact above.
Qed.

Definition crossed_at_least s k := linear [(s, 1)] k.
Definition crossed_at_most s k := linear [(s, -1)] (- k).

Lemma satisfies_at_least t s k : k <= crossings (mem s) t -> satisfies t (crossed_at_least s k).
Proof. intros. apply satisfies_linear. cbn [sum fst snd]. lia. Qed.

Lemma satisfies_at_most t s k : crossings (mem s) t <= k -> satisfies t (crossed_at_most s k).
Proof. intros. apply satisfies_linear. cbn [sum fst snd]. lia. Qed.
