"""The step at which a contract breaks."""

from collections.abc import Hashable, Sequence
from functools import cache
from itertools import takewhile
from typing import Any

from compactflow.algorithm.contracts import CONTRACTS, ClauseViolation, Function, has_contract
from compactflow.algorithm.degree_reduction import Reduction
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.guards import body_of
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.run import Run
from compactflow.checks import label_validity
from compactflow.exact import show, unscale
from compactflow.page.telling import wording
from compactflow.page.telling.answers import answer_scene
from compactflow.page.telling.narrator import Narrator
from compactflow.page.telling.run_scenes import bare_scene
from compactflow.page.telling.story import Checked, Marks, Scene, Step
from compactflow.solution import Solution


class WatchedRun(Run):
    """Remembers what an operation returned, which no observer sees if its contract then breaks."""

    returned: tuple[str, tuple[object, ...]] = ("", ())  # the operation, and what it may have set

    def supply(self, declared: Function) -> Function:
        name = declared.__name__
        body = self.overrides.get(name, body_of(declared))
        if has_contract(declared) and not hasattr(body, "is_watched"):
            self.overrides[name] = _watched(name, body)
        return super().supply(declared)


@cache  # so that icontract's decorators are not applied afresh for every run
def _watched(operation: str, body: Function) -> Function:
    def watched(subject: Any, *arguments: object) -> object:
        result = body(subject, *arguments)
        subject.run.returned = operation, (result, getattr(subject, "compact", None), *arguments)
        return result

    vars(watched)["is_watched"] = True
    return watched


def broken_step(
    violation: ClauseViolation, run: WatchedRun, narrator: Narrator | None, scale: int
) -> Step:
    """The state before a broken precondition, or after a broken postcondition."""
    [(contract, broken)] = [
        (contract, clause)
        for contract in CONTRACTS.values()
        for clause in contract.clauses()
        if clause.name == violation.clause
    ]
    held = takewhile(lambda clause: clause is not broken, contract.clauses(run.level))
    clauses = tuple((c.name, c.statement, c is not broken) for c in (*held, broken))
    is_after = broken in contract.postconditions
    units = f" (counting in units of {wording.number(unscale(1, scale))})" * (scale > 1)
    step = Step(
        "Broken contract",
        f"A contract breaks {'after' if is_after else 'before'} {contract.operation}",
        f"{broken.name} ({broken.statement}) fails: {wording.words_of(violation.verdict)}{units}.",
        None,
        "broken",
        tone="fault",
        checked=[Checked(contract.operation, clauses)],
    )
    if narrator:
        operation, values = run.returned
        is_current = is_after and operation == contract.operation
        step.scene = scene = _scene_among(values if is_current else (), narrator, scale)
        step.marks = Marks.of_witness(scene, violation.verdict.witness)
        if not step.marks.arcs and scene.figure == narrator.scene.figure:
            step.marks = Marks.of_change(narrator.scene, scene, step.marks.vertices)
        step.checked += narrator.newly_checked()
        if broken.name == "push.not_uphill":
            _show_the_push_made(step, narrator, step.marks.vertices[0])
    return step


def _show_the_push_made(step: Step, narrator: Narrator, u: int) -> None:
    """This precondition stops the run just short of the invalid label that it is there to avert."""
    attempt = narrator.discharging
    arc = body_of(Attempt.admissible_arc)(attempt, u)
    if override := narrator.run.overrides.get("admissible_arc"):
        arc = override(attempt, u)
    body_of(Attempt.push)(attempt, u, arc)
    step.scene = scene = narrator.scene_of(attempt.compact)
    names, v = scene.figure.names, attempt.head[arc]
    opened = names[v], names[u], narrator.scenes.in_units(attempt.residual[arc ^ 1])
    verdict = label_validity([opened], {names[w]: attempt.d_h[w] for w in (u, v)})
    step.marks = Marks.of_witness(scene, verdict.witness)
    step.sentence += f" The drawing shows the push made all the same: {wording.words_of(verdict)}."


def _scene_among(values: Sequence[object], narrator: Narrator, scale: int) -> Scene:
    """The first state among `values`, or else the last one shown."""
    for value in values:
        if isinstance(value, Solution):
            return answer_scene(value.network, value.flows, value.cut)
        if isinstance(value, ResidualNetwork):
            return narrator.scene_of(value, labelled=any(value.d_h))
        if isinstance(value, Reduction):
            return bare_scene(value.network, _with_parts(narrator.run.names, value), scale)
    return narrator.scene


def _with_parts(names: Sequence[Hashable], reduction: Reduction) -> list[Hashable]:
    """The solver names the parts of a vertex only once their contract has held."""
    owners = enumerate(reduction.owner[len(names) :], 1)
    return [*names, *(f"{show(names[u])} (part {k})" for k, u in owners)]
