(** * G_C beside G, and the state in which an attempt begins *)

From CompactFlow Require Export Transfer.

Section Compact.
  Variables (G : graph) (C : compact).
  Hypothesis HG : well_formed G.
  Hypothesis HC : compact_ok G C.
  Notation GC := (G_C G C).

  (** V_C is part of G. *)
  Lemma V_C_subset v : In v (V_C C) -> In v (vertices G).
  Proof. apply (vertices_ok G C HC). Qed.

  (** So the lemmas on labels apply to G_C. *)
  Lemma G_C_fits : fits_in G GC.
  Proof.
    destruct (vertices_ok G C HC) as (Hdistinct & Hsubset & Hs & Ht & _).
    split; auto using subset_size; [apply HC | apply HG].
  Qed.

  (** An arc of G_C is in A_1 or in A_2. *)
  Lemma arc_kinds a : In a (arcs GC) ->
    In a (arcs G) \/ exists q, In q (pseudoarcs C) /\ pair_of a = pseudo_pair q.
  Proof.
    intros [(q & Hpair & Hq)%in_map_iff | Hpair]%pair_in%in_app_or; eauto using arc_of_G.
  Qed.

  (** An arc of G within V_C is an arc of G_C (R1). *)
  Lemma A_1_arc a : In a (arcs G) -> In (tail a) (V_C C) -> In (head a) (V_C C) -> In a (arcs GC).
  Proof. intros Ha%pair_in Htail Hhead. apply in_arcs. simpl. auto with datatypes. Qed.

  (** So is every pseudoarc. *)
  Lemma A_2_arc q : In q (pseudoarcs C) -> In (Along (pseudo_pair q)) (arcs GC).
  Proof.
    intros Hq. apply in_arcs. destruct (pseudoarcs_ok G C HC q Hq) as [_ (_ & _ & Hu & Hw & _)].
    simpl. auto using in_map with datatypes.
  Qed.

  (** A pseudoarc has a name of its own. *)
  Lemma pseudo_names : NoDup (map (fun q => name (pseudo_pair q)) (pseudoarcs C)) /\
    forall q, In q (pseudoarcs C) -> ~ In (name (pseudo_pair q)) (map name (pairs G)).
  Proof.
    pose proof (names_ok G C HC) as Hnames. simpl in Hnames. rewrite map_app, map_map in Hnames.
    clear HC. induction (pseudoarcs C) as [|q rest IH]; simpl in *.
    - split; [constructor | tauto].
    - rewrite NoDup_cons_iff, in_app_iff in *. split; [tauto|].
      intros q' [<- | Hq']; [tauto | now apply IH].
  Qed.

  (** So it begins empty. *)
  Lemma pseudoarc_empty q : In q (pseudoarcs C) -> start C (name (pseudo_pair q)) = 0.
  Proof. intros Hq. now apply (start_ok G C HC), pseudo_names. Qed.

  (** The excess in G_C is that in G, and what the pseudoarcs bring. *)
  Lemma compact_excess f v : excess GC f v =
    sum (fun q => let p := pseudo_pair q in
                  f (name p) * (one_if (v =? target p)%positive - one_if (v =? origin p)%positive))
        (pseudoarcs C) + excess G f v.
  Proof. unfold excess. simpl. now rewrite sum_app, sum_map. Qed.

  (** At first they bring nothing. *)
  Lemma start_excess v : excess GC (start C) v = excess G (start C) v.
  Proof.
    rewrite compact_excess, sum_zero; [reflexivity|]. intros q Hq. simpl.
    now rewrite pseudoarc_empty.
  Qed.

  (** At first, no residual of G_C is negative, and a positive one stands for a path of G. *)
  Lemma start_arc a : In a (arcs GC) ->
    0 <= residual (start C) a /\
    (0 < residual (start C) a -> reaches G (start C) (tail a) (head a)).
  Proof.
    intros [Ha | (q & Hq & Hpair)]%arc_kinds.
    - split; [now apply (start_ok G C HC) | now apply reaches_arc].
    - destruct (pseudoarcs_ok G C HC q Hq) as [Hcapacity [Hpath _]].
      unfold residual, flow_on. rewrite Hpair, pseudoarc_empty by assumption.
      destruct a; simpl in *; subst; split; try lia. now exists (stands_for q).
  Qed.

  (** So G_C has no path from s to t either. *)
  Lemma compact_no_path : ~ reaches GC (start C) (source G) (sink G).
  Proof.
    intros Hreaches. apply (start_no_path G C HC).
    apply (stays_in GC (start C) (reaches G (start C) (source G)) (source G));
      auto using reaches_refl.
    intros a Ha Hroom Htail. eapply reaches_trans; [eassumption | now apply start_arc].
  Qed.

  (** With exact labels, the invariants of an attempt hold when it begins. *)
  Lemma label_ok h : exact G GC (start C) h ->
    attempt_ok G C {| preflow := start C; d_h := h; d_l := fun _ => 0; spent := fun _ => -1 |}.
  Proof.
    intros Hexact. pose proof (size_bound G GC G_C_fits).
    split; cbn [preflow d_h d_l spent]; auto using G_C_fits; try lia.
    - apply start_arc.
    - intros v Hv%V_C_subset. replace (held GC (start C) v) with (held G (start C) v).
      + split; [now apply (start_ok G C HC) | now apply delta_dominates].
      + unfold held. now rewrite start_excess.
    - now apply (exact_labels G GC (start C) G_C_fits compact_no_path).
  Qed.
End Compact.
