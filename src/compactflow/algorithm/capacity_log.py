"""The log Q of tree operations, and its replay (Appendix B.3, with R10).

Paths are not stored, since their total length can be quadratic.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from compactflow.algorithm.link_cut import LinkCutForest
    from compactflow.algorithm.residual import Topology


class Link(NamedTuple):
    """`arc` entered the forest."""

    arc: int


class Cut(NamedTuple):
    """`arc` left the forest."""

    arc: int


class Pseudoarc(NamedTuple):
    """A transfer of `capacity` from the path that starts with `arc` and follows the forest."""

    arc: int
    tail: int
    head: int
    capacity: int
    abundant: bool  # made with ρ = Δ, not ρ = 0


Entry: TypeAlias = Link | Cut | Pseudoarc


def replay(
    forest: "LinkCutForest", topology: "Topology", log: Sequence[Entry], flows: Sequence[int]
) -> dict[int, int]:
    """The load on each arc when the pseudoarcs carry `flows`. O(log n) for each entry.

    `forest` starts empty, and ends so, because the log cuts every arc that it links.
    """
    tail, head = topology.tail, topology.head
    loads: dict[int, int] = defaultdict(int)
    flow_of_next = iter(flows)
    for entry in log:
        arc = entry.arc
        if type(entry) is Link:
            forest.link(tail[arc], head[arc], 0)
        elif type(entry) is Cut:
            loads[arc] += forest.cut(tail[arc])
        elif flow := next(flow_of_next):  # R10: what was pushed, not the capacity
            loads[arc] += flow
            forest.add_val(head[arc], flow)
    return loads


def walk_paths(topology: "Topology", log: Sequence[Entry]) -> list[list[int]]:
    """The vertices of each pseudoarc's path, by plain walks that need no dynamic tree."""
    parent: dict[int, int] = {}
    paths = []
    for entry in log:
        tail, head = topology.tail[entry.arc], topology.head[entry.arc]
        if type(entry) is Link:
            parent[tail] = head
        elif type(entry) is Cut:
            parent.pop(tail, None)
        else:
            path = [tail, head]
            while path[-1] in parent and len(path) <= topology.n:  # a bad log may hold a cycle
                path.append(parent[path[-1]])
            paths.append(path)
    return paths
