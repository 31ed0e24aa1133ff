(** If the protocol covers [Qf] on any graph, the machine halts.

    The proof is an invariant. It gives each node a log of the requests and of the acknowledgements that
    it has said, newest first, and relates each node to its log and each link to the logs at its ends. *)
From Phasecast Require Import Runs Reduction.

Record log := { requested : list request; acknowledged : list request }.

Definition note m h :=
  match m with
  | Req r _ => {| requested := r :: requested h; acknowledged := acknowledged h |}
  | Ack r _ => {| requested := requested h; acknowledged := r :: acknowledged h |}
  | _ => h
  end.

(** [yields w x y]: from zero, the requests of [w] that are not yet executed can run, and leave [x], [y]. *)
Fixpoint yields w x' y' :=
  match w with
  | [] => x' = 0 /\ y' = 0
  | r :: w => exists x y, yields w x y /\
      match r with DidInc _ | DidDec _ => x' = x /\ y' = y | _ => does (instruction_of r) x y x' y' end
  end.

(** A cell has handed on what it took, less its own content. *)
Definition balanced (taken given : list request) (c : content) := forall x y, yields given x y ->
  yields taken (match c with Some X => S x | _ => x end) (match c with Some Y => S y | _ => y end).

Lemma handles_balanced c r s c' taken given :
  handles c r s c' -> balanced taken given c -> balanced (r :: taken) (s :: given) c'.
Proof.
  intros Handles Balanced x' y' (x & y & Before & Effect). eexists _, _. split; [apply Balanced, Before|].
  destruct Handles as [[[]|] [[]|[]|[]|[]|[]] Passes|[]|[]]; try discriminate;
    inversion Effect; subst; auto; constructor.
Qed.

Lemma settled_yields r w : settled r = true -> yields w 0 0 -> yields (r :: w) 0 0.
Proof. exists 0, 0. destruct r as [[]|[]|[]|[]|[]]; try discriminate; simpl; auto using does. Qed.

(** The label of a living head or cell, and the acknowledgement that it owes. *)
Definition working q :=
  match q with
  | At _ => Some (L0, [])
  | Rule _ i _ => Some (L0, [request_of i])
  | Idle a _ | Closing a => Some (a, [])
  | Busy a _ s _ => Some (a, [s])
  | _ => None
  end.

(** What holds of a node in [p] with the log [h], and its neighbour in [q] with the log [k].
    A cell requests just what its left neighbour acknowledges, and does so first. *)
Definition link_invariant p h q k :=
  match q, working p with
  | Init, _ => requested h = [] /\ acknowledged h = []
  | (Tail | Check _), _ => yields (acknowledged h) 0 0
  | Idle b _, Some (a, _) => b = next a -> requested k = acknowledged h
  | Busy b _ _ _, Some (a, owed) => b = next a -> requested k = owed ++ acknowledged h
  | _, _ => True
  end.

Section Invariant.
Variable M : machine.

(** What holds of a node in [q] with the log [h]. *)
Definition node_invariant q h :=
  match q with
  | Init => requested h = [] /\ acknowledged h = []
  | At l => forall x y, yields (acknowledged h) x y -> reaches M l x y
  | Rule _ i l => forall x y, yields (request_of i :: acknowledged h) x y -> reaches M l x y
  | Idle _ c => balanced (requested h) (acknowledged h) c
  | Busy _ _ s c => balanced (requested h) (s :: acknowledged h) c
  | Closing _ => yields (acknowledged h) 0 0 -> halts M
  | Qf => halts M
  | _ => True
  end.

Ltac settle := cbn -[yields] in *; intros;
  repeat match goal with H : _ /\ _ |- _ => destruct H end; subst;
  repeat match goal with H : _ = [] |- _ => rewrite H in * end;
  try solve [ auto using settled_yields | simpl; auto | intuition congruence
            | repeat match goal with a : label |- _ => destruct a end; simpl in *; intuition congruence ].

Lemma speaker_node p m p' h : says M p m p' -> node_invariant p h -> node_invariant p' (note m h).
Proof.
  destruct 1; cbn -[yields]; eauto using handles_balanced.
  - intros [_ ->] x y [-> ->]. constructor.
  - intros Reaches x' y' (x & y & Before & Effect). eapply by_rule; eauto. now destruct i.
  - intros [-> ->] x y. auto.
