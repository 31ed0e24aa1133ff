(** The heart of the two-phase theorems: cutting a tree off below a layer whose nodes start in [A]. *)
From Phasecast Require Export Phases Silence Embedding.

(** Trees that hang from the nodes of depth 0, which may be linked in any way. *)
Record layered (G : graph) (parent depth : nat -> nat) : Prop := {
  layer_parent v : v < size G -> 0 < depth v -> parent v < size G /\ depth v = S (depth (parent v));
  layer_link u v : u < size G -> v < size G -> link G u v ->
    (depth u = 0 /\ depth v = 0) \/
    (parent v = u /\ depth v = S (depth u)) \/ (parent u = v /\ depth u = S (depth v));
}.

Section Cutting.
Context {P : protocol} (stage : state P -> nat) (A : state P -> Prop).
Variables (G : graph) (parent depth : nat -> nat).
Hypothesis Staged : staged stage.
Hypothesis Layered : layered G parent depth.
Hypothesis Initial : forall q, initial q -> A q.

(** ** Stages only rise *)

Lemma moves_stage q a q' : moves q a q' ->
  stage q <= stage q' /\ (a = Tau \/ stage q <= talking <= stage q').
Proof.
  destruct a; intros H; [apply (stage_tau _ Staged) in H; auto|].
  apply (stage_broadcast _ Staged) in H. split; [|right]; lia.
Qed.

Lemma reacts_stage q a q' : reacts q a q' ->
  q' = q \/ (stage q = listening /\ stage q' = listening) \/ stage q' = spent.
Proof. destruct 1; eauto using stage_reception. Qed.

Lemma step_stage C v a D u : step G C v a D -> u < size G -> stage (C u) <= stage (D u).
Proof.
  intros [_ Step] Hu. pose proof (stage_within _ Staged (C u)).
  destruct (Step u Hu) as [_ M|_ R|_ _ ->]; [eapply moves_stage, M| |easy].
  apply reacts_stage in R as [->|]; lia.
Qed.

(** A node that still listens has not broadcast. *)
Lemma quiet_so_far allowed C D : run G allowed C D ->
  run G (fun E v a => allowed E v a /\ (stage (D v) = listening -> a = Tau)) C D.
Proof.
  induction 1 as [|D v a E _ IH Allowed Step]; [constructor|]. apply (then_step _ _ _ D v a); auto.
  - eapply run_weaken; [exact IH|]. intros F u b Hu [? Quiet]. split; auto.
    intros. apply Quiet. pose proof (step_stage _ _ _ _ u Step Hu). lia.
  - split; auto. apply step_moves, moves_stage in Step as [_ [|]]; auto; lia.
Qed.

(** ** The cut below depth [k + 1]

    The nodes of depth [k + 1] are the fringe. They start in [A], and move only while their parent
    listens. Deeper nodes never move. *)

Definition cut_start k v : state P -> Prop := if depth v =? S k then A else initial.
Definition cut_policy k : policy P :=
  fun C v _ => depth v <= k \/ (depth v = S k /\ stage (C (parent v)) = listening).

(** The nodes that can still have an effect above depth [k]. The cut run follows only these. *)
Definition matters k (C : configuration P) u :=
  depth u < k \/ (depth u = k /\ stage (C u) < spent) \/
  (depth u = S k /\ stage (C u) < spent /\ stage (C (parent u)) = listening).

(** A fringe node that has not yet spoken to its listening parent. In the cut run it has not moved at
    all, so it may have started in any state of [A]. *)
Definition waits k (C : configuration P) u :=
  depth u = S k /\ stage (C u) = listening /\ stage (C (parent u)) = listening.

Definition follows k (C choice : configuration P) u q :=
  (waits k C u -> q = choice u) /\ (matters k C u -> ~ waits k C u -> q = C u).

Definition cut k C := forall choice, (forall u, u < size G -> A (choice u)) ->
  exists D, reachable G (cut_start k) (cut_policy k) D /\
    forall u, u < size G -> follows k C choice u (D u).

Lemma waits_decidable k C u : waits k C u \/ ~ waits k C u.
Proof. unfold waits. lia. Qed.

Lemma matters_decidable k C u : matters k C u \/ ~ matters k C u.
Proof. unfold matters. lia. Qed.

Lemma cut_initially k C : (forall v, v < size G -> initial (C v)) -> cut k C.
Proof.
  intros Start choice Chosen. set (D u := if depth u =? S k then choice u else C u). exists D. split.
  - exists D. split; [|constructor]. intros v Hv. unfold cut_start, D. comparisons; auto.
  - intros u Hu. pose proof (stage_initial _ Staged _ (Start u Hu)).
    unfold follows, matters, waits, D. comparisons; split; auto; lia.
Qed.

