(** * No flow exceeds any cut, so a flow and a cut of equal size are both optimal *)

From CompactFlow Require Export Sums.

Section Cuts.
  Variable net : network.

  (** Every end of an arc, once. *)
  Definition arc_ends := nodup Pos.eq_dec (flat_map (fun a => [from a; to a]) (input_arcs net)).

  (** The flow into a set is the sum of the flows into its members. *)
  Lemma inflow_by_vertex flows set :
    inflow net flows set = sum (fun v => one_if (set v) * inflow net flows (Pos.eqb v)) arc_ends.
  Proof.
    unfold inflow. erewrite (sum_ext _ _ arc_ends) by (intros; symmetry; apply sum_scale).
    rewrite sum_swap. apply sum_ext. intros [a x] Ha%in_combine_l.
    symmetry. apply (sum_moved (fun v => one_if (set v))); [apply NoDup_nodup | |].
    all: apply nodup_In, in_flat_map; exists a; simpl; auto.
  Qed.

  (** The value of a flow is what crosses any cut. *)
  Lemma value_crosses_cut k flows side : is_flow net k flows -> is_cut net side ->
    value net flows = inflow net flows (fun v => negb (side v)).
  Proof.
    intros (_ & _ & Hconserved) (Hsources & Hsinks & _).
    unfold value. rewrite inflow_by_vertex, (inflow_by_vertex _ (fun v => negb (side v))).
    apply sum_ext. intros v _. destruct (amongP (sinks net) v) as [Hsink | Hsink].
    - now rewrite Hsinks.
    - destruct (amongP (sources net) v) as [Hsource | Hsource].
      + now rewrite Hsources.
      + rewrite Hconserved by assumption. lia.
  Qed.

  (** Weak duality. *)
  Lemma flow_below_cut k flows side : is_flow net k flows -> is_cut net side ->
    value net flows <= k * cut_capacity net side.
  Proof.
    intros Hflow Hcut. rewrite (value_crosses_cut k flows side) by assumption.
    destruct Hflow as (Hlength & Hfits & _), Hcut as (_ & _ & Hfinite).
    assert (Harcs : input_arcs net = map fst (combine (input_arcs net) flows)).
    { clear - Hlength. revert flows Hlength.
      induction (input_arcs net); intros [|x flows] [=]; simpl; f_equal; auto. }
    unfold cut_capacity. rewrite Harcs, sum_map, <- sum_scale. apply sum_le. intros [a x] Hrow.
    specialize (Hfinite a (in_combine_l _ _ _ _ Hrow)). destruct (Hfits a x Hrow) as [Hlow Hhigh].
    unfold leaves in *. simpl. destruct (limit a) as [c|].
    - specialize (Hhigh c eq_refl). destruct (side (from a)), (side (to a)); simpl; lia.
    - destruct (side (from a)), (side (to a)); simpl in *; try lia. now destruct Hfinite.
  Qed.

  (** So a flow and a cut of equal size certify each other. *)
  Lemma equal_is_optimal flows side :
    is_flow net 1 flows -> is_cut net side -> value net flows = cut_capacity net side ->
    optimal net flows side.
  Proof.
    intros Hflow Hcut Hequal. repeat (split; [assumption|]). split.
    - intros k other Hother. rewrite Hequal. now apply flow_below_cut.
    - intros other Hother. pose proof (flow_below_cut 1 flows other Hflow Hother). lia.
  Qed.
End Cuts.
