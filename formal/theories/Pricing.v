(** The sum of a pair's coefficients in many rows, computed from the few rows whose sets hold one of its ends.
    This file is here for speed alone: all that others use of it is [price_is_sum]. *)

From Narrowcut Require Import Sums Table Circuit Rows.

Record entry := {
  key : Z; (* the row's number *)
  owner : row;
  inside : list bool; (* for each of its sets, whether that holds the city *)
  alone : Z (* the coefficient of a pair from the city to one in none of them *)
}.

Fixpoint numbered k (rows : list row) :=
  match rows with [] => [] | r :: rest => (k, r) :: numbered (k + 1) rest end.

Definition near lo hi (rows : list (Z * row)) := filter (fun r => existsb (meets lo hi) (sets (snd r))) rows.

Definition entry_of v '((k, r) : Z * row) :=
  let inside := map (fun s => mem s v) (sets r) in
  {| key := k; owner := r; inside := inside; alone := weigh r inside |}.

(** A city's entries, by rising keys. *)
Definition column rows v := map (entry_of v) (near v (v + 1) rows).

Definition columns n rows := fill near column n (numbered 0 rows).

Fixpoint price (a : list entry) : list entry -> Z :=
  match a with
  | [] => sum alone
  | e :: later =>
      fix against b :=
        match b with
        | [] => sum alone a
        | f :: rest =>
            match key e ?= key f with
            | Lt => alone e + price later b
            | Gt => alone f + against rest
            | Eq => weigh (owner e) (differences (inside e) (inside f)) + price later rest
            end
        end
  end.

Lemma get_columns n rows v : 0 <= v < n -> get (columns n rows) v = column (numbered 0 rows) v.
Proof.
  apply get_fill. clear. intros lo hi rows v between. unfold column, near. f_equal.
  induction rows as [|r rows IH]; simpl; auto.
  destruct (existsb (meets lo hi) _) eqn:is_near; simpl; rewrite IH; auto.
  destruct (existsb (meets v (v + 1)) _) eqn:has; auto.
  apply existsb_exists in has as (s & ? & ?%(mem_meets s lo hi v between)).
  apply not_true_iff_false in is_near. destruct is_near. apply existsb_exists. eauto.
Qed.

Lemma keys_rise v rows : forall j k, j < k -> Forall (fun e => j < key e) (column (numbered k rows) v).
Proof.
  induction rows as [|r rows IH]; intros j k below; [constructor|].
  unfold column. simpl. destruct (existsb _ _); [constructor; auto|]; apply IH; lia.
Qed.

Lemma price_left e a b : Forall (fun f => key e < key f) b -> price (e :: a) b = alone e + price a b.
Proof. intros [|f rest below _]; simpl; [now destruct a|now rewrite below]. Qed.

Lemma price_right f a b : Forall (fun e => key f < key e) a -> price a (f :: b) = alone f + price a b.
Proof. intros [|e later below%Z.lt_gt _]; simpl; [easy|now rewrite below]. Qed.

Lemma in_no_set v sets s : existsb (meets v (v + 1)) sets = false -> In s sets -> mem s v = false.
Proof.
  intros none%not_true_iff_false listed. apply not_true_iff_false. contradict none. apply existsb_exists. eauto.
Qed.

Lemma price_columns u v rows : Forall is_plain rows -> forall k,
  price (column (numbered k rows) u) (column (numbered k rows) v) = sum (fun r => coefficient r u v) rows.
Proof.
  induction 1 as [|r rows plain _ IH]; intros k; [reflexivity|].
  cbn [sum]. rewrite <- (IH (k + 1)). unfold column at 1 2, coefficient, crosses. cbn [numbered near filter snd].
  pose proof (in_no_set u (sets r)) as off_u. pose proof (in_no_set v (sets r)) as off_v.
  destruct (existsb (meets u _) _), (existsb (meets v _) _); cbn [map].
  - simpl. rewrite Z.compare_refl. do 2 f_equal. apply differences_map.
  - rewrite price_left by (apply keys_rise; simpl; lia). simpl. do 2 f_equal.
    apply map_ext_in. intros s listed. now rewrite off_v, xorb_false_r.
  - rewrite price_right by (apply keys_rise; simpl; lia). simpl. do 2 f_equal.
    apply map_ext_in. intros s listed. now rewrite off_u, xorb_false_l.
  - rewrite (map_ext_in _ (fun _ => false)), plain; auto. intros s listed. now rewrite off_u, off_v.
Qed.

Theorem price_is_sum n rows u v : Forall is_plain rows -> 0 <= u < n -> 0 <= v < n ->
  price (get (columns n rows) u) (get (columns n rows) v) = sum (fun r => coefficient r u v) rows.
Proof. intros. rewrite !get_columns by assumption. now apply price_columns. Qed.