Section Step.
Variables (k v : nat) (a : action (message P)) (C C' : configuration P).
Hypothesis Step : step G C v a C'.

Lemma earlier u : u < size G -> (matters k C' u -> matters k C u) /\ (waits k C' u -> waits k C u).
Proof.
  intros Hu. pose proof (step_stage _ _ _ _ u Step Hu). pose proof (layer_parent _ _ _ Layered u Hu).
  pose proof (step_stage _ _ _ _ (parent u) Step). unfold matters, waits. lia.
Qed.

(** The cut run can skip the step of a node that does not matter, or still waits. *)
Lemma unnoticed u : u < size G -> ~ matters k C v \/ waits k C' v ->
  matters k C' u -> ~ waits k C' u -> C' u = C u.
Proof.
  intros Hu Skip Matters Active. pose proof Step as [Hv Effect].
  destruct (Effect u Hu) as [-> _|Near R|]; [apply (earlier v Hv) in Matters as ?; tauto| |easy].
  destruct (moves_stage _ _ _ (step_moves _ _ _ _ _ Step)) as [_ [->|Talks]]; [now apply reacts_tau|].
  apply reacts_stage in R as [|R]; auto. exfalso. unfold matters, waits in *.
  destruct (layer_link _ _ _ Layered v u Hv Hu Near) as [|[[<- ?]|[<- ?]]]; lia.
Qed.

Lemma waiting_hears_nothing u : u < size G -> matters k C v -> waits k C' u -> link G v u -> a = Tau.
Proof.
  intros Hu Matters Waits Near.
  destruct (moves_stage _ _ _ (step_moves _ _ _ _ _ Step)) as [_ [|Talks]]; auto. exfalso.
  unfold matters, waits in *.
  destruct (layer_link _ _ _ Layered v u (proj1 Step) Hu Near) as [|[[<- ?]|[<- ?]]]; lia.
Qed.

(** A node that stops waiting in this step is given, from the start, the state that it has now. *)
Lemma cut_before_step choice : cut k C -> (forall u, u < size G -> waits k C u -> A (C u)) ->
  (forall u, u < size G -> A (choice u)) ->
  exists D, reachable G (cut_start k) (cut_policy k) D /\ forall u, u < size G ->
    (waits k C' u -> D u = choice u) /\ (matters k C u -> ~ waits k C' u -> D u = C u).
Proof.
  intros Cut Waiting Chosen.
  destruct (choose (size G) (fun u q => A q /\ (waits k C' u -> q = choice u) /\
                                        (waits k C u -> ~ waits k C' u -> q = C u))) as [start H].
  { intros u Hu. specialize (Chosen u Hu). specialize (Waiting u Hu).
    destruct (waits_decidable k C' u); [exists (choice u); tauto|].
    destruct (waits_decidable k C u); [exists (C u) | exists (choice u)]; tauto. }
  destruct (Cut start) as (D & Reach & Follows); [apply H|]. exists D. split; auto. intros u Hu.
  destruct (H u Hu) as (_ & ? & ?), (Follows u Hu) as [Still ?], (earlier u Hu) as [_ ?].
  destruct (waits_decidable k C u) as [Waits|]; [rewrite (Still Waits)|]; tauto.
Qed.

Lemma cut_step : cut k C -> (forall u, u < size G -> waits k C u -> A (C u)) -> cut k C'.
Proof.
  intros Cut Waiting choice Chosen. pose proof Step as [Hv Effect].
  destruct (cut_before_step choice Cut Waiting Chosen) as (D & Reach & Agree).
  assert (Cases : (~ matters k C v \/ waits k C' v) \/ (matters k C v /\ ~ waits k C' v))
    by (destruct (matters_decidable k C v), (waits_decidable k C' v); tauto).
  destruct Cases as [Skip|[Matters Active]].
  { exists D. split; auto. intros u Hu. split; [now apply Agree|]. intros.
    rewrite unnoticed by easy. apply Agree; auto. now apply earlier. }
  destruct Reach as (D0 & Start & Run).
  destruct (advance G (cut_policy k) D0 D v a (follows k C' choice)) as (E & ? & ?); auto.
  - destruct (le_lt_dec (depth v) k); [now left | right]. unfold matters in Matters.
    destruct (layer_parent _ _ _ Layered v Hv) as [Hp ?]; [lia|].
    rewrite (proj2 (Agree _ Hp)); unfold matters, waits; lia.
  - intros u Hu. unfold follows. destruct (Agree u Hu) as [Still Same], (earlier u Hu) as [? _].
    destruct (waits_decidable k C' u); [|destruct (matters_decidable k C u)].
    + exists (D u). split; [|tauto]. apply effect_unheard; [congruence | now apply waiting_hears_nothing].
    + exists (C' u). split; [rewrite Same; auto | tauto].
    + destruct (effect_exists G v a u (D u)) as [q ?]; [congruence | exists q; tauto].
  - exists E. split; [exists D0|]; auto.
Qed.

End Step.

(** ** A node that has heard only its children is in [A] *)

Definition child v u := u < size G /\ link G v u /\ depth u = S (depth v).

(** [v] and its children fit into a star under which [A] is closed. *)
Definition closed_at v := exists n leaf, 0 < n /\ star_closed n A /\
  (forall x y, 0 < x < n -> 0 < y < n -> leaf x = leaf y -> x = y) /\
  forall u, child v u -> exists x, 0 < x < n /\ leaf x = u.

Lemma star_embeds v n leaf : v < size G -> 0 < n ->
  (forall x y, 0 < x < n -> 0 < y < n -> leaf x = leaf y -> x = y) ->
  embedding (star n) G (fun x => x = 0 \/ (0 < x < n /\ child v (leaf x)))
    (fun x => if x =? 0 then v else leaf x).
Proof.
  intros Hv Hn Distinct. unfold child. split; simpl.
  - intros x. destruct (link_decidable G v (leaf x)); [|destruct (Nat.eq_dec x 0); tauto].
    enough (let R := x = 0 \/ (0 < x < n /\ leaf x < size G /\ depth (leaf x) = S (depth v)) in R \/ ~ R)
      by (simpl in *; tauto).
    simpl. lia.
  - intros x. comparisons; lia.
  - intros x y Hx Hy. comparisons; intros Same; try rewrite Same in *; try lia. apply Distinct; lia.
  - intros x y [->|(? & Hx & Nx & ?)] [->|(? & Hy & Ny & ?)]; comparisons; try lia;
      split; intros Near; auto using link_symmetric; try lia.
    + now apply link_irreflexive in Near.
    + apply (layer_link _ _ _ Layered) in Near; lia.
Qed.

(** In the cut at [v]'s depth, [v] and its children are a star that nobody else has spoken to. *)
Lemma listening_in_A C v : cut (depth v) C -> v < size G -> closed_at v -> stage (C v) = listening ->
  (forall u, u < size G -> link G u v -> depth u <= depth v -> stage (C u) = listening) -> A (C v).
Proof.
  intros Cut Hv (n & leaf & Hn & [_ Closed] & Distinct & Numbered) Listens Above.
  destruct (some_initial P) as [q Hq]. destruct (Cut (fun _ => q)) as (D & (D0 & Start & Run) & Follows); auto.
  assert (Same : forall u, u < size G -> depth u <= depth v -> stage (C u) = listening -> D u = C u)
    by (intros; apply Follows; unfold matters, waits; lia).
  apply quiet_so_far in Run. rewrite <- Same by auto.
  edestruct (@replay_reachable P) with (1 := star_embeds v n leaf Hv Hn Distinct) (allowed_H := @mute P 1)
    (start_H := fun x => if x =? 0 then initial else A) (3 := ex_intro _ D0 (conj Start Run) : reachable _ _ _ _)
    as (E & Reach & Agree).
  - intros F F' u a _ Hu [Allowed Quiet]. assert (Shallow : depth u <= S (depth v)) by (destruct Allowed; lia).
    destruct (Nat.eq_dec u v) as [->|Other].
    { left. exists 0. repeat split; auto. intros _. apply Quiet. now rewrite Same. }
    assert (Cases : child v u \/ ~ child v u)
      by (unfold child; destruct (link_decidable G v u), (Nat.eq_dec (depth u) (S (depth v))); tauto).
    destruct Cases as [Child|NoChild].
    { left. destruct (Numbered u Child) as (x & ? & <-). exists x. unfold mute. comparisons; [lia|].
      repeat split; auto; lia. }
    right. intros x [->|[? Child]]; comparisons; try lia; (split; [congruence | intros Near]).
    + assert (depth u <> S (depth v)) by (intro; apply NoChild; repeat split; auto using link_symmetric).
      apply Quiet. rewrite Same; try apply Above; auto; lia.
    + destruct Child as (Hx & Near' & ?).
      apply (layer_link _ _ _ Layered) in Near, Near'; lia.
  - intros x r Shared. unfold cut_start. comparisons; auto; lia.
  - intros x r. comparisons; auto.
  - specialize (Closed E Hn Reach). now rewrite (Agree 0) in Closed by auto.
Qed.

(** ** Every run can be cut, at every depth *)

Hypothesis Closed : forall v, v < size G -> 0 < depth v -> closed_at v.

Lemma cut_always C : reachable G (fun _ => initial) anything C -> forall k, cut k C.
Proof.
  intros (C0 & Start & Run). induction Run as [|C v a C' _ IH _ Step]; intros k.
  - now apply cut_initially.
  - apply (cut_step k v a C C' Step (IH k)). intros u Hu (Fringe & Listens & Parent).
    apply listening_in_A; auto; [apply Closed; lia|]. intros w Hw Near Above.
    destruct (layer_link _ _ _ Layered w u Hw Hu Near) as [|[[<- _]|]]; lia.
Qed.

Lemma cut_at_two C : reachable G (fun _ => initial) anything C ->
  exists D, reachable G (cut_start 1) (cut_policy 1) D /\
    forall u, u < size G -> depth u = 0 -> D u = C u.
Proof.
  intros Reach. destruct (some_initial P) as [q Hq].
  destruct (cut_always C Reach 1 (fun _ => q)) as (D & ? & Follows); auto.
  exists D. split; auto. intros. apply Follows; unfold matters, waits; lia.
Qed.

End Cutting.
