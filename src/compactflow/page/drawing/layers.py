"""The columns of a drawing and the order within each, from fast-sugiyama."""

import math
import random
from collections import defaultdict
from itertools import combinations, pairwise
from typing import NamedTuple

import networkx as nx
from fast_sugiyama import from_edges

from compactflow.page.telling.story import Figure

_TRIALS = 12


class Layers(NamedTuple):
    """Items are numbers: first the figure's vertices, then the places that arcs pass through.

    Columns of vertices alternate with columns that are free for the labels of arcs.
    """

    columns: list[list[int]]  # left to right, and each from the top
    chains: dict[int, list[int]]  # for each arc but a loop, its items from left to right


def arrange(figure: Figure) -> Layers:
    """Sources on the left, sinks on the right, and few crossings. The same on every call."""
    rightward = _rightward(figure)
    pairs = [*rightward.values(), *_anchors(figure, list(rightward.values()))]
    first_middle = len(figure.names) + 2
    # A vertex in the middle of each arc keeps parallel arcs apart, and makes the label columns.
    edges = [e for k, (u, v) in enumerate(pairs, first_middle) for e in ((u, k), (k, v))]
    middles = {arc: middle for middle, arc in enumerate(rightward, first_middle)}
    shuffler = random.Random(0)
    trials = []
    for _ in range(_TRIALS):  # the library stops at a local optimum that depends on the order
        trials.append(_layers(edges, middles, len(figure.names)))
        shuffler.shuffle(edges)
    return min(trials, key=_crossings)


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


def _anchors(figure: Figure, pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Unseen arcs that join all the pieces and keep each vertex between the terminals."""
    n, sources, sinks = len(figure.names), figure.sources, figure.sinks
    lefts, rights = {u for u, _ in pairs}, {v for _, v in pairs}
    return [
        *((n, source) for source in sources),
        *((sink, n + 1) for sink in sinks),
        *((sources[0], u) for u in range(n) if u not in rights and u not in sources),
        *((u, sinks[0]) for u in range(n) if u not in lefts and u not in sinks),
    ]


def _layers(edges: list[tuple[int, int]], middles: dict[int, int], n: int) -> Layers:
    [(positions, _, _, hops)] = from_edges(edges)
    before = {int(v): int(u) for u, v in hops or edges}
    after = {int(u): int(v) for u, v in hops or edges}
    chains = {}
    for arc, middle in middles.items():
        chains[arc] = chain = [middle]
        while chain[0] >= n:
            chain.insert(0, before[chain[0]])
        while chain[-1] >= n:
            chain.append(after[chain[-1]])
    seen = {*range(n)}.union(*chains.values())
    columns = defaultdict(list)
    for item, (_, height) in sorted(positions, key=lambda position: position[1]):
        if item in seen:
            columns[height].append(int(item))
    # The library draws downward, with y pointing up.
    return Layers([columns[height] for height in sorted(columns, reverse=True)], chains)


def _crossings(layers: Layers) -> int:
    place = {item: (k, row) for k, c in enumerate(layers.columns) for row, item in enumerate(c)}
    hops = defaultdict(list)
    for chain in layers.chains.values():
        for (column, left), (_, right) in pairwise(place[item] for item in chain):
            hops[column].append((left, right))
    pairs = (pair for between in hops.values() for pair in combinations(between, 2))
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in pairs)
