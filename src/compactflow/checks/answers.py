"""Bringing an answer, in whichever shape a solver gave it, into the columns that `verify` checks.

Other libraries' objects are known by their attributes, so that none of them has to be imported.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple

from compactflow.checks.pairs import by_pair
from compactflow.checks.plain import entries, real
from compactflow.checks.verdict import Verdict
from compactflow.errors import InputError
from compactflow.exact import Capacity, Exact
from compactflow.network import Network, numbered

_SHAPES = (
    "flows must be one number per arc, a mapping {(tail, head): flow} or {tail: {head: flow}}, "
    "(tail, head, flow) triples, a square matrix, a Solution or a NetworkX residual graph"
)


class Columns(NamedTuple):
    """Arcs with their flows. A vertex is its position in `Network.vertices`."""

    tails: Sequence[int]
    heads: Sequence[int]
    capacities: Sequence[Capacity]
    flows: Sequence[Capacity]
    per_arc: bool  # if not, each row stands for all the arcs of one pair

    def rows(self) -> Iterator[tuple[int, int, Capacity, Capacity]]:
        """Each `(tail, head, capacity, flow)`."""
        return zip(self.tails, self.heads, self.capacities, self.flows, strict=True)

    def residual_neighbours(self, n: int, tolerance: Exact = 0) -> Callable[[int], list[int]]:
        """For each of `n` vertices, those to which it can send more than `tolerance`."""
        neighbours: list[list[int]] = [[] for _ in range(n)]
        for tail, head, capacity, flow in self.rows():
            if flow < capacity and (not tolerance or flow + tolerance < capacity):
                neighbours[tail].append(head)
            if flow > tolerance:
                neighbours[head].append(tail)
        return neighbours.__getitem__


def unwrap(answer: Any) -> tuple[Any, Any]:
    """The flows in `answer`, and the value that it claims for them, if it claims one."""
    if hasattr(answer, "flow_value") and hasattr(answer, "flow"):  # SciPy's result
        return answer.flow, answer.flow_value
    if _is_solution(answer):
        return answer.flows, answer.value
    if all(hasattr(answer, name) for name in ("flow", "value", "membership")):  # igraph's Flow
        return _igraph_flows(answer), answer.value
    if hasattr(answer, "is_directed") and hasattr(answer, "graph"):
        return _graph_flows(answer), answer.graph.get("flow_value")
    return answer, None


def own_cut(answer: Any, network: Network) -> Any:
    """The cut that `answer` brings along with its flows, if it is one of our own solutions."""
    if not _is_solution(answer):
        return None
    # Other capacities are a fair question, but along other arcs the flows would mean nothing.
    if answer.network != network and _ends(answer.network) != _ends(network):
        raise InputError("the solution is for a network with other arcs, or in another order")
    return answer.cut if answer.network == network else None


def both_readings(flows: Any) -> tuple[Any, Any]:
    """`flows`, and if it is three rows of three, the same with the other type of row, or None."""
    if isinstance(flows, Iterator):
        flows = list(flows)
    is_listed = isinstance(flows, list | tuple) or hasattr(flows, "tolist")
    if not is_listed or getattr(flows, "ndim", 1) < 1 or len(flows) != 3:
        return flows, None
    rows = flows.tolist() if hasattr(flows, "tolist") else flows
    if not all(_is_row(row) and len(row) == 3 for row in rows):
        return flows, None
    return flows, [*map(list if isinstance(rows[0], tuple) else tuple, rows)]


def columns(network: Network, flows: Any, tolerance: Exact) -> Columns | Verdict:
    """`flows` beside the arcs that carry them, or the verdict that they describe no flow."""
    if hasattr(flows, "tocoo"):  # first, because one of SciPy's sparse formats is a dict
        return _merged(network, _sparse_entries(network, flows.tocoo()), tolerance)
    if isinstance(flows, Mapping):
        return _merged(network, entries(flows), tolerance)
    if hasattr(flows, "tolist"):
        flows = flows.tolist()
    if flows is None:
        raise InputError(
            "there are no flows; to check a value or a cut alone, give max_flow(network) as flows"
        )
    if isinstance(flows, str | bytes | Set) or not isinstance(flows, Iterable):
        raise InputError(f"{_SHAPES}, not of type {type(flows).__name__}")
    flows = list(flows)
    if flows and all(map(_is_row, flows)):
        if not _are_triples(network, flows):
            return _merged(network, _dense_entries(network, flows), tolerance)
        if not _one_for_each_arc(network, flows):
            return _merged(network, flows, tolerance)
        flows = [flow for _, _, flow in flows]
    tails, heads, capacities, _, _ = numbered(network)
    if set(map(type, flows)) != {int}:
        flows = [_flow(index, flow) for index, flow in enumerate(flows)]
    if len(flows) != len(tails):
        raise InputError(f"the number of flows is {len(flows)}, but of arcs {len(tails)}")
    return Columns(tails, heads, capacities, flows, per_arc=True)


def _is_row(item: Any) -> bool:
    return isinstance(item, list | tuple) or bool(getattr(item, "ndim", 0))


def _is_solution(answer: Any) -> bool:
    return all(hasattr(answer, name) for name in ("network", "flows", "value", "cut"))


def _ends(network: Network) -> list[tuple[Hashable, Hashable]]:
    return [(tail, head) for tail, head, _ in network.arcs]


def _are_triples(network: Network, rows: list[Any]) -> bool:
    """Three rows of three could be a matrix too: then the arcs tell, or else the rows' type."""
    if any(len(row) != 3 for row in rows):
        return False
    if len(rows) != 3:
        return True
    ends = _ends(network)
    pairs = {*ends, *((head, tail) for tail, head in ends)}
    try:
        as_matrix = all(entry[:2] in pairs for entry in _dense_entries(network, rows))
    except InputError:
        as_matrix = False
    as_triples = all(
        isinstance(u, Hashable) and isinstance(v, Hashable) and (u, v) in pairs for u, v, _ in rows
    )
    return as_triples if as_triples != as_matrix else isinstance(rows[0], tuple)


