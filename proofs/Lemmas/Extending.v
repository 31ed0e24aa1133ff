(** The ends of a line may as well start in [silent_end]: beyond each, put a line that brings it there. *)
From Phasecast Require Export Planting.

Section Extending.
Context {P : protocol}.

Lemma initial_silent_end (q : state P) : initial q -> silent_end q.
Proof. exists 1, (fun _ => q). repeat split; auto. exists (fun _ => q). split; [easy | constructor]. Qed.

(** [H] is [G] with other numbers: [f] is its own inverse, and keeps the mute nodes in place. *)
Lemma renumber H f m (start' : nat -> state P -> Prop) G start C :
  reachable G start (mute m) C -> size H = size G ->
  (forall v, v < size G -> f v < size G /\ f (f v) = v /\ (f v < m -> v < m)) ->
  (forall u v, u < size G -> v < size G -> (link H u v <-> link G (f u) (f v))) ->
  (forall v q, v < size G -> start (f v) q -> start' v q) ->
  exists D, reachable H start' (mute m) D /\ forall v, v < size G -> D v = C (f v).
Proof.
  intros (C0 & Start & Run) Size Inverse Links Starts.
  destruct (@replay P H G (fun v => v < size G) f (mute m) (mute m)) with (3 := Run) (D0 := fun v => C0 (f v))
    as (D & Run' & Agree & _); try easy.
  - split; auto; [lia | intros v Hv; specialize (Inverse v); lia |].
    intros u v Hu Hv Same. apply Inverse in Hu, Hv. rewrite Same in Hu. lia.
  - intros ? ? v a _ Hv Mute. left. exists (f v). specialize (Inverse v Hv). unfold mute in *. tauto.
  - exists D. split; auto. eexists. split; [|exact Run']. rewrite Size. intros v Hv.
    now apply Starts, Start, Inverse.
Qed.

Lemma extend_right m last (start : nat -> state P -> Prop) C : m <= S last ->
  reachable (line (S last)) (fun v => if v =? last then silent_end else start v) (mute m) C ->
  exists n D, last < n /\ reachable (line n) (fun v q => initial q \/ (v < last /\ start v q)) (mute m) D /\
    forall v, v <= last -> D v = C v.
Proof.
  intros Hm (C0 & Start & Run). simpl in Start. pose proof (Start last (le_n _)) as End_.
  rewrite Nat.eqb_refl in End_. destruct End_ as (r & R & Hr & (R0 & Start' & Prepare) & Ready).
  destruct (graft_runs (S last) r last pred pred) with (m := m) (R0 := R0) (R := R) (C := C0) (D := C)
    as (D & Run' & Same); auto using rooted_line.
  assert (Straight : forall v, graft (S last) last pred pred v = pred v)
    by (intros; unfold graft; comparisons; lia).
  edestruct (renumber (line (S last + r - 1)) (fun v => v) m (fun v q => initial q \/ (v < last /\ start v q))
    (forest (S last + r - 1) (graft (S last) last pred pred)) (fun v q => initial q \/ (v < last /\ start v q)) D)
    as (E & Reach & Same'); auto.
  - eexists. split; [|exact Run']. cbn [size forest line] in *. intros v Hv. specialize (Start v).
    comparisons; [left; apply Start' | right; split; [|apply Start] | left; apply Start']; lia.
  - intros u v _ _. cbn [link forest line]. now rewrite !Straight.
  - exists (S last + r - 1), E. split; [lia|]. split; auto.
    intros v Hv. rewrite Same', Same; cbn [size forest]; auto; lia.
Qed.

(** Extend, mirror, and extend again. So the old line is in the new one from right to left. *)
Lemma extend_both last (C : configuration P) : 0 < last ->
  reachable (line (S last)) (fun v => if orb (v =? 0) (v =? last) then silent_end else initial) (mute 0) C ->
  exists n first D, last <= first < n /\ reachable (line n) (fun _ => initial) anything D /\
    forall v, v <= last -> D (first - v) = C v.
Proof.
  intros Long Reach.
  destruct (extend_right 0 last (fun v => if v =? 0 then silent_end else initial) C)
    as ([|n] & D & ? & Right & Same); try lia.
  { eapply reachable_weaken; [exact Reach | | easy]. intros v q _ Start. simpl in Start. now comparisons. }
  apply (renumber (line (S n)) (fun v => n - v) 0 (fun v => if v =? n then silent_end else initial))
    in Right as (E & Mirrored & Same'); simpl; try lia.
  - apply (extend_right 0 n (fun _ => initial)) in Mirrored as (n' & F & ? & Both & Same''); [|lia].
    exists n', n, F. split; [lia|]. split.
    + eapply reachable_weaken; [exact Both | simpl; tauto | easy].
    + intros v Hv. rewrite Same'', Same', <- Same by (simpl; lia). f_equal. lia.
  - intros v q Hv [Start|[_ Start]]; comparisons; auto using initial_silent_end; lia.
Qed.

End Extending.
