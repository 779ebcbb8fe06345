"""The clauses of building G_C and of restoring its flow."""

from itertools import compress
from typing import TYPE_CHECKING

from compactflow import checks
from compactflow.algorithm.capacity_log import Pseudoarc
from compactflow.algorithm.clauses import state
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.compact import CompactNetwork
    from compactflow.algorithm.residual import ResidualNetwork


def excess_is_bounded(graph: "ResidualNetwork", delta: int) -> Verdict:
    return state.excess_within(graph, delta)


def active_set_is_right(graph: "ResidualNetwork", delta: int, result: "CompactNetwork") -> Verdict:
    active = {u for u, held in enumerate(graph.excess) if 2 * held > delta}
    if wrong := active.difference([graph.topology.sink]).symmetric_difference(result.active):
        u = min(wrong)
        sentence = "V_A is wrong about vertex {vertex}, which has excess {excess} when Δ = {delta}"
        return fails("wrong_active_set", sentence, vertex=u, excess=graph.excess[u], delta=delta)
    return HOLDS


def active_keep_their_arcs(graph: "ResidualNetwork", result: "CompactNetwork") -> Verdict:
    whole, kept = graph.topology, result.topology.arcs_from
    for u in result.active:
        if kept[u] != whole.arcs_from[u] and (lost := set(whole.arcs_from[u]).difference(kept[u])):
            sentence = "G_C lacks the pair of arcs between the active vertex {tail} and {head}"
            return fails("lost_arc", sentence, tail=u, head=whole.head[min(lost)])
    return HOLDS


def medium_arcs_are_kept(graph: "ResidualNetwork", delta: int, result: "CompactNetwork") -> Verdict:
    """Both ends of each pair with Δ/4 ≤ γ ≤ 2Δ, so of each favorable or large arc, are in V_C."""
    tail, head, residual = graph.topology.tail, graph.topology.head, graph.residual
    least, greatest = -(-delta // 4), 2 * delta
    for u in compress(range(graph.topology.n), result.interior):
        for arc in graph.topology.arcs_from[u]:
            if least <= (gamma := residual[arc] + residual[arc ^ 1]) <= greatest:
                sentence = "arc {tail}→{head} has γ = {gamma} when Δ = {delta}, but is not in G_C"
                ends = {"tail": tail[arc], "head": head[arc]}
                return fails("lost_arc", sentence, **ends, gamma=gamma, delta=delta)
    return HOLDS


def arcs_are_a_1_and_a_2(graph: "ResidualNetwork", result: "CompactNetwork") -> Verdict:
    """G_C has every pair with both ends in V_C, a pair for each logged transfer, and no other."""
    whole, topology, interior = graph.topology, result.topology, result.interior
    if not any(interior) and topology.arcs_from is whole.arcs_from:
        return HOLDS
    a_2: dict[int, list[tuple[int, int, int]]] = {}
    for index, pseudoarc in enumerate(_transfers(result)):
        arc = len(whole.head) + 2 * index
        a_2.setdefault(pseudoarc.tail, []).append((arc, pseudoarc.tail, pseudoarc.head))
        a_2.setdefault(pseudoarc.head, []).append((arc + 1, pseudoarc.head, pseudoarc.tail))
    head = whole.head
    for u in topology.vertices:
        expected = []
        for arc in whole.arcs_from[u]:
            if not interior[head[arc]]:
                expected.append(arc)
        if u in a_2:
            expected += [
                arc
                for arc, *ends in a_2[u]
                if topology.tail[arc : arc + 1] + topology.head[arc : arc + 1] == ends
            ]
        if interior[u] or topology.arcs_from[u] != expected:
            sentence = "the arcs of vertex {vertex} in G_C are not those of A_1 and A_2"
            return fails("wrong_arcs", sentence, vertex=u)
    return HOLDS


def state_is_copied(graph: "ResidualNetwork", result: "CompactNetwork") -> Verdict:
    """G_C starts with the residuals and excesses of G_f, empty pseudoarcs, and d_ℓ = 0."""
    a_2 = [amount for pseudoarc in _transfers(result) for amount in (pseudoarc.capacity, 0)]
    return (
        state.same_residuals(graph.residual + a_2, result)
        and state.same_by_vertex("excess", graph.excess, result.excess)
        and state.same_by_vertex("d_ℓ", [0] * graph.topology.n, result.d_l)
    )


def has_no_path(result: "CompactNetwork") -> Verdict:
    return state.no_path(result)


def pseudoarc_flows_fit(graph: "ResidualNetwork", compact: "CompactNetwork") -> Verdict:
    arcs = [(entry.tail, entry.head, entry.capacity) for entry in _transfers(compact)]
    return checks.capacity(arcs, compact.residual[len(graph.residual) + 1 :: 2])


def restored_is_preflow(result: "ResidualNetwork") -> Verdict:
    return state.preflow(result)


def compact_excesses_kept(compact: "CompactNetwork", result: "ResidualNetwork") -> Verdict:
    expected = list(result.excess)
    for u in compact.topology.vertices:
        expected[u] = compact.excess[u]
    return state.same_by_vertex("excess", expected, result.excess)


def interior_excesses_kept(
    graph: "ResidualNetwork", compact: "CompactNetwork", result: "ResidualNetwork"
) -> Verdict:
    expected = list(graph.excess)
    for u in compact.topology.vertices:
        expected[u] = result.excess[u]
    return state.same_by_vertex("excess", expected, result.excess)


def _transfers(compact: "CompactNetwork") -> list[Pseudoarc]:
    return [entry for entry in compact.log if type(entry) is Pseudoarc]
