(** * The model is not vacuous: each kind of step happens, and changes the state *)

From CompactFlow Require Import examples.Midway.

(** ** The steps of an attempt *)

(** In some legal run on [G], the action takes what is [seen] from [before] to [after]. *)
Definition changes G (act : action) (seen : state -> Z) (before after : Z) : Prop :=
  exists C x y, under_way G C x /\ step G C x act y /\ seen x = before /\ seen y = after.

(** A push, given its guards, amount and kind. *)
Lemma push_changes G C x a δ k seen before after : under_way G C x ->
  selected G C x (tail a) -> admissible G C x (tail a) a -> ~ rationed G C x a ->
  amount G C x a = δ -> kind G C x a = k -> seen x = before -> seen (pushed G C x a) = after ->
  changes G (Push a δ k) seen before after.
Proof. intros ? ? ? ? <- <- ? ?. exists C, x, (pushed G C x a). eauto using step_push. Qed.

Example a_high_capacity_push :
  changes G_R5 (Push (Along (pair_named G_R5 4)) 2 HighCapacity) (fun x => preflow x 4) 0 2.
Proof.
  stop_after G_R5 (firstn 2 run_R5) as C x now Hx.
  apply (push_changes G_R5 C x); [assumption | by_test | by_test | by_test | look_up ..].
Qed.

Example a_saturating_push :
  changes G_R5 (Push (Along (pair_named G_R5 4)) 1 Saturating) (fun x => preflow x 4) 2 3.
Proof.
  stop_after G_R5 (firstn 4 run_R5) as C x now Hx.
  apply (push_changes G_R5 C x); [assumption | by_test | by_test | by_test | look_up ..].
Qed.

Example a_low_capacity_push :
  changes G_R5 (Push (Against (pair_named G_R5 3)) 1 (LowCapacity 0)) (fun x => preflow x 3) 2 1.
Proof.
  stop_after G_R5 (firstn 6 run_R5) as C x now Hx.
  apply (push_changes G_R5 C x); [assumption | by_test | by_test | by_test | look_up ..].
Qed.

(** The action that a report of new labels names. *)
Definition action_of told :=
  match told with
  | Relabelled u _ _ => Some (Relabel u) | Raised u => Some (Raise u)
  | Lifted g _ => Some (Gap g) | Labelled _ => Some GlobalRelabel | _ => None
  end.

(** A change of d(v), given a report of it that the replay accepts after [trace]. *)
Lemma label_changes G trace told act v before after :
  let label now := get (heights now) v + get (rations now) v in
  action_of told = Some act -> before <> after ->
  match snd (follow_trace G trace) with
  | Accepted (Running _ _ fixed now) =>
      match follow_step G fixed now told with
      | Accepted next => label now = before /\ label next = after
      | Refused _ => False
      end
  | _ => False
  end -> changes G act (fun x => d x v) before after.
Proof.
  intros label Hact Hdiffer Hreplay. apply (midway G trace).
  destruct (snd (follow_trace G trace)) as [[| |b done fixed now]|]; try assumption.
  destruct (follow_step G fixed now told) as [next|] eqn:Hstep; [|tauto].
  intros C x Hunder_way _ _ Hfixed Hnow.
  destruct (follow_step_sound G fixed C now x Hfixed Hnow told next Hstep) as (y & Hy & Hnext).
  assert (Hlabels : d x v = before /\ d y v = after).
  { unfold d. now rewrite <- (heights_are _ _ _ _ Hnow), <- (rations_are _ _ _ _ Hnow),
      <- (heights_are _ _ _ _ Hnext), <- (rations_are _ _ _ _ Hnext). }
  exists C, x, y. destruct told; inversion Hact; simpl in Hy; intuition congruence.
Qed.

Example a_relabel : changes G_R5 (Relabel 3) (fun x => d x 3) 1 3.
Proof. now apply (label_changes _ (firstn 5 run_R5) (Relabelled 3 3 0)); vm_compute. Qed.

Example a_relabel_that_copies_d_l : changes G_R5 (Relabel 2) (fun x => d x 2) 4 (6 + 1).
Proof. now apply (label_changes _ (firstn 12 run_R5) (Relabelled 2 6 1)); vm_compute. Qed.

Example a_relabel_to_the_top : changes G_path (Relabel 6) (fun x => d x 6) 1 (2 * 7 - 1).
Proof. now apply (label_changes _ (firstn 10 run_path) (Relabelled 6 13 0)); vm_compute. Qed.

Example a_raise : changes G_R5 (Raise 3) (fun x => d x 3) 5 6.
Proof. now apply (label_changes _ (firstn 10 run_R5) (Raised 3)); vm_compute. Qed.

Example a_gap : changes G_R5 (Gap 1) (fun x => d x 2) 2 7.
Proof.
  now apply (label_changes _ (firstn 6 run_R5) (Lifted 1 (numbered [6; 7; 7]))); vm_compute.
Qed.

Example a_global_relabel : changes G_R5 GlobalRelabel (fun x => d x 2) 2 7.
Proof.
  now apply (label_changes _ (firstn 6 run_R5) (labelled [6; 7; 7; 11; 11; 0])); vm_compute.
Qed.

(** ** The moves of a phase *)

(** Begin, Transfer and Label have made a pseudoarc, and restoring moves its flow to its path. *)
Example a_pseudoarc_carries_flow : exists C x, under_way G_R10 C x /\
  map stands_for (pseudoarcs C) = [[Along (pair_named G_R10 3); Along (pair_named G_R10 4)]] /\
  preflow x 3 = 0 /\ restored C x 3 = 1.
Proof.
  stop_after G_R10 run_R10 as C x now Hx. exists C, x. repeat split; [assumption | look_up ..].
Qed.

(** An attempt is discarded for a stranded vertex. PrintedRules.v has one with a path to t. *)
Example a_stranded_attempt : exists failed C x, reachable G_path (Discharging failed C x) /\
  move G_path (Discharging failed C x) Discard (Between (6 :: failed) (start C)).
Proof.
  stop_after G_path run_path as C x now Hx.
  assert (under_way G_path C x) as [failed ?] by assumption.
  exists failed, C, x. split; [assumption|]. replace 6 with (size (V_C C)) by look_up.
  apply move_discard. left. exists 6%positive. split; [by_test | look_up].
Qed.

(** A whole run, with one discard and three commits, ends with a flow of 1. *)
Example a_whole_run : exists failed f,
  run (reports G_R2) (Between [] (first_flow G_R2)) (rev run_R2) (Between failed f) /\
  reachable G_R2 (Between failed f) /\ largest_excess G_R2 f = 0 /\ excess G_R2 f 6 = 1.
Proof. apply (replay_is_sound G_R2). now vm_compute. Qed.