Qed.

Lemma hearer_node p m p' h q k : says M p m p' -> node_invariant p h -> node_invariant q k ->
  link_invariant p h q k -> node_invariant (after q m) k.
Proof.
  unfold after. destruct 1, q; reception_cases; settle; unfold halts, balanced in *; eauto;
    match goal with Same : _ = _ -> requested k = _ |- _ => rewrite Same in * by easy end; eauto.
Qed.

Lemma link_from_speaker p m p' h q k : says M p m p' -> node_invariant p h ->
  link_invariant p h q k -> link_invariant q k p h -> link_invariant p' (note m h) (after q m) k.
Proof. unfold after. destruct 1, q; reception_cases; settle. Qed.

Lemma link_to_speaker p m p' h q k : says M p m p' -> node_invariant p h ->
  link_invariant q k p h -> link_invariant (after q m) k p' (note m h).
Proof. unfold after. destruct 1, q; reception_cases; settle. Qed.

(** What a third node says can only kill or close a head or cell, or make a tail. *)
Lemma link_from_hearer p h q k m : link_invariant p h q k -> link_invariant (after p m) h q k.
Proof.
  assert (Same : working (after p m) = working p \/ working (after p m) = None)
    by (unfold after; destruct p, m; reception_cases; auto).
  unfold link_invariant. destruct Same as [-> | ->], q; auto.
Qed.

Lemma link_to_hearer p h q k m : link_invariant p h q k -> link_invariant p h (after q m) k.
Proof. unfold after. destruct q, m; reception_cases; settle. Qed.

Definition invariant G (C : nat -> role) (logs : nat -> log) :=
  (forall v, v < size G -> node_invariant (C v) (logs v)) /\
  forall u v, u < size G -> v < size G -> link G u v -> link_invariant (C u) (logs u) (C v) (logs v).

Lemma invariant_step G C v m D logs : step (P := protocol_of M) G C v (Broadcast m) D ->
  invariant G C logs -> invariant G D (fun u => if u =? v then note m (logs u) else logs u).
Proof.
  intros Step [Nodes Links]. pose proof (step_moves _ _ _ _ _ Step : says M _ _ _) as Says.
  destruct Step as [Hv Effect].
  assert (Others : forall u, u < size G -> u <> v ->
    (link G v u /\ D u = after (C u) m) \/ (~ link G v u /\ D u = C u)).
  { intros u Hu Other. destruct (Effect u Hu) as [|? R|]; [easy | apply reacts_after in R |]; auto. }
  split.
  - intros u Hu. comparisons; [subst; eapply speaker_node; eauto|].
    destruct (Others u) as [[? ->]|[_ ->]]; auto. eapply hearer_node; eauto.
  - intros x y Hx Hy Near. pose proof (link_symmetric _ _ _ Near). comparisons; subst.
    + now apply link_irreflexive in Near.
    + destruct (Others y) as [[_ ->]|]; auto; [eapply link_from_speaker; eauto | tauto].
    + destruct (Others x) as [[_ ->]|]; auto; [eapply link_to_speaker; eauto | tauto].
    + destruct (Others x Hx ltac:(easy)) as [[_ ->]|[_ ->]], (Others y Hy ltac:(easy)) as [[_ ->]|[_ ->]];
        auto using link_from_hearer, link_to_hearer.
Qed.

Lemma sound G : covers G (qf M) -> halts M.
Proof.
  intros (C & node & (C0 & Start & Run) & Path & Meets).
  assert (exists logs, invariant G C logs) as (logs & Nodes & _).
  { clear Meets. induction Run as [|C v [|m] D _ [logs IH] _ Step].
    - exists (fun _ => {| requested := []; acknowledged := [] |}).
      split; intros; rewrite !Start by easy; simpl; auto.
    - now apply step_moves in Step.
    - eauto using invariant_step. }
  specialize (Nodes (node 0) (path_inside _ _ _ Path 0 Nat.lt_0_1)).
  now rewrite <- (Meets 0 Nat.lt_0_1) in Nodes.
Qed.

End Invariant.
