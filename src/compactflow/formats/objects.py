"""Networks that are already in memory: SciPy and NumPy matrices, and NetworkX graphs.

They are known by what they can do, so that none of those libraries has to be imported.
"""

import math
from collections.abc import Hashable, Iterable
from typing import Any

from compactflow.errors import InputError
from compactflow.exact import exact, show
from compactflow.formats.draft import Draft, Request, both_ways
from compactflow.formats.limits import check_vertex_count
from compactflow.formats.messages import listed, quoted
from compactflow.network import Arc


def read_object(data: Any, request: Request) -> Draft:
    """The network that a matrix or a graph stands for."""
    if hasattr(data, "is_directed") and hasattr(data, "is_multigraph"):
        return _graph(data, request.capacity)
    if not hasattr(data, "tocoo") and not (hasattr(data, "nonzero") and hasattr(data, "shape")):
        raise InputError(
            f"cannot read a {type(data).__name__}: give a path, an open file, a SciPy or NumPy "
            "matrix or a NetworkX graph; for (tail, head, capacity) triples use Network(...)"
        )
    if request.capacity is not None:
        raise InputError("a matrix has no columns or attributes for capacity= to choose from")
    return _matrix(data)


def _graph(graph: Any, wanted: Hashable) -> Draft:
    """As `Network.from_networkx`, but a graph in which no edge has a capacity is refused."""
    key = "capacity" if wanted is None else wanted
    edges = list(graph.edges(data=True))
    names = list(dict.fromkeys(name for _, _, attributes in edges for name in attributes))
    if edges and key not in names:
        choices = f"; choose one of {listed(names)} with capacity=" if names else ""
        raise InputError(f"no edge has the attribute {quoted(key)}{choices}")
    arcs = _checked((u, v, attributes.get(key, math.inf)) for u, v, attributes in edges)
    if graph.is_directed():
        return Draft(arcs, list(graph))
    return Draft(both_ways(arcs), list(graph), has_both_directions=True)


def _matrix(matrix: Any) -> Draft:
    """An arc for each stored entry of a sparse matrix, or each nonzero one of an array."""
    shape = tuple(matrix.shape)
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(
            f"a matrix of capacities is square, but this has the shape {shape}; "
            "for rows of (tail, head, capacity) use Network(...)"
        )
    check_vertex_count(shape[0])
    if matrix.dtype.kind not in "biufO":
        raise InputError(f"capacities are real numbers, but the matrix holds {matrix.dtype}")
    if hasattr(matrix, "tocoo"):
        # Duplicates stay parallel arcs: adding them up could overflow or round.
        entries = matrix.tocoo()
        rows, columns, values = entries.row, entries.col, entries.data
    else:
        # Not `nonzero` alone, which would pass over None in an array of objects.
        rows, columns = (matrix != 0).nonzero()
        values = matrix.flat[rows * shape[0] + columns]
    cells = zip(rows.tolist(), columns.tolist(), values.__array__().ravel().tolist(), strict=True)
    return Draft(_checked(cells), range(shape[0]))


def _checked(arcs: Iterable[tuple[Hashable, Hashable, Any]]) -> list[Arc]:
    checked: list[Arc] = []
    for tail, head, number in arcs:
        try:
            capacity = exact(number)
            if capacity < 0:
                raise InputError(f"{show(number)} is negative")
        except InputError as error:
            raise InputError(f"the capacity of {quoted(tail)}→{quoted(head)}: {error}") from None
        checked.append((tail, head, capacity))
    return checked
