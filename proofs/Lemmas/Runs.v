(** Building runs step by step. *)
From Phasecast Require Export Semantics.

(** Splits on each comparison of numbers that occurs as a boolean. *)
Ltac comparisons := repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
  | _ : context [?a =? ?b] |- _ => destruct (Nat.eqb_spec a b)
  | _ : context [?a <? ?b] |- _ => destruct (Nat.ltb_spec a b)
  end.

Lemma rooted_line n : rooted n pred.
Proof. intros v. lia. Qed.

Lemma spine_path L n parent : spine L n parent -> path (forest n parent) L (fun i => i).
Proof. intros [Fits _ Straight]. split; simpl; try lia. intros i H. rewrite (Straight (S i)); lia. Qed.

Section Runs.
Context {P : protocol}.
Implicit Types (C D : configuration P) (q : state P) (allowed : policy P).

(** Choosing a state for each of finitely many nodes needs no axiom. *)
Lemma choose n (wanted : nat -> state P -> Prop) :
  (forall u, u < n -> exists q, wanted u q) -> exists C, forall u, u < n -> wanted u (C u).
Proof.
  induction n as [|n IH]; intros H.
  - destruct (some_initial P) as [q _]. exists (fun _ => q). lia.
  - destruct IH as [C HC]; [auto|]. destruct (H n) as [q Hq]; [lia|].
    exists (fun u => if u =? n then q else C u). intros u Hu.
    comparisons; [now subst | apply HC; lia].
Qed.

Lemma reacts_tau q q' : reacts q Tau q' -> q' = q.
Proof. now inversion 1. Qed.

(** A broadcast never blocks. *)
Lemma effect_exists G v a u q : u <> v -> exists q', effect G v a u q q'.
Proof.
  intros Other. destruct (link_decidable G v u); [|eauto using stranger].
  destruct a as [|m]; [eauto using neighbour, unaware|].
  destruct (receptions q m) as [|q' others] eqn:E; [eauto using neighbour, ignores|].
  exists q'. apply neighbour, receives; [|rewrite E; left]; easy.
Qed.

Lemma effect_unheard G v a u q : u <> v -> (link G v u -> a = Tau) -> effect G v a u q q.
Proof.
  intros Other Quiet. destruct (link_decidable G v u) as [Near|]; [|now apply stranger].
  rewrite (Quiet Near). apply neighbour; [easy | constructor].
Qed.

Lemma unheard_effect G v a u q q' :
  effect G v a u q q' -> u <> v -> (link G v u -> a = Tau) -> q' = q.
Proof. intros [|Near R|] Other Quiet; try easy. rewrite (Quiet Near) in R. now apply reacts_tau. Qed.

(** An effect depends only on whether the node is the actor, a neighbour of it, or neither. *)
Lemma effect_alike G H v a u y x q q' : effect G v a u q q' ->
  (x = y <-> u = v) -> (link H y x <-> link G v u) -> effect H y a x q q'.
Proof. intros [] Same Near; [apply itself | apply neighbour | apply stranger]; tauto. Qed.

Lemma step_moves G C v a D : step G C v a D -> moves (C v) a (D v).
Proof. intros [Hv H]. destruct (H v Hv) as [|Loop|]; try easy. now apply link_irreflexive in Loop. Qed.

(** To take a step, say what becomes of each node. *)
Lemma advance G allowed C D v a (wanted : nat -> state P -> Prop) :
  run G allowed C D -> v < size G -> allowed D v a ->
  (forall u, u < size G -> exists q, effect G v a u (D u) q /\ wanted u q) ->
  exists E, run G allowed C E /\ forall u, u < size G -> wanted u (E u).
Proof.
  intros Run Hv Allowed H. apply choose in H as [E H]. exists E. split; [|apply H].
  apply (then_step _ _ _ D v a); auto. split; [easy | apply H].
Qed.

Lemma run_trans G allowed C D E : run G allowed C D -> run G allowed D E -> run G allowed C E.
Proof. induction 2; eauto using no_step, then_step. Qed.

Lemma run_weaken G allowed allowed' C D :
  run G allowed C D -> (forall E v a, v < size G -> allowed E v a -> allowed' E v a) -> run G allowed' C D.
Proof. induction 1 as [|D v a E _ IH ? Step]; econstructor; eauto. destruct Step. auto. Qed.

Lemma reachable_weaken G (start start' : nat -> state P -> Prop) allowed allowed' C :
  reachable G start allowed C -> (forall v q, v < size G -> start v q -> start' v q) ->
  (forall E v a, allowed E v a -> allowed' E v a) -> reachable G start' allowed' C.
Proof. intros (C0 & Start & Run) Wider Laxer. exists C0. split; [|eapply run_weaken]; eauto. Qed.

End Runs.
