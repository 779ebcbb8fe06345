"""One timed run of a solver, with its answer checked."""

from dataclasses import replace
from typing import Any

from compactflow.campaign.faults import HANG, Failure
from compactflow.campaign.plan import Plan
from compactflow.campaign.running.checking import assess, right_value
from compactflow.campaign.running.targets import Target
from compactflow.exact import Exact
from compactflow.testing.cases import Case


class Stopwatch:
    """Speaks to the solver in the first of `wirings`, and turns to another that does better."""

    def __init__(self, target: Target) -> None:
        self._target = target
        self.wirings = target.plan.wirings or (target.plan.wiring,)
        self.value: Exact | None = None  # of the last network, if that is known

    def run(self, case: Case, value: Exact | None, limit: float) -> tuple[Failure | None, float]:
        """What is wrong under every wiring, and the CPU time. `value` saves running the oracle."""
        failures = []
        for wiring in self.wirings:
            said = self._target.run(case, wiring, limit)
            if not (failure := self._check(self._target.plan.wired(wiring), case, value, said)):
                self.wirings = tuple(dict.fromkeys([wiring, *self.wirings]))
                return None, self._target.seconds
            failures.append(replace(failure, wiring=wiring))
        slow = [failure for failure in failures if failure.kind == HANG]
        return (slow or failures)[0], self._target.seconds

    def _check(self, plan: Plan, case: Case, value: Exact | None, said: Any) -> Failure | None:
        failure, had_flows = assess(plan, case, said, known=value)
        if value is None and not failure:
            # Its flows prove its value, or else the oracle has just run.
            is_proved = had_flows and not plan.domain.floats and not plan.undirected
            value = _value_in(plan, case, said) if is_proved else None
            value = right_value(plan, case) if value is None else value
        self.value = value
        return failure


def _value_in(plan: Plan, case: Case, said: Any) -> int | None:
    values = {r.value for r in plan.wiring.replies(said, plan.network(case), undirected=False)}
    return value if len(values) == 1 and type(value := values.pop()) is int else None
