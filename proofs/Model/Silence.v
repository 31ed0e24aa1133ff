(** The states that a node can reach without ever broadcasting. *)
From Phasecast Require Export Semantics.

(** The first [m] nodes never broadcast. *)
Definition mute {P} (m : nat) : policy P := fun _ v a => v < m -> a = Tau.

(** The root of some tree reaches [q] without broadcasting. *)
Definition silent {P} (q : state P) :=
  exists n parent C, 0 < n /\ rooted n parent /\
    reachable (forest n parent) (fun _ => initial) (mute 1) C /\ C 0 = q.

(** The end of some line does so. *)
Definition silent_end {P} (q : state P) :=
  exists n C, 0 < n /\ reachable (line n) (fun _ => initial) (mute 1) C /\ C 0 = q.

(** [A] holds the initial states, and all that the centre of a star of [n] nodes can reach without
    broadcasting, if it starts in an initial state and its leaves start in [A]. *)
Definition star_closed {P} (n : nat) (A : state P -> Prop) :=
  (forall q, initial q -> A q) /\
  forall C, 0 < n -> reachable (star n) (fun v => if v =? 0 then initial else A) (mute 1) C -> A (C 0).
