(** * The certificate checker

    It works on the network as the user gave it, so it trusts nothing of preparation or of the
    algorithm. It takes O(m log n) operations. *)

From Coq Require Import FMapPositive.
From CompactFlow Require Export Cuts.

(** A table of numbers by vertex, which are 0 at first. *)
Definition entry (table : PositiveMap.t Z) v : Z :=
  match PositiveMap.find v table with Some x => x | None => 0 end.
Definition credit v x table := PositiveMap.add v (entry table v + x) table.

(** [among], with the list turned into a table once. *)
Definition member_of (l : list vertex) : vertex -> bool :=
  let table := fold_right (fun v => credit v 1) (PositiveMap.empty Z) l in
  fun v => 0 <? entry table v.

(** The net flow into each vertex. *)
Definition balances (rows : list (input_arc * Z)) :=
  fold_right (fun '(a, x) table => credit (to a) x (credit (from a) (- x) table))
             (PositiveMap.empty Z) rows.

Definition flow_check net (flows : list Z) : bool :=
  let rows := combine (input_arcs net) flows in
  let balance := balances rows in
  let terminal := member_of (sources net ++ sinks net) in
  let fits '(a, x) := (0 <=? x) && match limit a with Some c => x <=? c | None => true end in
  let conserves '(v, x) := terminal v || (x =? 0) in
  (length flows =? length (input_arcs net))%nat &&
  forallb fits rows && forallb conserves (PositiveMap.elements balance).

Definition cut_check net (side : vertex -> bool) : bool :=
  forallb side (sources net) && forallb (fun v => negb (side v)) (sinks net) &&
  forallb (fun a => if limit a then true else negb (leaves side a)) (input_arcs net).

Definition certificate_check net (flows : list Z) (cut : list vertex) (claimed : Z) : bool :=
  let side := member_of cut in
  flow_check net flows && cut_check net side &&
  (claimed =? inflow net flows (member_of (sinks net))) && (claimed =? cut_capacity net side).

(** A table starts at 0. *)
Lemma entry_empty v : entry (PositiveMap.empty Z) v = 0.
Proof. unfold entry. now rewrite PositiveMap.gempty. Qed.

(** A credit changes one entry. *)
Lemma entry_credit u x table v :
  entry (credit u x table) v = entry table v + x * one_if (v =? u)%positive.
Proof.
  unfold credit, entry at 1. destruct (Pos.eqb_spec v u) as [-> | Hother].
  - rewrite PositiveMap.gss. lia.
  - rewrite PositiveMap.gso by assumption. fold (entry table v). lia.
Qed.

(** [member_of] is [among]. *)
Lemma member_of_among l v : member_of l v = among l v.
Proof.
  unfold member_of, among. set (table := fold_right _ _).
  enough (0 <= entry (table l) v /\ (0 <? entry (table l) v) = existsb (Pos.eqb v) l) by tauto.
  induction l; simpl; rewrite ?entry_empty, ?entry_credit; lia.
Qed.

(** [balances] is [inflow]. *)
Lemma balances_inflow net flows v :
  entry (balances (combine (input_arcs net) flows)) v = inflow net flows (Pos.eqb v).
Proof.
  unfold inflow. induction (combine _ _) as [|[a x] rows IH]; simpl.
  - apply entry_empty.
  - rewrite !entry_credit, sum_cons, IH. ring.
Qed.

(** What [flow_check] accepts is a flow. *)
Lemma flow_check_sound net flows : flow_check net flows = true -> is_flow net 1 flows.
Proof.
  unfold flow_check. rewrite !andb_true_iff, !forallb_forall.
  intros [[Hlength Hfits] Hconserves]. split; [lia | split].
  - intros a x Hrow%Hfits. split; [lia|]. intros c Hlimit. rewrite Hlimit in Hrow. lia.
  - intros v Hsource Hsink. rewrite <- balances_inflow. unfold entry.
    destruct (PositiveMap.find v _) as [x|] eqn:Hfound; [|reflexivity].
    apply PositiveMap.elements_correct, Hconserves in Hfound. rewrite member_of_among in Hfound.
    destruct (amongP (sources net ++ sinks net) v) as [[|]%in_app_or|]; [tauto | tauto | lia].
Qed.

(** What [cut_check] accepts is a cut. *)
Lemma cut_check_sound net cut : cut_check net (member_of cut) = true -> is_cut net (among cut).
Proof.
  unfold cut_check, is_cut, leaves. rewrite !andb_true_iff, !forallb_forall.
  intros [[Hsources Hsinks] Hfinite]. repeat split.
  - intros v Hv%Hsources. now rewrite <- member_of_among.
  - intros v Hv%Hsinks. rewrite <- member_of_among. lia.
  - intros a Ha%Hfinite Hleaves Hlimit. rewrite Hlimit, !member_of_among in Ha. lia.
Qed.

(** What passes every check is a flow and a cut of equal size. *)
Theorem checker_is_sound : checker_sound certificate_check.
Proof.
  intros net flows cut claimed. unfold certificate_check. rewrite !andb_true_iff.
  intros [[[Hflow%flow_check_sound Hcut%cut_check_sound] Hvalue] Hcapacity].
  assert (inflow net flows (member_of (sinks net)) = value net flows).
  { apply sum_ext. intros [a x] _. now rewrite !member_of_among. }
  assert (cut_capacity net (member_of cut) = cut_capacity net (among cut)).
  { apply sum_ext. intros a _. unfold leaves. now rewrite !member_of_among. }
  split; [apply equal_is_optimal; auto|]; lia.
Qed.
