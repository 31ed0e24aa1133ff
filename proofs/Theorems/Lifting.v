(** A path of states that some graph covers, some tree covers too. This holds for every protocol. *)
From Phasecast Require Import UnrolledTree.

Theorem lifting (P : protocol) (g : goal P) : coverable graphs g <-> coverable trees g.
Proof.
  split.
  - intros H. destruct (coverable_on_spine g H) as (n & parent & C & ? & ? & ?).
    eapply spine_covers; eauto.
  - intros (G & _ & H). now exists G.
Qed.
