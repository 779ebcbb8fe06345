"""From what a solver writes for a vertex, in a solution or a trace, to the network's vertex."""

from collections.abc import Hashable
from typing import TypeAlias

from compactflow.exact import show
from compactflow.formats.dimacs import legend_name
from compactflow.network import Network

Table: TypeAlias = dict[Hashable, Hashable]
SEVERAL = object()  # stands for vertices that are written alike, such as 1 and "1"


def first_number(network: Network) -> int | None:
    """The number from which the network counts its vertices, or None if they have names."""
    if any(type(vertex) is not int for vertex in network.vertices):
        return None
    return 0 if 0 in network.vertices else 1


def name_table(network: Network, *, typed: bool) -> Table:
    """Each vertex by its text and, if the format is `typed`, by its own value."""
    table: Table = {}
    for vertex in network.vertices:
        name = legend_name(vertex)
        table[name] = SEVERAL if name in table else vertex
    return table | {vertex: vertex for vertex in network.vertices} if typed else table


def counted_table(network: Network, first_id: int) -> Table:
    """Integer vertices shifted to start at `first_id`; named ones by position."""
    base = first_number(network)
    table: Table = {}
    for position, vertex in enumerate(network.vertices):
        offset = vertex - base if base is not None and isinstance(vertex, int) else position
        table[first_id + offset] = table[show(first_id + offset)] = vertex
    return table
