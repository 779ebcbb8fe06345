"""Finding out how a solver takes a network and gives its answer.

Only syntax is found so. No probe asks what an arc means, or whether a terminal is heeded.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from compactflow.campaign.plan import MAX_VERTICES, Plan
from compactflow.campaign.running.judge import FIRST_SECONDS
from compactflow.campaign.running.readings import chosen
from compactflow.campaign.running.targets import Function, Program, Target, open_target
from compactflow.campaign.running.traced import TRACING_NOTE, for_tracing
from compactflow.campaign.running.trials import Trial, narrow, probes, try_form
from compactflow.campaign.running.wording import domain_notes, misfit
from compactflow.campaign.wiring.calls import Call
from compactflow.campaign.wiring.layouts import look_alikes, usual_layouts
from compactflow.campaign.wiring.printed import STDOUT, Printed, is_a_solution_file
from compactflow.campaign.wiring.wiring import Form
from compactflow.formats.layout import DIMACS, Layout
from compactflow.peers import PEERS
from compactflow.testing.cases import Case

MATRIX_VERTICES = 300  # unless the user says otherwise: a matrix grows with the square

# Until a program has ended once, a hang cannot be told from a slow start. So, so many of the first
# forms get so many seconds each.
_SCOUTING = ((1, 0.8), (9, 0.05), (4, 0.8), (1, 17))
_FUNCTION_SECONDS = 2.0
_SECOND_CHANCES, _SECOND_CHANCE_SECONDS = 3, 2.0
_WAITING_SECONDS = 24  # in all, for runs that never end
_CONVINCING = 2  # probes passed, where the syntax does not speak for itself

# These refute nothing, since a faulty solver may fail them.
_NO_ARCS = Case(2, (), 0, 1)
_ENDS_INSIDE = Case(5, ((1, 0, 9), (1, 4, 7), (0, 3, 4), (0, 4, 6), (4, 2, 11), (2, 3, 12)), 1, 3)


def probe(plan: Plan) -> Plan:
    """`plan` with the wirings that fit its solver and the domain that they leave, or a misfit."""
    if plan.wirings or plan.misfit or (isinstance(plan.solver, str) and plan.solver in PEERS):
        return plan
    with open_target(plan) as target:
        prober = _Prober(target)
        if not (fitting := prober.fitting()):
            return replace(plan, misfit=misfit(plan, [*prober.trials.values()]))
        choices = [chosen(plan, trial.form, trial.readings, trial.heard) for trial in fitting]
    wirings, domain = tuple(wiring for wiring, _ in choices), plan.domain
    for wiring in wirings:
        domain = wiring.narrowed(domain)
    if wirings[0].form.is_matrix and domain.max_vertices == MAX_VERTICES:
        domain = replace(domain, max_vertices=MATRIX_VERTICES)
    notes = (*plan.notes, *domain_notes(plan.domain, domain), *choices[0][1])
    if prober.has_traced:
        domain, notes = for_tracing(domain), (*notes, TRACING_NOTE)
    return replace(plan, wirings=wirings, domain=domain, notes=notes)


class _Prober:
    def __init__(self, target: Target) -> None:
        self.target, self.plan = target, target.plan
        self.trials: dict[Form, Trial] = {}
        self.waited = 0.0
        self.has_traced = False
        self.is_stated = self.plan.layout is not None  # the first form is known to be the one
        self.forms: Sequence[Form] = [self.plan.wiring.form]
        if self.plan.layout is None and isinstance(target, Function):
            self.forms, self.is_stated = target.guesses()
        elif self.plan.layout is None:
            self.forms = usual_layouts()

    def fitting(self) -> list[Trial]:
        """The trials of the forms that fit, the likeliest first."""
        for form, limit in self._schedule():
            trial = self._try(form, limit)
            if not trial.miss or trial.is_traced or _speaks_dimacs(trial):
                return self._with_look_alikes(trial)
        first, best = self.trials[self.forms[0]], max(self.trials.values(), key=lambda t: t.score)
        if best.score >= min(_CONVINCING, len(probes(self.plan.domain))):
            return self._with_look_alikes(best)
        if first.timed_out and not (self.is_stated and self.plan.timeout):
            return []
        return [first] if self.is_stated or (first.score and first.form == DIMACS) else []

    def _schedule(self) -> Iterator[tuple[Form, float]]:
        """Each form with its seconds. It depends on how the trials so far have gone."""
        first, patience = self.forms[0], max(self.plan.timeout or FIRST_SECONDS, _FUNCTION_SECONDS)
        is_program = isinstance(self.target, Program)
        if not is_program or self.is_stated:
            yield first, patience
        else:
            for count, seconds in _SCOUTING:
                for form in self.forms[:count]:
                    limit = patience if self.plan.timeout and seconds > 1 else seconds
                    if self._start_up() is None and self._could_use(form, limit):
                        yield form, limit
        if self._start_up() is None and (is_program or self.is_stated):
            return
        for form in self.forms:
            limit = (0.05 if is_program else _FUNCTION_SECONDS) + 4 * (self._start_up() or 0)
            if self._could_use(form, limit) and self.waited + limit < _WAITING_SECONDS:
                yield form, limit
        # A program may fail fast on what it cannot read, and load much before it solves. One that
        # has come as far as an answer has shown how long that takes.
        if any(map(_has_answered, self.trials.values())):
            return
        late = [t.form for t in self.trials.values() if t.timed_out and t.form != first]
        for form in late[:_SECOND_CHANCES]:
            if self._could_use(form, _SECOND_CHANCE_SECONDS) and self.waited < _WAITING_SECONDS:
                yield form, _SECOND_CHANCE_SECONDS
        if self._could_use(first, limit := min(patience, _WAITING_SECONDS - self.waited)):
            yield first, limit

    def _could_use(self, form: Form, limit: float) -> bool:
        trial = self.trials.get(form)
        return trial is None or (trial.timed_out and limit > 2 * trial.limit)

    def _start_up(self) -> float | None:
        ended = (trial.seconds for trial in self.trials.values() if trial.seconds is not None)
        return max(ended, default=None)

    def _try(self, form: Form, limit: float) -> Trial:
        trial = self.trials[form] = try_form(self.target, form, limit)
        self.has_traced |= bool(self.target.trace)
        self.waited += limit * trial.timed_out
        return trial

    def _with_look_alikes(self, best: Trial) -> list[Trial]:
        limit = 0.5 + 4 * (best.seconds or 0)
        rivals = [self._try(form, limit) for form in self._look_alikes(best)]
        fitting = [best, *(trial for trial in rivals if trial.score >= best.score)]
        if best.form == DIMACS and fitting[1:]:
            del fitting[0]  # it reads the same numbers in the next
        if fitting[1:] and _ENDS_INSIDE.n <= self.plan.domain.max_vertices:
            fitting.sort(key=lambda trial: not narrow(self.target, trial, _ENDS_INSIDE))
        for trial in fitting:
            if _is_in_prose(trial):  # where prompts come and go with the arcs
                narrow(self.target, trial, _NO_ARCS)
        return fitting

    def _look_alikes(self, best: Trial) -> list[Form]:
        form = best.form
        if self.plan.layout is not None or (self.is_stated and form == self.forms[0]):
            return []
        if isinstance(form, Call):
            other = replace(form, first=1 - form.first)
            return [other] if other in self.forms else []
        return [] if form == DIMACS and self._knows_dimacs(best) else [*look_alikes(form)]

    def _knows_dimacs(self, trial: Trial) -> bool:
        """A contest program that skips all but digits seems to, until it meets a comment."""
        if trial.is_traced or _speaks_dimacs(trial):
            return True
        assert isinstance(self.target, Program)
        self.target.preamble = "c 0\n"
        try:
            return narrow(self.target, trial, trial.heard[0].case)
        finally:
            self.target.preamble = ""


def _has_answered(trial: Trial) -> bool:
    said = trial.miss and trial.miss.said
    return isinstance(said, dict) and any(word.isdigit() for word in said.get(STDOUT, b"").split())


def _speaks_dimacs(trial: Trial) -> bool:
    said = (trial.heard[0] if trial.heard else trial.miss or trial.heard[0]).said
    return trial.form == DIMACS and isinstance(said, dict) and is_a_solution_file(said[STDOUT])


def _is_in_prose(trial: Trial) -> bool:
    if not isinstance(trial.form, Layout) or not trial.heard or _speaks_dimacs(trial):
        return False
    reading: Printed = trial.readings[0]
    return len(trial.heard[0].said[reading.stream].split()) > 1
