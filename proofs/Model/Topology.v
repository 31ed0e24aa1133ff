(** Finite undirected graphs, and the classes of them. *)
From Phasecast Require Export Protocol.

(** The nodes are the numbers below [size]. What [link] says of other numbers is never used. *)
Record graph := {
  size : nat;
  link : nat -> nat -> Prop;
  link_symmetric u v : link u v -> link v u;
  link_irreflexive v : ~ link v v;
  link_decidable u v : link u v \/ ~ link u v;
}.

(** [n] nodes, each linked to its parent if that is an earlier node. *)
Definition forest (n : nat) (parent : nat -> nat) : graph.
Proof.
  refine {| size := n; link u v := (u < v /\ parent v = u) \/ (v < u /\ parent u = v) |}; lia.
Defined.

(** The forest is one tree, with the root 0. *)
Definition rooted (n : nat) (parent : nat -> nat) := forall v, 0 < v < n -> parent v < v.

Definition line (n : nat) := forest n pred.

(** The centre is 0. *)
Definition star (n : nat) := forest n (fun _ => 0).

Definition ring (n : nat) : graph.
Proof.
  refine {| size := n;
            link u v := link (line n) u v \/ (u <> v /\ u + v = n - 1 /\ (u = 0 \/ v = 0)) |};
    simpl; lia.
Defined.

Definition graphs (G : graph) := True.
Definition trees (G : graph) := exists n parent, rooted n parent /\ G = forest n parent.
Definition lines (G : graph) := exists n, G = line n.
Definition rings (G : graph) := exists n, 3 <= n /\ G = ring n.

(** [node 0], ..., [node (L - 1)] are different, and each is linked to the next. *)
Record path (G : graph) (L : nat) (node : nat -> nat) : Prop := {
  path_inside i : i < L -> node i < size G;
  path_distinct i j : i < L -> j < L -> node i = node j -> i = j;
  path_linked i : S i < L -> link G (node i) (node (S i));
}.

(** A tree whose first [L] nodes form a path. *)
Record spine (L n : nat) (parent : nat -> nat) : Prop := {
  spine_fits : L <= n;
  spine_rooted : rooted n parent;
  spine_straight v : v < L -> parent v = pred v;
}.
