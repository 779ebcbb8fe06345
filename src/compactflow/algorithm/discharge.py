"""Push, relabel and discharge on a compact network (Sections 4.2 and 4.4, with R3 to R5, R9)."""

import math
from heapq import heappop, heappush, heapreplace
from operator import neg

from icontract import ensure, require, snapshot

from compactflow.algorithm.clauses import attempt as whole
from compactflow.algorithm.clauses import push as pushes
from compactflow.algorithm.clauses import relabel as relabels
from compactflow.algorithm.compact import CompactNetwork
from compactflow.algorithm.contracts import COPY, full, on
from compactflow.algorithm.labels import global_relabel
from compactflow.algorithm.levels import Levels
from compactflow.algorithm.rules import (
    d_h_limit,
    d_l_limit,
    is_low_capacity,
    push_amount,
)
from compactflow.algorithm.run import Run, with_operations

# A global relabel follows every |V_C| ÷ this many relabels. Chosen by benchmark.
_GLOBAL_RELABELS_PER_SWEEP = 4


@with_operations
class Attempt:
    """One attempt at a phase: it discharges the due vertices of `compact`, in place.

    A vertex is *due* when it is in V_A with e > 0, or another non-terminal with e > Δ/2.
    """

    def __init__(self, run: Run, compact: CompactNetwork) -> None:
        topology = compact.topology
        self.run = run
        self.compact = compact
        # The same lists as in `compact`, one look-up nearer.
        self.head, self.arcs_from = topology.head, topology.arcs_from
        self.residual, self.excess = compact.residual, compact.excess
        self.d_h, self.d_l = compact.d_h, compact.d_l
        self.n, self.delta, self.half = topology.n, compact.delta, compact.delta // 2
        self.terminals = (topology.source, topology.sink)
        self.d_h_limit, self.d_l_limit = d_h_limit(self.n), d_l_limit(self.n)

        self.due_above: list[float] = [self.half] * self.n
        for u in compact.active:
            self.due_above[u] = 0
        for u in self.terminals:
            self.due_above[u] = math.inf
        # Each due u has an entry d·n + u in `queue`, or its negative in `small`, which are heaps.
        # Labels only rise, so an entry of `queue` that is out of date comes to the top too soon,
        # and `select` mends it then.
        self.queue = sorted(self.d_h[u] * self.n + u for u in compact.active)
        self.small: list[int] = []
        self.current = [0] * self.n  # how far `admissible_arc` has come since u's labels changed
        self.spent_at = [-1] * self.n  # the d_ℓ at the vertex's last low-capacity push
        self.levels = Levels(compact)
        self.relabels = 0
        self.global_relabel_period = len(topology.vertices) // _GLOBAL_RELABELS_PER_SWEEP + 1

        # Kept by the contracts from what they see, never by the solver: the (vertex, d_ℓ) of each
        # low-capacity push.
        self.seen_low_pushes: set[tuple[int, int]] = set()

    @require(**on("discharge_all.valid_labels", "Theorem 4.2", whole.labels_are_valid))
    @ensure(**on("discharge_all.ends", "Corollary 5.1, R2", whole.done_or_stranded))
    def discharge_all(self) -> None:
        """Discharge until no vertex is due, or the one selected can reach no terminal."""
        while (u := self.select()) is not None and self.d_h[u] < self.d_h_limit:
            self.discharge(u)  # R4: one step, and then select again

    @require(**full("select.excess_bound", "Lemma 4.7, C2", whole.excess_is_bounded))
    @ensure(**full("select.legal", "Lemma 4.7, R4", whole.selection_is_legal))
    def select(self) -> int | None:
        """Rule H: the least d among those that hold more than Δ/2, or else the greatest d."""
        queue, excess, n = self.queue, self.excess, self.n
        while queue:
            if excess[u := queue[0] % n] > self.half:
                if (entry := (self.d_h[u] + self.d_l[u]) * n + u) == queue[0]:
                    return u
                heapreplace(queue, entry)
            else:
                heappop(queue)
                if excess[u] > self.due_above[u]:
                    heappush(self.small, -((self.d_h[u] + self.d_l[u]) * n + u))
        small = self.small
        while small:
            if excess[u := -small[0] % n]:
                return u
            heappop(small)
        return None

    @require(**full("discharge.least_label", "Lemma 4.7, R4", whole.may_be_selected))
    @snapshot(whole.before_step, "vertex", enabled=True)
    @ensure(**full("discharge.progress", "Corollary 5.1, R11", whole.step_made_progress))
    def discharge(self, u: int) -> None:
        """One step at `u`: relabel it, raise its d_ℓ, or push from it."""
        arc = self.admissible_arc(u)
        if arc is None:
            vacated = self.d_h[u]
            self.relabel(u)
            self.skip_long_climbs(vacated)
        elif self.spent_at[u] == self.d_l[u] < self.d_l_limit and self.would_be_low(u, arc):
            self.raise_d_l(u)
        else:
            self.push(u, arc)  # R11: a spent ration stops only a low-capacity push

    def admissible_arc(self, u: int) -> int | None:
        """The first admissible arc out of `u` whose head has the least d_h.

        While u's labels stay, an arc that is not admissible stays so. The current arc therefore
        sweeps u's arcs once for each d_h that a head can have: 1 lower, the same, and 1 higher.
        """
        head, residual, d_h, d_l = self.head, self.residual, self.d_h, self.d_l
        arcs, place, own_d_h, own_d_l = self.arcs_from[u], self.current[u], d_h[u], d_l[u]
        degree = len(arcs)
        end = 3 * degree if own_d_l else degree  # with d_ℓ(u) = 0, only a lower head will do
        while place < end:
            if residual[arc := arcs[place % degree]]:
                climb = d_h[head[arc]] - own_d_h
                if climb < place // degree and climb + d_l[head[arc]] < own_d_l:
                    self.current[u] = place
                    return arc
            place += 1
        return None

    def would_be_low(self, u: int, arc: int) -> bool:
        """Whether a push on `arc` would be low-capacity."""
        excess, residual = self.excess[u], self.residual[arc]
        v = self.head[arc]
        held = 0 if v in self.terminals else self.excess[v]
        amount = push_amount(excess, residual, held, self.delta)
        return is_low_capacity(amount, residual, excess, self.delta)

    @require(**on("push.not_uphill", "R3", pushes.head_is_at_most_one_higher))
    @require(**on("push.admissible", "Section 2.2", pushes.arc_is_admissible))
    @require(**on("push.due", "Algorithm 2, R4", whole.vertex_is_due))
    @snapshot(pushes.before_push, "push", enabled=True)
    @snapshot(whole.copy_of, COPY, enabled=True)
    @ensure(**full("push.invariants", "Theorem 4.2", whole.whole_state_holds))
    @ensure(**full("push.frame", "Lemma 4.12", pushes.push_changed_nothing_else))
    @ensure(**on("push.one_low_capacity", "Lemma 4.6, R9", pushes.low_capacity_push_is_first))
    @ensure(**on("push.valid_labels", "Theorem 4.2, R3", pushes.pair_is_valid))
    @ensure(**on("push.high_capacity", "Lemma 4.7, C1, R9", pushes.nonsaturating_push_is_large))
    @ensure(**on("push.excess_bound", "Lemma 4.7, C2", pushes.receiver_within_delta))
    @ensure(**on("push.moved", "Section 4.2", pushes.exactly_amount_moved))
    @ensure(**on("push.capacity", "Section 4.2", pushes.amount_fits_arc))
    def push(self, u: int, arc: int) -> int:
        """Send δ along `arc`, and return δ."""
        excess, residual, delta = self.excess, self.residual, self.delta
        v = self.head[arc]
        held, available, room = excess[v], excess[u], residual[arc]
        amount = push_amount(available, room, 0 if v in self.terminals else held, delta)
        if amount == available <= self.half and is_low_capacity(amount, room, available, delta):
            self.spent_at[u] = self.d_l[u]
        residual[arc] = room - amount
        residual[arc ^ 1] += amount
        excess[u] = available - amount
        excess[v] = filled = held + amount
        if filled > self.due_above[v]:
            heappush(self.queue, (self.d_h[v] + self.d_l[v]) * self.n + v)
        return amount

    @require(**on("relabel.no_admissible_arc", "Section 4.4", relabels.has_no_admissible_arc))
    @require(**on("relabel.not_stranded", "Lemma 4.8, R2", relabels.vertex_is_not_stranded))
    @require(**on("relabel.due", "Algorithm 2, R4", whole.vertex_is_due))
    @snapshot(relabels.before_relabel, "labels", enabled=True)
    @snapshot(whole.copy_of, COPY, enabled=True)
    @ensure(**full("relabel.invariants", "Theorem 4.2", whole.whole_state_holds))
    @ensure(**full("relabel.frame", "Section 4.4", relabels.relabel_changed_nothing_else))
    @ensure(**on("relabel.d_l_bound", "Lemma 4.14", relabels.d_l_is_bounded))
    @ensure(**on("relabel.d_h_bound", "Lemma 4.13, R6", relabels.d_h_is_bounded))
    @ensure(**on("relabel.valid_labels", "Theorem 4.2", relabels.arcs_out_are_valid))
    @ensure(**on("relabel.rose", "Lemma 4.15, R5", relabels.label_rose))
    def relabel(self, u: int) -> None:
        """Lift `u` just above a residual neighbour of least d_h."""
        head, residual, d_h, d_l = self.head, self.residual, self.d_h, self.d_l
        arcs, lowest, lowest_d_h = self.arcs_from[u], None, self.d_h_limit - 1
        for arc in arcs:
            if residual[arc] and d_h[head[arc]] < lowest_d_h:
                lowest, lowest_d_h = arc, d_h[head[arc]]
        self.levels.move(u, lowest_d_h + 1)
        self.relabels += 1
        self.relabelled(u)
        if lowest is not None:
            self.current[u] = arcs.index(lowest)  # no arc before it leads down
            if d_h[u] + d_l[u] <= lowest_d_h + d_l[head[lowest]]:  # R5: ≤, not <
                d_l[u] = d_l[head[lowest]]

    @require(**on("raise_d_l.below_limit", "Lemma 4.14", relabels.d_l_is_below_limit))
    @require(**on("raise_d_l.spent", "Lemma 4.6", relabels.low_capacity_push_is_spent))
    @snapshot(relabels.before_relabel, "labels", enabled=True)
    @snapshot(whole.copy_of, COPY, enabled=True)
    @ensure(**full("raise_d_l.frame", "Algorithm 2", relabels.relabel_changed_nothing_else))
    @ensure(**on("raise_d_l.by_one", "Lemma 4.14", relabels.d_l_rose_by_one))
    def raise_d_l(self, u: int) -> None:
        """Pay for another low-capacity push from `u`."""
        self.d_l[u] += 1
        self.relabelled(u)

    def skip_long_climbs(self, vacated: int) -> None:
        """After a relabel from d_h = `vacated`, raise at once labels that would creep upward."""
        if self.relabels % self.global_relabel_period == 0:
            self.relabel_globally()
        elif not self.levels.holders[vacated]:
            self.gap_relabel(vacated)

    def relabel_globally(self) -> None:
        """Make d_h exact in mid-phase. d_ℓ stays."""
        global_relabel(self.run, self.compact)
        self.levels = Levels(self.compact)
        self.current = [0] * self.n
        self.queue[:] = sorted({entry % self.n for entry in (*self.queue, *map(neg, self.small))})
        self.small.clear()

    @require(**full("gap_relabel.gap", "Theorem 4.2", relabels.level_is_empty))
    @snapshot(whole.copy_of, COPY, enabled=True)
    @ensure(**full("gap_relabel.lifted", "Section 4.4", relabels.exactly_those_above_rose))
    @ensure(**on("gap_relabel.valid_labels", "Theorem 4.2", relabels.arcs_out_of_lifted_are_valid))
    def gap_relabel(self, gap: int) -> list[int]:
        """Lift, and return, the vertices that an unused value of d_h cuts off from a terminal."""
        lifted = self.levels.lift_above(gap)
        for u in lifted:
            self.relabelled(u)
        return lifted

    def relabelled(self, u: int) -> None:
        """Note that d(u) has risen."""
        self.current[u] = 0
        if 0 < self.excess[u] <= self.half:
            heappush(self.queue, u)
