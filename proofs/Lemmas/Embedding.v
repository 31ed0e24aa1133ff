(** Replaying a run on another graph that shares a part with the first. *)
From Phasecast Require Export Runs.

(** The nodes [x] of [H] that are [shared] form the same graph as their images [f x] in [G]. *)
Record embedding (H G : graph) (shared : nat -> Prop) (f : nat -> nat) : Prop := {
  shared_decidable x : shared x \/ ~ shared x;
  shared_inside x : shared x -> x < size H /\ f x < size G;
  shared_distinct x y : shared x -> shared y -> f x = f y -> x = y;
  shared_linked x y : shared x -> shared y -> (link H x y <-> link G (f x) (f y));
}.

Section Replay.
Context {P : protocol} (H G : graph) (shared : nat -> Prop) (f : nat -> nat).
Variables (allowed_G allowed_H : policy P).

Definition agree (C D : configuration P) := forall x, shared x -> D x = C (f x).

(** Each action in [G] is that of a shared node and allowed in [H], or no shared node notices it. *)
Definition imitable := forall C D v a, agree C D -> v < size G -> allowed_G C v a ->
  (exists y, shared y /\ f y = v /\ allowed_H D y a) \/
  (forall x, shared x -> f x <> v /\ (link G v (f x) -> a = Tau)).

(** A node of [H] that the replay leaves alone. *)
Definition sheltered x := x < size H /\ ~ shared x /\
  forall y C a, shared y -> link H y x -> allowed_G C (f y) a -> a = Tau.

Hypothesis Embeds : embedding H G shared f.
Hypothesis Imitable : imitable.

Lemma replay C0 C D0 : run G allowed_G C0 C -> agree C0 D0 ->
  exists D, run H allowed_H D0 D /\ agree C D /\ forall x, sheltered x -> D x = D0 x.
Proof.
  destruct Embeds as [Decide Inside Distinct Linked]. intros Run Start.
  induction Run as [|C v a C' _ (D & Run & Agree & Shelter) Allowed [Hv Step]]; [eauto using no_step, then_step|].
  destruct (Imitable C D v a) as [(y & Hy & <- & Allowed')|Unnoticed]; auto.
  - destruct (advance H allowed_H D0 D y a
      (fun x q => (shared x -> q = C' (f x)) /\ (sheltered x -> q = D0 x))) as (E & Run' & HE); auto.
    + now apply Inside.
    + intros x _. destruct (Decide x) as [Hx|Hx].
      * exists (C' (f x)). split; [|unfold sheltered; tauto]. rewrite (Agree x Hx).
        eapply effect_alike; [apply Step, Inside, Hx | split; auto; congruence | auto].
      * assert (Other : x <> y) by congruence.
        destruct (effect_exists H y a x (D x) Other) as [q Hq]. exists q. repeat split; try easy.
        intros Safe. rewrite <- (Shelter x Safe). eapply unheard_effect; eauto.
        intros Near. eapply Safe; eauto.
    + exists E. repeat split; auto; intros x Hx; apply HE; auto; [now apply Inside | apply Hx].
  - exists D. repeat split; auto. intros x Hx. rewrite (Agree x Hx). symmetry.
    eapply unheard_effect; [apply Step, Inside | apply Unnoticed ..]; easy.
Qed.

Lemma replay_reachable (start_G start_H : nat -> state P -> Prop) C :
  reachable G start_G allowed_G C ->
  (forall x q, shared x -> start_G (f x) q -> start_H x q) ->
  (forall x q, initial q -> start_H x q) ->
  exists D, reachable H start_H allowed_H D /\ agree C D.
Proof.
  intros (C0 & Start & Run) Shared Others. pose proof Embeds as [Decide Inside _ _].
  destruct (choose (size H) (fun x q => start_H x q /\ (shared x -> q = C0 (f x)))) as [D0 HD0].
  { intros x _. destruct (some_initial P) as [q Hq], (Decide x) as [Hx|Hx].
    - exists (C0 (f x)). split; auto. apply Shared, Start, Inside; easy.
    - exists q. split; [auto | easy]. }
  destruct (replay C0 C D0 Run) as (D & Run' & Agree & _).
  { intros x Hx. apply HD0; [apply Inside|]; easy. }
  exists D. split; [exists D0; split; [apply HD0|]|]; easy.
Qed.

End Replay.
