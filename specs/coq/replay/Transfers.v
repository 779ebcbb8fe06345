(** * Following the building of a compact network, and restoring its flow *)

From CompactFlow Require Export replay.Verdicts replay.Distances.

(** A number for each arc, so that a table can hold what pseudoarcs have taken from it. *)
Definition key a := match a with Along p => xO (name p) | Against p => xI (name p) end.

(** A compact network under construction. No name of a pair is above [last_name]. *)
Record site := { chosen : list vertex; chosen_set : table bool; built : list pseudoarc;
                 last_name : positive; transferred : table Z }.

(** The arcs from [u] through the given vertices. *)
Fixpoint arcs_through ix u (stops : list vertex) : option (list arc) :=
  match stops with
  | [] => Some []
  | v :: rest =>
      match find (fun a => head a =? v)%positive (out_of ix u), arcs_through ix v rest with
      | Some a, Some path => Some (a :: path)
      | _, _ => None
      end
  end.

Definition follow_transfer ix (flows : table Z) (now : site) i u stops c : verdict site :=
  let w := last stops u in
  let in_V_C := has (chosen_set now) in
  take path := arcs_through ix u stops else "an arc of the path is not in the network";
  insist distinct (u :: stops) && in_V_C u && in_V_C w && (2 <=? size path) &&
         forallb (fun a => negb (in_V_C (tail a))) (tl path)
    else "the path does not cross the interior";
  insist (0 <? c) &&
         forallb (fun a => c <=? residual (get flows) a - get (transferred now) (key a)) path
    else "the path does not have that capacity to spare";
  insist (last_name now <? i)%positive else "the pseudoarc's number is not new";
  let p := {| name := i; origin := u; target := w; along := c; against := 0 |} in
  Accepted {| chosen := chosen now; chosen_set := chosen_set now; last_name := i;
              built := {| pseudo_pair := p; stands_for := path |} :: built now;
              transferred := add_all key (fun _ => c) path (transferred now) |}.

Definition restore (built : list pseudoarc) (flows : table Z) : table Z :=
  fold_right (fun q t =>
      let i := name (pseudo_pair q) in let δ := get flows i in
      add i (- δ) (add_all (fun a => name (pair_of a)) (fun a => δ * direction a) (stands_for q) t))
    flows built.
