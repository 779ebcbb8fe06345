"""Finding the capacities among the attributes of edges, for the formats that have those."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import TypeAlias

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.column_names import capacity_column, capacity_rank
from compactflow.formats.messages import counted, listed, quoted
from compactflow.formats.numbers import CapacityParser

Attributes: TypeAlias = Mapping[str, str]  # each value as the file spells it


def attribute_capacities(
    edges: Sequence[Attributes],
    wanted: Hashable,
    place: Callable[[int], str],
    notes: list[str],
) -> list[Capacity]:
    """The capacity of each edge. `place(i)` says where edge i stands, for errors.

    As in NetworkX, an edge without a capacity has no limit.
    """
    if not edges:
        return []
    try:
        name = _choose(edges, None if wanted is None else str(wanted), notes)
    except InputError as error:
        raise InputError(f"{place(0)}: {error}") from None
    parse_capacity = CapacityParser()
    capacities: list[Capacity] = []
    for index, edge in enumerate(edges):
        try:
            # A missing weight usually stands for 1.
            if name not in edge and wanted is None and capacity_rank(name) != 0:
                raise InputError(f"the edge has no {quoted(name)}, which gives the capacity")
            capacities.append(parse_capacity(edge[name]) if name in edge else math.inf)
        except InputError as error:
            raise InputError(f"{place(index)}: {error}") from None
    if missing := sum(name not in edge for edge in edges):
        notes.append(
            f"no {quoted(name)} on {counted(missing, 'edge')}: taken as infinite, as in NetworkX"
        )
    return capacities


def _choose(edges: Sequence[Attributes], wanted: str | None, notes: list[str]) -> str:
    names = list(dict.fromkeys(name for edge in edges for name in edge))
    if not names:
        raise InputError("the edges have no attributes, so no capacities")
    index = capacity_column(names, wanted, "edge attribute")
    if index is None:
        raise InputError(
            f"no edge has a capacity; choose one of the attributes {listed(names)} with --capacity"
        )
    if wanted is None and len(names) > 1 and capacity_rank(names[index]) != 0:
        notes.append(f"{quoted(names[index])} is taken as the capacity; --capacity chooses another")
    return names[index]
