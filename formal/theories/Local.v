(** Local cuts: a circuit, seen on a few atoms and the rest, is a closed walk through all of those. *)

From Narrowcut Require Import Sums Table Circuit Rows Walks.

(** An atom, with its lengths to the later ones and then to the rest. *)
Definition atom := (set * list Z)%type.

Fixpoint to_next (lengths : list Z) (crossed : list bool) :=
  match lengths, crossed with
  | _ :: lengths, false :: crossed => to_next lengths crossed
  | _, _ => hd 0 lengths
  end.

Fixpoint weigh_atoms (atoms : list atom) (crossed : list bool) :=
  match atoms, crossed with
  | (_, lengths) :: _, true :: crossed => to_next lengths crossed
  | _ :: atoms, false :: crossed => weigh_atoms atoms crossed
  | _, _ => 0
  end.

Definition local atoms side := {| sets := map fst atoms; weigh := weigh_atoms atoms; least := side |}.

Section Local.
  Variables (n : Z) (atoms : list atom).

  (** Node 0 is the rest, and the atoms count from 1. *)
  Let k := 1 + count atoms.
  Let holders v := map (fun s => mem s v) (map fst atoms).
  Let only i := map (Z.eqb i) (count_from 1 (length atoms)).
  Let node_of v := add_chosen (count_from 1 (length atoms)) (holders v).
  Let between i j := weigh_atoms atoms (differences (only i) (only j)).

  Definition is_local side :=
    let nodes := map node_of (range 0 n) in
    let lengths := tabulate k (fun i => tabulate k (between i)) in
    let length i := get (get lengths i) in
    all_cities n (fun v => if list_eq_dec bool_dec (holders v) (only (node_of v)) then true else false)
    && forallb (fun i => (0 <=? i) && (i <? k)) nodes
    && all_cities k (fun i => existsb (Z.eqb i) nodes)
    && is_metric k length
    && (side <=? shortest_walk k length).

  Theorem local_is_valid t side : tour n t -> is_local side = true -> satisfies t (local atoms side).
  Proof.
    intros is_tour [[[[disjoint in_range_k]%andb_prop occupied]%andb_prop metric]%andb_prop short%Z.leb_le]%andb_prop.
    rewrite all_cities_true in disjoint, occupied. rewrite forallb_forall in in_range_k.
    assert (is_node : forall v, 0 <= v < n -> 0 <= node_of v < k).
    { intros v city%in_range. apply (in_map node_of), in_range_k in city. lia. }
    split; [unfold is_plain; simpl; clear; now induction atoms as [|[]]|].
    eapply Z.le_trans; [exact short|]. eapply Z.le_trans; [apply (no_shorter_walk _ _ metric (map node_of t))|].
    - unfold k. rewrite count_length. lia.
    - intros i. rewrite in_map_iff. setoid_rewrite (in_tour is_tour). split; [intros (v & <- & ?); auto|].
      intros (? & (v & <- & ?%in_range)%in_map_iff & ->%Z.eqb_eq)%occupied%existsb_exists. eauto.
    - rewrite along_map. apply Z.eq_le_incl, (along_ext is_tour). intros u v city_u city_v.
      rewrite !get_tabulate by auto. unfold between, coefficient. simpl. f_equal.
      apply disjoint in city_u, city_v.
      destruct (list_eq_dec _ (holders u)) as [<-|], (list_eq_dec _ (holders v)) as [<-|]; try easy.
      apply differences_map.
  Qed.
End Local.
