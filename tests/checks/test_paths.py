"""The two searches, against NetworkX."""

import networkx as nx
import pytest

from compactflow.checks.paths import reachable, shortest_path

GRAPHS = [nx.gnm_random_graph(9, 14, seed=seed, directed=True) for seed in range(30)]


@pytest.mark.parametrize("starts", [[0], [0, 1]])
def test_the_reachable_vertices(starts):
    for graph in GRAPHS:
        expected = set(starts).union(*(nx.descendants(graph, start) for start in starts))
        assert reachable(graph.successors, iter(starts)) == expected


@pytest.mark.parametrize("starts", [[0], [0, 1]])
def test_a_path_is_shortest_or_there_is_none(starts):
    for graph in GRAPHS:
        distances = nx.multi_source_dijkstra_path_length(graph, starts)
        path = shortest_path(graph.successors, iter(starts), {8})
        if 8 in distances:
            assert (path[0] in starts, path[-1], len(path)) == (True, 8, distances[8] + 1)
            assert nx.is_path(graph, path)
        else:
            assert path == ()
