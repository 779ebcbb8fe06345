(* Answers each request on standard input with one line. checker.py writes the requests.
   A number is in hexadecimal, and a list is its length and then its items. *)

open Extracted

let word () = Scanf.scanf " %s" Fun.id

let parse text =
  let double so_far bit =
    match so_far with
    | None -> if bit then Some XH else None
    | Some p -> Some (if bit then XI p else XO p)
  in
  let with_digit so_far digit =
    let bits = if digit = '-' then 0 else Stdlib.String.index "0123456789abcdef" digit in
    Stdlib.List.fold_left (fun p mask -> double p (bits land mask > 0)) so_far [ 8; 4; 2; 1 ]
  in
  match Stdlib.String.fold_left with_digit None text with
  | None -> Z0
  | Some p -> if text.[0] = '-' then Zneg p else Zpos p

(* Each bit is a block of its own, so equal numbers in a request share theirs. *)
let parsed = Hashtbl.create 1024

let number () =
  let text = word () in
  if not (Hashtbl.mem parsed text) then Hashtbl.add parsed text (parse text);
  Hashtbl.find parsed text

let id () = match number () with Zpos p -> p | _ -> failwith "an id must be positive"

let list item () =
  let rec read left items =
    if left = 0 then Stdlib.List.rev items else read (left - 1) (item () :: items)
  in
  read (int_of_string ("0x" ^ word ())) []

(* OCaml does not evaluate arguments from the left, so each is read in a [let]. *)
let both first second () =
  let x = first () in
  (x, second ())

let labels = list (both id number)

let report () =
  match word () with
  | "opened" -> Opened (labels ())
  | "scaled" -> Scaled (number ())
  | "began" -> Began (list id ())
  | "transferred" ->
      let i, (path, c) = both id (both (list id) number) () in
      Transferred (i, path, c)
  | "labelled" -> Labelled (labels ())
  | "pushed" ->
      let (i, u), (v, amount) = both (both id id) (both id number) () in
      Pushed (i, u, v, amount)
  | "relabelled" ->
      let u, (h, l) = both id (both number number) () in
      Relabelled (u, h, l)
  | "raised" -> Raised (id ())
  | "lifted" ->
      let gap, lifted = both number labels () in
      Lifted (gap, lifted)
  | "committed" -> Committed
  | "discarded" -> Discarded
  | other -> failwith ("no report is called " ^ other)

let arc_pair () =
  let name, (origin, target) = both id (both id id) () in
  let along, against = both number number () in
  { name; origin; target; along; against }

let input_arc () =
  let from, to0 = both id id () in
  let limit = match list number () with [] -> None | c :: _ -> Some c in
  { from; to0; limit }

let rec small = function XH -> 1 | XO p -> 2 * small p | XI p -> (2 * small p) + 1

let answer_replay () =
  let vertices, pairs = both (list id) (list arc_pair) () in
  let source, sink = both id id () in
  let trace, claimed = both (list report) number () in
  match replay { vertices; pairs; source; sink } trace claimed with
  | _, Accepted () -> "accepted"
  | Zpos count, Refused why -> Printf.sprintf "%d %s" (small count) why
  | _, Refused why -> "0 " ^ why

let answer_certificate () =
  let input_arcs, (sources, sinks) = both (list input_arc) (both (list id) (list id)) () in
  let flows, (cut, claimed) = both (list number) (both (list id) number) () in
  if certificate_check { input_arcs; sources; sinks } flows cut claimed then "accepted"
  else "refused"

let rec serve () =
  Hashtbl.reset parsed;
  match word () with
  | "" -> ()
  | "replay" -> print_endline (answer_replay ()); serve ()
  | "certificate" -> print_endline (answer_certificate ()); serve ()
  | other -> failwith ("no request is called " ^ other)

(* Most numbers die young, and a large minor heap lets them. *)
let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 23; space_overhead = 400 };
  serve ()
