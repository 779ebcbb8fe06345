(** * The repairs are needed: the paper's rules break the theorems

    Each example follows a legal run of Spec.v, and then applies one rule as it was printed. *)

From CompactFlow Require Import Checker Graphs examples.Midway.

(** ** R2: committing without a check breaks [correctness]

    The attempt has ended and no excess is left, so the printed algorithm stops. *)
Example unchecked_commit_is_not_maximum : exists C x, under_way G_R2 C x /\ none_due G_R2 C x /\
  largest_excess G_R2 (restored C x) = 0 /\ reaches G_R2 (restored C x) 1 6 /\
  forall side, ~ optimal (as_network G_R2) (as_flows G_R2 (restored C x)) side.
Proof.
  stop_after G_R2 (firstn 4 run_R2) as C x now Hx. exists C, x.
  pose proof (agrees_restore C x _ (flows_are _ _ _ _ Hx)) as Hrestored.
  split; [assumption|]. split; [|split; [|split]].
  - intros u [Hu Hdue]%(is_due_iff G_R2 fixed C now x); [|assumption ..].
    assert (Hnone : existsb (is_due fixed now) (V_C C) <> true) by look_up.
    apply Hnone, existsb_exists. now exists u.
  - rewrite (largest_by_table _ _ _ Hrestored). look_up.
  - exists (map (fun i => Along (pair_named G_R2 i)) [1; 2; 3; 4]%nat).
    repeat split; look_up.
  - intros side (_ & _ & _ & Hmaximum & _).
    assert (Hbetter : is_flow (as_network G_R2) 1 [1; 0; 1; 0; 1; 0; 1; 0; 0; 0; 0; 0])
      by now apply flow_check_sound.
    generalize (Hmaximum _ _ Hbetter). rewrite (flows_by_table _ _ _ Hrestored). look_up.
Qed.

(** ** R3: pushing wherever d falls breaks [push_valid_labels] *)

Definition printed_admissible G C x u a := residual_out G C x u a /\ d x (head a) < d x u.

(** Vertex 5 pays for a push to s by a raise, and makes it. *)
Example uphill_push_is_invalid : exists C x a,
  let y := with_labels x (d_h x) (update (d_l x) 5 (d_l x 5 + 1)) in
  let z := pushed G_R3 C y a in
  under_way G_R3 C x /\
  (selected G_R3 C x 5 /\ printed_admissible G_R3 C x 5 a /\ rationed G_R3 C x a) /\
  (selected G_R3 C y 5 /\ printed_admissible G_R3 C y 5 a /\ ~ rationed G_R3 C y a) /\
  ~ valid G_R3 (G_C G_R3 C) (preflow z) (d_h z).
Proof.
  stop_after G_R3 run_R3 as C x now Hx. set (a := Against (pair_named G_R3 4)).
  exists C, x, a. intros y z. split; [assumption|].
  set (raised := after_labels now (heights now) (store 5 4 (rations now))).
  assert (Hy : stands_at G_R3 C raised y).
  { unfold y. replace (d_l x 5 + 1) with 4 by look_up.
    apply after_labels_stands; [assumption | | apply agrees_store]; apply Hx. }
  clearbody y. split; [|split].
  1, 2: split; [by_test|]; split; [split; [by_test | look_up] | by_test].
  assert (Hout : residual_out G_R3 C y 5 a) by by_test.
  intros (_ & _ & _ & Harcs). generalize (Harcs _ (reverse_in _ _ (proj1 Hout))).
  unfold z, residual, flow_on. cbn [pushed preflow d_h]. look_up.
Qed.

(** ** R4: a vertex that keeps its turn breaks [push_capacity]

    Vertex 2 has just pushed, and is still due. *)
Example kept_turn_pushes_nothing : exists C x a, under_way G_R4 C x /\
  due G_R4 C x 2 /\ admissible G_R4 C x 2 a /\ ~ rationed G_R4 C x a /\ amount G_R4 C x a = 0.
