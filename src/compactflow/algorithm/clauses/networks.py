"""The clauses of normalisation, of the reduction to bounded degree, and of the final answer."""

from collections import Counter
from typing import TYPE_CHECKING

from compactflow import checks
from compactflow.algorithm.clauses import state
from compactflow.checks.verdict import HOLDS, Verdict, fails, renamed
from compactflow.network import Network, numbered

if TYPE_CHECKING:
    from compactflow.algorithm.degree_reduction import Reduction
    from compactflow.algorithm.normalise import Normalisation, NormalNetwork
    from compactflow.algorithm.residual import ResidualNetwork
    from compactflow.algorithm.solver import Problem
    from compactflow.solution import Solution


def input_is_a_network(network: Network) -> Verdict:
    """There is a source and a sink, no vertex is both, and no capacity is negative."""
    _, _, capacities, sources, sinks = numbered(network)
    if not (sources and sinks and set(sources).isdisjoint(sinks)):
        return fails("not_a_network", "the sources and the sinks are not two disjoint sets")
    if (least := min(capacities, default=0)) < 0:
        return fails("not_a_network", "an arc has the capacity {capacity}", capacity=least)
    return HOLDS


def input_is_normal(network: "NormalNetwork") -> Verdict:
    n = network.n
    if network.source == network.sink:
        return fails("not_normal", "vertex {vertex} is both source and sink", vertex=network.source)
    seen = set()
    for u, v, capacity in zip(network.tails, network.heads, network.capacities, strict=True):
        if type(capacity) is not int or capacity <= 0:
            sentence = "arc {tail}→{head} has capacity {capacity}, not a positive integer"
            return fails("not_normal", sentence, tail=u, head=v, capacity=capacity)
        if u == v or not (0 <= u < n and 0 <= v < n) or (ends := u * n + v) in seen:
            sentence = "arc {tail}→{head} is a loop, is parallel to another, or leaves the network"
            return fails("not_normal", sentence, tail=u, head=v)
        seen.add(ends)
    return HOLDS


def normalisation_is_normal(network: Network, result: "Normalisation") -> Verdict:
    if verdict := input_is_normal(result.network):
        return verdict
    name_of = dict(zip(result.vertex_of, network.vertices, strict=True))  # the run has no names yet
    return renamed(verdict, lambda u: name_of.get(u, u))


def capacities_are_scaled_exactly(network: Network, result: "Normalisation") -> Verdict:
    """Each normal arc has the total of the input arcs between its ends, times the scale."""
    tails, heads, capacities, _, _ = numbered(network)
    normal, vertex_of, scale = result.network, result.vertex_of, result.scale
    finite_total = scale * sum(c for c in capacities if not isinstance(c, float))
    unexplained = list(normal.capacities)
    for index, (tail, head, capacity, share, arc) in enumerate(
        zip(tails, heads, capacities, result.shares, result.arc_of, strict=True)
    ):
        u, v = vertex_of[tail], vertex_of[head]
        scaled = share > finite_total if isinstance(capacity, float) else share == capacity * scale
        if arc < 0:
            placed = u == v or not share
        else:
            placed = u == normal.tails[arc] and v == normal.heads[arc]
            unexplained[arc] -= share
        if not (scaled and placed):
            sentence = "arcs[{index}], of capacity {capacity}, became {share} of normal arc {arc}"
            return fails("inexact", sentence, index=index, capacity=capacity, share=share, arc=arc)
    for arc, surplus in enumerate(unexplained):
        if surplus:
            sentence = "normal arc {arc} differs by {surplus} from the arcs merged into it"
            return fails("inexact", sentence, arc=arc, surplus=surplus)
    return HOLDS


def degree_is_bounded(network: "NormalNetwork", result: "Reduction") -> Verdict:
    bound = len(network.tails) // network.n + 3
    for way, ends in (("out", result.network.tails), ("in", result.network.heads)):
        for u, degree in Counter(ends).items():
            if degree > bound and u not in (network.source, network.sink):
                sentence = "vertex {vertex} has {way}-degree {degree}, but the bound is {bound}"
                return fails("degree", sentence, vertex=u, way=way, degree=degree, bound=bound)
    return HOLDS


def size_is_linear(network: "NormalNetwork", result: "Reduction") -> Verdict:
    vertices = result.network.n - network.n
    arcs = len(result.network.tails) - len(network.tails)
    if arcs == vertices < 2 * network.n:
        return HOLDS
    sentence = "{vertices} vertices and {arcs} arcs were added, not one arc each to under {bound}"
    return fails("size", sentence, vertices=vertices, arcs=arcs, bound=2 * network.n)


def contracting_trees_gives_input(network: "NormalNetwork", result: "Reduction") -> Verdict:
    """Merging each vertex with its parts gives the input, and no part is a bottleneck."""
    reduced, owner, m = result.network, result.owner, len(network.tails)
    surplus = [0] * reduced.n
    for arc, (u, v, capacity) in enumerate(
        zip(reduced.tails, reduced.heads, reduced.capacities, strict=True)
    ):
        if arc < m:
            wanted = network.tails[arc], network.heads[arc], network.capacities[arc]
        else:
            wanted = owner[v], owner[u], capacity  # a tree arc stays within one vertex
        if (owner[u], owner[v], capacity) != wanted:
            sentence = "arc {tail}→{head}, of capacity {capacity}, is no input arc or tree arc"
            return fails("wrong_arc", sentence, tail=owner[u], head=owner[v], capacity=capacity)
        surplus[u] -= capacity
        surplus[v] += capacity
    for part in range(network.n, reduced.n):
        if surplus[part]:
            sentence = "the capacities into and out of a part of {vertex} differ by {surplus}"
            return fails("bottleneck", sentence, vertex=owner[part], surplus=surplus[part])
    return HOLDS


def preflow_is_a_flow(graph: "ResidualNetwork") -> Verdict:
    return state.excess_within(graph, 0)


def verifier_accepts(problem: "Problem", result: "Solution") -> Verdict:
    """The flow is feasible and conserving, and its value is the capacity of the returned cut."""
    for part in ("value", "cut"):
        if getattr(result, part) is None:  # which `verify` would take as no claim to check
            return fails(f"wrong_{part}", "the answer has no {part}", part=part)
    verdict = checks.verify(problem.network, result.flows, value=result.value, cut=result.cut)
    # As text, because this witness is in the caller's names already.
    return HOLDS if verdict else fails(verdict.kind, "{reason}", reason=str(verdict))
