(** The protocol of a machine as a finite list of transitions. The lemmas say that the list is exact.
    tests/proofs/ compares it with what the command prints. *)
From Phasecast Require Export Reduction.

Definition labels := [L0; L1; L2].
Definition requests := flat_map (fun c => [Inc c; Dec c; Zero c; DidInc c; DidDec c]) [X; Y].
Definition words := flat_map (fun a => Hello a :: Done a :: flat_map (fun r => [Req r a; Ack r a]) requests) labels.

(** Membership in a closed list is shown by computing it. *)
Lemma by_search {T} (same : forall x y : T, {x = y} + {x <> y}) x l :
  (if in_dec same x l then true else false) = true -> In x l.
Proof. now destruct (in_dec same x l). Qed.

Definition same_word (m n : word) : {m = n} + {m <> n}.
Proof. repeat decide equality. Defined.

Definition same_role (p q : role) : {p = q} + {p <> q}.
Proof. repeat decide equality. Defined.

Lemma all_words m : In m words.
Proof. apply (by_search same_word). now destruct m as [[]|[[]|[]|[]|[]|[]] []|[[]|[]|[]|[]|[]] []|[]]. Qed.

(** What a cell that holds [c] may take, hand on, and then hold. *)
Definition jobs (c : content) := map (fun r => (r, r, c)) (filter (passes c) requests) ++
  match c with None => map (fun k => (Inc k, DidInc k, Some k)) [X; Y] | Some k => [(Dec k, DidDec k, None)] end.

Lemma jobs_handles c r s c' : In (r, s, c') (jobs c) <-> handles c r s c'.
Proof.
  split.
  - destruct c as [[]|]; simpl; intros H; repeat destruct H as [[= <- <- <-]|H]; now try constructor.
  - destruct 1 as [[[]|] [[]|[]|[]|[]|[]] Passes|[]|[]]; try discriminate; simpl; auto 20.
Qed.

Definition fixed_states := [Init; Dead1; Dead2; Halted; Tail; Qf] ++ map Check (filter settled requests) ++
  flat_map (fun a => Closing a :: Closed a ::
    flat_map (fun c => Idle a c :: map (fun '(r, s, c') => Busy a r s c') (jobs c)) [None; Some X; Some Y]) labels.

Section Listing.
Variable M : machine.

Definition broadcasts q :=
  match q with
  | Init => (Hello L0, At (start M)) :: map (fun a => (Hello a, Idle a None)) labels
  | At l => map (fun '(_, i, l') => (Req (request_of i) L0, Rule l i l')) (filter (fun '(k, _, _) => k =? l) (rules M))
            ++ if in_dec Nat.eq_dec l (targets M) then [(Done L0, Halted)] else []
  | Rule _ i l' => [(Ack (request_of i) L0, At l')]
  | Idle a c => map (fun '(r, s, c') => (Req r a, Busy a r s c')) (filter (fun '(r, _, _) => uses M r) (jobs c))
  | Busy a _ s c => [(Ack s a, Idle a c)]
  | Closing a => [(Done a, Closed a)]
  | _ => []
  end.

Lemma broadcasts_says q m q' : In (m, q') (broadcasts q) <-> says M q m q'.
Proof.
  split.
  - destruct q; cbn -[jobs]; intros H; repeat destruct H as [[= <- <-]|H]; try now try constructor.
    + apply in_app_or in H as [H|H].
      * apply in_map_iff in H as ([[k i] l'] & [= <- <-] & H).
        apply filter_In in H as [? ->%Nat.eqb_eq]. now constructor.
      * destruct (in_dec _ _ _); [|easy]. destruct H as [[= <- <-]|[]]. now constructor.
    + apply in_map_iff in H as ([[r s] c'] & [= <- <-] & H).
      apply filter_In in H as [?%jobs_handles ?]. now constructor.
  - destruct 1; cbn -[jobs]; auto.
    + apply in_or_app. left. apply in_map_iff. exists (l, i, l'). now rewrite filter_In, Nat.eqb_refl.
    + apply in_or_app. right. destruct (in_dec _ _ _); [now left | easy].
    + destruct a; auto.
    + apply in_map_iff. exists (r, s, c'). now rewrite filter_In, jobs_handles.
Qed.

Definition states := fixed_states ++ At (start M) :: flat_map (fun '(l, i, l') => [Rule l i l'; At l']) (rules M).

Ltac fixed := apply in_or_app; left; apply (by_search same_role); vm_compute; reflexivity.

Lemma rule_states l i l' : In (l, i, l') (rules M) -> In (Rule l i l') states /\ In (At l') states.
Proof. split; apply in_or_app; right; right; apply in_flat_map; exists (l, i, l'); simpl; auto. Qed.

Lemma listed_rule l i l' : In (Rule l i l') states -> In (l, i, l') (rules M).
Proof.
  intros [H|[H|H]]%in_app_or; [|easy|].
  - assert (NoRule : forallb (fun q => match q with Rule _ _ _ => false | _ => true end) fixed_states = true)
      by reflexivity.
    now apply (proj1 (forallb_forall _ _) NoRule) in H.
  - apply in_flat_map in H as ([[? ?] ?] & ? & [[= <- <- <-]|[|[]]]); easy.
Qed.

Lemma says_listed q m q' : In q states -> says M q m q' -> In q' states.
Proof.
  intros Listed Says. destruct Says as [|l i l'|l i l'| |[]|a c r s c' _ Handles|[] r s [[]|]|[]];
    try solve [fixed].
  - apply in_or_app. right. now left.
  - now apply rule_states.
  - now apply listed_rule, rule_states in Listed.
  - apply in_or_app. left. do 2 (apply in_or_app; right). apply in_flat_map. exists a.
    split; [destruct a; simpl; auto|]. do 2 right. apply in_flat_map. exists c.
    split; [destruct c as [[]|]; simpl; auto|]. right.
    apply in_map_iff. exists (r, s, c'). now rewrite jobs_handles.
Qed.

Lemma hears_listed q m q' : In q' (hears q m) -> In q' states.
Proof.
  intros Hears.
  assert (In q' [Dead1; Dead2; Tail; Qf] \/ (exists a, q' = Closing a) \/ exists r, settled r = true /\ q' = Check r)
    as [H|[[[] ->]|[[[]|[]|[]|[]|[]] [? ->]]]]; try discriminate; try solve [fixed].
  - revert Hears. destruct q, m; reception_cases; intros []; subst; simpl; easy || eauto 6.
  - repeat destruct H as [<-|H]; try easy; fixed.
Qed.

End Listing.

(** Prints a line [state | !! or ? | message | state] for each transition. *)
Ltac print_each q mark transitions :=
  match transitions with
  | (?m, ?q') :: ?others => mark q m q'; print_each q mark others
  | [] => idtac
  end.

Ltac print_protocol M :=
  let rec print_from listed :=
    lazymatch listed with
    | ?q :: ?others =>
      let said := eval vm_compute in (broadcasts M q) in
      let heard := eval vm_compute in (flat_map (fun m => map (pair m) (hears q m)) words) in
      print_each q ltac:(fun q m q' => idtac q "| !! |" m "|" q') said;
      print_each q ltac:(fun q m q' => idtac q "| ? |" m "|" q') heard;
      print_from others
    | [] => idtac
    end in
  let listed := eval vm_compute in (states M) in print_from listed.
