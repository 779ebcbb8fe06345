(** * Transfers.v accepts only legal transfers, and restores as Spec.v does *)

From CompactFlow Require Export replay.Transfers.

(** The tables stand for a compact network and the capacity that is still to spare. *)
Record builds G (now : site) (C : compact) (spare : arc -> Z) : Prop := {
  chosen_is : chosen now = V_C C;
  chosen_set_is : chosen_set now = set_of (V_C C);
  built_is : built now = pseudoarcs C;
  names_are_distinct : NoDup (map name (pairs (G_C G C)));
  names_are_low : forall i, In i (map name (pairs (G_C G C))) -> (i <= last_name now)%positive;
  spare_is : forall a, spare a = residual (start C) a - get (transferred now) (key a) }.

(** The first of a list can serve as the default for the last of its rest. *)
Lemma last_cons (l : list vertex) : forall v u, last (v :: l) u = last l v.
Proof. induction l as [|w l IH]; intros v u; [reflexivity|]. rewrite (IH w v). exact (IH w u). Qed.

(** [arcs_through] gives a path with the given stops, wherever there is room. *)
Lemma arcs_through_sound G stops : forall u path, arcs_through (index_of G) u stops = Some path ->
  map head path = stops /\
  forall room, (forall a, In a path -> 0 < room a) -> is_path G room u path (last stops u).
Proof.
  induction stops as [|v stops IH]; intros u path; cbn [arcs_through]; [now intros [= <-]|].
  taken a found. taken rest later. intros [= <-].
  apply find_some in found as [[listed from_u]%out_of_iff <-%Pos.eqb_eq].
  destruct (IH _ _ later) as [<- walk]. split; [reflexivity|]. intros room enough.
  replace (last _ u) with (last (map head rest) (head a)).
  - simpl in *. repeat split; auto.
  - symmetry. apply last_cons.
Qed.

(** [uses] counts the arcs of a path that have the same key. *)
Lemma uses_by_key path a c :
  sum (fun b => c * one_if (key a =? key b)%positive) path = c * uses path a.
Proof.
  unfold uses, count. induction path as [|b path IH]; simpl; [lia|]. rewrite IH.
  enough (same : (key a =? key b)%positive = (flow_on (unit_flow b) a =? 1)) by (rewrite same; lia).
  unfold flow_on, unit_flow. destruct a as [p|p], b as [q|q]; simpl;
    now destruct (name p =? name q)%positive.
Qed.

(** An accepted pseudoarc is [move_transfer], with its capacity as the cap. *)
Theorem follow_transfer_sound G failed flows now C spare i u stops c next :
  agrees flows (start C) -> builds G now C spare ->
  follow_transfer (index_of G) flows now i u stops c = Accepted next ->
  exists C' spare', start C' = start C /\ builds G next C' spare' /\
    reports G (Building failed C spare) (Transferred i (u :: stops) c) (Building failed C' spare').
Proof.
  intros same [V_is set_is built_eq names low spare_eq]. unfold follow_transfer. rewrite set_is.
  taken path found. passed crossing. passed fits. passed new. intros [= <-].
  apply arcs_through_sound in found as [<- walk]. apply andb_prop in fits as [above_0 fits].
  assert (room : forall a, In a path -> c <= spare a).
  { rewrite forallb_forall in fits. intros a fit%fits. rewrite spare_eq.
    unfold residual, flow_on in *. rewrite same in fit. lia. }
  assert (whole : bottleneck spare c path = c).
  { unfold bottleneck. clear - room. induction path as [|a path IH]; simpl in *; [reflexivity|].
    rewrite IH by auto. specialize (room a (or_introl eq_refl)). lia. }
  assert (fresh : ~ In i (map name (pairs (G_C G C)))) by (intros ?%low; lia).
  set (w := last _ u) in *.
  exists (with_pseudoarc C i u path w c), (fun a => spare a - c * uses path a).
  split; [reflexivity|split].
  - constructor; simpl; try congruence.
    + now constructor.
    + intros j [<-|?%low]; lia.
    + intros a. rewrite get_add_all, uses_by_key, spare_eq. lia.
  - apply reports_transfer. rewrite <- whole. apply move_transfer; [|lia|exact fresh].
    apply andb_prop in crossing as [[[[simple from]%andb_prop to]%andb_prop long]%andb_prop within].
    rewrite forallb_forall in within. repeat split; try now apply has_iff.
    + apply walk. intros a ?%room. lia.
    + now apply distinct_sound.
    + lia.
    + intros a ?%within ?%has_iff. lia.
Qed.

(** [restore] stands for [restored]. *)
Lemma agrees_restore C x flows :
  agrees flows (preflow x) -> agrees (restore (pseudoarcs C) flows) (restored C x).
Proof.
  intros same i. unfold restored. induction (pseudoarcs C) as [|q rest IH]; simpl.
  - rewrite same. lia.
  - rewrite get_add, get_add_all, IH, <- (same (name _)).
    generalize (get flows (name (pseudo_pair q))). intros δ.
    replace (sum _ (stands_for q)) with (δ * sum (fun a => unit_flow a i) (stands_for q)).
    + unfold unit_flow. simpl. destruct (i =? name (pseudo_pair q))%positive; simpl; lia.
    + clear. induction (stands_for q) as [|a path IH]; simpl; [lia|]. rewrite <- IH.
      unfold unit_flow at 1. destruct (i =? _)%positive; simpl; lia.
Qed.
