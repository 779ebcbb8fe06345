"""The search for an augmenting path."""

from collections.abc import Callable, Container, Hashable, Iterable
from typing import TypeVar

Vertex = TypeVar("Vertex", bound=Hashable)


def shortest_path(
    neighbours: Callable[[Vertex], Iterable[Vertex]],
    starts: Iterable[Vertex],
    ends: Container[Vertex],
) -> tuple[Vertex, ...]:
    """A path with fewest arcs from a start to an end, or `()`. No start may be an end."""
    parent = {start: start for start in starts}
    queue = list(parent)
    for tail in queue:
        for head in neighbours(tail):
            if head not in parent:
                parent[head] = tail
                if head in ends:
                    path = [head]
                    while parent[path[-1]] is not path[-1]:
                        path.append(parent[path[-1]])
                    return tuple(reversed(path))
                queue.append(head)
    return ()


def reachable(
    neighbours: Callable[[Vertex], Iterable[Vertex]], starts: Iterable[Vertex]
) -> set[Vertex]:
    """The vertices to which a path leads from a start."""
    queue = list(starts)
    found = set(queue)
    for tail in queue:
        for head in neighbours(tail):
            if head not in found:
                found.add(head)
                queue.append(head)
    return found
