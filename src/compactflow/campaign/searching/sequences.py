"""Faults that need earlier calls, as the solver keeps state from one to the next."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from compactflow.campaign.faults import HANG, Fault
from compactflow.campaign.searching.allowance import Allowance
from compactflow.campaign.searching.session import Session
from compactflow.campaign.searching.shrinking import StopShrinking, shrink
from compactflow.testing.cases import Case

Calls: TypeAlias = tuple[Case, ...]


def with_earlier_calls(session: Session, fault: Fault, history: Calls) -> Fault | None:
    """`fault`, with a part of `history` after which it shows in a new process."""
    # State is mostly set by the first call, or left by the last few.
    parts = [history[:1], history[-1:], history[-8:], history[-100:], history]
    for earlier in dict.fromkeys(filter(None, parts)):
        failure = session.fresh_failure(fault.case, earlier)
        if failure and failure.signature == fault.failure.signature:
            return replace(fault, failure=failure, earlier=earlier)
    return None


def shrink_calls(session: Session, fault: Fault, allowance: Allowance) -> Fault:
    """`fault` with fewer and smaller calls. Each try is made in a new process."""
    best = (*fault.earlier, fault.case)
    haste = 0 if fault.failure.kind == HANG else None

    def accepts(calls: Calls) -> bool:
        nonlocal best
        if allowance.is_used_up():
            raise StopShrinking
        failure = session.fresh_failure(calls[-1], calls[:-1], haste)
        if not failure or failure.signature != fault.failure.signature:
            return False
        best = calls
        return True

    def accepts_at(place: int, case: Case) -> bool:
        return accepts((*best[:place], case, *best[place + 1 :]))

    with suppress(StopShrinking):
        _drop_calls(best, accepts)
    for place in range(len(best)):
        # A new process for each try leaves no time for polishing.
        shrink(best[place], session.plan.domain, partial(accepts_at, place), lambda: False)
    return replace(fault, case=best[-1], earlier=best[:-1], cut_short=allowance.is_used_up())


def _drop_calls(calls: Calls, accepts: Callable[[Calls], bool]) -> None:
    """Runs of earlier calls, long ones first. One is always left."""
    length = len(calls) // 2
    while length:
        start = 0
        while start < len(calls) - 1:
            fewer = (*calls[:start], *calls[start + length : -1], calls[-1])
            if len(fewer) > 1 and accepts(fewer):
                calls = fewer
            else:
                start += length
        length //= 2
