"""Matching a solution's flow lines with a network's arcs, some of which may be parallel."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import TypeAlias

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.messages import counted, quoted
from compactflow.formats.solutions.listing import FlowLine, FlowLines
from compactflow.network import Network, numbered

Pair: TypeAlias = tuple[Hashable, Hashable]
Flows: TypeAlias = list[Capacity] | dict[Pair, Capacity]  # one per arc, or by pair


def arrange(
    listed: FlowLines,
    network: Network,
    error: Callable[[int | str, str], InputError],
    notes: list[str],
    *,
    undirected: bool,
) -> Flows:
    """The flows that are `listed`. An arc without a line carries nothing.

    Lines that follow the network's arcs one for one are those arcs. Otherwise a pair's only line
    is the total of its parallel arcs, and several lines are one arc each.
    """
    if follows_the_arcs(listed, network):
        flows = listed.flows
        is_mirrored = flows and min(flows) < 0 and _is_antisymmetric(list(listed))
        return [max(flow, 0) for flow in flows] if is_mirrored else flows
    if not undirected:
        by_pair = dict(zip(zip(listed.tails, listed.heads, strict=True), listed.flows, strict=True))
        if len(by_pair) == len(listed):
            return by_pair
    lines = _along_the_flow(list(listed)) if undirected else list(listed)
    arcs = network.arcs
    arcs_of: defaultdict[Pair, list[int]] = defaultdict(list)
    for index, (tail, head, _) in enumerate(arcs):
        arcs_of[tail, head].append(index)
    flows_of: defaultdict[Pair, list[Capacity]] = defaultdict(list)
    for tail, head, flow, place in lines:
        flows_of[tail, head].append(flow)
        if len(flows_of[tail, head]) > max(count := len(arcs_of[tail, head]), 1):
            raise error(
                place,
                f"{quoted(tail)}→{quoted(head)} has {counted(count, 'arc')} but more lines, "
                "which could add up or replace each other",
            )
    if len(flows_of) == len(lines):
        return {pair: flow for pair, [flow] in flows_of.items()}
    if strays := [line for line in lines if line.flow and not arcs_of[line.tail, line.head]]:
        for line in strays:
            if line.flow < 0:
                cause = "this is a net flow, but other lines are for single parallel arcs"
                raise error(line.place, cause)
        # Flow where there is no arc is a fault, which only flows by pair can express.
        return {pair: _total(flows) for pair, flows in flows_of.items()}
    notes.append("the lines are not in the network's order, so parallel arcs are matched by size")
    return _by_size(flows_of, arcs_of, [capacity for _, _, capacity in arcs])


def ends(network: Network) -> tuple[list[Hashable], list[Hashable]]:
    """The tails and the heads of the arcs. `network.arcs` would take far more memory."""
    name, (tails, heads, *_) = network.vertices.__getitem__, numbered(network)
    return list(map(name, tails)), list(map(name, heads))


def follows_the_arcs(lines: FlowLines, network: Network) -> bool:
    """Whether `lines` are the network's arcs, one for one."""
    return len(lines) == len(numbered(network).tails) and (lines.tails, lines.heads) == ends(
        network
    )


def _is_antisymmetric(lines: Sequence[FlowLine]) -> bool:
    """Whether the negative lines only mirror the others, as where all arcs are two-way."""
    mirrored = Counter((head, tail, -flow) for tail, head, flow, _ in lines if flow < 0)
    return bool(mirrored) and mirrored == Counter(line[:3] for line in lines if line.flow > 0)


def _total(flows: Sequence[Capacity]) -> Capacity:
    return sum([flow for flow in flows if isinstance(flow, float)] or flows)


def _along_the_flow(lines: Sequence[FlowLine]) -> list[FlowLine]:
    """Each negative line turned round, unless it mirrors a line for the other direction."""
    written = {line[:3] for line in lines}
    return [
        FlowLine(head, tail, -flow, place)
        if flow < 0 and (head, tail, -flow) not in written
        else FlowLine(tail, head, flow, place)
        for tail, head, flow, place in lines
    ]


def _by_size(
    flows_of: dict[Pair, list[Capacity]],
    arcs_of: dict[Pair, list[int]],
    capacities: Sequence[Capacity],
) -> list[Capacity]:
    """The largest flow on the largest arc, and so on down. If any matching fits, this one does."""
    flows: list[Capacity] = [0] * len(capacities)
    for pair, amounts in flows_of.items():
        arcs = sorted(arcs_of[pair], key=capacities.__getitem__, reverse=True)
        if len(amounts) == 1 and arcs:
            amounts = _spread(amounts[0], [capacities[arc] for arc in arcs])
        else:
            amounts = sorted(amounts, reverse=True)
        for arc, amount in zip(arcs, amounts, strict=False):
            flows[arc] = amount
    return flows


def _spread(total: Capacity, capacities: Sequence[Capacity]) -> list[Capacity]:
    """`total` over parallel arcs. The last takes what is left, even if that is too much."""
    if isinstance(total, float):
        return [total]
    amounts = []
    for capacity in capacities[:-1]:
        amounts.append(min(total, capacity))
        total -= amounts[-1]
    return [*amounts, total]
