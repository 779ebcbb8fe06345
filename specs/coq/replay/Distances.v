(** * Testing that labels are exact, and whether s reaches t *)

From CompactFlow Require Export replay.Tables.

Definition is_open (flows : table Z) a := flow_on (get flows) a <? capacity a.

(** Labels are exact when no open arc falls by more than 1 or passes to a nearer terminal's range,
    and each vertex below 2n-1 has an open arc that falls by 1. *)
Definition arc_fits n from to :=
  (from <=? to + 1) && implb (to <? n) (from <? n) && implb (to <? 2 * n - 1) (from <? 2 * n - 1).
Definition descends n ix flows labels v :=
  let h := get labels v in
  (0 <? h) && (h <? 2 * n - 1) && negb (h =? n) &&
  existsb (fun a => (get labels (head a) =? h - 1) && is_open flows a) (out_of ix v).
Definition are_exact G n ix flows labels :=
  (2 <=? n) && (get labels (source G) =? n) && (get labels (sink G) =? 0) &&
  forallb (fun a => arc_fits n (get labels (tail a)) (get labels (head a))
                    || negb (is_open flows a)) (all_arcs ix) &&
  forallb (fun v => among [source G; sink G] v || (get labels v =? 2 * n - 1)
                    || descends n ix flows labels v) (members ix).

(** Depth-first search. It is not proved complete: [cuts_off] tests its result instead. *)
Fixpoint search (fuel : nat) ix flows (stack : list vertex) (seen : table bool) :=
  match fuel, stack with
  | S fuel, u :: rest =>
      if has seen u then search fuel ix flows rest seen
      else search fuel ix flows (map head (filter (is_open flows) (out_of ix u)) ++ rest)
                  (store u true seen)
  | _, _ => seen
  end.
Definition reached ix flows u := search (S (length (all_arcs ix))) ix flows [u] blank.
Definition cuts_off ix flows u w :=
  let side := reached ix flows u in
  has side u && negb (has side w) &&
  forallb (fun a => negb (has side (tail a)) || has side (head a) || negb (is_open flows a))
          (all_arcs ix).

