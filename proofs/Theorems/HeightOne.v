(** With one phase, the goal's path and its children are enough. For one target state that is a star,
    as the paper shows for one initial state. *)
From Phasecast Require Import Layers UnrolledTree.

(** A node that has received never broadcasts. *)
Definition one_phase {P} (stage : state P -> nat) :=
  staged stage /\ forall q m q', In q' (receptions q m) -> stage q' = spent.

Lemma partition_one_phase {P} (class : state P -> phase) :
  phase_partition 1 class -> one_phase (fun q => stage_of 1 (class q)).
Proof.
  intros Partition. split; [apply partition_staged; auto|]. intros q m q' Heard.
  pose proof (class_within _ _ Partition q') as Within.
  destruct (class_reception _ _ Partition _ _ _ Heard); simpl in *; comparisons; lia.
Qed.

(** A deeper node can only make a child spent, so the run does without it. *)
Lemma only_children_move {P} stage G parent depth (C0 C : configuration P) :
  one_phase stage -> layered G parent depth -> run G anything C0 C ->
  exists D, run G (fun _ v _ => depth v <= 1) C0 D /\
    forall u, u < size G -> depth u = 0 \/ (depth u = 1 /\ stage (C u) < spent) -> D u = C u.
Proof.
  intros [Staged Spends] Layered.
  induction 1 as [|C v a C' _ (D & Run & Agree) _ Step]; [eauto using no_step|].
  pose proof (fun u => step_stage stage G Staged _ _ _ _ u Step) as Rises. pose proof Step as [Hv Effect].
  pose proof (moves_stage stage Staged _ _ _ (step_moves _ _ _ _ _ Step)) as [_ Talks].
  set (matters (E : configuration P) u := depth u = 0 \/ (depth u = 1 /\ stage (E u) < spent)).
  assert (Decide : forall u, matters C u \/ ~ matters C u) by (unfold matters; lia).
  destruct (Decide v) as [Matters|Skip]; unfold matters in *.
  - apply (advance G _ C0 D v a (fun u q => matters C' u -> q = C' u)); auto; [lia|].
    intros u Hu. specialize (Rises u Hu). destruct (Decide u).
    + exists (C' u). rewrite Agree; auto.
    + destruct (effect_exists G v a u (D u)) as [q ?]; [congruence|]. exists q. unfold matters. split; [easy | lia].
  - exists D. split; auto. intros u Hu Matters. specialize (Rises u Hu). rewrite Agree by lia.
    destruct (Effect u Hu) as [->|Near R|]; auto; [lia|].
    destruct Talks as [->|Talks]; [now apply reacts_tau in R|]. destruct R as [| |m q Heard]; auto.
    apply Spends in Heard. apply (layer_link _ _ _ Layered) in Near; lia.
Qed.

Theorem height_one (P : protocol) stage (g : goal P) : one_phase (P := P) stage -> coverable graphs g ->
  exists n parent C, spine (len g) n parent /\ (forall v, v < n -> parent v < len g) /\
    reachable (forest n parent) (fun _ => initial) anything C /\ meets g C (fun i => i).
Proof.
  intros One Covered. pose proof (len_positive _ g) as Positive.
  destruct (coverable_on_spine g Covered) as (n & parent & C & Spine & (C0 & Start & Run) & Meets).
  destruct (tree_layered (len g) n parent Positive (spine_rooted _ _ _ Spine)) as (depth & Layered & Top).
  destruct (only_children_move stage _ parent depth C0 C One Layered Run) as (D & Cut & Same).
  destruct (flatten _ n parent depth 1 Spine Top) as [Spine' Embeds].
  edestruct (@replay_reachable P) with (1 := Embeds)
    (3 := ex_intro _ C0 (conj Start Cut) : reachable _ (fun _ => initial) _ _)
    (start_H := fun _ : nat => @initial P) (allowed_H := @anything P) as (E & Reach & Agree); auto.
  { intros ? ? v a _ Hv Allowed. left. now exists v. }
  exists n, (flattened parent depth 1), E. split; [easy|]. split; [|split; [easy|]].
  - intros v Hv. pose proof (parent_depth _ _ _ _ Spine Layered Top v Hv). unfold flattened. comparisons; lia.
  - intros i Hi. specialize (Top i). destruct Spine. rewrite (Agree i), Same; auto; simpl; lia.
Qed.