Proof.
  stop_after G_R4 run_R4 as C x now Hx. exists C, x, (Along (pair_named G_R4 3)).
  split; [assumption|]. do 3 (split; [by_test|]). look_up.
Qed.

(** ** R5: copying d_l only when d(u) < d(v) breaks [termination] *)

Definition printed_relabelled x u v :=
  with_labels x (update (d_h x) u (d_h x v + 1))
    (if d_h x v + 1 + d_l x u <? d x v then update (d_l x) u (d_l x v) else d_l x).

(** The guards of [step_relabel]. *)
Definition may_relabel G C x u a :=
  selected G C x u /\ (forall b, ~ admissible G C x u b) /\
  residual_out G C x u a /\ d_h x (head a) < 2 * size (vertices G) - 2 /\
  forall b, residual_out G C x u b -> d_h x (head a) <= d_h x (head b).

Example strict_copy_relabels_for_ever : exists C x a, under_way G_R5 C x /\
  forall times, let y := Nat.iter times (fun y => printed_relabelled y 2 (head a)) x in
                may_relabel G_R5 C y 2 a.
Proof.
  stop_after G_R5 (firstn 12 run_R5) as C x now Hx. set (a := Along (pair_named G_R5 3)).
  exists C, x, a. split; [assumption|].
  (* The first relabel sets d_h(2) = 6, and no later one changes anything. *)
  set (later := after_labels now (store 2 6 (heights now)) (rations now)).
  assert (Hnext : forall y, stands_at G_R5 C now y \/ stands_at G_R5 C later y ->
                            stands_at G_R5 C later (printed_relabelled y 2 (head a))).
  { intros y [Hy | Hy]; unfold printed_relabelled.
    all: replace (_ <? _) with false by look_up; replace (d_h y (head a) + 1) with 6 by look_up.
    - apply after_labels_stands; [assumption | apply agrees_store |]; apply Hy.
    - apply (after_labels_stands G_R5 C later y Hy (store 2 6 (heights later)) (rations later));
        [apply agrees_store|]; apply Hy. }
  intros times y.
  assert (Hy : stands_at G_R5 C now y \/ stands_at G_R5 C later y)
    by (subst y; induction times; [now left | right; now apply Hnext]).
  clearbody y. clear Hx Hnext.
  assert (Hways : forall b, residual_out G_R5 C y 2 b -> b = a \/ b = Against (pair_named G_R5 1)).
  { intros b. destruct Hy as [Hy | Hy]; rewrite <- ways_iff by eassumption; look_up. }
  split; [|split; [|split; [|split]]].
  - destruct Hy; by_test.
  - intros b [[-> | ->]%Hways Hlower]; revert Hlower; destruct Hy; look_up.
  - destruct Hy; by_test.
  - destruct Hy; look_up.
  - intros b [-> | ->]%Hways; destruct Hy; look_up.
Qed.

(** ** R10: restoring a pseudoarc's capacity, and not its flow, breaks [correctness] *)

Definition printed_restored C x : positive -> Z := fun i =>
  preflow x i +
  sum (fun q => along (pseudo_pair q) * sum (fun a => unit_flow a i) (stands_for q)) (pseudoarcs C).

(** Vertex 3 sends on 3 units, and has received 1. *)
Example restored_capacity_is_no_flow : exists C x, under_way G_R10 C x /\
  largest_excess G_R10 (restored C x) = 0 /\ excess G_R10 (printed_restored C x) 3 = -2.
Proof.
  stop_after G_R10 run_R10 as C x now Hx. exists C, x. split; [assumption | split].
  - rewrite (largest_by_table _ _ _ (agrees_restore C x _ (flows_are _ _ _ _ Hx))). look_up.
  - cbv -[printed_restored Z.add Z.mul Z.sub]. unfold printed_restored. look_up.
Qed.
