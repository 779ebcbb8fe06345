"""Matching a solution's flow lines with a network's arcs, some of which may be parallel."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import chain, compress, count, repeat
from operator import add, le, lt, not_
from typing import NamedTuple, TypeAlias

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
        is_mirrored = _has_negative(listed) and _is_antisymmetric(list(listed))
        return [max(flow, 0) for flow in flows] if is_mirrored else flows
    if undirected and _has_negative(listed):
        listed = _along_the_flow(listed)
    flows, groups, has_strays = _match(listed, network)
    capacities = numbered(network).capacities
    for arcs, lines in groups:
        if len(lines) > max(len(arcs), 1):
            tail, head, _, place = lines[max(len(arcs), 1)]
            raise error(
                place,
                f"{quoted(tail)}→{quoted(head)} has {counted(len(arcs), 'arc')} but more lines, "
                "which could add up or replace each other",
            )
        _by_size(flows, arcs, [line.flow for line in lines], capacities)
    if all(len(lines) == 1 for _, lines in groups):
        # Only flows by pair can mirror each other, and a total is best faulted as a total.
        is_too_much = any(not flows[arc] <= capacities[arc] for arcs, _ in groups for arc in arcs)
        return _by_pair(listed) if has_strays or is_too_much or _has_negative(listed) else flows
    if has_strays:
        pairs = set(zip(*ends(network), strict=True))
        for line in listed:
            if line.flow < 0 and line[:2] not in pairs:
                cause = "this is a net flow, but other lines are for single parallel arcs"
                raise error(line.place, cause)
        return _by_pair(
            listed
        )  # flow where there is no arc is a fault, which only this can express
    notes.append("the lines are not in the network's order, so parallel arcs are matched by size")
    return flows


class _Group(NamedTuple):
    """The arcs and the lines of one pair."""

    arcs: list[int]
    lines: list[FlowLine]


def _match(listed: FlowLines, network: Network) -> tuple[list[Capacity], list[_Group], bool]:
    """Each flow on the first arc of its pair, the pairs for which that will not do, and whether a
    flow has no arc. A pair is one integer here, which takes far less time and memory than a tuple.
    """
    tails, heads, capacities, _, _ = numbered(network)
    n = len(network.vertices)
    position = dict(zip(network.vertices, range(n), strict=True))
    line_keys = [
        position[u] * n + position[v] for u, v in zip(listed.tails, listed.heads, strict=True)
    ]
    flow_of: dict[int, Capacity] = {}
    hard = set()
    for key, flow in zip(line_keys, listed.flows, strict=True):
        if key in flow_of:
            hard.add(key)
        flow_of[key] = flow

    def arc_keys() -> Iterator[int]:
        return map(add, map(n.__mul__, tails), heads)

    flows: list[Capacity] = list(map(flow_of.pop, arc_keys(), repeat(0)))
    for arc in compress(count(), map(not_, map(le, flows, capacities))):
        hard.add(tails[arc] * n + heads[arc])
    groups = {key: _Group([], []) for key in hard}
    if groups:
        for arc in compress(count(), map(hard.__contains__, arc_keys())):
            groups[tails[arc] * n + heads[arc]].arcs.append(arc)
        for index in compress(count(), map(hard.__contains__, line_keys)):
            groups[line_keys[index]].lines.append(listed[index])
    return flows, list(groups.values()), any(flow_of.values())


def _has_negative(listed: FlowLines) -> bool:
    return any(map(lt, listed.flows, repeat(0)))


def _by_pair(listed: FlowLines) -> dict[Pair, Capacity]:
    totals: dict[Pair, Capacity] = {}
    for pair, flow in zip(zip(listed.tails, listed.heads, strict=True), listed.flows, strict=True):
        totals[pair] = _total([totals[pair], flow]) if pair in totals else flow
    return totals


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


def _along_the_flow(lines: FlowLines) -> FlowLines:
    """Each negative line turned round, unless it mirrors a line for the other direction."""
    written, turned = {line[:3] for line in lines}, FlowLines()
    for tail, head, flow, place in lines:
        if flow < 0 and (head, tail, -flow) not in written:
            turned.add(head, tail, -flow, place)
        else:
            turned.add(tail, head, flow, place)
    return turned


def _by_size(
    flows: list[Capacity], arcs: list[int], amounts: list[Capacity], capacities: Sequence[Capacity]
) -> None:
    """The largest flow on the largest arc, and so on down. If any matching fits, this one does."""
    arcs = sorted(arcs, key=capacities.__getitem__, reverse=True)
    if len(amounts) == 1:
        amounts = _spread(amounts[0], [capacities[arc] for arc in arcs])
    else:
        amounts = sorted(amounts, reverse=True)
    for arc, amount in zip(arcs, chain(amounts, repeat(0)), strict=False):
        flows[arc] = amount


def _spread(total: Capacity, capacities: Sequence[Capacity]) -> list[Capacity]:
    """`total` over parallel arcs. The last takes what is left, even if that is too much."""
    if isinstance(total, float):
        return [total]
    amounts = []
    for capacity in capacities[:-1]:
        amounts.append(min(total, capacity))
        total -= amounts[-1]
    return [*amounts, total]
