(** A circuit has degree 2, crosses a proper set an even number of times and at least twice, and uses no pair twice. *)

From Narrowcut Require Import Sums.

Definition tour n t := Permutation t (range 0 n).

Definition along (f : Z -> Z -> Z) t := sum (fun e => f (fst e) (snd e)) (cycle t).

Definition crosses (S : Z -> bool) u v := xorb (S u) (S v).
Definition crossings S := along (fun u v => bit (crosses S u v)).

Definition uses t u v := In (u, v) (cycle t) \/ In (v, u) (cycle t).

Definition is_step (u v : Z) (e : Z * Z) := (fst e =? u) && (snd e =? v).
Definition joins u v e := is_step u v e || is_step v u e.

(** The value x(uv) of the linear program. *)
Definition times t u v := sum (fun e => bit (joins u v e)) (cycle t).

Lemma is_step_true u v e : is_step u v e = true <-> e = (u, v).
Proof. destruct e. unfold is_step. simpl. rewrite andb_true_iff, !Z.eqb_eq. intuition congruence. Qed.

Lemma joins_true u v e : joins u v e = true <-> e = (u, v) \/ e = (v, u).
Proof. unfold joins. now rewrite orb_true_iff, !is_step_true. Qed.

Lemma legs_cons a b l : legs (a :: b :: l) = (a, b) :: legs (b :: l).
Proof. reflexivity. Qed.

Lemma cycle_cons a l : cycle (a :: l) = legs (a :: l ++ [a]).
Proof. reflexivity. Qed.

Lemma cycle_map (f : Z -> Z) t : cycle (map f t) = map (fun e => (f (fst e), f (snd e))) (cycle t).
Proof.
  unfold cycle. rewrite firstn_map, <- map_app. induction (t ++ firstn 1 t) as [|a [|b l] IH]; auto.
  cbn [map] in *. now rewrite !legs_cons, IH.
Qed.

Lemma along_map f (g : Z -> Z) t : along f (map g t) = along (fun u v => f (g u) (g v)) t.
Proof. unfold along. now rewrite cycle_map, sum_map. Qed.

Lemma legs_ends l : forall a b, map fst (legs (a :: l ++ [b])) = a :: l /\ map snd (legs (a :: l ++ [b])) = l ++ [b].
Proof.
  induction l as [|c l IH]; intros; [now split|].
  cbn [app]. rewrite legs_cons. cbn [map fst snd]. now destruct (IH c b) as [-> ->].
Qed.

Lemma cycle_starts t : map fst (cycle t) = t.
Proof. destruct t as [|a l]; [reflexivity|apply legs_ends]. Qed.

Lemma in_legs r u v : In (u, v) (legs r) -> In u r /\ In v r.
Proof.
  intros leg. split; [eapply in_combine_l, leg|].
  apply in_combine_r in leg. destruct r; simpl in *; auto.
Qed.

Lemma in_cycle t u v : In (u, v) (cycle t) -> In u t /\ In v t.
Proof.
  intros leg. apply in_legs in leg. rewrite !in_app_iff in leg.
  destruct t; simpl in *; tauto.
Qed.

Lemma along_degrees y t : along (fun u v => y u + y v) t = 2 * sum y t.
Proof.
  destruct t as [|a l]; [reflexivity|].
  unfold along. rewrite sum_add, <- (sum_map y fst), <- (sum_map y snd), cycle_cons.
  destruct (legs_ends l a a) as [-> ->]. rewrite sum_app. cbn [sum]. lia.
Qed.

(** The degrees in a set count the pairs that cross it once, and those within it twice. *)
Lemma crossings_by_degrees S t :
  crossings S t = 2 * sum (fun v => bit (S v)) t - 2 * along (fun u v => bit (S u && S v)) t.
Proof.
  rewrite <- along_degrees. unfold crossings, along, crosses. rewrite <- sum_scale, <- sum_sub.
  apply sum_ext. intros [u v] _. simpl. now destruct (S u), (S v).
Qed.

Lemma crossings_even S t : (2 | crossings S t).
Proof. rewrite crossings_by_degrees. auto using Z.divide_sub_r, Z.divide_factor_l. Qed.

Lemma same_side S l : forall a,
  (forall e, In e (legs (a :: l)) -> crosses S (fst e) (snd e) = false) -> forall v, In v (a :: l) -> S v = S a.
Proof.
  induction l as [|b l IH]; intros a uncrossed v [<-|later]; try easy.
  rewrite legs_cons in uncrossed. rewrite (IH b); auto with datatypes.
  symmetry. apply Bool.xorb_eq, (uncrossed (a, b)). now left.
