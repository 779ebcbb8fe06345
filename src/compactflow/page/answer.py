"""The page of another solver's answer."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from typing import Any

from compactflow.checks.plain import real
from compactflow.checks.verdict import Verdict
from compactflow.errors import InputError
from compactflow.formats.messages import printable
from compactflow.network import Network
from compactflow.page.drawing.document import html
from compactflow.page.telling import wording
from compactflow.page.telling.answers import answer_scene, right_answer_steps, verified
from compactflow.page.telling.story import Marks, Scene, Step, Story, is_drawable


def answer_page(
    network: Network,
    fault: Verdict | str,
    flows: Any = None,
    value: Any = None,
    cut: Iterable[Hashable] | None = None,
    title: str = "",
) -> str:
    """The page of a solver's answer, with what `fault` names marked, and then the right answer.

    `fault` is the verifier's verdict, or a text such as the report of a crash. Whatever cannot be
    read of `flows`, `value` and `cut` is left out.
    """
    scene = answer_scene(network, flows, cut) if is_drawable(network) else None
    if isinstance(fault, str):
        first, _, rest = fault.strip().partition("\n")
        step = Step("The solver", "The solver fails", "", scene, tone="fault")
        step.sentence = wording.verbatim(first)
        step.output = "\n".join(map(printable, rest.expandtabs().splitlines()))
    else:
        step = _verdict_step(fault, scene)
    summary = f"Another solver's answer on a network of {wording.size_of(network)}."
    with suppress(InputError):
        summary += f" It gives the value {wording.number(real(value))}."
    steps = [step, *right_answer_steps(network)]
    title, notes = wording.verbatim(title or "An answer"), wording.size_notes(network)
    return html(Story(title, summary, steps, notes=notes))


def _verdict_step(verdict: Verdict, scene: Scene | None) -> Step:
    step = Step("The solver", "The answer is right", "The verifier finds no fault.", scene)
    step.checked = [verified(verdict)]
    if not verdict:
        step.headline = f"The answer is wrong: {verdict.kind.replace('_', ' ')}"
        step.sentence, step.topic, step.tone = wording.sentence_of(verdict), verdict.kind, "fault"
        if scene:
            step.marks = Marks.of_witness(scene, verdict.witness)
    return step
