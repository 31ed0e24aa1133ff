(** Trees are layered, and so are lines. *)
From Phasecast Require Export Cutting.

Lemma depth_exists L n parent : 0 < L -> rooted n parent -> exists depth, forall v, v < n ->
  (v < L -> depth v = 0) /\ (L <= v -> depth v = S (depth (parent v))).
Proof.
  intros Positive. induction n as [|n IH]; intros Rooted; [exists (fun _ => 0); lia|].
  destruct IH as [depth H]; [intros v Hv; apply Rooted; lia|].
  exists (fun v => if v =? n then if v <? L then 0 else S (depth (parent v)) else depth v).
  intros v Hv. specialize (H v). specialize (Rooted v). comparisons; lia.
Qed.

(** The depth of a node is its distance from the first [L] nodes. *)
Lemma tree_layered L n parent : 0 < L -> rooted n parent ->
  exists depth, layered (forest n parent) parent depth /\ forall v, v < n -> (depth v = 0 <-> v < L).
Proof.
  intros Positive Rooted. destruct (depth_exists L n parent Positive Rooted) as [depth H].
  exists depth. split; [split|]; simpl.
  - intros v. specialize (H v). specialize (Rooted v). lia.
  - intros u v Hu Hv. pose proof (H u Hu). specialize (H v Hv). intros [[? <-]|[? <-]]; lia.
  - intros v Hv. specialize (H v Hv). lia.
Qed.

Lemma parent_depth L n parent depth : spine L n parent -> layered (forest n parent) parent depth ->
  (forall v, v < n -> (depth v = 0 <-> v < L)) ->
  forall v, v < n -> parent v < n /\ depth (parent v) = pred (depth v) /\ (parent v < L <-> depth v < 2).
Proof.
  intros [_ _ Straight] Layered Top v Hv. pose proof (layer_parent _ _ _ Layered v Hv) as H. simpl in H.
  pose proof (Top v Hv). specialize (Top (parent v)). specialize (Straight v). lia.
Qed.

(** If the nodes below the depth [height] never move, they may as well be children of node 0. *)
Definition flattened (parent depth : nat -> nat) height v := if height <? depth v then 0 else parent v.

Lemma flatten L n parent depth height : spine L n parent -> (forall v, v < n -> (depth v = 0 <-> v < L)) ->
  spine L n (flattened parent depth height) /\
  embedding (forest n (flattened parent depth height)) (forest n parent)
    (fun v => v < n /\ depth v <= height) (fun v => v).
Proof.
  intros [Fits Rooted Straight] Top. unfold flattened. split; split; simpl; try lia.
  - intros v. specialize (Rooted v). comparisons; lia.
  - intros v Hv. specialize (Top v). comparisons; [lia | auto].
  - intros x y ? ?. comparisons; lia.
Qed.

Lemma closed_anywhere {P} (A : state P -> Prop) G depth v :
  (forall n, star_closed n A) -> closed_at A G depth v.
Proof.
  intros Closed. exists (S (size G)), pred. split; [lia|]. split; [easy|]. split; [lia|].
  intros u [Hu _]. exists (S u). lia.
Qed.

(** On a line, the distance from the nodes [first] to [last], and the neighbour towards them. *)
Definition distance first last v := (first - v) + (v - last).
Definition inwards first v := if v <? first then S v else pred v.

Lemma line_layered n first last : first <= last < n ->
  layered (line n) (inwards first) (distance first last).
Proof. intros H. unfold inwards, distance. split; simpl; intros; comparisons; lia. Qed.

Lemma closed_on_line {P} (H : state P -> Prop) n first last v : first <= last ->
  star_closed 2 H -> 0 < distance first last v -> closed_at H (line n) (distance first last) v.
Proof.
  intros Ordered Closed Outside. exists 2, (fun _ => if v <? first then pred v else S v).
  split; [lia|]. split; [easy|]. split; [lia|].
  intros u (_ & Near & Deeper). exists 1. unfold distance in *. simpl in Near. comparisons; lia.
Qed.