def _one_for_each_arc(network: Network, triples: list[Any]) -> bool:
    """Negative flows may mirror others, which only flows by pair can."""
    return [(tail, head) for tail, head, _ in triples] == _ends(network) and not any(
        _flow(index, flow) < 0 for index, (_, _, flow) in enumerate(triples)
    )


def _igraph_flows(result: Any) -> list[Any]:
    """On an undirected edge, igraph's flow is positive from the lower vertex to the higher."""
    if result.graph.is_directed():
        return list(result.flow)
    return [part for flow in result.flow for part in (max(flow, 0), max(-flow, 0))]


def _flow(index: int, flow: Any) -> Capacity:
    try:
        return real(flow)
    except InputError as error:
        raise InputError(f"flows[{index}]: {error}; {_SHAPES}") from None


def _merged(
    network: Network, flows: Iterable[tuple[Hashable, Hashable, Any]], tolerance: Exact
) -> Columns | Verdict:
    try:
        merged = by_pair(network.arcs, flows, tolerance)
    except TypeError as error:
        raise InputError(f"the flows name something that is not a vertex: {error}") from None
    if isinstance(merged, Verdict):
        return merged
    arcs, totals = merged
    position = {vertex: index for index, vertex in enumerate(network.vertices)}
    try:
        tails = [position[tail] for tail, _, _ in arcs]
        heads = [position[head] for _, head, _ in arcs]
    except KeyError as error:
        raise InputError(f"the flows name {error}, which is not a vertex of the network") from None
    return Columns(tails, heads, [capacity for _, _, capacity in arcs], totals, per_arc=False)


def _graph_flows(graph: Any) -> dict[tuple[Hashable, Hashable], Any]:
    if not graph.is_directed() or graph.is_multigraph():
        raise InputError(f"a residual graph must be a DiGraph, not a {type(graph).__name__}")
    flows = {}
    for tail, head, data in graph.edges(data=True):
        if "flow" not in data:
            raise InputError(f"the edge {tail!r}→{head!r} of the residual graph has no 'flow'")
        flows[tail, head] = data["flow"]
    return flows


def _sparse_entries(network: Network, matrix: Any) -> Iterator[tuple[Hashable, Hashable, Any]]:
    names = _matrix_vertices(network, matrix.shape)
    stored = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True)
    return ((names[row], names[column], flow) for row, column, flow in stored if flow != 0)


def _dense_entries(
    network: Network, rows: list[list[Any]]
) -> Iterator[tuple[Hashable, Hashable, Any]]:
    names = _matrix_vertices(network, (len(rows), *sorted(set(map(len, rows)))))
    for tail, row in zip(names, rows, strict=True):
        yield from ((tail, head, flow) for head, flow in zip(names, row, strict=True) if flow != 0)


def _matrix_vertices(network: Network, shape: tuple[int, ...]) -> Sequence[Hashable]:
    """The vertex that each row of a matrix stands for."""
    size, vertices = shape[0], network.vertices
    if shape != (size, size):
        raise InputError(f"{_SHAPES}, but this matrix is not square")
    ids = [vertex.__index__() for vertex in vertices if hasattr(vertex, "__index__")]
    all_ids = len(ids) == len(vertices)
    if all_ids and all(0 <= vertex < size for vertex in ids):
        return range(size)
    if size != len(vertices):
        raise InputError(f"the matrix has {size} rows, but the network {len(vertices)} vertices")
    if all_ids and ids != sorted(ids):
        raise InputError(
            "the matrix's rows could follow the vertices' numbers or their order in the network: "
            "build the network with vertices= in rising order, or give the flows as a mapping"
        )
    return vertices
