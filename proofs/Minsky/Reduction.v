(** The three-phase protocol of a machine, which docs/constructions.md describes in words.
    The counterpart of src/construct/minsky/reduction.rs. *)
From Coq Require Export Bool.
From Phasecast Require Export Semantics Machine.

(** A node's distance from the head, modulo 3. Each message carries its sender's. *)
Inductive label := L0 | L1 | L2.
Definition next a := match a with L0 => L1 | L1 => L2 | L2 => L0 end.

(** An instruction on its way down the line. [DidInc] and [DidDec] have been executed. *)
Inductive request :=
| Inc (c : counter) | Dec (c : counter) | Zero (c : counter) | DidInc (c : counter) | DidDec (c : counter).

Scheme Equality for label.
Scheme Equality for counter.
Scheme Equality for instruction.
Scheme Equality for request.

Definition request_of i := match i with inc c => Inc c | dec c => Dec c | zero c => Zero c end.
Definition instruction_of r :=
  match r with Inc c | DidInc c => inc c | Dec c | DidDec c => dec c | Zero c => zero c end.

(** Nothing is left to execute, so the tail accepts it. *)
Definition settled r := match r with Inc _ | Dec _ => false | _ => true end.

(** A cell holds one unit of a counter, or nothing. *)
Definition content := option counter.

(** A test of the counter that a cell holds does not get past it. *)
Definition passes (c : content) r := match c, r with Some X, Zero X | Some Y, Zero Y => false | _, _ => true end.

(** [handles c r s c']: a cell that holds [c] may take the request [r], hand on [s], and hold [c']. *)
Inductive handles : content -> request -> request -> content -> Prop :=
| relays c r : passes c r = true -> handles c r r c
| increments k : handles None (Inc k) (DidInc k) (Some k)
| decrements k : handles (Some k) (Dec k) (DidDec k) None.

Inductive word := Hello (a : label) | Req (r : request) (a : label) | Ack (r : request) (a : label) | Done (a : label).

Inductive role :=
| Init | Dead1 | Dead2
(* The head: at a location, halfway through a rule, and after it has said [Done]. *)
| At (l : nat) | Rule (l : nat) (i : instruction) (l' : nat) | Halted
(* A cell: between rounds; having requested [r], to acknowledge [s]; having heard [Done]; having said it. *)
| Idle (a : label) (c : content) | Busy (a : label) (r s : request) (c' : content)
| Closing (a : label) | Closed (a : label)
(* The tail: between rounds, within one, and in the target. *)
| Tail | Check (r : request) | Qf.

(** Cells say only the requests of instructions that the machine has. *)
Definition uses (M : machine) r := existsb (fun '(_, i, _) => instruction_beq i (instruction_of r)) (rules M).

(** The broadcasts. *)
Inductive says (M : machine) : role -> word -> role -> Prop :=
| head_hello : says M Init (Hello L0) (At (start M))
| head_requests l i l' : In (l, i, l') (rules M) -> says M (At l) (Req (request_of i) L0) (Rule l i l')
| head_acknowledges l i l' : says M (Rule l i l') (Ack (request_of i) L0) (At l')
| head_done l : In l (targets M) -> says M (At l) (Done L0) Halted
| cell_hello a : says M Init (Hello a) (Idle a None)
| cell_requests a c r s c' : uses M r = true -> handles c r s c' -> says M (Idle a c) (Req r a) (Busy a r s c')
| cell_acknowledges a r s c' : says M (Busy a r s c') (Ack s a) (Idle a c')
| cell_done a : says M (Closing a) (Done a) (Closed a).

Definition dies_unless (expected : bool) := if expected then [] else [Dead2].

(** The receptions: at most one for each state and message. *)
Definition hears q m : list role :=
  match q, m with
  | Init, Hello L1 => [Tail]
  | Init, Hello _ => []
  | Init, _ => [Dead1]

  | At _, (Hello b | Ack _ b) => dies_unless (label_beq b L1)
  | Rule _ _ _, Hello b => dies_unless (label_beq b L1)
  | Rule _ i _, Req z b => dies_unless (label_beq b L1 && request_beq z (request_of i))
  | (At _ | Rule _ _ _), _ => [Dead2]

  | (Idle a _ | Busy a _ _ _ | Closing a), Hello b => dies_unless (negb (label_beq a b))
  | Idle a c, Req z b => dies_unless (label_beq a (next b) && passes c z)
  | Idle a _, Ack _ b => dies_unless (label_beq b (next a))
  | Idle a None, Done b => [if label_beq a (next b) then Closing a else Dead2]
  | Busy a _ s _, Req z b => dies_unless (label_beq b (next a) && request_beq z s)
  | Busy a r _ _, Ack z b => dies_unless (label_beq a (next b) && request_beq z r)
  | (Idle _ _ | Busy _ _ _ _ | Closing _), _ => [Dead2]

  | Tail, Req z b => [if label_beq b L1 && settled z then Check z else Dead1]
  | Tail, Done b => [if label_beq b L1 then Qf else Dead1]
  | Check r, Ack z b => [if label_beq b L1 && request_beq z r && settled r then Tail else Dead1]
  | (Tail | Check _), _ => [Dead1]

  | (Dead1 | Dead2 | Halted | Closed _ | Qf), _ => []
  end.

Definition protocol_of (M : machine) : protocol := {|
  state := role;
  message := word;
  initial q := q = Init;
  some_initial := ex_intro _ Init eq_refl;
  moves q a q' := match a with Tau => False | Broadcast m => says M q m q' end;
  receptions := hears;
|}.

Definition qf (M : machine) : goal (protocol_of M) := one_node (P := protocol_of M) (eq Qf).

(** The state of a node in [q] after a neighbour has said [m]. *)
Definition after q m := match hears q m with [] => q | q' :: _ => q' end.

(** Splits on every test that [hears] makes. *)
Ltac reception_cases :=
  repeat (cbn [hears dies_unless andb negb] in *; match goal with
    | |- context [label_beq ?a ?b] => destruct (label_beq a b) eqn:?
    | |- context [request_beq ?a ?b] => destruct (request_beq a b) eqn:?
    | |- context [settled ?r] => destruct (settled r) eqn:?
    | |- context [passes ?c ?r] => destruct (passes c r) eqn:?
    | |- context [match ?v with _ => _ end] => is_var v; destruct v
    end);
  repeat match goal with
    | H : label_beq _ _ = true |- _ => apply internal_label_dec_bl in H
    | H : request_beq _ _ = true |- _ => apply internal_request_dec_bl in H
    end.

Lemma reacts_after M q m q' : reacts (P := protocol_of M) q (Broadcast m) q' <-> q' = after q m.
Proof.
  assert (Single : hears q m = [] \/ hears q m = [after q m])
    by (unfold after; destruct q, m; reception_cases; auto).
  split.
  - inversion 1 as [|? Deaf|? ? Heard]; subst; simpl in *; [unfold after; now rewrite Deaf|].
    destruct Single as [E|E]; rewrite E in Heard; now destruct Heard.
  - intros ->. destruct Single as [E|E].
    + unfold after. rewrite E. now apply (ignores (P := protocol_of M)).
    + apply (receives (P := protocol_of M)). simpl. rewrite E. now left.
Qed.
