"""The page of a run of our own solver, which ends on the minimum cut or on a broken contract."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import takewhile
from typing import Any, NamedTuple

from compactflow.algorithm.contracts import CONTRACTS, ClauseViolation, Function
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.formats.messages import counted, printable
from compactflow.network import Network
from compactflow.page import wording
from compactflow.page.answer import answer_scene, cut_step
from compactflow.page.document import html
from compactflow.page.narrator import Narrator, TooLong
from compactflow.page.phases import PhaseTable
from compactflow.page.story import MOST_STEPS, Checked, Marks, Scene, Step, Story, is_drawable
from compactflow.solution import Solution


class RunPage(NamedTuple):
    html: str
    outcome: Solution | ClauseViolation
    notes: Sequence[tuple[str, str]]  # what the page leaves out, and why


def run_page(
    network: Network,
    title: str,
    contracts: str,
    overrides: Mapping[str, Function] | None = None,
    introduction: Sequence[tuple[str, str]] = (),
) -> RunPage:
    """Solve `network` and tell how. `overrides` replaces operations, as in `Run`."""
    notes = wording.size_notes(network)
    try:
        story, outcome = _record(network, _WatchedRun(contracts, overrides=overrides), not notes)
    except TooLong:
        story, outcome = _record(network, _WatchedRun(contracts, overrides=overrides), False)
        limit = f"A page holds {MOST_STEPS:,} steps, or fewer if names or numbers are very long"
        notes = [("Too long to step through", f"{limit}. This run takes more.")]
    story.title, story.notes = printable(title), [*introduction, *notes]
    return RunPage(html(story), outcome, notes)


class _WatchedRun(Run):
    """Remembers what an operation returned, which no observer sees if its contract then breaks."""

    returned: tuple[str, tuple[object, ...]] = ("", ())  # the operation; its result and arguments

    def supply(self, plain: Function) -> Function:
        name = plain.__name__
        if "contract" in vars(plain) and not hasattr(
            body := self.overrides.get(name, plain), "watched"
        ):
            self.overrides[name] = _watched(name, body)
        return super().supply(plain)


@cache  # as `under_contract` is, which would otherwise keep a copy for every run
def _watched(operation: str, body: Function) -> Function:
    def watched(subject: Any, *arguments: object) -> object:
        result = body(subject, *arguments)
        subject.run.returned = operation, (result, getattr(subject, "compact", None), *arguments)
        return result

    vars(watched)["watched"] = True
    return watched


def _record(
    network: Network, run: _WatchedRun, narrated: bool
) -> tuple[Story, Solution | ClauseViolation]:
    table = PhaseTable()
    narrator = Narrator(run, network)
    run.observers += [table, narrator] if narrated else [table]
    outcome: Solution | ClauseViolation
    try:
        outcome = solve(network, run)
        last = cut_step(outcome, "Result")
        last.checked = narrator.newly_checked()
        ending = f"ends with the maximum flow {wording.number(outcome.value)}"
    except ClauseViolation as violation:
        outcome, last = violation, _broken_step(violation, run, narrator, narrated)
        ending = f"stops at the contract {violation.clause}"
    phases = counted(len(table.rows) - 1, "phase")
    summary = f"A run on {wording.size_of(network)}, which {ending} after {phases}."
    steps = [*narrator.steps, last] if is_drawable(network) else [last]
    return Story("", summary, steps, phases=table.rows), outcome


def _broken_step(
    violation: ClauseViolation, run: _WatchedRun, narrator: Narrator, narrated: bool
) -> Step:
    [(contract, broken)] = [
        (contract, clause)
        for contract in CONTRACTS.values()
        for clause in contract.clauses()
        if clause.name == violation.clause
    ]
    held = takewhile(lambda clause: clause is not broken, contract.clauses(run.level))
    clauses = tuple((c.name, c.statement, c is not broken) for c in (*held, broken))
    is_after = broken in contract.postconditions
    step = Step(
        "Broken contract",
        f"A contract breaks {'after' if is_after else 'before'} {contract.operation}",
        f"{wording.sentence_of(violation.verdict)[:-1]}, against {broken.statement}.",
        None,
        "broken",
        tone="fault",
        checked=[Checked(contract.operation, clauses), *narrator.newly_checked()],
    )
    if narrated:
        operation, values = run.returned
        step.scene = _scene_among(values * (is_after and operation == contract.operation), narrator)
        step.marks = Marks.of_witness(step.scene, violation.verdict.witness)
    return step


def _scene_among(values: Sequence[object], narrator: Narrator) -> Scene:
    """The state that the first of `values` holds, or else the last one shown."""
    for value in values:
        if isinstance(value, Solution):
            return answer_scene(value.network, value.flows, value.cut)
        if isinstance(value, ResidualNetwork):
            return narrator.scene_of(value, labelled=any(value.d_h))
    return narrator.scene
