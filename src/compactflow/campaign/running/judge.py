"""Deciding whether a solver is right on a network, and how long it may take."""

from fractions import Fraction
from functools import lru_cache

from compactflow.campaign.faults import HANG, UNREADABLE, Failure, Reply
from compactflow.campaign.plan import Plan
from compactflow.campaign.running.targets import Target
from compactflow.checks import verify
from compactflow.errors import ContractViolation, InputError
from compactflow.exact import Exact, show
from compactflow.solution import Solution
from compactflow.testing.cases import Case

# Up to this size even a cubic solver in Python is quick, so running out of time is a hang.
SMALL = 200
FIRST_CASE = Case(2, ((0, 1, 1),), 0, 1)
_FIRST_SECONDS = 20  # for imports and compilers that run on the first call
_LARGE_SECONDS = 4
_FLOAT_TOLERANCE = Fraction(1, 10**6)  # of the largest capacity


@lru_cache(maxsize=1)
def right_answer(case: Case, first_vertex: int) -> Solution:
    """The oracle's answer. Its certificate is checked at every level, so the others can be off."""
    from compactflow.algorithm.solver import max_flow

    network = case.network(first_vertex)
    try:
        return max_flow(network, "off")
    except ContractViolation as error:
        raise ContractViolation(f"{error}, on {network!r}", error.clause) from None


def right_value(plan: Plan, case: Case) -> Exact:
    """The value that the solver of `plan` should give."""
    return right_answer(plan.meaning(case), plan.first_vertex).value


class Judge:
    """Runs a target and checks what it says."""

    def __init__(self, target: Target) -> None:
        self.target = target
        self.plan = target.plan
        self.had_flows = False  # in the last answer
        self.spent = 0.0  # charged to the solver in all
        self.doubts: dict[str, str] = {}  # by wiring: a failure that another wiring did not share
        self._start_up = 0.0

    def calibrate(self) -> Failure | None:
        """Try `FIRST_CASE`, and learn what the solver spends before it gets to work."""
        failure = self._failure(FIRST_CASE, self.plan.timeout or _FIRST_SECONDS)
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
        return self._failure(case, limit)

    def fresh_failure(self, case: Case) -> Failure | None:
        """`failure`, in a process that has seen no other network."""
        self.target.reset()
        return self.failure(case)

    def may_be_merely_slow(self, case: Case, failure: Failure) -> bool:
        """Whether a right solver could have run out of time like this."""
        return failure.kind == HANG and case.size > SMALL and not self.plan.timeout

    def took_a_while(self) -> bool:
        """Whether the last run was clearly longer than the solver's start-up."""
        return self.target.supervisor.spent > 0.06 + 1.5 * self._start_up

    def _failure(self, case: Case, limit: float) -> Failure | None:
        replies = self.target.run(case, limit)
        self.spent += self.target.supervisor.spent
        if isinstance(replies, Failure):
            self.had_flows = False
            return replies
        self.had_flows = replies[0].flows is not None
        failures = [self._check(case, reply) for reply in replies]
        return failures[0] if all(failures) else None

    def _check(self, case: Case, reply: Reply) -> Failure | None:
        first, flows = self.plan.first_vertex, reply.flows
        if flows is None:
            flows = right_answer(self.plan.meaning(case), first).flows
        tolerance: Exact = 0
        if self.plan.domain.floats:
            tolerance = _FLOAT_TOLERANCE * max([1, *(capacity for _, _, capacity in case.arcs)])
        try:
            verdict = verify(
                self.plan.network(case), flows, reply.value, reply.cut, tolerance=tolerance
            )
        except InputError as error:
            return Failure(UNREADABLE, str(error))
        if verdict:
            return None
        text = str(verdict)
        for number in verdict.witness.values() if tolerance else ():
            if isinstance(number, Fraction):  # a float's exact value is a fraction of 30 digits
                text = text.replace(show(number), f"{float(number):.12g}", 1)
        return Failure(verdict.kind, text, reply=reply, verdict=verdict)