Section Soundness.
  Variables (H : graph) (flows : table Z) (f : flow).
  Hypothesis flows_agree : agrees flows f.
  Notation ix := (index_of H).
  Notation path_in := (is_path H (residual f)).

  (** [is_open] means residual. *)
  Lemma is_open_iff a : is_open flows a = true <-> 0 < residual f a.
  Proof. unfold is_open, residual, flow_on. rewrite flows_agree. lia. Qed.

  (** A path has one more arc than its rest. *)
  Lemma size_cons (a : arc) path : size (a :: path) = size path + 1.
  Proof using. clear. unfold size. simpl length. lia. Qed.

  (** The search finds only vertices in a set that is closed under residual arcs. *)
  Lemma search_stays (P : vertex -> Prop) :
    (forall a, In a (arcs H) -> 0 < residual f a -> P (tail a) -> P (head a)) ->
    forall fuel stack seen, (forall v, In v stack \/ has seen v = true -> P v) ->
    forall w, has (search fuel ix flows stack seen) w = true -> P w.
  Proof.
    intros closed. induction fuel as [|fuel IH]; intros [|u rest] seen known; simpl; auto.
    destruct (has seen u); apply IH; simpl in known; [intros v [?|?]; auto|].
    intros v [[(a & <- & found)%in_map_iff|later]%in_app_or|marked]; auto.
    - apply filter_In in found as [[? ?]%out_of_iff ?%is_open_iff]. auto.
    - rewrite lookup_store in marked. destruct (Pos.eqb_spec v u); auto.
  Qed.

  (** So what it finds can be reached. *)
  Lemma reached_sound u w : has (reached ix flows u) w = true -> reaches H f u w.
  Proof.
    apply search_stays.
    - intros a listed open [path walk]. exists (path ++ [a]).
      revert u walk. induction path as [|b path IH]; simpl; intuition.
    - intros v [[<-|[]]|marked]; [now exists []|now rewrite lookup_blank in marked].
  Qed.

  (** No path leaves a set that no open arc leaves. *)
  Lemma cuts_off_sound u w : cuts_off ix flows u w = true -> ~ reaches H f u w.
  Proof.
    unfold cuts_off. generalize (reached ix flows u) as side.
    intros side [[from to]%andb_prop closed]%andb_prop [path walk].
    rewrite all_arcs_eq, forallb_forall in closed.
    revert u from walk. induction path as [|a path IH]; simpl; intros u from walk.
    - subst. lia.
    - destruct walk as (listed%closed & open%is_open_iff & <- & rest). apply (IH (head a)); auto.
      lia.
  Qed.

  Section Labels.
    Variables (G : graph) (labels : table Z) (h : vertex -> Z).
    Notation n := (size (vertices G)).
    Hypothesis labels_agree : agrees labels h.
    Hypothesis accepted : are_exact G n ix flows labels = true.

    (** The terminals have their labels. *)
    Lemma terminal_labels : 2 <= n /\ h (source G) = n /\ h (sink G) = 0.
    Proof. unfold are_exact in accepted. rewrite <- !labels_agree. lia. Qed.

    (** No path is shorter than the labels say, or leads to a nearer terminal's range. *)
    Lemma path_fits path : forall u w, path_in u path w ->
      h u <= h w + size path /\ (h w < n -> h u < n) /\ (h w < 2 * n - 1 -> h u < 2 * n - 1).
    Proof.
      destruct (andb_prop _ _ accepted) as [[_ fit]%andb_prop _].
      rewrite all_arcs_eq, forallb_forall in fit.
      induction path as [|a path IH]; simpl; intros u w walk.
      - subst. change (size []) with 0. lia.
      - destruct walk as (fits%fit & open%is_open_iff & <- & rest%IH).
        unfold arc_fits in fits. rewrite !labels_agree, open in fits. rewrite size_cons.
        clear - fits rest. destruct (h (head a) <? n) eqn:?, (h (head a) <? 2 * n - 1) eqn:?; lia.
    Qed.

    (** Each vertex is a terminal, is at the top, or has an arc that falls by 1. *)
    Lemma vertex_cases v : In v (vertices H) ->
      v = source G \/ v = sink G \/ h v = 2 * n - 1 \/
      0 < h v < 2 * n - 1 /\ h v <> n /\
      exists a, In a (arcs H) /\ 0 < residual f a /\ tail a = v /\ h (head a) = h v - 1.
    Proof.
      destruct (andb_prop _ _ accepted) as [_ each]. rewrite forallb_forall in each.
      clear - each labels_agree flows_agree.
      intros [early|[range falls]%andb_prop]%each%orb_prop; rewrite labels_agree in *.
      - simpl in early. lia.
      - apply existsb_exists in falls as (a & [? ?]%out_of_iff & [by_one ?%is_open_iff]%andb_prop).
        rewrite labels_agree in by_one. do 3 right. repeat split; try lia.
        exists a. repeat split; auto. lia.
    Qed.

    (** Following those arcs leads to a terminal, in as many steps as the label says. *)
    Lemma descent k : 0 <= k -> forall v, In v (vertices H) -> h v = k -> k < 2 * n - 1 ->
      exists path, k < n /\ path_in v path (sink G) /\ size path = k \/
                   n <= k /\ path_in v path (source G) /\ size path = k - n.
    Proof.
      pose proof terminal_labels as ends. pose proof vertex_cases as cases. clear - ends cases.
      intros natural. pattern k. apply Z_lt_induction; [|exact natural]. clear k natural.
      intros k IH v listed label low.
      destruct (cases v listed) as [->|[->|[top|(range & other & a & in_H & open & <- & falls)]]].
      - exists []. right. change (size []) with 0. simpl. lia.
      - exists []. left. change (size []) with 0. simpl. lia.
      - lia.
      - destruct (IH (k - 1) ltac:(lia) (head a)) as [path rest]; try lia.
        { now apply arc_of_graph. }
        exists (a :: path). rewrite size_cons. simpl.
        destruct rest as [(? & ? & ?)|(? & ? & ?)]; [left|right]; repeat split; auto; lia.
    Qed.

    (** So the labels are exact. *)
    Theorem are_exact_sound : exact G H f h.
    Proof.
      pose proof terminal_labels as ends. pose proof path_fits as fits.
      pose proof vertex_cases as cases. pose proof descent as down. clear - ends fits cases down.
      intros v listed.
      assert (range : 0 <= h v <= 2 * n - 1) by (destruct (cases v listed) as [->|[->|?]]; lia).
      destruct (Z.eq_dec (h v) (2 * n - 1)) as [top|below].
      - right. split; [|right; split; [|exact top]]; intros [path ?%fits]; lia.
      - destruct (down (h v) ltac:(lia) v) as [path [(? & ? & ?)|(? & ? & ?)]]; auto; try lia.
        + left. split; [eauto|]. intros other ?%fits. lia.
        + right. split; [intros [other ?%fits]; lia|].
          left. split; [eauto|]. intros other ?%fits. lia.
    Qed.
  End Labels.
End Soundness.
