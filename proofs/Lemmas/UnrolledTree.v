(** The tree that unrolls a graph around one of its paths. *)
From Phasecast Require Export Unrolling.

Section Tree.
Variables (G : graph) (L : nat) (node : nat -> nat).
Hypothesis Path : path G L node.
Hypothesis Positive : 0 < L.

(** The first [L] nodes copy the path. Every node [x] has one child for each node [v] of [G]. *)
Let child x v := L + (x * size G + v).
Definition unrolled_parent x := if x <? L then pred x else (x - L) / size G.
Let parent := unrolled_parent.
Let original x := if x <? L then node x else (x - L) mod size G.

Lemma inhabited : 0 < size G.
Proof. pose proof (path_inside _ _ _ Path 0 Positive). lia. Qed.

Lemma child_spec x v : v < size G -> parent (child x v) = x /\ original (child x v) = v.
Proof.
  intros Hv. unfold parent, unrolled_parent, original, child. comparisons; [lia|].
  split; symmetry; [apply Nat.div_unique with v | apply Nat.mod_unique with x]; lia.
Qed.

Lemma is_child x : L <= x -> x = child (parent x) (original x).
Proof.
  intros Hx. unfold parent, unrolled_parent, original, child. comparisons; [lia|].
  pose proof (Nat.div_mod_eq (x - L) (size G)). lia.
Qed.

Lemma original_inside x : original x < size G.
Proof.
  unfold original. comparisons; [now apply Path|]. pose proof inhabited. apply Nat.mod_upper_bound. lia.
Qed.

Lemma parent_on_path x : x < L -> parent x = pred x.
Proof. unfold parent, unrolled_parent. comparisons; lia. Qed.

Lemma parent_earlier x : 0 < x -> parent x < x.
Proof.
  intros Hx. destruct (le_lt_dec L x) as [H|H]; [|rewrite parent_on_path; lia].
  apply is_child in H. unfold child in H. pose proof inhabited. nia.
Qed.

(** [x] has a copy of [v] beside it that is no child of its own: its parent, or the next on the path. *)
Let provided x v := (0 < x /\ original (parent x) = v) \/ (S x < L /\ original (S x) = v).

(** The nodes that take part. The others never move. *)
Inductive live x : Prop :=
| on_path : x < L -> live x
| needed : L <= x -> live (parent x) -> link G (original (parent x)) (original x) ->
    ~ provided (parent x) (original x) -> live x.

Lemma live_decidable x : live x \/ ~ live x.
Proof.
  induction x as [x IH] using lt_wf_ind. destruct (le_lt_dec L x); [|auto using on_path].
  assert (Provided : provided (parent x) (original x) \/ ~ provided (parent x) (original x))
    by (unfold provided; lia).
  destruct (IH (parent x)), (link_decidable G (original (parent x)) (original x)), Provided;
    try (apply parent_earlier; lia); auto using needed; right; intros []; auto; lia.
Qed.

Lemma live_parent x : live x -> 0 < x -> live (parent x) /\ link G (original (parent x)) (original x).
Proof.
  intros [H|] Hx; auto. rewrite parent_on_path by easy. split; [left; lia|].
  destruct x; [lia|]. unfold original. simpl pred. comparisons; try lia. now apply Path.
Qed.

Let near y x := (y < x /\ parent x = y) \/ (x < y /\ parent y = x).

Lemma live_complete x v : live x -> v < size G -> link G v (original x) ->
  exists y, live y /\ near y x /\ original y = v /\ S y <= S x * (L + size G).
Proof.
  intros Live Hv Near. pose proof (parent_earlier x). unfold near.
  assert (Provided : provided x v \/ ~ provided x v) by (unfold provided; lia).
  destruct Provided as [[[Hx Copy]|[Hx Copy]]|Missing].
  - exists (parent x). split; [now apply live_parent | nia].
  - exists (S x). rewrite (parent_on_path (S x)) by easy. split; [now left | nia].
  - destruct (child_spec x v Hv) as [Parent Copy]. exists (child x v). split.
    + apply needed; rewrite ?Parent, ?Copy; auto using link_symmetric. unfold child; lia.
    + rewrite Parent. unfold child in *. nia.
Qed.

