(** The line that unrolls a ring, and the ring that closes a line. *)
From Phasecast Require Export Unrolling Embedding.

(** Each node has the two neighbours [next v] and [back v]. Swapping them gives the other direction. *)
Definition circular (G : graph) (next back : nat -> nat) := forall v, v < size G ->
  next v < size G /\ back v < size G /\ back (next v) = v /\ next (back v) = v /\ next v <> back v /\
  forall u, u < size G -> (link G u v <-> u = next v \/ u = back v).

Lemma circular_swap G next back : circular G next back -> circular G back next.
Proof.
  intros H v Hv. destruct (H v Hv) as (? & ? & ? & ? & ? & Links). do 5 (split; auto).
  intros u Hu. rewrite Links; tauto.
Qed.

Lemma ring_circular n : 3 <= n ->
  circular (ring n) (fun v => if S v =? n then 0 else S v) (fun v => if v =? 0 then n - 1 else v - 1).
Proof.
  intros Hn v. cbn [size ring link line forest].
  destruct (Nat.eqb_spec (S v) n), (Nat.eqb_spec v 0); comparisons; intros; do 5 (split; [lia|]); lia.
Qed.

Section Circle.
Variables (G : graph) (next back : nat -> nat).
Hypothesis Circular : circular G next back.

Let walk v x := Nat.iter x next v.

Lemma walk_inside v x : v < size G -> walk v x < size G.
Proof. induction x; simpl; auto. intros. apply Circular. auto. Qed.

Lemma walk_reaches x : forall w, w < size G -> exists v, v < size G /\ walk v x = w.
Proof.
  induction x as [|x IH]; intros w Hw; [eauto|].
  destruct (IH (back w)) as (v & Hv & E); [now apply Circular|].
  exists v. split; auto. simpl. fold (walk v x). rewrite E. now apply Circular.
Qed.

Lemma walk_back v x : v < size G -> back (walk v (S x)) = walk v x.
Proof. intros. now apply Circular, walk_inside. Qed.

Lemma line_unrolls n v : v < size G -> unrolling (line n) G (walk v) (fun k x => k <= x /\ x + k < n).
Proof.
  intros Hv. pose proof (fun x => walk_inside v x Hv) as Inside.
  assert (Sides : forall x y, link (line n) y x ->
    (y = S x /\ walk v y = next (walk v x)) \/ (x = S y /\ walk v y = back (walk v x))).
  { intros x y H. assert (y = S x \/ x = S y) as [->| ->] by (simpl in H; lia); auto.
    rewrite walk_back; auto. }
  split; try lia.
  - intros k x H. split; [simpl; lia | easy].
  - intros k x y _ _ H. apply Circular; auto. destruct (Sides x y H); tauto.
  - intros k x u H Hu Near. apply Circular in Near as [->| ->]; auto.
    + exists (S x). repeat split; simpl; lia.
    + destruct x as [|x]; [lia|]. exists x. rewrite walk_back by easy. repeat split; simpl; lia.
  - intros k x y z _ _ _ Hy Hz. apply Sides in Hy, Hz.
    destruct (Circular _ (Inside x)) as (_ & _ & _ & _ & Differ & _). lia.
Qed.

(** A path cannot turn round. *)
Lemma path_goes_on L node : path G L node -> (1 < L -> node 1 = next (node 0)) ->
  forall i, S i < L -> node (S i) = next (node i).
Proof.
  intros [Inside Distinct Linked] First. induction i as [|i IH]; intros Hi; auto.
  pose proof (link_symmetric _ _ _ (Linked _ Hi)) as Near.
  apply Circular in Near as [|Turn]; try apply Inside; try lia.
  rewrite IH in Turn by lia. destruct (Circular (node i)) as (_ & _ & Undo & _); [apply Inside; lia|].
  rewrite Undo in Turn. apply Distinct in Turn; lia.
Qed.

Lemma unroll_circle {P} (g : goal P) C node :
  reachable G (fun _ => initial) anything C -> path G (len g) node -> meets g C node ->
  (1 < len g -> node 1 = next (node 0)) ->
  exists s D, reachable (line (s + (len g + 4) + s)) (fun _ => initial) anything D /\
    meets g D (fun i => s + 2 + i).
Proof.
  intros Reach Path Meets First. destruct (unroll G C Reach) as [s H].
  destruct (walk_reaches (s + 2) (node 0)) as (v & Hv & Start); [apply Path, len_positive|].
  destruct (H _ _ _ (line_unrolls (s + (len g + 4) + s) v Hv)) as (D & Reach' & Agree).
  exists s, D. split; auto. intros i Hi. rewrite Agree by lia.
  replace (walk v (s + 2 + i)) with (node i); auto.
  induction i as [|i IH]; [now rewrite Nat.add_0_r|].
  rewrite Nat.add_succ_r, (path_goes_on _ _ Path First), IH; auto; lia.
Qed.

End Circle.

(** On the line, the path runs from left to right, with at least two more nodes at each end. *)
Lemma ring_to_line {P} (g : goal P) : coverable rings g ->
  exists s C, reachable (line (s + (len g + 4) + s)) (fun _ => initial) anything C /\
    meets g C (fun i => s + 2 + i).
Proof.
  intros (G & (n & Hn & ->) & C & node & Reach & Path & Meets).
  assert (exists next back, circular (ring n) next back) as (next & back & Circular)
    by eauto using ring_circular.
  destruct (Nat.eq_dec (node 1) (next (node 0))); [eapply unroll_circle; eauto|].
  apply (unroll_circle _ back next (circular_swap _ _ _ Circular) g C node); auto.
  intros Long. pose proof (link_symmetric _ _ _ (path_linked _ _ _ Path 0 Long)) as Near.
  apply Circular in Near; [tauto | apply Path; lia ..].
Qed.

(** Three more nodes, which never move, close the line. *)
Lemma line_to_ring {P} (g : goal P) : coverable lines g -> coverable rings g.
Proof.
  intros (G & (n & ->) & C & node & Reach & [Inside Distinct Linked] & Meets). simpl in Inside.
  destruct (@replay_reachable P (ring (n + 3)) (line n) (fun x => x < n) (fun x => x) anything anything)
    with (start_H := fun _ : nat => @initial P) (3 := Reach) as (D & Reach' & Agree); auto.
  - split; simpl; lia.
  - intros ? ? v a _ Hv _. left. now exists v.
  - exists (ring (n + 3)). split; [exists (n + 3); split; [lia | easy]|].
    exists D, node. repeat split; auto.
    + intros i Hi. apply Inside in Hi. simpl. lia.
    + left. now apply Linked.
    + intros i Hi. rewrite Agree; auto.
Qed.
