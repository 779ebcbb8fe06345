(** * Following the steps of one attempt *)

From CompactFlow Require Export replay.Verdicts replay.Distances.

(** What stays the same in an attempt. [held_at_start] is on G_f. *)
Record setting := { order : Z; scale : Z; held_at_start : table Z; compact_arcs : index }.

(** A [state] in tables. [large] lists the vertices above Δ/2, so that selection scans only them. *)
Record position := { flows : table Z; holding : table Z; large : list vertex;
                     heights : table Z; rations : table Z; spent_at : table Z }.

Section Steps.
  Variables (G : graph) (fixed : setting) (now : position).
  Notation n := (order fixed).
  Notation Δ := (scale fixed).
  Notation ix := (compact_arcs fixed).
  Notation e := (get (holding now)).
  Notation h := (get (heights now)).
  Notation l := (get (rations now)).
  Notation r := (residual (get (flows now))).

  Definition is_due u := (Δ <? 2 * e u) || (0 <? e u) && (Δ <? 2 * get (held_at_start fixed) u).
  Definition is_selected u :=
    let label := h u + l u in
    has (inside ix) u && is_due u && (h u <? 2 * n - 1) &&
    forallb (fun v => label <=? h v + l v) (large now).
  Definition is_admissible a :=
    is_open (flows now) a && (h (head a) + l (head a) <? h (tail a) + l (tail a)) &&
    (h (head a) <=? h (tail a) + 1).
  Definition amount_on a := Z.min (Z.min (e (tail a)) (r a)) (Δ - e (head a)).
  Definition is_low_on a := negb (amount_on a =? r a) && (2 * e (tail a) <=? Δ).
  Definition is_rationed a :=
    is_low_on a && (l (tail a) =? lookup (-1) (spent_at now) (tail a)) && (l (tail a) <? 4 * n - 1).

  Definition above_half held := filter (fun v => Δ <? 2 * get held v).
  Definition after_push a δ :=
    let held := but_terminals G (add (head a) δ (add (tail a) (- δ) (holding now))) in
    {| flows := add (name (pair_of a)) (δ * direction a) (flows now);
       holding := held; large := above_half held (head a :: large now);
       heights := heights now; rations := rations now;
       spent_at := if is_low_on a then store (tail a) (l (tail a)) (spent_at now)
                   else spent_at now |}.
  Definition after_labels new_h new_l :=
    {| flows := flows now; holding := holding now; large := large now;
       heights := new_h; rations := new_l; spent_at := spent_at now |}.

  Definition follow_push i u v δ :=
    insist is_selected u else "its tail may not be selected";
    take a := find (fun a => (name (pair_of a) =? i) && (head a =? v))%positive (out_of ix u)
      else "the arc is not in the compact network";
    insist is_admissible a else "the arc is not admissible";
    insist negb (is_rationed a) else "the ration of low-capacity pushes is spent";
    insist (0 <=? δ) && (amount_on a =? δ) else "the amount is wrong";
    Accepted (after_push a δ).

  Definition follow_raise u :=
    insist is_selected u else "the vertex may not be selected";
    insist existsb (fun a => is_admissible a && is_rationed a) (out_of ix u)
      else "no push waits for a raise";
    Accepted (after_labels (heights now) (store u (l u + 1) (rations now))).

  Definition copied u v := if h v + 1 + l u <=? h v + l v then l v else l u.
  Definition follow_relabel u new_h new_l :=
    let ways := filter (is_open (flows now)) (out_of ix u) in
    insist is_selected u else "the vertex may not be selected";
    insist forallb (fun a => negb (is_admissible a)) ways else "an arc is admissible";
    insist forallb (fun a => new_h - 1 <=? h (head a)) ways else "d_h is too high";
    insist if new_h =? 2 * n - 1 then new_l =? l u
          else (new_h <? 2 * n - 1) &&
               existsb (fun a => (h (head a) + 1 =? new_h) && (copied u (head a) =? new_l)) ways
      else "no neighbour gives these labels";
    Accepted (after_labels (store u new_h (heights now)) (store u new_l (rations now))).

  Definition same_labels one other := forallb (fun v => get one v =? get other v) (members ix).
  Definition lifted_over g k :=
    if k <=? g then k else if n <? g then 2 * n - 1 else if k <? n then n + 1 else k.
  Definition follow_gap g labels :=
    let lifted := map_values (lifted_over g) (heights now) in
    insist (0 <=? g) && forallb (fun v => negb (h v =? g)) (members ix) else "there is no gap";
    insist negb (same_labels lifted (heights now)) else "no vertex is above the gap";
    insist same_labels lifted (store_all labels (heights now)) else "the lifted labels are wrong";
    Accepted (after_labels lifted (rations now)).

  Definition follow_global_relabel labels :=
    let new_h := store_all labels (heights now) in
    insist are_exact G n ix (flows now) new_h else "the labels are not exact";
    Accepted (if same_labels new_h (heights now) then now else after_labels new_h (rations now)).

  Definition follow_step (told : report) : verdict position :=
    match told with
    | Pushed i u v δ => follow_push i u v δ
    | Raised u => follow_raise u
    | Relabelled u new_h new_l => follow_relabel u new_h new_l
    | Lifted g labels => follow_gap g labels
    | Labelled labels => follow_global_relabel labels
    | _ => Refused "it is out of order"
    end.
End Steps.
