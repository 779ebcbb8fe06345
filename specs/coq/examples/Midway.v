(** * Stopping a replay in the middle of an attempt, to look at the state of Spec.v there *)

From CompactFlow Require Export examples.Witnesses.

(** To prove [P], one may use the attempt that is under way at the end of an accepted trace. *)
Lemma midway G trace (P : Prop) :
  match snd (follow_trace G trace) with
  | Accepted (Running _ done fixed now) =>
      forall C x, under_way G C x -> V_C C = chosen done -> pseudoarcs C = built done ->
                  describes G fixed C -> stands_at G C now x -> P
  | _ => False
  end -> P.
Proof.
  generalize (follow_trace_sound G trace).
  destruct (snd (follow_trace G trace)) as [[| |b done fixed now]|]; try tauto.
  intros Hsound Huse. destruct (Hsound _ eq_refl) as (stage & _ & Hreachable & Hrepresents).
  inversion Hrepresents; subst. eapply Huse; eauto. eexists. eassumption.
Qed.

(** Run the replay, and name the attempt: [Hnow] says that the tables [now] stand for [x]. *)
Tactic Notation "stop_after" constr(G) constr(trace)
    "as" ident(C) ident(x) ident(now) ident(Hnow) :=
  apply (midway G trace); set (machine := snd _); vm_compute in machine; subst machine; cbv iota;
  set (fixed := Build_setting _ _ _ _); set (now := Build_position _ _ _ _ _ _);
  cbv beta iota delta [chosen built]; intros C x ? ? ? ? Hnow.

(** A table may replace the flow that it stands for: in [largest_excess], *)
Lemma largest_by_table G table f :
  agrees table f -> largest_excess G f = largest (base_of (prepare G) [] table).
Proof.
  intros Hrepresents%(base_of_sound G []). inversion Hrepresents as [b f' Hbased| |].
  symmetry. apply Hbased.
Qed.

(** and in [as_flows]. *)
Lemma flows_by_table G table f : agrees table f -> as_flows G f = as_flows G (get table).
Proof. intros Hagrees. apply map_ext. intros a. unfold flow_on. now rewrite Hagrees. Qed.

(** Replace [term] by the other side of [equation], without the unfolding that [rewrite] tries. *)
Ltac exchange term equation := generalize equation; generalize term; intros ? <-.

(** Replace one look-up in a state by the same one in its tables. *)
Ltac to_table :=
  match goal with
  | H : describes ?G _ ?C |- context [delta ?G (start ?C)] =>
      exchange (delta G (start C)) (scale_is _ _ _ H)
  | H : stands_at _ _ _ ?x |- context [held ?GC (preflow ?x) ?v] =>
      exchange (held GC (preflow x) v) (holding_is _ _ _ _ H v)
  | H : stands_at _ ?C _ ?x |- context [restored ?C ?x ?i] =>
      exchange (restored C x i) (agrees_restore C x _ (flows_are _ _ _ _ H) i)
  | H : stands_at _ _ _ ?x |- context [preflow ?x ?i] =>
      exchange (preflow x i) (flows_are _ _ _ _ H i)
  | H : stands_at _ _ _ ?x |- context [d_h ?x ?v] => exchange (d_h x v) (heights_are _ _ _ _ H v)
  | H : stands_at _ _ _ ?x |- context [d_l ?x ?v] => exchange (d_l x v) (rations_are _ _ _ _ H v)
  | H : V_C ?C = _ |- context [V_C ?C] => rewrite H
  | H : pseudoarcs ?C = _ |- context [pseudoarcs ?C] => rewrite H
  end.

(** Restate the goal in terms of the tables, and compute. *)
Ltac look_up :=
  cbn [pushed preflow]; unfold d, kind, amount, residual, flow_on; repeat to_table;
  vm_compute; clear; solve [intuition congruence].

(** Prove a guard of Spec.v by the replay's test for it. *)
Ltac by_test :=
  match goal with
  | Hfixed : describes ?G ?fixed ?C, Hnow : stands_at ?G ?C ?now ?x |- ?claim =>
      lazymatch claim with
      | selected _ _ x _ => apply (is_selected_sound G fixed C now x Hfixed Hnow)
      | due _ _ x _ => apply (is_due_iff G fixed C now x Hfixed Hnow)
      | residual_out _ _ x _ _ => apply (ways_iff G fixed C now x Hfixed Hnow)
      | admissible _ _ x _ _ => apply (is_admissible_iff G fixed C now x Hfixed Hnow)
      | context [rationed _ _ x _] => rewrite <- (is_rationed_iff G fixed C now x Hfixed Hnow)
      end
  end; look_up.
