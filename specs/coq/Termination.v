(** * Every run ends (P9, P11)

    Each attempt spends one of [attempts_left], and each move within one lowers [work_left]. *)

From CompactFlow Require Export Bounds Runs.

Section Termination.
  Variable G : graph.
  Hypothesis HG : well_formed G.
  Notation per_phase := (Z.log2_up (size (vertices G)) + 2).

  (** The most attempts that can still begin. *)
  Definition attempts_left (now : stage) : Z :=
    match now with
    | Between failed f => phases_left G f * per_phase - size failed
    | Building failed C _ | Discharging failed C _ =>
        phases_left G (start C) * per_phase - size failed - 1
    end.
  Definition is_begin event := match event with Begin => true | _ => false end.

  (** A phase that is under way has an attempt in hand. *)
  Lemma attempt_in_hand failed f : doubled G failed -> 0 < largest_excess G f ->
    0 < phases_left G f * per_phase - size failed.
  Proof.
    intros Hfew%few_failures Hexcess. pose proof (size_nonneg failed).
    assert (1 <= phases_left G f) by (pose proof (phases_left_range G f); lia). nia.
  Qed.

  (** So the attempts never run out. *)
  Lemma attempts_left_nonneg now : stage_ok G now -> 0 <= attempts_left now.
  Proof.
    destruct now as [failed f | failed C spare | failed C x]; simpl.
    2, 3: intros ([Hdoubled _] & HC & _);
      pose proof (attempt_in_hand failed _ Hdoubled (start_has_excess G C HC)); lia.
    intros (_ & _ & Hdoubled & [-> | Hexcess]); [|auto using Z.lt_le_incl, attempt_in_hand].
    apply Zle_minus_le_0, Z.mul_nonneg_nonneg.
    - pose proof (phases_left_range G f). lia.
    - pose proof (Z.log2_up_nonneg (size (vertices G))). lia.
  Qed.

  (** Beginning spends one, and no move gains any: a commit halves Δ. *)
  Lemma attempts_left_falls now event next : stage_ok G now -> move G now event next ->
    attempts_left next + one_if (is_begin event) <= attempts_left now.
  Proof.
    intros Hok Hmove. destruct Hmove; simpl; rewrite ?size_nil, ?size_cons; try lia.
    destruct Hok as ([Hfew%few_failures _] & HC & Hx). pose proof (size_nonneg failed).
    enough (phases_left G (restored C x) < phases_left G (start C)) by nia.
    apply halving_uses_a_phase; [apply HC|]. intros v Hv. now apply discharged.
  Qed.

  (** Hence the number of attempts. *)
  Lemma attempts_made events now : run (move G) (Between [] (first_flow G)) events now ->
    count is_begin events + attempts_left now <= phases_left G (first_flow G) * per_phase.
  Proof.
    unfold count. induction 1 as [|events now event next Hrun IH Hmove].
    - simpl. rewrite sum_nil. change (size []) with 0. lia.
    - apply attempts_left_falls in Hmove; [rewrite sum_cons; lia|].
      apply reachable_ok. now exists events.
  Qed.

  (** An attempt goes through two stages, and has a measure within each. *)
  Definition stages_left now :=
    3 * attempts_left now +
    match now with Building _ _ _ => 2 | Discharging _ _ _ => 1 | Between _ _ => 0 end.
  Definition work_left now :=
    match now with
    | Building _ _ spare => sum spare (arcs G)
    | Discharging _ C x => steps_left G C x
    | Between _ _ => 0
    end.

  (** Every move lowers the first, or keeps it and lowers the second. *)
  Lemma move_descends now event next : stage_ok G now -> move G now event next ->
    0 <= stages_left next < stages_left now \/
    stages_left next = stages_left now /\ 0 <= work_left next < work_left now.
  Proof.
    intros Hok Hmove. pose proof (move_keeps G now event next HG Hok Hmove) as Hnext.
    pose proof (attempts_left_falls now event next Hok Hmove) as Hfalls.
    pose proof (attempts_left_nonneg next Hnext) as Hnonneg. unfold stages_left.
    destruct Hmove; simpl one_if in Hfalls; try (left; lia); right; (split; [reflexivity|]).
    - (* Transfer *) split; [|eapply transfer_uses_spare; eauto].
      destruct Hnext as (_ & HC & Hspare). apply sum_nonneg. intros a Ha.
      generalize (Hspare a Ha), (loads_fit G _ HC a Ha). lia.
    - (* Step *) eapply steps_left_falls; [apply Hok | eassumption].
  Qed.

  (** So there is no endless sequence of moves. *)
  Lemma no_endless_run (stages : nat -> stage) :
    (forall i, exists event, move G (stages i) event (stages (S i))) ->
    forall i, ~ stage_ok G (stages i).
  Proof.
    intros Hmoves i.
    induction i as [i Houter] using (measure_induction (fun i => stages_left (stages i))).
    induction i as [i Hinner] using (measure_induction (fun i => work_left (stages i))).
    intros Hok. destruct (Hmoves i) as [event Hmove].
    pose proof (move_keeps G _ _ _ HG Hok Hmove) as Hnext.
    destruct (move_descends _ _ _ Hok Hmove) as [Hstage | [Hsame Hwork]].
    - now apply (Houter (S i)).
    - apply (Hinner (S i)); auto. now rewrite Hsame.
  Qed.
End Termination.
