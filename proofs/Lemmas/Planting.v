(** Nodes may as well start in silent states: under each, hang a tree that puts it there. *)
From Phasecast Require Export Silence Embedding.

Section Graft.
(** The tree of [r] nodes is grafted onto the tree of [n] nodes, with node [j] as its root. *)
Variables (n r j : nat) (parent recipe : nat -> nat).
Hypotheses (Inside : j < n) (Positive : 0 < r) (Rooted : rooted n parent) (Recipe : rooted r recipe).

Definition graft y :=
  if y <? n then parent y else if recipe (S y - n) =? 0 then j else n + recipe (S y - n) - 1.
Let grafted := forest (n + r - 1) graft.

Lemma graft_rooted : rooted (n + r - 1) graft.
Proof. intros y. pose proof (Rooted y). pose proof (Recipe (S y - n)). unfold graft. comparisons; lia. Qed.

Lemma stock_embeds : embedding grafted (forest n parent) (fun y => y < n) (fun y => y).
Proof. split; simpl; try lia. intros x y ? ?. unfold graft. comparisons; lia. Qed.

Lemma scion_embeds :
  embedding grafted (forest r recipe) (fun y => y = j \/ n <= y < n + r - 1) (fun y => S y - n - (n - y)).
Proof.
  assert (Root : S j - n - (n - j) = 0) by lia.
  assert (Rest : forall y, n <= y -> S y - n - (n - y) = S y - n) by lia.
  split; cbn [size link grafted forest]; try lia.
  intros x y [->|Hx] [->|Hy]; rewrite ?Root, ?Rest by lia; unfold graft; comparisons; lia.
Qed.

(** The recipe runs first. Its root is mute, so no other node of the old tree notices. *)
Lemma graft_runs {P} m (R0 R C D : configuration P) : m <= n ->
  run (forest r recipe) (mute 1) R0 R -> R 0 = C j -> run (forest n parent) (mute m) C D ->
  exists E, run grafted (mute m) (fun y => if y =? j then R0 0 else if y <? n then C y else R0 (S y - n)) E /\
    forall y, y < n -> E y = D y.
Proof.
  intros Hm Prepare Ready Run.
  edestruct (@replay P) with (1 := scion_embeds) (allowed_H := @mute P m) (3 := Prepare)
    (D0 := fun y => if y =? j then R0 0 else if y <? n then C y else R0 (S y - n))
    as (C' & First & Agree & Shelter).
  { intros ? ? v a _ Hv Mute. left. unfold mute in *. simpl in Hv.
    exists (if v =? 0 then j else n + v - 1). comparisons; repeat split; intros; try apply Mute; lia. }
  { intros y Hy. comparisons; try lia; f_equal; lia. }
  edestruct (@replay P) with (1 := stock_embeds) (allowed_H := @mute P m) (3 := Run) (D0 := C')
    as (E & Second & Agree' & _).
  { intros ? ? v a _ Hv Mute. left. now exists v. }
  { intros y Hy. destruct (Nat.eq_dec y j) as [->|Other].
    - rewrite <- Ready, (Agree j) by auto. f_equal. lia.
    - rewrite Shelter; [comparisons; easy || lia|]. split; [simpl; lia|]. split; [lia|].
      intros x F a Hx Near Mute. apply Mute. cbn [link grafted forest] in Near. unfold graft in Near.
      comparisons; lia. }
  exists E. eauto using run_trans.
Qed.

End Graft.

Section Planting.
Context {P : protocol}.

Lemma plant_first j : forall m n parent (C D : configuration P), j <= n -> m <= n -> rooted n parent ->
  (forall v, v < j -> silent (C v)) -> (forall v, j <= v < n -> initial (C v)) ->
  run (forest n parent) (mute m) C D ->
  exists n' parent' E, n <= n' /\ rooted n' parent' /\
    reachable (forest n' parent') (fun _ => initial) (mute m) E /\
    forall v, v < n -> parent' v = parent v /\ E v = D v.
Proof.
  induction j as [|j IH]; intros m n parent C D Hj Hm Rooted Silent Initial Run.
  { exists n, parent, D. repeat split; auto. exists C. auto with arith. }
  destruct (Silent j) as (r & recipe & R & Hr & Recipe & (R0 & Start & Prepare) & Ready); auto.
  destruct (graft_runs n r j parent recipe) with (m := m) (R0 := R0) (R := R) (C := C) (D := D)
    as (D' & Run' & Same); auto.
  apply IH in Run' as (n' & parent' & E & ? & ? & ? & Kept); try lia.
  - exists n', parent', E. do 3 (split; [easy || lia|]). intros v Hv.
    destruct (Kept v) as [-> ->]; [lia|]. unfold graft. comparisons; auto; lia.
  - now apply graft_rooted.
  - intros v Hv. comparisons; auto; lia.
  - intros v Hv. comparisons; (apply Start + apply Initial); cbn [size forest]; lia.
Qed.

Lemma plant m n parent (D : configuration P) : m <= n -> rooted n parent ->
  reachable (forest n parent) (fun _ => silent) (mute m) D ->
  exists n' parent' E, n <= n' /\ rooted n' parent' /\
    reachable (forest n' parent') (fun _ => initial) (mute m) E /\
    forall v, v < n -> parent' v = parent v /\ E v = D v.
Proof. intros Hm Rooted (C & Start & Run). apply (plant_first n m n parent C); auto; lia. Qed.

Lemma initial_silent (q : state P) : initial q -> silent q.
Proof.
  exists 1, pred, (fun _ => q). repeat split; auto using rooted_line.
  exists (fun _ => q). split; [easy | constructor].
Qed.

End Planting.
