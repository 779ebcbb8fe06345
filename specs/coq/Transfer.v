(** * Building G_C by capacity transfer (P4)

    Throughout, what an arc has to spare and what its pseudoarcs hold add up to its residual. *)

From CompactFlow Require Export Attempt Preflows.

(** A bottleneck is at most what each arc of the path has to spare. *)
Lemma bottleneck_le spare cap path a : In a path -> bottleneck spare cap path <= spare a.
Proof.
  unfold bottleneck. induction path as [|b path IH]; simpl; [tauto|]. intros [-> | Ha%IH]; lia.
Qed.

(** It is positive if the cap and all of those are. *)
Lemma bottleneck_positive spare cap path :
  0 < cap -> (forall a, In a path -> 0 < spare a) -> 0 < bottleneck spare cap path.
Proof.
  unfold bottleneck. intros Hcap. induction path; simpl; intros; [|apply Z.min_glb_lt]; auto.
Qed.

Section Transfer.
  Variable G : graph.
  Hypothesis HG : well_formed G.

  (** ** Paths through the interior *)

  (** [uses] counts the arc itself, and not its reverse. *)
  Lemma uses_cons a b path : In a (arcs G) -> In b (arcs G) ->
    b = a /\ uses (b :: path) a = 1 + uses path a \/ b <> a /\ uses (b :: path) a = uses path a.
  Proof.
    intros Ha Hb. unfold uses, count. rewrite sum_cons.
    destruct (unit_flow_cases G b a) as [[-> ->] | [[-> ->] | [? ->]]]; auto; [apply HG|].
    right. split; [now destruct b | reflexivity].
  Qed.

  (** A simple path uses an arc once, or not at all. *)
  Lemma simple_uses path a : incl path (arcs G) -> NoDup path -> In a (arcs G) ->
    In a path /\ uses path a = 1 \/ ~ In a path /\ uses path a = 0.
  Proof.
    intros Hpath Hsimple Ha. induction Hsimple as [|b path Hfresh _ IH]; [auto|].
    apply incl_cons_inv in Hpath as [Hb Hpath]. simpl In.
    destruct (uses_cons a b path Ha Hb) as [[-> ->] | [? ->]], (IH Hpath) as [[? ->] | [? ->]];
      tauto.
  Qed.

  (** A crossing is simple, so the same holds of it. *)
  Lemma crossing_uses V room u path w a : crosses G V room u path w -> In a (arcs G) ->
    In a path /\ uses path a = 1 \/ ~ In a path /\ uses path a = 0.
  Proof.
    intros (Hpath & [_ Hsimple%NoDup_map_inv]%NoDup_cons_iff & _). apply simple_uses; [|assumption].
    intros b Hb. eapply path_arc; eauto.
  Qed.

  (** Every arc of a crossing has an interior end, so none is in A_1. *)
  Lemma crossing_avoids V room u path w a :
    crosses G V room u path w -> In a path -> ~ (In (tail a) V /\ In (head a) V).
  Proof.
    intros (Hpath & _ & _ & _ & Hsize & Hinterior) Ha [Htail Hhead].
    destruct path as [|first [|second rest]]; [easy | easy |].
    destruct Ha as [-> | Ha]; [|now apply (Hinterior a)].
    destruct Hpath as (_ & _ & _ & _ & _ & Hjoined & _).
    apply (Hinterior second); [now left | congruence].
  Qed.

  (** Both its ends have an interior neighbour, which no active vertex has (R1). *)
  Lemma crossing_ends f V room u path w : holds_enough G f V -> crosses G V room u path w ->
    ~ active G f u /\ ~ active G f w.
  Proof.
    intros (_ & _ & _ & _ & _ & Hneighbours) Hcrosses.
    pose proof Hcrosses as (Hpath & _ & Hu & Hw & Hsize & _).
    assert (Hnonempty : path <> []) by now intros ->. split; intros Hactive.
    - destruct path as [|a rest]; [easy|]. destruct Hpath as (Ha & _ & <- & _).
      apply (crossing_avoids _ _ _ _ _ a Hcrosses); [now left|]. split; [assumption|].
      rewrite <- tail_reverse. apply Hneighbours; [auto|]. rewrite head_reverse. auto.
    - destruct (exists_last Hnonempty) as (rest & a & ->).
      assert (In a (arcs G) /\ head a = w) as [Ha <-].
      { clear - Hpath. revert u Hpath. induction rest as [|b rest IH]; simpl; [tauto|].
        now intros u (_ & _ & _ & Hrest%IH). }
      apply (crossing_avoids _ _ _ _ _ a Hcrosses); auto with datatypes.
  Qed.

  (** ** The invariant *)

  Record pseudoarc_ok C q : Prop := {
    pseudo_capacity : 0 < along (pseudo_pair q) /\ against (pseudo_pair q) = 0;
    pseudo_path : crosses G (V_C C) (residual (start C))
                    (origin (pseudo_pair q)) (stands_for q) (target (pseudo_pair q)) }.

  Record compact_ok C : Prop := {
    start_ok : preflow_ok G (start C);
    start_no_path : ~ reaches G (start C) (source G) (sink G);
    start_has_excess : 0 < largest_excess G (start C);
    vertices_ok : holds_enough G (start C) (V_C C);
    names_ok : NoDup (map name (pairs (G_C G C)));
    pseudoarcs_ok : forall q, In q (pseudoarcs C) -> pseudoarc_ok C q;
    loads_fit : forall a, In a (arcs G) -> load C a <= residual (start C) a }.

  Definition spare_ok C (spare : arc -> Z) :=
    forall a, In a (arcs G) -> spare a + load C a = residual (start C) a.

  (** It holds before the first transfer. *)
  Lemma begin_ok f V : preflow_ok G f -> ~ reaches G f (source G) (sink G) ->
    0 < largest_excess G f -> holds_enough G f V ->
    let C := {| start := f; V_C := V; pseudoarcs := [] |} in
    compact_ok C /\ spare_ok C (residual f).
  Proof.
    intros Hf Hno_path Hexcess HV. split.
    - split; auto; [apply HG | easy | apply Hf].
    - intros a _. apply Z.add_0_r.
  Qed.

  (** No load is negative. *)
  Lemma load_nonneg C a : compact_ok C -> 0 <= load C a.
  Proof.
    intros HC. apply sum_nonneg. intros q [Hcapacity _]%(pseudoarcs_ok C HC).
    apply Z.mul_nonneg_nonneg; [lia | apply count_nonneg].
  Qed.

  (** A transfer takes a positive amount, once, from each arc of its path and from no other. *)
  Lemma transfer_takes V spare u path w cap a :
    crosses G V spare u path w -> 0 < cap -> In a (arcs G) ->
    let c := bottleneck spare cap path in
    0 < c /\ (In a path /\ uses path a = 1 /\ c <= spare a \/ ~ In a path /\ uses path a = 0).
  Proof.
    intros Hcrosses Hcap Ha. split.
    - apply bottleneck_positive; [assumption|]. intros b Hb.
      eapply path_arc; [apply Hcrosses | assumption].
    - destruct (crossing_uses _ _ _ _ _ a Hcrosses Ha) as [[? ?] | ?]; auto using bottleneck_le.
  Qed.

  (** P4: so a transfer keeps the invariant, whichever path and cap it is given. *)
  Lemma transfer_keeps C spare i u path w cap : compact_ok C -> spare_ok C spare ->
    crosses G (V_C C) spare u path w -> 0 < cap -> ~ In i (map name (pairs (G_C G C))) ->
    let c := bottleneck spare cap path in
    let C' := with_pseudoarc C i u path w c in
    compact_ok C' /\ spare_ok C' (fun a => spare a - c * uses path a).
  Proof.
    intros HC Hspare Hcrosses Hcap Hfresh c C'.
    assert (Hload : forall a, load C' a = c * uses path a + load C a) by reflexivity.
    split; [split; try apply HC|].
    - apply NoDup_cons; [assumption | apply HC].
    - intros q [<- | []%(pseudoarcs_ok C HC)]; [|now split].
      destruct Hcrosses as [Hpath Hrest]. split; simpl.
      + split; [|reflexivity]. apply bottleneck_positive; [assumption|].
        intros b Hb. eapply path_arc; eauto.
      + split; [|assumption]. revert Hpath. apply path_elsewhere. intros a Ha Hroom.
        split; [assumption|]. generalize (Hspare a Ha), (load_nonneg C a HC). lia.
    - intros a Ha. rewrite Hload. pose proof (Hspare a Ha). pose proof (loads_fit C HC a Ha).
      destruct (transfer_takes _ _ _ _ _ cap a Hcrosses Hcap Ha)
        as [_ [(_ & -> & Hfits) | [_ ->]]]; unfold c; simpl; lia.
    - intros a Ha. rewrite Hload. simpl. rewrite <- (Hspare a Ha). ring.
  Qed.

  (** There is less to spare after each transfer, so building ends. *)
  Lemma transfer_uses_spare V spare u path w cap : crosses G V spare u path w -> 0 < cap ->
    sum (fun a => spare a - bottleneck spare cap path * uses path a) (arcs G) < sum spare (arcs G).
  Proof.
    intros Hcrosses Hcap.
    pose proof (fun a => transfer_takes _ _ _ _ _ cap a Hcrosses Hcap) as Htakes.
    destruct Hcrosses as (Hpath & _ & _ & _ & Hsize & _). destruct path as [|first rest]; [easy|].
    destruct Hpath as [Hfirst _]. apply Z.le_succ_l, (sum_gain first 1); [assumption | |].
    - destruct (Htakes first Hfirst) as [? [(_ & -> & _) | [[] _]]]; [lia | now left].
    - intros a [? [(_ & -> & _) | [_ ->]]]%Htakes; lia.
  Qed.
End Transfer.
