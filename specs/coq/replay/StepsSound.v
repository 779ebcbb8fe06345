(** * Steps.v accepts only legal steps *)

From CompactFlow Require Export replay.Steps.
From CompactFlow Require Graphs.

(** The tables stand for a compact network, and for a state on it. *)
Record describes G (fixed : setting) (C : compact) : Prop := {
  order_is : order fixed = size (vertices G);
  scale_is : scale fixed = delta G (start C);
  start_is : agrees (held_at_start fixed) (held G (start C));
  arcs_are : compact_arcs fixed = index_of (G_C G C);
  names_differ : NoDup (map name (pairs (G_C G C))) }.
Record stands_at G C (now : position) (x : state) : Prop := {
  flows_are : agrees (flows now) (preflow x);
  holding_is : agrees (holding now) (held (G_C G C) (preflow x));
  large_listed : forall v,
    In v (V_C C) -> delta G (start C) < 2 * get (holding now) v -> In v (large now);
  heights_are : agrees (heights now) (d_h x);
  rations_are : agrees (rations now) (d_l x);
  spent_is : forall v, lookup (-1) (spent_at now) v = spent x v }.

Section Soundness.
  Variables (G : graph) (fixed : setting) (C : compact) (now : position) (x : state).
  Hypothesis described : describes G fixed C.
  Hypothesis here : stands_at G C now x.
  Notation ways u := (filter (is_open (flows now)) (out_of (compact_arcs fixed) u)).

  (** Replace each look-up in the goal by what it stands for. *)
  Ltac translate :=
    repeat match goal with
    | |- context [order fixed] => rewrite (order_is _ _ _ described)
    | |- context [scale fixed] => rewrite (scale_is _ _ _ described)
    | |- context [compact_arcs fixed] => rewrite (arcs_are _ _ _ described)
    | |- context [get (held_at_start fixed) ?v] => rewrite (start_is _ _ _ described v)
    | |- context [get (flows now) ?i] => rewrite (flows_are _ _ _ _ here i)
    | |- context [get (holding now) ?v] => rewrite (holding_is _ _ _ _ here v)
    | |- context [get (heights now) ?v] => rewrite (heights_are _ _ _ _ here v)
    | |- context [get (rations now) ?v] => rewrite (rations_are _ _ _ _ here v)
    | |- context [lookup _ (spent_at now) ?v] => rewrite (spent_is _ _ _ _ here v)
    end.

  (** [is_due] means [due]. *)
  Lemma is_due_iff u : In u (V_C C) /\ is_due fixed now u = true <-> due G C x u.
  Proof. unfold is_due, due, active. translate. apply and_iff_compat_l. lia. Qed.

  (** [is_selected] implies [selected]. *)
  Lemma is_selected_sound u : is_selected fixed now u = true -> selected G C x u.
  Proof.
    unfold is_selected. translate.
    intros [[[listed%has_iff is_due]%andb_prop low]%andb_prop least]%andb_prop.
    split; [now apply is_due_iff|]. split; [lia|]. intros v in_V_C above.
    rewrite <- (holding_is _ _ _ _ here) in above. apply (large_listed _ _ _ _ here) in above; auto.
    rewrite forallb_forall in least. generalize (least v above). unfold d. translate. lia.
  Qed.

  (** The ways out of a vertex are its residual arcs. *)
  Lemma ways_iff u a : In a (ways u) <-> residual_out G C x u a.
  Proof.
    rewrite filter_In, (is_open_iff _ _ (flows_are _ _ _ _ here)). translate.
    rewrite out_of_iff. apply and_assoc.
  Qed.

  (** [is_admissible] means [admissible]. *)
  Lemma is_admissible_iff u a : In a (out_of (compact_arcs fixed) u) ->
    is_admissible now a = true <-> admissible G C x u a.
  Proof.
    unfold is_admissible, admissible, residual_out, d. translate. intros [listed <-]%out_of_iff.
    rewrite !andb_true_iff, (is_open_iff _ _ (flows_are _ _ _ _ here)), Z.ltb_lt, Z.leb_le. tauto.
  Qed.

  (** [amount_on] is [amount]. *)
  Lemma amount_on_eq a : amount_on fixed now a = amount G C x a.
  Proof. unfold amount_on, amount, residual, flow_on. now translate. Qed.

  (** [is_low_on] tells the [kind] apart as far as it matters. *)
  Lemma is_low_on_eq a :
    if is_low_on fixed now a then kind G C x a = LowCapacity (d_l x (tail a))
    else kind G C x a = Saturating \/ kind G C x a = HighCapacity.
  Proof.
    unfold is_low_on, kind, residual, flow_on. rewrite amount_on_eq. translate.
    destruct (_ =? _), (_ <=? _); simpl; auto.
  Qed.

  (** [is_rationed] means [rationed]. *)
  Lemma is_rationed_iff a : is_rationed fixed now a = true <-> rationed G C x a.
  Proof.
    unfold is_rationed, rationed. translate. rewrite !andb_true_iff, Z.eqb_eq, Z.ltb_lt.
    generalize (is_low_on_eq a). destruct (is_low_on fixed now a); intuition congruence.
  Qed.

  (** Tables of labels may be replaced. *)
  Lemma after_labels_stands new_h new_l h l : agrees new_h h -> agrees new_l l ->
    stands_at G C (after_labels now new_h new_l) (with_labels x h l).
  Proof. destruct here. now constructor. Qed.

  (** [after_push] stands for [pushed]. *)
  Lemma after_push_stands a : In a (arcs (G_C G C)) -> 0 <= amount G C x a ->
    stands_at G C (after_push G fixed now a (amount G C x a)) (pushed G C x a).
  Proof.
    intros [listed _]%arc_of_graph forward. constructor; try apply here; cbn -[filter].
    - intros i. rewrite get_add. translate. unfold unit_flow.
      destruct (_ =? _)%positive; simpl; lia.
    - apply (agrees_held (G_C G C)). intros v inner.
      rewrite Graphs.excess_add, Graphs.excess_scale, Graphs.excess_unit_flow, !get_add;
        [|apply described|exact listed].
      translate. unfold held. rewrite inner. lia.
    - intros v in_V_C above. apply filter_In. split; [|translate; lia].
      destruct (Pos.eq_dec (head a) v) as [|other]; [now left|right].
      apply (large_listed _ _ _ _ here v in_V_C). revert above. unfold but_terminals.
      rewrite !lookup_store, !get_add. translate. unfold held, among. simpl existsb.
      destruct (v =? source G)%positive, (v =? sink G)%positive; auto.
      destruct (Pos.eqb_spec v (head a)), (v =? tail a)%positive; cbn [one_if orb]; lia.
    - intros v. generalize (is_low_on_eq a). destruct (is_low_on fixed now a).
      + intros ->. rewrite lookup_store. now translate.
      + intros [-> | ->]; now translate.
  Qed.

  Notation followed told next := (exists y, reports_step G C x told y /\ stands_at G C next y).

  (** An accepted push is [step_push]. *)
  Lemma follow_push_sound i u v δ next :
    follow_push G fixed now i u v δ = Accepted next -> followed (Pushed i u v δ) next.
  Proof.
    unfold follow_push. passed chosen. taken a found. passed allowed. passed unspent.
    passed as_told. intros [= <-]. apply find_some in found as [out ends].
    rewrite amount_on_eq in as_told.
    replace δ with (amount G C x a) by lia. apply (is_admissible_iff u a out) in allowed.
    pose proof allowed as [(listed & from_u & _) _].
    exists (pushed G C x a). split; [|apply after_push_stands; [exact listed|lia]].
    exists a, (kind G C x a). split; [|lia].
    apply step_push with u; auto using is_selected_sound. rewrite <- is_rationed_iff. lia.
  Qed.

  (** An accepted raise is [step_raise]. *)
  Lemma follow_raise_sound u next :
    follow_raise fixed now u = Accepted next -> followed (Raised u) next.
  Proof.
    unfold follow_raise. passed chosen. passed waiting. intros [= <-].
    apply existsb_exists in waiting as (a & out & [allowed ?%is_rationed_iff]%andb_prop).
    apply (is_admissible_iff u a out) in allowed. eexists. split.
    - apply step_raise with a; auto using is_selected_sound.
    - translate. apply after_labels_stands; [|apply agrees_store]; apply here.
  Qed.

  (** An accepted relabel is [step_relabel_to_top] or [step_relabel]. *)
  Lemma follow_relabel_sound u new_h new_l next :
    follow_relabel fixed now u new_h new_l = Accepted next ->
    followed (Relabelled u new_h new_l) next.
  Proof.
    unfold follow_relabel. passed chosen. passed none. passed least. passed given. intros [= <-].
    apply is_selected_sound in chosen. rewrite forallb_forall in none, least.
    assert (stuck : forall b, ~ admissible G C x u b).
    { intros b allowed. pose proof allowed as [way%ways_iff _]. specialize (none b way).
      apply filter_In in way as [out _]. apply (is_admissible_iff u b out) in allowed. lia. }
    assert (lowest : forall b, residual_out G C x u b -> new_h - 1 <= d_h x (head b)).
    { intros b way%ways_iff%least. revert way. translate. lia. }
    enough (exists h l, step G C x (Relabel u) (with_labels x h l) /\
              agrees (store u new_h (heights now)) h /\ agrees (store u new_l (rations now)) l)
      as (h & l & legal & same_h & same_l).
    { exists (with_labels x h l). split; [|now apply after_labels_stands].
      simpl. now rewrite <- same_h, <- same_l, !lookup_store, Pos.eqb_refl. }
    assert (kept : agrees (store u (d_l x u) (rations now)) (d_l x)).
    { intros v. rewrite lookup_store. translate. now destruct (Pos.eqb_spec v u) as [->|]. }
    rewrite (order_is _ _ _ described) in given. destruct (new_h =? _) eqn:top.
    - apply Z.eqb_eq in top as ->, given as ->. translate. do 2 eexists. split; [|split].
      + apply step_relabel_to_top; auto. intros b ?%lowest. lia.
      + apply agrees_store, here.
      + exact kept.
    - apply andb_prop in given as [below (a & way%ways_iff & gives)%existsb_exists].
      apply andb_prop in gives as [<-%Z.eqb_eq <-%Z.eqb_eq]. revert below lowest.
      unfold copied. translate. intros below lowest. do 2 eexists. split; [|split].
      + apply step_relabel with (a := a); auto; [|intros b ?%lowest]; lia.
      + apply agrees_store, here.
      + unfold d. destruct (_ <=? _); [apply agrees_store, here|exact kept].
  Qed.

  (** [same_labels] compares on V_C, and finds a difference if there is one. *)
  Lemma same_labels_spec one other h k : agrees one h -> agrees other k ->
    if same_labels fixed one other then forall v, In v (V_C C) -> h v = k v
    else exists v, In v (V_C C) /\ h v <> k v.
  Proof.
    intros same_h same_k. unfold same_labels. translate. simpl members.
    induction (V_C C) as [|u V IH]; simpl; [easy|]. rewrite same_h, same_k.
    destruct (Z.eqb_spec (h u) (k u)); simpl; [|eauto].
    destruct (forallb _ V); [intros v [<-|]; auto|destruct IH as (v & ? & ?); eauto].
  Qed.

  (** An accepted gap is [step_gap]. *)
  Lemma follow_gap_sound g labels next :
    follow_gap fixed now g labels = Accepted next -> followed (Lifted g labels) next.
  Proof.
    unfold follow_gap. set (lifted := map_values _ _). passed gap. passed some. passed as_told.
    intros [= <-]. apply andb_prop in gap as [natural unused]. rewrite forallb_forall in unused.
    assert (same : agrees lifted (over_gap G g (d_h x))).
    { intros v. unfold lifted. rewrite get_map_values; unfold lifted_over; [now translate|].
      now rewrite natural. }
    pose proof (heights_are _ _ _ _ here) as before. eexists. split; [split|].
    - apply step_gap; [lia| |].
      + intros v listed. generalize (unused v). translate. intros differs%(fun f => f listed). lia.
      + generalize (same_labels_spec _ _ _ _ same before).
        now destruct (same_labels fixed lifted _).
    - generalize (same_labels_spec _ _ _ _ same (agrees_store_all labels _ _ before)).
      now rewrite as_told.
    - apply after_labels_stands; [exact same|apply here].
  Qed.

  (** An accepted global relabel is [step_global_relabel], unless the labels were exact already. *)
  Lemma follow_global_relabel_sound labels next :
    follow_global_relabel G fixed now labels = Accepted next -> followed (Labelled labels) next.
  Proof.
    unfold follow_global_relabel. translate. passed tight. intros [= <-].
    pose proof (heights_are _ _ _ _ here) as before.
    pose proof (agrees_store_all labels _ _ before) as after.
    apply (are_exact_sound _ _ _ (flows_are _ _ _ _ here) _ _ _ after) in tight.
    generalize (same_labels_spec _ _ _ _ after before). destruct (same_labels _ _ _); intros change.
    - exists x. split; [split|exact here]; [symmetry|]; auto.
    - exists (with_labels x (overlay labels (d_h x)) (d_l x)). split.
      + split; [reflexivity|left]. now apply step_global_relabel.
      + apply after_labels_stands; [exact after|apply here].
  Qed.

  (** Whatever is accepted is the step that was reported. *)
  Theorem follow_step_sound told next :
    follow_step G fixed now told = Accepted next -> followed told next.
  Proof.
    destruct told; try discriminate; auto using follow_push_sound, follow_raise_sound,
      follow_relabel_sound, follow_gap_sound, follow_global_relabel_sound.
  Qed.
End Soundness.
