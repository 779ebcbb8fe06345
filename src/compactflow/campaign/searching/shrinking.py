"""Making a failing network small. It works on the graph, so a family's network shrinks too."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations, takewhile
from typing import TypeVar

from compactflow.campaign.faults import complexity
from compactflow.campaign.running.judge import right_answer
from compactflow.campaign.searching import edits
from compactflow.campaign.searching.amounts import lower_amount
from compactflow.campaign.searching.edits import compact, contracted, merged, without
from compactflow.campaign.searching.packing import parts
from compactflow.decomposition import FlowPath
from compactflow.exact import Exact
from compactflow.testing import cases
from compactflow.testing.cases import Case
from compactflow.testing.domain import FLOAT_STEPS, Domain

_T = TypeVar("_T")
_FEW_ARCS = 40  # up to here, each arc and each pair of vertices gets attention of its own
_PATIENCE = 8_000  # arcs in all, of the networks that are refused in a row


def shrink(
    case: Case,
    domain: Domain,
    fails: Callable[[Case], bool],
    has_leisure: Callable[[], bool] = lambda: True,
    *,
    exact: bool = True,
) -> tuple[Case, frozenset[str]]:
    """The simplest network found that `fails`, as `case` does, before that raises `StopShrinking`.

    It lies in `domain`. So that it does not slip to another fault, it gains no trait, but for arcs
    at the wrong end of a terminal, which contracting brings about. Those gained are also returned.
    The passes that try much and seldom gain go on only while `has_leisure()`.
    Unless `exact`, capacities are lowered only roughly.
    """
    shrinker = _Shrinker(case, domain, fails, has_leisure, exact)
    with suppress(StopShrinking):
        shrinker.run(case.traits())
    needed = shrinker.best.traits()
    if len(shrinker.best.arcs) <= _FEW_ARCS and has_leisure():
        with suppress(StopShrinking):
            shrinker.run(needed | {cases.INTO_SOURCE, cases.OUT_OF_SINK})
    return shrinker.best, shrinker.best.traits() - needed


class StopShrinking(Exception):
    """The best network so far will have to do."""


class _Shrinker:
    def __init__(
        self,
        case: Case,
        domain: Domain,
        fails: Callable[[Case], bool],
        has_leisure: Callable[[], bool],
        exact: bool,
    ) -> None:
        self.has_leisure = has_leisure
        self.exact = exact
        self.best = case
        self.domain = domain
        self.fails = fails
        self.tried: set[int] = set()

    def run(self, traits: frozenset[str]) -> None:
        """Until no pass makes headway, among the networks that have only `traits`."""
        self.traits = traits
        self.narrowed = replace(
            self.domain,
            parallel=cases.PARALLEL in traits,
            antiparallel=cases.ANTIPARALLEL in traits,
            loops=cases.LOOPS in traits,
            zeros=cases.ZEROS in traits,
        )
        self.accepts(self.mapped(lambda capacity: min(capacity, 1)))
        if self.best.size > _FEW_ARCS:
            self.unpack()
        if self.best.size > _FEW_ARCS:
            self.accepts_any(edits.plain_of_its_size(self.best))
        while True:
            before = self.best
            self.follow_the_flow()
            self.in_chunks(without)
            self.in_chunks(contracted)
            self.drop_isolated_vertices()
            self.lower_all()
            if len(self.best.arcs) <= _FEW_ARCS:
                self.merge_vertices()
                self.lower_each()
            if self.best == before and len(self.best.arcs) <= _FEW_ARCS:
                for changes in edits.rewired, edits.redirected:
                    self.accepts_any(takewhile(lambda _: self.has_leisure(), changes(self.best)))
            if self.best == before:
                self.tidy()
                if self.best == before or len(self.best.arcs) > _FEW_ARCS:
                    return

    def accepts(self, candidate: Case) -> bool:
        candidate = self.narrowed.fit(candidate)
        if (mark := hash(candidate)) in self.tried or not candidate.traits() <= self.traits:
            return False
        is_shorter = len(candidate.arcs) < len(self.best.arcs)
        if not is_shorter and complexity(candidate) >= complexity(self.best):
            return False
        self.tried.add(mark)
        if not self.fails(candidate):
            return False
        self.best = candidate
        return True

    def accepts_any(self, candidates: Iterable[Case]) -> bool:
        return any(map(self.accepts, candidates))

    def in_chunks(self, change: Callable[[Case, int, int], Case]) -> None:
        """Apply `change` to runs of arcs, long ones first."""
        length = len(self.best.arcs)
        while length:
            start = refusals = 0
            while start < len(self.best.arcs) and refusals < self.patience(length):
                candidate = change(self.best, start, start + length)
                if self.accepts(compact(candidate)) or (
                    len(candidate.arcs) <= _FEW_ARCS and self.accepts(candidate)
                ):
                    refusals = 0
                else:
                    start, refusals = start + length, refusals + 1
            length //= 2

    def patience(self, length: int) -> int:
        """How many refusals in a row end a pass. On a large network, each costs more."""
        count = len(self.best.arcs)
        most = -(-_PATIENCE // count)
        return most if length == 1 or count <= _FEW_ARCS else min(most // 4 + 2, _FEW_ARCS // 5)

    def unpack(self) -> None:
        """Keep few of the parts that share only the terminals."""
        case = self.best

        def keeps(chosen: Sequence[list[int]]) -> bool:
            indices = sorted(index for part in chosen for index in part)
            return self.accepts(compact(case.with_arcs(case.arcs[index] for index in indices)))

        _halve(parts(case), keeps)

    def follow_the_flow(self) -> None:
        """Keep what lies on or next to some paths of a maximum flow.

        Deleting half of a large network's arcs blindly seldom leaves any path at all.
        """
        if len(self.best.arcs) <= 5 * _FEW_ARCS:
            return
        case = self.best
        try:
            paths = right_answer(case, 0).paths()
        except Exception:  # the oracle may be the solver under test
            return

        def keeps(chosen: Sequence[FlowPath]) -> bool:
            on = {vertex for path in chosen for vertex in path.vertices[1:-1]}
            inside = on | {case.source, case.sink}
            return self.accepts_any(
                compact(case.with_arcs(arcs))
                for arcs in (
                    (arc for arc in case.arcs if arc[0] in inside and arc[1] in inside),
                    (arc for arc in case.arcs if arc[0] in on or arc[1] in on),
                )
            )

        keeps(paths)
        _halve(paths, keeps)

    def drop_isolated_vertices(self) -> None:
        """As many as can go: a fault may need the count of vertices, and not their arcs."""
        count = self.best.n
        while count:
            isolated = sorted(set(range(self.best.n)).difference(self.best.used_vertices()))
            kept = sorted({*self.best.used_vertices(), *isolated[count:]})
            if not self.accepts(self.best.renumbered(kept)):
                count //= 2

    def merge_vertices(self) -> None:
        while self.accepts_any(
            compact(merged(self.best, [pair]))
            for pair in combinations(self.best.used_vertices(), 2)
        ):
            pass
        self.accepts(edits.without_parallel_arcs(self.best))

    def lower_all(self) -> None:
        capacities = sorted({0, *(capacity for _, _, capacity in self.best.arcs)})
        rank = {capacity: place for place, capacity in enumerate(capacities)}
        self.accepts_any(self.mapped(f) for f in (lambda c: min(c, 1), rank.__getitem__, int))
        shift = int(capacities[-1]).bit_length()
        while shift:
            if not self.accepts(self.mapped(partial(_divided, 2**shift))):
                shift //= 2

    def mapped(self, change: Callable[[Exact], Exact]) -> Case:
        return self.best.with_arcs((u, v, change(capacity)) for u, v, capacity in self.best.arcs)

    def lower_each(self) -> None:
        """Equal capacities together, as a path needs, and then one by one."""
        capacities = [capacity for _, _, capacity in self.best.arcs]
        for capacity, count in Counter(capacities).items():
            if count > 1:
                self.lower([index for index, c in enumerate(capacities) if c == capacity])
        for index in range(len(capacities)):
            self.lower([index])

    def lower(self, chosen: Sequence[int]) -> None:
        case = self.best

        def at(capacity: Exact) -> Case:
            arcs = enumerate(case.arcs)
            return case.with_arcs((u, v, capacity if i in chosen else c) for i, (u, v, c) in arcs)

        present = case.arcs[chosen[0]][2]
        if present.denominator > 1:
            tenths = [Fraction(k, 10) for k in (*range(1, 31), round(present * 10)) if k]
            hundredths = [Fraction(k, FLOAT_STEPS) for k in range(1, 10)]
            plainer: list[Exact] = [1, 2, int(present) + 1, *tenths, *hundredths]
            self.accepts_any(map(at, plainer))
            return
        if not self.accepts_any(map(at, (1, 2, 3))):
            lower_amount(int(present), lambda amount: self.accepts(at(amount)), exact=self.exact)

    def tidy(self) -> None:
        """Number the vertices outward from the source, and sort the arcs."""
        case = self.best
        order = dict.fromkeys([case.source])
        if len(case.arcs) <= _FEW_ARCS:
            for _ in case.arcs:
                order |= dict.fromkeys([head for tail, head, _ in case.arcs if tail in order])
        for start in (order, {case.source: None}):
            inner = [v for v in start | dict.fromkeys(range(case.n)) if v != case.sink]
            self.accepts(case.renumbered([*inner, case.sink]))
        self.accepts(self.best.with_arcs(sorted(self.best.arcs)))


def _halve(items: Sequence[_T], keeps: Callable[[Sequence[_T]], bool]) -> None:
    """Go on with whichever half of `items` is enough, until neither is."""
    while (half := len(items) // 2) and (
        part := next(filter(keeps, (items[:half], items[half:])), None)
    ):
        items = part


def _divided(divisor: int, capacity: Exact) -> int:
    return -(-capacity // divisor)  # rounded up, so that no arc vanishes
