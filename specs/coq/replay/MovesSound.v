(** * The replay accepts only legal moves *)

From CompactFlow Require Export replay.Moves replay.StepsSound replay.TransfersSound.
From CompactFlow Require Runs.

Section Soundness.
  Variable G : graph.
  Notation P := (prepare G).

  Record based (b : base) (f : flow) : Prop := {
    base_flows_are : agrees (base_flows b) f;
    base_held_is : agrees (base_held b) (held G f);
    largest_is : largest b = largest_excess G f;
    base_delta_is : base_delta b = delta G f }.

  (** A machine stands for a stage of Spec.v. *)
  Inductive represents : machine -> stage -> Prop :=
  | represents_between b f : based b f -> represents (Waiting b) (Between (failures b) f)
  | represents_building b now C spare :
      based b (start C) -> builds G now C spare ->
      represents (Growing b now) (Building (failures b) C spare)
  | represents_discharging b done fixed now C x :
      based b (start C) -> chosen done = V_C C -> built done = pseudoarcs C ->
      describes G fixed C -> stands_at G C now x ->
      represents (Running b done fixed now) (Discharging (failures b) C x).

  (** [is_well_formed] implies [well_formed]. *)
  Lemma is_well_formed_sound : is_well_formed P = true -> well_formed G.
  Proof.
    unfold is_well_formed, well_formed. simpl. rewrite !andb_true_iff, forallb_forall, !has_iff.
    intros [[[[[?%distinct_sound ?%distinct_sound] ?] ?] ?] each].
    do 4 (split; [assumption|]). split; [lia|]. intros p fine%each. rewrite <- !has_iff. lia.
  Qed.

  (** [base_with] works out the rest of what a preflow determines. *)
  Lemma base_with_sound failed flows holds f : agrees flows f -> agrees holds (held G f) ->
    represents (Waiting (base_with P failed flows holds)) (Between failed f).
  Proof.
    intros same same_held. apply (represents_between (base_with P failed flows holds)).
    constructor; auto; cbn -[Z.pow]; now rewrite (map_ext _ _ same_held).
  Qed.

  (** And [base_of] all of it. *)
  Lemma base_of_sound failed flows f :
    agrees flows f -> represents (Waiting (base_of P failed flows)) (Between failed f).
  Proof.
    intros same. apply base_with_sound, agrees_held; [exact same|].
    intros v _. now apply agrees_excesses.
  Qed.

  (** [first_flows] stands for [first_flow]. *)
  Lemma agrees_first_flows : agrees (first_flows P) (first_flow G).
  Proof.
    intros i. unfold first_flows. cbn [given given_arcs prepare].
    rewrite get_add_all, lookup_blank, all_arcs_eq. apply sum_same. intros a. unfold unit_flow.
    destruct (i =? _)%positive; simpl; lia.
  Qed.

  (** [has_enough] implies [holds_enough]. *)
  Lemma has_enough_sound b f V : based b f -> has_enough P b V = true -> holds_enough G f V.
  Proof.
    intros [_ same_held _ same_delta]. unfold has_enough, holds_enough, active, medium.
    cbn [given given_arcs lengths prepare].
    rewrite all_arcs_eq, same_delta, !andb_true_iff, !forallb_forall, !has_iff.
    intros [[[[[?%distinct_sound known] ?] ?] actives] ends]. repeat split; auto.
    - intros v ?%known. now apply has_iff.
    - intros v listed%actives. rewrite same_held in listed. rewrite <- has_iff. lia.
    - intros a listed%(in_map (fun a => (a, Z.log2 (four_gamma a))))%ends.
      rewrite same_held in listed. rewrite <- has_iff.
      pose proof (Z.log2_le_mono (delta G f) (four_gamma a)).
      pose proof (Z.log2_le_mono (four_gamma a) (8 * delta G f)). unfold four_gamma in *. lia.
  Qed.

  Notation followed now told m := (exists next, reports G now told next /\ represents m next).

  (** Labels that are told in full. *)
  Lemma told_exact H flows f labels : agrees flows f ->
    are_exact G (size (vertices G)) (index_of H) flows (store_all labels blank) = true ->
    exact G H f (overlay labels (fun _ => 0)).
  Proof.
    intros same. apply are_exact_sound, agrees_store_all; [exact same|exact (lookup_blank 0)].
  Qed.

  (** Between attempts: three kinds of remark, and [move_begin]. *)
  Lemma follow_waiting_sound b f told m : well_formed G -> based b f ->
    follow_waiting P b told = Accepted m -> followed (Between (failures b) f) told m.
  Proof.
    intros (_ & names & _) at_f. pose proof at_f as [same _ same_largest same_delta].
    destruct told; try discriminate; cbn [follow_waiting given given_arcs given_order prepare].
    - passed equal. intros [= <-]. eexists. split; [apply reports_opening|now constructor].
      rewrite forallb_forall in equal. intros v listed%equal other.
      rewrite (agrees_excesses _ _ _ same), get_add_all, lookup_blank in listed. lia.
    - passed equal. intros [= <-]. apply Z.eqb_eq in equal as <-. rewrite same_delta.
      eexists. split; now constructor.
    - passed some. passed enough. passed grown. intros [= <-].
      set (C := {| start := f; V_C := V; pseudoarcs := [] |}).
      exists (Building (failures b) C (residual f)). split.
      + apply (reports_begin G _ _ C), move_begin; eauto using has_enough_sound; lia.
      + constructor; [exact at_f|]. constructor; simpl; auto.
        * clear. induction (map name _) as [|j l IH]; simpl; [easy|]. intros i [<-|?%IH]; lia.
        * intros a. rewrite lookup_blank. lia.
    - passed tight. intros [= <-]. eexists. split; [apply reports_distances|now constructor].
      now apply told_exact with (base_flows b).
  Qed.

  (** While building: [move_transfer] and [move_label]. *)
  Lemma follow_growing_sound b now C spare told m : based b (start C) -> builds G now C spare ->
    reachable G (Building (failures b) C spare) ->
    follow_growing P b now told = Accepted m -> followed (Building (failures b) C spare) told m.
  Proof.
    intros at_start so_far (_ & _ & fine & _)%Runs.reachable_ok.
    pose proof at_start as [same same_held _ same_delta].
    destruct told as [| | |i [|u stops] c|labels| | | | | |]; try discriminate;
      cbn [follow_growing given given_arcs given_order prepare compact_arcs].
    - destruct (follow_transfer _ _ _ _ _ _ _) as [next|] eqn:accepted; intros [= <-].
      apply (follow_transfer_sound G (failures b) _ _ C spare) in accepted; auto.
      destruct accepted as (C' & spare' & same_start & further & legal).
      eexists. split; [exact legal|]. constructor; [now rewrite same_start|exact further].
    - destruct so_far as [V_is _ built_eq names _ _]. rewrite V_is, built_eq.
      change (G_C G _) with (G_C G C). passed tight. intros [= <-].
      apply (told_exact _ _ _ _ same) in tight. eexists. split.
      + apply reports_label; [apply move_label, tight|reflexivity].
      + constructor; auto; constructor; auto; cbn -[filter]; try apply lookup_blank.
        * intros v. rewrite same_held. unfold held. now rewrite Compact.start_excess.
        * intros v listed above. apply filter_In. split; [exact listed|]. cbn [scale]. lia.
        * apply agrees_store_all. exact (lookup_blank 0).
        * exact (lookup_blank 0).
  Qed.

  (** While discharging: [move_commit], [move_discard], and the steps. *)
  Lemma follow_running_sound b done fixed now C x told m :
    based b (start C) -> chosen done = V_C C -> built done = pseudoarcs C ->
    describes G fixed C -> stands_at G C now x -> reachable G (Discharging (failures b) C x) ->
    follow_running P b done fixed now told = Accepted m ->
    followed (Discharging (failures b) C x) told m.
  Proof.
    intros at_start V_is built_eq described here (formed & _ & fine & ok)%Runs.reachable_ok.
    pose proof (is_due_iff G fixed C now x described here) as due_iff.
    pose proof (agrees_restore C x _ (flows_are _ _ _ _ here)) as after.
    assert (quiet : forallb (fun u => negb (is_due fixed now u)) (V_C C) = true -> none_due G C x).
    { rewrite forallb_forall. intros none u [?%none ?]%due_iff. lia. }
    unfold follow_running. cbn [given given_arcs given_order prepare]. rewrite V_is, built_eq.
    destruct (follow_step G fixed now told) as [next|] eqn:stepped.
    - intros accepted. assert (m = Running b done fixed next) as ->.
      { destruct told; try discriminate; congruence. }
      apply (follow_step_sound _ _ _ _ _ described here) in stepped as (y & legal & there).
      exists (Discharging (failures b) C y). split; now constructor.
    - destruct told; try discriminate.
      + passed none. passed apart. intros [= <-]. exists (Between [] (restored C x)). split.
        * apply reports_commit, move_commit; eauto using cuts_off_sound.
        * apply base_with_sound; [exact after|]. intros v.
          rewrite Restore.restored_held by assumption. apply here.
      + passed failure. intros [= <-]. eexists. split; [|apply base_with_sound; apply at_start].
        apply reports_discard, move_discard.
        apply orb_prop in failure as [(u & listed & top)%existsb_exists|[none path]%andb_prop].
        * left. exists u. rewrite <- due_iff, <- (heights_are _ _ _ _ here).
          repeat split; auto; lia.
        * right. eauto using reached_sound.
  Qed.

  (** A report is one move, or none. *)
  Lemma reports_keep_reachable now told next :
    reports G now told next -> reachable G now -> reachable G next.
  Proof.
    assert (moved : forall now event next,
              move G now event next -> reachable G now -> reachable G next).
    { intros ? event ? legal (events & formed & so_far). exists (event :: events).
      split; [exact formed|]. econstructor; eassumption. }
    destruct 1 as [| | | | | |failed C x told y reported| |]; eauto.
    assert (y = x \/ exists act, step G C x act y) as [->|[act legal]]; eauto using move_step.
    destruct told; simpl in reported; firstorder eauto.
  Qed.

  (** Each accepted report extends the run. *)
  Lemma follow_all_sound first trace : well_formed G -> forall count m earlier now last,
    run (reports G) first earlier now -> reachable G now -> represents m now ->
    snd (follow_all P count m trace) = Accepted last ->
    exists final, run (reports G) first (rev trace ++ earlier) final /\
                  reachable G final /\ represents last final.
  Proof.
    intros formed. induction trace as [|told trace IH]; simpl;
      intros count m earlier now last so_far legal same.
    - intros [= <-]. eauto.
    - destruct (follow P m told) as [m'|] eqn:accepted; [|discriminate].
      assert (followed now told m') as (next & reported & same').
      { destruct same;
          eauto using follow_waiting_sound, follow_growing_sound, follow_running_sound. }
      rewrite <- app_assoc. apply IH with next; eauto using reports_keep_reachable.
      econstructor; eassumption.
  Qed.

  (** So any accepted beginning of a trace is that of a legal run. *)
  Theorem follow_trace_sound trace m : snd (follow_trace G trace) = Accepted m ->
    exists now, run (reports G) (Between [] (first_flow G)) (rev trace) now /\
                reachable G now /\ represents m now.
  Proof.
    unfold follow_trace. destruct (is_well_formed P) eqn:formed; [|discriminate].
    apply is_well_formed_sound in formed. rewrite <- (app_nil_r (rev trace)).
    apply follow_all_sound with (Between [] (first_flow G)); [exact formed|constructor| |].
    - exists []. split; [exact formed|constructor].
    - apply base_of_sound, agrees_first_flows.
  Qed.
End Soundness.

(** The statement of Reports.v. *)
Theorem replay_is_sound : replay_sound accepts.
Proof.
  intros G trace claimed. unfold accepts, replay. generalize (follow_trace_sound G trace).
  destruct (follow_trace G trace) as [count [m|]]; [|discriminate]. simpl snd.
  intros (now & reported & legal & same)%(fun sound => sound m eq_refl).
  destruct same as [b f [same _ same_largest _]| |]; try discriminate. simpl follow_end.
  rewrite same_largest, (agrees_excesses _ _ _ same).
  destruct (Z.eqb_spec (largest_excess G f) 0), (Z.eqb_spec (excess G f (sink G)) claimed);
    try discriminate. eauto 6.
Qed.