Qed.

Section Tour.
  Context {n : Z} {t : list Z} (is_tour : tour n t).

  Lemma in_tour v : In v t <-> 0 <= v < n.
  Proof. rewrite <- in_range. split; apply Permutation_in; [|symmetry]; exact is_tour. Qed.

  Lemma step_in_range u v : In (u, v) (cycle t) -> 0 <= u < n /\ 0 <= v < n.
  Proof. rewrite <- !in_tour. apply in_cycle. Qed.

  Lemma along_ext f g : (forall u v, 0 <= u < n -> 0 <= v < n -> f u v = g u v) -> along f t = along g t.
  Proof. intros same. apply sum_ext. intros [u v] [? ?]%step_in_range. now apply same. Qed.

  (** The subtour inequality. *)
  Theorem crosses_twice S u v : 0 <= u < n -> 0 <= v < n -> S u = true -> S v = false -> 2 <= crossings S t.
  Proof.
    rewrite <- !in_tour. intros has_u has_v inside outside.
    destruct (crossings_even S t) as [half even].
    destruct (sum_bits (fun e => crosses S (fst e) (snd e)) (cycle t)) as [[_ uncrossed]|[crossed _]].
    - clear is_tour. destruct t as [|a l]; [easy|].
      assert (same : forall w, In w (a :: l) -> S w = S a).
      { intros w has_w. apply (same_side S (l ++ [a]) a uncrossed). apply (in_or_app (a :: l)). auto. }
      rewrite same in inside, outside by assumption. congruence.
    - unfold crossings, along in *. lia.
  Qed.

  Lemma visits_once a : 0 <= a < n -> sum (fun v => bit (v =? a)) t = 1.
  Proof.
    intros. rewrite (sum_perm _ _ _ is_tour), (sum_single _ _ a).
    - now rewrite Z.eqb_refl.
    - apply NoDup_range.
    - now apply in_range.
    - now intros b _ ->%Z.eqb_neq.
  Qed.

  (** The subtour inequality on one city. *)
  Lemma no_loop a : 2 <= n -> ~ In (a, a) (cycle t).
  Proof.
    intros enough loop. destruct (step_in_range _ _ loop) as [city _].
    assert (exists b, 0 <= b < n /\ b <> a) as (b & ? & ?) by (destruct (Z.eq_dec a 0); [exists 1|exists 0]; lia).
    assert (twice : 2 <= crossings (fun v => v =? a) t) by (apply (crosses_twice _ a b); lia).
    rewrite crossings_by_degrees, visits_once in twice by assumption. unfold along in twice.
    destruct (sum_bits (fun e => (fst e =? a) && (snd e =? a)) (cycle t)) as [[_ none]|[some _]]; [|lia].
    specialize (none _ loop). simpl in none. lia.
  Qed.

  (** The subtour inequality on two cities. *)
  Lemma at_most_once a b : 3 <= n -> 0 <= a < b -> b < n -> times t a b <= 1.
  Proof.
    intros enough ordered city. set (S v := (v =? a) || (v =? b)).
    assert (exists c, 0 <= c < n /\ c <> a /\ c <> b) as (c & ? & ? & ?).
    { destruct (Z.eq_dec a 0), (Z.eq_dec b 1); [exists 2|exists 1|exists 0|exists 0]; lia. }
    assert (twice : 2 <= crossings S t) by (apply (crosses_twice _ a c); unfold S; lia).
    assert (two : sum (fun v => bit (S v)) t = 2).
    { rewrite (sum_ext _ (fun v => bit (v =? a) + bit (v =? b))) by (unfold S; lia).
      rewrite sum_add, !visits_once; lia. }
    assert (within : times t a b <= along (fun u v => bit (S u && S v)) t).
    { apply sum_le. unfold S, joins, is_step. lia. }
    rewrite crossings_by_degrees in twice. lia.
  Qed.

  Theorem used_once_or_not a b : 3 <= n -> 0 <= a < b -> b < n ->
    times t a b = 0 /\ ~ uses t a b \/ times t a b = 1 /\ uses t a b.
  Proof.
    intros enough ordered city. pose proof (at_most_once a b enough ordered city). unfold times, uses in *.
    destruct (sum_bits (joins a b) (cycle t)) as [[zero none]|[some (e & leg & joined)]].
    - left. split; auto. intros [leg|leg]; apply none, not_true_iff_false in leg; rewrite joins_true in leg; tauto.
    - right. split; [lia|]. apply joins_true in joined as [->| ->]; auto.
  Qed.
End Tour.
