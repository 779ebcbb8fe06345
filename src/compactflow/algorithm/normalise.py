"""Exact normalisation: from the caller's network to plain positive integers, and back."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from icontract import ensure, require

from compactflow.algorithm.clauses import networks as clauses
from compactflow.algorithm.contracts import on
from compactflow.algorithm.run import Run, operation
from compactflow.errors import UnboundedFlowError
from compactflow.exact import Capacity, Exact, show, unscale
from compactflow.network import Network, numbered

DROPPED = -1


@dataclass(frozen=True)
class NormalNetwork:
    """Vertices 0..n−1, one source, one sink, positive integer capacities, no loop or parallel."""

    n: int
    source: int
    sink: int
    tails: list[int]
    heads: list[int]
    capacities: list[int]


@dataclass(frozen=True)
class Normalisation:
    """A normal network, and the way back from it to the caller's."""

    network: NormalNetwork
    scale: int  # every finite capacity was multiplied by this
    vertex_of: list[int]  # for each input vertex, its normal vertex, or DROPPED if it has no arc
    arc_of: list[int]  # for each input arc, the normal arc it was merged into, or DROPPED
    shares: list[int]  # for each input arc, its scaled capacity

    def input_flows(self, normal_flows: Sequence[int]) -> tuple[Exact, ...]:
        """One flow per input arc. Parallel arcs fill in input order."""
        unassigned = list(normal_flows)
        flows = [0] * len(self.shares)
        for index, arc in enumerate(self.arc_of):
            if arc != DROPPED and unassigned[arc]:
                flows[index] = min(unassigned[arc], self.shares[index])
                unassigned[arc] -= flows[index]
        if self.scale == 1:
            return tuple(flows)
        return tuple(unscale(flow, self.scale) for flow in flows)


@operation
@require(**on("normalise.network", "Section 2.1", clauses.input_is_a_network))
@ensure(**on("normalise.exact", "Section 2.1", clauses.capacities_are_scaled_exactly))
@ensure(**on("normalise.normal_form", "Section 2.1", clauses.normalisation_is_normal))
def normalise(run: Run, network: Network) -> Normalisation:
    """Scale to integers, merge terminals and parallel arcs, drop what carries nothing. O(n + m)."""
    tails, heads, capacities, sources, sinks = numbered(network)
    _refuse_unbounded(network)
    scale, shares = _scale_to_integers(capacities)
    vertex_of, n = _number_vertices(network)

    arc_between: dict[int, int] = {}
    normal = NormalNetwork(n, vertex_of[sources[0]], vertex_of[sinks[0]], [], [], [])
    arc_of = []
    for tail, head, share in zip(tails, heads, shares, strict=True):
        u, v = vertex_of[tail], vertex_of[head]
        if u == v or not share:
            arc_of.append(DROPPED)
            continue
        arc = arc_between.setdefault(u * n + v, len(arc_between))
        if arc == len(normal.tails):
            normal.tails.append(u)
            normal.heads.append(v)
            normal.capacities.append(share)
        else:
            normal.capacities[arc] += share
        arc_of.append(arc)
    return Normalisation(normal, scale, vertex_of, arc_of, shares)


def _scale_to_integers(capacities: Sequence[Capacity]) -> tuple[int, list[int]]:
    finite = [capacity for capacity in capacities if not isinstance(capacity, float)]
    scale = math.lcm(*{capacity.denominator for capacity in finite})
    shares = [capacity.numerator * (scale // capacity.denominator) for capacity in finite]
    if len(finite) == len(capacities):
        return scale, shares
    above_every_finite_cut = sum(shares) + 1
    scaled = iter(shares)
    return scale, [
        above_every_finite_cut if isinstance(capacity, float) else next(scaled)
        for capacity in capacities
    ]


def _number_vertices(network: Network) -> tuple[list[int], int]:
    """Number the terminals and the ends of arcs in order. All sources become one; sinks too."""
    tails, heads, _, sources, sinks = numbered(network)
    kept = {*tails, *heads}.difference(sources, sinks).union((sources[0], sinks[0]))
    vertex_of = [DROPPED] * len(network.vertices)
    for number, vertex in enumerate(sorted(kept)):
        vertex_of[vertex] = number
    for terminals in (sources, sinks):
        for vertex in terminals:
            vertex_of[vertex] = vertex_of[terminals[0]]
    return vertex_of, len(kept)


def _refuse_unbounded(network: Network) -> None:
    tails, heads, capacities, sources, sinks = numbered(network)
    successors = defaultdict(list)
    for tail, head, capacity in zip(tails, heads, capacities, strict=True):
        if isinstance(capacity, float):
            successors[tail].append(head)
    came_from: dict[int, int | None] = dict.fromkeys(sources)
    queue = list(sources)
    for tail in queue:
        for head in successors[tail]:
            if head not in came_from:
                came_from[head] = tail
                queue.append(head)
    vertex = next((sink for sink in sinks if sink in came_from), None)
    backward = []
    while vertex is not None:
        backward.append(network.vertices[vertex])
        vertex = came_from[vertex]
    if path := backward[::-1]:
        names = " → ".join(map(show, path))
        raise UnboundedFlowError(
            f"the flow is unbounded: every arc of the path {names} has infinite capacity", path
        )
