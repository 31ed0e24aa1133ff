(** Rings cover the same paths of states as lines. This holds for every protocol. *)
From Phasecast Require Import UnrolledRing.

Theorem rings_as_lines (P : protocol) (g : goal P) : coverable rings g <-> coverable lines g.
Proof.
  split; [|apply line_to_ring]. intros H. destruct (ring_to_line g H) as (s & C & Reach & Meets).
  eexists. split; [now eexists|]. exists C, (fun i => s + 2 + i).
  split; [exact Reach|]. split; [split; simpl; lia | easy].
Qed.
