(** * Sums, counts and searches over lists *)

From Coq Require Export Lia ZifyBool.
From CompactFlow Require Export Spec.

(** Arithmetic is left to [lia], which is taught to read [one_if]. *)
Global Arguments Z.add : simpl never.
Global Arguments Z.sub : simpl never.
Global Arguments Z.mul : simpl never.
Global Arguments sum : simpl never.
Global Arguments size : simpl never.
Global Arguments among : simpl never.
Global Instance one_if_for_lia : ZifyClasses.UnOp one_if :=
  { TUOp := Z.b2z; TUOpInj := fun _ => eq_refl }.
Add Zify UnOp one_if_for_lia.

(** [among] decides membership. *)
Lemma amongP l v : reflect (In v l) (among l v).
Proof.
  apply iff_reflect. unfold among. rewrite existsb_exists. split.
  - intros Hin. exists v. split; [assumption | lia].
  - now intros (w & Hin & ->%Pos.eqb_eq).
Qed.

Section Lists.
  Context {X : Type}.
  Implicit Types (f g : X -> Z) (l : list X).

  (** The defining equations, for rewriting. *)
  Lemma size_nil : size (@nil X) = 0.
  Proof. reflexivity. Qed.
  Lemma size_cons x l : size (x :: l) = 1 + size l.
  Proof. unfold size. simpl length. lia. Qed.
  Lemma sum_nil f : sum f [] = 0.
  Proof. reflexivity. Qed.
  Lemma sum_cons f x l : sum f (x :: l) = f x + sum f l.
  Proof. reflexivity. Qed.

  (** A size is not negative. *)
  Lemma size_nonneg l : 0 <= size l.
  Proof. unfold size. lia. Qed.

  (** A sum splits where its list does. *)
  Lemma sum_app f l l' : sum f (l ++ l') = sum f l + sum f l'.
  Proof. induction l; simpl; rewrite ?sum_nil, ?sum_cons; lia. Qed.

  (** Sums add. *)
  Lemma sum_add f g l : sum (fun x => f x + g x) l = sum f l + sum g l.
  Proof. induction l; rewrite ?sum_nil, ?sum_cons; lia. Qed.

  (** Sums subtract. *)
  Lemma sum_sub f g l : sum (fun x => f x - g x) l = sum f l - sum g l.
  Proof. induction l; rewrite ?sum_nil, ?sum_cons; lia. Qed.

  (** A common factor comes out. *)
  Lemma sum_scale k f l : sum (fun x => k * f x) l = k * sum f l.
  Proof. induction l; rewrite ?sum_nil, ?sum_cons; lia. Qed.

  (** Equal terms multiply. *)
  Lemma sum_const k l : sum (fun _ => k) l = k * size l.
  Proof. induction l; rewrite ?sum_nil, ?size_nil, ?sum_cons, ?size_cons; lia. Qed.

  (** Sums compare term by term. *)
  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof.
    induction l as [|x l IH]; intros Hle; [reflexivity|].
    rewrite !sum_cons. apply Z.add_le_mono; auto with datatypes.
  Qed.

  (** Equal terms have equal sums. *)
  Lemma sum_ext f g l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
  Proof. intros Heq. apply Z.le_antisymm; apply sum_le; intros x Hx%Heq; lia. Qed.

  (** Zeros add up to zero. *)
  Lemma sum_zero f l : (forall x, In x l -> f x = 0) -> sum f l = 0.
  Proof. intros Hzero. now rewrite (sum_ext _ _ _ Hzero), sum_const. Qed.

  (** Terms that are not negative have such a sum. *)
  Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof. intros Hle%sum_le. now rewrite sum_const in Hle. Qed.

  (** Bounds on the terms bound the sum. *)
  Lemma sum_between k f l : (forall x, In x l -> 0 <= f x <= k) -> 0 <= sum f l <= k * size l.
  Proof.
    intros Hterm. rewrite <- sum_const. split; [apply sum_nonneg | apply sum_le]; apply Hterm.
  Qed.

  (** If no term falls and one gains [k], the sum gains [k]. *)
  Lemma sum_gain x k f g l :
    In x l -> f x + k <= g x -> (forall y, In y l -> f y <= g y) -> sum f l + k <= sum g l.
  Proof.
    intros (before & after & ->)%in_split Hgain Hle. rewrite !sum_app, !sum_cons.
    assert (sum f before <= sum g before) by (apply sum_le; auto with datatypes).
    assert (sum f after <= sum g after) by (apply sum_le; auto with datatypes).
    lia.
  Qed.

  (** A sum with one term that is not zero. *)
  Lemma sum_single x f l :
    NoDup l -> In x l -> (forall y, In y l -> y <> x -> f y = 0) -> sum f l = f x.
  Proof.
    intros Hdistinct (before & after & ->)%in_split Hothers.
    apply NoDup_remove_2 in Hdistinct. rewrite sum_app, sum_cons, !sum_zero; [lia | |].
    all: intros y Hy; apply Hothers; [|intros ->]; auto with datatypes.
  Qed.

  (** A count is not negative. *)
  Lemma count_nonneg (test : X -> bool) l : 0 <= count test l.
  Proof. apply sum_nonneg. lia. Qed.

  (** Either nothing in a list has the property [P], or something has it with the least [key].
      This is how every choice is made without an axiom. *)
  Lemma none_or_least (P : X -> Prop) (key : X -> Z) l :
    (forall x, P x \/ ~ P x) ->
    (forall x, In x l -> ~ P x) \/
    exists x, In x l /\ P x /\ forall y, In y l -> P y -> key x <= key y.
  Proof.
    intros Hdecide. induction l as [|x l [Hnone | (best & Hin & Hbest & Hleast)]].
    - left. intros x [].
    - destruct (Hdecide x) as [Hx | Hx].
      + right. exists x. repeat split; auto with datatypes.
        intros y [-> | Hy%Hnone]; [lia | tauto].
      + left. intros y [-> | Hy]; auto.
    - right. assert (P x /\ key x <= key best \/ (P x -> key best <= key x)) as [[Hx Hle] | Hle]
        by (destruct (Hdecide x), (Z.le_ge_cases (key x) (key best)); tauto).
      + exists x. repeat split; auto with datatypes.
        intros y [-> | Hy] HP; [|specialize (Hleast y Hy HP)]; lia.
      + exists best. repeat split; auto with datatypes. intros y [-> | Hy]; auto.
  Qed.

  (** The same, when any will do. *)
  Lemma none_or_some (P : X -> Prop) l :
    (forall x, P x \/ ~ P x) -> (forall x, In x l -> ~ P x) \/ exists x, In x l /\ P x.
  Proof.
    intros Hdecide.
    destruct (none_or_least P (fun _ => 0) l Hdecide) as [|(x & Hin & Hx & _)]; eauto.
  Qed.

  (** Distinct keys tell the members of a list apart. *)
  Lemma same_key {K} (key : X -> K) l x y :
    NoDup (map key l) -> In x l -> In y l -> key x = key y -> x = y.
  Proof.
    induction l as [|z l IH]; simpl; [tauto|].
    intros [Hfresh Hrest]%NoDup_cons_iff [-> | Hx] [-> | Hy] Hkey; auto; destruct Hfresh.
    - rewrite Hkey. now apply in_map.
    - rewrite <- Hkey. now apply in_map.
  Qed.

  (** Induction on a measure that is never negative. *)
  Lemma measure_induction (measure : X -> Z) (P : X -> Prop) :
    (forall x, (forall y, 0 <= measure y < measure x -> P y) -> P x) -> forall x, P x.
  Proof.
    apply well_founded_ind, (Wf_nat.well_founded_lt_compat _ (fun x => Z.to_nat (measure x))). lia.
  Qed.
