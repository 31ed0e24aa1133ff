(** A machine halts just when its protocol covers [Qf]. That protocol is finite and has three phases.

    Halting is undecidable, so coverability is undecidable from three phases on graphs, trees and lines.
    That last step is not formalised. *)
From Phasecast Require Import Runs Phases Reduction Soundness Completeness Listing.

Theorem three_phases (M : machine) :
  (halts M <-> coverable graphs (qf M)) /\
  (halts M <-> coverable trees (qf M)) /\
  (halts M <-> coverable lines (qf M)).
Proof.
  repeat split; try (intros (G & _ & Covers); exact (sound M G Covers));
    intros [n Covers]%complete; exists (line n); split; auto.
  - easy.
  - exists n, pred. auto using rooted_line.
  - now exists n.
Qed.

Definition phase_of q :=
  match q with
  | Init => Q0
  | At _ | Rule _ _ _ | Halted | Idle _ _ | Busy _ _ _ _ => Qb 1
  | Dead1 | Tail | Check _ | Qf => Qr 1
  | Dead2 | Closing _ => Qr 2
  | Closed _ => Qb 3
  end.

(** The paper's definition is not monotone in [k], so this is stated for each. *)
Theorem three_phases_bounded (M : machine) k : 3 <= k -> phase_bounded k (protocol_of M).
Proof.
  intros Hk. exists phase_of. split.
  - intros []; simpl; lia.
  - now intros q ->.
  - easy.
  - destruct 1; constructor.
  - intros q m q'. cbn [receptions protocol_of]. destruct q, m; reception_cases; intros []; subst; easy || constructor.
Qed.

(** No transition leads out of the list [states M]. *)
Theorem three_phases_finite (M : machine) :
  In Init (states M) /\
  forall q m q', In q (states M) -> says M q m q' \/ In q' (hears q m) -> In q' (states M).
Proof. split; [now left|]. intros q m q' Listed []; eauto using says_listed, hears_listed. Qed.
