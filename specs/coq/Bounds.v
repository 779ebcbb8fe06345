(** * How many steps an attempt takes (P8)

    Each kind of step has a potential that lies in a fixed range, and that such a step raises. *)

From CompactFlow Require Export Attempt.

Section Bounds.
  Variables (G : graph) (C : compact).
  Notation n := (size (vertices G)).
  Notation GC := (G_C G C).
  Notation N := (size (V_C C)).
  Notation M := (size (inner_pairs GC)).
  Notation Δ := (delta G (start C)).
  Notation e x := (held GC (preflow x)).
  Notation r x := (residual (preflow x)).
  Notation ok := (attempt_ok G C).

  (** Every step adds at least its [cost] to the potential, which stays from 0 to [most]. *)
  Record pays_for (cost : action -> Z) (potential : state -> Z) (most : Z) : Prop := {
    potential_range : forall x, ok x -> 0 <= potential x <= most;
    potential_gain : forall x act y,
      ok x -> step_class G C x act y -> potential x + cost act <= potential y }.

  (** Then [most] bounds the total cost. *)
  Lemma total_cost cost potential most x acts y :
    pays_for cost potential most -> ok x -> run (step G C) x acts y -> sum cost acts <= most.
  Proof.
    intros [Hrange Hgain] Hok Hrun. enough (potential x + sum cost acts <= potential y).
    { generalize (Hrange x Hok), (Hrange y (steps_keep G C x acts y Hok Hrun)). lia. }
    induction Hrun as [|acts y act z Hrun IH Hstep]; rewrite ?sum_nil, ?sum_cons; [lia|].
    pose proof (steps_keep G C x acts y Hok Hrun) as Hy.
    specialize (Hgain y act z Hy (classify G C y act z Hy Hstep)). lia.
  Qed.

  (** No d falls in a rise. *)
  Lemma rise_d x h l v : rise G C x h l -> In v (V_C C) -> d x v <= d (with_labels x h l) v.
  Proof. intros [_ Hl Hh _] Hv%Hh. specialize (Hl v). unfold d. simpl. lia. Qed.

  (** ** Changes of label: the sum of d *)

  Definition label_potential x := sum (d x) (V_C C).

  (** A rise adds at least 1, and a push leaves it alone. *)
  Lemma labels_paid : pays_for (fun act => one_if (changes_labels act)) label_potential (6 * n * N).
  Proof.
    split.
    - intros x Hok. apply sum_between. intros v Hv%(d_range G C x v Hok). lia.
    - intros x act y Hok [a Hpush | act' h l Hrise ->].
      + change (label_potential x + 0 <= label_potential x). lia.
      + destruct (rise_strict G C x h l Hrise) as (u & Hu & Hrose).
        apply (sum_gain u); auto using rise_d. unfold d at 2. simpl. lia.
  Qed.

  (** ** Saturating pushes: the least d(u) at which each arc (u,v) can next be saturated

      A full arc must first be opened from v, so its tail has to rise by 2. *)

  Definition next_saturation x a :=
    Z.max (d x (head a) + 1) (d x (tail a) + 2 * one_if (r x a <=? 0)).
  Definition saturating_potential x := sum (next_saturation x) (arcs GC).

  (** A saturating push adds 2, and opening the reverse arc takes nothing away. *)
  Lemma saturating_paid :
    pays_for (fun act => 2 * one_if (is_saturating act)) saturating_potential (12 * n * M).
  Proof.
    split.
    - intros x Hok. replace (12 * n * M) with (6 * n * size (arcs GC)).
      + apply sum_between. intros a Ha. unfold next_saturation.
        generalize (d_range G C x _ Hok (tail_in GC a Ha)), (d_range G C x _ Hok (head_in GC a Ha)).
        lia.
      + rewrite <- (sum_const (6 * n)), sum_arcs, sum_const. ring.
    - intros x act y Hok [a Hpush | act' h l Hrise Hact].
      + destruct (push_amount G C x a Hpush) as (Hfits & _ & _ & Hkind).
        pose proof Hpush as [Ha Hdown _ _ _ _ _].
        apply (sum_gain a); [assumption | | intros b Hb]; unfold next_saturation;
          change (d (pushed G C x a)) with (d x).
        * unfold pushed, preflow at 2. rewrite residual_add, unit_flow_self.
          simpl. destruct (kind G C x a); lia.
        * destruct (push_residual G C x a b Hok Hpush Hb) as [[_ ->] | [[-> ->] | [_ ->]]];
            rewrite ?tail_reverse, ?head_reverse; lia.
      + replace (is_saturating act') with false by now destruct act'. rewrite Z.add_0_r.
        apply sum_le. intros a Ha. unfold next_saturation. simpl preflow.
        generalize (rise_d x h l _ Hrise (tail_in GC a Ha)),
          (rise_d x h l _ Hrise (head_in GC a Ha)).
        lia.
  Qed.

  (** ** High-capacity pushes: the room left at each vertex, weighted by its d

      A push of δ moves that much room uphill. *)

  Definition high_potential x := sum (fun v => d x v * (Δ - e x v)) (V_C C).

  (** So it adds at least δ. *)
  Lemma push_raises_high x a : ok x -> legal_push G C x a ->
    high_potential x + amount G C x a <= high_potential (pushed G C x a).
  Proof.
    intros Hok Hpush. destruct (push_amount G C x a Hpush) as (Hfits & _).
    pose proof Hpush as [Ha Hdown _ _ _ _ _]. set (δ := amount G C x a) in *.
    transitivity (high_potential x + δ * (d x (tail a) - d x (head a))); [nia|].
    rewrite <- (sum_moved (d x) δ (head a) (tail a) (V_C C));
      [|apply (compact_fits G C x Hok) | apply (head_in GC a Ha) | apply (tail_in GC a Ha)].
    unfold high_potential. rewrite <- sum_add. apply sum_le. intros v Hv.
    change (d (pushed G C x a)) with (d x). rewrite <- Z.mul_add_distr_l.
    apply Z.mul_le_mono_nonneg_l; [now apply (d_range G C)|].
    assert (tail a <> head a) by (intros Hloop; rewrite Hloop in Hdown; lia).
    pose proof (push_held G C x a v Hok Hpush) as Hheld. fold δ in Hheld. cbv zeta in Hheld.
    destruct (Pos.eqb_spec v (tail a)), (Pos.eqb_spec v (head a)); simpl one_if; lia.
  Qed.

  (** A high-capacity push has δ >= Δ/2. *)
  Lemma high_paid :
    pays_for (fun act => Δ * one_if (is_high act)) (fun x => 2 * high_potential x) (12 * n * N * Δ).
  Proof.
    split.
    - intros x Hok. enough (0 <= high_potential x <= 6 * n * Δ * N) by lia.
      apply sum_between. intros v Hv.
      generalize (d_range G C x v Hok Hv), (excess_range G C x Hok v Hv). nia.
    - intros x act y Hok [a Hpush | act' h l Hrise Hact].
      + pose proof (push_raises_high x a Hok Hpush).
        destruct (push_amount G C x a Hpush) as (Hfits & _ & _ & Hkind).
        destruct (kind G C x a); simpl; lia.
      + replace (is_high act') with false by now destruct act'.
        enough (high_potential x <= high_potential (with_labels x h l)) by lia.
        apply sum_le. intros v Hv. simpl preflow.
        generalize (rise_d x h l v Hrise Hv), (excess_range G C x Hok v Hv). nia.
  Qed.

  (** ** Low-capacity pushes: the sum of d over the empty vertices

      Such a push empties a vertex into a lower one. Only a saturating push can lower the sum. *)

  Definition low_potential x := sum (fun v => d x v * one_if (e x v =? 0)) (V_C C).

  (** A push may empty its tail, and may put excess on an empty head. *)
  Lemma push_changes_low x a : ok x -> legal_push G C x a ->
    low_potential x + d x (tail a) * one_if (amount G C x a =? e x (tail a))
                    - d x (head a) * one_if (e x (head a) =? 0)
    <= low_potential (pushed G C x a).
  Proof.
    intros Hok Hpush. destruct (push_amount G C x a Hpush) as (Hfits & _).
    pose proof Hpush as [Ha Hdown _ Hsender _ _ _].
    assert (Hdiffer : tail a <> head a) by (intros Hloop; rewrite Hloop in Hdown; lia).
    set (change v := d x v * if (v =? tail a)%positive then one_if (amount G C x a =? e x v)
                             else one_if (e x v =? 0)).
    transitivity (low_potential x + 1 * (change (tail a) - change (head a))).
    { unfold change. rewrite Pos.eqb_refl. destruct (Pos.eqb_spec (head a) (tail a)); lia. }
    rewrite <- (sum_moved change 1 (head a) (tail a) (V_C C));
      [|apply (compact_fits G C x Hok) | apply (head_in GC a Ha) | apply (tail_in GC a Ha)].
    unfold low_potential. rewrite <- sum_add. apply sum_le. intros v Hv. unfold change.
    change (d (pushed G C x a)) with (d x). rewrite <- Z.mul_assoc, <- Z.mul_add_distr_l.
    apply Z.mul_le_mono_nonneg_l; [now apply (d_range G C)|].
    destruct (push_held G C x a v Hok Hpush) as [[-> ->] | [[-> _] | (? & ? & ->)]];
      destruct (_ =? tail a)%positive eqn:?, (_ =? head a)%positive eqn:?; simpl one_if; lia.
  Qed.

  (** A high-capacity push empties its tail too, or else fills a head that was not empty. *)
  Lemma low_paid : pays_for (fun act => one_if (is_low act) - 6 * n * one_if (is_saturating act))
                            low_potential (6 * n * N).
  Proof.
    split.
    - intros x Hok. apply sum_between. intros v Hv%(d_range G C x v Hok).
      destruct (e x v =? 0); lia.
    - intros x act y Hok [a Hpush | act' h l Hrise Hact].
      + pose proof (push_changes_low x a Hok Hpush) as Hchange.
        destruct (push_amount G C x a Hpush) as (_ & Hsent & _ & Hkind).
        destruct Hpush as [Ha Hdown _ _ _ _ _].
        pose proof (d_range G C x _ Hok (head_in GC a Ha)).
        pose proof (excess_range G C x Hok _ (tail_in GC a Ha)).
        destruct (amount G C x a =? e x (tail a)) eqn:Hemptied, (e x (head a) =? 0) eqn:Hwas_empty,
          (kind G C x a); simpl in *; lia.
      + enough (low_potential x <= low_potential (with_labels x h l))
          by (destruct act'; simpl in *; lia).
        apply sum_le. intros v Hv%(rise_d x h l v Hrise). simpl preflow.
        destruct (e x v =? 0); lia.
  Qed.

  (** P8. *)
  Lemma attempt_bounds x acts y : ok x -> run (step G C) x acts y ->
    count changes_labels acts <= 6 * n * N /\ count is_saturating acts <= 6 * n * M /\
    count is_high acts <= 12 * n * N /\ count is_low acts <= 6 * n * (N + count is_saturating acts).
  Proof.
    intros Hok Hrun.
    pose proof (total_cost _ _ _ x acts y labels_paid Hok Hrun) as Hlabels.
    pose proof (total_cost _ _ _ x acts y saturating_paid Hok Hrun) as Hsaturating.
    pose proof (total_cost _ _ _ x acts y high_paid Hok Hrun) as Hhigh.
    pose proof (total_cost _ _ _ x acts y low_paid Hok Hrun) as Hlow.
    rewrite sum_sub in Hlow. rewrite sum_scale in Hsaturating, Hhigh, Hlow.
    pose proof (delta_positive G (start C)). unfold count. repeat split; [lia | lia | nia | lia].
  Qed.

  (** ** The ration: whether u has spent its push at d_l = [l] *)

  (** It turns from 0 to 1 at such a push, and never turns back. *)
  Lemma ration_paid u l : l < 4 * n - 1 ->
    pays_for (fun act => one_if (is_low_at u l act)) (fun x => one_if (l <=? spent x u)) 1.
  Proof.
    intros Hl. split; [lia|]. intros x act y Hok [a Hpush | act' h l' _ Hact].
    - pose proof (spent_in_past G C x Hok u). pose proof (within_ration G C x a Hpush) as Hration.
      destruct (push_amount G C x a Hpush) as (_ & _ & _ & Hkind). unfold rationed in Hration.
      simpl. destruct (kind G C x a) as [| |k]; [lia | lia |]. destruct Hkind as [_ ->].
      assert (d_l x (tail a) < 4 * n - 1 -> d_l x (tail a) <> spent x (tail a))
        by (intros ? ?; apply Hration; split; congruence).
      destruct (update_cases (spent x) (tail a) (d_l x (tail a)) u) as [[-> ?] | ?]; lia.
    - destruct act'; simpl in *; lia.
  Qed.

  (** ** All steps together *)

  (** Saturating pushes count 3n + 1 times, to make up for what they take from the last term. *)
  Definition steps_left x :=
    (6 * n * N - label_potential x) + (3 * n + 1) * (12 * n * M - saturating_potential x) +
    (12 * n * N * Δ - 2 * high_potential x) + (6 * n * N - low_potential x).

  (** It is a measure: it falls with every step, and never below 0. *)
  Lemma steps_left_falls x act y : ok x -> step G C x act y -> 0 <= steps_left y < steps_left x.
  Proof.
    intros Hok Hstep. pose proof (step_keeps G C x act y Hok Hstep) as Hy.
    apply classify in Hstep; [|assumption].
    pose proof (size_nonneg (vertices G)). pose proof (delta_positive G (start C)).
    unfold steps_left. split.
    - generalize (potential_range _ _ _ labels_paid y Hy), (potential_range _ _ _ high_paid y Hy),
        (potential_range _ _ _ saturating_paid y Hy), (potential_range _ _ _ low_paid y Hy). nia.
    - pose proof (potential_gain _ _ _ saturating_paid x act y Hok Hstep) as Hsaturating.
      apply (Z.mul_le_mono_nonneg_l _ _ (3 * n + 1)) in Hsaturating; [|lia].
      generalize (potential_gain _ _ _ labels_paid x act y Hok Hstep),
        (potential_gain _ _ _ high_paid x act y Hok Hstep),
        (potential_gain _ _ _ low_paid x act y Hok Hstep).
      destruct act as [? ? [| |?]| | | |]; simpl in *; lia.
  Qed.
End Bounds.
