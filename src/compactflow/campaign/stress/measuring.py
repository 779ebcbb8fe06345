"""Running a solver up every family's ladder, with the time shared between them."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from compactflow.algorithm.solver import max_flow
from compactflow.campaign.faults import HANG, Failure, Fault
from compactflow.campaign.plan import OWN_SOLVER, Plan
from compactflow.campaign.running.judge import FIRST_CASE, FIRST_SECONDS
from compactflow.campaign.running.probing import probe
from compactflow.campaign.running.targets import open_target
from compactflow.campaign.stress.growth import Point, StartUp
from compactflow.campaign.stress.ladder import Ladder, Rung
from compactflow.campaign.stress.members import Member, member
from compactflow.campaign.stress.stopwatch import Stopwatch
from compactflow.exact import Exact
from compactflow.testing.cases import Arc, Case

_START_UP_RUNS = 6
_RUNS_IN_THE_BUDGET = 40  # so many of the longest run that is allowed
_LEAST_LIMIT = 0.5


@dataclass
class Measurement:
    """What is known so far, which is worth showing even if the run is interrupted."""

    plan: Plan
    budget: float
    start_up: StartUp = field(default_factory=StartUp)
    ladders: list[Ladder] = field(default_factory=list)
    first_failure: Failure | None = None  # on the least of networks
    doing: str = "starting the solver"
    began: float = field(default_factory=time.monotonic)

    @property
    def name(self) -> str:
        """The solver as the user named it."""
        return OWN_SOLVER if self.plan.solver is own_solver else self.plan.name

    @property
    def limit(self) -> float:
        """The CPU time at which one run is stopped."""
        usual = max(_LEAST_LIMIT, self.budget / _RUNS_IN_THE_BUDGET)
        return self.plan.timeout or usual + 2 * self.start_up.seconds

    @property
    def left(self) -> float:
        """Of the budget, in seconds."""
        return self.budget - (time.monotonic() - self.began)

    def faults(self) -> list[Fault]:
        """The smallest of each kind. Running out of time is one only against the user's limit."""
        plan = self.plan
        if self.first_failure:
            return [Fault(FIRST_CASE, self.first_failure, 1, "plainest", plan.hash_seed)]
        found = [
            Fault(it.case, failure, it.value, ladder.family, plan.hash_seed, cut_short=True)
            for ladder in self.ladders
            for rung, it in filter(None, [ladder.failed, ladder.slowest if plan.timeout else None])
            if (failure := rung.failure)
        ]
        found.sort(key=lambda fault: fault.case.size, reverse=True)
        return [*{fault.failure.signature: fault for fault in found}.values()][::-1]


def measure(measurement: Measurement, families: Sequence[str]) -> None:
    """Fill in `measurement`."""
    if measurement.plan.solver == OWN_SOLVER:
        measurement.plan = replace(measurement.plan, solver=own_solver)
    measurement.plan = plan = probe(measurement.plan)
    if plan.misfit:
        return
    with open_target(plan) as target:
        watch, runs = Stopwatch(target), []
        for _ in range(_START_UP_RUNS):
            failure, seconds = watch.run(FIRST_CASE, 1, FIRST_SECONDS)
            if failure:
                measurement.first_failure = failure
                return
            runs.append(seconds)
        measurement.start_up, measurement.began = StartUp.of(runs), time.monotonic()
        enough = plan.timeout or measurement.limit / 3
        measurement.ladders = [Ladder(f, measurement.start_up.floor, enough) for f in families]
        while step := _cheapest_step(measurement):
            ladder, size = step
            measurement.doing, began = f"{ladder.family}, {size:,} arcs", time.monotonic()
            _try(measurement, watch, ladder, size)
            ladder.costs[size] = time.monotonic() - began
            measurement.plan = replace(plan, wirings=watch.wirings)


def own_solver(n: int, arcs: Sequence[Arc], source: int, sink: int) -> Exact:
    """The oracle, with only its certificate checked."""
    return max_flow(Case(n, tuple(arcs), source, sink).network(), "off").value


def _cheapest_step(measurement: Measurement) -> tuple[Ladder, int] | None:
    """The family that would then have had least of the time goes next."""
    steps = []
    for ladder in measurement.ladders:
        affordable = (s for s in ladder.next_sizes() if ladder.expected_cost(s) < measurement.left)
        if size := next(affordable, None):
            steps.append((sum(ladder.costs.values()) + ladder.expected_cost(size), ladder, size))
    return min(steps, key=lambda step: step[0])[1:] if steps else None


def _try(measurement: Measurement, watch: Stopwatch, ladder: Ladder, size: int) -> None:
    network = member(measurement.plan, ladder.family, size)
    if network is None:
        ladder.outside = size
    elif any(rung.parameters == network.parameters for rung in ladder.rungs):
        ladder.alike.add(size)
    else:
        failure, times = _timed(measurement, watch, network)
        network = network._replace(value=watch.value)
        point = Point(len(network.case.arcs), min(times), max(times))
        ladder.add(Rung(size, network.parameters, network.case.n, point, failure), network)


def _timed(
    measurement: Measurement, watch: Stopwatch, network: Member
) -> tuple[Failure | None, list[float]]:
    """Short runs that will count are made twice: other work on the machine only adds time."""
    start_up, times = measurement.start_up, []
    for _ in range(2):
        failure, seconds = watch.run(network.case, network.value, measurement.limit)
        if failure and failure.kind == HANG:
            return failure, [max(0, measurement.limit - start_up.seconds)]
        times.append(max(0, seconds - start_up.seconds))
        if failure or not start_up.floor <= times[-1] < measurement.limit / 10:
            break
    return failure, times
