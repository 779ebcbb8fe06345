"""Networks that are already in memory: graphs, matrices, data frames and dicts of dicts.

They are known by what they can do, so that no library has to be imported.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from compactflow.errors import InputError
from compactflow.exact import exact, plain, show
from compactflow.formats.directions import with_reverse_arcs
from compactflow.formats.draft import Draft, Request, both_ways
from compactflow.formats.limits import check_vertex_count
from compactflow.formats.messages import listed, quoted
from compactflow.formats.tables.columns import columns_of_frame
from compactflow.network import Arc

_Edge = tuple[Hashable, Hashable, Mapping[Any, Any]]


def read_object(data: Any, request: Request) -> Draft:
    """The network that `data` stands for."""
    if hasattr(data, "columns") and hasattr(data, "iloc"):
        return _frame(data, request)
    if request.ends:
        raise InputError("only a file or a data frame has columns for ends= to choose from")
    if hasattr(data, "is_directed") and hasattr(data, "is_multigraph"):
        return _graph(list(data), list(data.edges(data=True)), data.is_directed(), request)
    if hasattr(data, "get_edgelist") and hasattr(data, "es"):
        return _igraph(data, request)
    if isinstance(data, Mapping) and not hasattr(data, "tocoo"):
        return _dict_of_dicts(data, request)
    if not hasattr(data, "tocoo") and not (hasattr(data, "nonzero") and hasattr(data, "shape")):
        raise InputError(
            f"cannot read a {type(data).__name__}: give a path, an open file, a SciPy or NumPy "
            "matrix, a NetworkX or igraph graph, a pandas data frame or a dict of dicts; "
            "for (tail, head, capacity) triples use Network(...)"
        )
    if request.capacity is not None:
        raise InputError("a matrix has no columns or attributes for capacity= to choose from")
    return _matrix(data)


def _graph(
    vertices: list[Hashable], edges: Sequence[_Edge], is_directed: bool, request: Request
) -> Draft:
    """As `Network.from_networkx`, but a graph in which no edge has a capacity is refused."""
    key = "capacity" if request.capacity is None else request.capacity
    names = list(dict.fromkeys(name for _, _, attributes in edges for name in attributes))
    if request.unit_capacities:
        arcs: list[Arc] = [(u, v, 1) for u, v, _ in edges]
    elif edges and key not in names:
        choices = f"choose one of {listed(names)} with capacity=, or " if names else ""
        raise InputError(
            f"no edge has the attribute {quoted(key)}; {choices}give unit_capacities=True"
        )
    else:
        arcs = _checked((u, v, attributes.get(key, math.inf)) for u, v, attributes in edges)
    if is_directed:
        return Draft(arcs, vertices)
    return Draft(both_ways(arcs), vertices, has_both_directions=True)


def _igraph(graph: Any, request: Request) -> Draft:
    """The vertices are the names if all have their own, else the indices. Either is a terminal."""
    indices = range(graph.vcount())
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    is_named = all(isinstance(n, Hashable) for n in names) and len({*names} - {None}) == len(
        indices
    )
    vertices = [*map(plain, names if is_named else indices)]
    edges = [(vertices[edge.source], vertices[edge.target], edge.attributes()) for edge in graph.es]
    draft = _graph(vertices, edges, graph.is_directed(), request)
    labels = graph.vs["label"] if "label" in graph.vs.attributes() else []
    draft.aliases = [
        (show(alias), vertex)
        for aliases in (indices, names, labels)
        for alias, vertex in zip(aliases, vertices, strict=False)
        if alias is not None
    ]
    return draft


def _dict_of_dicts(data: Mapping[Any, Any], request: Request) -> Draft:
    """`{tail: {head: capacity}}`, or with a dict of attributes for each capacity."""
    key = "capacity" if request.capacity is None else request.capacity
    edges: list[_Edge] = []
    for tail, heads in data.items():
        if not isinstance(heads, Mapping):
            raise InputError(
                f"a dict is read as {{tail: {{head: capacity}}}}, but it has a "
                f"{type(heads).__name__} for {quoted(tail)}"
            )
        for head, value in heads.items():
            attributes = value if isinstance(value, Mapping) else {key: value}
            edges.append((plain(tail), plain(head), attributes))
    vertices = dict.fromkeys([*map(plain, data), *(head for _, head, _ in edges)])
    return _graph(list(vertices), edges, True, request)


def _frame(frame: Any, request: Request) -> Draft:
    """An edge list, whose columns are found as a file's are, or a matrix with its labels."""
    labels, index = frame.columns.tolist(), frame.index.tolist()
    # Column by column, as one array of them all would round large integers to floats.
    columns = [frame.iloc[:, at].tolist() for at in range(len(labels))]
    is_square = len(set(labels)) == len(labels) == len(index) and set(labels) == set(index)
    is_matrix = is_square and not request.ends and request.capacity is None
    doubts = []
    if is_matrix and labels == index == [0, 1, 2]:
        is_matrix = all(show(columns[at][at]) in ("0", "0.0") for at in labels)
        doubts.append(
            f"the frame could be a matrix or three arcs, and is read as "
            f"{'a matrix' if is_matrix else 'arcs'}; give frame.to_numpy(), or ends=(0, 1)"
        )
    if is_matrix:
        cells = zip(index, zip(*columns, strict=True), strict=True)
        entries = ((u, v, c) for u, row in cells for v, c in zip(labels, row, strict=True))
        return Draft([arc for arc in _checked(entries) if arc[2]], index, notes=doubts)
    names = [*map(str, labels)]
    tail, head, capacity, notes = columns_of_frame(names, request)
    for column in (tail, head):
        for label in frame.index[frame.iloc[:, column].isna()][:1]:
            raise InputError(f"the row {quoted(label)} has no {quoted(names[column])}")
    capacities = [1] * len(index) if capacity is None else columns[capacity]
    arcs = _checked(zip(columns[tail], columns[head], capacities, strict=True))
    try:
        vertices = list(dict.fromkeys(end for arc in arcs for end in arc[:2]))
    except TypeError as error:
        raise InputError(f"vertices must be hashable: {error}") from None
    if not request.undirected:
        others = [at for at in range(len(names)) if at not in (tail, head, capacity)]
        gaps = {at: frame.iloc[:, at].isna().tolist() for at in others}
        rows = (
            {names[at]: show(columns[at][row]) for at in others if not gaps[at][row]}
            for row in range(len(index))
        )
        arcs = with_reverse_arcs(arcs, rows, lambda row: f"the row {quoted(index[row])}", notes)
    return Draft(arcs, vertices, notes=doubts + notes)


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
