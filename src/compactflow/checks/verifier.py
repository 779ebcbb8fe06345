"""The verifier: is this answer a maximum flow of this network?

A feasible, conserving flow is maximum exactly when some cut's capacity equals its value, and
exactly when no residual path joins a source to a sink. The verifier checks one or the other.
"""

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from decimal import Context
from fractions import Fraction
from itertools import pairwise
from typing import Any

from compactflow.checks.answers import Columns, both_readings, columns, own_cut, unwrap
from compactflow.checks.cuts import cut_pairs, source_side, without_pairs
from compactflow.checks.flows import (
    infeasible,
    sink_inside_cut,
    source_outside_cut,
    unbalanced,
    wrong_cut_capacity,
)
from compactflow.checks.paths import shortest_path
from compactflow.checks.plain import number_for, plus, within
from compactflow.checks.verdict import HOLDS, Verdict, extended, fails, renamed
from compactflow.errors import InputError
from compactflow.exact import Capacity, Exact, show
from compactflow.network import Network, numbered

# A miss up to this size earns a hint about tolerance. It never changes a verdict's kind.
_LIKELY_ROUNDING = Fraction(1, 10**6)


def verify(
    network: Network,
    flows: Any,
    value: Any = None,
    cut: Iterable[Hashable] | None = None,
    *,
    cut_arcs: Iterable[Sequence[Any]] | None = None,
    tolerance: Any = 0,
) -> Verdict:
    """`flows` is a maximum flow of `network`, `value` is its value and `cut` is a minimum cut.

    `flows` is one number per arc, `(tail, head, flow)` triples, a mapping `{(tail, head): flow}` or
    `{tail: {head: flow}}`, a sparse or dense matrix, a `Solution`, SciPy's or igraph's result or a
    NetworkX residual graph. Flow cycles are legal. `cut` is the source side, and `cut_arcs` is a
    cut as `(tail, head)` pairs. Each comparison is exact, or may miss by the absolute `tolerance`.

    The first fault found is "infeasible", "not_conserving", "not_maximum", "wrong_value" or
    "wrong_cut". An answer whose only fault is excess not returned to the source fails as
    "maximum_preflow". One that cannot be read raises `InputError`. Takes O(n + m) time.
    """
    numbered(network)  # refuses what is not a Network
    tolerance = number_for("the tolerance", tolerance)
    if isinstance(tolerance, float) or tolerance < 0:
        raise InputError(f"the tolerance must be finite and at least 0, not {show(tolerance)}")
    brought = own_cut(flows, network)
    cut = brought if cut is None else cut
    flows, own_value = unwrap(flows)
    claims = [number_for("the value", claim) for claim in (value, own_value) if claim is not None]
    inside = None if cut is None else source_side(network, cut)
    pairs = None if cut_arcs is None else cut_pairs(network, cut_arcs)

    def judged(reading: Any) -> Verdict:
        if isinstance(table := columns(network, reading, tolerance), Verdict):
            return table
        verdict = _Audit(network, table, tolerance).run(claims, inside, pairs)
        return verdict or renamed(verdict, network.vertices.__getitem__)

    flows, unlikelier = both_readings(flows)
    with suppress(InputError):  # a right answer is not blamed for our guess at its shape
        if unlikelier and judged(unlikelier):
            return HOLDS
    return judged(flows)


