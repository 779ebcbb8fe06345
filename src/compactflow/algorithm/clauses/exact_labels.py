"""The clauses of `global_relabel`."""

from typing import TYPE_CHECKING, Any

from compactflow.algorithm.clauses import state
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.residual import ResidualNetwork


def is_preflow(graph: "ResidualNetwork") -> Verdict:
    return state.preflow(graph)


def has_no_path(graph: "ResidualNetwork") -> Verdict:
    return state.no_path(graph)


def labels_before(graph: "ResidualNetwork") -> list[int]:
    return list(graph.d_h)


def labels_are_valid(graph: "ResidualNetwork") -> Verdict:
    return state.valid_labels(graph)


def labels_are_distances(graph: "ResidualNetwork") -> Verdict:
    return state.exact_labels(graph)


def no_label_fell(graph: "ResidualNetwork", OLD: Any) -> Verdict:
    """This binds in mid-phase. A new network's labels are all 0 until it is first labelled."""
    before, d_h = OLD.d_h, graph.d_h
    for u in graph.topology.vertices:
        if d_h[u] < before[u]:
            sentence = "d_h of vertex {vertex} fell from {before} to {after}"
            return fails("label_fell", sentence, vertex=u, before=before[u], after=d_h[u])
    return HOLDS
