(** * All that a reader has to trust

    The words are those of specs/algorithm.md, and R1 to R11 are the repairs of specs/errata.md.
    This file only defines and states. Main.v proves each statement of parts 1 and 5. *)

From Coq Require Export ZArith List Bool.
Export ListNotations.
Global Open Scope Z_scope.

Definition sum {X} (f : X -> Z) (l : list X) : Z := fold_right (fun x total => f x + total) 0 l.
Definition one_if (b : bool) : Z := if b then 1 else 0.
Definition count {X} (test : X -> bool) (l : list X) : Z := sum (fun x => one_if (test x)) l.
Definition size {X} (l : list X) : Z := Z.of_nat (length l).

Notation vertex := positive (only parsing).
Definition among (l : list vertex) (v : vertex) : bool := existsb (Pos.eqb v) l.

(** ** 1. Networks, flows and cuts

    A network as a user gives it, scaled to integers. It may have several sources and sinks, loops
    and parallel arcs. A [limit] of [None] is infinite. *)

Record input_arc := { from : vertex; to : vertex; limit : option Z }.
Record network := { input_arcs : list input_arc; sources : list vertex; sinks : list vertex }.

Section Networks.
  Variable net : network.

  (** The net flow into a set of vertices. [flows] has a number for each arc. *)
  Definition inflow (flows : list Z) (set : vertex -> bool) : Z :=
    sum (fun '(a, x) => x * (one_if (set (to a)) - one_if (set (from a))))
        (combine (input_arcs net) flows).
  Definition value (flows : list Z) : Z := inflow flows (among (sinks net)).

  (** [flows], divided by [k], is a flow. So a maximum flow also beats the fractional ones. *)
  Definition is_flow (k : Z) (flows : list Z) : Prop :=
    length flows = length (input_arcs net) /\
    (forall a x, In (a, x) (combine (input_arcs net) flows) ->
       0 <= x /\ forall c, limit a = Some c -> x <= k * c) /\
    (forall v, ~ In v (sources net) -> ~ In v (sinks net) -> inflow flows (Pos.eqb v) = 0).

  (** A cut is given by its source side. No infinite arc may leave it. *)
  Definition leaves (side : vertex -> bool) a : bool := side (from a) && negb (side (to a)).
  Definition is_cut (side : vertex -> bool) : Prop :=
    (forall v, In v (sources net) -> side v = true) /\
    (forall v, In v (sinks net) -> side v = false) /\
    (forall a, In a (input_arcs net) -> leaves side a = true -> limit a <> None).
  Definition cut_capacity (side : vertex -> bool) : Z :=
    sum (fun a => match limit a with Some c => c * one_if (leaves side a) | None => 0 end)
        (input_arcs net).

  (** A maximum flow and a minimum cut. *)
  Definition optimal (flows : list Z) (side : vertex -> bool) : Prop :=
    is_flow 1 flows /\ is_cut side /\ value flows = cut_capacity side /\
    (forall k other, is_flow k other -> value other <= k * value flows) /\
    (forall other, is_cut other -> cut_capacity side <= cut_capacity other).
End Networks.

(** What Checker.v's [certificate_check] must do. It covers preparation, which is not modelled. *)
Definition checker_sound (check : network -> list Z -> list vertex -> Z -> bool) : Prop :=
  forall net flows cut claimed, check net flows cut claimed = true ->
    optimal net flows (among cut) /\ claimed = value net flows.

(** ** 2. Residual networks

    After preparation, arcs come in pairs. A flow gives each pair's name the net amount along it. *)

Record arc_pair := { name : positive; origin : vertex; target : vertex; along : Z; against : Z }.
Inductive arc := Along (p : arc_pair) | Against (p : arc_pair).
Record graph := { vertices : list vertex; pairs : list arc_pair; source : vertex; sink : vertex }.
Notation flow := (positive -> Z) (only parsing).

Definition pair_of a := match a with Along p | Against p => p end.
Definition tail a := match a with Along p => origin p | Against p => target p end.
Definition head a := match a with Along p => target p | Against p => origin p end.
Definition capacity a := match a with Along p => along p | Against p => against p end.
Definition direction a := match a with Along _ => 1 | Against _ => -1 end.
Definition flow_on (f : flow) a := direction a * f (name (pair_of a)).
Definition residual (f : flow) a := capacity a - flow_on f a.

(** The flow of one unit on [a], and how often a path runs through [a]. *)
Definition unit_flow a : flow :=
  fun i => if (i =? name (pair_of a))%positive then direction a else 0.
Definition uses (path : list arc) a := count (fun b => flow_on (unit_flow b) a =? 1) path.

(** Only pairs with both ends among the [vertices] give arcs, but all count for the excess. *)
Definition inner_pairs H :=
  filter (fun p => among (vertices H) (origin p) && among (vertices H) (target p)) (pairs H).
Definition arcs H := flat_map (fun p => [Along p; Against p]) (inner_pairs H).
Definition excess H (f : flow) v :=
  sum (fun p => f (name p) * (one_if (v =? target p)%positive - one_if (v =? origin p)%positive))
      (pairs H).

(** The excess, but 0 at s and t. *)
Definition held H f v := if among [source H; sink H] v then 0 else excess H f v.

(** A path from [u] to [w], on arcs that have [room]. *)
Fixpoint is_path H (room : arc -> Z) u (path : list arc) w : Prop :=
  match path with
  | [] => u = w
  | a :: rest => In a (arcs H) /\ 0 < room a /\ tail a = u /\ is_path H room (head a) rest w
  end.
Definition reaches H f u w := exists path, is_path H (residual f) u path w.
Definition distance H f u w k :=
  (exists path, is_path H (residual f) u path w /\ size path = k) /\
  (forall path, is_path H (residual f) u path w -> k <= size path).

(** A run of any relation. The latest event comes first. *)
Inductive run {S E} (next : S -> E -> S -> Prop) (x : S) : list E -> S -> Prop :=
| run_none : run next x [] x
| run_more events y event z :
    run next x events y -> next y event z -> run next x (event :: events) z.

Record pseudoarc := { pseudo_pair : arc_pair; stands_for : list arc }.
Record compact := { start : flow; V_C : list vertex; pseudoarcs : list pseudoarc }.

(** [spent] is the d_l at a vertex's last low-capacity push. *)
Record state := { preflow : flow; d_h : vertex -> Z; d_l : vertex -> Z; spent : vertex -> Z }.

Inductive push_kind := Saturating | HighCapacity | LowCapacity (at_d_l : Z).
Inductive action :=
| Push (a : arc) (amount : Z) (kind : push_kind)
| Relabel (u : vertex) | Raise (u : vertex) | Gap (g : Z) | GlobalRelabel.

(** [failed] holds the size of V_C in each failed attempt of this phase, the latest first. *)
Inductive stage :=
| Between (failed : list Z) (f : flow)
| Building (failed : list Z) (C : compact) (spare : arc -> Z)
| Discharging (failed : list Z) (C : compact) (x : state).
Inductive event := Begin | Transfer | Label | Step (act : action) | Commit | Discard.

Section Algorithm.
  Variable G : graph. (* the prepared network *)
  Notation s := (source G).
  Notation t := (sink G).
  Notation n := (size (vertices G)).

  Definition well_formed : Prop :=
    NoDup (vertices G) /\ NoDup (map name (pairs G)) /\
    In s (vertices G) /\ In t (vertices G) /\ s <> t /\
    forall p, In p (pairs G) ->
      In (origin p) (vertices G) /\ In (target p) (vertices G) /\ 0 <= along p /\ 0 <= against p.

  (** Labels on [H], which is G or G_C. *)
  Definition valid H f (h : vertex -> Z) : Prop :=
    h s = n /\ h t = 0 /\ (forall v, In v (vertices H) -> 0 <= h v <= 2 * n - 1) /\
    (forall a, In a (arcs H) -> 0 < residual f a -> h (tail a) <= h (head a) + 1).
  Definition exact H f (h : vertex -> Z) : Prop := (* R6 *)
    forall v, In v (vertices H) ->
      distance H f v t (h v) \/
      ~ reaches H f v t /\ (distance H f v s (h v - n) \/ ~ reaches H f v s /\ h v = 2 * n - 1).

  Definition largest_excess f := fold_right Z.max 0 (map (held G f) (vertices G)).
  Definition delta f := 2 ^ Z.log2_up (largest_excess f).
  Definition active f v := delta f < 2 * held G f v.

  (** Its arcs are the pairs with both ends in V_C (R1), and the pseudoarcs. *)
  Definition G_C (C : compact) : graph :=
    {| vertices := V_C C; pairs := map pseudo_pair (pseudoarcs C) ++ pairs G;
       source := s; sink := t |}.

  (** ** 3. The steps of an attempt *)

  Definition update (h : vertex -> Z) u k := fun v => if (v =? u)%positive then k else h v.
  Definition d x v := d_h x v + d_l x v.
  Definition with_labels x h l := {| preflow := preflow x; d_h := h; d_l := l; spent := spent x |}.
  Definition relabelled x u v := (* R5 *)
    with_labels x (update (d_h x) u (d_h x v + 1))
      (if d_h x v + 1 + d_l x u <=? d x v then update (d_l x) u (d_l x v) else d_l x).
  Definition over_gap g (h : vertex -> Z) v :=
    if h v <=? g then h v else if n <? g then 2 * n - 1 else if h v <? n then n + 1 else h v.

  Section Attempt.
    Variable C : compact.
    Notation Δ := (delta (start C)).
    Notation e x := (held (G_C C) (preflow x)).
    Notation r x := (residual (preflow x)).

    Definition due x u := In u (V_C C) /\ (active (start C) u /\ 0 < e x u \/ Δ < 2 * e x u).
    Definition none_due x := forall u, ~ due x u.
    Definition stranded x := exists u, due x u /\ d_h x u = 2 * n - 1.

    (** R4. The paper's rule and rule H are both cases of this one. *)
    Definition selected x u :=
      due x u /\ d_h x u < 2 * n - 1 /\ forall v, In v (V_C C) -> Δ < 2 * e x v -> d x u <= d x v.

    Definition residual_out x u a := In a (arcs (G_C C)) /\ tail a = u /\ 0 < r x a.
    Definition admissible x u a := (* R3 *)
      residual_out x u a /\ d x (head a) < d x u /\ d_h x (head a) <= d_h x u + 1.
    Definition amount x a := Z.min (Z.min (e x (tail a)) (r x a)) (Δ - e x (head a)).
    Definition kind x a := (* R9 *)
      if amount x a =? r x a then Saturating
      else if 2 * e x (tail a) <=? Δ then LowCapacity (d_l x (tail a)) else HighCapacity.
    Definition rationed x a := (* R11 *)
      kind x a = LowCapacity (spent x (tail a)) /\ d_l x (tail a) < 4 * n - 1.
    Definition pushed x a :=
      {| preflow := fun i => preflow x i + amount x a * unit_flow a i; d_h := d_h x; d_l := d_l x;
         spent := match kind x a with LowCapacity l => update (spent x) (tail a) l
                                    | _ => spent x end |}.

    (** A gap or global relabel that lifts no vertex changes nothing, and is not a step. *)
    Definition lifts x (h : vertex -> Z) := exists v, In v (V_C C) /\ h v <> d_h x v.

    Inductive step (x : state) : action -> state -> Prop :=
    | step_push u a :
        selected x u -> admissible x u a -> ~ rationed x a ->
        step x (Push a (amount x a) (kind x a)) (pushed x a)
    | step_raise u a :
        selected x u -> admissible x u a -> rationed x a ->
        step x (Raise u) (with_labels x (d_h x) (update (d_l x) u (d_l x u + 1)))
    | step_relabel u a :
        selected x u -> (forall b, ~ admissible x u b) ->
        residual_out x u a -> d_h x (head a) < 2 * n - 2 ->
        (forall b, residual_out x u b -> d_h x (head a) <= d_h x (head b)) ->
        step x (Relabel u) (relabelled x u (head a))
    | step_relabel_to_top u :
        selected x u -> (forall b, ~ admissible x u b) ->
        (forall b, residual_out x u b -> 2 * n - 2 <= d_h x (head b)) ->
        step x (Relabel u) (with_labels x (update (d_h x) u (2 * n - 1)) (d_l x))
    | step_gap g :
        0 <= g -> (forall v, In v (V_C C) -> d_h x v <> g) -> lifts x (over_gap g (d_h x)) ->
        step x (Gap g) (with_labels x (over_gap g (d_h x)) (d_l x))
    | step_global_relabel h :
        exact (G_C C) (preflow x) h -> lifts x h ->
        step x GlobalRelabel (with_labels x h (d_l x)).

    (** R10: the flow on each pseudoarc moves to its path. *)
    Definition restored x : flow := fun i =>
      preflow x i +
      sum (fun q => preflow x (name (pseudo_pair q)) *
                    (sum (fun a => unit_flow a i) (stands_for q)
                     - unit_flow (Along (pseudo_pair q)) i))
          (pseudoarcs C).
  End Attempt.

  (** ** 4. The whole algorithm *)

  Definition medium f p := delta f <= 4 * (along p + against p) <= 8 * delta f.

  (** What V_C must hold. Any other vertex in it is promoted. *)
  Definition holds_enough f (V : list vertex) : Prop :=
    NoDup V /\ incl V (vertices G) /\ In s V /\ In t V /\
    (forall v, In v (vertices G) -> active f v -> In v V) /\
    (forall a, In a (arcs G) -> active f (head a) \/ medium f (pair_of a) -> In (tail a) V).

  (** R2: after a failure, the number of vertices promoted in this phase at least doubles. *)
  Definition least_size (failed : list Z) : Z :=
    match failed with
    | [] => 0
    | latest :: _ => Z.min n (latest + Z.max 1 (latest - last failed 0))
    end.

  (** A simple path that leaves [V] at [u], runs through the interior, and comes back at [w]. *)
  Definition crosses (V : list vertex) room u path w : Prop :=
    is_path G room u path w /\ NoDup (u :: map head path) /\ In u V /\ In w V /\
    2 <= size path /\ forall a, In a (tl path) -> ~ In (tail a) V.
  Definition bottleneck (spare : arc -> Z) (cap : Z) path := fold_right Z.min cap (map spare path).
  Definition with_pseudoarc C i u path w c :=
    let p := {| name := i; origin := u; target := w; along := c; against := 0 |} in
    {| start := start C; V_C := V_C C;
       pseudoarcs := {| pseudo_pair := p; stands_for := path |} :: pseudoarcs C |}.

  Inductive move : stage -> event -> stage -> Prop :=
  | move_begin failed f V :
      0 < largest_excess f -> holds_enough f V -> least_size failed <= size V ->
      move (Between failed f) Begin
           (Building failed {| start := f; V_C := V; pseudoarcs := [] |} (residual f))
  | move_transfer failed C spare i u path w cap :
      crosses (V_C C) spare u path w -> 0 < cap -> ~ In i (map name (pairs (G_C C))) ->
      move (Building failed C spare) Transfer
           (Building failed (with_pseudoarc C i u path w (bottleneck spare cap path))
                     (fun a => spare a - bottleneck spare cap path * uses path a))
  | move_label failed C spare h :
      exact (G_C C) (start C) h ->
      move (Building failed C spare) Label
           (Discharging failed C
              {| preflow := start C; d_h := h; d_l := fun _ => 0; spent := fun _ => -1 |})
  | move_step failed C x act y :
      step C x act y -> move (Discharging failed C x) (Step act) (Discharging failed C y)
  | move_commit failed C x :
      none_due C x -> ~ reaches G (restored C x) s t ->
      move (Discharging failed C x) Commit (Between [] (restored C x))
  | move_discard failed C x : (* R2 *)
      stranded C x \/ none_due C x /\ reaches G (restored C x) s t ->
      move (Discharging failed C x) Discard (Between (size (V_C C) :: failed) (start C)).

  (** A run begins with the arcs out of s saturated. *)
  Definition first_flow : flow :=
    fun i => sum (fun a => one_if (tail a =? s)%positive * capacity a * unit_flow a i) (arcs G).
  Definition legal_run events now := well_formed /\ run move (Between [] first_flow) events now.
  Definition reachable now := exists events, legal_run events now.
  Definition under_way C x := exists failed, reachable (Discharging failed C x).
  Definition commits C x f := under_way C x /\ move (Discharging [] C x) Commit (Between [] f).

  (** G and a flow on it, in the terms of part 1. *)
  Definition as_network : network :=
    {| input_arcs := map (fun a => {| from := tail a; to := head a; limit := Some (capacity a) |})
                         (arcs G);
       sources := [s]; sinks := [t] |}.
  Definition as_flows f : list Z := map (fun a => Z.max 0 (flow_on f a)) (arcs G).

  (** ** 5. The theorems *)

  (** *** Every legal run ends in a maximum flow and a minimum cut *)

  Definition termination := forall stages : nat -> stage,
    reachable (stages O) -> ~ forall i, exists event, move (stages i) event (stages (S i)).

  Definition never_stuck := forall now, reachable now ->
    (exists failed f, now = Between failed f /\ largest_excess f = 0) \/
    (exists event next, move now event next).

  Definition correctness := forall failed f, reachable (Between failed f) -> largest_excess f = 0 ->
    exists side, (forall v, side v = true <-> reaches G f s v) /\
                 optimal as_network (as_flows f) side.

  (** P9 and P11. Without parallel arcs, U is at most the largest capacity out of s. *)
  Definition attempt_bound := forall events now, legal_run events now ->
    let U := largest_excess first_flow in
    count (fun event => match event with Begin => true | _ => false end) events
    <= (Z.log2_up U + 1) * (Z.log2_up n + 2).

  (** P8. The first bound counts relabels, raises, gaps and global relabels together. *)
  Definition changes_labels act := match act with Push _ _ _ => false | _ => true end.
  Definition is_saturating act := match act with Push _ _ Saturating => true | _ => false end.
  Definition is_high act := match act with Push _ _ HighCapacity => true | _ => false end.
  Definition is_low act := match act with Push _ _ (LowCapacity _) => true | _ => false end.
  Definition step_bounds := forall C x acts y, under_way C x -> run (step C) x acts y ->
    let N := size (V_C C) in let M := size (inner_pairs (G_C C)) in
    count changes_labels acts <= 6 * n * N /\ count is_saturating acts <= 6 * n * M /\
    count is_high acts <= 12 * n * N /\ count is_low acts <= 6 * n * (N + count is_saturating acts).

  (** *** The five central invariants, by the names of their contracts *)

  (** One: a push fits its arc, and e <= Δ. *)
  Definition push_capacity := forall C x a δ k y, under_way C x -> step C x (Push a δ k) y ->
    0 < δ <= residual (preflow x) a.
  Definition push_excess_bound := forall C x v, under_way C x -> In v (V_C C) ->
    0 <= held (G_C C) (preflow x) v <= delta (start C).

  (** Two: d_h is valid. *)
  Definition push_valid_labels := forall C x a δ k y, under_way C x -> step C x (Push a δ k) y ->
    valid (G_C C) (preflow y) (d_h y).
  Definition relabel_valid_labels := forall C x act y, under_way C x -> step C x act y ->
    changes_labels act = true -> valid (G_C C) (preflow y) (d_h y).
  Definition commit_valid_labels := forall C x f, commits C x f ->
    (exists h, exact G f h) /\ forall h, exact G f h -> valid G f h.

  (** Three: one low-capacity push for each d_l. *)
  Definition is_low_at u l act :=
    match act with Push a _ (LowCapacity k) => (tail a =? u)%positive && (k =? l) | _ => false end.
  Definition push_one_low_capacity := forall C x acts y u l,
    under_way C x -> run (step C) x acts y -> l < 4 * n - 1 -> count (is_low_at u l) acts <= 1.

  (** Four: capacity transfer. *)
  Definition load C a :=
    sum (fun q => along (pseudo_pair q) * uses (stands_for q) a) (pseudoarcs C).
  Definition create_all_pseudoarcs_loads := forall C x a, under_way C x -> In a (arcs G) ->
    load C a <= residual (start C) a.
  Definition create_all_pseudoarcs_paths := forall C x q, under_way C x -> In q (pseudoarcs C) ->
    let p := pseudo_pair q in
    0 < along p /\ crosses (V_C C) (residual (start C)) (origin p) (stands_for q) (target p) /\
    ~ active (start C) (origin p) /\ ~ active (start C) (target p).

  (** Five: V_A is completely discharged, and no vertex keeps more than Δ/2. *)
  Definition commit_complete_discharge := forall C x f v, commits C x f -> In v (vertices G) ->
    (active (start C) v -> excess G f v = 0) /\ 2 * held G f v <= delta (start C).
End Algorithm.
