(** Replaying a run on a graph that has many copies of each node. *)
From Phasecast Require Export Runs.

(** Node [x] of [T] copies node [f x] of [G]. It is [good k] if it can follow its original for [k]
    steps: it has exactly one neighbour for each of its original's, and those can follow for [k - 1]. *)
Record unrolling (T G : graph) (f : nat -> nat) (good : nat -> nat -> Prop) : Prop := {
  good_decidable k x : good k x \/ ~ good k x;
  good_shorter k x : good (S k) x -> good k x;
  good_inside k x : good k x -> x < size T /\ f x < size G;
  good_linked k x y : good k x -> good k y -> link T y x -> link G (f y) (f x);
  good_complete k x v : good (S k) x -> v < size G -> link G v (f x) ->
    exists y, good k y /\ link T y x /\ f y = v;
  good_unique k x y z : good k x -> good k y -> good k z ->
    link T y x -> link T z x -> f y = f z -> y = z;
}.

Section OneStep.
Context {P : protocol} (T G : graph) (f : nat -> nat) (good : nat -> nat -> Prop).
Variables (k v : nat) (a : action (message P)) (C C' D0 : configuration P).
Hypothesis Unrolls : unrolling T G f good.
Hypothesis Step : step G C v a C'.

(** The copies of the actor [v] act one after another. Those below [j] have reached [x]. *)
Let reached j x := exists y, y < j /\ good k y /\ f y = v /\ (x = y \/ link T y x).
Let progress j x q := (reached j x /\ q = C' (f x)) \/ (~ reached j x /\ q = C (f x)).

Lemma reached_once j x : good k j -> f j = v -> good k x -> x = j \/ link T j x -> ~ reached j x.
Proof.
  destruct Unrolls as [_ _ _ Linked _ Unique].
  intros Hj Copy Hx Near (y & Earlier & Hy & Copy' & Near').
  destruct Near as [->|Near], Near' as [->|Near']; [lia| | |].
  - apply (link_irreflexive G v). rewrite <- Copy' at 1. rewrite <- Copy. eauto.
  - apply (link_irreflexive G v). rewrite <- Copy at 1. rewrite <- Copy'. eauto.
  - enough (y = j) by lia. apply (Unique k x); congruence.
Qed.

Lemma progress_stays j x q :
  ~ (good k j /\ f j = v /\ (x = j \/ link T j x)) -> progress j x q -> progress (S j) x q.
Proof.
  intros Far. enough (reached (S j) x <-> reached j x) by (unfold progress; tauto).
  split; intros (y & Below & H); exists y; split; auto.
  destruct (Nat.eq_dec y j); [now subst | lia].
Qed.

Lemma next_copy_acts j x q : good k j -> f j = v -> good k x -> progress j x q ->
  exists q', effect T j a x q q' /\ progress (S j) x q'.
Proof.
  intros Hj Copy Hx Before.
  assert (Cases : (x = j \/ link T j x) \/ (x <> j /\ ~ link T j x))
    by (destruct (Nat.eq_dec x j), (link_decidable T j x); tauto).
  destruct Cases as [Near|Far].
  - destruct Before as [[Twice _]|[_ ->]]; [now apply reached_once in Twice|].
    exists (C' (f x)). split; [|left; split; [exists j|]; auto].
    destruct Near as [->|Near]; [rewrite Copy; eauto using itself, step_moves|].
    assert (Near' : link G v (f x)) by (rewrite <- Copy; eapply Unrolls; eauto).
    eapply effect_alike; [eapply Step, Unrolls, Hx | | tauto].
    split; intros Same; rewrite Same in *; exfalso; eapply link_irreflexive; eauto.
  - exists q. split; [now apply stranger | apply progress_stays; tauto].
Qed.

Lemma copies_act D j : run T anything D0 D -> (forall x, good k x -> D x = C (f x)) ->
  exists E, run T anything D0 E /\ forall x, good k x -> progress j x (E x).
Proof.
  pose proof Unrolls as [Decide _ Inside _ _ _]. intros Run Agree.
  induction j as [|j (E & Run' & HE)].
  { exists D. split; auto. right. split; auto. intros (y & Below & _); lia. }
  assert (Cases : (good k j /\ f j = v) \/ ~ (good k j /\ f j = v))
    by (destruct (Decide k j), (Nat.eq_dec (f j) v); tauto).
  destruct Cases as [[Hj Copy]|]; [|exists E; split; auto; intros; apply progress_stays; [tauto|auto]].
  destruct (advance T anything D0 E j a (fun x q => good k x -> progress (S j) x q))
    as (F & Run'' & HF); try easy.
  - now apply (Inside k).
  - intros x _. destruct (Decide k x) as [Hx|Hx].
    + destruct (next_copy_acts j x (E x)) as (q & ? & ?); eauto.
    + destruct (effect_exists T j a x (E x)) as [q ?]; [congruence | now exists q].
  - exists F. split; auto. intros x Hx. apply HF; [apply (Inside k)|]; easy.
Qed.

Lemma unrolled_step D : run T anything D0 D -> (forall x, good k x -> D x = C (f x)) ->
  exists E, run T anything D0 E /\ forall x, good (S k) x -> E x = C' (f x).
Proof.
  pose proof Unrolls as [_ Shorter Inside _ Complete _]. intros Run Agree.
  destruct (copies_act D (size T) Run Agree) as (E & Run' & HE). exists E. split; auto.
  intros x Hx. destruct (HE x) as [[_ ->]|[Missed ->]]; auto.
  destruct Step as [Hv Effect], (Inside _ _ Hx) as [InT InG].
  destruct (Effect _ InG) as [Same _|Near _|]; [| |easy]; destruct Missed.
  - exists x. auto 6.
  - destruct (Complete k x v) as (y & Hy & ? & ?); auto. exists y. split; [apply (Inside k)|]; auto.
Qed.

End OneStep.

(** [k] is the length of the run. *)
Lemma unroll {P} G (C : configuration P) : reachable G (fun _ => initial) anything C ->
  exists k, forall T f good, unrolling T G f good ->
    exists D, reachable T (fun _ => initial) anything D /\ forall x, good k x -> D x = C (f x).
Proof.
  intros (C0 & Start & Run). induction Run as [|C v a C' _ [k IH] _ Step].
  - exists 0. intros T f good Unrolls. destruct (some_initial P) as [q Hq].
    set (D x := if f x <? size G then C0 (f x) else q). exists D. split.
    + exists D. split; [|constructor]. intros x _. unfold D. comparisons; auto.
    + intros x Hx. apply (good_inside _ _ _ _ Unrolls) in Hx. unfold D. comparisons; [easy | lia].
  - exists (S k). intros T f good Unrolls.
    destruct (IH T f good Unrolls) as (D & (D0 & Start' & Run) & Agree).
    destruct (unrolled_step T G f good k v a C C' D0 Unrolls Step D Run Agree) as (E & ? & ?).
    exists E. split; [exists D0|]; auto.
Qed.
