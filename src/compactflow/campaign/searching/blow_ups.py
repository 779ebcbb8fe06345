"""Finding a search that takes exponential time, as it enters a dead end again and again.

Each network here has one unit of flow, so no right algorithm is slow on it by nature.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from compactflow.campaign.faults import HANG, Failure
from compactflow.campaign.searching.session import Session
from compactflow.testing import families
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain

EXPONENTIAL = "its time seems to grow exponentially, as when a search enters dead ends repeatedly"
_LINKS = range(4, 41, 2)  # each rung has four times the paths of the one before
_BACK, _STEEP = 4, 12  # so many rungs back, at most this many times less time


class Ladder(NamedTuple):
    """Ever longer networks of one family."""

    family: str
    rungs: list[Case]


class BlowUp(NamedTuple):
    """A network that is too much for the solver, and the evidence that it is not merely slow."""

    case: Case
    failure: Failure
    note: str


def ladders(domain: Domain) -> Iterator[Ladder]:
    """Dead ends for a search from either terminal, that scans arcs in either order."""
    shapes: list[tuple[str, Callable[[int], Case]]] = [
        ("funnel", _half_funnel),
        ("funnel", lambda k: _mirrored(_half_funnel(k))),
        ("dead-chain", _dead_chain),
        ("dead-chain", lambda k: _mirrored(_dead_chain(k))),
    ]
    for family, shape in shapes:
        fitting = (
            domain.fit(case)
            for case in map(shape, _LINKS)
            if case.n <= domain.max_vertices and len(case.arcs) <= domain.max_arcs
        )
        if rungs := list(fitting):
            yield Ladder(family, rungs)


def is_a_high_rung(case: Case, domain: Domain) -> bool:
    """Whether `case` is one that `climb` might have ended on."""
    return any(case in ladder.rungs[_BACK:] for ladder in ladders(domain))


def climb(
    session: Session, rungs: list[Case], is_over: Callable[[], bool]
) -> BlowUp | tuple[Case, Failure] | None:
    """The lowest rung that fails; as a `BlowUp` if the time rose too steeply for a polynomial."""
    times: list[float] = []
    start_up = 0.0
    for place, case in enumerate(rungs):
        if is_over():
            break
        failure = session.failure(case)
        start_up = start_up if place else session.seconds
        times.append(session.seconds - start_up if place else 0)
        if not failure:
            continue
        back = max(0, place - _BACK)
        is_steep = place >= 2 and (not back or times[back] * _STEEP < times[place])
        if failure.kind != HANG or not is_steep or times[place - 1] * _STEEP < times[place]:
            return case, failure
        # One rung more, so that the fault still shows on a faster machine.
        witness = rungs[min(place + 1, len(rungs) - 1)]
        again = session.fresh_failure(witness)
        if not again or again.kind != HANG:
            break
        note = (
            f"{EXPONENTIAL}: on this shape it is quick with {len(rungs[back].arcs)} arcs, "
            f"and takes {times[place - 1]:.1f} s with {len(rungs[place - 1].arcs)}"
        )
        return BlowUp(witness, again, note)
    return None


def _dead_chain(k: int) -> Case:
    return families.build("dead-chain", {"k": k}, 0)


def _half_funnel(k: int) -> Case:
    """Up to the neck, since a search from one terminal gets lost on its own side only."""
    sink = 2 * k + 2
    arcs = families.build("funnel", {"k": k}, 0).arcs
    return Case(sink + 1, tuple(arc for arc in arcs if arc[1] <= sink), 0, sink)


def _mirrored(case: Case) -> Case:
    last = case.n - 1
    return case.with_arcs((last - head, last - tail, c) for tail, head, c in case.arcs)
