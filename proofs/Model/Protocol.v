(** A broadcast protocol: what one node can do. The counterpart of src/model/protocol.rs. *)
From Coq Require Export Arith Lia List.
Export ListNotations.

Inductive action (message : Type) := Tau | Broadcast (m : message).
Arguments Tau {message}.
Arguments Broadcast {message}.

(** Nothing here asks the states or the messages to be finitely many. *)
Record protocol := {
  state : Type;
  message : Type;
  initial : state -> Prop;
  some_initial : exists q, initial q;
  (** The transitions [q -> q' : tau] and [q -> q' : !!m]. *)
  moves : state -> action message -> state -> Prop;
  (** Every [q'] with a transition [q -> q' : ?m]. *)
  receptions : state -> message -> list state;
}.
Arguments initial {_}.
Arguments moves {_}.
Arguments receptions {_}.

(** What a node does when a neighbour acts. It must take a reception if it has one, and may choose which. *)
Inductive reacts {P : protocol} (q : state P) : action (message P) -> state P -> Prop :=
| unaware : reacts q Tau q
| ignores m : receptions q m = [] -> reacts q (Broadcast m) q
| receives m q' : In q' (receptions q m) -> reacts q (Broadcast m) q'.
