"""From a failure to a fault: confirming it, shrinking it, and telling a hang from slowness."""

import time
from dataclasses import replace

from compactflow.campaign.faults import HANG, Failure, Fault, explaining
from compactflow.campaign.plan import OWN_SOLVER
from compactflow.campaign.searching.allowance import Allowance
from compactflow.campaign.searching.edits import without_twins
from compactflow.campaign.searching.limits import unstated_limit
from compactflow.campaign.searching.logbook import Logbook
from compactflow.campaign.searching.sequences import shrink_calls, with_earlier_calls
from compactflow.campaign.searching.session import Session
from compactflow.campaign.searching.shrinking import StopShrinking, shrink
from compactflow.testing.cases import Case

_DRAFT_SECONDS = 2.0
_SECOND_HASTE = 0.5  # once a guess at a hang has proved wrong
_MOST_RETRACED = 3
_MARGIN = 1024
_GROWS = "its time seems to grow with the capacities, as when an infinity is too small"
_SIGNS_OF_SLOWNESS = 2  # one may be noise


class Investigation:
    """Of the `failure` that the last call of `session` showed."""

    def __init__(
        self, log: Logbook, session: Session, origin: str, case: Case, failure: Failure
    ) -> None:
        self._log, self._session = log, session
        self._first = log.fault(origin, case, failure, session.plan.hash_seed)
        self._history = session.earlier
        self._is_new = not explaining(log.known, case, failure)
        self._is_runaway = session.ran_away(case, failure)
        self._trail: list[Case] = []  # what the last shrinking passed through

    def report(self) -> bool:
        """Report the fault at its smallest. False if it was a hang that does not recur."""
        first = self._first
        is_hang = first.failure.kind == HANG
        if not is_hang:
            self._draft(first)
        if confirmed := self._confirmed(first):
            if is_hang:
                self._draft(confirmed)
            self._conclude(self._smallest(confirmed))
        elif self._is_new and (sequence := with_earlier_calls(self._session, first, self._history)):
            self._draft(sequence)
            self._log.report(self._shortest(sequence))
        elif is_hang:
            return False
        elif self._is_new:
            self._log.report(replace(first, repeatable=False))
        return True

    def report_unless_slow(self) -> bool:
        """Report a hang on a network that a right solver might be slow on. False if it is not one.

        Shrink to where the solver only just takes longer than a moment. A slow solver is then
        quick enough, whereas one that hangs still runs out of its whole time.
        """
        small = self._shrunk(self._first, 0)
        is_telling = small.is_shrunk or not self._session.may_be_slow(small.case)
        if is_telling and (confirmed := self._confirmed(small)):
            self._conclude(confirmed)
        elif retraced := self._retraced():
            self._draft(retraced)
            self._conclude(self._with_care(retraced, _SECOND_HASTE))
        else:
            return False
        return True

    def _smallest(self, fault: Fault) -> Fault:
        # A smaller network may hang the solver although this one, which it has just run, did not.
        haste = 0 if self._is_runaway else 0.1 + 5 * self._session.seconds
        small = self._shrunk(fault, haste)
        if small.case == fault.case:
            return small
        # Shrinking shares a process among networks and guesses at hangs, so check its result.
        if confirmed := self._confirmed(small):
            return confirmed
        if not self._is_runaway:
            return self._with_care(fault, haste)
        return self._scaled_up(small) or self._with_care(self._retraced() or fault, _SECOND_HASTE)

    def _scaled_up(self, guess: Fault) -> Fault | None:
        """The fault, if `guess` only falls short of a hang since time grows with the capacities."""
        domain, arcs = self._session.plan.domain, guess.case.arcs
        larger = domain.fit(guess.case.with_arcs((u, v, c * _MARGIN) for u, v, c in arcs))
        if guess.case.total < _MARGIN or self._session.may_be_slow(larger):
            return None
        if not (fault := self._confirmed(replace(guess, case=larger, notes=(_GROWS,)))):
            return None
        # The search is to go on where the solver is quick, and not just in time.
        smaller = guess.case.with_arcs(
            (u, v, max(c // _MARGIN, min(c, _MARGIN))) for u, v, c in arcs
        )
        quick = self._log.fault(fault.origin, smaller, fault.failure, fault.hash_seed)
        return replace(fault, limit=unstated_limit(quick, domain))

    def _with_care(self, fault: Fault, haste: float) -> Fault:
        """Shrink again, after the quick way has gone astray."""
        if self._log.told_to_finish():
            return replace(fault, cut_short=True)
        small = self._shrunk(fault, haste, fresh=not self._is_runaway)
        if small.case == fault.case:
            return small
        return self._confirmed(small) or replace(fault, cut_short=True)

    def _shortest(self, sequence: Fault) -> Fault:
        short = shrink_calls(self._session, sequence, self._allowance())
        # A solver that fails by chance would otherwise seem to need whatever came before.
        for fault in short, replace(sequence, cut_short=True):
            if (confirmed := self._confirmed(fault)) and self._confirmed(fault):
                return confirmed
        return replace(self._first, repeatable=False)

    def _confirmed(self, fault: Fault) -> Fault | None:
        """`fault` as it shows in a new process that is given its whole time."""
        failure = self._session.fresh_failure(fault.case, fault.earlier)
        if not failure or not self._is_alike(fault.case, failure):
            return None
        value = self._log.fault(fault.origin, fault.case, failure, fault.hash_seed).value
        return replace(fault, failure=failure, value=value)

    def _is_alike(self, case: Case, failure: Failure) -> bool:
        return failure.signature == self._first.failure.signature or (
            self._is_runaway and self._session.ran_away(case, failure)
        )

    def _retraced(self) -> Fault | None:
        """A small network of the trail on which the solver does run out of its whole time."""
        trail = [case for case in self._trail[:-1] if not self._session.may_be_slow(case)]
        best = None
        for _ in range(_MOST_RETRACED):
            if not trail or self._log.told_to_finish():
                break
            middle = len(trail) // 2
            if found := self._confirmed(replace(self._first, case=trail[middle], cut_short=True)):
                best, trail = found, trail[middle + 1 :]
            else:
                trail = trail[:middle]
        return best

    def _shrunk(self, fault: Fault, haste: float, *, fresh: bool = False) -> Fault:
        """`fault` on a smaller network. Its failure and value are still those of the larger."""
        session, allowance = self._session, self._allowance()
        attempt = session.fresh_failure if fresh else session.failure
        drafted, cut_short, signs = time.monotonic(), False, 0
        self._trail = []
        is_excused = self._is_runaway and session.may_be_slow(fault.case)

        def fails(case: Case) -> bool:
            nonlocal drafted, cut_short, signs, is_excused
            if cut_short := allowance.is_used_up() or signs >= _SIGNS_OF_SLOWNESS:
                raise StopShrinking
            failure = attempt(case, haste=haste)
            # A solver that is slow here, yet gets done, was only slower on the larger network.
            signs += is_excused and not failure and session.judge.took_a_while()
            if not failure or not self._is_alike(case, failure):
                return False
            self._trail.append(case)
            is_excused = is_excused and session.may_be_slow(case)
            if not self._is_runaway and time.monotonic() - drafted > _DRAFT_SECONDS:
                self._draft(self._log.fault(fault.origin, case, failure, fault.hash_seed))
                drafted = time.monotonic()
            return True

        small, gained = shrink(
            fault.case,
            session.plan.domain,
            fails,
            allowance.has_leisure,
            exact=not self._is_runaway,
        )
        return replace(fault, case=small, needless=gained, cut_short=cut_short)

    def _allowance(self) -> Allowance:
        return Allowance(self._session.judge, self._log.told_to_finish)

    def _draft(self, fault: Fault) -> None:
        if self._is_new:
            self._log.report(replace(fault, finished=False))

    def _conclude(self, fault: Fault) -> None:
        plan = self._session.plan
        # A network that is merely enough to use up the time says nothing of a limit.
        if plan.solver != OWN_SOLVER and (fault.is_shrunk or not self._is_runaway):
            fault = replace(fault, limit=fault.limit or unstated_limit(fault, plan.domain))
        self._log.report(replace(fault, needless=fault.needless | self._needless_twins(fault.case)))

    def _needless_twins(self, case: Case) -> frozenset[str]:
        """Merging vertices makes twin arcs, which would set this apart from its own repeats."""
        plain = without_twins(case)
        if self._is_runaway or plain == case or not self._session.plan.domain.holds(plain):
            return frozenset()
        failure = self._session.failure(plain, _SECOND_HASTE)
        is_alike = failure and self._is_alike(plain, failure)
        return case.traits() - plain.traits() if is_alike else frozenset()
