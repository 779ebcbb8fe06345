(** * What it means that the replay accepts a trace

    Like Spec.v, this file only defines and states. MovesSound.v proves [replay_sound]. *)

From CompactFlow Require Export Spec.

(** The events of docs/traces.md, with vertices and pairs numbered and amounts made whole. *)
Inductive report :=
| Opened (pushes : list (vertex * Z)) (* those out of s, by their heads *)
| Scaled (Δ : Z)
| Began (V : list vertex)
| Transferred (pair : positive) (path : list vertex) (capacity : Z)
| Labelled (labels : list (vertex * Z))
| Pushed (pair : positive) (u v : vertex) (δ : Z)
| Relabelled (u : vertex) (h l : Z)
| Raised (u : vertex)
| Lifted (gap : Z) (labels : list (vertex * Z))
| Committed
| Discarded.

Definition overlay (labels : list (vertex * Z)) (h : vertex -> Z) : vertex -> Z :=
  fold_right (fun label h => update h (fst label) (snd label)) h labels.

Section Meaning.
  Variable G : graph.

  (** From [x] to [y] is the step that the report names, with its amount or its labels. *)
  Definition reports_step C x (told : report) y : Prop :=
    let has_labels labels := forall v, In v (V_C C) -> d_h y v = overlay labels (d_h x) v in
    match told with
    | Pushed i u v δ => exists a k,
        step G C x (Push a δ k) y /\ name (pair_of a) = i /\ tail a = u /\ head a = v
    | Relabelled u h l => step G C x (Relabel u) y /\ d_h y u = h /\ d_l y u = l
    | Raised u => step G C x (Raise u) y
    | Lifted g labels => step G C x (Gap g) y /\ has_labels labels
    | Labelled labels =>
        has_labels labels /\
        (step G C x GlobalRelabel y \/
         y = x /\ exact G (G_C G C) (preflow x) (overlay labels (d_h x)))
    | _ => False
    end.

  (** A report is a move, or a true remark on the present stage. *)
  Inductive reports : stage -> report -> stage -> Prop :=
  | reports_opening failed f pushes :
      (forall v, In v (vertices G) -> v <> source G ->
         excess G f v = sum (fun push => snd push * one_if (v =? fst push)%positive) pushes) ->
      reports (Between failed f) (Opened pushes) (Between failed f)
  | reports_delta failed f : reports (Between failed f) (Scaled (delta G f)) (Between failed f)
  | reports_distances failed f labels :
      exact G G f (overlay labels (fun _ => 0)) ->
      reports (Between failed f) (Labelled labels) (Between failed f)
  | reports_begin now failed C spare :
      move G now Begin (Building failed C spare) ->
      reports now (Began (V_C C)) (Building failed C spare)
  | reports_transfer now failed C spare i u path w c :
      move G now Transfer (Building failed (with_pseudoarc C i u path w c) spare) ->
      reports now (Transferred i (u :: map head path) c)
              (Building failed (with_pseudoarc C i u path w c) spare)
  | reports_label now failed C x labels :
      move G now Label (Discharging failed C x) -> d_h x = overlay labels (fun _ => 0) ->
      reports now (Labelled labels) (Discharging failed C x)
  | reports_a_step failed C x told y :
      reports_step C x told y -> reports (Discharging failed C x) told (Discharging failed C y)
  | reports_commit now next : move G now Commit next -> reports now Committed next
  | reports_discard now next : move G now Discard next -> reports now Discarded next.
End Meaning.

(** An accepted trace reports, one by one, the moves of a legal run that leaves no excess. So
    [correctness] of Spec.v applies to its last flow, whose value is the one claimed. *)
Definition replay_sound (accepts : graph -> list report -> Z -> bool) : Prop :=
  forall G trace claimed, accepts G trace claimed = true ->
    exists failed f,
      run (reports G) (Between [] (first_flow G)) (rev trace) (Between failed f) /\
      reachable G (Between failed f) /\ largest_excess G f = 0 /\ excess G f (sink G) = claimed.
