"""Deciding whether a solver is right on a network, and how long it may take."""

from dataclasses import replace

from compactflow.campaign.faults import HANG, Failure
from compactflow.campaign.running.checking import assess, right_answer, right_value
from compactflow.campaign.running.targets import Target
from compactflow.campaign.running.traced import first_failure
from compactflow.campaign.wiring.wiring import Wiring
from compactflow.formats.messages import counted
from compactflow.testing.cases import Case

__all__ = ["FIRST_CASE", "FIRST_SECONDS", "SMALL", "Judge", "right_answer", "right_value"]

# Up to this size even a cubic solver in Python is quick, so running out of time is a hang.
SMALL = 200
FIRST_CASE = Case(2, ((0, 1, 1),), 0, 1)
FIRST_SECONDS = 20  # for imports and compilers that run on the first call
_LARGE_SECONDS = 4


class Judge:
    """Runs a target and checks what it says."""

    def __init__(self, target: Target) -> None:
        self.target = target
        self.plan = target.plan
        self.had_flows = False  # in the last answer
        self.spent = 0.0  # charged to the solver in all
        self.doubts: dict[str, str] = {}  # by wiring: a failure that another wiring did not share
        self._start_up = 0.0
        self._runs = 0

    def calibrate(self) -> Failure | None:
        """Try `FIRST_CASE`, and learn what the solver spends before it gets to work."""
        timeout = self.plan.timeout
        asleep = None if timeout else FIRST_SECONDS
        failure = self._failure(FIRST_CASE, timeout or FIRST_SECONDS, asleep)
        if not failure or failure.kind != HANG:
            self._start_up = self.target.supervisor.spent
        return failure

    def failure(self, case: Case, *, haste: float | None = None) -> Failure | None:
        """What is wrong with the solver's answer, if anything.

        With `haste`, it gets only a moment more than so many seconds, and a hang is a guess.
        """
        if self.plan.timeout:
            limit = self.plan.timeout
        else:
            limit = 5 * self._start_up + (
                2 + (case.size / 100) ** 3 if case.size <= SMALL else _LARGE_SECONDS
            )
        if haste is not None:
            limit = min(limit, haste + 2 * self._start_up + 0.04 + min(case.size, SMALL) / 1000)
        return self._failure(case, limit, is_guess=haste is not None)

    def took_a_while(self) -> bool:
        """Whether the last run was clearly longer than the solver's start-up."""
        return self.target.supervisor.spent > 0.06 + 1.5 * self._start_up

    def _failure(
        self, case: Case, limit: float, asleep: float | None = None, *, is_guess: bool = False
    ) -> Failure | None:
        """A failure counts only if the solver fails under each wiring that fits it."""
        wirings = self.plan.wirings or (self.plan.wiring,)
        trusted = [wiring for wiring in wirings if str(wiring) not in self.doubts] or [*wirings]
        self._runs += 1
        # They take turns, so that a failure under any one of them is seen.
        turn = trusted[self._runs % len(trusted)]
        failures: dict[Wiring, Failure] = {}
        for wiring in dict.fromkeys([turn, *wirings]):
            if not (failure := self._failure_under(wiring, case, limit, asleep)):
                for failed in failures.values():
                    if not (failed.kind == HANG and (is_guess or case.size > SMALL)):
                        self.doubts.setdefault(str(failed.wiring), _doubt(failed, wiring, case))
                return None
            failures[wiring] = failure
        return failures[trusted[0]]

    def _failure_under(
        self, wiring: Wiring, case: Case, limit: float, asleep: float | None
    ) -> Failure | None:
        said = self.target.run(case, wiring, limit, asleep)
        self.spent += self.target.supervisor.spent
        plan = self.plan.wired(wiring)
        failure, self.had_flows = assess(plan, case, said)
        if self.target.trace:
            is_whole = not isinstance(said, Failure)
            failure = first_failure(self.target.trace, plan.network(case), failure, is_whole)
        return failure and replace(self.target.supervisor.explained(failure), wiring=wiring)


def _doubt(failure: Failure, other: Wiring, case: Case) -> str:
    where = f"on a network of {counted(len(case.arcs), 'arc')} ({failure.kind.replace('_', ' ')})"
    return (
        f"it failed as {failure.wiring} {where} but not as {other}, so that is not counted; "
        f"if it is meant for the former, give --layout {failure.wiring}"
    )
