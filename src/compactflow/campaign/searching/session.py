"""A solver's process, and the calls that it has had, since a fault may need earlier ones."""

from collections.abc import Sequence

from compactflow.campaign.faults import CRASH, HANG, UNREADABLE, Failure
from compactflow.campaign.running.judge import SMALL, Judge, right_value
from compactflow.testing.cases import Case
from compactflow.testing.domain import FLOAT_STEPS

_MOST_CALLS = 5_000  # to one process, so that they can all be remembered
_RUNAWAY_SECONDS = 0.5
_MOST_STEPS = 2 * 10**6  # which Python takes in well under the time limit
_NO_ROOM_TO_ZIGZAG = 4  # arcs


class Session:
    """Puts networks to `judge`."""

    def __init__(self, judge: Judge) -> None:
        self.judge = judge
        self.plan = judge.plan
        self.earlier: tuple[Case, ...] = ()  # what the process had before its last failure
        self._calls: list[Case] = []

    @property
    def seconds(self) -> float:
        """What the last call cost."""
        return self.judge.target.supervisor.spent

    def noted(self, case: Case, failure: Failure | None) -> Failure | None:
        """`failure`, once it is on record that the process has had `case`."""
        if failure:
            self.earlier = tuple(self._calls)
        # A program has a new process for each call, and so has any solver after a hang.
        if isinstance(self.plan.solver, tuple) or (failure and failure.kind == HANG):
            self._calls.clear()
        else:
            self._calls.append(case)
        return failure

    def failure(self, case: Case, haste: float | None = None) -> Failure | None:
        """`Judge.failure`."""
        if len(self._calls) >= _MOST_CALLS:
            return self.fresh_failure(case, haste=haste)
        return self.noted(case, self.judge.failure(case, haste=haste))

    def fresh_failure(
        self, case: Case, earlier: Sequence[Case] = (), haste: float | None = None
    ) -> Failure | None:
        """`failure`, in a new process that is given only `earlier` first."""
        self.judge.target.reset()
        self._calls.clear()
        for call in earlier:
            self.noted(call, self.judge.failure(call))
        return self.noted(case, self.judge.failure(case, haste=haste))

    def ran_away(self, case: Case, failure: Failure) -> bool:
        """Whether the last call was a hang, or like a loop that ends when memory does."""
        is_long = case.size <= SMALL and self.seconds > _RUNAWAY_SECONDS
        died = failure.kind in (CRASH, UNREADABLE)
        return failure.kind == HANG or (died and is_long and self.judge.took_a_while())

    def may_be_slow(self, case: Case) -> bool:
        """Whether a right solver could run out of time on `case`.

        Ford and Fulkerson's may take a path for each unit of flow, on however small a network.
        """
        if self.plan.timeout or case.size <= _NO_ROOM_TO_ZIGZAG:
            return False
        if case.size > SMALL:
            return True
        paths = right_value(self.plan, case) * (FLOAT_STEPS if self.plan.domain.floats else 1)
        return paths * max(case.n**2, len(case.arcs)) > _MOST_STEPS
