(** * Residual paths, and the set that a vertex reaches *)

From CompactFlow Require Export Graphs.

(** Every arc of a path is in the graph, and has room. *)
Lemma path_arc H room u path w a :
  is_path H room u path w -> In a path -> In a (arcs H) /\ 0 < room a.
Proof.
  revert u. induction path as [|b path IH]; simpl; [tauto|].
  intros u (Hb & Hroom & _ & Hrest) [<- | Ha]; eauto.
Qed.

(** A path stays one wherever its arcs have room. *)
Lemma path_elsewhere H room H' room' u path w :
  (forall a, In a (arcs H) -> 0 < room a -> In a (arcs H') /\ 0 < room' a) ->
  is_path H room u path w -> is_path H' room' u path w.
Proof.
  intros Hkept. revert u. induction path as [|a path IH]; simpl; [tauto|].
  intros u (Ha & Hroom & Htail & Hrest). destruct (Hkept a Ha Hroom). auto.
Qed.

(** Flow along a path changes the excess at its two ends alone. *)
Lemma excess_path H room u path w v : NoDup (map name (pairs H)) -> is_path H room u path w ->
  excess H (fun i => sum (fun a => unit_flow a i) path) v
  = one_if (v =? w)%positive - one_if (v =? u)%positive.
Proof.
  intros Hnames. rewrite excess_sum. revert u. induction path as [|a path IH]; simpl.
  - intros u ->. rewrite sum_nil. ring.
  - intros u (Ha & _ & <- & Hrest). rewrite sum_cons, (IH _ Hrest), excess_unit_flow by auto. ring.
Qed.

Section Reaching.
  Variables (H : graph) (f : flow).

  (** A vertex reaches itself. *)
  Lemma reaches_refl u : reaches H f u u.
  Proof. now exists []. Qed.

  (** The tail of a residual arc reaches its head. *)
  Lemma reaches_arc a : In a (arcs H) -> 0 < residual f a -> reaches H f (tail a) (head a).
  Proof. now exists [a]. Qed.

  (** Paths join. *)
  Lemma reaches_trans u v w : reaches H f u v -> reaches H f v w -> reaches H f u w.
  Proof.
    intros [first Hfirst] [second Hsecond]. exists (first ++ second).
    revert u Hfirst. induction first; simpl; [now intros u -> | intuition].
  Qed.

  (** No residual arc leaves a closed set. *)
  Definition closed (P : vertex -> Prop) :=
    forall a, In a (arcs H) -> 0 < residual f a -> P (tail a) -> P (head a).

  (** So whatever a member reaches is a member. *)
  Lemma stays_in P u w : closed P -> reaches H f u w -> P u -> P w.
  Proof.
    intros Hclosed [path Hpath]. revert u Hpath. induction path as [|a path IH]; simpl.
    - now intros u ->.
    - intros u (Ha & Hroom & <- & Hrest) Hu. eauto.
  Qed.

  (** The set that [u] reaches can be computed: add heads until no residual arc leaves it. *)
  Lemma reached_set u : exists side, forall v, side v = true <-> reaches H f u v.
  Proof.
    enough (Hgrow : forall side, side u = true -> (forall v, side v = true -> reaches H f u v) ->
                    exists side, forall v, side v = true <-> reaches H f u v).
    { apply (Hgrow (Pos.eqb u)); [lia|]. intros v <-%Pos.eqb_eq. apply reaches_refl. }
    intros side. induction side as [side IH] using
      (measure_induction (fun side => count (fun a => negb (side (head a))) (arcs H))).
    intros Hu Hreached.
    destruct (none_or_some
      (fun a => 0 < residual f a /\ side (tail a) = true /\ side (head a) = false) (arcs H))
      as [Hnone | (a & Ha & Hroom & Htail & Hhead)]; [lia | |].
    - exists side. split; [apply Hreached|]. intros Hv.
      apply (stays_in (fun v => side v = true) u); auto. intros a Ha%Hnone. lia.
    - apply (IH (fun v => side v || (v =? head a)%positive)); [split | lia |].
      + apply count_nonneg.
      + apply Z.le_succ_l, (sum_gain a 1); auto; lia.
      + intros v [Hv | ->%Pos.eqb_eq]%orb_true_iff; eauto using reaches_trans, reaches_arc.
  Qed.

  (** It is closed. *)
  Lemma reached_set_closed u side :
    (forall v, side v = true <-> reaches H f u v) -> closed (fun v => side v = true).
  Proof. intros Hside a Ha Hroom. rewrite !Hside. eauto using reaches_trans, reaches_arc. Qed.

  (** So reaching is decidable. *)
  Lemma reaches_or_not u w : reaches H f u w \/ ~ reaches H f u w.
  Proof. destruct (reached_set u) as [side Hside]. rewrite <- Hside. lia. Qed.
End Reaching.
