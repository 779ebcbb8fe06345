"""The search for an augmenting path."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeAlias

from compactflow.exact import Capacity

# The (head, residual) of the usable arcs out of each vertex.
Adjacency: TypeAlias = Mapping[Hashable, list[tuple[Hashable, Capacity]]]


def shortest_path(
    adjacency: Adjacency, starts: Iterable[Hashable], ends: Collection[Hashable]
) -> tuple[tuple[Hashable, ...], Capacity] | None:
    """A path with fewest arcs from a start to an end, and its bottleneck. No start is an end."""
    reached_by: dict[Hashable, tuple[Hashable, Capacity] | None] = dict.fromkeys(starts)
    queue = list(reached_by)
    for tail in queue:
        for head, residual in adjacency.get(tail, ()):
            if head not in reached_by:
                reached_by[head] = (tail, residual)
                if head in ends:
                    return _walk_back(reached_by, head)
                queue.append(head)
    return None


def _walk_back(
    reached_by: Mapping[Hashable, tuple[Hashable, Capacity] | None], end: Hashable
) -> tuple[tuple[Hashable, ...], Capacity]:
    path, residuals = [end], []
    while step := reached_by[path[-1]]:
        path.append(step[0])
        residuals.append(step[1])
    return tuple(reversed(path)), min(residuals)
