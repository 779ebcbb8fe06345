(** * What holds at every stage of every legal run *)

From CompactFlow Require Export Doubling Restore.

Section Runs.
  Variable G : graph.

  Definition failures_ok failed C := doubled G failed /\ least_size G failed <= size (V_C C).

  Definition stage_ok (now : stage) : Prop :=
    match now with
    | Between failed f =>
        preflow_ok G f /\ ~ reaches G f (source G) (sink G) /\
        doubled G failed /\ (failed = [] \/ 0 < largest_excess G f)
    | Building failed C spare => failures_ok failed C /\ compact_ok G C /\ spare_ok G C spare
    | Discharging failed C x => failures_ok failed C /\ compact_ok G C /\ attempt_ok G C x
    end.

  (** Each move keeps it, by the lemma of its own file. *)
  Lemma move_keeps now event next :
    well_formed G -> stage_ok now -> move G now event next -> stage_ok next.
  Proof.
    intros HG Hok Hmove. destruct Hmove; simpl in *.
    - (* Begin *) destruct Hok as (Hf & Hno_path & Hdoubled & _). now split; [|apply begin_ok].
    - (* Transfer *) destruct Hok as (Hfailures & HC & Hspare). now split; [|apply transfer_keeps].
    - (* Label *) destruct Hok as (Hfailures & HC & _). auto using label_ok.
    - (* Step *) destruct Hok as (Hfailures & HC & Hx). eauto using step_keeps.
    - (* Commit *) destruct Hok as (_ & HC & Hx). auto using restored_ok.
    - (* Discard *) destruct Hok as ([Hdoubled Hgrew] & HC & Hx).
      split; [apply HC|]. split; [apply HC|]. split; [|right; apply HC].
      apply (doubled_again G failed); [assumption|]. split; [assumption|].
      apply (failure_has_interior G C x); tauto.
  Qed.

  (** So it holds wherever a run can get to. *)
  Lemma reachable_ok now : reachable G now -> well_formed G /\ stage_ok now.
  Proof.
    intros (events & HG & Hrun). split; [assumption|]. induction Hrun; [|eauto using move_keeps].
    simpl. auto using first_flow_ok, first_flow_no_path.
  Qed.

  (** In particular, during an attempt. *)
  Lemma under_way_ok C x : under_way G C x -> well_formed G /\ compact_ok G C /\ attempt_ok G C x.
  Proof. intros [failed Hok%reachable_ok]. simpl in Hok. tauto. Qed.
End Runs.
