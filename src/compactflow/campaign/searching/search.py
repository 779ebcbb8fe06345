"""The work of one shard: try networks, and have those that fail looked into."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import count, groupby

from compactflow.campaign.events import Emit
from compactflow.campaign.faults import HANG, Failure, explaining
from compactflow.campaign.plan import OWN_SOLVER, Saved, Shard
from compactflow.campaign.running.judge import FIRST_CASE, SMALL, Judge
from compactflow.campaign.running.targets import open_target
from compactflow.campaign.searching.blow_ups import (
    EXPONENTIAL,
    BlowUp,
    Ladder,
    climb,
    is_a_high_rung,
    ladders,
)
from compactflow.campaign.searching.investigation import Investigation
from compactflow.campaign.searching.limits import narrowed
from compactflow.campaign.searching.logbook import Logbook
from compactflow.campaign.searching.session import Session
from compactflow.campaign.searching.sources import Source
from compactflow.testing.cases import LARGE, Case

PLAINEST, SAVED = "plainest", "saved"
_CASES_PER_MACHINE_BATCH = 200
_CASES_BEFORE_LADDERS = 45
_LADDER_SECONDS = 1  # on the top rung, before the climb from the bottom


class Search:
    """Runs `shard`, until it is done or `told_to_finish()`."""

    def __init__(self, shard: Shard, emit: Emit, told_to_finish: Callable[[], bool]) -> None:
        self.shard = shard
        self.plan = shard.plan
        self.log = Logbook(shard, emit, told_to_finish)
        starts_slowly = isinstance(self.plan.solver, tuple)
        self._source = Source(self.plan.domain, self.log.random, starts_slowly=starts_slowly)
        self._repeats: Counter[tuple[str, str]] = Counter()

    def run(self) -> None:
        """Saved networks first, each under the hash seed that it failed with; then new ones."""
        try:
            for hash_seed, group in groupby(self.shard.saved, lambda saved: saved.hash_seed):
                own = hash_seed is None or callable(self.plan.solver)
                plan = self.plan if own else replace(self.plan, hash_seed=hash_seed)
                with open_target(plan) as target:
                    session = Session(Judge(target))
                    session.judge.calibrate()
                    for saved in group:
                        self._replay(session, saved)
            if not self.shard.replay_only and not self.log.has_enough_faults():
                with open_target(self.plan) as target:
                    self._explore(Session(Judge(target)))
        finally:
            self.log.send_progress()

    def _replay(self, session: Session, saved: Saved) -> None:
        failure = session.fresh_failure(saved.case, saved.earlier)
        if self.shard.replay_only:
            self._note(session, SAVED, saved.case, failure)
            if failure:
                fault = self.log.fault(saved.file, saved.case, failure, session.plan.hash_seed)
                self.log.report(replace(fault, earlier=saved.earlier))
        elif failure and failure.kind == HANG and is_a_high_rung(saved.case, self.plan.domain):
            self._report_blow_up(session, SAVED, BlowUp(saved.case, failure, EXPONENTIAL))
        else:
            self._deal_with(session, SAVED, saved.case, failure, file=saved.file)
        if not failure and self.plan.solver == OWN_SOLVER:
            self._drive_machine(saved.case)

    def _explore(self, session: Session) -> None:
        failure = session.noted(FIRST_CASE, session.judge.calibrate())
        if failure and failure.kind == HANG and not self._recovers(session, failure):
            return
        if not failure or failure.kind != HANG:
            self._deal_with(session, PLAINEST, FIRST_CASE, failure)
        networks = iter(self._source)
        unclimbed = None
        for number in count():
            if self.plan.solver == OWN_SOLVER and not number % _CASES_PER_MACHINE_BATCH:
                self._drive_machine(None)
            if self.log.is_over():
                return
            # Beyond a limit that a fault has shown, the same fault would hide every other.
            self._source.domain = narrowed(self.plan.domain, self.log.known)
            if number == _CASES_BEFORE_LADDERS:
                unclimbed = ladders(self._source.domain)
            if unclimbed and (ladder := next(unclimbed, None)):
                self._try_ladder(session, ladder)
            else:
                self._try(session, *next(networks))

    def _recovers(self, session: Session, failure: Failure) -> bool:
        """After a hang on the plainest network. If not, there is nothing to shrink or to search.

        Without a timeout of the user's, that wait was long enough to need no repeating.
        """
        if self.plan.timeout and not session.fresh_failure(FIRST_CASE):
            self._note(session, PLAINEST, FIRST_CASE, None)
            return True
        self._note(session, PLAINEST, FIRST_CASE, failure)
        self.log.report(self.log.fault(PLAINEST, FIRST_CASE, failure, session.plan.hash_seed))
        return False

    def _drive_machine(self, case: Case | None) -> None:
        from compactflow.campaign.searching.own_solver import drive_machine

        drive_machine(self.log, case)

    def _is_known_to_hang(self, case: Case) -> bool:
        return bool(explaining(self.log.known, case, Failure(HANG, "")))

    def _try(self, session: Session, origin: str, case: Case) -> None:
        # Once a hang is known, waiting out each of its repeats would use up the campaign.
        haste = 0 if self._is_known_to_hang(case) else None
        self._deal_with(session, origin, case, session.failure(case, haste))

    def _try_ladder(self, session: Session, ladder: Ladder) -> None:
        """The top rung costs a right solver no more than any other network."""
        origin, case = ladder.family, ladder.rungs[-1]
        is_known = self._is_known_to_hang(case)
        failure = session.failure(case, haste=0 if is_known else _LADDER_SECONDS)
        if failure and failure.kind == HANG and not is_known:
            outcome = climb(session, ladder.rungs, self.log.told_to_finish)
            if isinstance(outcome, BlowUp):
                self._report_blow_up(session, origin, outcome)
            elif outcome:
                self._deal_with(session, origin, *outcome)
            else:
                self.log.abandon(origin, case, _LADDER_SECONDS)
        else:
            self._deal_with(session, origin, case, failure)

    def _report_blow_up(self, session: Session, kind: str, blow_up: BlowUp) -> None:
        case, failure, note = blow_up
        self._note(session, kind, case, failure)
        fault = self.log.fault(kind, case, failure, session.plan.hash_seed)
        self.log.report(replace(fault, needless=frozenset([LARGE]), notes=(note,)))

    def _deal_with(
        self, session: Session, kind: str, case: Case, failure: Failure | None, file: str = ""
    ) -> None:
        """Count the last call of `session`, and look into its failure if that may be news."""
        if not failure or not (file or self._deserves_a_look(session, case, failure)):
            self._note(session, kind, case, failure)
            return
        investigation = Investigation(self.log, session, file or kind, case, failure)
        if failure.kind != HANG or not session.may_be_slow(case):
            self._note(session, kind, case, failure)
            if not investigation.report():
                self.log.tally.failing -= 1
            return
        seconds = session.seconds
        # Most are slowness, and finding that out takes a while.
        if (self.log.tally.abandoned + 1).bit_count() == 1 and investigation.report_unless_slow():
            self._note(session, kind, case, failure)
            return
        self.log.abandon(kind, case, seconds)
        if case.size > SMALL:
            self._source.ceiling = min(self._source.ceiling, max(SMALL // 2, case.size // 2))

    def _note(self, session: Session, origin: str, case: Case, failure: Failure | None) -> None:
        self.log.tally.with_flows += session.judge.had_flows
        self.log.tally.failing += failure is not None
        self.log.doubt(session.judge.doubts)
        self.log.count(origin, case)

    def _deserves_a_look(self, session: Session, case: Case, failure: Failure) -> bool:
        """A new or a smaller fault does, and now and then a repeat, which may hide one."""
        known = explaining(self.log.known, case, failure)
        is_guess = failure.kind == HANG
        if not known or not (is_guess or any(len(f.case.arcs) <= len(case.arcs) for f in known)):
            return True
        if case.size > SMALL or (is_guess and session.may_be_slow(case)):
            return False
        self._repeats[failure.signature] += 1
        # A look at a hang costs as much as hundreds of networks.
        rarity = 16 if is_guess else 1
        turn, rest = divmod(self._repeats[failure.signature], rarity)
        return not rest and turn.bit_count() == 1
