"""The solvers that are timed. Each builds its own graph, and returns a function that solves it.

The function finds a complete flow, not only a preflow, and returns its value. A solver whose
numbers cannot hold the capacities gives None instead.
"""

from collections import Counter

import igraph
import networkx as nx
import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

import compactflow as cf


def _numbered(network):
    """Vertices 0..n−1, with parallel arcs merged."""
    number = {vertex: index for index, vertex in enumerate(network.vertices)}
    capacities = Counter()
    for tail, head, capacity in network.arcs:
        if tail != head:
            capacities[number[tail], number[head]] += capacity
    return len(number), capacities, number[network.source], number[network.sink]


def off(network):
    return lambda: cf.max_flow(network, "off").value


def on(network):
    return lambda: cf.max_flow(network, "on").value


def with_networkx(network):
    n, capacities, source, sink = _numbered(network)
    graph = nx.empty_graph(n, nx.DiGraph)
    graph.add_edges_from((*ends, {"capacity": capacity}) for ends, capacity in capacities.items())
    return lambda: nx.flow.preflow_push(graph, source, sink).graph["flow_value"]


def with_scipy(network):
    n, capacities, source, sink = _numbered(network)
    if max(capacities.values()) >= 2**30:
        return None
    data = np.array(list(capacities.values()), dtype=np.int32)
    matrix = csr_array((data, np.array(list(capacities), dtype=np.int32).T), shape=(n, n))
    return lambda: int(maximum_flow(matrix, source, sink).flow_value)


def with_igraph(network):
    n, capacities, source, sink = _numbered(network)
    if capacities.total() >= 2**53:
        return None
    graph, amounts = igraph.Graph(n, list(capacities), directed=True), list(capacities.values())
    return lambda: int(graph.maxflow(source, sink, amounts).value)


def with_ortools(network):
    _, capacities, source, sink = _numbered(network)
    solver = SimpleMaxFlow()
    for (tail, head), capacity in capacities.items():
        solver.add_arc_with_capacity(tail, head, capacity)

    def solve():
        solver.solve(source, sink)
        return solver.optimal_flow()

    return solve


SOLVERS = {
    "NetworkX": with_networkx,
    "off": off,
    "on": on,
    "SciPy": with_scipy,
    "igraph": with_igraph,
    "OR-tools": with_ortools,
}
