"""What probing found, in words."""

from collections.abc import Sequence

from compactflow.campaign.faults import Failure
from compactflow.campaign.plan import Plan
from compactflow.campaign.running.checking import right_value
from compactflow.campaign.running.trials import Trial
from compactflow.campaign.wiring import printed, returned
from compactflow.campaign.wiring.calls import RELEASED_CALL, Call
from compactflow.campaign.wiring.placeholders import NETWORK, OUT, placeholders
from compactflow.campaign.wiring.printed import STDOUT, STREAMS, Printed
from compactflow.campaign.wiring.wiring import Form, Wiring
from compactflow.formats.layout import DIMACS, NAMED_LAYOUTS
from compactflow.formats.messages import counted, printable
from compactflow.formats.numbers import number_text
from compactflow.formats.solutions.glpsol_form import is_glpsol
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain

_MOST_LINES, _LONGEST_LINE = 6, 160
_LEFT_OUT = {
    "any_terminals": "terminals other than the first and the last vertex",
    "parallel": "parallel arcs",
    "zeros": "zero capacities",
    "max_capacity": "capacities other than 1",
}


def found_line(plan: Plan) -> str:
    """What was found, and the option that pins it. Empty if it is what was stated or released."""
    if not plan.wirings:
        return ""
    form, answer = plan.wiring.form, _answer_text(plan.wiring)
    if not answer and not plan.wirings[1:] and (plan.layout or form in (DIMACS, RELEASED_CALL)):
        return ""
    firsts = sorted({wiring.form.first for wiring in plan.wirings})
    counting = f", with vertices from {' or '.join(map(str, firsts))}"
    is_plain_python = isinstance(form, Call) and firsts == [0]
    if form == DIMACS or is_plain_python or (form.is_matrix and not form.has_terminals):
        counting = ""
    pins = " or ".join(f"--layout {wiring}" for wiring in plan.wirings)
    pinning = "" if plan.layout else f"; {pins} pins that"
    return f"it {_form_text(form)}{counting}{answer}{pinning}"


def _form_text(form: Form) -> str:
    if isinstance(form, Call):
        calls = (f"{name}({', '.join(fields)})" for name, fields in form.steps)
        return f"takes {', then '.join(calls)}"
    lines = form.template.partition("@")[0].replace(",", " ").split("/")
    named = ("a matrix" if line == "matrix" else f'"{line}"' for line in lines)
    return f"reads {'DIMACS' if form.is_dimacs else ', then '.join(named)}"


def _answer_text(wiring: Wiring) -> str:
    reading = wiring.reading
    if isinstance(reading, Printed):
        where = "" if reading.stream == STDOUT else f" to {reading.stream}"
        if words := reading.spot and " ".join(reading.spot.words):
            return f', and prints the value{where} after "{printable(words)}"'
        if reading.spot:
            return f", and prints the value{where} as the number at {reading.spot}"
        return f", and prints its answer{where}" if where else ""
    roles = tuple(part.role for part in reading or ())
    if roles == returned.RELEASED_ROLES[: len(roles)]:
        return ""
    return f", and returns the {' and the '.join(roles)}"


def domain_notes(stated: Domain, left: Domain) -> list[str]:
    """What is not tried, because the solver's form cannot express it."""
    gone = [
        text for name, text in _LEFT_OUT.items() if getattr(stated, name) != getattr(left, name)
    ]
    notes = [f"its input cannot express these, so none were tried: {', '.join(gone)}"] * bool(gone)
    if left.max_vertices != stated.max_vertices:
        notes.append(f"matrices had at most {left.max_vertices} rows; --max-vertices changes that")
    return notes


def as_given(plan: Plan, case: Case) -> list[str]:
    """The very text that a program reads, or the calls that a Python solver gets."""
    wiring = plan.wiring
    if not isinstance(wiring.form, Call):
        return wiring.text(case, plan.domain).splitlines()
    path = plan.name.rpartition(":")[2].split(".")
    name = path[-2] if path[1:] and path[-1] == wiring.form.steps[-1].method else path[-1]
    is_named = ":" in plan.name and name.isidentifier()
    return wiring.form.code(name if is_named else "solve", wiring.given(case, plan.domain))


def misfit(plan: Plan, trials: Sequence[Trial]) -> str:
    """That nothing fits: what was sent, what came back, and what the user can do."""
    first, *others = trials
    closest = sorted(others, key=lambda trial: (-trial.score, isinstance(_said(trial), Failure)))
    lines = []
    for trial in [first, *closest[:1]]:
        assert trial.miss
        case, wired = trial.miss.case, plan.wired(Wiring(trial.form))
        value = number_text(right_value(wired, case))
        lines.append(f"as {trial.form}, on a network whose value is {value}, it was given:")
        lines += (f"  {line}" for line in as_given(wired, case))
        lines += _came_back(trial)
    if len(trials) > 2:
        lines.append(f"it did no better in {counted(len(trials) - 2, 'other layout')}")
    if not isinstance(plan.solver, tuple):
        example = "matrix,s,t@0 or n/add_edge:u,v,c/max_flow:s,t@0"
    else:
        example = f"n,m/s,t/u,v,c@1, or a name: dimacs, {', '.join(NAMED_LAYOUTS)}"
        if NETWORK not in placeholders(plan.solver):
            lines.append("that was its standard input; if it wants a file, put {} in the command")
    lines.append(f"to state the layout, give --layout and a template such as {example}")
    headline = "no layout fits: either the wiring or the solver fails on the simplest network"
    return "\n".join([f"{printable(plan.name)}: {headline}", *(f"  {line}" for line in lines)])


def _said(trial: Trial) -> object:
    return trial.miss and trial.miss.said


def _came_back(trial: Trial) -> list[str]:
    assert trial.miss
    said = trial.miss.said
    if isinstance(said, Failure):
        what, *details = said.text.splitlines()
        return [f"and {printable(what)}", *_excerpt(details)]
    if isinstance(trial.form, Call):
        return [f"and it returned {printable(returned.brief(said))}"]
    lines = []
    for stream in (stream for stream in STREAMS if said[stream].strip()):
        lines += [f"and it printed to {stream}:", *_excerpt(printed.lines(said, stream))]
    if is_glpsol(printed.lines(said, STDOUT)) and not said[OUT]:
        lines.append("glpsol's log does not always end with the optimum: add -w {out}")
    return lines or ["and it printed nothing"]


def _excerpt(lines: list[str]) -> list[str]:
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES // 2], "...", *lines[-_MOST_LINES // 2 :]]
    return [f"  {printable(line[:_LONGEST_LINE])}" for line in lines]
