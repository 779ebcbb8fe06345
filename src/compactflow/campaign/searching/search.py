"""The work of one shard: try networks, and confirm, shrink and report those that fail."""

import time
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import count, groupby

from compactflow.campaign.events import Emit
from compactflow.campaign.faults import (
    HANG,
    Failure,
    Fault,
    explaining,
)
from compactflow.campaign.plan import OWN_SOLVER, Shard
from compactflow.campaign.running.judge import FIRST_CASE, SMALL, Judge
from compactflow.campaign.running.targets import open_target
from compactflow.campaign.searching.allowance import Allowance
from compactflow.campaign.searching.logbook import Logbook
from compactflow.campaign.searching.shrinking import StopShrinking, shrink
from compactflow.campaign.searching.sources import Source
from compactflow.testing.cases import Case

PLAINEST, SAVED = "plainest", "saved"
_DRAFT_SECONDS = 2.0
_CASES_PER_MACHINE_BATCH = 200


class Search:
    """Runs `shard`, until it is done or `told_to_finish()`."""

    def __init__(self, shard: Shard, emit: Emit, told_to_finish: Callable[[], bool]) -> None:
        self.shard = shard
        self.plan = shard.plan
        self.log = Logbook(shard, emit, told_to_finish)
        self._source = Source(self.plan.domain, self.log.random)
        self._repeats: Counter[tuple[str, str]] = Counter()

    def run(self) -> None:
        """Saved networks first, each under the hash seed that it failed with; then new ones."""
        try:
            for hash_seed, group in groupby(self.shard.saved, lambda saved: saved.hash_seed):
                own = hash_seed is None or callable(self.plan.solver)
                plan = self.plan if own else replace(self.plan, hash_seed=hash_seed)
                with open_target(plan) as target:
                    judge = Judge(target)
                    judge.calibrate()
                    for saved in group:
                        self._replay(judge, saved.file, saved.case)
            if not self.shard.replay_only and not self.log.has_enough_faults():
                with open_target(self.plan) as target:
                    self._explore(Judge(target))
        finally:
            self.log.send_progress()

    def _replay(self, judge: Judge, file: str, case: Case) -> None:
        failure = judge.fresh_failure(case)
        if self.shard.replay_only:
            self._note(judge, SAVED, case, failure)
            if failure:
                self.log.report(self.log.fault(file, case, failure, judge.plan.hash_seed))
        elif failure and judge.may_be_merely_slow(case, failure):
            self._probe_slowness(judge, file, case, failure, SAVED)
        else:
            self._note(judge, SAVED, case, failure)
            if failure:
                self._investigate(judge, file, case, failure)
        if not failure and self.plan.solver == OWN_SOLVER:
            self._drive_machine(case)

    def _explore(self, judge: Judge) -> None:
        failure = judge.calibrate()
        self._note(judge, PLAINEST, FIRST_CASE, failure)
        if failure:
            self._investigate(judge, PLAINEST, FIRST_CASE, failure)
        networks = iter(self._source)
        for number in count():
            if self.plan.solver == OWN_SOLVER and not number % _CASES_PER_MACHINE_BATCH:
                self._drive_machine(None)
            if self.log.is_over():
                return
            self._try(judge, *next(networks))

    def _drive_machine(self, case: Case | None) -> None:
        from compactflow.campaign.searching.own_solver import drive_machine

        drive_machine(self.log, case)

    def _try(self, judge: Judge, origin: str, case: Case) -> None:
        # Once a hang is known, waiting out each of its repeats would use up the campaign.
        hasty = bool(explaining(self.log.known, case, Failure(HANG, "")))
        failure = judge.failure(case, haste=0 if hasty else None)
        if failure and not hasty and judge.may_be_merely_slow(case, failure):
            self._probe_slowness(judge, origin, case, failure, origin)
            return
        self._note(judge, origin, case, failure)
        if failure and self._deserves_a_look(case, failure):
            self._investigate(judge, origin, case, failure)

    def _note(self, judge: Judge, origin: str, case: Case, failure: Failure | None) -> None:
        self.log.tally.with_flows += judge.had_flows
        self.log.tally.failing += failure is not None
        self.log.tally.doubts = judge.doubts | self.log.tally.doubts
        self.log.count(origin, case)

    def _probe_slowness(
        self, judge: Judge, origin: str, case: Case, failure: Failure, kind: str
    ) -> None:
        """Tell a hang that needs a large network from a solver that is slow on one.

        Shrink to where the solver only just takes longer than a moment. A slow solver is then
        quick enough, whereas one that hangs still runs out of its whole time.
        """
        if (self.log.tally.abandoned + 1).bit_count() == 1:
            suspect = Fault(case, failure, None, origin, judge.plan.hash_seed)
            small = self._shrink(judge, suspect, drafts=False)
            is_telling = small.is_shrunk or small.case.size <= SMALL
            last = judge.fresh_failure(small.case) if is_telling else None
            if last and last.kind == HANG:
                self._note(judge, kind, case, last)
                self.log.report(self._confirmed(small, last))
                return
        self.log.tally.abandoned += 1
        self._source.ceiling = min(self._source.ceiling, max(SMALL // 2, case.size // 2))

    def _deserves_a_look(self, case: Case, failure: Failure) -> bool:
        """A new fault does, and now and then a repeat, which may hide one or shrink further."""
        if not explaining(self.log.known, case, failure):
            return True
        if case.size > SMALL:
            return False
        self._repeats[failure.signature] += 1
        return self._repeats[failure.signature].bit_count() == 1

    def _investigate(self, judge: Judge, origin: str, case: Case, failure: Failure) -> None:
        hash_seed = judge.plan.hash_seed
        is_repeat = bool(explaining(self.log.known, case, failure))
        first = self.log.fault(origin, case, failure, hash_seed)
        if failure.kind != HANG and not is_repeat:
            self.log.report(replace(first, finished=False))
        if not (again := judge.fresh_failure(case)) or again.signature != failure.signature:
            if failure.kind == HANG:
                self.log.tally.failing -= 1
            elif not is_repeat:
                self.log.report(replace(first, repeatable=False))
            return
        first = replace(first, failure=again)
        if failure.kind == HANG and not is_repeat:
            self.log.report(replace(first, finished=False))
        small = self._shrink(judge, first, drafts=not is_repeat)
        # Shrinking shares a process among networks and guesses at hangs, so check its result.
        last = again if small.case == case else judge.fresh_failure(small.case)
        if last and last.signature == failure.signature:
            self.log.report(self._confirmed(small, last))
        else:
            self.log.report(replace(first, cut_short=True))

    def _confirmed(self, small: Fault, failure: Failure) -> Fault:
        value = self.log.fault(small.origin, small.case, failure, small.hash_seed).value
        return replace(small, failure=failure, value=value)

    def _shrink(self, judge: Judge, fault: Fault, *, drafts: bool) -> Fault:
        """`fault` on a smaller network. Its failure and value are still those of the larger."""
        is_hang = fault.failure.kind == HANG
        # A smaller network may hang the solver although this one, which it has just run, did not.
        haste = 0 if is_hang else 0.1 + 5 * judge.target.supervisor.spent
        allowance = Allowance(judge, self.log.told_to_finish)
        drafted, cut_short = time.monotonic(), False
        may_be_slow = judge.may_be_merely_slow(fault.case, fault.failure)

        def fails(case: Case) -> bool:
            nonlocal drafted, cut_short
            if cut_short := allowance.is_used_up():
                raise StopShrinking
            failure = judge.failure(case, haste=haste)
            # A solver that is slow here, yet gets done, was only slower on the larger network.
            if cut_short := may_be_slow and not failure and judge.took_a_while():
                raise StopShrinking
            if not failure or failure.signature != fault.failure.signature:
                return False
            if drafts and not is_hang and time.monotonic() - drafted > _DRAFT_SECONDS:
                draft = self.log.fault(fault.origin, case, failure, fault.hash_seed)
                self.log.report(replace(draft, finished=False))
                drafted = time.monotonic()
            return True

        small, gained = shrink(fault.case, self.plan.domain, fails)
        return replace(fault, case=small, needless=gained, cut_short=cut_short)
