"""The invariants of flows, preflows and cuts."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

from compactflow.checks.plain import TRIPLES, Arcs, entries, plus, real, require_distinct, unusable
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.errors import InputError
from compactflow.exact import Capacity


def capacity(arcs: Arcs, flows: Iterable[Any]) -> Verdict:
    """Each `(tail, head, capacity)` carries a finite flow between 0 and its capacity."""
    return _scan(arcs, flows, bounded=True)[0]


def conservation(arcs: Arcs, flows: Iterable[Any], source: Hashable, sink: Hashable) -> Verdict:
    """Each vertex but `source` and `sink` sends exactly what it receives."""
    require_distinct(source, sink)
    verdict, excess = _scan(arcs, flows, bounded=False)
    if not verdict:
        return verdict
    for vertex, held in excess.items():
        if held and vertex not in (source, sink):
            return fails(
                "not_conserving", "vertex {vertex} has excess {excess}", vertex=vertex, excess=held
            )
    return HOLDS


def preflow(arcs: Arcs, flows: Iterable[Any], source: Hashable, sink: Hashable) -> Verdict:
    """`capacity` holds, and no vertex but `source` and `sink` sends more than it receives."""
    require_distinct(source, sink)
    verdict, excess = _scan(arcs, flows, bounded=True)
    if not verdict:
        return verdict
    for vertex, held in excess.items():
        if held < 0 and vertex not in (source, sink):
            return fails(
                "negative_excess", "vertex {vertex} has excess {excess}", vertex=vertex, excess=held
            )
    return HOLDS


def cut_capacity(
    arcs: Arcs, cut: Iterable[Hashable], value: Any, source: Hashable, sink: Hashable
) -> Verdict:
    """`cut` holds `source` and not `sink`, and the arcs that leave it have capacity `value`."""
    require_distinct(source, sink)
    side, value = frozenset(cut), real(value)
    if source not in side:
        return fails("wrong_cut", "the cut lacks the source {vertex}", vertex=source)
    if sink in side:
        return fails("wrong_cut", "the cut holds the sink {vertex}", vertex=sink)
    total: Capacity = 0
    for tail, head, limit in arcs:
        if tail in side and head not in side:
            total = plus(total, real(limit))
    if total != value:
        return fails(
            "wrong_cut",
            "the cut has capacity {capacity}, but the value is {value}",
            capacity=total,
            value=value,
        )
    return HOLDS


def _scan(
    arcs: Arcs, flows: Iterable[Any], *, bounded: bool
) -> tuple[Verdict, dict[Hashable, Capacity]]:
    if hasattr(arcs, "items"):
        arcs = entries(arcs)  # type: ignore[arg-type]
    if hasattr(flows, "items"):
        raise InputError("expected one flow per arc")
    excess: defaultdict[Hashable, Capacity] = defaultdict(int)
    try:
        for (tail, head, limit), flow in zip(arcs, flows, strict=True):
            if type(flow) is not int or type(limit) is not int:
                flow, limit = real(flow), real(limit)
            if type(flow) is float or (bounded and not 0 <= flow <= limit):
                return fails(
                    "infeasible",
                    "arc {tail}→{head} carries {flow} of {capacity}",
                    tail=tail,
                    head=head,
                    flow=flow,
                    capacity=limit,
                ), excess
            if flow:
                excess[tail] -= flow
                excess[head] += flow
    except (TypeError, ValueError) as error:
        raise unusable(TRIPLES, error) from error
    return HOLDS, excess
