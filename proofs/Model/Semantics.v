(** Steps, runs and coverability. The counterpart of src/model/semantics.rs. *)
From Phasecast Require Export Topology.

Definition configuration (P : protocol) := nat -> state P.

(** When node [v] takes the action [a], node [u] goes from [q] to [q']. *)
Inductive effect {P} (G : graph) (v : nat) (a : action (message P)) (u : nat) (q q' : state P) : Prop :=
| itself : u = v -> moves q a q' -> effect G v a u q q'
| neighbour : link G v u -> reacts q a q' -> effect G v a u q q'
| stranger : u <> v -> ~ link G v u -> q' = q -> effect G v a u q q'.

Definition step {P} (G : graph) (C : configuration P) v a (D : configuration P) :=
  v < size G /\ forall u, u < size G -> effect G v a u (C u) (D u).

(** Which node may take which action, in which configuration. Coverability allows [anything]. *)
Definition policy (P : protocol) := configuration P -> nat -> action (message P) -> Prop.
Definition anything {P} : policy P := fun _ _ _ => True.

Inductive run {P} (G : graph) (allowed : policy P) (C : configuration P) : configuration P -> Prop :=
| no_step : run G allowed C C
| then_step D v a E : run G allowed C D -> allowed D v a -> step G D v a E -> run G allowed C E.

(** Each node [v] starts in some state of [start v]. *)
Definition reachable {P} (G : graph) (start : nat -> state P -> Prop) (allowed : policy P) D :=
  exists C, (forall v, v < size G -> start v (C v)) /\ run G allowed C D.

(** The target [a|b -- c] has the length 2, with [wants 0 = {a, b}] and [wants 1 = {c}]. *)
Record goal (P : protocol) := {
  len : nat;
  len_positive : 0 < len;
  wants : nat -> state P -> Prop;
}.
Arguments len {_}.
Arguments wants {_}.

(** Some node is in one of [targets]. *)
Definition one_node {P} (targets : state P -> Prop) : goal P :=
  {| len := 1; len_positive := Nat.lt_0_1; wants _ := targets |}.

Definition meets {P} (g : goal P) (C : configuration P) (node : nat -> nat) :=
  forall i, i < len g -> wants g i (C (node i)).

Definition covers {P} (G : graph) (g : goal P) :=
  exists C node, reachable G (fun _ => initial) anything C /\ path G (len g) node /\ meets g C node.

Definition coverable {P} (class : graph -> Prop) (g : goal P) := exists G, class G /\ covers G g.
