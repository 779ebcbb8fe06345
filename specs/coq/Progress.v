(** * An attempt that has not ended can take a step *)

From CompactFlow Require Export Attempt.

Section Progress.
  Variables (G : graph) (C : compact) (x : state).
  Notation n := (size (vertices G)).

  (** A due vertex of least d may be selected, unless it is stranded. *)
  Lemma can_select : attempt_ok G C x ->
    none_due G C x \/ stranded G C x \/ exists u, selected G C x u.
  Proof.
    intros Hok. destruct (none_or_least (due G C x) (d x) (V_C C))
      as [Hnone | (u & Hu & Hdue & Hleast)].
    - intros u. unfold due, active. destruct (amongP (V_C C) u); [|tauto].
      apply Decidable.dec_and; red; [tauto | lia].
    - left. intros u Hdue. apply (Hnone u); apply Hdue.
    - right. destruct (Z.eq_dec (d_h x u) (2 * n - 1)) as [Htop | Hbelow].
      + left. now exists u.
      + right. exists u. split; [assumption | split].
        * apply (labels_valid G C x Hok) in Hu. lia.
        * intros v Hv Hlarge. apply Hleast; [|split]; auto.
  Qed.

  (** An admissible arc allows a push, or else a raise (R11). *)
  Lemma can_push_or_raise u a :
    selected G C x u -> admissible G C x u a -> exists act y, step G C x act y.
  Proof.
    intros Hu Ha. assert (rationed G C x a \/ ~ rationed G C x a) as [Hration | Hration].
    { apply Decidable.dec_and; red; [|lia]. destruct (kind G C x a) as [| |l]; try now right.
      destruct (Z.eq_dec l (spent x (tail a))); [left | right]; congruence. }
    - eauto using step_raise.
    - eauto using step_push.
  Qed.

  (** Without one, the vertex is relabelled. *)
  Lemma can_relabel u :
    selected G C x u -> (forall a, ~ admissible G C x u a) -> exists act y, step G C x act y.
  Proof.
    intros Hu Hnone.
    destruct (none_or_least (fun a => tail a = u /\ 0 < residual (preflow x) a)
                            (fun a => d_h x (head a)) (arcs (G_C G C)))
      as [Hno_arc | (a & Ha & Hout & Hleast)]; [lia | |].
    - do 2 eexists. apply (step_relabel_to_top G C x u); auto. now intros b [Hb%Hno_arc ?].
    - destruct (Z.lt_ge_cases (d_h x (head a)) (2 * n - 2)); do 2 eexists.
      + apply (step_relabel G C x u a); auto; [now split | intros b []; auto].
      + apply (step_relabel_to_top G C x u); auto. intros b []. eauto using Z.le_trans.
  Qed.

  (** So there is always something to do. *)
  Lemma can_step : attempt_ok G C x ->
    none_due G C x \/ stranded G C x \/ exists act y, step G C x act y.
  Proof.
    intros [Hdone | [Hstranded | [u Hu]]]%can_select; auto. right. right.
    destruct (none_or_some (fun a => (tail a = u /\ 0 < residual (preflow x) a) /\
                                     d x (head a) < d x u /\ d_h x (head a) <= d_h x u + 1)
                           (arcs (G_C G C))) as [Hnone | (a & Ha & Hadmissible)]; [lia | |].
    - apply (can_relabel u Hu). intros a [[Ha%Hnone ?] ?]. tauto.
    - apply (can_push_or_raise u a Hu). unfold admissible, residual_out. tauto.
  Qed.
End Progress.
