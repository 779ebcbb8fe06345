"""Facts about a whole residual network, G_f or G_C, that several contracts share. O(n + m) each."""

from collections.abc import Callable
from itertools import compress, count
from operator import ne
from typing import TYPE_CHECKING

from compactflow import checks
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.residual import ResidualNetwork


def preflow(graph: "ResidualNetwork") -> Verdict:
    """The residuals are those of a preflow, and the recorded excesses are its excesses.

    Only the pairs that differ from a copy of the last accepted preflow are added up.
    """
    topology, residual = graph.topology, graph.residual
    before, excess = topology.seen_preflow or (topology.capacity, topology.supply)
    if not topology.seen_preflow and min(residual, default=0) < 0:
        return _infeasible_pair(graph)
    head, excess = topology.head, list(excess)
    if residual != before:
        for arc in compress(count(), map(ne, residual, before)):
            sent = before[arc] - residual[arc]
            if residual[arc] < 0 or residual[arc ^ 1] - before[arc ^ 1] != sent:
                return _infeasible_pair(graph)
            excess[head[arc]] += sent
    if excess != graph.excess:
        u = first_difference(excess, graph.excess)
        sentence = "the flow leaves {excess} at vertex {vertex}, but its excess is {recorded}"
        return fails("wrong_excess", sentence, vertex=u, excess=excess[u], recorded=graph.excess[u])
    excess[topology.source] = 0
    if (least := min(excess)) < 0:
        sentence = "vertex {vertex} has the negative excess {excess}"
        return fails("negative_excess", sentence, vertex=excess.index(least), excess=least)
    topology.seen_preflow[:] = list(residual), list(graph.excess)
    return HOLDS


def no_path(graph: "ResidualNetwork") -> Verdict:
    """No residual path leads from s to t."""
    return _once_per_state(_no_path, graph, [])


def valid_labels(graph: "ResidualNetwork") -> Verdict:
    """d_h(s) = n, d_h(t) = 0, and d_h falls by at most 1 along each residual arc."""
    topology, d_h = graph.topology, graph.d_h
    for terminal, label in ((topology.source, topology.n), (topology.sink, 0)):
        if d_h[terminal] != label:
            sentence = "the terminal {vertex} has d_h = {label}, not {expected}"
            return fails(
                "terminal_label", sentence, vertex=terminal, label=d_h[terminal], expected=label
            )
    # At "on" these labels are always exact, and one pass then settles both facts.
    return exact_labels(graph) or checks.label_validity(graph.residual_arcs(), d_h)


def exact_labels(graph: "ResidualNetwork") -> Verdict:
    """No residual arc falls by more than 1, and one falls by 1 wherever d_h is a distance."""
    return _once_per_state(_exact_labels, graph, graph.d_h)


def _once_per_state(
    fact: Callable[["ResidualNetwork"], Verdict], graph: "ResidualNetwork", by_vertex: list[int]
) -> Verdict:
    """`fact`, which reads only the topology, the residuals and `by_vertex`.

    One operation's postcondition is often the next one's precondition. Comparing the state with a
    copy of one in which the fact held is far cheaper than establishing it again.
    """
    if graph.residual != graph.seen_residual:
        graph.seen_residual = list(graph.residual)
        graph.seen_facts = {}
    if graph.seen_facts.get(fact) == by_vertex:
        return HOLDS
    if verdict := fact(graph):
        graph.seen_facts[fact] = list(by_vertex)
    return verdict


def _infeasible_pair(graph: "ResidualNetwork") -> Verdict:
    topology, residual, capacity = graph.topology, graph.residual, graph.topology.capacity
    arc = next(
        arc
        for arc, left in enumerate(residual)
        if left < 0 or left + residual[arc ^ 1] != capacity[arc] + capacity[arc ^ 1]
    )
    return fails(
        "infeasible",
        "arc {tail}→{head} has residual {residual} and its reverse {reverse}, "
        "but they must be at least 0 and add up to {gamma}",
        tail=topology.tail[arc],
        head=topology.head[arc],
        residual=residual[arc],
        reverse=residual[arc ^ 1],
        gamma=capacity[arc] + capacity[arc ^ 1],
    )


def _no_path(graph: "ResidualNetwork") -> Verdict:
    topology, residual = graph.topology, graph.residual
    head, arcs_from = topology.head, topology.arcs_from
    # Searching first visits only the source's side. The checker reads every arc, for a witness.
    queue, unseen = [topology.source], [True] * topology.n
    unseen[topology.source] = False
    for u in queue:
        for arc in arcs_from[u]:
            if unseen[head[arc]] and residual[arc]:
                unseen[v := head[arc]] = False
                queue.append(v)
    if unseen[topology.sink]:
        return HOLDS
    return checks.no_augmenting_path(graph.residual_arcs(), topology.source, topology.sink)


def _exact_labels(graph: "ResidualNetwork") -> Verdict:
    topology, residual, d_h = graph.topology, graph.residual, graph.d_h
    head, arcs_from = topology.head, topology.arcs_from
    for u in topology.vertices:
        lowest = label = d_h[u]
        for arc in arcs_from[u]:
            if residual[arc] and d_h[head[arc]] < lowest:
                lowest = d_h[head[arc]]
        if lowest != label - 1:
            if lowest < label:
                return checks.label_validity(graph.residual_arcs(), d_h)
            if label == 2 * topology.n - 1 or u in (topology.source, topology.sink):
                continue
            sentence = "vertex {vertex} has d_h = {label}, but no residual arc to {below}"
            return fails("inexact_label", sentence, vertex=u, label=label, below=label - 1)
    return HOLDS


def excess_within(graph: "ResidualNetwork", bound: int) -> Verdict:
    """No vertex but s and t holds more than `bound`."""
    terminals = graph.topology.source, graph.topology.sink
    if max(graph.inner_excesses()) <= bound:
        return HOLDS
    return checks.excess_bound(graph.excess, bound, exempt=terminals)


def same_by_vertex(what: str, expected: list[int], found: list[int]) -> Verdict:
    """Two lists indexed by vertex are equal."""
    if expected == found:
        return HOLDS
    u = first_difference(expected, found)
    sentence = "vertex {vertex} has {what} {found}, not {expected}"
    return fails("changed", sentence, vertex=u, what=what, found=found[u], expected=expected[u])


def same_residuals(expected: list[int], graph: "ResidualNetwork") -> Verdict:
    """The residuals of `graph` are `expected`."""
    if expected == graph.residual:
        return HOLDS
    arc = first_difference(expected, graph.residual)
    return fails(
        "changed",
        "arc {tail}→{head} has residual {found}, not {expected}",
        tail=graph.topology.tail[arc],
        head=graph.topology.head[arc],
        found=graph.residual[arc],
        expected=expected[arc],
    )


def first_difference(one: list[int], other: list[int]) -> int:
    """The first index at which two unequal lists of one length differ."""
    return next(i for i, (a, b) in enumerate(zip(one, other, strict=True)) if a != b)
