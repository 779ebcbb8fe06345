(** * Valid and exact labels (P2) *)

From CompactFlow Require Export Paths.

(** What G and every G_C have in common. *)
Record fits_in (G H : graph) : Prop := {
  distinct_vertices : NoDup (vertices H);
  distinct_names : NoDup (map name (pairs H));
  source_in : In (source G) (vertices H);
  sink_in : In (sink G) (vertices H);
  terminals_differ : source G <> sink G;
  size_bound : 2 <= size (vertices H) <= size (vertices G) }.

(** How [update] reads back. *)
Lemma update_cases h u k v : v = u /\ update h u k v = k \/ v <> u /\ update h u k v = h v.
Proof. unfold update. destruct (Pos.eqb_spec v u); auto. Qed.

(** The pigeonhole principle: [k] vertices, one of them elsewhere, leave one of [k] levels empty. *)
Lemma empty_level (h : vertex -> Z) l low k u :
  size l <= k -> In u l -> ~ low <= h u < low + k ->
  exists g, low <= g < low + k /\ forall v, In v l -> h v <> g.
Proof.
  intros Hsize Hu Helsewhere. set (within j v := (low <=? h v) && (h v <? low + j)).
  assert (Hfill : forall j, 0 <= j ->
    j <= count (within j) l \/ exists g, low <= g < low + j /\ forall v, In v l -> h v <> g).
  { apply natlike_ind; [left; apply count_nonneg|]. intros j Hj [Hfull | (g & Hg & Hempty)].
    - destruct (none_or_some (fun v => h v = low + j) l) as [Hnone | (v & Hv & Hlevel)]; [lia | |].
      + right. exists (low + j). split; [lia | assumption].
      + left. enough (count (within j) l + 1 <= count (within (Z.succ j)) l) by lia.
        apply (sum_gain v); auto; unfold within; lia.
    - right. exists g. split; [lia | assumption]. }
  pose proof (size_nonneg l). destruct (Hfill k) as [Hfull | Hempty]; [lia | | assumption].
  enough (count (within k) l + 1 <= 1 * size l) by lia.
  rewrite <- sum_const. apply (sum_gain u); auto; unfold within; lia.
Qed.

