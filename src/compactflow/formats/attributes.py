"""Finding the capacities among the attributes of edges, for the formats that have those."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TypeAlias

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.column_names import ALL_ONES, capacity_column, capacity_rank
from compactflow.formats.draft import Request
from compactflow.formats.messages import counted, listed, quoted
from compactflow.formats.numbers import CapacityParser

Attributes: TypeAlias = Mapping[str, str]  # each value as the file spells it


def attribute_capacities(
    edges: Sequence[Attributes],
    request: Request,
    place: Callable[[int], str],
    notes: list[str],
    defaults: Attributes | None = None,
) -> list[Capacity]:
    """The capacity of each edge. `place(i)` says where edge i stands, for errors.

    As in NetworkX, an edge without a capacity, and with no default for it, has no limit.
    """
    if not edges or request.unit_capacities:
        return [1] * len(edges)
    wanted, defaults = request.capacity, defaults or {}
    try:
        name = _choose([*edges, defaults], None if wanted is None else str(wanted), notes)
    except InputError as error:
        raise InputError(f"{place(0)}: {error}") from None
    texts = [edge.get(name, defaults.get(name)) for edge in edges]
    # A missing weight usually stands for 1.
    may_be_missing = wanted is not None or capacity_rank(name) == 0
    parse_capacity = cache(CapacityParser())  # a default is parsed once
    capacities: list[Capacity] = []
    for index, text in enumerate(texts):
        try:
            if text is None and not may_be_missing:
                raise InputError(f"the edge has no {quoted(name)}, which gives the capacity")
            capacities.append(math.inf if text is None else parse_capacity(text))
        except InputError as error:
            raise InputError(f"{place(index)}: {error}") from None
    if missing := texts.count(None):
        notes.append(
            f"no {quoted(name)} on {counted(missing, 'edge')}: taken as infinite, as in NetworkX"
        )
    return capacities


def _choose(edges: Sequence[Attributes], wanted: str | None, notes: list[str]) -> str:
    names = list(dict.fromkeys(name for edge in edges for name in edge))
    if not names:
        raise InputError(f"the edges have no attributes, so no capacities; {ALL_ONES}")
    index = capacity_column(names, wanted, "edge attribute")
    if index is None:
        raise InputError(
            f"no edge has a capacity; choose one of the attributes {listed(names)} with "
            f"--capacity, or else {ALL_ONES}"
        )
    if wanted is None and len(names) > 1 and capacity_rank(names[index]) != 0:
        notes.append(f"{quoted(names[index])} is taken as the capacity; --capacity chooses another")
    return names[index]
