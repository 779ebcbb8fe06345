"""The networks that a solver claims to handle."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from compactflow.errors import InputError
from compactflow.exact import Exact, unscale
from compactflow.testing.cases import Arc, Case

# Floats stay within five digits, so that a solver's own epsilon or its printing is not blamed.
FLOAT_STEPS = 100  # to a unit
LARGEST_FLOAT = 1000


@dataclass(frozen=True, kw_only=True)
class Domain:
    """Limits on a network. None is no bound."""

    max_vertices: int
    max_arcs: int
    max_capacity: int | None = None
    max_total: int | None = None  # of all capacities
    max_value: int | None = None  # of the flow; of each capacity too, if that has no bound
    undirected: bool = False  # whether `max_value` is that of arcs which carry flow both ways
    any_terminals: bool = True  # if not, the source is the first vertex and the sink the last
    parallel: bool = True
    antiparallel: bool = True
    loops: bool = True
    into_source: bool = True
    out_of_sink: bool = True
    zeros: bool = True
    fractions: bool = False
    floats: bool = False  # held as exact hundredths, and rounded only on the way to a solver

    def __post_init__(self) -> None:
        optional = ("max_capacity", "max_total", "max_value")
        least = {"max_vertices": 2, "max_arcs": 1} | dict.fromkeys(optional, 1)
        for name, bound in least.items():
            value = getattr(self, name)
            if value is None and name in optional:
                continue
            if type(value) is not int or value < bound:
                raise InputError(f"{name} must be an integer of at least {bound}, not {value!r}")

    @property
    def largest(self) -> int | None:
        """The most that one arc can hold."""
        each = self.max_capacity or self.max_value
        bounds = (each, self.max_total, LARGEST_FLOAT if self.floats else None)
        return min((bound for bound in bounds if bound is not None), default=None)

    def holds(self, case: Case) -> bool:
        """Whether `case` is within the limits."""
        return case.n <= self.max_vertices and self.fit(case) == case

    def fit(self, case: Case) -> Case:
        """`case` without the arcs that are ruled out, and with its capacities cut down to size."""
        if not self.any_terminals and (case.source, case.sink) != (0, case.n - 1):
            inner = (v for v in range(case.n) if v not in (case.source, case.sink))
            case = case.renumbered([case.source, *inner, case.sink])
        arcs = list(self._allowed_arcs(case))[: self.max_arcs]
        largest = self.largest
        arcs = [
            (u, v, self._rounded(c if largest is None else min(c, largest))) for u, v, c in arcs
        ]
        if self.max_total is not None and sum(c for _, _, c in arcs) > self.max_total:
            ceiling = _ceiling([capacity for _, _, capacity in arcs], self.max_total)
            arcs = [(tail, head, min(capacity, ceiling)) for tail, head, capacity in arcs]
            if not ceiling:
                arcs = [(tail, head, 1) for tail, head, _ in arcs[: self.max_total]]
        if self.max_value is not None:
            arcs = self._with_narrow_cut(case.with_arcs(arcs), self.max_value)
        return case.with_arcs(arc for arc in arcs if arc[2] or self.zeros)

    def _with_narrow_cut(self, case: Case, most: int) -> list[Arc]:
        """The arcs, with only those of a minimum cut lowered, so that other sums stay large."""
        from compactflow.algorithm.solver import max_flow

        arcs = list(case.arcs)
        meant = arcs + [(v, u, c) for u, v, c in arcs if self.undirected]
        leaving = sum(c for u, _, c in meant if u == case.source)
        if min(leaving, sum(c for _, v, c in meant if v == case.sink)) <= most:
            return arcs
        solution = max_flow(case.with_arcs(meant).network(), "off")
        if solution.value <= most:
            return arcs
        side = solution.cut
        cut = [i % len(arcs) for i, (u, v, _) in enumerate(meant) if u in side and v not in side]
        ceiling = _ceiling([arcs[index][2] for index in cut], most)
        for place, index in enumerate(cut):
            tail, head, capacity = arcs[index]
            arcs[index] = tail, head, min(capacity, ceiling or int(place < most))
        return arcs

    def _rounded(self, capacity: Exact) -> Exact:
        if isinstance(capacity, int):
            return capacity
        if self.floats:
            return unscale(int(capacity * FLOAT_STEPS), FLOAT_STEPS)
        return unscale(*capacity.as_integer_ratio()) if self.fractions else int(capacity)

    def _allowed_arcs(self, case: Case) -> Iterator[Arc]:
        seen: set[tuple[int, int]] = set()
        for tail, head, capacity in case.arcs:
            if (
                (self.loops or tail != head)
                and (self.into_source or head != case.source)
                and (self.out_of_sink or tail != case.sink)
                and (self.parallel or (tail, head) not in seen)
                and (self.antiparallel or tail == head or (head, tail) not in seen)
            ):
                seen.add((tail, head))
                yield tail, head, capacity


def _ceiling(capacities: list[Exact], total: int) -> int:
    """The highest whole cap on `capacities` that keeps their sum within `total`.

    Capping the large ones, unlike scaling all, keeps the small ones that make rounding show.
    """
    left: Exact = total
    for index, capacity in enumerate(sorted(capacities)):
        share = Fraction(left, len(capacities) - index)
        if capacity > share:
            return int(share)
        left -= capacity
    return total