End Lists.

(** A sum over the image of a list. *)
Lemma sum_map {X Y} (f : Y -> Z) (g : X -> Y) l : sum f (map g l) = sum (fun x => f (g x)) l.
Proof. induction l; simpl; rewrite ?sum_nil, ?sum_cons; lia. Qed.

(** A sum over a list of lists. *)
Lemma sum_flat_map {X Y} (f : Y -> Z) (g : X -> list Y) l :
  sum f (flat_map g l) = sum (fun x => sum f (g x)) l.
Proof. induction l; simpl; rewrite ?sum_nil, ?sum_app, ?sum_cons; lia. Qed.

(** A double sum may be taken in either order. *)
Lemma sum_swap {X Y} (f : X -> Y -> Z) xs ys :
  sum (fun x => sum (f x) ys) xs = sum (fun y => sum (fun x => f x y) xs) ys.
Proof.
  induction xs as [|x xs IH].
  - symmetry. now apply sum_zero.
  - now rewrite sum_cons, IH, <- sum_add.
Qed.

(** What moves from [u] to [w] changes a weighted sum over the vertices at those two alone. *)
Lemma sum_moved (weight : vertex -> Z) k u w l : NoDup l -> In u l -> In w l ->
  sum (fun v => weight v * (k * (one_if (v =? w)%positive - one_if (v =? u)%positive))) l
  = k * (weight w - weight u).
Proof.
  intros Hdistinct Hu Hw.
  assert (Hpick : forall z, In z l -> sum (fun v => weight v * one_if (v =? z)%positive) l
                                      = weight z).
  { intros z Hz. rewrite (sum_single z); auto; intros; nia. }
  rewrite <- (Hpick u Hu), <- (Hpick w Hw), <- sum_sub, <- sum_scale.
  apply sum_ext. intros. ring.
Qed.
