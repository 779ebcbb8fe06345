"""Flows that are given by pair of vertices, not by arc."""

from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias

from compactflow.checks.plain import plus, real, within
from compactflow.checks.verdict import Verdict, fails
from compactflow.errors import InputError
from compactflow.exact import Capacity, Exact
from compactflow.network import Arc

Pair: TypeAlias = tuple[Hashable, Hashable]


def by_pair(
    arcs: Iterable[Any], flows: Iterable[tuple[Hashable, Hashable, Any]], tolerance: Exact
) -> tuple[list[Arc], list[Capacity]] | Verdict:
    """One arc for each pair, with the capacity of its parallel arcs together, and its flow.

    A pair that has flow but no arc gets capacity 0. If any flow is negative, all must be
    antisymmetric, and the negative ones are only the mirror images of the others.
    """
    capacities: dict[Pair, Capacity] = {}
    for tail, head, capacity in arcs:
        pair = tail, head
        if type(capacity) is not int:
            capacity = real(capacity)
        capacities[pair] = plus(capacities[pair], capacity) if pair in capacities else capacity
    totals = _totals(flows)
    if negative := [pair for pair, flow in totals.items() if flow < -tolerance]:
        for tail, head in (*negative, *totals):  # a lone negative flow is the better witness
            flow, reverse_flow = totals[tail, head], totals.get((head, tail), 0)
            if flow != -reverse_flow and not within(plus(flow, reverse_flow), tolerance):
                return fails(
                    "infeasible",
                    "the flow is {flow} on {tail}→{head} and {reverse_flow} on its reverse, "
                    "but flows by pair must be all non-negative or all antisymmetric",
                    tail=tail,
                    head=head,
                    flow=flow,
                    reverse_flow=reverse_flow,
                )
        totals = {pair: flow if flow > 0 else 0 for pair, flow in totals.items()}
    amounts = [totals.pop(pair, 0) for pair in capacities]
    merged = [(tail, head, capacity) for (tail, head), capacity in capacities.items()]
    return [(*pair, 0) for pair in totals] + merged, [*totals.values(), *amounts]


def _totals(flows: Iterable[tuple[Hashable, Hashable, Any]]) -> dict[Pair, Capacity]:
    totals: dict[Pair, Capacity] = {}
    for tail, head, flow in flows:
        if type(flow) is not int:
            try:
                flow = real(flow)
            except InputError as error:
                raise InputError(f"the flow on {tail!r}→{head!r}: {error}") from None
        pair = tail, head
        # A sparse matrix may store a pair twice, which means the sum.
        totals[pair] = plus(totals[pair], flow) if pair in totals else flow
    return totals
