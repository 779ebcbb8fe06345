(** * Small networks and the beginnings of runs on them

    Coq runs the replay on each, which shows that a legal run of Spec.v gets that far. The networks
    named after a repair are its witnesses in specs/errata.md, with each vertex 1 higher. *)

From CompactFlow Require Export replay.MovesSound.

Definition numbered {X} (l : list X) := combine (map Pos.of_nat (seq 1 (length l))) l.

(** The source is 1 and the sink is [n]. Arcs are named 1, 2, ... in their order. *)
Definition graph_of (n : nat) (arcs : list (Z * Z * Z)) : graph :=
  {| vertices := map Pos.of_nat (seq 1 n); source := 1; sink := Pos.of_nat n;
     pairs := map (fun '(i, (u, v, c)) =>
                     {| name := i; origin := Z.to_pos u; target := Z.to_pos v;
                        along := c; against := 0 |}) (numbered arcs) |}.
Definition pair_named G i :=
  nth (Nat.pred i) (pairs G) {| name := 1; origin := 1; target := 1; along := 0; against := 0 |}.

(** Labels are given for the vertices 1, 2, ..., with 0 for an interior one. *)
Definition began V := Began (map Z.to_pos V).
Definition transferred i path := Transferred i (map Z.to_pos path).
Definition labelled (labels : list Z) := Labelled (numbered labels).

(** A pseudoarc takes the arc 5→6 that the excess needs, and so all of it goes back to s. *)
Definition G_R2 := graph_of 6 [(1, 2, 5); (2, 3, 2); (3, 5, 1); (5, 6, 1); (4, 5, 1); (4, 6, 2)].
Definition run_R2 :=
  [began [1; 2; 3; 4; 6]; transferred 7 [4; 5; 6] 1; labelled [6; 7; 11; 1; 0; 0]; Pushed 1 2 1 5;
   Discarded; began [1; 2; 3; 4; 5; 6]; labelled [6; 3; 2; 1; 1; 0];
   Pushed 2 2 3 2; Relabelled 2 7 0; Pushed 1 2 1 3; Committed;
   began [1; 2; 3; 4; 5; 6]; labelled [6; 7; 2; 1; 1; 0];
   Pushed 3 3 5 1; Relabelled 3 8 0; Pushed 2 3 2 1; Committed;
   began [1; 2; 3; 4; 5; 6]; labelled [6; 7; 8; 1; 1; 0];
   Pushed 4 5 6 1; Pushed 1 2 1 1; Committed].

(** One unit goes round until d(5) = 7 is above d(s) = 6, while d_h(5) is only 4. *)
Definition G_R3 := graph_of 6
  [(3, 6, 6); (5, 4, 3); (4, 6, 4); (1, 5, 5); (1, 2, 5); (2, 6, 6);
   (1, 3, 5); (1, 4, 5); (5, 2, 4); (2, 3, 2); (4, 3, 4); (5, 6, 3)].
Definition run_R3 :=
  [began [1; 2; 3; 4; 5; 6]; labelled [6; 1; 1; 1; 1; 0];
   Pushed 6 2 6 5; Pushed 1 3 6 5; Pushed 3 4 6 4; Relabelled 4 2 0; Pushed 12 5 6 3;
   Relabelled 5 2 0; Pushed 11 4 3 1; Pushed 1 3 6 1; Pushed 9 5 2 2; Pushed 6 2 6 1;
   Relabelled 2 2 0; Pushed 10 2 3 1; Relabelled 3 3 0; Pushed 10 3 2 1; Relabelled 2 3 0;
   Raised 2; Pushed 9 2 5 1; Relabelled 5 3 0; Raised 5; Pushed 2 5 4 1; Relabelled 4 4 1;
   Pushed 2 4 5 1; Relabelled 5 4 1; Raised 5; Pushed 9 5 2 1; Raised 2; Pushed 10 2 3 1;
   Relabelled 3 4 2; Pushed 10 3 2 1; Relabelled 2 5 2; Raised 2; Pushed 9 2 5 1; Raised 5;
   Pushed 2 5 4 1; Relabelled 4 5 3; Pushed 2 4 5 1].

(** Vertex 2 fills vertex 3 to Δ, and still has excess. *)
Definition G_R4 := graph_of 4 [(1, 2, 2); (1, 3, 1); (2, 3, 2); (3, 4, 1)].
Definition run_R4 := [began [1; 2; 3; 4]; labelled [4; 2; 1; 0]; Pushed 3 2 3 1].

(** One unit passes to and fro between 2 and 3, until d(2) = d(3). *)
Definition G_R5 := graph_of 6 [(1, 2, 2); (1, 3, 2); (2, 3, 2); (3, 6, 3); (4, 5, 1)].
Definition run_R5 :=
  [began [1; 2; 3; 4; 5; 6]; labelled [6; 2; 1; 11; 11; 0];
   Pushed 4 3 6 2; Pushed 3 2 3 2; Pushed 4 3 6 1; Relabelled 3 3 0; Pushed 3 3 2 1;
   Relabelled 2 4 0; Pushed 3 2 3 1; Relabelled 3 5 0; Raised 3; Pushed 3 3 2 1;
   Relabelled 2 6 1].

(** A pseudoarc of capacity 3 carries one unit. *)
Definition G_R10 := graph_of 5 [(1, 2, 1); (2, 3, 1); (3, 4, 3); (4, 5, 3)].
Definition run_R10 :=
  [began [1; 2; 3; 5]; transferred 5 [3; 4; 5] 3; labelled [5; 2; 1; 0; 0];
   Pushed 2 2 3 1; Pushed 5 3 5 1].

(** In the second phase vertex 3 is interior, and no pseudoarc leads back through it. *)
Definition G_path := graph_of 7 [(1, 2, 4); (2, 3, 9); (3, 4, 9); (4, 5, 9); (5, 6, 2); (6, 7, 1)].
Definition run_path :=
  [began [1; 2; 3; 4; 5; 6; 7]; labelled [7; 5; 4; 3; 2; 1; 0];
   Pushed 2 2 3 4; Pushed 3 3 4 4; Pushed 4 4 5 4; Pushed 5 5 6 2; Committed;
   began [1; 2; 4; 5; 6; 7]; labelled [7; 8; 0; 13; 13; 1; 0];
   Pushed 6 6 7 1; Relabelled 6 13 0].
