(** * Arcs, residuals and excesses, and what sending flow does to them *)

From CompactFlow Require Export Sums.

Definition reverse a := match a with Along p => Against p | Against p => Along p end.

(** The reverse of an arc begins at its head. *)
Lemma tail_reverse a : tail (reverse a) = head a.
Proof. now destruct a. Qed.

(** It ends at its tail. *)
Lemma head_reverse a : head (reverse a) = tail a.
Proof. now destruct a. Qed.

(** It carries the opposite flow. *)
Lemma flow_on_reverse f a : flow_on f (reverse a) = - flow_on f a.
Proof. destruct a; unfold flow_on; simpl; lia. Qed.

(** The arcs of a graph are those of its pairs that have both ends among its vertices. *)
Lemma in_arcs H a : In a (arcs H) <->
  In (pair_of a) (pairs H) /\ In (tail a) (vertices H) /\ In (head a) (vertices H).
Proof.
  transitivity (In (pair_of a) (inner_pairs H)).
  - unfold arcs. rewrite in_flat_map. split.
    + now intros (p & Hp & [<- | [<- | []]]).
    + exists (pair_of a). destruct a; simpl; auto.
  - unfold inner_pairs. rewrite filter_In, andb_true_iff, <- !(reflect_iff _ _ (amongP _ _)).
    destruct a; simpl; tauto.
Qed.

(** So an arc's pair is in the graph, *)
Lemma pair_in H a : In a (arcs H) -> In (pair_of a) (pairs H).
Proof. now intros ?%in_arcs. Qed.

(** and its tail, *)
Lemma tail_in H a : In a (arcs H) -> In (tail a) (vertices H).
Proof. now intros ?%in_arcs. Qed.

(** and its head, *)
Lemma head_in H a : In a (arcs H) -> In (head a) (vertices H).
Proof. now intros ?%in_arcs. Qed.

(** and its reverse. *)
Lemma reverse_in H a : In a (arcs H) -> In (reverse a) (arcs H).
Proof. rewrite !in_arcs. destruct a; simpl; tauto. Qed.
Global Hint Resolve pair_in tail_in head_in reverse_in : core.

(** A sum over the arcs, pair by pair. *)
Lemma sum_arcs H (f : arc -> Z) :
  sum f (arcs H) = sum (fun p => f (Along p) + f (Against p)) (inner_pairs H).
Proof.
  unfold arcs. rewrite sum_flat_map. apply sum_ext. intros. rewrite !sum_cons, sum_nil. lia.
Qed.

(** A unit of flow on [a] is felt by [a], by its reverse, and by no other arc. *)
Lemma unit_flow_cases H a b : NoDup (map name (pairs H)) -> In a (arcs H) -> In b (arcs H) ->
  b = a /\ flow_on (unit_flow a) b = 1 \/
  b = reverse a /\ flow_on (unit_flow a) b = -1 \/
  b <> a /\ flow_on (unit_flow a) b = 0.
Proof.
  intros Hnames Ha Hb. unfold flow_on, unit_flow.
  destruct (Pos.eqb_spec (name (pair_of b)) (name (pair_of a))) as [Hsame | Hother].
  - apply (same_key name (pairs H)) in Hsame; auto. destruct a, b; simpl in *; subst; auto.
  - right. right. split; [congruence | lia].
Qed.

(** It is 1 on [a], in any graph. *)
Lemma unit_flow_self a : flow_on (unit_flow a) a = 1.
Proof. unfold flow_on, unit_flow. rewrite Pos.eqb_refl. now destruct a. Qed.

(** It is 0 on any other name. *)
Lemma unit_flow_elsewhere a i : name (pair_of a) <> i -> unit_flow a i = 0.
Proof. unfold unit_flow. destruct (Pos.eqb_spec i (name (pair_of a))); congruence. Qed.

(** Added flow comes off the residual. *)
Lemma residual_add (f g : flow) k a :
  residual (fun i => f i + k * g i) a = residual f a - k * flow_on g a.
Proof. unfold residual, flow_on. ring. Qed.

(** The excess is linear: in a sum of two flows, *)
Lemma excess_add H (f g : flow) v : excess H (fun i => f i + g i) v = excess H f v + excess H g v.
Proof. unfold excess. rewrite <- sum_add. apply sum_ext. intros. ring. Qed.

(** in a difference, *)
Lemma excess_sub H (f g : flow) v : excess H (fun i => f i - g i) v = excess H f v - excess H g v.
Proof. unfold excess. rewrite <- sum_sub. apply sum_ext. intros. ring. Qed.

(** in a multiple, *)
Lemma excess_scale H k (f : flow) v : excess H (fun i => k * f i) v = k * excess H f v.
Proof. unfold excess. rewrite <- sum_scale. apply sum_ext. intros. ring. Qed.

(** and in a sum of any number. *)
Lemma excess_sum {X} H (f : X -> flow) l v :
  excess H (fun i => sum (fun x => f x i) l) v = sum (fun x => excess H (f x) v) l.
Proof.
  unfold excess. rewrite sum_swap. apply sum_ext. intros p _.
  rewrite Z.mul_comm, <- sum_scale. apply sum_ext. intros. ring.
Qed.

(** A unit of flow moves a unit of excess from the tail to the head. *)
Lemma excess_unit_flow H a v : NoDup (map name (pairs H)) -> In (pair_of a) (pairs H) ->
  excess H (unit_flow a) v = one_if (v =? head a)%positive - one_if (v =? tail a)%positive.
Proof.
  intros Hnames Ha. unfold excess. rewrite (sum_single (pair_of a)); eauto using NoDup_map_inv.
  - unfold unit_flow. rewrite Pos.eqb_refl. destruct a; simpl; ring.
  - intros p Hp Hother. rewrite unit_flow_elsewhere; [ring|].
    intros Hsame. apply Hother. eapply same_key; eauto.
Qed.

Definition terminal H v := v = source H \/ v = sink H.

(** [held] is the excess, except at a terminal. *)
Lemma held_cases H v :
  terminal H v /\ (forall f, held H f v = 0) \/
  ~ terminal H v /\ (forall f, held H f v = excess H f v).
Proof.
  unfold held, terminal. destruct (amongP [source H; sink H] v) as [Hv | Hv]; simpl in Hv.
  - left. intuition.
  - right. intuition.
Qed.
