"""The page of a run of our own solver, which ends on the minimum cut or on a broken contract."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compactflow.algorithm.contracts import ClauseViolation, Function, Level
from compactflow.algorithm.solver import solve
from compactflow.errata import Erratum
from compactflow.formats.messages import counted
from compactflow.network import Network
from compactflow.page.drawing.document import html
from compactflow.page.telling import wording
from compactflow.page.telling.answers import cut_step, network_step
from compactflow.page.telling.broken import WatchedRun, broken_step
from compactflow.page.telling.narrator import Narrator, TooLong, held_contracts
from compactflow.page.telling.phases import PhaseTable
from compactflow.page.telling.story import MOST_STEPS, Note, Story, is_drawable
from compactflow.solution import Solution


class RunPage(NamedTuple):
    html: str
    outcome: Solution | ClauseViolation
    omissions: Sequence[Note]  # what the page leaves out, and why


def run_page(network: Network, title: str) -> RunPage:
    """Solve `network` and tell how. A run that is drawn is under full contracts."""
    level: Level = "full" if is_drawable(network) else "on"
    return _page(network, level, {}, wording.verbatim(title), [])


def erratum_page(erratum: Erratum, network: Network | None = None) -> RunPage:
    """A run under the printed rule, on the erratum's witness unless `network` is given."""
    return _page(
        network or erratum.witness,
        erratum.contracts,
        erratum.overrides,
        f"Erratum {erratum.id}: {erratum.title}",
        [("As printed", erratum.printed), ("The repair", erratum.repair)],
    )


def _page(
    network: Network,
    level: Level,
    overrides: Mapping[str, Function],
    title: str,
    introduction: Sequence[Note],
) -> RunPage:
    omissions = wording.size_notes(network)
    try:
        story, outcome = _record(network, WatchedRun(level, overrides=overrides), not omissions)
    except TooLong:
        story, outcome = _record(network, WatchedRun(level, overrides=overrides), False)
        limit = f"{MOST_STEPS:,}, or fewer if names or numbers are very long"
        omissions = [("Too long to follow", f"This run has more steps than a page holds: {limit}.")]
    story.title, story.notes = title, [*introduction, *omissions]
    return RunPage(html(story), outcome, omissions)


def _record(
    network: Network, run: WatchedRun, is_narrated: bool
) -> tuple[Story, Solution | ClauseViolation]:
    table = PhaseTable()
    narrator = Narrator(run, network) if is_narrated else None
    run.observers += [table, narrator] if narrator else [table]
    outcome: Solution | ClauseViolation
    try:
        outcome = solve(network, run)
    except ClauseViolation as violation:
        outcome, last = violation, broken_step(violation, run, narrator, table.scale)
        ending = "stops at a broken contract"
    else:
        last = cut_step(outcome, "Result")
        last.checked = held_contracts(run, narrator.counted if narrator else {})
        phases = counted(outcome.stats.phases, "phase")
        ending = f"finds the maximum flow, {wording.number(outcome.value)}, in {phases}"
    summary = f"A run on {wording.size_of(network)} {ending}."
    ends_only = [network_step(network)] if is_drawable(network) else []
    steps = [*(narrator.steps if narrator else ends_only), last]
    opening = len(steps) - 1 if isinstance(outcome, ClauseViolation) else 0
    return Story("", summary, steps, opening, phases=table.rows), outcome
