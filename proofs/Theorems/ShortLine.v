(** With two phases, a path of [L] nodes needs a line of only [L + 4], whose two ends start in [H]. *)
From Phasecast Require Import Layers UnrolledRing Extending.

(** The goal is met, from left to right, by all but the first two and the last two nodes. *)
Definition covered_on_short_line {P} (H : state P -> Prop) (g : goal P) :=
  let ends v := if orb (v =? 0) (v =? len g + 3) then H else initial in
  exists C, reachable (line (len g + 4)) ends anything C /\ meets g C (fun i => 2 + i).

(** The direction on which "uncoverable" rests. [H] is any closed set. *)
Theorem short_line (P : protocol) stage (H : state P -> Prop) (g : goal P) :
  staged (P := P) stage -> star_closed 2 H -> coverable lines g -> covered_on_short_line H g.
Proof.
  intros Staged Closed Covered. pose proof Closed as [Initial _]. pose proof (len_positive _ g).
  apply line_to_ring, ring_to_line in Covered as (s & C & Reach & Meets).
  edestruct (cut_at_two stage H) with (2 := line_layered (s + (len g + 4) + s) (s + 2) (s + len g + 1) ltac:(lia))
    (5 := Reach) as (D & Cut & Same); auto.
  { intros. apply closed_on_line; auto; lia. }
  edestruct (@replay_reachable P (line (len g + 4)) (line (s + (len g + 4) + s)) (fun v => v < len g + 4) (plus s))
    with (3 := Cut) (allowed_H := @anything P)
         (start_H := fun v => if orb (v =? 0) (v =? len g + 3) then H else initial) as (E & Reach' & Agree).
  - split; simpl; lia.
  - intros F F' v a _ _ Allowed. left. exists (v - s). unfold cut_policy, distance, anything in *. lia.
  - intros v q Hv. unfold cut_start, distance. comparisons; simpl; auto; lia.
  - intros v q. comparisons; simpl; auto.
  - exists E. split; auto. intros i Hi. rewrite (Agree (2 + i)), Same, Nat.add_assoc; auto;
      unfold distance; simpl; lia.
Qed.

Theorem silent_end_closed (P : protocol) : star_closed 2 (@silent_end P).
Proof.
  split; [apply initial_silent_end|]. intros C _ Reach.
  apply (renumber (line 2) (fun v => v) 1 (fun v => if v =? 1 then silent_end else initial))
    in Reach as (D & Reach & Same); simpl; try lia.
  - apply (extend_right 1 1 (fun _ => initial)) in Reach as (n & E & ? & Reach & Same'); auto.
    exists n, E. rewrite Same', Same by (simpl; lia). repeat split; [lia|].
    eapply reachable_weaken; [exact Reach | | easy]. simpl. tauto.
  - intros v q Hv. comparisons; auto; lia.
Qed.

(** The method is exact: what it finds on the short line, a longer one covers. *)
Theorem short_line_exact (P : protocol) stage (g : goal P) :
  staged (P := P) stage -> (coverable lines g <-> covered_on_short_line silent_end g).
Proof.
  intros Staged. split; [apply (short_line P stage); auto using silent_end_closed|].
  intros (C & Reach & Meets). destruct (extend_both (len g + 3) C) as (n & last & D & ? & Reach' & Same).
  - lia.
  - rewrite <- Nat.add_succ_r. now eapply reachable_weaken; [exact Reach | |].
  - exists (line n). split; [now exists n|]. exists D, (fun i => last - (2 + i)).
    split; [easy|]. split; [split; simpl; lia|]. intros i Hi. rewrite Same; [auto | lia].
Qed.

(** The paper's fixpoint gives such an [H]. [pairs] holds the states of a listener and of its talker. *)
Theorem pairs_closed (P : protocol) (H : state P -> Prop) (pairs : state P -> state P -> Prop) :
  (forall q, initial q -> H q) ->
  (forall l t, initial l -> H t -> pairs l t) ->
  (forall l t l', pairs l t -> moves l Tau l' -> pairs l' t) ->
  (forall l t a l' t', pairs l t -> moves t a t' -> reacts l a l' -> pairs l' t') ->
  (forall l t, pairs l t -> H l) ->
  star_closed 2 H.
Proof.
  intros Initial Begin Listener Talker End_. split; auto. intros C _ (C0 & Start & Run).
  apply End_ with (C 1). induction Run as [|C v a C' _ IH Mute Step].
  - apply Begin; [apply (Start 0) | apply (Start 1)]; simpl; lia.
  - pose proof (step_moves _ _ _ _ _ Step) as Moves. destruct Step as [Hv Effect]. simpl in Hv, Effect.
    assert (v = 0 \/ v = 1) as [-> | ->] by lia.
    + rewrite Mute in * by lia. rewrite (unheard_effect _ _ _ _ _ _ (Effect 1 (le_n 2))); eauto.
    + destruct (Effect 0) as [| |_ Far]; eauto; [lia | simpl in Far; lia].
Qed.
