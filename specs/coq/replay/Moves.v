(** * Following a whole run *)

From CompactFlow Require Export replay.Steps replay.Transfers.

(** The preflow on G_f from which attempts start. *)
Record base := { failures : list Z; base_flows : table Z; base_held : table Z; largest : Z;
                 base_delta : Z }.
Inductive machine :=
| Waiting (b : base)
| Growing (b : base) (now : site)
| Running (b : base) (done : site) (fixed : setting) (now : position).

(** What is worked out once for the whole run. With [lengths], few long numbers are compared. *)
Record prepared := { given : graph; given_order : Z; given_arcs : index; lengths : list (arc * Z) }.
Definition four_gamma a := 4 * (along (pair_of a) + against (pair_of a)).
Definition prepare G :=
  let ix := index_of G in
  {| given := G; given_order := size (vertices G); given_arcs := ix;
     lengths := map (fun a => (a, Z.log2 (four_gamma a))) (all_arcs ix) |}.

Section Moves.
  Variable P : prepared.
  Notation G := (given P).
  Notation n := (given_order P).
  Notation ix := (given_arcs P).
  Notation s := (source G).
  Notation t := (sink G).

  Definition is_well_formed :=
    let known := has (inside ix) in
    distinct (vertices G) && distinct (map name (pairs G)) &&
    known s && known t && negb (s =? t)%positive &&
    forallb (fun p => known (origin p) && known (target p) && (0 <=? along p) && (0 <=? against p))
            (pairs G).

  Definition base_with failed flows held :=
    let most := fold_right Z.max 0 (map (get held) (vertices G)) in
    {| failures := failed; base_flows := flows; base_held := held; largest := most;
       base_delta := 2 ^ Z.log2_up most |}.
  Definition base_of failed flows := base_with failed flows (but_terminals G (excesses G flows)).
  Definition first_flows :=
    add_all (fun a => name (pair_of a))
            (fun a => one_if (tail a =? s)%positive * capacity a * direction a) (all_arcs ix) blank.

  Definition has_enough b V :=
    let in_V := has (set_of V) in
    let is_active v := base_delta b <? 2 * get (base_held b) v in
    let shortest := Z.log2 (base_delta b) in let longest := Z.log2 (8 * base_delta b) in
    let is_medium a length :=
      (shortest <=? length) && (length <=? longest) &&
      (base_delta b <=? four_gamma a) && (four_gamma a <=? 8 * base_delta b) in
    distinct V && forallb (has (inside ix)) V && in_V s && in_V t &&
    forallb (fun v => in_V v || negb (is_active v)) (vertices G) &&
    forallb (fun '(a, length) => negb (is_active (head a) || is_medium a length) || in_V (tail a))
            (lengths P).

  Definition follow_waiting b told :=
    match told with
    | Opened pushes =>
        let sent := add_all fst snd pushes blank in let arrived := excesses G (base_flows b) in
        insist forallb (fun v => (v =? s)%positive || (get arrived v =? get sent v)) (vertices G)
          else "the pushes do not saturate the arcs out of s";
        Accepted (Waiting b)
    | Scaled Δ => insist base_delta b =? Δ else "delta is wrong"; Accepted (Waiting b)
    | Labelled labels =>
        insist are_exact G n ix (base_flows b) (store_all labels blank)
          else "the labels are not exact";
        Accepted (Waiting b)
    | Began V =>
        insist 0 <? largest b else "no excess is left";
        insist has_enough b V else "the compact network lacks a vertex";
        insist least_size G (failures b) <=? size V else "too few vertices are promoted";
        Accepted (Growing b {| chosen := V; chosen_set := set_of V; built := [];
                               last_name := fold_right Pos.max xH (map name (pairs G));
                               transferred := blank |})
    | _ => Refused "it is out of order"
    end.

  Definition follow_growing b now told :=
    match told with
    | Transferred i (u :: stops) c =>
        match follow_transfer ix (base_flows b) now i u stops c with
        | Accepted next => Accepted (Growing b next)
        | Refused why => Refused why
        end
    | Labelled labels =>
        let H := G_C G {| start := get (base_flows b); V_C := chosen now;
                          pseudoarcs := built now |} in
        let fixed := {| order := n; scale := base_delta b; held_at_start := base_held b;
                        compact_arcs := index_of H |} in
        let h := store_all labels blank in
        insist are_exact G n (compact_arcs fixed) (base_flows b) h else "the labels are not exact";
        Accepted (Running b now fixed
                    {| flows := base_flows b; holding := base_held b;
                       large := above_half fixed (base_held b) (chosen now);
                       heights := h; rations := blank; spent_at := blank |})
    | _ => Refused "it is out of order"
    end.

  Definition follow_running b done fixed now told :=
    let none_is_due _ := forallb (fun u => negb (is_due fixed now u)) (chosen done) in
    match told with
    | Committed =>
        let after := restore (built done) (flows now) in
        insist none_is_due tt else "a vertex is still due";
        insist cuts_off ix after s t else "the restored network has a path from s to t";
        Accepted (Waiting (base_with [] after (holding now)))
    | Discarded =>
        insist existsb (fun u => is_due fixed now u && (get (heights now) u =? 2 * n - 1))
                       (chosen done)
               || none_is_due tt && has (reached ix (restore (built done) (flows now)) s) t
          else "the attempt has not failed";
        Accepted (Waiting (base_with (size (chosen done) :: failures b) (base_flows b)
                                     (base_held b)))
    | _ =>
        match follow_step G fixed now told with
        | Accepted next => Accepted (Running b done fixed next)
        | Refused why => Refused why
        end
    end.

  Definition follow (m : machine) (told : report) : verdict machine :=
    match m with
    | Waiting b => follow_waiting b told
    | Growing b now => follow_growing b now told
    | Running b done fixed now => follow_running b done fixed now told
    end.

  (** How many reports were accepted, and what came of the next or of them all. *)
  Fixpoint follow_all (count : Z) (m : machine) (trace : list report) : Z * verdict machine :=
    match trace with
    | [] => (count, Accepted m)
    | told :: rest => match follow m told with
                      | Accepted next => follow_all (count + 1) next rest
                      | Refused why => (count, Refused why)
                      end
    end.

  Definition follow_end m claimed :=
    match m with
    | Waiting b =>
        insist largest b =? 0 else "excess is left";
        insist get (excesses G (base_flows b)) t =? claimed else "the value is wrong";
        Accepted tt
    | _ => Refused "an attempt is under way"
    end.
End Moves.

Definition follow_trace G trace : Z * verdict machine :=
  let P := prepare G in
  if is_well_formed P then follow_all P 0 (Waiting (base_of P [] (first_flows P))) trace
  else (0, Refused "the prepared network is malformed").

Definition replay G trace claimed : Z * verdict unit :=
  match follow_trace G trace with
  | (count, Accepted m) => (count, follow_end (prepare G) m claimed)
  | (count, Refused why) => (count, Refused why)
  end.
Definition accepts G trace claimed :=
  match snd (replay G trace claimed) with Accepted _ => true | Refused _ => false end.
