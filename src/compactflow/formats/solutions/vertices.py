"""From what a solver writes for a vertex, in a solution or a trace, to the network's vertex."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any, TypeAlias

from compactflow.formats.dimacs import legend_name
from compactflow.network import Network

Table: TypeAlias = dict[Hashable, Hashable]
SEVERAL = object()  # stands for vertices that are written alike, such as 1 and "1"


def first_number(network: Network) -> int | None:
    """The number from which the network counts its vertices, or None if they have names."""
    if set(map(type, network.vertices)) != {int}:
        return None
    return 0 if 0 in network.vertices else 1


def name_table(network: Network, *, typed: bool) -> Table:
    """Each vertex by its text and, if the format is `typed`, by its own value."""
    names = _texts(network.vertices)
    table: Table = dict(zip(names, network.vertices, strict=True))
    if len(table) < len(names):
        table |= {name: SEVERAL for name, count in Counter(names).items() if count > 1}
    return table | {vertex: vertex for vertex in network.vertices} if typed else table


def counted_table(network: Network, first_id: int, *, typed: bool = True) -> Table:
    """Integer vertices shifted to start at `first_id`; named ones by position."""
    base = first_number(network)
    vertices: Sequence[Any] = network.vertices
    offsets = range(len(vertices)) if base is None else (vertex - base for vertex in vertices)
    numbers = [first_id + offset for offset in offsets]
    table: Table = dict(zip(_texts(numbers), vertices, strict=True))
    return table | dict(zip(numbers, vertices, strict=True)) if typed else table


def _texts(vertices: Sequence[Hashable]) -> list[str]:
    try:
        return list(map(str, vertices))
    except ValueError:  # Python refuses to print a very long number
        return list(map(legend_name, vertices))
