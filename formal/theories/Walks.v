(** The dynamic program of Bellman, Held and Karp bounds every closed walk through some nodes, if the lengths keep the triangle inequality. *)

From Narrowcut Require Import Sums Circuit.

(** Has a function for each subset of a list: without its first node, and with it. *)
Inductive subsets := One (f : Z -> Z) | Both (without with_it : subsets).

Definition without s := match s with Both s _ => s | _ => s end.
Definition with_it s := match s with Both _ s => s | _ => s end.
Definition value s := match s with One f => f | _ => fun _ => 0 end.

Section Walks.
  Variables (k : Z) (length : Z -> Z -> Z).

  (** The least over some next nodes, each with what is left after it. *)
  Fixpoint best (from : Z -> Z) so_far (next : list (Z * Z)) :=
    match next with [] => so_far | (b, after_it) :: next => best from (Z.min so_far (from b + after_it)) next end.

  (** [smaller] has, for each node that is chosen so far, the subsets that lack it. *)
  Fixpoint solve (undecided : list Z) (smaller : list (Z * subsets)) :=
    match undecided with
    | [] =>
        match map (fun e => (fst e, value (snd e) (fst e))) smaller with
        | [] => One (fun a => length a 0)
        | (b, after_it) :: next => One (fun a => let from := length a in best from (from b + after_it) next)
        end
    | b :: undecided =>
        let first := solve undecided (map (fun e => (fst e, without (snd e))) smaller) in
        Both first (solve undecided ((b, first) :: map (fun e => (fst e, with_it (snd e))) smaller))
    end.

  Definition of_all (nodes : list Z) s := value (fold_left (fun s _ => with_it s) nodes s).

  Definition shortest_walk := let nodes := range 1 k in of_all nodes (solve nodes []) 0.

  Definition is_metric := all_cities k (fun a => all_pairs k (fun b c => length a c <=? length a b + length b c)).

  Fixpoint walk a (through : list Z) z :=
    match through with [] => length a z | b :: rest => length a b + walk b rest z end.

  Notation is_node a := (0 <= a < k).

  Definition bounds (due : Z -> Prop) (f : Z -> Z) :=
    forall w a, is_node a -> Forall (fun b => is_node b) w -> (forall b, due b -> In b w) -> f a <= walk a w 0.

  Fixpoint covers undecided (due : Z -> Prop) s :=
    match undecided with
    | [] => bounds due (value s)
    | b :: undecided => covers undecided due (without s) /\ covers undecided (fun c => c = b \/ due c) (with_it s)
    end.

  Lemma covers_more undecided : forall (due more : Z -> Prop) s,
    covers undecided due s -> (forall b, due b -> more b) -> covers undecided more s.
  Proof.
    induction undecided as [|b undecided IH]; simpl; intros due more s covered within.
    - intros w a ? ? ?. apply covered; auto.
    - destruct covered. split; eapply IH; eauto. simpl. firstorder.
  Qed.

  Lemma best_le from next : forall so_far,
    best from so_far next <= so_far /\ forall b after_it, In (b, after_it) next -> best from so_far next <= from b + after_it.
  Proof.
    induction next as [|[c rest] next IH]; simpl; intros; [intuition lia|].
    destruct (IH (Z.min so_far (from c + rest))) as [? later]. split; [lia|]. intros b l [[= <- <-]|?]; auto. lia.
  Qed.

  Hypothesis metric : is_metric = true.

  Lemma triangle a b c : is_node a -> is_node b -> is_node c -> length a c <= length a b + length b c.
  Proof.
    intros node_a node_b node_c. apply Z.leb_le.
    exact (all_pairs_true _ _ (proj1 (all_cities_true _ _) metric a node_a) b c node_b node_c).
  Qed.

  (** A walk may be cut short to the first node that is due. *)
  Lemma first_due (due : list Z) w : Forall (fun b => is_node b) w -> due <> [] -> incl due w -> forall a, is_node a ->
    exists b rest, In b due /\ is_node b /\ Forall (fun b => is_node b) rest /\ incl due (b :: rest) /\
      length a b + walk b rest 0 <= walk a w 0.
  Proof.
    induction 1 as [|c w node_c nodes IH]; intros some all a node_a; [now apply incl_l_nil in all|].
    destruct (in_dec Z.eq_dec c due) as [is_due|not_due]; [exists c, w; simpl; intuition lia|].
    destruct IH with (a := c) as (b & rest & ? & node_b & ? & ? & ?); auto.
    - intros b is_due. destruct (all b is_due) as [->|]; easy.
    - exists b, rest. pose proof (triangle a c b node_a node_c node_b). simpl. intuition lia.
  Qed.

  Lemma way_home due : bounds due (fun a => length a 0).
  Proof.
    intros w a node_a nodes _. revert a node_a. induction nodes as [|b w node_b _ IH]; simpl; intros; [lia|].
    pose proof (triangle a b 0). specialize (IH b). lia.
  Qed.

  Lemma solve_covers undecided : forall smaller, NoDup undecided -> (forall b, In b undecided -> ~ In b (map fst smaller)) ->
    (forall b s, In (b, s) smaller -> covers undecided (fun c => In c (map fst smaller) /\ c <> b) s) ->
    covers undecided (fun c => In c (map fst smaller)) (solve undecided smaller).
  Proof.
    induction undecided as [|b undecided IH]; intros smaller distinct fresh covered; cbn [solve covers].
    - destruct (map _ smaller) as [|[c after_it] next] eqn:options at 2; [apply way_home|].
      intros w a node_a nodes all.
      destruct (first_due (map fst smaller) w) with (a := a) as (b & rest & is_due & ? & ? & others & ?); auto; [now destruct smaller|].
      apply in_map_iff in is_due as ([? s] & [= ->] & listed).
      assert (value s b <= walk b rest 0).
      { apply (covered b s); auto. intros d [[->|]%others ?]; easy. }
      apply (in_map (fun e => (fst e, value (snd e) (fst e)))) in listed. rewrite options in listed. simpl in *.
      destruct (best_le (length a) next (length a c + after_it)) as [? later]. destruct listed as [[= -> ->]|?%later]; lia.
    - apply NoDup_cons_iff in distinct as [is_new distinct].
      assert (same : forall half : subsets -> subsets, map fst (map (fun e : Z * subsets => (fst e, half (snd e))) smaller) = map fst smaller)
        by (intros; now rewrite map_map).
      set (first := solve undecided _).
      assert (covers undecided (fun c => In c (map fst smaller)) first).
      { rewrite <- (same without). apply IH; auto; rewrite same; auto with datatypes.
        intros c ? ([? s] & [= -> <-] & listed)%in_map_iff. apply (covered c s listed). }
      split; auto. eapply covers_more; [apply IH; auto|]; cbn [map fst]; rewrite same.
      + intros c later [->|chosen]; [easy|]. now apply (fresh c); [right|].
      + assert (~ In b (map fst smaller)) by auto with datatypes.
        intros c ? [[= <- <-]|([? s] & [= -> <-] & listed)%in_map_iff].
        * eapply covers_more; eauto. simpl. intuition congruence.
        * eapply covers_more; [apply (covered c s listed)|]. apply (in_map fst) in listed. simpl in *. intuition congruence.
      + simpl. intuition.
  Qed.

  Lemma of_all_bounds nodes : forall due s, covers nodes due s -> bounds (fun c => In c nodes \/ due c) (of_all nodes s).
  Proof.
    induction nodes as [|b nodes IH]; intros due s covered w a ? ? all; [apply covered; auto|].
    apply (IH _ _ (proj2 covered)); auto. intros c ?. apply all. simpl. intuition.
  Qed.

  Lemma walk_app l c m z : forall a, walk a (l ++ c :: m) z = walk a l c + walk c m z.
  Proof. induction l; simpl; intros; rewrite ?IHl; lia. Qed.

  Lemma along_walk a l : along length (a :: l) = walk a l a.
  Proof.
    unfold along. rewrite cycle_cons. generalize a at 2 4 as z. revert a.
    induction l as [|b l IH]; intros; [simpl; lia|]. cbn [app walk]. now rewrite legs_cons, <- IH.
  Qed.

  Lemma from_home t : In 0 t -> exists w, Permutation t (0 :: w) /\ along length t = walk 0 w 0.
  Proof.
    intros ([|a before] & after & ->)%in_split; cbn [app]; rewrite along_walk; [eauto|].
    exists (after ++ a :: before). rewrite !walk_app. split; [|lia]. apply (Permutation_app_comm (a :: before) (0 :: after)).
  Qed.

  Theorem no_shorter_walk t : 0 < k -> (forall a, In a t <-> is_node a) -> shortest_walk <= along length t.
  Proof.
    intros some visits. destruct (from_home t) as (w & same & ->); [apply visits; lia|].
    setoid_rewrite same in visits.
    eapply of_all_bounds; [apply solve_covers; try easy; apply NoDup_range|lia| |].
    - apply Forall_forall. intros. apply visits. now right.
    - intros b [node%in_range|[]]. destruct (proj2 (visits b)); auto; lia.
  Qed.
End Walks.
