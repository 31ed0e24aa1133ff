(** The paper's phase-bounded protocols, and the weaker condition that the two-phase theorems need. *)
From Phasecast Require Export Protocol.

(** The classes of the paper's partition: phase 0, broadcast phase [i], reception phase [i]. *)
Inductive phase := Q0 | Qb (i : nat) | Qr (i : nat).

Definition within (k : nat) (c : phase) := match c with Q0 => True | Qb i | Qr i => 1 <= i <= k end.

Inductive by_broadcast : phase -> phase -> Prop :=
| starts_talking : by_broadcast Q0 (Qb 1)
| keeps_talking i : by_broadcast (Qb i) (Qb i)
| turns_to_talking i : by_broadcast (Qr i) (Qb (S i)).

Inductive by_reception (k : nat) : phase -> phase -> Prop :=
| starts_listening : by_reception k Q0 (Qr 1)
| keeps_listening i : by_reception k (Qr i) (Qr i)
| turns_to_listening i : by_reception k (Qb i) (Qr (S i))
| listens_at_last : by_reception k (Qb k) (Qr k).

Record phase_partition {P} (k : nat) (class : state P -> phase) : Prop := {
  class_within q : within k (class q);
  class_initial q : initial q -> class q = Q0;
  class_tau q q' : moves q Tau q' -> class q' = class q;
  class_broadcast q m q' : moves q (Broadcast m) q' -> by_broadcast (class q) (class q');
  class_reception q m q' : In q' (receptions q m) -> by_reception k (class q) (class q');
}.

Definition phase_bounded (k : nat) (P : protocol) := exists class : state P -> phase, phase_partition k class.

(** A node listens, then talks, and is then spent: it never broadcasts again. Any stage may be empty. *)
Notation listening := 0 (only parsing).
Notation talking := 1 (only parsing).
Notation spent := 2 (only parsing).

Record staged {P} (stage : state P -> nat) : Prop := {
  stage_within q : stage q <= spent;
  stage_initial q : initial q -> stage q = listening;
  stage_tau q q' : moves q Tau q' -> stage q <= stage q';
  stage_broadcast q m q' : moves q (Broadcast m) q' -> stage q <= talking <= stage q';
  stage_reception q m q' : In q' (receptions q m) ->
    (stage q = listening /\ stage q' = listening) \/ stage q' = spent;
}.

Definition stage_of (k : nat) (c : phase) :=
  match c with Q0 => listening | Qb _ => talking | Qr i => if i <? k then listening else spent end.

(** A protocol of one or two phases is staged. *)
Lemma partition_staged {P} k (class : state P -> phase) :
  k <= 2 -> phase_partition k class -> staged (fun q => stage_of k (class q)).
Proof.
  intros Hk [Within Initial Internal Talk Listen]. split.
  - intros q. destruct (class q); simpl; try destruct (_ <? _); lia.
  - intros q H. now rewrite Initial.
  - intros q q' H. now rewrite (Internal _ _ H).
  - intros q m q' H. specialize (Within q').
    destruct (Talk _ _ _ H); simpl in *; try destruct (Nat.ltb_spec i k); lia.
  - intros q m q' H. pose proof (Within q). specialize (Within q').
    destruct (Listen _ _ _ H); simpl in *;
      match goal with |- context [?i <? k] => destruct (Nat.ltb_spec i k) end; lia.
Qed.
