"""The verifier: is this answer a maximum flow of this network?"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

from compactflow.checks.flows import capacity
from compactflow.checks.paths import shortest_path
from compactflow.checks.plain import plus, real
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.exact import Capacity
from compactflow.network import Network, numbered


def verify(
    network: Network,
    flows: Any,
    value: Any = None,
    cut: Iterable[Hashable] | None = None,
    *,
    tolerance: Any = 0,
) -> Verdict:
    """`flows` is a maximum flow, `value` is its value and `cut` is a minimum cut's source side."""
    if tolerance:
        raise NotImplementedError("tolerance")
    tails, heads, capacities, sources, sinks = numbered(network)
    names = network.vertices
    flows = [real(flow) for flow in flows]
    if not (verdict := capacity(network.arcs, flows)):
        return verdict
    excess: list[Capacity] = [0] * len(names)
    adjacency: defaultdict[Hashable, list[tuple[Hashable, Capacity]]] = defaultdict(list)
    for tail, head, limit, flow in zip(tails, heads, capacities, flows, strict=True):
        excess[tail] -= flow
        excess[head] += flow
        if flow < limit:
            adjacency[names[tail]].append((names[head], plus(limit, -flow)))
        if flow:
            adjacency[names[head]].append((names[tail], flow))
    terminals = {*sources, *sinks}
    for vertex, held in enumerate(excess):
        if held and vertex not in terminals:
            return fails(
                "not_conserving",
                "vertex {vertex} has excess {excess}",
                vertex=names[vertex],
                excess=held,
            )
    if found := shortest_path(adjacency, network.sources, set(network.sinks)):
        return fails(
            "not_maximum", "{path} can carry {amount} more", path=found[0], amount=found[1]
        )
    actual = sum(excess[sink] for sink in sinks)
    if value is not None and real(value) != actual:
        return fails(
            "wrong_value", "the value is {value}, not {claimed}", value=actual, claimed=value
        )
    if cut is not None:
        side = frozenset(cut)
        total = sum(c for u, v, c in network.arcs if u in side and v not in side)
        if (
            total != actual
            or not side.issuperset(network.sources)
            or side.intersection(network.sinks)
        ):
            return fails("wrong_cut", "the cut is not a minimum cut")
    return HOLDS
