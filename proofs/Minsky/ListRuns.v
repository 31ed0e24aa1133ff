(** Runs of the reduction on a line that is written as a list, which suits proofs by induction. *)
From Phasecast Require Export Runs Reduction.

Section ListRuns.
Variable M : machine.

(** The first node of the list hears [m]. *)
Definition first_hears m t := match t with [] => [] | q :: t => after q m :: t end.

(** One node speaks. The option is what the first node says, if it is that one. *)
Inductive list_step : list role -> option word -> list role -> Prop :=
| here q m q' t : says M q m q' -> list_step (q :: t) (Some m) (q' :: first_hears m t)
| further q t said t' : list_step t said t' ->
    list_step (q :: t) None (match said with Some m => after q m | None => q end :: t').

(** A run in which the first node says only words of [audible]. *)
Inductive list_run (audible : word -> Prop) : list role -> list role -> Prop :=
| stop t : list_run audible t t
| go_on t said t' t'' : list_step t said t' -> match said with Some m => audible m | None => True end ->
    list_run audible t' t'' -> list_run audible t t''.

Lemma list_run_trans audible a b c : list_run audible a b -> list_run audible b c -> list_run audible a c.
Proof. induction 1; eauto using list_run. Qed.

Lemma list_run_any audible a b : list_run audible a b -> list_run (fun _ => True) a b.
Proof. induction 1 as [|t said]; econstructor; eauto. now destruct said. Qed.

(** A run goes on unchanged behind a node that ignores what it can hear of it. *)
Lemma behind (audible audible' : word -> Prop) q a b :
  list_run audible a b -> (forall m, audible m -> after q m = q) -> list_run audible' (q :: a) (q :: b).
Proof.
  induction 1 as [|t said]; intros Ignores; [constructor|].
  eapply go_on; [apply further; eauto | exact I |]. destruct said; [rewrite Ignores|]; auto.
Qed.

Definition on_line t : configuration (protocol_of M) := fun v => nth v t Init.

Lemma list_step_on_line t said t' : list_step t said t' -> length t' = length t /\
  exists v m, v < length t /\ said = (if v =? 0 then Some m else None) /\ says M (on_line t v) m (on_line t' v) /\
    forall u, u < length t -> u <> v ->
      on_line t' u = if (u =? S v) || (v =? S u) then after (on_line t u) m else on_line t u.
Proof.
  induction 1 as [q m q' t Says|q t said t' _ (Length & v & m & Hv & -> & Says & Others)].
  - split; [now destruct t|]. exists 0, m. repeat split; simpl; auto; [lia|].
    intros [|[|u]]; destruct t; simpl; easy || lia.
  - split; [simpl; lia|]. exists (S v), m. repeat split; auto; [simpl; lia|].
    intros [|u] Hu Other; [now destruct v | apply (Others u); simpl in Hu; lia].
Qed.

Lemma list_run_on_line audible t t' : list_run audible t t' ->
  length t' = length t /\ run (line (length t)) anything (on_line t) (on_line t').
Proof.
  induction 1 as [|t said t' t'' Step _ _ [Length' Run]]; [split; constructor|].
  apply list_step_on_line in Step as (Length & v & m & Hv & _ & Says & Others).
  rewrite Length in *. split; auto. eapply run_trans; [|exact Run].
  apply (then_step (P := protocol_of M) _ _ _ (on_line t) v (Broadcast m)); [constructor | easy |].
  split; auto. intros u Hu. destruct (Nat.eq_dec u v) as [->|Other]; [now apply itself|].
  specialize (Others u Hu Other). comparisons;
    solve [apply neighbour; [simpl; lia | now apply reacts_after] | apply stranger; auto; simpl; lia].
Qed.

Lemma list_run_covers audible n t : list_run audible (repeat Init n) t -> In Qf t -> covers (line n) (qf M).
Proof.
  intros Run Covered. apply list_run_on_line in Run as [Length Run]. rewrite repeat_length in *.
  destruct (In_nth _ _ Init Covered) as (v & Hv & Target). exists (on_line t), (fun _ => v). split; [|split].
  - exists (on_line (repeat Init n)). split; auto. intros u _. apply nth_repeat.
  - split; simpl; lia.
  - now intros i _.
Qed.

End ListRuns.

(** The first, second or third node of the list speaks, by the transition that [tactic] finds. *)
Ltac first_says tactic := eapply go_on; [apply here; tactic | simpl; eauto | cbn [first_hears]].
Ltac second_says tactic := eapply go_on; [apply further, here; tactic | exact I | cbn [first_hears]].
Ltac third_says tactic := eapply go_on; [apply further, further, here; tactic | exact I | cbn [first_hears]].
