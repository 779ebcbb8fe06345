"""Facts about a whole residual network, G_f or G_C, that several contracts share. O(n + m) each."""

from collections.abc import Callable
from itertools import compress
from operator import add, sub
from typing import TYPE_CHECKING

from compactflow import checks
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.residual import ResidualNetwork


def preflow(graph: "ResidualNetwork") -> Verdict:
    """The residuals are those of a preflow, and the recorded excesses are its excesses."""
    return _once_per_state(_preflow, graph, graph.excess)


def no_path(graph: "ResidualNetwork") -> Verdict:
    """No residual path leads from s to t."""
    return _once_per_state(_no_path, graph, [])


def valid_labels(graph: "ResidualNetwork") -> Verdict:
    """d_h(s) = n, d_h(t) = 0, and d_h falls by at most 1 along each residual arc."""
    return _once_per_state(_valid_labels, graph, graph.d_h)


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


def _preflow(graph: "ResidualNetwork") -> Verdict:
    topology = graph.topology
    tails, heads = topology.ends_in_use
    residual, capacity = topology.in_use(graph.residual), topology.in_use(topology.capacity)
    flows = list(map(sub, capacity, residual))
    forward = flows[::2]
    if min(residual, default=0) < 0 or any(map(add, forward, flows[1::2])):
        arc = next(a for a, left in enumerate(residual) if left < 0 or flows[a] + flows[a ^ 1])
        return fails(
            "infeasible",
            "arc {tail}→{head} has residual {residual} and its reverse {reverse}, "
            "but they must be at least 0 and add up to {gamma}",
            tail=tails[arc],
            head=heads[arc],
            residual=residual[arc],
            reverse=residual[arc ^ 1],
            gamma=capacity[arc] + capacity[arc ^ 1],
        )
    excess = list(topology.supply)
    for arc in compress(range(0, len(flows), 2), forward):
        excess[tails[arc]] -= flows[arc]
        excess[heads[arc]] += flows[arc]
    if excess != graph.excess:
        u = first_difference(excess, graph.excess)
        sentence = "the flow leaves {excess} at vertex {vertex}, but its excess is {recorded}"
        return fails("wrong_excess", sentence, vertex=u, excess=excess[u], recorded=graph.excess[u])
    excess[topology.source] = 0
    if (least := min(excess)) < 0:
        sentence = "vertex {vertex} has the negative excess {excess}"
        return fails("negative_excess", sentence, vertex=excess.index(least), excess=least)
    return HOLDS


def _no_path(graph: "ResidualNetwork") -> Verdict:
    topology, residual = graph.topology, graph.residual
    head, arcs_from = topology.head, topology.arcs_from
    # Searching first visits only the source's side. The checker reads every arc, for a witness.
    queue, seen = [topology.source], {topology.source}
    for u in queue:
        for arc in arcs_from[u]:
            if residual[arc] and (v := head[arc]) not in seen:
                seen.add(v)
                queue.append(v)
    if topology.sink not in seen:
        return HOLDS
    return checks.no_augmenting_path(graph.residual_arcs(), topology.source, topology.sink)


def _valid_labels(graph: "ResidualNetwork") -> Verdict:
    topology, d_h = graph.topology, graph.d_h
    for terminal, label in ((topology.source, topology.n), (topology.sink, 0)):
        if d_h[terminal] != label:
            sentence = "the terminal {vertex} has d_h = {label}, not {expected}"
            return fails(
                "terminal_label", sentence, vertex=terminal, label=d_h[terminal], expected=label
            )
    return checks.label_validity(graph.residual_arcs(), d_h)


def excess_within(graph: "ResidualNetwork", bound: int) -> Verdict:
    """No vertex but s and t holds more than `bound`."""
    terminals = graph.topology.source, graph.topology.sink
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
