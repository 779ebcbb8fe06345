"""The invariants of flows, preflows and cuts.

`arcs` holds `(tail, head, capacity)`. `flows` holds one number per arc, in the same order, or is
a mapping `{(tail, head): flow}` or `{tail: {head: flow}}`, in which parallel arcs count as one.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import zip_longest
from typing import Any, TypeAlias

from compactflow.checks.pairs import by_pair
from compactflow.checks.plain import TRIPLES, Arcs, entries, plus, real, require_distinct, unusable
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.errors import InputError
from compactflow.exact import Capacity

_Totals: TypeAlias = defaultdict[Hashable, Capacity]
_MISSING: Any = object()


def capacity(arcs: Arcs, flows: Iterable[Any]) -> Verdict:
    """Each arc carries a finite flow from 0 to its capacity.

    Fails as "infeasible" (tail, head, flow, capacity, and the index `arc`). Takes O(m) time.
    """
    return _add_up(arcs, flows, defaultdict(int), defaultdict(int), bounded=True)


def conservation(arcs: Arcs, flows: Iterable[Any], source: Hashable, sink: Hashable) -> Verdict:
    """Each vertex but `source` and `sink` sends exactly what it receives, whatever the capacities.

    Fails as "not_conserving" (vertex, inflow, outflow, excess), or as "infeasible" on a flow that
    is not finite. Takes O(m) time.
    """
    require_distinct(source, sink)
    inflow: _Totals = defaultdict(int)
    outflow: _Totals = defaultdict(int)
    if not (verdict := _add_up(arcs, flows, inflow, outflow, bounded=False)):
        return verdict
    for vertex in inflow | outflow:
        if inflow[vertex] != outflow[vertex] and vertex not in (source, sink):
            return unbalanced("not_conserving", vertex, inflow[vertex], outflow[vertex])
    return HOLDS


def preflow(arcs: Arcs, flows: Iterable[Any], source: Hashable, sink: Hashable) -> Verdict:
    """`capacity` holds, and no vertex but `source` and `sink` sends more than it receives.

    Fails as "infeasible" or "negative_excess" (vertex, inflow, outflow, excess). Takes O(m) time.
    """
    require_distinct(source, sink)
    inflow: _Totals = defaultdict(int)
    outflow: _Totals = defaultdict(int)
    if not (verdict := _add_up(arcs, flows, inflow, outflow, bounded=True)):
        return verdict
    for vertex, sent in outflow.items():
        if inflow[vertex] < sent and vertex not in (source, sink):
            return unbalanced("negative_excess", vertex, inflow[vertex], sent)
    return HOLDS


def cut_capacity(
    arcs: Arcs, cut: Iterable[Hashable], value: Any, source: Hashable, sink: Hashable
) -> Verdict:
    """`cut` holds `source` and not `sink`, and the arcs that leave it have capacity `value`.

    Fails as "wrong_cut", with (vertex) or (capacity, value). Takes O(m + |cut|) time.
    """
    require_distinct(source, sink)
    value = real(value)
    total: Capacity = 0
    try:
        side = frozenset(cut)
        if source not in side:
            return source_outside_cut(source)
        if sink in side:
            return sink_inside_cut(sink)
        for tail, head, limit in entries(arcs) if hasattr(arcs, "items") else arcs:
            if tail in side and head not in side:
                total = plus(total, limit if type(limit) is int else real(limit))
    except (TypeError, ValueError) as error:
        raise unusable(f"{TRIPLES}, and a collection as cut", error) from error
    return HOLDS if total == value else wrong_cut_capacity(total, value)


def _add_up(
    arcs: Arcs, flows: Iterable[Any], inflow: _Totals, outflow: _Totals, *, bounded: bool
) -> Verdict:
    """Fill `inflow` and `outflow`, up to the first flow that is not finite or is out of bounds."""
    if hasattr(arcs, "items"):
        arcs = entries(arcs)
    per_arc = not hasattr(flows, "items")
    try:
        if not per_arc:
            if isinstance(merged := by_pair(arcs, entries(flows), 0), Verdict):
                return merged
            arcs, flows = merged
        for index, (arc, flow) in enumerate(zip_longest(arcs, flows, fillvalue=_MISSING)):
            if arc is _MISSING or flow is _MISSING:
                more, fewer = ("arcs", "flows") if flow is _MISSING else ("flows", "arcs")
                raise InputError(f"there are more {more} than {fewer}, which end after {index}")
            tail, head, limit = arc
            if type(flow) is not int or type(limit) is not int:
                flow, limit = real(flow), real(limit)
            if type(flow) is float or (bounded and not 0 <= flow <= limit):
                return infeasible(tail, head, flow, limit, index if per_arc else None)
            if flow:
                outflow[tail] += flow
                inflow[head] += flow
    except (TypeError, ValueError) as error:
        raise unusable(f"{TRIPLES}, and a flow for each", error) from error
    return HOLDS


def infeasible(
    tail: Hashable, head: Hashable, flow: Capacity, capacity: Capacity, arc: int | None
) -> Verdict:
    """The verdict on a flow out of bounds. `arc` is its index, or None if it was given by pair."""
    place = "the pair {tail}→{head}" if arc is None else "arc {tail}→{head} (index {arc})"
    if isinstance(flow, float):
        fault = "which is not a finite number"
    elif flow < 0:
        fault = "which is negative"
    else:
        fault = "but its capacity is {capacity}"
    witness = {"tail": tail, "head": head, "flow": flow, "capacity": capacity}
    if arc is not None:
        witness["arc"] = arc
    return fails("infeasible", place + " carries {flow}, " + fault, **witness)


def unbalanced(kind: str, vertex: Hashable, inflow: Capacity, outflow: Capacity) -> Verdict:
    """The verdict on a vertex whose excess is not what it should be."""
    return fails(
        kind,
        "vertex {vertex} receives {inflow} but sends {outflow}",
        vertex=vertex,
        inflow=inflow,
        outflow=outflow,
        excess=inflow - outflow,
    )


def source_outside_cut(source: Hashable) -> Verdict:
    """The verdict on a cut that lacks a source."""
    sentence = "the cut lacks the source {vertex}, but a cut is given by its source side"
    return fails("wrong_cut", sentence, vertex=source)


def sink_inside_cut(sink: Hashable) -> Verdict:
    """The verdict on a cut that holds a sink."""
    return fails("wrong_cut", "the cut's source side holds the sink {vertex}", vertex=sink)


def wrong_cut_capacity(capacity: Capacity, value: Capacity) -> Verdict:
    """The verdict on a cut whose capacity is not the value."""
    sentence = "the cut has capacity {capacity}, but the flow's value is {value}"
    return fails("wrong_cut", sentence, capacity=capacity, value=value)
