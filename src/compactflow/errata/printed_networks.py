"""The printed rules for building networks and restoring flow (Algorithms 1 and 4, Appendix B).

Each function replaces the operation of the same name, and differs from it by one repair.
"""

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import fields
from inspect import unwrap

from compactflow.algorithm import compact
from compactflow.algorithm.capacity_log import Link, Pseudoarc, replay
from compactflow.algorithm.degree_reduction import Reduction
from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.algorithm.normalise import NormalNetwork
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.residual import ResidualNetwork, Topology
from compactflow.algorithm.rules import compact_gamma_range, next_delta
from compactflow.algorithm.run import Run
from compactflow.errata import untuned


class _Pruned(Topology):
    """A topology that may lack arcs although it has every vertex."""

    def in_use(self, by_arc: list[int]) -> list[int]:
        return [by_arc[arc] for arc in self._arcs_in_use]


def compact_vertices(run: Run, graph: ResidualNetwork, delta: int, active: Set[int]) -> set[int]:
    """Before R1: the neighbours of V_A do not join V_C."""
    without_active: set[int] = unwrap(compact.compact_vertices)(run, graph, delta, set())
    return without_active.union(active)


def compact_arcs(
    run: Run,
    graph: ResidualNetwork,
    vertices: Sequence[int],
    interior: Sequence[bool],
    pseudoarcs: Sequence[Pseudoarc],
) -> Topology:
    """Before R1: a vertex of V_A keeps only its favorable and large arcs.

    Other arcs within V_SC stay, because the paper makes each a pseudoarc of length one.
    """
    topology: Topology = unwrap(compact.compact_arcs)(run, graph, vertices, interior, pseudoarcs)
    delta, active = _delta_and_active(graph)
    least, greatest = compact_gamma_range(delta)

    def is_kept(arc: int) -> bool:
        gamma = topology.capacity[arc] + topology.capacity[arc ^ 1]
        ends = topology.tail[arc], topology.head[arc]
        return least <= gamma <= greatest or active.isdisjoint(ends)

    parts = {field.name: getattr(topology, field.name) for field in fields(topology) if field.init}
    parts["arcs_from"] = [list(filter(is_kept, arcs)) for arcs in topology.arcs_from]
    return _Pruned(**parts)


def arcs_to_try(builder: PseudoarcBuilder, u: int, rho: int) -> list[int]:
    """Before R1, interior vertices can border V_A, and pseudoarcs have to avoid it."""
    _, active = _delta_and_active(builder.graph)
    arcs = untuned.arcs_to_try(builder, u, rho)
    return [arc for arc in arcs if builder.head[arc] not in active]


def feasible_path(builder: PseudoarcBuilder, first: int, rho: int) -> bool:
    """Before R7: link an arc with more than ρ to spare, and return wherever that leads."""
    forest = builder.forest
    while builder.interior[v := forest.root(builder.head[first])]:
        if not (arcs := builder.arcs_to_try(v, rho)):
            break
        builder.tree_arc[v] = arc = min(arcs)  # the text allows any; this is the first in the input
        forest.link(v, builder.head[arc], builder.spare[arc])
        builder.log.append(Link(arc))
    return True


def reduce_degree(run: Run, network: NormalNetwork) -> Reduction:
    """Before R8: ⌈degree/d⌉ parts share the arcs, and tree arcs run both ways on top of those."""
    bound = len(network.tails) // network.n + 3
    tails, heads, capacities = list(network.tails), list(network.heads), list(network.capacities)
    infinite = sum(capacities) + 1
    owner = list(range(network.n))
    for ends in (heads, tails):
        for vertex, degree in Counter(ends).items():
            arcs = [arc for arc, end in enumerate(ends) if end == vertex]
            parts = [vertex, *range(len(owner), len(owner) + (degree - 1) // bound)]
            owner += [owner[vertex]] * (len(parts) - 1)
            for index, arc in enumerate(arcs):
                ends[arc] = parts[index % len(parts)]
            for index, part in enumerate(parts[1:]):
                tails += (part, parts[index // 2])
                heads += (parts[index // 2], part)
                capacities += (infinite, infinite)
    reduced = NormalNetwork(len(owner), network.source, network.sink, tails, heads, capacities)
    return Reduction(reduced, owner)


def restore_all_flows(
    run: Run, graph: ResidualNetwork, discharged: compact.CompactNetwork
) -> ResidualNetwork:
    """Before R10: each path receives the capacity of its pseudoarc."""
    topology = graph.topology
    residual = discharged.residual[: discharged.first_pseudoarc]
    capacities = [pseudoarc.capacity for pseudoarc in discharged.pseudoarcs]
    forest = run.bind(LinkCutForest)(run, topology.n)
    for arc, load in replay(forest, topology, discharged.log, capacities).items():
        residual[arc] -= load
        residual[arc ^ 1] += load
    return ResidualNetwork(topology, residual, list(discharged.excess), [0] * topology.n)


def _delta_and_active(graph: ResidualNetwork) -> tuple[int, set[int]]:
    excess = graph.inner_excesses()
    delta = next_delta(max(excess))
    return delta, {u for u, held in enumerate(excess) if 2 * held > delta}
