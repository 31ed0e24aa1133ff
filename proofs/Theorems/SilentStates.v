(** With two phases, the silent states are the least set that is closed under stars of every size. *)
From Phasecast Require Import Layers Planting.

(** Closure holds for every protocol, and even if the centre starts in any silent state. *)
Theorem silent_centre (P : protocol) n (C : configuration P) :
  0 < n -> reachable (star n) (fun _ => silent) (mute 1) C -> silent (C 0).
Proof.
  intros Hn Reach. apply plant in Reach as (n' & parent & E & ? & ? & ? & Same); auto.
  - exists n', parent, E. repeat split; auto; [lia | now apply Same].
  - intros v. lia.
Qed.

Theorem silent_closed (P : protocol) n : star_closed n (@silent P).
Proof.
  split; [apply initial_silent|]. intros C Hn Reach. apply (silent_centre P n); auto.
  eapply reachable_weaken; [exact Reach | | easy]. intros v q _ H. simpl in H. comparisons; auto using initial_silent.
Qed.

Lemma mute_root_listens {P} class G (C : configuration P) : phase_partition 2 class -> 0 < size G ->
  reachable G (fun _ => initial) (mute 1) C -> class (C 0) = Q0 \/ class (C 0) = Qr 1.
Proof.
  intros [_ Initial Internal _ Listen] Root (C0 & Start & Run).
  induction Run as [|C v a C' _ IH Mute [_ Step]]; [auto|].
  destruct (Step 0 Root) as [<- M|_ [| |m q R]|_ _ ->]; auto.
  - rewrite Mute in M by lia. now rewrite (Internal _ _ M).
  - destruct (Listen _ _ _ R), IH; auto; discriminate.
Qed.

Theorem silent_least (P : protocol) (A : state P -> Prop) :
  phase_bounded 2 P -> (forall n, star_closed n A) -> forall q, silent q -> A q.
Proof.
  intros [class Partition] Closed q (n & parent & C & Hn & Rooted & Reach & <-).
  pose proof (partition_staged 2 class (le_n 2) Partition) as Staged. destruct (Closed 0) as [Initial _].
  destruct (tree_layered 1 n parent) as (depth & Layered & Root); auto.
  apply (listening_in_A _ A _ parent depth Staged Layered Initial); auto using closed_anywhere.
  - apply cut_always; auto using closed_anywhere.
    now eapply reachable_weaken; [exact Reach | |].
  - now destruct (mute_root_listens class (forest n parent) C) as [-> | ->].
  - intros u Hu Near Above. pose proof (Root 0 Hn). specialize (Root u Hu). simpl in Near. lia.
Qed.