class _Audit:
    """The checks of one answer. Its verdicts name vertices by position."""

    def __init__(self, network: Network, table: Columns, tolerance: Exact) -> None:
        _, _, _, self.sources, self.sinks = numbered(network)
        self.network = network
        self.table = table
        self.tolerance = tolerance
        self.excess: list[Capacity] = [0] * len(network.vertices)

    def run(
        self,
        claims: Sequence[Capacity],
        inside: Sequence[bool] | None,
        pairs: set[tuple[int, int]] | None,
    ) -> Verdict:
        if not (verdict := self.feasibility()):
            return verdict
        leaks = self.leaks()
        for vertex in leaks:
            if self.excess[vertex] < 0:
                return self.leak("not_conserving", vertex)
        value = sum(self.excess[sink] for sink in self.sinks)
        cut_verdict = HOLDS if inside is None else self.cut(inside, value)
        proved_by_cut = inside is not None and cut_verdict
        if not proved_by_cut and not (verdict := self.maximality(leaks, value)):
            return verdict
        for claimed in claims:
            if not self.close(claimed, value):
                sentence = "the maximum flow's value is {value}, not {claimed}"
                verdict = fails("wrong_value", sentence, value=value, claimed=claimed)
                return self.hinted(verdict, plus(claimed, -value))
        if cut_verdict and pairs is not None:
            cut_verdict = self.cut_arcs(pairs, value)
        if cut_verdict and leaks:
            clause = "; this is a maximum preflow of value {value}, not yet a flow"
            return extended(self.leak("maximum_preflow", leaks[0]), clause, value=value)
        return cut_verdict

    def feasibility(self) -> Verdict:
        """Check each arc's bounds, and add up the excesses on the way."""
        excess = self.excess
        for index, (tail, head, capacity, flow) in enumerate(self.table.rows()):
            if flow:
                if type(flow) is float or not (
                    0 < flow <= capacity or self.close(flow, 0) or self.close(flow, capacity)
                ):
                    arc = index if self.table.per_arc else None
                    verdict = infeasible(tail, head, flow, capacity, arc)
                    return self.hinted(verdict, flow if flow < 0 else plus(flow, -capacity))
                excess[tail] -= flow
                excess[head] += flow
        return HOLDS

    def leaks(self) -> list[int]:
        """The vertices, terminals aside, that do not conserve flow."""
        terminals = {*self.sources, *self.sinks}
        return [
            vertex
            for vertex, held in enumerate(self.excess)
            if held and not within(held, self.tolerance) and vertex not in terminals
        ]

    def leak(self, kind: str, vertex: int) -> Verdict:
        inflow = sum(flow for _, head, _, flow in self.table.rows() if head == vertex)
        held = self.excess[vertex]
        return self.hinted(unbalanced(kind, vertex, inflow, inflow - held), held)

    def cut(self, inside: Sequence[bool], value: Capacity) -> Verdict:
        for source in self.sources:
            if not inside[source]:
                return source_outside_cut(source)
        for sink in self.sinks:
            if inside[sink]:
                return sink_inside_cut(sink)
        total: Capacity = 0
        for tail, head, capacity, _ in self.table.rows():
            if inside[tail] and not inside[head]:
                total = plus(total, capacity)
        return self.cut_capacity(total, value)

    def cut_arcs(self, pairs: set[tuple[int, int]], value: Capacity) -> Verdict:
        total, path = without_pairs(self.network, pairs)
        if path:
            return fails("wrong_cut", "the cut's arcs leave the path {path} open", path=path)
        return self.cut_capacity(total, value)

    def cut_capacity(self, total: Capacity, value: Capacity) -> Verdict:
        if self.close(total, value):
            return HOLDS
        return self.hinted(wrong_cut_capacity(total, value), plus(total, -value))

    def maximality(self, leaks: Sequence[int], value: Capacity) -> Verdict:
        """No residual path reaches a sink from a source or, in a preflow, from an excess."""
        neighbours = self.table.residual_neighbours(len(self.excess), self.tolerance)
        path = shortest_path(neighbours, [*self.sources, *leaks], set(self.sinks))
        if not path:
            return HOLDS
        if leaks:
            vertex = path[0] if path[0] in leaks else leaks[0]
            clause = "; this is a preflow, but not a maximum one, as {path} can carry more"
            return extended(self.leak("not_conserving", vertex), clause, path=path)
        amount = self.bottleneck(path)
        sentence = "the flow of value {value} is not maximum: {path} can carry {amount} more"
        verdict = fails("not_maximum", sentence, value=value, path=path, amount=amount)
        return self.hinted(verdict, amount)

    def bottleneck(self, path: Sequence[int]) -> Capacity:
        """What `path` can carry, with all the arcs between two of its vertices together."""
        room: dict[tuple[int, int], Capacity] = dict.fromkeys(pairwise(path), 0)
        for tail, head, capacity, flow in self.table.rows():
            if (tail, head) in room:
                room[tail, head] = plus(room[tail, head], max(plus(capacity, -flow), 0))
            if (head, tail) in room:
                room[head, tail] = plus(room[head, tail], max(flow, 0))
        return min(room.values())

    def close(self, left: Capacity, right: Capacity) -> bool:
        return within(plus(left, -right), self.tolerance)

    def hinted(self, verdict: Verdict, miss: Capacity) -> Verdict:
        """`verdict`, with the size of a tiny miss, which long fractions would hide."""
        if self.tolerance or not within(miss, _LIKELY_ROUNDING):
            return verdict
        numerator, denominator = miss.as_integer_ratio()
        rounded = Context(prec=2).divide(abs(numerator), denominator)
        clause = " (a miss of {miss}: if that is rounding, give a tolerance)"
        return extended(verdict, clause, miss=rounded)
