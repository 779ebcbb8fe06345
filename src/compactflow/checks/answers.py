"""Bringing an answer, in whichever shape a solver gave it, into the columns that `verify` checks.

Other libraries' objects are known by their attributes, so that none of them has to be imported.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple

from compactflow.checks.pairs import by_pair
from compactflow.checks.plain import entries, real
from compactflow.checks.verdict import Verdict
from compactflow.errors import InputError
from compactflow.exact import Capacity, Exact
from compactflow.network import Network, numbered

_SHAPES = (
    "flows must be one number per arc, a mapping {(tail, head): flow} or {tail: {head: flow}}, "
    "a square matrix or a NetworkX residual graph"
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


def unwrap(answer: Any) -> tuple[Any, Any]:
    """The flows in `answer`, and the value that it claims for them, if it claims one."""
    if hasattr(answer, "flow_value") and hasattr(answer, "flow"):  # SciPy's result
        return answer.flow, answer.flow_value
    if hasattr(answer, "is_directed") and hasattr(answer, "graph"):
        return _graph_flows(answer), answer.graph.get("flow_value")
    return answer, None


def columns(network: Network, flows: Any, tolerance: Exact) -> Columns | Verdict:
    """`flows` beside the arcs that carry them, or the verdict that they describe no flow."""
    if hasattr(flows, "tocoo"):  # first, because one of SciPy's sparse formats is a dict
        return _merged(network, _sparse_entries(network, flows.tocoo()), tolerance)
    if isinstance(flows, Mapping):
        return _merged(network, entries(flows), tolerance)
    if hasattr(flows, "tolist"):
        flows = flows.tolist()
    if isinstance(flows, str | bytes | Set) or not isinstance(flows, Iterable):
        raise InputError(f"{_SHAPES}, not of type {type(flows).__name__}")
    flows = list(flows)
    if flows and all(isinstance(row, list) for row in flows):
        return _merged(network, _dense_entries(network, flows), tolerance)
    tails, heads, capacities, _, _ = numbered(network)
    if set(map(type, flows)) != {int}:
        flows = [_flow(index, flow) for index, flow in enumerate(flows)]
    if len(flows) != len(tails):
        raise InputError(f"the number of flows is {len(flows)}, but of arcs {len(tails)}")
    return Columns(tails, heads, capacities, flows, per_arc=True)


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
    if bool in set(map(type, members)) and bool not in set(map(type, network.vertices)):
        raise InputError("the cut must list the vertices of its source side, not be a mask")
    try:
        marked = set(members)
    except TypeError as error:
        raise InputError(f"the cut must be a collection of vertices: {error}") from None
    if unknown := marked.difference(network.vertices):
        stranger = next(member for member in members if member in unknown)
        raise InputError(f"the cut names {stranger!r}, which is not a vertex of the network")
    if len(marked) < len(members):
        [(vertex, _)] = Counter(members).most_common(1)
        raise InputError(f"the cut names {vertex!r} more than once, so it is not a set of vertices")
    return marked


def _flow(index: int, flow: Any) -> Capacity:
    try:
        return real(flow)
    except InputError as error:
        raise InputError(f"flows[{index}]: {error}; {_SHAPES}") from None


def _merged(
    network: Network, flows: Iterable[tuple[Hashable, Hashable, Any]], tolerance: Exact
) -> Columns | Verdict:
    if isinstance(merged := by_pair(network.arcs, flows, tolerance), Verdict):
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
