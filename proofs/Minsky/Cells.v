(** A row of cells can carry out any instruction on the counters that it holds, if one cell is empty. *)
From Phasecast Require Export Reduction.

(** Each cell handles what the one before hands on, and the request comes out settled. *)
Inductive travels : request -> list content -> list content -> Prop :=
| arrives r : settled r = true -> travels r [] []
| through c r s c' cs cs' : handles c r s c' -> travels s cs cs' -> travels r (c :: cs) (c' :: cs').

Definition units k (c : content) := match k, c with X, Some X | Y, Some Y => 1 | _, _ => 0 end.
Fixpoint total k cs := match cs with [] => 0 | c :: cs => units k c + total k cs end.

Lemma travels_length r cs cs' : travels r cs cs' -> length cs' = length cs.
Proof. induction 1; simpl; auto. Qed.

Lemma travels_unchanged r cs : settled r = true -> (forall k, r = Zero k -> total k cs = 0) -> travels r cs cs.
Proof.
  intros Settled. induction cs as [|c cs IH]; simpl; intros Empty; [now constructor|].
  econstructor; [apply relays | apply IH; intros k Test; apply Empty in Test; lia].
  destruct c as [[]|], r as [[]|[]|[]|[]|[]]; auto; now specialize (Empty _ eq_refl).
Qed.

(** The first cell that holds [c] executes the request. *)
Lemma travels_executed r s c c' cs : handles c r s c' -> r <> s -> In c cs ->
  exists cs', travels r cs cs' /\ forall k, total k cs' + units k c = total k cs + units k c'.
Proof.
  intros Handles Executes. induction cs as [|d cs IH]; [easy|]. intros [->|Later].
  - exists (c' :: cs). split; [|simpl; lia].
    econstructor; eauto. destruct Handles; [easy | now apply travels_unchanged ..].
  - destruct (IH Later) as (cs' & Travels & Sums). exists (d :: cs'). split.
    + econstructor; eauto. apply relays. now destruct Handles, d as [[]|].
    + intros k. specialize (Sums k). simpl. lia.
Qed.

Lemma some_empty cs : total X cs + total Y cs < length cs -> In None cs.
Proof. induction cs as [|[[]|] cs IH]; simpl; auto; [lia | right; apply IH; lia ..]. Qed.

Lemma some_unit k cs : 0 < total k cs -> In (Some k) cs.
Proof. induction cs as [|c cs IH]; simpl; [lia|]. destruct k, c as [[]|]; auto. Qed.

Lemma travels_does i x y cs : does i (total X cs) (total Y cs) x y -> total X cs + total Y cs < length cs ->
  exists cs', travels (request_of i) cs cs' /\ total X cs' = x /\ total Y cs' = y.
Proof.
  intros Does Room. destruct i as [k|k|k].
  - destruct (travels_executed _ _ _ _ cs (increments k)) as (cs' & ? & Sums); [easy | now apply some_empty|].
    exists cs'. split; auto. pose proof (Sums X). pose proof (Sums Y). inversion Does; subst; simpl in *; lia.
  - destruct (travels_executed _ _ _ _ cs (decrements k)) as (cs' & ? & Sums); [easy | |].
    { apply some_unit. inversion Does; lia. }
    exists cs'. split; auto. pose proof (Sums X). pose proof (Sums Y). inversion Does; subst; simpl in *; lia.
  - exists cs. split; [apply travels_unchanged; auto; intros ? [= <-]|]; inversion Does; lia.
Qed.
