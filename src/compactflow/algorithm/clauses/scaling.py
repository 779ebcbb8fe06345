"""The clauses of `initialize` and of the scaling loop."""

from typing import TYPE_CHECKING

from compactflow.algorithm.clauses import state
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.residual import ResidualNetwork, Topology


def topology_is_normal(topology: "Topology") -> Verdict:
    """Two vertices share at most one pair of arcs, whose γ is positive; there are no loops."""
    tail, head, capacity, n = topology.tail, topology.head, topology.capacity, topology.n
    joined = set()
    for u, v, back_tail, back_head, forward, backward in zip(
        tail[::2], head[::2], tail[1::2], head[1::2], capacity[::2], capacity[1::2], strict=True
    ):
        ends = u * n + v if u < v else v * n + u
        if u == v or ends in joined or u != back_head or v != back_tail:
            sentence = "arc {tail}→{head} is a loop, is parallel to another, or has no reverse"
            return fails("not_normal", sentence, tail=u, head=v)
        if forward <= 0 or backward < 0:
            sentence = "arc {tail}→{head} has capacity {forward} and its reverse {backward}"
            return fails("not_normal", sentence, tail=u, head=v, forward=forward, backward=backward)
        joined.add(ends)
    return HOLDS


def result_is_preflow(result: "ResidualNetwork") -> Verdict:
    return state.preflow(result)


def source_arcs_are_saturated(result: "ResidualNetwork") -> Verdict:
    topology = result.topology
    for arc in topology.arcs_from[topology.source]:
        if left := result.residual[arc]:
            sentence = "arc {tail}→{head} leaves the source and still has residual {residual}"
            ends = {"tail": topology.source, "head": topology.head[arc]}
            return fails("not_saturated", sentence, **ends, residual=left)
    return HOLDS


def start_is_labelled_preflow(graph: "ResidualNetwork") -> Verdict:
    return state.preflow(graph) and state.valid_labels(graph)


def no_excess_is_left(result: "ResidualNetwork") -> Verdict:
    return state.excess_within(result, 0)
