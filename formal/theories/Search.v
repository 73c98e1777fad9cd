(** A search on a symmetric graph. It numbers the nodes by their places in an order of its own, in which its sets are few intervals. *)

From Narrowcut Require Import Sums Table Circuit Cuts Duality Tree Faults.

Record graph := {
  nodes : Z;
  weight : Z -> Z -> Z;
  must_use : Z -> Z -> bool;
  may_use : Z -> Z -> bool
}.

Definition is_symmetric g := forall u v, 0 <= u < nodes g -> 0 <= v < nodes g -> weight g u v = weight g v u.

Record is_circuit_of g t : Prop := {
  visits_all : tour (nodes g) t;
  uses_musts : forall u v, 0 <= u < nodes g -> 0 <= v < nodes g -> must_use g u v = true -> uses t u v;
  uses_no_other : forall u v, uses t u v -> may_use g u v = true
}.

Record search := {
  order : table Z; (* the node at each place *)
  cuts : table cut;
  branches : tree
}.

Definition is_tour n r := (count r =? n) && all_cities n (fun v => existsb (Z.eqb v) r).

Lemma is_tour_true n r : 0 <= n -> is_tour n r = true <-> tour n r.
Proof.
  intros some. unfold is_tour. rewrite andb_true_iff, all_cities_true, Z.eqb_eq.
  pose proof (count_range 0 n) as cities. split.
  - intros [as_many all]. apply Permutation_sym, NoDup_Permutation_bis; [apply NoDup_range|rewrite count_length in *; lia|].
    intros v city%in_range. now apply all, existsb_exists in city as (w & ? & ->%Z.eqb_eq).
  - intros visits. split; [unfold count in *; rewrite (sum_perm _ _ _ visits); lia|].
    intros v city. apply existsb_exists. exists v. split; [now apply (in_tour visits)|lia].
Qed.

Definition root g s :=
  let node_at := get (order s) in {|
    rows := fun i => row_of (get (cuts s) i);
    live := fun u => filter (fun v => may_use g (node_at u) (node_at v)) (range (u + 1) (nodes g));
    taken := fun u v => must_use g (node_at u) (node_at v)
  |}.

Definition check_search g limit s :=
  let node_at := get (order s) in
  need (3 <=? nodes g) else TooFewCities;
  need (is_tour (nodes g) (map node_at (range 0 (nodes g)))) else BadOrder;
  need (all_cells (is_cut (nodes g)) (cuts s)) else BadCut;
  need (closes (nodes g) (fun u v => weight g (node_at u) (node_at v)) limit (root g s) (branches s)) else OpenLeaf;
  Accepted fault.

Lemma one_to_one (f : Z -> Z) l a b : NoDup (map f l) -> In a l -> In b l -> f a = f b -> a = b.
Proof.
  induction l as [|c l IH]; [easy|]. intros [fresh distinct]%NoDup_cons_iff [->|has_a] [->|has_b] same; auto.
  all: destruct fresh; apply in_map_iff; eauto.
Qed.

Section Renumbered.
  Variables (g : graph) (s : search) (t : list Z).
  Let node_at := get (order s).
  Hypothesis is_order : tour (nodes g) (map node_at (range 0 (nodes g))).
  Hypothesis by_places : tour (nodes g) t.

  Lemma node_in_range u : 0 <= u < nodes g -> 0 <= node_at u < nodes g.
  Proof. intros. now apply (in_tour is_order), in_map, in_range. Qed.

  Lemma step_of_places u v : 0 <= u < nodes g -> 0 <= v < nodes g ->
    In (node_at u, node_at v) (cycle (map node_at t)) -> In (u, v) (cycle t).
  Proof.
    rewrite cycle_map. intros ? ? ([a b] & [= same_u same_v] & leg)%in_map_iff.
    destruct (step_in_range by_places _ _ leg).
    pose proof (Permutation_NoDup (Permutation_sym is_order) (NoDup_range _ _)) as distinct.
    apply (one_to_one _ _ _ _ distinct) in same_u, same_v; try now apply in_range. congruence.
  Qed.

  Lemma fits_root : all_cells (is_cut (nodes g)) (cuts s) = true -> is_circuit_of g (map node_at t) -> fits (nodes g) t (root g s).
  Proof.
    intros valid [_ musts others]. split; simpl; fold node_at.
    - intros i. now apply (cut_is_valid (nodes g)), all_cells_get.
    - intros. apply NoDup_filter, NoDup_range.
    - intros u v _ [?%in_range _]%filter_In. lia.
    - intros u v ordered used. rewrite filter_In, in_range. split.
      + destruct used as [leg|leg]; apply (step_in_range by_places) in leg; lia.
      + apply others. unfold uses. rewrite cycle_map, !in_map_iff.
        destruct used; [left; exists (u, v)|right; exists (v, u)]; auto.
    - intros u v ordered city must. apply musts in must as [leg|leg]; try (apply node_in_range; lia).
      + left. apply step_of_places; auto; lia.
      + right. apply step_of_places; auto; lia.
  Qed.
End Renumbered.

Theorem search_is_sound g limit s t :
  check_search g limit s = Accepted fault -> is_symmetric g -> is_circuit_of g t -> limit < along (weight g) t.
Proof.
  intros (enough & (is_order & (valid & (closed & _)%passed)%passed)%passed)%passed symmetric circuit.
  apply is_tour_true in is_order; [|lia].
  destruct (Permutation_map_inv _ _ (perm_trans (visits_all _ _ circuit) (Permutation_sym is_order))) as (places & -> & by_places).
  apply Permutation_sym in by_places. unfold along. rewrite cycle_map, sum_map.
  apply (tree_is_sound (nodes g) _ limit places) in closed; auto using fits_root; [lia|].
  intros. apply symmetric; now apply node_in_range.
Qed.
