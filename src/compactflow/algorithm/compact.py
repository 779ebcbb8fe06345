"""The compact network G_C (Algorithm 1, with R1)."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import chain, compress

from icontract import ensure, require

from compactflow.algorithm.capacity_log import Entry, Pseudoarc
from compactflow.algorithm.clauses import compaction as clauses
from compactflow.algorithm.contracts import on
from compactflow.algorithm.labels import global_relabel
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.residual import ResidualNetwork, Topology
from compactflow.algorithm.rules import compact_gamma_range, next_delta
from compactflow.algorithm.run import Run, operation, replaceable


@dataclass(eq=False)
class CompactNetwork(ResidualNetwork):
    """G_C, with its own copy of the preflow.

    Vertices and the arcs of A_1 keep their numbers from G_f, and the pairs of A_2 follow from
    `first_pseudoarc`. `topology.vertices` is V_C, and `topology.arcs_from` holds A_C alone: the
    other slots of the arrays keep the values that they have in G_f.
    """

    delta: int
    d_l: list[int]
    active: Set[int]  # V_A; the rest of V_C is V_SC
    interior: Sequence[bool]  # by vertex: not in V_C
    first_pseudoarc: int
    pseudoarcs: Sequence[Pseudoarc]
    log: Sequence[Entry]

    def pseudoarc_of(self, arc: int) -> Pseudoarc | None:
        """The pseudoarc that `arc` runs along or against, or None for an arc of A_1."""
        if arc < self.first_pseudoarc:
            return None
        return self.pseudoarcs[(arc - self.first_pseudoarc) // 2]

    def pseudoarc_flows(self) -> list[int]:
        """The flow on each pseudoarc, which is the residual capacity of its reverse."""
        return self.residual[self.first_pseudoarc + 1 :: 2]


@operation
@require(**on("build_compact_network.excess_bound", "Lemma 4.7, C2", clauses.excess_is_bounded))
@ensure(**on("build_compact_network.no_path", "Lemma 2.3", clauses.has_no_path))
@ensure(**on("build_compact_network.same_preflow", "Algorithm 1", clauses.state_is_copied))
@ensure(**on("build_compact_network.arcs", "Algorithm 1, R1", clauses.arcs_are_a_1_and_a_2))
@ensure(**on("build_compact_network.medium_arcs", "Lemma 4.2", clauses.medium_arcs_are_kept))
@ensure(
    **on("build_compact_network.active_degree", "Lemma 4.1, R1", clauses.active_keep_their_arcs)
)
@ensure(**on("build_compact_network.active", "Section 4", clauses.active_set_is_right))
def build_compact_network(
    run: Run, graph: ResidualNetwork, delta: int, promoted: Set[int]
) -> CompactNetwork:
    """G_C for the Δ-scaling phase, with exact labels. O(m log n)."""
    topology = graph.topology
    excess = graph.inner_excesses()
    half = delta // 2
    active = {u for u in compress(topology.vertices, excess) if excess[u] > half}
    vertices = compact_vertices(run, graph, delta, active) | promoted
    interior = [True] * topology.n
    for u in vertices:
        interior[u] = False

    starts = pseudoarc_starts(run, graph, active, interior) if len(vertices) < topology.n else {}
    enough = min(max(delta + 1, sum(excess)), 4 * delta)
    builder = run.bind(PseudoarcBuilder)(run, graph, interior, delta + 1, enough, starts)
    if starts:
        builder.create_all_pseudoarcs(starts, delta)
        builder.create_all_pseudoarcs(starts, 0)

    compact_topology = compact_arcs(run, graph, sorted(vertices), interior, builder.pseudoarcs)
    compact = CompactNetwork(
        topology=compact_topology,
        residual=list(compact_topology.capacity),
        excess=list(graph.excess),
        d_h=[0] * topology.n,
        d_l=[0] * topology.n,
        delta=delta,
        active=active,
        interior=interior,
        first_pseudoarc=len(topology.head),
        pseudoarcs=builder.pseudoarcs,
        log=builder.log,
    )
    if len(vertices) < topology.n:
        global_relabel(run, compact)
    else:
        compact.d_h[:] = graph.d_h  # G_C is G_f, whose labels are exact
    return compact


@replaceable
def compact_vertices(run: Run, graph: ResidualNetwork, delta: int, active: Set[int]) -> set[int]:
    """V_C before promotions: s, t, V_A, its neighbours, and the ends of favorable or large arcs."""
    topology = graph.topology
    gammas, pairs = topology.pairs_by_gamma
    least, greatest = compact_gamma_range(delta)
    medium = pairs[bisect_left(gammas, least) : bisect_right(gammas, greatest)]
    vertices = {topology.source, topology.sink, *active}
    vertices.update(map(topology.tail.__getitem__, medium), map(topology.head.__getitem__, medium))
    vertices.update(topology.head[arc] for u in active for arc in topology.arcs_from[u])  # R1
    return vertices


@replaceable
def pseudoarc_starts(
    run: Run, graph: ResidualNetwork, active: Set[int], interior: Sequence[bool]
) -> dict[int, int]:
    """The vertices of V_SC at which the excess of V_A, running downhill, would leave V_C.

    Each comes with its *demand*, the excess that would reach it. The paper starts at every vertex
    of V_SC. By R2 any choice is correct, and capacity that no excess reaches is only taken from the
    pseudoarcs that it does reach. O(m + n log n).
    """
    topology, residual, d_h = graph.topology, graph.residual, graph.d_h
    head, arcs_from, n = topology.head, topology.arcs_from, topology.n
    load, starts = graph.inner_excesses(), {}
    half = next_delta(max(load)) // 2
    queued = {topology.source, topology.sink, *active}
    highest_first = sorted(-(d_h[u] * n + u) for u in active)
    while highest_first:
        u = -heappop(highest_first) % n
        left, label = load[u], d_h[u]
        for arc in arcs_from[u]:
            if d_h[head[arc]] < label and (room := residual[arc]):
                v = head[arc]
                load[v] += room if room < left else left
                if interior[v] and not interior[u]:
                    starts[u] = load[u]
                if v not in queued and (interior[v] or load[v] > half):
                    queued.add(v)
                    heappush(highest_first, -(d_h[v] * n + v))
                if (left := left - room) <= 0:
                    break
    return dict(sorted(starts.items()))


@replaceable
def compact_arcs(
    run: Run,
    graph: ResidualNetwork,
    vertices: Sequence[int],
    interior: Sequence[bool],
    pseudoarcs: Sequence[Pseudoarc],
) -> Topology:
    """A_C: every pair with both ends in V_C (A_1, by R1), and a pair for each pseudoarc (A_2)."""
    whole = replace(graph.topology, capacity=graph.residual, supply=graph.excess)
    if len(vertices) == whole.n:
        return whole
    tail, head, capacity = list(whole.tail), list(whole.head), list(whole.capacity)
    arcs_from: list[list[int]] = [[]] * whole.n
    border = set(vertices)  # holds all that have an interior neighbour, so each end of a pseudoarc
    if 4 * len(vertices) > 3 * whole.n:  # the others can share their lists with G_f
        inner = compress(whole.arcs_from, interior)
        border &= set(map(head.__getitem__, chain.from_iterable(inner)))
    for u in vertices:
        if u in border:
            arcs_from[u] = kept = []
            for arc in whole.arcs_from[u]:
                if not interior[head[arc]]:
                    kept.append(arc)
        else:
            arcs_from[u] = whole.arcs_from[u]
    for pseudoarc in pseudoarcs:
        arcs_from[pseudoarc.tail].append(len(head))
        arcs_from[pseudoarc.head].append(len(head) + 1)
        tail += (pseudoarc.tail, pseudoarc.head)
        head += (pseudoarc.head, pseudoarc.tail)
        capacity += (pseudoarc.capacity, 0)
    return replace(
        whole, vertices=vertices, tail=tail, head=head, arcs_from=arcs_from, capacity=capacity
    )
