"""The columns of a drawing and the order within each, by Sugiyama's method.

The libraries for it need a compiler on some platforms, which would keep people from the oracle.
"""

import math
from itertools import count
from statistics import median_low
from typing import NamedTuple

import networkx as nx

from compactflow.page.drawing.crossings import untangled
from compactflow.page.telling.story import Figure

_PASSES = 4


class Layers(NamedTuple):
    """Items are numbers: first the figure's vertices, then the places that arcs pass through.

    Columns of vertices alternate with columns that are free for the labels of arcs.
    """

    columns: list[list[int]]  # left to right, and each from the top
    chains: dict[int, list[int]]  # for each arc but a loop, its items from left to right


def arrange(figure: Figure) -> Layers:
    """Sources on the left, sinks on the right, and few crossings. The same on every call."""
    rightward = _rightward(figure)
    rank = _ranks(figure, list(rightward.values()))
    columns: list[list[int]] = [[] for _ in range(2 * max(rank.values()) + 1)]
    for u in range(len(figure.names)):
        columns[2 * rank[u]].append(u)
    new_items, chains = count(len(figure.names)), {}
    for arc, (left, right) in rightward.items():
        chains[arc] = [left]
        for column in columns[2 * rank[left] + 1 : 2 * rank[right]]:
            column.append(next(new_items))
            chains[arc].append(column[-1])
        chains[arc].append(right)
    return Layers(untangled([column for column in columns if column], chains.values()), chains)


def _rightward(figure: Figure) -> dict[int, tuple[int, int]]:
    """The left and the right end of each arc. Only arcs on cycles or at terminals are turned."""
    sources, sinks = set(figure.sources), set(figure.sinks)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(figure.names)))
    graph.add_edges_from((u, v) for u, v in figure.arcs if v not in sources and u not in sinks)
    undirected = graph.to_undirected()
    from_source = nx.multi_source_dijkstra_path_length(undirected, sources)
    to_sink = nx.multi_source_dijkstra_path_length(undirected, sinks)
    components = nx.condensation(graph)
    order = {component: k for k, component in enumerate(nx.topological_sort(components))}

    def place(u: int) -> tuple[int, int, float, float, int]:
        side = (u in sinks) - (u in sources)
        component = order[components.graph["mapping"][u]]
        return side, component, from_source.get(u, math.inf), -to_sink.get(u, math.inf), u

    return {
        arc: (u, v) if place(u) < place(v) else (v, u)
        for arc, (u, v) in enumerate(figure.arcs)
        if u != v
    }


def _ranks(figure: Figure, pairs: list[tuple[int, int]]) -> dict[int, int]:
    """A column for each vertex, such that each pair runs rightward and is short."""
    graph: nx.MultiDiGraph[int] = nx.MultiDiGraph(pairs)
    order = graph.copy()
    for u in range(len(figure.names)):
        if u not in figure.sources:
            order.add_edge(figure.sources[0], u)
        if u not in figure.sinks:
            order.add_edge(u, figure.sinks[0])
    rank = {u: k for k, layer in enumerate(nx.topological_generations(order)) for u in layer}
    for u in sorted(graph, key=rank.__getitem__, reverse=True) * _PASSES:
        least = max((rank[v] + 1 for v in order.pred[u]), default=rank[u])
        most = min((rank[v] - 1 for v in order.succ[u]), default=rank[u])
        ends = [rank[v] for v, _ in graph.in_edges(u)] + [rank[v] for _, v in graph.out_edges(u)]
        rank[u] = max(least, min(median_low(ends), most))
    return rank
