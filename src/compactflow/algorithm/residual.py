"""A preflow with its labels, held as a residual network. G_f and G_C both have this form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from operator import add

from compactflow.algorithm.normalise import NormalNetwork


@dataclass(frozen=True, eq=False)
class Topology:
    """What no push changes. Arcs come in pairs: `arc ^ 1` is the reverse of `arc`."""

    n: int  # the size of the reduced network, also in G_C
    source: int
    sink: int
    vertices: Sequence[int]
    tail: list[int]
    head: list[int]
    arcs_from: Sequence[list[int]]
    # Residuals and excesses under the zero flow. For G_C, those of G_f when it was built.
    capacity: list[int]
    supply: list[int]

    # Kept by the contracts: the residuals and excesses of the last preflow that they accepted.
    seen_preflow: list[list[int]] = field(default_factory=list, init=False, repr=False)

    @cached_property
    def pairs_by_gamma(self) -> tuple[list[int], list[int]]:
        """The γ of every pair in rising order, and an arc of each of those pairs."""
        gamma = list(map(add, self.capacity[::2], self.capacity[1::2]))
        order = sorted(range(len(gamma)), key=gamma.__getitem__)
        return [gamma[pair] for pair in order], [2 * pair for pair in order]

    def in_use(self, by_arc: list[int]) -> list[int]:
        """The entries of `by_arc` for the arcs between `vertices`, each beside its reverse."""
        if len(self.vertices) == self.n:
            return by_arc
        return [by_arc[arc] for arc in self._arcs_in_use]

    @cached_property
    def ends_in_use(self) -> tuple[list[int], list[int]]:
        """The tails and the heads, in the order of `in_use`."""
        return self.in_use(self.tail), self.in_use(self.head)

    @cached_property
    def _arcs_in_use(self) -> list[int]:
        return sorted(chain.from_iterable(map(self.arcs_from.__getitem__, self.vertices)))


@dataclass(eq=False)
class ResidualNetwork:
    """Residual capacities by arc; excess and the label d_h by vertex."""

    topology: Topology
    residual: list[int]
    excess: list[int]  # net inflow, which is negative at s
    d_h: list[int]

    # Kept by the contracts: the residuals that they last saw, and the facts that held of them.
    seen_residual: list[int] = field(default_factory=list, init=False, repr=False)
    seen_facts: dict[object, list[int]] = field(default_factory=dict, init=False, repr=False)

    def residual_arcs(self) -> Iterator[tuple[int, int, int]]:
        """`(tail, head, residual)` for each arc, saturated ones too, as the checkers take them."""
        return zip(*self.topology.ends_in_use, self.topology.in_use(self.residual), strict=True)

    def inner_excesses(self) -> list[int]:
        """The excess of each vertex, with 0 for s and t."""
        excess = list(self.excess)
        excess[self.topology.source] = excess[self.topology.sink] = 0
        return excess


def pair_arcs(network: NormalNetwork) -> tuple[Topology, list[int]]:
    """Join antiparallel arcs into one pair. Also gives the residual arc of each normal arc."""
    n = network.n
    tail: list[int] = []
    head: list[int] = []
    capacity: list[int] = []
    arcs_from: list[list[int]] = [[] for _ in range(n)]
    unused_reverse: dict[int, int] = {}
    arc_of = []
    for u, v, amount in zip(network.tails, network.heads, network.capacities, strict=True):
        arc = unused_reverse.pop(u * n + v, None)
        if arc is None:
            arc = len(head)
            unused_reverse[v * n + u] = reverse = arc + 1
            tail += (u, v)
            head += (v, u)
            capacity += (amount, 0)
            arcs_from[u].append(arc)
            arcs_from[v].append(reverse)
        else:
            capacity[arc] = amount
        arc_of.append(arc)
    ends = network.source, network.sink
    return Topology(n, *ends, range(n), tail, head, arcs_from, capacity, [0] * n), arc_of


def source_side(graph: ResidualNetwork) -> list[bool]:
    """By vertex: whether a residual path leads to it from s."""
    head, arcs_from, residual = graph.topology.head, graph.topology.arcs_from, graph.residual
    found, queue = [False] * graph.topology.n, [graph.topology.source]
    found[graph.topology.source] = True
    for u in queue:
        for arc in arcs_from[u]:
            if not found[head[arc]] and residual[arc]:
                found[v := head[arc]] = True
                queue.append(v)
    return found


def reach(graph: ResidualNetwork, starts: Sequence[int], backward: bool = False) -> dict[int, int]:
    """Search breadth-first along residual arcs, or against them.

    Maps each vertex found, nearest first, to the vertex it was found from; a start to itself.
    """
    head, arcs_from, residual = graph.topology.head, graph.topology.arcs_from, graph.residual
    found_from = {start: start for start in starts}
    queue = list(starts)
    for u in queue:
        for arc in arcs_from[u]:
            if residual[arc ^ backward] and (v := head[arc]) not in found_from:
                found_from[v] = u
                queue.append(v)
    return found_from
