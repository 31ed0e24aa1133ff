(** An unfolding that loses no transition covers what its protocol covers.

    So the two-phase theorems apply to a protocol whose 2-unfolding loses nothing, even if it has no
    partition of its own. [copy u q] says that [u] is a copy of [q], and one that the unfolding reaches. *)
From Phasecast Require Import Runs.

Record lossless {P U : protocol} (copy : state U -> state P -> Prop)
    (rename : action (message P) -> action (message U)) : Prop := {
  copy_initial q : initial q -> exists u, initial u /\ copy u q;
  copy_moves u q a q' : copy u q -> moves q a q' -> exists u', moves u (rename a) u' /\ copy u' q';
  copy_reacts u q a q' : copy u q -> reacts q a q' -> exists u', reacts u (rename a) u' /\ copy u' q';
}.

Definition copies {P U} (copy : state U -> state P -> Prop) (g : goal P) : goal U :=
  {| len := len g; len_positive := len_positive _ g; wants i u := exists q, copy u q /\ wants g i q |}.

Theorem unfolding_covers (P U : protocol) (copy : state U -> state P -> Prop) rename G (g : goal P) :
  lossless copy rename -> covers G g -> covers G (copies copy g).
Proof.
  intros [Initial Moves Reacts] (C & node & (C0 & Start & Run) & Path & Meets).
  destruct (choose (size G) (fun v u => initial u /\ copy u (C0 v))) as [D0 HD0]; auto.
  assert (exists D, run G anything D0 D /\ forall v, v < size G -> copy (D v) (C v)) as (D & ? & Copy).
  { clear Meets. induction Run as [|C v a C' _ (D & Run & Copy) _ [Hv Step]].
    - exists D0. split; [constructor | apply HD0].
    - apply (advance G anything D0 D v (rename a) (fun v u => copy u (C' v))); try easy.
      intros x Hx. specialize (Copy x Hx). destruct (Step x Hx) as [? M|? R|? ? ->].
      + destruct (Moves _ _ _ _ Copy M) as (u & ? & ?). eauto using itself.
      + destruct (Reacts _ _ _ _ Copy R) as (u & ? & ?). eauto using neighbour.
      + eauto using stranger. }
  exists D, node. split; [exists D0; split; [apply HD0 | easy]|]. split; [easy|].
  intros i Hi. exists (C (node i)). split; [apply Copy, Path | apply Meets]; easy.
Qed.
