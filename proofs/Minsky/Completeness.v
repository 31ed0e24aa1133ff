(** If the machine halts, a line covers [Qf]: introduction, one round for each rule, closing. *)
From Phasecast Require Import ListRuns Cells.

(** Idle cells from the label [a] on, then one more that stays empty, then the tail. *)
Fixpoint row a cs := match cs with [] => [Idle a None; Tail] | c :: cs => Idle a c :: row (next a) cs end.

(** After [n] cells from the label [a] on comes the label 1, which the tail listens for. *)
Fixpoint aligned a n := match n with 0 => a = L1 | S n => aligned (next a) n end.

Lemma aligned_thrice n : aligned L1 (n * 3).
Proof. induction n; simpl; auto. Qed.

(** ** The four messages of a round that kill nobody *)

Lemma same_request r : request_beq r r = true.
Proof. now apply internal_request_dec_lb. Qed.

Lemma idle_ignores_left a c r : passes c r = true -> after (Idle (next a) c) (Req r a) = Idle (next a) c.
Proof. intros Passes. unfold after. destruct a, c; cbn -[passes]; now rewrite Passes. Qed.

Lemma idle_ignores_right a c r : after (Idle a c) (Ack r (next a)) = Idle a c.
Proof. now destruct a, c. Qed.

Lemma busy_ignores_left a r s c : after (Busy (next a) r s c) (Ack r a) = Busy (next a) r s c.
Proof. unfold after. destruct a; simpl; now rewrite same_request. Qed.

Lemma busy_ignores_right a r s c : after (Busy a r s c) (Req s (next a)) = Busy a r s c.
Proof. unfold after. destruct a; simpl; now rewrite same_request. Qed.

Section Line.
Variable M : machine.

(** In each three cells, the labels 2 and 0 say [Hello] before the label 1. *)
Lemma introduction n :
  list_run M (eq (Hello L1)) (Init :: Init :: repeat Init (n * 3)) (row L1 (repeat None (n * 3))).
Proof.
  induction n; simpl.
  - first_says ltac:(apply (cell_hello M L1)). apply stop.
  - second_says ltac:(apply (cell_hello M L2)). third_says ltac:(apply (cell_hello M L0)).
    first_says ltac:(apply (cell_hello M L1)). cbn.
    do 2 (apply (behind M (fun _ => False)); [|easy]). eapply behind; eauto. now intros m <-.
Qed.

(** A node in [u] with the label [a] has requested [r], and will acknowledge [s]. Its right neighbour
    requests [s], it acknowledges, and so on down the row. *)
Lemma round s cs cs' : travels s cs cs' -> forall a r u u',
  uses M s = true -> aligned (next a) (length cs) -> (forall c, passes c s = true -> passes c r = true) ->
  says M u (Ack s a) u' -> after u (Req s (next a)) = u -> (forall z, after u' (Ack z (next a)) = u') ->
  list_run M (eq (Ack s a)) (u :: first_hears (Req r a) (row (next a) cs)) (u' :: row (next a) cs').
Proof.
  induction 1 as [s Settled|c s s' c' cs cs' Handles _ IH];
    intros a r u u' Used Aligned Passes Says Before After; cbn [row first_hears].
  - rewrite idle_ignores_left by auto.
    second_says ltac:(apply (cell_requests M _ None s), relays; auto). rewrite Before.
    first_says eauto. rewrite busy_ignores_left.
    second_says constructor. rewrite After. simpl in Aligned. rewrite Aligned.
    destruct s as [[]|[]|[]|[]|[]]; try discriminate; apply stop.
  - rewrite idle_ignores_left by (apply Passes; destruct Handles as [|[]|[]]; auto).
    second_says ltac:(apply cell_requests; eauto). rewrite Before.
    first_says eauto. rewrite busy_ignores_left.
    eapply behind; [apply IH|]; auto using says, busy_ignores_right, idle_ignores_right.
    + now destruct Handles.
    + destruct Handles; auto; intros [[]|]; auto.
    + now intros m <-.
Qed.

Lemma uses_rule l i l' : In (l, i, l') (rules M) -> uses M (request_of i) = true.
Proof. intros Rule. apply existsb_exists. exists (l, i, l'). now destruct i as [[]|[]|[]]. Qed.

(** Every long enough line follows the machine. *)
Lemma simulation l x y : reaches M l x y -> exists least, forall n, least <= n ->
  exists cs, length cs = n * 3 /\ total X cs = x /\ total Y cs = y /\
    list_run M (fun _ => True) (repeat Init (3 + n * 3)) (At l :: row L1 cs).
Proof.
  induction 1 as [|l x y i l' x' y' _ [least IH] Rule Does].
  - exists 0. intros n _. exists (repeat None (n * 3)). rewrite repeat_length.
    repeat split; try now induction (n * 3).
    simpl. first_says ltac:(apply head_hello). eapply behind; [apply introduction | now intros m <-].
  - exists (S (least + x + y)). intros n Hn. destruct (IH n) as (cs & Length & <- & <- & Run); [lia|].
    destruct (travels_does _ _ _ _ Does) as (cs' & Travels & ? & ?); [lia|].
    exists cs'. rewrite (travels_length _ _ _ Travels). repeat split; auto.
    eapply list_run_trans; eauto. first_says ltac:(apply head_requests; eauto).
    eapply list_run_any, (round _ _ _ Travels L0); eauto using says, uses_rule.
    + rewrite Length. apply aligned_thrice.
    + unfold after. simpl. now rewrite same_request.
Qed.

(** [Done] travels through empty cells to the tail. *)
Lemma closing cs : forall a u u', aligned (next a) (length cs) -> total X cs = 0 -> total Y cs = 0 ->
  says M u (Done a) u' -> (forall m, after u' m = u') ->
  exists t, list_run M (fun _ => True) (u :: row (next a) cs) t /\ In Qf t.
Proof.
  induction cs as [|[[]|] cs IH]; simpl; intros a u u' Aligned NoX NoY Says Deaf; try lia.
  - destruct a; try discriminate. eexists. split.
    + first_says eauto. second_says ltac:(apply (cell_done M L1)). apply stop.
    + simpl. auto.
  - destruct (IH (next a) _ _ Aligned NoX NoY (cell_done _ _)) as (t & Run & Covered); [easy|].
    exists (u' :: t). split; [|now right]. first_says eauto.
    replace (after _ _) with (Closing (next a)) by now destruct a. eapply behind; eauto.
Qed.

Lemma complete : halts M -> exists n, covers (line n) (qf M).
Proof.
  intros (l & Target & Reaches). destruct (simulation _ _ _ Reaches) as [n Follows].
  destruct (Follows n) as (cs & Length & NoX & NoY & Run); auto.
  destruct (closing cs L0 (At l) Halted) as (t & Run' & Covered); auto using says.
  - rewrite Length. apply aligned_thrice.
  - eauto using list_run_covers, list_run_trans.
Qed.

End Line.
