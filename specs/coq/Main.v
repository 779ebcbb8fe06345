(** * The theorems

    One for each statement in parts 1 and 5 of Spec.v, where each is explained. *)

From CompactFlow Require Export Checker Progress Termination.

Theorem checker_sound_holds : checker_sound certificate_check.
Proof. exact checker_is_sound. Qed.

(** ** Every legal run ends in a maximum flow and a minimum cut *)

Theorem termination_holds G : termination G.
Proof.
  intros stages [HG Hok]%reachable_ok Hmoves. exact (no_endless_run G HG stages Hmoves O Hok).
Qed.

Theorem never_stuck_holds G : never_stuck G.
Proof.
  intros [failed f | failed C spare | failed C x] [HG Hok]%reachable_ok.
  - destruct (Z.eq_dec (largest_excess G f) 0) as [Hdone | Hexcess]; [eauto | right].
    do 2 eexists. apply (move_begin G failed f (vertices G)).
    + pose proof (largest_excess_nonneg G f). lia.
    + repeat split; auto using incl_refl; apply HG.
    + apply all_is_enough.
  - right. destruct Hok as (_ & HC & _).
    destruct (exact_labels G _ _ (G_C_fits G C HG HC) (compact_no_path G C HG HC)) as [[h Hh] _].
    eauto using move_label.
  - right. destruct Hok as (_ & _ & [Hdone | [Hstranded | (act & y & Hstep)]]%can_step).
    + destruct (reaches_or_not G (restored C x) (source G) (sink G));
        eauto 6 using move_discard, move_commit.
    + eauto using move_discard.
    + eauto using move_step.
Qed.

Theorem correctness_holds G : correctness G.
Proof.
  intros failed f (HG & Hf & Hno_path & _)%reachable_ok Hdone.
  apply no_excess_is_optimal; auto. apply largest_excess_le. lia.
Qed.

Theorem attempt_bound_holds G : attempt_bound G.
Proof.
  intros events now Hlegal U. destruct (reachable_ok G now) as [HG Hok]; [now exists events|].
  pose proof (attempts_made G HG events now (proj2 Hlegal)) as Hmade.
  pose proof (attempts_left_nonneg G now Hok).
  destruct (phases_left_range G (first_flow G)) as [_ Hphases]. fold U in Hphases.
  pose proof (Z.log2_up_nonneg (size (vertices G))). fold is_begin. nia.
Qed.

Theorem step_bounds_holds G : step_bounds G.
Proof. intros C x acts y (_ & _ & Hok)%under_way_ok. now apply attempt_bounds. Qed.

(** ** The five central invariants *)

Theorem push_capacity_holds G : push_capacity G.
Proof.
  intros C x a δ k y (_ & _ & Hok)%under_way_ok Hstep%(classify G C _ _ _ Hok).
  inversion Hstep; [now apply push_amount | discriminate].
Qed.

Theorem push_excess_bound_holds G : push_excess_bound G.
Proof. intros C x v (_ & _ & Hok)%under_way_ok. apply Hok. Qed.

Theorem push_valid_labels_holds G : push_valid_labels G.
Proof.
  intros C x a δ k y (_ & _ & Hok)%under_way_ok Hstep. eauto using labels_valid, step_keeps.
Qed.

Theorem relabel_valid_labels_holds G : relabel_valid_labels G.
Proof. intros C x act y (_ & _ & Hok)%under_way_ok Hstep. eauto using labels_valid, step_keeps. Qed.

Theorem commit_valid_labels_holds G : commit_valid_labels G.
Proof.
  intros C x f [[HG _]%under_way_ok Hmove]. inversion Hmove. auto using exact_labels, G_fits.
Qed.

Theorem push_one_low_capacity_holds G : push_one_low_capacity G.
Proof.
  intros C x acts y u l (_ & _ & Hok)%under_way_ok Hrun Hl.
  exact (total_cost G C _ _ _ x acts y (ration_paid G C u l Hl) Hok Hrun).
Qed.

Theorem create_all_pseudoarcs_loads_holds G : create_all_pseudoarcs_loads G.
Proof. intros C x a (_ & HC & _)%under_way_ok. apply HC. Qed.

Theorem create_all_pseudoarcs_paths_holds G : create_all_pseudoarcs_paths G.
Proof.
  intros C x q (_ & HC & _)%under_way_ok [[Hpositive _] Hcrosses]%(pseudoarcs_ok G C HC).
  do 2 (split; [assumption|]). exact (crossing_ends G _ _ _ _ _ _ (vertices_ok G C HC) Hcrosses).
Qed.

Theorem commit_complete_discharge_holds G : commit_complete_discharge G.
Proof.
  intros C x f v [(HG & HC & Hok)%under_way_ok Hmove]. inversion Hmove. now apply discharged.
Qed.