Lemma live_neighbour x y : live y -> near y x ->
  (0 < x /\ y = parent x) \/ (y = S x /\ y < L) \/
  (y = child x (original y) /\ ~ provided x (original y)).
Proof.
  intros Live [|[Later <-]]; [lia|]. right.
  destruct Live as [H|H]; [rewrite parent_on_path; lia | auto using is_child].
Qed.

Lemma live_unique x y z : live y -> live z -> near y x -> near z x -> original y = original z -> y = z.
Proof.
  intros Hy Hz Ny Nz Same.
  assert (Ends : 0 < x -> S x < L -> original (parent x) <> original (S x)).
  { intros ? ?. rewrite parent_on_path by lia. unfold original. comparisons; try lia.
    intros E. apply Path in E; lia. }
  destruct (live_neighbour x y Hy Ny) as [[? ->]|[[-> ?]|[? ?]]],
           (live_neighbour x z Hz Nz) as [[? ->]|[[-> ?]|[? ?]]];
    unfold provided in *; try congruence; clear Ny Nz; lia.
Qed.

(** A neighbour's number is at most [L + size G] times as large, so [n] nodes leave room for [k] steps. *)
Lemma tree_unrolls n :
  unrolling (forest n parent) G original (fun k x => live x /\ S x * (L + size G) ^ k <= n).
Proof.
  assert (Power : forall k, 0 < (L + size G) ^ k) by (induction k; simpl; nia).
  split.
  - intros k x. destruct (live_decidable x), (le_dec (S x * (L + size G) ^ k) n); tauto.
  - intros k x [Live Room]. split; auto. etransitivity; [|exact Room].
    apply Nat.mul_le_mono_l, Nat.pow_le_mono_r; lia.
  - intros k x [_ Room]. specialize (Power k). split; [simpl size; nia | apply original_inside].
  - intros k x y [Hx _] [Hy _] [[? <-]|[? <-]]; [|apply link_symmetric]; apply live_parent; auto; lia.
  - intros k x v [Live Room] Hv Near. destruct (live_complete x v) as (y & ? & ? & ? & Small); auto.
    exists y. repeat split; auto. etransitivity; [|exact Room].
    rewrite Nat.pow_succ_r', Nat.mul_assoc. now apply Nat.mul_le_mono_r.
  - intros k x y z _ [Hy _] [Hz _]. now apply live_unique.
Qed.

Lemma unroll_path {P} (C : configuration P) : reachable G (fun _ => initial) anything C ->
  exists n parent D, spine L n parent /\ reachable (forest n parent) (fun _ => initial) anything D /\
    forall i, i < L -> D i = C (node i).
Proof.
  intros Reach. destruct (unroll G C Reach) as [k H].
  set (n := L * (L + size G) ^ k). destruct (H _ _ _ (tree_unrolls n)) as (D & Reach' & Agree).
  exists n, parent, D. split; [split|split]; auto using parent_on_path.
  - pose proof (Nat.pow_nonzero (L + size G) k). unfold n. nia.
  - intros v Hv. now apply parent_earlier.
  - intros i Hi. rewrite Agree; [unfold original; comparisons; [easy | lia]|].
    split; [now left | now apply Nat.mul_le_mono_r].
Qed.

End Tree.

(** The goal is met by the first nodes of some tree. *)
Lemma coverable_on_spine {P} (g : goal P) : coverable graphs g ->
  exists n parent C, spine (len g) n parent /\
    reachable (forest n parent) (fun _ => initial) anything C /\ meets g C (fun i => i).
Proof.
  intros (G & _ & C & node & Reach & Path & Meets).
  destruct (unroll_path G _ node Path (len_positive _ g) C Reach) as (n & parent & D & ? & ? & Agree).
  exists n, parent, D. do 2 (split; auto). intros i Hi. rewrite Agree; auto.
Qed.

Lemma spine_covers {P} (g : goal P) n parent C : spine (len g) n parent ->
  reachable (forest n parent) (fun _ => initial) anything C -> meets g C (fun i => i) ->
  coverable trees g.
Proof.
  intros Spine Reach Meets. exists (forest n parent). split.
  - exists n, parent. split; [apply Spine | easy].
  - exists C, (fun i => i). auto using spine_path.
Qed.
