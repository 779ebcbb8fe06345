"""Cancelling the cycles of a maximum flow, and splitting it into paths.

All sources count as one vertex here, and so do all sinks. Flow from one source to another adds
nothing to the value, and so it goes the way of a cycle.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.exact import Exact
from compactflow.network import Network, numbered


class FlowPath(NamedTuple):
    """A simple path from a source to a sink, and the amount that it carries."""

    vertices: tuple[Hashable, ...]
    amount: Exact
    arcs: tuple[int, ...]  # indices into `network.arcs`, which tell parallel arcs apart


def cancel_cycles(network: Network, flows: Sequence[Exact]) -> tuple[Exact, ...]:
    """`flows`, lowered until no cycle has flow on all its arcs. Takes O(nm) time."""
    support = _Support(network, flows)
    for root in range(len(network.vertices)):
        support.cancel_cycles_from(root)
    return tuple(map(_simplest, support.flows))


def split_into_paths(network: Network, flows: Sequence[Exact]) -> Iterator[FlowPath]:
    """At most m paths that add up to `flows`, a flow without cycles. Takes O(nm) time."""
    tails, heads, _, _, _ = numbered(network)
    names = network.vertices
    support = _Support(network, flows)
    while (arc := support.next_arc(support.source)) is not None:
        arcs = [arc]
        while (vertex := support.heads[arc]) != support.sink:
            if (arc := support.next_arc(vertex)) is None:
                raise InputError(f"the flow is not conserved at {names[vertex]!r}")
            arcs.append(arc)
        vertices = (names[tails[arcs[0]]], *(names[heads[arc]] for arc in arcs))
        yield FlowPath(vertices, _simplest(support.drain(arcs)), tuple(arcs))


class _Support:
    """The arcs that carry flow, with the terminals of each kind merged."""

    def __init__(self, network: Network, flows: Sequence[Exact]) -> None:
        tails, heads, _, sources, sinks = numbered(network)
        self.source, self.sink = sources[0], sinks[0]
        merged = dict.fromkeys(sources, self.source) | dict.fromkeys(sinks, self.sink)
        self.heads = [merged.get(head, head) for head in heads]
        self.flows = list(flows)
        # The arcs still to try out of each vertex, the next one last.
        self.pending: list[list[int]] = [[] for _ in network.vertices]
        for arc in reversed(range(len(tails))):
            self.pending[merged.get(tails[arc], tails[arc])].append(arc)

    def next_arc(self, vertex: int) -> int | None:
        pending = self.pending[vertex]
        while pending and not self.flows[pending[-1]]:
            pending.pop()
        return pending[-1] if pending else None

    def drain(self, arcs: Sequence[int]) -> Exact:
        """Take from each of `arcs` the least flow among them, and return that."""
        amount = min(self.flows[arc] for arc in arcs)
        for arc in arcs:
            self.flows[arc] -= amount
        return amount

    def cancel_cycles_from(self, root: int) -> None:
        """Search depth-first. A vertex with no pending arc is known to lead to no cycle."""
        walk: list[int] = []
        depth = {root: 0}  # the vertices of the walk, in order
        vertex = root
        while True:
            arc = self.next_arc(vertex)
            if arc is None:
                if not walk:
                    return
                walk.pop()
                depth.popitem()
                vertex = self.heads[walk[-1]] if walk else root
                self.pending[vertex].pop()
                continue
            walk.append(arc)
            vertex = self.heads[arc]
            if vertex in depth:
                self.drain(walk[depth[vertex] :])
                del walk[depth[vertex] :]
                while len(depth) > len(walk) + 1:
                    depth.popitem()
            else:
                depth[vertex] = len(walk)


def _simplest(number: Exact) -> Exact:
    return number.numerator if number.denominator == 1 else number
