"""Building pseudoarcs by capacity transfer on dynamic trees (Appendix B.2, with R7)."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from icontract import ensure, require, snapshot

from compactflow.algorithm.capacity_log import Cut, Entry, Link, Pseudoarc
from compactflow.algorithm.clauses import pseudoarcs as clauses
from compactflow.algorithm.contracts import full, on
from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.run import Run, with_operations

# Most pseudoarcs never carry flow, so few are built. Chosen by benchmark; by R2 any is correct.
_MOST_PER_FIRST_ARC = 2


@with_operations
class PseudoarcBuilder:
    """The pseudoarcs of one compact network. It leaves `graph` unchanged.

    A pseudoarc leaves a vertex of V_SC, runs through interior vertices, and ends at the first
    vertex of V_SC that it meets. Only interior vertices are linked, so its end is a root, and its
    first arc stays outside the forest. A pass takes O(m) tree operations, because every arc that
    is cut or skipped stays out for the rest of the pass.
    """

    def __init__(
        self,
        run: Run,
        graph: ResidualNetwork,
        interior: Sequence[bool],
        cap: int,
        enough: float = math.inf,
        demand: Mapping[int, int] | None = None,
    ) -> None:
        self.run = run
        self.graph = graph
        self.head = graph.topology.head
        self.interior = interior
        self.cap = cap  # no pseudoarc takes more, so that none drains a shared abundant arc
        self.demand = demand or {}  # by start: a higher cap, where that much could arrive
        self.enough = enough  # a vertex whose pseudoarcs hold this much starts no more
        self.forest = run.bind(LinkCutForest)(run, graph.topology.n)
        self.spare = list(graph.residual)  # not yet transferred; stale while an arc is linked
        self.log: list[Entry] = []
        self.pseudoarcs: list[Pseudoarc] = []
        self.capped: set[int] = set()  # first arcs that gave a pseudoarc as much as their cap
        self.count_by_first_arc: dict[int, int] = defaultdict(int)
        self.capacity_by_start: dict[int, int] = defaultdict(int)

        # These three last for one pass.
        self.tree_arc: dict[int, int] = {}  # by its tail
        self.untried: dict[int, list[int]] = {}  # by tail; the last is the current arc
        self.dead_ends: set[int] = set()

    @require(**on("create_all_pseudoarcs.valid_labels", "Theorem 4.2", clauses.labels_are_valid))
    @snapshot(clauses.log_before, "log_length", enabled=True)
    @ensure(**full("create_all_pseudoarcs.paths", "Lemma 4.3", clauses.walked_paths_fit))
    @ensure(**on("create_all_pseudoarcs.loads", "Lemma 4.3", clauses.full_loads_fit))
    @ensure(**on("create_all_pseudoarcs.above_rho", "Appendix B.2", clauses.capacities_exceed_rho))
    @ensure(**on("create_all_pseudoarcs.linear", "Theorem B.1, R7", clauses.log_is_linear))
    def create_all_pseudoarcs(self, starts: Iterable[int], rho: int) -> None:
        """One pass over paths of arcs with more than `rho` to spare. O(m log n)."""
        for u in sorted(starts, key=self.graph.d_h.__getitem__):
            for first in self.first_arcs(u, rho):
                while (
                    self.is_open(first, rho)
                    and self.is_wanted(first)
                    and self.feasible_path(first, rho)
                ):
                    self.transfer_capacity(first, rho)
                    self.cut_all_saturated(first, rho)
        self.empty_forest()

    def first_arcs(self, u: int, rho: int) -> list[int]:
        """The arcs with which to start pseudoarcs at `u`: those that lead downhill."""
        d_h = self.graph.d_h
        return [arc for arc in self.arcs_to_try(u, rho) if d_h[self.head[arc]] < d_h[u]]

    def arcs_to_try(self, u: int, rho: int) -> list[int]:
        """The arcs out of `u` with more than `rho` to spare, lowest label first."""
        spare, head, d_h = self.spare, self.head, self.graph.d_h
        arcs = [arc for arc in self.graph.topology.arcs_from[u] if spare[arc] > rho]
        arcs.sort(key=lambda arc: d_h[head[arc]])
        return arcs

    def is_open(self, first: int, rho: int) -> bool:
        """Whether a pseudoarc may start with `first`. An arc within V_C is in A_1 already."""
        entry = self.head[first]
        return (
            self.interior[entry]
            and self.spare[first] > rho
            and entry not in self.dead_ends
            and first not in self.capped  # else one path is found exponentially often
        )

    def cap_for(self, first: int) -> int:
        """The most that a pseudoarc which starts with `first` may take."""
        return max(self.cap, self.demand.get(self.head[first ^ 1], 0))

    def is_wanted(self, first: int) -> bool:
        """Whether one more pseudoarc that starts with `first` is likely to be used."""
        return (
            self.count_by_first_arc[first] < _MOST_PER_FIRST_ARC
            and self.capacity_by_start[self.head[first ^ 1]] < self.enough
        )

    @require(**full("feasible_path.first_arc", "R7", clauses.first_arc_enters_interior))
    @ensure(**full("feasible_path.feasible", "Appendix B.2, R7", clauses.found_path_is_feasible))
    def feasible_path(self, first: int, rho: int) -> bool:
        """Link arcs until the path from `first` reaches V_SC; say whether it did."""
        start, entry = self.head[first ^ 1], self.head[first]
        v = self.forest.root(entry)
        while self.interior[v] and entry not in self.dead_ends:
            end = self._advance(v, start, rho)
            if end is None:
                self._retreat(v)
                end = self.forest.root(entry)
            v = end
        return not self.interior[v] and v != start

    @require(**full("transfer_capacity.feasible", "Appendix B.2", clauses.path_is_feasible))
    @snapshot(clauses.path_before, "path", enabled=True)
    @ensure(**full("transfer_capacity.taken", "Lemma 4.3", clauses.taken_from_every_arc))
    @ensure(**full("transfer_capacity.within_bottleneck", "Lemma 4.3", clauses.within_bottleneck))
    def transfer_capacity(self, first: int, rho: int) -> Pseudoarc:
        """Move the bottleneck capacity of the path from `first` to a new pseudoarc."""
        start, entry = self.head[first ^ 1], self.head[first]
        _, bottleneck = self.forest.find_min(entry)
        capacity = min(self.spare[first], bottleneck, cap := self.cap_for(first))
        self.spare[first] -= capacity
        self.forest.add_val(entry, -capacity)
        if capacity == cap:
            self.capped.add(first)
        self.count_by_first_arc[first] += 1
        self.capacity_by_start[start] += capacity
        pseudoarc = Pseudoarc(first, start, self.forest.root(entry), capacity, rho > 0)
        self.pseudoarcs.append(pseudoarc)
        self.log.append(pseudoarc)
        return pseudoarc

    @require(**full("cut_all_saturated.transferred", "Appendix B.2", clauses.just_transferred))
    @ensure(**full("cut_all_saturated.none_left", "Appendix B.2, R7", clauses.no_saturated_arc))
    def cut_all_saturated(self, first: int, rho: int) -> None:
        """Cut each arc of the path from `first` that has at most `rho` left (R7: not only 0)."""
        entries = [self.head[first]]
        while entries:
            entry = entries.pop()
            if entry in self.tree_arc:
                v, value = self.forest.find_min(entry)
                if value <= rho:
                    entries += (entry, self.head[self.tree_arc[v]])  # both pieces of the path
                    self._cut(v)

    @require(**full("empty_forest.logged", "Appendix B.2, R7", clauses.forest_is_logged))
    @ensure(**on("empty_forest.empty", "Appendix B.2, R7", clauses.forest_is_empty))
    def empty_forest(self) -> None:
        """End a pass: cut every arc, and forget what was skipped."""
        for v in list(self.tree_arc):
            self._cut(v)
        self.untried.clear()
        self.dead_ends.clear()

    def _advance(self, v: int, start: int, rho: int) -> int | None:
        """Link the root `v` by its current arc and return the new root, unless no arc is left."""
        if v not in self.untried:
            self.untried[v] = self.arcs_to_try(v, rho)[::-1]
        untried = self.untried[v]
        while untried:
            arc = untried.pop()
            w = self.head[arc]
            if w not in self.dead_ends and (end := self.forest.root(w)) not in (v, start):
                self.forest.link(v, w, self.spare[arc])
                self.tree_arc[v] = arc
                self.log.append(Link(arc))
                return end
        return None

    def _retreat(self, v: int) -> None:
        self.dead_ends.add(v)
        for arc in self.graph.topology.arcs_from[v]:
            if self.tree_arc.get(self.head[arc]) == arc ^ 1:
                self._cut(self.head[arc])

    def _cut(self, v: int) -> None:
        arc = self.tree_arc.pop(v)
        self.spare[arc] = self.forest.cut(v)
        self.log.append(Cut(arc))
