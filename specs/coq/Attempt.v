(** * The invariants of an attempt (P7)

    A step is a [legal_push] or a [rise] of labels, and either keeps [attempt_ok]. *)

From CompactFlow Require Export Labels Scaling.

Section Attempt.
  Variables (G : graph) (C : compact).
  Notation s := (source G).
  Notation t := (sink G).
  Notation n := (size (vertices G)).
  Notation GC := (G_C G C).
  Notation Δ := (delta G (start C)).
  Notation e x := (held GC (preflow x)).
  Notation r x := (residual (preflow x)).
  Notation δ := (amount G C).

  Record attempt_ok (x : state) : Prop := {
    compact_fits : fits_in G GC;
    residual_nonneg : forall a, In a (arcs GC) -> 0 <= r x a;
    excess_range : forall v, In v (V_C C) -> 0 <= e x v <= Δ;
    labels_valid : valid G GC (preflow x) (d_h x);
    d_l_range : forall v, 0 <= d_l x v <= 4 * n - 1;
    spent_in_past : forall v, spent x v <= d_l x v;
    (** Nothing outside G_C changes. *)
    other_pairs : forall i,
      (forall a, In a (arcs GC) -> name (pair_of a) <> i) -> preflow x i = start C i;
    other_vertices : forall v, ~ In v (V_C C) -> excess GC (preflow x) v = excess GC (start C) v }.

  (** So d is below 6n. *)
  Lemma d_range x v : attempt_ok x -> In v (V_C C) -> 0 <= d x v <= 6 * n - 2.
  Proof.
    intros Hok Hv. pose proof (d_l_range x Hok v).
    destruct (labels_valid x Hok) as (_ & _ & Hrange & _). specialize (Hrange v Hv). unfold d. lia.
  Qed.

  (** A due vertex has excess, and so is neither s nor t. *)
  Lemma due_has_excess x u : due G C x u -> 0 < e x u /\ u <> s /\ u <> t.
  Proof.
    intros [_ Hdue]. pose proof (delta_positive G (start C)). assert (0 < e x u) as Hexcess by lia.
    destruct (held_cases GC u) as [[_ Hzero] | [Hinner _]].
    - rewrite Hzero in Hexcess. lia.
    - unfold terminal in Hinner. tauto.
  Qed.

  (** ** Pushes *)

  Record legal_push x a : Prop := {
    push_arc : In a (arcs GC);
    push_downhill : d x (head a) < d x (tail a);
    push_not_uphill : d_h x (head a) <= d_h x (tail a) + 1;
    sender_has_excess : 0 < e x (tail a);
    arc_has_room : 0 < r x a;
    receiver_has_room : 2 * e x (head a) <= Δ;
    within_ration : ~ rationed G C x a }.

  (** This is all that the selection rule is for: the receiver holds at most Δ/2 (R4). *)
  Lemma selected_push x u a :
    selected G C x u -> admissible G C x u a -> ~ rationed G C x a -> legal_push x a.
  Proof.
    intros (Hdue & _ & Hleast) ((Ha & <- & Hroom) & Hdown & Hnot_up) Hration.
    split; auto; [now apply due_has_excess|]. specialize (Hleast _ (head_in GC a Ha)). lia.
  Qed.

  (** P7(3): how much each kind of push sends. *)
  Lemma push_amount x a : legal_push x a ->
    0 < δ x a <= r x a /\ δ x a <= e x (tail a) /\ e x (head a) + δ x a <= Δ /\
    match kind G C x a with
    | Saturating => δ x a = r x a
    | HighCapacity => Δ <= 2 * δ x a /\ (δ x a = e x (tail a) \/ e x (head a) + δ x a = Δ)
    | LowCapacity l => δ x a = e x (tail a) /\ l = d_l x (tail a)
    end.
  Proof.
    intros [_ _ _ Hsender Hroom Hreceiver _]. pose proof (delta_positive G (start C)). unfold kind.
    destruct (Z.eqb_spec (δ x a) (r x a)); [|destruct (Z.leb_spec (2 * e x (tail a)) Δ)];
      unfold amount in *; lia.
  Qed.

  (** Lemma 4.5 of the paper: a vertex above Δ/2 saturates an arc with at most Δ/2 left. *)
  Lemma favorable_saturates x a :
    legal_push x a -> Δ < 2 * e x (tail a) -> 2 * r x a <= Δ -> δ x a = r x a.
  Proof. intros Hroom%receiver_has_room. unfold amount. lia. Qed.

  (** A push changes the residuals of one pair. *)
  Lemma push_residual x a b : attempt_ok x -> legal_push x a -> In b (arcs GC) ->
    b = a /\ r (pushed G C x a) b = r x b - δ x a \/
    b = reverse a /\ r (pushed G C x a) b = r x b + δ x a \/
    b <> a /\ r (pushed G C x a) b = r x b.
  Proof.
    intros Hok Hpush Hb. simpl. rewrite residual_add.
    destruct (unit_flow_cases GC a b) as [[? ->] | [[? ->] | [? ->]]];
      [apply Hok | apply Hpush | assumption | left | right; left | right; right]; split; auto; ring.
  Qed.

  (** It moves δ from the tail to the head. *)
  Lemma push_excess x a v : attempt_ok x -> legal_push x a ->
    excess GC (preflow (pushed G C x a)) v = excess GC (preflow x) v +
      δ x a * (one_if (v =? head a)%positive - one_if (v =? tail a)%positive).
  Proof.
    intros Hok Hpush. simpl preflow.
    rewrite excess_add, excess_scale, excess_unit_flow; [reflexivity | apply Hok |].
    apply pair_in, Hpush.
  Qed.

  (** The same for what is held, which stays 0 at a terminal. *)
  Lemma push_held x a v : attempt_ok x -> legal_push x a ->
    let y := pushed G C x a in
    v = tail a /\ e y v = e x v - δ x a \/
    v = head a /\ (e y v = e x v + δ x a \/ e y v = 0 /\ e x v = 0) \/
    v <> tail a /\ v <> head a /\ e y v = e x v.
  Proof.
    intros Hok Hpush y. pose proof (push_excess x a v Hok Hpush) as Hmoved. fold y in Hmoved.
    destruct Hpush as [_ Hdown _ Hsender _ _ _].
    assert (tail a <> head a) by (intros Hloop; rewrite Hloop in Hdown; lia).
    destruct (held_cases GC v) as [[_ Hheld] | [_ Hheld]]; rewrite !Hheld.
    - assert (v <> tail a) by (intros ->; rewrite Hheld in Hsender; lia). lia.
    - destruct (Pos.eqb_spec v (head a)), (Pos.eqb_spec v (tail a)); simpl one_if in *; lia.
  Qed.

  (** Only a low-capacity push spends the ration. *)
  Lemma push_spent x a v : legal_push x a ->
    spent (pushed G C x a) v = spent x v \/ spent (pushed G C x a) v = d_l x v.
  Proof.
    intros (_ & _ & _ & Hkind)%push_amount. simpl. destruct (kind G C x a) as [| |l]; auto.
    destruct (update_cases (spent x) (tail a) l v) as [[-> ?] | ?]; lia.
  Qed.

  (** A push keeps the invariants. Only the reverse arc can open, and R3 makes it valid. *)
  Lemma push_keeps x a : attempt_ok x -> legal_push x a -> attempt_ok (pushed G C x a).
  Proof.
    intros Hok Hpush. destruct (push_amount x a Hpush) as (Hfits & Hsender & Hreceiver & _).
    pose proof (push_arc x a Hpush) as Ha. split; try apply Hok.
    - intros b Hb. pose proof (residual_nonneg x Hok b Hb).
      destruct (push_residual x a b Hok Hpush Hb) as [[-> ->] | [[_ ->] | [_ ->]]]; lia.
    - intros v Hv. pose proof (excess_range x Hok v Hv).
      destruct (push_held x a v Hok Hpush) as [[-> ?] | [[-> ?] | ?]]; lia.
    - destruct (labels_valid x Hok) as (Hs & Ht & Hrange & Harcs).
      do 3 (split; [assumption|]). intros b Hb. specialize (Harcs b Hb).
      destruct (push_residual x a b Hok Hpush Hb) as [[_ ->] | [[-> _] | [_ ->]]]; simpl; try lia.
      rewrite tail_reverse, head_reverse. intros _. apply Hpush.
    - intros v. destruct (push_spent x a v Hpush) as [-> | ->]; [apply Hok | reflexivity].
    - intros i Hi. simpl. rewrite unit_flow_elsewhere, (other_pairs x Hok) by auto. ring.
    - intros v Hv. rewrite push_excess, (other_vertices x Hok) by assumption.
      destruct (Pos.eqb_spec v (head a)) as [-> | _]; [destruct Hv; apply (head_in GC a Ha)|].
      destruct (Pos.eqb_spec v (tail a)) as [-> | _]; [destruct Hv; apply (tail_in GC a Ha) | ring].
  Qed.

  (** ** Changes of label *)

  (** The labels [h] and [l] are within their limits, none has fallen, and one has risen. *)
  Record rise x (h l : vertex -> Z) : Prop := {
    rise_valid : valid G GC (preflow x) h;
    rise_d_l : forall v, d_l x v <= l v <= 4 * n - 1;
    rise_d_h : forall v, In v (V_C C) -> d_h x v <= h v;
    rise_strict : exists v, In v (V_C C) /\ d x v < h v + l v }.

  (** A rise keeps the invariants. *)
  Lemma rise_keeps x h l : attempt_ok x -> rise x h l -> attempt_ok (with_labels x h l).
  Proof.
    intros Hok [Hvalid Hl _ _]. split; try apply Hok; [assumption | |].
    - intros v. specialize (Hl v). pose proof (d_l_range x Hok v). simpl. lia.
    - intros v. specialize (Hl v). pose proof (spent_in_past x Hok v). simpl. lia.
  Qed.

  (** Both kinds of relabel lift u to a [k] that its residual arcs allow. *)
  Lemma lift_rises x u k l : attempt_ok x -> due G C x u -> d_h x u <= k <= 2 * n - 1 ->
    (forall b, residual_out G C x u b -> k <= d_h x (head b) + 1) ->
    (forall v, d_l x v <= l v <= 4 * n - 1) -> d x u < k + l u ->
    rise x (update (d_h x) u k) l.
  Proof.
    intros Hok Hdue Hk Hout Hl Hrose. destruct (due_has_excess x u Hdue) as (_ & Hs & Ht).
    split; [|assumption | |].
    - apply valid_raise; auto; try apply Hok. intros b Hb Htail Hroom. now apply Hout.
    - intros v _. destruct (update_cases (d_h x) u k v) as [[-> ?] | ?]; lia.
    - exists u. split; [apply Hdue|]. pose proof (update_cases (d_h x) u k u). lia.
  Qed.

  (** P7(4). If d_h(u) stays, the lowest arc was not admissible, so by R5 d_l(u) is copied. *)
  Lemma relabel_rises x u a : attempt_ok x -> due G C x u -> ~ admissible G C x u a ->
    residual_out G C x u a -> d_h x (head a) < 2 * n - 2 ->
    (forall b, residual_out G C x u b -> d_h x (head a) <= d_h x (head b)) ->
    rise x (d_h (relabelled x u (head a))) (d_l (relabelled x u (head a))).
  Proof.
    intros Hok Hdue Hnot_admissible Hout Hlow Hleast.
    assert (Hvalid : d_h x u <= d_h x (head a) + 1).
    { destruct Hout as (Ha & <- & Hroom). now apply (labels_valid x Hok). }
    assert (Hblocked : ~ (d x (head a) < d x u /\ d_h x (head a) <= d_h x u + 1))
      by (unfold admissible in Hnot_admissible; tauto).
    pose proof (d_l_range x Hok) as Hrange. pose proof (Hrange (head a)).
    pose proof (update_cases (d_l x) u (d_l x (head a))) as Hcopy.
    apply lift_rises; auto; [lia | intros b Hb%Hleast; lia | |]; simpl; unfold d in *.
    - intros v. specialize (Hrange v). destruct (_ <=? _) eqn:Hcopied; [|lia].
      destruct (Hcopy v) as [[-> ?] | ?]; lia.
    - specialize (Hcopy u). destruct (_ <=? _) eqn:Hcopied; lia.
  Qed.

  (** A raise adds 1 to a d_l that is below its limit. *)
  Lemma raise_rises x u : attempt_ok x -> In u (V_C C) -> d_l x u < 4 * n - 1 ->
    rise x (d_h x) (update (d_l x) u (d_l x u + 1)).
  Proof.
    intros Hok Hu Hbelow. pose proof (update_cases (d_l x) u (d_l x u + 1)) as Hnew.
    split; [apply Hok | | reflexivity |].
    - intros v. pose proof (d_l_range x Hok v). destruct (Hnew v) as [[-> ?] | ?]; lia.
    - exists u. split; [assumption|]. specialize (Hnew u). unfold d. lia.
  Qed.

  (** Gap and global relabels are steps only if they lift some vertex. *)
  Lemma lifting_rises x h : attempt_ok x -> lifts C x h ->
    valid G GC (preflow x) h /\ (forall v, In v (V_C C) -> d_h x v <= h v) -> rise x h (d_l x).
  Proof.
    intros Hok (u & Hu & Hchanged) [Hvalid Habove]. split; auto.
    - intros v. pose proof (d_l_range x Hok v). lia.
    - exists u. specialize (Habove u Hu). split; [assumption | unfold d; lia].
  Qed.

  (** No residual arc goes down past the gap, so an arc out of a lifted vertex stays valid. *)
  Lemma gap_valid x g : attempt_ok x -> 0 <= g -> (forall v, In v (V_C C) -> d_h x v <> g) ->
    valid G GC (preflow x) (over_gap G g (d_h x)) /\
    forall v, In v (V_C C) -> d_h x v <= over_gap G g (d_h x) v.
  Proof.
    intros Hok Hg Hempty. destruct (labels_valid x Hok) as (Hs & Ht & Hrange & Harcs).
    pose proof (compact_fits x Hok) as Hfits. pose proof (size_bound G GC Hfits) as Hn.
    pose proof (Hempty s (source_in G GC Hfits)) as Hnot_n. set (h := over_gap G g (d_h x)).
    assert (Hnew : forall v, g < d_h x v < n /\ h v = n + 1 \/ n < g < d_h x v /\ h v = 2 * n - 1 \/
                             (d_h x v <= g \/ g <= n <= d_h x v) /\ h v = d_h x v).
    { intros v. unfold h, over_gap.
      destruct (Z.leb_spec (d_h x v) g), (Z.ltb_spec n g), (Z.ltb_spec (d_h x v) n); lia. }
    split; [split; [|split; [|split]]|].
    - specialize (Hnew s). lia.
    - specialize (Hnew t). lia.
    - intros v Hv%Hrange. specialize (Hnew v). lia.
    - intros a Ha Hroom. specialize (Harcs a Ha Hroom). specialize (Hempty _ (head_in GC a Ha)).
      specialize (Hrange _ (tail_in GC a Ha)). generalize (Hnew (tail a)), (Hnew (head a)). lia.
    - intros v Hv%Hrange. specialize (Hnew v). lia.
  Qed.

  (** ** Every step *)

  Inductive step_class x : action -> state -> Prop :=
  | is_push a : legal_push x a -> step_class x (Push a (δ x a) (kind G C x a)) (pushed G C x a)
  | is_rise act h l :
      rise x h l -> changes_labels act = true -> step_class x act (with_labels x h l).

  (** Later proofs need only these two cases. *)
  Lemma classify x act y : attempt_ok x -> step G C x act y -> step_class x act y.
  Proof.
    intros Hok [u a Hu Ha Hration | u a Hu Ha Hration | u a Hu Hnone Hout Hlow Hleast
               | u Hu Hnone Hhigh | g Hg Hempty Hlifts | h Hexact Hlifts];
      [apply is_push | apply is_rise; [|reflexivity] ..].
    - now apply (selected_push x u).
    - destruct Ha as ((_ & <- & _) & _). apply raise_rises; [assumption | apply Hu | apply Hration].
    - apply relabel_rises; auto. apply Hu.
    - destruct Hu as (Hdue & Hbelow & _). apply lift_rises; auto; unfold d; try lia.
      + intros b Hb%Hhigh. lia.
      + intros v. pose proof (d_l_range x Hok v). lia.
    - auto using lifting_rises, gap_valid.
    - apply lifting_rises; auto. apply exact_above_valid; auto; apply Hok.
  Qed.

  (** P7. *)
  Lemma step_keeps x act y : attempt_ok x -> step G C x act y -> attempt_ok y.
  Proof. intros Hok []%(classify _ _ _ Hok); auto using push_keeps, rise_keeps. Qed.

  (** And so after any number of steps. *)
  Lemma steps_keep x acts y : attempt_ok x -> run (step G C) x acts y -> attempt_ok y.
  Proof. induction 2; eauto using step_keeps. Qed.
End Attempt.
