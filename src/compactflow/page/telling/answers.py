"""The scene of an answer, and the steps with which every page opens and ends."""

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from compactflow.algorithm.solver import max_flow
from compactflow.checks.answers import columns, unwrap
from compactflow.checks.cuts import source_side
from compactflow.checks.verdict import Verdict
from compactflow.checks.verifier import verify
from compactflow.errors import InputError, UnboundedFlowError
from compactflow.exact import Capacity
from compactflow.network import Network, numbered
from compactflow.page.telling import wording
from compactflow.page.telling.story import Checked, Figure, Scene, Step, is_drawable
from compactflow.solution import Solution


def answer_scene(
    network: Network, flows: Any = None, cut: Iterable[Hashable] | None = None
) -> Scene:
    """`network` with as much of an answer as can be read."""
    scene = Scene(Figure.of(network), numbered(network).capacities)
    with suppress(InputError):
        if not isinstance(table := columns(network, unwrap(flows)[0], 0), Verdict):
            # Flows that are given by pair are drawn by pair.
            figure = scene.figure._replace(arcs=tuple(zip(table.tails, table.heads, strict=True)))
            scene = Scene(figure, table.capacities, table.flows, _excesses(figure, table.flows))
    with suppress(InputError):
        scene = replace(
            scene, cut={u for u, is_in in enumerate(source_side(network, cut)) if is_in}
        )
    return scene


def _excesses(figure: Figure, flows: Sequence[Capacity]) -> dict[int, Capacity]:
    """Those of the terminals, and of the vertices that do not conserve flow."""
    if any(isinstance(flow, float) for flow in flows):
        return {}
    excess: list[Capacity] = [0] * len(figure.names)
    for (tail, head), flow in zip(figure.arcs, flows, strict=True):
        excess[tail] -= flow
        excess[head] += flow
    terminals = figure.sources + figure.sinks
    return {u: held for u, held in enumerate(excess) if held or u in terminals}


def network_step(network: Network) -> Step:
    """The step that opens a run or a trace."""
    sources, sinks = wording.names(network.sources), wording.names(network.sinks)
    task = f"Send as much as possible from {sources} to {sinks}, with no arc over its capacity."
    return Step("Start", "The network", task, answer_scene(network), "network")


def right_answer_steps(network: Network) -> list[Step]:
    """The step that ends another solver's page, unless there is nothing to draw."""
    if not is_drawable(network):
        return []
    try:
        solution = max_flow(network)
    except UnboundedFlowError:
        return []
    step = cut_step(solution, "The right answer")
    step.checked = [verified(verify(network, solution.flows, solution.value, solution.cut))]
    return [step]


def verified(verdict: Verdict) -> Checked:
    return Checked.of_verdict("verify", "the answer is right", verdict)


def cut_step(solution: Solution, chapter: str) -> Step:
    """A maximum flow on the network as it was given, with the cut that proves it."""
    network, cut = solution.network, solution.cut
    crossing = sum(tail in cut and head not in cut for tail, head, _ in network.arcs)
    side = wording.names([vertex for vertex in network.vertices if vertex in cut])
    value = wording.number(solution.value)
    proof = f"no arc leaves the source side ({side})"
    if crossing == 1:
        proof = f"the one arc that leaves the source side ({side}) is full, with capacity {value}"
    elif crossing:
        proof = (
            f"the {crossing:,} arcs that leave the source side ({side}) are full, "
            f"and their capacities add up to {value}"
        )
    return Step(
        chapter,
        "The minimum cut",
        f"The maximum flow is {value}: {proof}.",
        answer_scene(network, solution.flows, cut) if is_drawable(network) else None,
        "cut",
        tone="result",
    )
