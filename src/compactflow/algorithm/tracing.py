"""The observer that reports a run as events of the monitor's "compact" profile.

Events are in the caller's terms: the network's own vertices, and amounts before scaling.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from compactflow.algorithm.capacity_log import walk_paths
from compactflow.algorithm.compact import CompactNetwork
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.normalise import DROPPED
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.residual import ResidualNetwork, Topology
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import Problem
from compactflow.exact import Exact, show, unscale
from compactflow.network import Network, numbered
from compactflow.solution import Solution

Receiver = Callable[[dict[str, Any]], object]


class Tracing:
    """Gives `start` the keyword arguments for `Monitor`, and then `emit` each event."""

    def __init__(self, start: Receiver, emit: Receiver) -> None:
        self.start, self.emit = start, emit
        self.names: list[Hashable] = []
        self.scale = 1
        self.compact: CompactNetwork | None = None  # that of the attempt under way
        self.in_phase = False
        self.reported: list[int] = []  # the attempt's labels as the trace has them so far

    def after_prepare(self, run: Run, problem: Problem, network: Network) -> None:
        self.names, self.scale = _names(problem), problem.normalisation.scale
        options: dict[str, Any] = {"profile": "compact", "n": problem.topology.n}
        if math.inf in (capacities := numbered(network).capacities):
            options["infinity"] = self._amount(
                problem.normalisation.shares[capacities.index(math.inf)]
            )
        self.start(options)
        self._splits(problem)

    def after_initialize(self, run: Run, graph: ResidualNetwork, topology: Topology) -> None:
        for arc in topology.arcs_from[topology.source]:
            if amount := topology.capacity[arc] - graph.residual[arc]:
                self.emit(self._push(topology, arc, amount))
        self._all_labels(graph)

    def after_build_compact_network(
        self, run: Run, compact: CompactNetwork, graph: ResidualNetwork, *_: object
    ) -> None:
        if not self.in_phase:
            self.emit({"event": "phase", "delta": self._amount(compact.delta)})
        self.emit({"event": "attempt", "vertices": self._named(compact.topology.vertices)})
        paths = walk_paths(graph.topology, compact.log)
        for path, pseudoarc in zip(paths, compact.pseudoarcs, strict=True):
            capacity = self._amount(pseudoarc.capacity)
            self.emit({"event": "pseudoarc", "path": self._named(path), "capacity": capacity})
        self._all_labels(compact)
        self.compact, self.in_phase, self.reported = compact, True, list(compact.d_h)

    def after_push(self, attempt: Attempt, amount: int, u: int, arc: int) -> None:
        event = self._push(attempt.compact.topology, arc, amount)
        if arc >= attempt.compact.first_pseudoarc:
            event["pseudoarc"] = (arc - attempt.compact.first_pseudoarc) // 2
        self.emit(event)

    def after_relabel(self, attempt: Attempt, result: None, u: int) -> None:
        self.reported[u] = label = attempt.d_h[u]
        self.emit(
            {"event": "relabel", "vertex": self.names[u], "label": label, "d_l": attempt.d_l[u]}
        )

    def after_raise_d_l(self, attempt: Attempt, result: None, u: int) -> None:
        self.emit({"event": "raise_d_l", "vertex": self.names[u]})

    def after_gap_relabel(self, attempt: Attempt, result: object, gap: int) -> None:
        lifted = defaultdict(list)
        for vertex, label in self._changed_labels(attempt.compact).items():
            lifted[label].append(vertex)
        for label, vertices in lifted.items():
            self.emit({"event": "gap", "label": gap, "vertices": vertices, "to": label})

    def after_global_relabel(self, run: Run, result: None, graph: ResidualNetwork) -> None:
        # The others are reported after the operation of which they are the last part.
        if graph is self.compact:
            self.emit({"event": "global_relabel", "labels": self._changed_labels(graph)})

    def after_refine(self, *_: object) -> None:
        self.emit({"event": "discard"})

    def after_commit(self, phase: Phase, graph: ResidualNetwork, *_: object) -> None:
        self.emit({"event": "commit"})
        self._all_labels(graph)
        self.in_phase = False

    def after_certify(self, run: Run, solution: Solution, *_: object) -> None:
        self.emit({"event": "end", "value": solution.value})

    def _splits(self, problem: Problem) -> None:
        """The reduction to bounded degree, part by part, each with the arcs as they then are."""
        normal, reduced = problem.normalisation.network, problem.reduction.network
        tails, heads = list(normal.tails), list(normal.heads)
        into, out_of = defaultdict(list), defaultdict(list)
        for arc, (tail, head) in enumerate(zip(reduced.tails, reduced.heads, strict=True)):
            out_of[tail].append(arc)
            into[head].append(arc)
        for part in range(normal.n, reduced.n):
            vertex = problem.reduction.owner[part]
            inward = reduced.tails[len(tails)] == part  # each part comes with one new arc
            arcs, near, far = (into[part], heads, tails) if inward else (out_of[part], tails, heads)
            self.emit(
                {
                    "event": "split_in" if inward else "split_out",
                    "vertex": self.names[vertex],
                    "part": self.names[part],
                    "vertices": self._named(far[arc] for arc in arcs),
                }
            )
            for arc in arcs:
                near[arc] = part
            near.append(vertex)
            far.append(part)

    def _push(self, topology: Topology, arc: int, amount: int) -> dict[str, Any]:
        tail, head = self.names[topology.tail[arc]], self.names[topology.head[arc]]
        return {"event": "push", "tail": tail, "head": head, "amount": self._amount(amount)}

    def _all_labels(self, graph: ResidualNetwork) -> None:
        labels = {self.names[u]: graph.d_h[u] for u in graph.topology.vertices}
        self.emit({"event": "global_relabel", "labels": labels})

    def _changed_labels(self, graph: ResidualNetwork) -> dict[Hashable, int]:
        changed = [u for u in graph.topology.vertices if graph.d_h[u] != self.reported[u]]
        for u in changed:
            self.reported[u] = graph.d_h[u]
        return {self.names[u]: graph.d_h[u] for u in changed}

    def _named(self, vertices: Iterable[int]) -> list[Hashable]:
        return [self.names[u] for u in vertices]

    def _amount(self, scaled: int) -> Exact:
        return unscale(scaled, self.scale)


def _names(problem: Problem) -> list[Hashable]:
    """A distinct name for each vertex. Merged terminals go by the first of them."""
    network, topology, owner = problem.network, problem.topology, problem.reduction.owner
    numbers = zip(problem.normalisation.vertex_of, network.vertices, strict=True)
    name_of = {number: vertex for number, vertex in numbers if number != DROPPED}
    name_of |= {topology.source: network.sources[0], topology.sink: network.sinks[0]}
    names = [name_of[u] for u in range(len(name_of))]
    taken = set(map(show, network.vertices))
    for count, u in enumerate(owner[len(names) :], 1):
        name = f"{show(names[u])} (part {count})"
        while name in taken:
            name += "'"
        names.append(name)
    return names
