(** Machines with two counters. The counterpart of src/construct/minsky/machine.rs. *)
From Coq Require Export List.

Inductive counter := X | Y.
Inductive instruction := inc (c : counter) | dec (c : counter) | zero (c : counter).

(** Locations are numbers. Several rules may leave one. *)
Record machine := {
  rules : list (nat * instruction * nat);
  start : nat;
  targets : list nat;
}.

(** [does i x y x' y']: the instruction takes the counters from [x], [y] to [x'], [y']. *)
Inductive does : instruction -> nat -> nat -> nat -> nat -> Prop :=
| inc_x x y : does (inc X) x y (S x) y
| inc_y x y : does (inc Y) x y x (S y)
| dec_x x y : does (dec X) (S x) y x y
| dec_y x y : does (dec Y) x (S y) x y
| zero_x y : does (zero X) 0 y 0 y
| zero_y x : does (zero Y) x 0 x 0.

Inductive reaches (M : machine) : nat -> nat -> nat -> Prop :=
| at_start : reaches M (start M) 0 0
| by_rule l x y i l' x' y' :
    reaches M l x y -> In (l, i, l') (rules M) -> does i x y x' y' -> reaches M l' x' y'.

(** Some run reaches a target with both counters at zero. *)
Definition halts (M : machine) := exists l, In l (targets M) /\ reaches M l 0 0.
