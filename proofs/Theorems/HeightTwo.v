(** With two phases, trees of height two are enough, if nodes may start in silent states. *)
From Phasecast Require Import Layers Planting UnrolledTree SilentStates.

(** The goal's [L] nodes come first and form a path. Every other node is a child or a grandchild of one
    of them. Grandchildren start in [outer], and move only while their parent listens. *)
Definition covered_at_height_two {P} (stage : state P -> nat) (inner outer : state P -> Prop) (g : goal P) :=
  let L := len g in
  exists n parent C, spine L n parent /\ (forall v, v < n -> parent (parent v) < L) /\
    reachable (forest n parent) (fun v => if parent v <? L then inner else outer)
      (fun C v _ => parent v < L \/ stage (C (parent v)) = listening) C /\
    meets g C (fun i => i).

(** The direction on which "uncoverable" rests. [A] is any closed set. *)
Theorem height_two (P : protocol) stage (A : state P -> Prop) (g : goal P) :
  staged stage -> (forall n, star_closed n A) ->
  coverable graphs g -> covered_at_height_two stage initial A g.
Proof.
  intros Staged Closed Covered. destruct (Closed 0) as [Initial _]. pose proof (len_positive _ g) as Positive.
  destruct (coverable_on_spine g Covered) as (n & parent & C & Spine & Reach & Meets).
  destruct (tree_layered (len g) n parent Positive (spine_rooted _ _ _ Spine)) as (depth & Layered & Top).
  destruct (cut_at_two stage A _ parent depth Staged Layered Initial) with (C := C)
    as (D & Cut & Same); auto using closed_anywhere.
  destruct (flatten _ n parent depth 2 Spine Top) as [Spine' Embeds].
  pose proof (parent_depth _ _ _ _ Spine Layered Top) as Up. set (parent' := flattened parent depth 2).
  edestruct (@replay_reachable P) with (1 := Embeds) (3 := Cut)
    (start_H := fun v => if parent' v <? len g then initial else A)
    (allowed_H := fun C v (_ : action (message P)) => parent' v < len g \/ stage (C (parent' v)) = listening)
    as (E & Reach' & Agree); unfold parent', flattened.
  - intros F F' v a Agree Hv Allowed. left. exists v. specialize (Up v Hv). simpl in Hv.
    unfold cut_policy in *. comparisons; [|rewrite (Agree (parent v))]; lia.
  - intros v q [Hv ?]. specialize (Up v Hv). unfold cut_start.
    destruct (Nat.ltb_spec 2 (depth v)); comparisons; auto; lia.
  - intros v q. comparisons; auto.
  - exists n, parent', E. destruct Spine as [Fits _ Straight]. split; [easy|]. split; [|split; [easy|]].
    + intros v Hv. pose proof (Up v Hv). specialize (Up (parent v)). specialize (Straight 0).
      unfold parent', flattened. destruct (Nat.ltb_spec 2 (depth v)); comparisons; lia.
    + intros i Hi. specialize (Top i). rewrite (Agree i), Same; auto; simpl; lia.
Qed.

(** The method is exact: what it finds from silent states, some tree covers. *)
Theorem height_two_exact (P : protocol) stage (g : goal P) :
  staged stage -> (coverable graphs g <-> covered_at_height_two stage silent silent g).
Proof.
  intros Staged. split.
  - intros Covered. apply (height_two P stage silent) in Covered; auto using silent_closed.
    destruct Covered as (n & parent & C & ? & ? & Reach & ?).
    exists n, parent, C. do 3 (split; auto). eapply reachable_weaken; [exact Reach | | easy].
    intros v q _ Start. simpl in Start. comparisons; auto using initial_silent.
  - intros (n & parent & C & [Fits Rooted Straight] & _ & Reach & Meets).
    destruct (plant 0 n parent C) as (n' & parent' & E & ? & ? & Reach' & Same); auto with arith.
    { eapply reachable_weaken; [exact Reach | | easy]. intros v q _ Start. simpl in Start. now comparisons. }
    destruct (spine_covers g n' parent' E) as (G & _ & ?); [split; auto; [lia|] | | | now exists G].
    + intros v Hv. rewrite <- Straight by easy. apply Same. lia.
    + now eapply reachable_weaken; [exact Reach' | |].
    + intros i Hi. destruct (Same i) as [_ ->]; [lia | auto].
Qed.
