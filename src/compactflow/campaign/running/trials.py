"""Trying one form of input on a solver, with networks that even a faulty one gets right."""

from dataclasses import dataclass, field
from typing import Any

from compactflow.campaign.faults import HANG, Failure
from compactflow.campaign.plan import Plan
from compactflow.campaign.running.readings import Heard, is_right, possible_readings
from compactflow.campaign.running.targets import Function, Target
from compactflow.campaign.running.traced import begins_legally
from compactflow.campaign.wiring.wiring import Form, Wiring
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain

# The terminals are first and last, two-way arcs would change no value, and no flow need be taken
# back. Values stand nowhere else in the text, or on arcs in differing places.
_PROBES = (
    Case(3, ((0, 1, 17), (1, 2, 23)), 0, 2),
    # One path fills it, but only with the last arc, and there are more arcs than vertices.
    Case(6, ((0, 1, 61), (0, 2, 47), (1, 2, 43), (3, 4, 59), (3, 5, 53), (4, 5, 41), (2, 3, 29)),
         0, 5),
    # Three paths of one length share arcs, and no arc carries the whole value.
    Case(6, ((0, 1, 40), (0, 2, 11), (1, 3, 13), (1, 4, 24), (2, 4, 30), (3, 5, 25), (4, 5, 60)),
         0, 5),
)  # fmt: skip
# For domains that have no room for those.
_TRIANGLE = Case(3, ((0, 1, 26), (1, 2, 19), (0, 2, 12)), 0, 2)
_ONE_ARC = Case(2, ((0, 1, 17),), 0, 1)
# Once a form has passed a probe it is worth waiting for.
_SECONDS_IF_PROMISING = 1.0


def probes(domain: Domain) -> list[Case]:
    """Those that `domain` has room for, with their capacities cut down to it."""
    roomy = (
        cases
        for cases in (_PROBES, (_PROBES[0], _TRIANGLE), _PROBES[:1])
        if all(
            case.n <= domain.max_vertices and len(case.arcs) <= domain.max_arcs for case in cases
        )
    )
    return [domain.fit(case) for case in next(roomy, [_ONE_ARC])]


@dataclass
class Trial:
    """How a solver did with one form. It ends at the first probe that no reading gets right."""

    form: Form
    limit: float
    heard: list[Heard] = field(default_factory=list)  # the probes that it passed
    readings: list[Any] = field(default_factory=list)  # those that were right on each of them
    miss: Heard | None = None  # the probe that it failed
    seconds: float | None = None  # its longest run that ended
    is_traced: bool = False  # it failed, but its trace shows that it had read the network

    @property
    def score(self) -> int:
        return len(self.heard) + self.is_traced

    @property
    def timed_out(self) -> bool:
        """Whether it gave no answer at all, and might have with more time."""
        said = self.miss.said if self.miss and not self.heard else None
        return isinstance(said, Failure) and said.kind == HANG


def try_form(target: Target, form: Form, limit: float) -> Trial:
    """The probes in `form`, with `limit` seconds for the first."""
    plan, trial = target.plan, Trial(form, limit)
    for case in probes(Wiring(form).narrowed(plan.domain)):
        heard, right = _hear(target, plan, trial, case)
        if not right and trial.heard and isinstance(target, Function):
            target.reset()  # what it keeps from call to call is for the campaign to find
            heard, right = _hear(target, plan, trial, case)
        if not right:
            trial.miss = heard
            trial.is_traced = begins_legally(target.trace, plan.wired(Wiring(form)).network(case))
            break
        trial.heard.append(heard)
        trial.readings = right
    return trial


def narrow(target: Target, trial: Trial, case: Case) -> bool:
    """Whether some reading is right on a harder `case` too. If so, the others are dropped."""
    case = Wiring(trial.form).narrowed(target.plan.domain).fit(case)
    _, right = _hear(target, target.plan, trial, case)
    trial.readings = right or trial.readings
    return bool(right)


def _hear(target: Target, plan: Plan, trial: Trial, case: Case) -> tuple[Heard, list[Any]]:
    limit = trial.limit
    if trial.heard:
        limit = _SECONDS_IF_PROMISING + 4 * (trial.seconds or 0)
    # A stated timeout is one of CPU time, so sleep counts as little as in the campaign.
    asleep = None if limit == plan.timeout else limit
    heard = Heard(case, target.run(case, Wiring(trial.form), limit, asleep))
    if not (isinstance(heard.said, Failure) and heard.said.kind == HANG):
        trial.seconds = max(trial.seconds or 0, target.seconds, target.supervisor.spent)
    if isinstance(heard.said, Failure):
        return heard, []
    readings = trial.readings or possible_readings(plan, trial.form, heard.said)
    return heard, [each for each in readings if is_right(plan, Wiring(trial.form, each), heard)]
