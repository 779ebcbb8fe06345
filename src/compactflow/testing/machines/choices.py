"""The choices that the algorithm leaves open, made from a list of small numbers.

Each choice takes the next number, and the list repeats. 0 always means what the shipped code
does, so a failure shrinks toward a plain call of `max_flow`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from inspect import unwrap
from itertools import cycle
from typing import TypeVar, cast

from compactflow.algorithm import compact
from compactflow.algorithm.clauses.attempt import due_vertices
from compactflow.algorithm.contracts import Function
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.guards import body_of
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.refinement import FailedAttempt
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.run import Run

T = TypeVar("T")


class ChoosingRun(Run):
    """A run under "full" whose open choices follow a list. `overrides` come before them."""

    def __init__(self, observers: Iterable[object], overrides: Mapping[str, Function]) -> None:
        choosers = {chooser.__name__: chooser for chooser in _CHOOSERS}
        super().__init__("full", observers=observers, overrides={**choosers, **overrides})
        self.shortcuts = True  # whether global and gap relabels follow relabels by themselves
        self.lowest_first = False  # whether selection keeps to the paper's rule
        self._numbers: Iterator[int] = cycle([0])

    def follow(self, choices: Sequence[int]) -> None:
        """Take the choices from now on from `choices`."""
        self._numbers = cycle(choices or [0])

    def pick(self, options: Sequence[T]) -> T:
        """One of `options`. A forced choice uses up no number."""
        return options[next(self._numbers) % len(options) if len(options) > 1 else 0]


def label(attempt: Attempt, u: int) -> int:
    """d(u)."""
    return attempt.d_h[u] + attempt.d_l[u]


def downhill_arcs(attempt: Attempt, u: int) -> list[int]:
    """The residual arcs out of `u` along which d falls: admissible, but for R3."""
    return [
        arc
        for arc in attempt.arcs_from[u]
        if attempt.residual[arc] and label(attempt, attempt.head[arc]) < label(attempt, u)
    ]


def admissible_arcs(attempt: Attempt, u: int) -> list[int]:
    """Every admissible arc out of `u`."""
    d_h = attempt.d_h
    return [arc for arc in downhill_arcs(attempt, u) if d_h[attempt.head[arc]] <= d_h[u] + 1]


def selectable(attempt: Attempt) -> list[int]:
    """The due vertices below which no vertex holds more than Δ/2."""
    due = due_vertices(attempt)
    large = [label(attempt, u) for u in due if 2 * attempt.excess[u] > attempt.delta]
    return [u for u in due if not large or label(attempt, u) <= min(large)]


def select(attempt: Attempt) -> int | None:
    """Any vertex that may be selected. Free choices seldom keep to the paper's rule for long."""
    legal = _shipped_first(selectable(attempt), body_of(Attempt.select)(attempt), "vertex")
    if cast(ChoosingRun, attempt.run).lowest_first:
        legal = [u for u in legal if label(attempt, u) == min(label(attempt, v) for v in legal)]
    return _pick(attempt.run, legal) if legal else None


def admissible_arc(attempt: Attempt, u: int) -> int | None:
    """Any admissible arc whose head has the least d_h."""
    d_h = {arc: attempt.d_h[attempt.head[arc]] for arc in admissible_arcs(attempt, u)}
    lowest = [arc for arc in d_h if d_h[arc] == min(d_h.values())]
    legal = _shipped_first(lowest, Attempt.admissible_arc(attempt, u), "arc")
    return _pick(attempt.run, legal) if legal else None


def skip_long_climbs(attempt: Attempt, vacated: int) -> None:
    """With the shortcuts off, labels climb one relabel at a time, as in the paper."""
    if cast(ChoosingRun, attempt.run).shortcuts:
        Attempt.skip_long_climbs(attempt, vacated)


def arcs_to_try(builder: PseudoarcBuilder, u: int, rho: int) -> list[int]:
    """The next arcs of a pseudoarc, in any order."""
    return _reordered(builder.run, PseudoarcBuilder.arcs_to_try(builder, u, rho))


def first_arcs(builder: PseudoarcBuilder, u: int, rho: int) -> list[int]:
    """The first arcs that lead downhill, or all of them."""
    if _pick(builder.run, [False, True]):
        return builder.arcs_to_try(u, rho)
    return PseudoarcBuilder.first_arcs(builder, u, rho)


def is_wanted(builder: PseudoarcBuilder, first: int) -> bool:
    """The shipped limits on the number of pseudoarcs, or none, as in the paper."""
    return PseudoarcBuilder.is_wanted(builder, first) or _pick(builder.run, [False, True])


def cap_for(builder: PseudoarcBuilder, first: int) -> int:
    """The shipped cap, or the least that is allowed, or none, as in the paper."""
    caps = [PseudoarcBuilder.cap_for(builder, first), builder.cap, builder.spare[first] + 1]
    return _pick(builder.run, caps)


def pseudoarc_starts(
    run: Run, graph: ResidualNetwork, active: Set[int], interior: Sequence[bool]
) -> dict[int, int]:
    """The shipped starts, or all of V_SC as in the paper, or any part of it."""
    every = [u for u in graph.topology.vertices if not interior[u] and u not in active]
    total = sum(graph.inner_excesses())
    match _pick(run, ["shipped", "all", "all", "some"]):
        case "all":
            return dict.fromkeys(_reordered(run, every), total)
        case "some":
            return {u: total for u in every if _pick(run, [True, False])}
    return cast(dict[int, int], unwrap(compact.pseudoarc_starts)(run, graph, active, interior))


def quota(phase: Phase, failure: FailedAttempt) -> int:
    """The shipped number of promotions, or the least that doubles them."""
    return _pick(phase.run, [Phase.quota(phase, failure), len(phase.promoted)])


_CHOOSERS: tuple[Function, ...] = (
    select,
    admissible_arc,
    skip_long_climbs,
    arcs_to_try,
    first_arcs,
    is_wanted,
    cap_for,
    pseudoarc_starts,
    quota,
)


def _pick(run: Run, options: Sequence[T]) -> T:
    return cast(ChoosingRun, run).pick(options)


def _reordered(run: Run, items: list[int]) -> list[int]:
    return [items.pop(_pick(run, range(len(items)))) for _ in range(len(items))]


def _shipped_first(legal: list[int], shipped: int | None, what: str) -> list[int]:
    """The `legal` choices. The shipped code's own has to be among them."""
    if shipped not in legal and (legal or shipped is not None):
        raise AssertionError(f"the solver chose the {what} {shipped}, which is not among {legal}")
    return sorted(legal, key=lambda item: item != shipped)