Section Labels.
  Variables (G H : graph) (f : flow).
  Hypothesis Hfits : fits_in G H.
  Notation s := (source G).
  Notation t := (sink G).
  Notation n := (size (vertices G)).
  Notation V := (vertices H).

  (** A valid label falls by at most 1 along each arc of a path. *)
  Lemma valid_along_path h u path w :
    valid G H f h -> is_path H (residual f) u path w -> h u <= h w + size path.
  Proof.
    intros (_ & _ & _ & Harcs). revert u. induction path as [|a path IH]; simpl.
    - intros u ->. rewrite size_nil. lia.
    - intros u (Ha & Hroom & <- & Hrest%IH). rewrite size_cons. specialize (Harcs a Ha Hroom). lia.
  Qed.

  (** So no path goes down past an empty level. *)
  Lemma stays_above h g u w :
    valid G H f h -> (forall v, In v V -> h v <> g) -> reaches H f u w -> g < h u -> g < h w.
  Proof.
    intros (_ & _ & _ & Harcs) Hempty. apply (stays_in H f (fun v => g < h v)).
    intros a Ha Hroom. specialize (Harcs a Ha Hroom). specialize (Hempty _ (head_in H a Ha)). lia.
  Qed.

  (** Some level below n is empty, so t is out of reach from n and above. *)
  Lemma high_misses_sink h v : valid G H f h -> n <= h v -> ~ reaches H f v t.
  Proof.
    intros Hvalid Hhigh Hreaches. pose proof Hvalid as (Hs & Ht & _).
    destruct (empty_level h V 0 n s) as (g & Hg & Hempty); try apply Hfits; [lia|].
    pose proof (stays_above h g v t Hvalid Hempty Hreaches). lia.
  Qed.

  (** P2(a). *)
  Lemma valid_no_path h : valid G H f h -> ~ reaches H f s t.
  Proof. intros Hvalid. apply (high_misses_sink h s Hvalid). destruct Hvalid. lia. Qed.

  (** P2(d). Some level from n up is empty too, so s is out of reach from the top. *)
  Lemma top_misses_terminals h v : valid G H f h -> In v V -> h v = 2 * n - 1 ->
    ~ reaches H f v t /\ ~ reaches H f v s.
  Proof.
    intros Hvalid Hv Htop. pose proof Hvalid as (Hs & Ht & _). pose proof (size_bound G H Hfits).
    split; [apply (high_misses_sink h); [assumption | lia]|]. intros Hreaches.
    destruct (empty_level h V n n t) as (g & Hg & Hempty); try apply Hfits; [lia|].
    pose proof (stays_above h g v s Hvalid Hempty Hreaches). specialize (Hempty v Hv). lia.
  Qed.

  (** Labels are tight when no vertex alone could be raised. *)
  Definition steps_down (h : vertex -> Z) v a :=
    tail a = v /\ 0 < residual f a /\ h (head a) = h v - 1.
  Definition tight h := forall v, In v V -> v <> s -> v <> t -> h v < 2 * n - 1 ->
    exists a, In a (arcs H) /\ steps_down h v a.

  (** From below the top, the steps down lead to a terminal. *)
  Lemma walk_down h v : valid G H f h -> tight h -> In v V -> h v < 2 * n - 1 ->
    exists path w, (w = s \/ w = t) /\ is_path H (residual f) v path w /\ size path = h v - h w.
  Proof.
    intros (_ & _ & Hrange & _) Htight. induction v as [v IH] using (measure_induction h).
    intros Hv Hlow. assert ((v = s \/ v = t) \/ v <> s /\ v <> t) as [Hend | [Hs Ht]] by lia.
    - exists [], v. rewrite size_nil. repeat split; [assumption | lia].
    - destruct (Htight v Hv Hs Ht Hlow) as (a & Ha & Htail & Hroom & Hdown).
      specialize (Hrange _ (head_in H a Ha)).
      destruct (IH (head a)) as (path & w & Hend & Hpath & Hsize); auto; try lia.
      exists (a :: path), w. rewrite size_cons. repeat split; auto. lia.
  Qed.

  (** So valid, tight labels are exact. *)
  Lemma tight_is_exact h : valid G H f h -> tight h -> exact G H f h.
  Proof.
    intros Hvalid Htight v Hv. pose proof Hvalid as (Hs & Ht & Hrange & _).
    assert (h v = 2 * n - 1 \/ h v < 2 * n - 1) as [Htop | Hlow] by (specialize (Hrange v Hv); lia).
    { destruct (top_misses_terminals h v); auto. }
    destruct (walk_down h v) as (path & w & Hend & Hpath & Hsize); auto.
    assert (Hdistance : distance H f v w (h v - h w)).
    { split; [eauto|]. intros other Hother%(valid_along_path h); [lia | assumption]. }
    destruct Hend as [-> | ->].
    - right. rewrite Hs in *. split; [|auto].
      apply (high_misses_sink h); [assumption|]. pose proof (size_nonneg path). lia.
    - left. now rewrite Ht, Z.sub_0_r in Hdistance.
  Qed.

  (** One vertex may be raised as far as its own residual arcs allow. *)
  Lemma valid_raise h u k : valid G H f h -> u <> s -> u <> t -> h u <= k <= 2 * n - 1 ->
    (forall a, In a (arcs H) -> tail a = u -> 0 < residual f a -> k <= h (head a) + 1) ->
    valid G H f (update h u k).
  Proof.
    intros (Hs & Ht & Hrange & Harcs) Hus Hut Hk Hout. pose proof (update_cases h u k) as Hnew.
    split; [specialize (Hnew s); lia|]. split; [specialize (Hnew t); lia|]. split.
    - intros v Hv%Hrange. destruct (Hnew v) as [[-> ?] | ?]; lia.
    - intros a Ha Hroom. specialize (Harcs a Ha Hroom). specialize (Hout a Ha).
      destruct (Hnew (tail a)) as [?|?], (Hnew (head a)) as [[Hhead ?]|?]; rewrite ?Hhead in *; lia.
  Qed.

  (** Raising vertices by 1 for as long as that is valid ends in tight labels. *)
  Lemma raise_until_tight h : valid G H f h ->
    exists h', valid G H f h' /\ tight h' /\ forall v, h v <= h' v.
  Proof.
    induction h as [h IH] using (measure_induction (fun h => sum (fun v => 2 * n - h v) V)).
    intros Hvalid.
    assert (Hdown : forall v, (forall a, In a (arcs H) -> ~ steps_down h v a) \/
                              exists a, In a (arcs H) /\ steps_down h v a).
    { intros v. apply none_or_some. unfold steps_down. lia. }
    destruct (none_or_some (fun v => (v <> s /\ v <> t /\ h v < 2 * n - 1) /\
                                     forall a, In a (arcs H) -> ~ steps_down h v a) V)
      as [Hnone | (u & Hu & (Hus & Hut & Hlow) & Hslack)].
    - intros v. destruct (Hdown v) as [Hno | (a & Ha & Hstep)].
      + assert (Hcases : Decidable.decidable (v <> s /\ v <> t /\ h v < 2 * n - 1)) by (red; lia).
        destruct Hcases; tauto.
      + right. intros [_ Hno]. now apply (Hno a).
    - exists h. split; [assumption|]. split; [|reflexivity]. intros v Hv Hvs Hvt Hlow.
      destruct (Hdown v); [destruct (Hnone v Hv)|]; auto.
    - pose proof (update_cases h u (h u + 1)) as Hnew.
      assert (Hrose : forall v, h v <= update h u (h u + 1) v).
      { intros v. destruct (Hnew v) as [[-> ?] | ?]; lia. }
      assert (Hraised : valid G H f (update h u (h u + 1))).
      { apply valid_raise; auto; [lia|]. intros a Ha <- Hroom. specialize (Hslack a Ha).
        destruct Hvalid as (_ & _ & _ & Harcs). specialize (Harcs a Ha Hroom).
        unfold steps_down in Hslack. lia. }
      destruct (IH (update h u (h u + 1))) as (h' & Hvalid' & Htight & Habove); [split | auto |].
      + apply sum_nonneg. intros v Hv. apply Hraised in Hv. lia.
      + apply Z.le_succ_l, (sum_gain u 1); auto.
        * specialize (Hnew u). lia.
        * intros v _. specialize (Hrose v). lia.
      + exists h'. eauto using Z.le_trans.
  Qed.

  (** There is only one exact label for a vertex. *)
  Lemma exact_unique h h' v : exact G H f h -> exact G H f h' -> In v V -> h v = h' v.
  Proof.
    intros Hexact Hexact' Hv.
    assert (Hreaches : forall w k, distance H f v w k -> reaches H f v w).
    { intros w k [(path & Hpath & _) _]. now exists path. }
    assert (Hone : forall w k k', distance H f v w k -> distance H f v w k' -> k = k').
    { intros w k k' [(p & Hp & <-) Hleast] [(p' & Hp' & <-) Hleast']. auto using Z.le_antisymm. }
    destruct (Hexact v Hv) as [Hd | [Hno [Hd | [Hnone Htop]]]],
             (Hexact' v Hv) as [Hd' | [Hno' [Hd' | [Hnone' Htop']]]];
      try solve [exfalso; eauto]; try pose proof (Hone _ _ _ Hd Hd'); lia.
  Qed.

  (** P2(b) and (c): exact labels are valid if any are, and are the greatest. *)
  Lemma exact_above_valid h h' : valid G H f h -> exact G H f h' ->
    valid G H f h' /\ forall v, In v V -> h v <= h' v.
  Proof.
    intros (top & Hvalid & Htight & Habove)%raise_until_tight Hexact.
    assert (Hsame : forall v, In v V -> h' v = top v) by auto using exact_unique, tight_is_exact.
    split; [|intros v Hv; now rewrite Hsame].
    destruct Hvalid as (Hs & Ht & Hrange & Harcs). unfold valid.
    rewrite !Hsame by apply Hfits. do 2 (split; [assumption|]).
    split; intros; rewrite !Hsame; auto.
  Qed.

  (** With no path from s to t, this is valid: n on what s reaches, and 0 elsewhere. *)
  Lemma some_valid : ~ reaches H f s t -> exists h, valid G H f h.
  Proof.
    intros Hno_path. destruct (reached_set H f s) as [side Hside].
    pose proof (size_bound G H Hfits). exists (fun v => if side v then n else 0).
    split; [|split; [|split]].
    - now rewrite (proj2 (Hside s) (reaches_refl H f s)).
    - rewrite <- Hside in Hno_path. now destruct (side t).
    - intros v _. destruct (side v); lia.
    - intros a Ha Hroom. pose proof (reached_set_closed H f s side Hside a Ha Hroom) as Hclosed.
      simpl in Hclosed. destruct (side (tail a)), (side (head a)); lia.
  Qed.

  (** P2(b). *)
  Lemma exact_labels : ~ reaches H f s t ->
    (exists h, exact G H f h) /\ forall h, exact G H f h -> valid G H f h.
  Proof.
    intros [h Hvalid]%some_valid. split.
    - destruct (raise_until_tight h Hvalid) as (top & ? & ? & _). eauto using tight_is_exact.
    - intros h' Hexact. now apply (exact_above_valid h).
  Qed.
End Labels.
