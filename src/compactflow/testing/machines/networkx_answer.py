"""Comparing an answer with that of NetworkX, which is exact on integers and fractions."""

from collections.abc import Hashable
from typing import cast

import networkx as nx

from compactflow.exact import Exact
from compactflow.network import Network
from compactflow.solution import Solution


def networkx_answer(network: Network) -> tuple[Exact, frozenset[Hashable]]:
    """The value, and the smallest source side of a minimum cut. Capacities must be finite."""
    # NetworkX gives the largest source side, so it is asked about the reversed network.
    reverse: nx.DiGraph[Hashable] = nx.DiGraph()
    reverse.add_nodes_from(network.vertices)
    for tail, head, capacity in network.arcs:
        parallel = reverse.get_edge_data(head, tail, {"capacity": 0})["capacity"]
        reverse.add_edge(head, tail, capacity=parallel + capacity)
    value, (_, source_side) = nx.minimum_cut(reverse, network.sink, network.source)
    return cast(Exact, value), frozenset(source_side)


def compare_with_networkx(solution: Solution) -> None:
    """Raise unless value and cut are the same. Every maximum flow leaves s the same reach."""
    ours, theirs = (solution.value, solution.cut), networkx_answer(solution.network)
    if ours != theirs:
        raise AssertionError(f"the value and cut are {ours}, but NetworkX gives {theirs}")
