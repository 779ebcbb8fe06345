"""A cut in an answer: as its source side, or as the arcs that cross it."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from compactflow.checks.paths import shortest_path
from compactflow.checks.plain import plus
from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.network import Network, numbered


def source_side(network: Network, cut: Any) -> list[bool]:
    """For each vertex, whether it is in `cut`: a collection, or NetworkX's pair of sides."""
    if isinstance(cut, str | bytes | Mapping) or not isinstance(cut, Iterable):
        raise InputError(
            f"the cut must be a collection of vertices, not of type {type(cut).__name__}"
        )
    members = list(cut.tolist() if hasattr(cut, "tolist") else cut)
    if len(members) == 2 and all(isinstance(side, set | list) for side in members):
        if len(_vertex_set(network, [*members[0], *members[1]])) != len(network.vertices):
            raise InputError("the two sides of the cut leave out a vertex")
        members = members[0]
    marked = _vertex_set(network, members)
    return [vertex in marked for vertex in network.vertices]


def _vertex_set(network: Network, members: Sequence[Any]) -> set[Hashable]:
    # A mask must not get through: its True and False, or 1 and 0, could pass for vertices.
    if _has_booleans(members) and not _has_booleans(network.vertices):
        raise InputError("the cut must list the vertices of its source side, not be a mask")
    try:
        marked = set(members)
    except TypeError as error:
        raise InputError(f"the cut must be a collection of vertices: {error}") from None
    if unknown := marked.difference(network.vertices):
        stranger = next(member for member in members if member in unknown)
        hint = "; give arcs as cut_arcs=" if isinstance(stranger, tuple) else ""
        raise InputError(f"the cut names {stranger!r}, which is not a vertex of the network{hint}")
    if len(marked) < len(members):
        [(vertex, _)] = Counter(members).most_common(1)
        raise InputError(f"the cut names {vertex!r} more than once, so it is not a set of vertices")
    return marked


def _has_booleans(items: Iterable[Any]) -> bool:
    """NumPy's are of a type of their own, which it calls `bool` or `bool_`."""
    return any(kind.__name__ in ("bool", "bool_") for kind in set(map(type, items)))


def cut_pairs(network: Network, arcs: Any) -> set[tuple[int, int]]:
    """The positions of the ends of `arcs`: pairs, or triples whose third part is ignored."""
    position = {vertex: index for index, vertex in enumerate(network.vertices)}
    pairs = set()
    try:
        for arc in arcs:
            if isinstance(arc, str | bytes) or len(arc) not in (2, 3):
                raise TypeError(f"one is {arc!r}")
            pairs.add((position[arc[0]], position[arc[1]]))
    except TypeError as error:
        raise InputError(f"cut_arcs must be (tail, head) pairs: {error}") from None
    except KeyError as error:
        raise InputError(f"cut_arcs names {error}, which is not a vertex of the network") from None
    return pairs


def without_pairs(
    network: Network, pairs: set[tuple[int, int]]
) -> tuple[Capacity, tuple[int, ...]]:
    """The capacity of the arcs along `pairs`, and a path between the terminals that avoids them."""
    tails, heads, capacities, sources, sinks = numbered(network)
    total: Capacity = 0
    neighbours: list[list[int]] = [[] for _ in network.vertices]
    for tail, head, capacity in zip(tails, heads, capacities, strict=True):
        if (tail, head) in pairs:
            total = plus(total, capacity)
        elif capacity:
            neighbours[tail].append(head)
    return total, shortest_path(neighbours.__getitem__, sources, set(sinks))
