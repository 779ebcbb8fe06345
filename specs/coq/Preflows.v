(** * Preflows on G: the first one, the way back (P3), and the last one (P11) *)

From CompactFlow Require Export Cuts Labels.

(** What holds between phases. A flow is 0 on unused names, which pseudoarcs will take. *)
Record preflow_ok (G : graph) (f : flow) : Prop := {
  within_capacity : forall a, In a (arcs G) -> 0 <= residual f a;
  no_deficit : forall v, In v (vertices G) -> 0 <= held G f v;
  unused_names : forall i, ~ In i (map name (pairs G)) -> f i = 0 }.

Section Preflows.
  Variable G : graph.
  Hypothesis HG : well_formed G.
  Notation s := (source G).
  Notation t := (sink G).

  (** Any distinct vertices of G that include s and t number from 2 to n. *)
  Lemma subset_size V : NoDup V -> incl V (vertices G) -> In s V -> In t V ->
    2 <= size V <= size (vertices G).
  Proof.
    intros Hdistinct Hsubset Hs Ht. pose proof (NoDup_incl_length Hdistinct Hsubset).
    assert (s <> t) by apply HG.
    destruct V as [|u [|v V]]; unfold size; simpl in *; [tauto | intuition congruence | lia].
  Qed.

  (** The lemmas on labels apply to G itself. *)
  Lemma G_fits : fits_in G G.
  Proof. split; try apply HG. apply subset_size; try apply HG. apply incl_refl. Qed.

  (** Every pair of G has both ends in G. *)
  Lemma all_pairs_inner : inner_pairs G = pairs G.
  Proof.
    destruct HG as (_ & _ & _ & _ & _ & Hpairs). unfold inner_pairs.
    induction (pairs G) as [|p rest IH]; simpl; [reflexivity|].
    destruct (Hpairs p) as (Horigin & Htarget & _); auto with datatypes.
    destruct (amongP (vertices G) (origin p)), (amongP (vertices G) (target p)); try tauto.
    simpl. f_equal. auto with datatypes.
  Qed.

  (** So it gives two arcs. *)
  Lemma arc_of_G a : In (pair_of a) (pairs G) -> In a (arcs G).
  Proof.
    intros Hpair. apply in_arcs. split; [assumption|]. apply HG in Hpair. now destruct a.
  Qed.

  (** Their capacities are not negative. *)
  Lemma capacity_nonneg a : In a (arcs G) -> 0 <= capacity a.
  Proof. intros Hpair%pair_in. apply HG in Hpair. now destruct a. Qed.

  (** ** The first preflow *)

  (** It fills the arcs out of s, and touches no other pair. *)
  Lemma first_flow_on a : In a (arcs G) ->
    flow_on (first_flow G) a = one_if (tail a =? s)%positive * capacity a
                               - one_if (head a =? s)%positive * capacity (reverse a).
  Proof.
    intros Ha%pair_in. assert (Hnames : NoDup (map name (pairs G))) by apply HG.
    unfold flow_on, first_flow. rewrite sum_arcs, all_pairs_inner.
    rewrite (sum_single (pair_of a)); eauto using NoDup_map_inv.
    - unfold unit_flow. simpl. rewrite Pos.eqb_refl. destruct a; simpl; ring.
    - intros p Hp Hother. assert (name p <> name (pair_of a)) by eauto using same_key.
      rewrite !unit_flow_elsewhere by assumption. ring.
  Qed.

  (** So it is a preflow. *)
  Lemma first_flow_ok : preflow_ok G (first_flow G).
  Proof.
    split.
    - intros a Ha. unfold residual. rewrite first_flow_on by assumption.
      pose proof (capacity_nonneg a Ha). pose proof (capacity_nonneg _ (reverse_in G a Ha)). nia.
    - intros v _. destruct (held_cases G v) as [[_ ->] | [Hinner ->]]; [reflexivity|].
      unfold first_flow. rewrite excess_sum. apply sum_nonneg. intros a Ha.
      rewrite excess_scale, excess_unit_flow by (auto; apply HG).
      pose proof (capacity_nonneg a Ha). unfold terminal in Hinner.
      destruct (Pos.eqb_spec (tail a) s), (Pos.eqb_spec v (tail a)); nia.
    - intros i Hunused. apply sum_zero. intros a Ha. rewrite unit_flow_elsewhere; [ring|].
      intros <-. auto using in_map.
  Qed.

  (** And s reaches only itself. *)
  Lemma first_flow_no_path : ~ reaches G (first_flow G) s t.
  Proof.
    intros Hreaches. apply (terminals_differ G G G_fits).
    apply (stays_in G (first_flow G) (eq s) s t); auto.
    intros a Ha. unfold residual. rewrite first_flow_on by assumption.
    destruct (Pos.eqb_spec (tail a) s), (Pos.eqb_spec (head a) s); simpl; lia.
  Qed.

  (** ** Closed sets *)

  (** An arc that leaves a closed set is full, so the set has taken in no more than it gave. *)
  Lemma closed_excess f side : closed G f (fun v => side v = true) ->
    sum (fun v => one_if (side v) * excess G f v) (vertices G) <= 0.
  Proof.
    intros Hclosed. unfold excess. erewrite sum_ext by (intros; symmetry; apply sum_scale).
    rewrite sum_swap, <- (sum_zero (fun _ => 0) (pairs G)) by reflexivity.
    apply sum_le. intros p Hp. pose proof Hp as Hends. apply HG in Hends.
    rewrite (sum_moved (fun v => one_if (side v))); try tauto; [|apply HG].
    pose proof (Hclosed _ (arc_of_G (Along p) Hp)) as Halong.
    pose proof (Hclosed _ (arc_of_G (Against p) Hp)) as Hagainst.
    unfold residual, flow_on in *. simpl in *.
    destruct (side (origin p)), (side (target p)); simpl; lia.
  Qed.

  (** P3: a vertex with excess reaches a terminal. *)
  Lemma excess_can_leave f u : preflow_ok G f -> In u (vertices G) -> 0 < held G f u ->
    reaches G f u s \/ reaches G f u t.
  Proof.
    intros Hf Hu Hexcess. destruct (reached_set G f u) as [side Hside].
    rewrite <- !Hside. destruct (side s) eqn:Hs, (side t) eqn:Ht; auto. exfalso.
    pose proof (closed_excess f side (reached_set_closed G f u side Hside)) as Hsum.
    rewrite (sum_ext _ (fun v => one_if (side v) * held G f v)) in Hsum.
    - enough (0 * size (vertices G) + 1 <= sum (fun v => one_if (side v) * held G f v) (vertices G))
        by lia.
      rewrite <- sum_const. apply (sum_gain u); [assumption | |].
      + rewrite (proj2 (Hside u) (reaches_refl G f u)). lia.
      + intros v Hv%(no_deficit G f Hf). nia.
    - intros v _. destruct (held_cases G v) as [[[-> | ->] _] | [_ ->]]; now rewrite ?Hs, ?Ht.
  Qed.

  (** ** The last preflow *)

  Let row f a := ({| from := tail a; to := head a; limit := Some (capacity a) |},
                  Z.max 0 (flow_on f a)).

  (** The arcs of [as_network], each beside its flow. *)
  Lemma rows f : combine (input_arcs (as_network G)) (as_flows G f) = map (row f) (arcs G).
  Proof. unfold as_flows. simpl. induction (arcs G); simpl; now f_equal. Qed.

  (** A preflow that holds no excess is a flow. *)
  Lemma no_excess_is_flow f : preflow_ok G f -> (forall v, In v (vertices G) -> held G f v <= 0) ->
    is_flow (as_network G) 1 (as_flows G f).
  Proof.
    intros Hf Hnone. split; [unfold as_flows; simpl; now rewrite !map_length | split].
    - intros b x. rewrite rows. intros (a & [= <- <-] & Ha)%in_map_iff. split; [lia|].
      intros c [= <-]. pose proof (capacity_nonneg a Ha).
      pose proof (within_capacity G f Hf a Ha). unfold residual in *. lia.
    - intros v Hs Ht. transitivity (excess G f v).
      { unfold inflow. rewrite rows, sum_map, sum_arcs, all_pairs_inner. apply sum_ext. intros p _.
        unfold row, flow_on. simpl. nia. }
      destruct (amongP (vertices G) v) as [Hv | Hv].
      + destruct (held_cases G v) as [[[-> | ->] _] | [_ <-]]; simpl in Hs, Ht; try tauto.
        apply Z.le_antisymm; [auto | now apply Hf].
      + apply sum_zero. intros p Hp. apply HG in Hp.
        destruct (Pos.eqb_spec v (target p)), (Pos.eqb_spec v (origin p)); subst; try tauto. lia.
  Qed.

  (** P11: if s does not reach t, what it reaches is a cut of the same size. *)
  Lemma no_excess_is_optimal f : preflow_ok G f -> ~ reaches G f s t ->
    (forall v, In v (vertices G) -> held G f v <= 0) ->
    exists side, (forall v, side v = true <-> reaches G f s v) /\
                 optimal (as_network G) (as_flows G f) side.
  Proof.
    intros Hf Hno_path Hflow%(no_excess_is_flow f Hf).
    destruct (reached_set G f s) as [side Hside]. exists side. split; [assumption|].
    assert (Hcut : is_cut (as_network G) side).
    { split; [|split].
      - intros v [<- | []]. apply Hside, reaches_refl.
      - intros v [<- | []]. rewrite <- Hside in Hno_path. lia.
      - now intros b (a & <- & _)%in_map_iff. }
    apply equal_is_optimal; auto. rewrite (value_crosses_cut _ 1 _ side) by assumption.
    unfold inflow, cut_capacity. rewrite rows. simpl. rewrite !sum_map. apply sum_ext. intros a Ha.
    (* An arc that leaves the cut is full, and so is the reverse of one that enters it. *)
    assert (Hfull : forall b, In b (arcs G) -> side (tail b) = true -> side (head b) = false ->
                              0 <= capacity b /\ flow_on f b = capacity b).
    { intros b Hb. pose proof (reached_set_closed G f s side Hside b Hb).
      pose proof (within_capacity G f Hf b Hb). pose proof (capacity_nonneg b Hb).
      unfold residual in *. lia. }
    pose proof (Hfull _ (reverse_in G a Ha)) as Hempty. specialize (Hfull a Ha).
    rewrite tail_reverse, head_reverse, flow_on_reverse in Hempty. unfold leaves. simpl.
    destruct (side (tail a)), (side (head a)); simpl; lia.
  Qed.
End Preflows.
