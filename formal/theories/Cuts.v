(** The cuts that a proof may use. Every circuit satisfies those that pass the test. *)

From Narrowcut Require Import Sums Circuit Rows Star Domino Local.

Inductive reason :=
| Subtour (s : set)
| Star (handles : list set) (teeth : list tooth)
| DominoParity (handle : set) (dominoes : list domino)
| Local (atoms : list atom) (side : Z).

Record cut := { why : reason; at_least : Z }.

Definition strongest reason :=
  match reason with
  | Subtour s => crossed_at_least s 2
  | Star handles teeth => star handles teeth
  | DominoParity handle dominoes => domino_parity handle dominoes
  | Local atoms side => local atoms side
  end.

Definition is_reason n reason :=
  match reason with
  | Subtour s => is_proper n (mem s)
  | Star handles teeth => is_star n handles teeth
  | DominoParity _ dominoes => is_domino_parity n dominoes
  | Local atoms side => is_local n atoms side
  end.

Definition is_cut n c := is_reason n (why c) && (at_least c <=? least (strongest (why c))).

Definition row_of c := let r := strongest (why c) in {| sets := sets r; weigh := weigh r; least := at_least c |}.

Theorem cut_is_valid n t c : tour n t -> is_cut n c = true -> satisfies t (row_of c).
Proof.
  intros is_tour [passes weaker%Z.leb_le]%andb_prop.
  enough (satisfies t (strongest (why c))) as [plain above] by exact (conj plain (Z.le_trans _ _ _ weaker above)).
  destruct (why c); simpl in passes.
  - now apply satisfies_at_least, (proper_crossed_twice n).
  - now apply (star_is_valid n).
  - now apply (domino_parity_is_valid n).
  - now apply (local_is_valid n).
Qed.
