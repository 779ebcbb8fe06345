(** * Restoring (P6), and how an attempt ends (P9, P10) *)

From CompactFlow Require Export Compact.

Section Restore.
  Variables (G : graph) (C : compact) (x : state).
  Hypothesis HG : well_formed G.
  Hypothesis HC : compact_ok G C.
  Hypothesis Hok : attempt_ok G C x.
  Notation GC := (G_C G C).
  Notation carried q := (preflow x (name (pseudo_pair q))).

  (** A pseudoarc carries from 0 up to its capacity. *)
  Lemma carried_range q : In q (pseudoarcs C) -> 0 <= carried q <= along (pseudo_pair q).
  Proof.
    intros Hq. pose proof (A_2_arc G C HC q Hq) as Ha.
    destruct (pseudoarcs_ok G C HC q Hq) as [Hcapacity _].
    generalize (residual_nonneg G C x Hok _ Ha), (residual_nonneg G C x Hok _ (reverse_in GC _ Ha)).
    unfold residual, flow_on. simpl. lia.
  Qed.

  (** So restoring adds to an arc at most its load. *)
  Lemma restored_within_load a : In a (arcs G) ->
    flow_on (restored C x) a <= flow_on (preflow x) a + load C a.
  Proof.
    intros Ha. unfold flow_on, restored. rewrite Z.mul_add_distr_l, <- sum_scale.
    apply Z.add_le_mono_l, sum_le. intros q Hq. pose proof (carried_range q Hq).
    rewrite (unit_flow_elsewhere (Along _)).
    - set (net := sum _ (stands_for q)).
      assert (0 <= uses (stands_for q) a) by apply count_nonneg.
      enough (direction a * net <= uses (stands_for q) a) by nia.
      unfold net. rewrite <- sum_scale. apply sum_le. intros b _. unfold flow_on, unit_flow.
      destruct (_ =? _)%positive, a, b; easy.
    - intros Hname. apply (proj2 (pseudo_names G C HC) q Hq). simpl in Hname. rewrite Hname.
      auto using in_map.
  Qed.

  (** An arc of A_1 bears no load. *)
  Lemma A_1_unloaded a :
    In a (arcs G) -> In (tail a) (V_C C) /\ In (head a) (V_C C) -> load C a = 0.
  Proof.
    intros Ha Hends. apply sum_zero. intros q [_ Hcrosses]%(pseudoarcs_ok G C HC).
    destruct (crossing_uses G HG _ _ _ _ _ a Hcrosses Ha) as [[Hused _] | [_ ->]]; [|ring].
    now destruct (crossing_avoids G _ _ _ _ _ a Hcrosses Hused).
  Qed.

  (** And no push has touched any other arc of G. *)
  Lemma others_untouched a : In a (arcs G) -> ~ (In (tail a) (V_C C) /\ In (head a) (V_C C)) ->
    flow_on (preflow x) a = flow_on (start C) a.
  Proof.
    intros Ha Hends. unfold flow_on. f_equal. apply (other_pairs G C x Hok).
    intros b (Hpair & Htail & Hhead)%in_arcs Hname.
    apply (same_key name (pairs GC)) in Hname; [|apply HC | auto | simpl; auto with datatypes].
    destruct a, b; simpl in *; subst; tauto.
  Qed.

  (** Either way the arc stays within its capacity. *)
  Lemma restored_residual a : In a (arcs G) -> 0 <= residual (restored C x) a.
  Proof.
    intros Ha. pose proof (restored_within_load a Ha).
    assert (Decidable.decidable (In (tail a) (V_C C) /\ In (head a) (V_C C))) as [Hends | Hends].
    { red. destruct (amongP (V_C C) (tail a)), (amongP (V_C C) (head a)); tauto. }
    - assert (0 <= residual (preflow x) a) by (apply Hok, A_1_arc; tauto).
      pose proof (A_1_unloaded a Ha Hends). unfold residual in *. lia.
    - generalize (others_untouched a Ha Hends), (loads_fit G C HC a Ha). unfold residual. lia.
  Qed.

  (** Flow along a path changes the excesses just as the flow on its pseudoarc did. *)
  Lemma restored_excess v : excess G (restored C x) v = excess GC (preflow x) v.
  Proof.
    unfold restored. rewrite compact_excess, excess_add, excess_sum, Z.add_comm. f_equal.
    apply sum_ext. intros q Hq. destruct (pseudoarcs_ok G C HC q Hq) as [_ [Hpath _]].
    rewrite excess_scale, excess_sub, (excess_path G _ _ _ _ v (proj1 (proj2 HG)) Hpath).
    replace (excess G _ v) with 0; [simpl; ring|]. symmetry. apply sum_zero. intros p Hp.
    rewrite unit_flow_elsewhere; [ring|]. simpl. intros Hname.
    apply (proj2 (pseudo_names G C HC) q Hq). rewrite Hname. now apply in_map.
  Qed.

  (** So every vertex holds what it held in G_C. *)
  Lemma restored_held v : held G (restored C x) v = held GC (preflow x) v.
  Proof. unfold held. now rewrite restored_excess. Qed.

  (** And an interior one holds what it held at the start. *)
  Lemma interior_held v : ~ In v (V_C C) -> held G (restored C x) v = held G (start C) v.
  Proof.
    intros Hv. unfold held. now rewrite restored_excess, (other_vertices G C x Hok), start_excess.
  Qed.

  (** The pseudoarcs' names are free again. *)
  Lemma restored_unused i : ~ In i (map name (pairs G)) -> restored C x i = 0.
  Proof.
    intros Hi. unfold restored.
    rewrite (sum_ext _ (fun q => -1 * (carried q * unit_flow (Along (pseudo_pair q)) i))).
    2: { intros q [_ [Hpath _]]%(pseudoarcs_ok G C HC). rewrite sum_zero; [ring|].
         intros a [Ha _]%(path_arc _ _ _ _ _ a Hpath). apply unit_flow_elsewhere.
         intros <-. auto using in_map. }
    rewrite sum_scale. destruct (pseudo_names G C HC) as [Hnames _].
    destruct (none_or_some (fun q => name (pseudo_pair q) = i) (pseudoarcs C))
      as [Hnone | (q & Hq & <-)]; [lia | |].
    - rewrite sum_zero, (other_pairs G C x Hok), (unused_names G _ (start_ok G C HC)); auto.
      + intros a [Ha | (q & Hq & ->)]%(arc_kinds G C HG); [intros <-|]; auto using in_map.
      + intros q Hq%Hnone. rewrite unit_flow_elsewhere; [ring | assumption].
    - rewrite (sum_single q); eauto using NoDup_map_inv.
      + unfold unit_flow. simpl. rewrite Pos.eqb_refl. ring.
      + intros q' Hq' Hother. rewrite unit_flow_elsewhere; [ring|].
        intros Hname. apply Hother. eapply same_key; eauto.
  Qed.

  (** P6. *)
  Lemma restored_ok : preflow_ok G (restored C x).
  Proof.
    split; [apply restored_residual | | apply restored_unused].
    intros v Hv. destruct (amongP (V_C C) v).
    - rewrite restored_held. now apply Hok.
    - rewrite interior_held by assumption. now apply (start_ok G C HC).
  Qed.

  (** P10: with no vertex due, V_A is empty of excess and no vertex holds more than Δ/2. *)
  Lemma discharged v : none_due G C x -> In v (vertices G) ->
    (active G (start C) v -> excess G (restored C x) v = 0) /\
    2 * held G (restored C x) v <= delta G (start C).
  Proof.
    intros Hnone Hv. pose proof (no_deficit G _ restored_ok v Hv) as Hnonneg.
    assert (Hheld : (active G (start C) v -> held G (restored C x) v = 0) /\
                    2 * held G (restored C x) v <= delta G (start C)).
    { destruct (amongP (V_C C) v) as [Hin | Hout].
      - assert (Hnot_due := fun Hdue => Hnone v (conj Hin Hdue)).
        rewrite restored_held in *. unfold active in *. lia.
      - assert (~ active G (start C) v) by (intros ?; now apply Hout, (vertices_ok G C HC)).
        rewrite interior_held by assumption. unfold active in *. lia. }
    split; [|apply Hheld]. pose proof (delta_positive G (start C)). unfold active in *.
    destruct (held_cases G v) as [[_ Hzero] | [_ <-]]; [rewrite Hzero; lia | apply Hheld].
  Qed.

  (** With no interior vertex there is no pseudoarc, and G_C has every path of G. *)
  Lemma no_interior u w : incl (vertices G) (V_C C) ->
    reaches G (restored C x) u w -> reaches GC (preflow x) u w.
  Proof.
    intros Hall [path Hpath]. exists path. revert Hpath. apply path_elsewhere. intros a Ha.
    unfold residual, flow_on, restored. rewrite sum_zero, Z.add_0_r; [auto 6 using A_1_arc|].
    intros q [_ Hcrosses]%(pseudoarcs_ok G C HC).
    pose proof Hcrosses as (Hpath & _ & _ & _ & Hsize & _).
    destruct (stands_for q) as [|b rest]; [easy|]. destruct Hpath as [Hb _].
    destruct (crossing_avoids G _ _ _ _ _ b Hcrosses); auto with datatypes.
  Qed.

  (** P9: so only an attempt with an interior vertex can fail. *)
  Lemma failure_has_interior : stranded G C x \/ reaches G (restored C x) (source G) (sink G) ->
    size (V_C C) < size (vertices G).
  Proof.
    intros Hfailed. apply Z.lt_nge. intros Hsize.
    assert (Hall : incl (vertices G) (V_C C)).
    { apply NoDup_length_incl; try apply (vertices_ok G C HC). unfold size in Hsize. lia. }
    pose proof (compact_fits G C x Hok) as Hfits. pose proof (labels_valid G C x Hok) as Hvalid.
    destruct Hfailed as [(u & Hdue & Htop) | Hpath%(no_interior _ _ Hall)].
    - destruct (due_has_excess G C x u Hdue) as [Hexcess _]. destruct Hdue as [Hu _].
      rewrite <- restored_held in Hexcess.
      destruct (top_misses_terminals G GC _ Hfits _ u Hvalid Hu Htop).
      destruct (excess_can_leave G HG _ u restored_ok (V_C_subset G C HC u Hu) Hexcess);
        auto using no_interior.
    - now apply (valid_no_path G GC _ Hfits _ Hvalid).
  Qed.
End Restore.
