"""Well-known solvers, each called as its documentation says, as `solve(n, arcs, source, sink)`."""

from collections import Counter
from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple, TypeAlias

from compactflow.errors import InputError
from compactflow.network import Network

_Arcs: TypeAlias = list[tuple[int, int, Any]]


def _merged(arcs: _Arcs) -> Counter[tuple[int, int]]:
    """For libraries that hold one capacity for each pair."""
    capacities: Counter[tuple[int, int]] = Counter()
    for tail, head, capacity in arcs:
        capacities[tail, head] += capacity
    return capacities


def _networkx(networkx: Any, n: int, arcs: _Arcs, source: int, sink: int) -> Any:
    graph = networkx.DiGraph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from((*pair, {"capacity": c}) for pair, c in _merged(arcs).items())
    value, flows = networkx.maximum_flow(graph, source, sink)
    _, (cut, _) = networkx.minimum_cut(graph, source, sink)
    return value, flows, cut


def _scipy(sparse: Any, n: int, arcs: _Arcs, source: int, sink: int) -> Any:
    capacities = _merged(arcs)
    ends = [tail for tail, _ in capacities], [head for _, head in capacities]
    matrix = sparse.csr_matrix(([*capacities.values()], ends), shape=(n, n), dtype="int64")
    result = import_module("scipy.sparse.csgraph").maximum_flow(matrix, source, sink)
    return result.flow_value, result.flow


def _igraph(igraph: Any, n: int, arcs: _Arcs, source: int, sink: int) -> Any:
    graph = igraph.Graph(n, [arc[:2] for arc in arcs], directed=True)
    result = graph.maxflow(source, sink, [capacity for _, _, capacity in arcs])
    return result.value, result.flow, result[result.membership[source]]


def _ortools(max_flow: Any, n: int, arcs: _Arcs, source: int, sink: int) -> Any:
    solver = max_flow.SimpleMaxFlow()
    numbers = [solver.add_arc_with_capacity(*arc) for arc in arcs]
    # It learns of vertices only through arcs, and does not solve for a terminal that it lacks.
    solver.add_arc_with_capacity(source, sink, 0)
    if (status := solver.solve(source, sink)) != solver.OPTIMAL:
        raise RuntimeError(f"the status is {status}")
    return solver.optimal_flow(), [*map(solver.flow, numbers)], solver.get_source_side_min_cut()


def _compactflow(solver: Any, n: int, arcs: _Arcs, source: int, sink: int) -> Any:
    solution = solver.max_flow(Network(arcs, source, sink, vertices=range(n)))
    return solution.value, solution.flows, solution.cut


class Peer(NamedTuple):
    module: str
    call: Callable[..., Any]  # takes the module, then the network
    takes_floats: bool


PEERS = {
    "networkx": Peer("networkx", _networkx, True),
    "scipy": Peer("scipy.sparse", _scipy, False),
    "igraph": Peer("igraph", _igraph, True),
    "ortools": Peer("ortools.graph.python.max_flow", _ortools, False),
    "compactflow": Peer("compactflow.algorithm.solver", _compactflow, True),
}


def library(name: str) -> Any:
    """The module of the peer `name`."""
    try:
        return import_module(PEERS[name].module)
    except ImportError as error:
        raise InputError(f"cannot import {name} ({error}); try: pip install {name}") from None


def load(name: str) -> Callable[[int, _Arcs, int, int], Any]:
    """The peer `name` as a solver."""
    module = library(name)
    return lambda n, arcs, source, sink: PEERS[name].call(module, n, arcs, source, sink)
