(** * The excess dominator Δ *)

From CompactFlow Require Export Sums.

Section Scaling.
  Variable G : graph.

  (** [largest_excess] is the least bound on every excess that is not negative. *)
  Lemma largest_excess_le f k :
    largest_excess G f <= k <-> 0 <= k /\ forall v, In v (vertices G) -> held G f v <= k.
  Proof.
    unfold largest_excess. rewrite <- Forall_forall. induction (vertices G) as [|v V IH]; simpl.
    - intuition.
    - rewrite Z.max_lub_iff, Forall_cons_iff. tauto.
  Qed.

  (** So it is not negative itself. *)
  Lemma largest_excess_nonneg f : 0 <= largest_excess G f.
  Proof. now apply (largest_excess_le f). Qed.

  (** Δ is positive. *)
  Lemma delta_positive f : 0 < delta G f.
  Proof. apply Z.pow_pos_nonneg; [lia | apply Z.log2_up_nonneg]. Qed.

  (** No excess is above Δ. *)
  Lemma delta_dominates f v : In v (vertices G) -> held G f v <= delta G f.
  Proof.
    apply largest_excess_le. pose proof (delta_positive f).
    destruct (Z.le_gt_cases (largest_excess G f) 0); [lia|]. now apply Z.log2_up_le_pow2.
  Qed.

  (** The most phases that can follow. *)
  Definition phases_left f :=
    if largest_excess G f =? 0 then 0 else Z.log2_up (largest_excess G f) + 1.

  (** It is positive just when there is excess. *)
  Lemma phases_left_range f :
    one_if (0 <? largest_excess G f) <= phases_left f <= Z.log2_up (largest_excess G f) + 1.
  Proof.
    unfold phases_left. pose proof (Z.log2_up_nonneg (largest_excess G f)).
    destruct (Z.eqb_spec (largest_excess G f) 0); lia.
  Qed.

  (** A phase that leaves no excess above Δ/2 uses one up. *)
  Lemma halving_uses_a_phase f f' : 0 < largest_excess G f ->
    (forall v, In v (vertices G) -> 2 * held G f' v <= delta G f) -> phases_left f' < phases_left f.
  Proof.
    intros Hexcess Hhalved. pose proof (delta_positive f). pose proof (largest_excess_nonneg f').
    assert (Hhalf : largest_excess G f' <= delta G f / 2).
    { apply largest_excess_le. split; intros; apply Z.div_le_lower_bound; auto; lia. }
    pose proof (Z.mul_div_le (delta G f) 2). pose proof (Z.log2_up_nonneg (largest_excess G f)).
    unfold phases_left. destruct (Z.eqb_spec (largest_excess G f) 0); [lia|].
    destruct (Z.eqb_spec (largest_excess G f') 0); [lia|].
    enough (Hlog : Z.log2_up (2 * largest_excess G f') <= Z.log2_up (largest_excess G f)).
    - rewrite Z.log2_up_double in Hlog; lia.
    - apply Z.log2_up_le_pow2; fold (delta G f); lia.
  Qed.
End Scaling.
