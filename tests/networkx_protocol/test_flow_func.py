import math
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms.flow import build_residual_network

from compactflow import InputError, Network, flow_func, verify
from compactflow.exact import exact


def digraph(*arcs):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(arcs, weight="capacity")
    return graph


def random_graph(seed, draw):
    generator = random.Random(seed)
    graph = nx.gnp_random_graph(7, 0.5, seed=seed, directed=seed % 3 > 0)
    for _, _, data in graph.edges(data=True):
        data["capacity"] = draw(generator)
    return graph


def capacities(graph):
    return {(u, v): c for u, v, c in graph.edges(data="capacity")}


@pytest.mark.parametrize("seed", range(12))
def test_residual_graph_follows_the_protocol(seed):
    graph = random_graph(seed, lambda generator: generator.choice([0, 1, 2, 5, 10**30]))
    graph.add_edges_from([(1, 2), (2, 3), (3, 1), (4, 4)], capacity=math.inf)
    residual, theirs = flow_func(graph, 0, 6), build_residual_network(graph, "capacity")
    assert list(residual) == list(graph)
    assert capacities(residual) == capacities(theirs)
    assert residual.graph["inf"] == theirs.graph["inf"]
    assert all(flow == -residual[v][u]["flow"] for u, v, flow in residual.edges(data="flow"))
    assert {type(flow) for _, _, flow in residual.edges(data="flow")} == {int}
    assert verify(Network.from_networkx(graph, 0, 6), residual)


DRAWS = {
    "float": lambda generator: generator.randint(1, 30) / 10,
    "wide": lambda generator: generator.random() * 10.0 ** generator.randint(-20, 20),
    "float32": lambda generator: np.float32(generator.random() * 10.0 ** generator.randint(-9, 9)),
    "longdouble": lambda generator: np.longdouble(generator.randint(1, 30)) / 10,
    "mixed": lambda generator: generator.choice([0.1, 2**60 + 1, 2**60, Fraction(1, 3), 1.0]),
    "decimal": lambda generator: Decimal(generator.randint(1, 99)).scaleb(
        generator.randint(-20, 20)
    ),
}


@pytest.mark.parametrize("draw", DRAWS.values(), ids=DRAWS)
def test_rounding_never_changes_the_cut(draw):
    for seed in range(8):
        graph = random_graph(seed, draw)
        network = Network.from_networkx(graph, 0, 6)
        value, (side, _) = nx.minimum_cut(graph, 0, 6, flow_func=flow_func)
        twin = digraph(*network.arcs)
        twin.add_nodes_from(graph)
        least = nx.maximum_flow_value(twin, 0, 6)
        assert sum(c for u, v, c in network.arcs if u in side and v not in side) == least
        assert exact(value) in (least, exact(float(least)))


def test_the_cut_that_networkx_gets_wrong():
    graph = digraph((0, 1, 0.3), (0, 2, 2.0), (1, 3, 0.9), (2, 1, 1.6), (2, 3, 1.1))
    assert nx.minimum_cut(graph, 0, 3, flow_func=flow_func) == (2.0, ({0, 1, 2}, {3}))


@pytest.mark.parametrize("reuse", [False, True])
@pytest.mark.parametrize("kind", [float, np.float64, np.float32])
@pytest.mark.parametrize("nearly", [1 - Fraction(1, 2**80), 1 - Fraction(1, 2**40)])
def test_an_almost_full_arc_stays_unsaturated(kind, nearly, reuse):
    graph = digraph((0, 1, nearly), (1, 2, kind(1)))
    residual = build_residual_network(graph, "capacity") if reuse else None
    arcs = flow_func(graph, 0, 2, residual=residual)
    assert arcs[0][1]["flow"] == arcs[0][1]["capacity"]
    assert 0.999 < arcs[1][2]["flow"] < arcs[1][2]["capacity"]


def test_numbers_beyond_floats():
    tiny = Fraction(1, 10**400)
    assert flow_func(digraph((0, 1, tiny), (1, 2, 1.0)), 0, 2)[1][2]["flow"] == tiny
    graph = digraph((0, 1, 1e308), (0, 2, 1e308), (2, 1, 1e308))
    assert flow_func(graph, 0, 1).graph["flow_value"] == 2 * int(1e308)


@pytest.mark.parametrize(
    ("capacity", "kind"),
    [
        (200, int),
        (np.uint8(200), int),
        (np.int64(2**62), int),
        (2.0, float),
        (Fraction(1, 3), Fraction),
        (Decimal("0." + "1" * 40), Decimal),
    ],
)
def test_flows_are_numbers_of_the_graphs_kind(capacity, kind):
    value, flows = nx.maximum_flow(
        digraph((0, 1, capacity), (1, 2, capacity)), 0, 2, flow_func=flow_func
    )
    assert (value, flows) == (capacity, {0: {1: capacity}, 1: {2: capacity}, 2: {}})
    assert type(value) is type(flows[0][1]) is kind


@pytest.mark.parametrize("cutoff", [-math.inf, -1, 0, 1, 2.5, 4, 5, 6, math.inf])
def test_cutoff(cutoff):
    graph = digraph((0, 1, 3), (1, 3, 3), (0, 2, 2), (2, 3, 9))
    value, flows = nx.maximum_flow(graph, 0, 3, flow_func=flow_func, cutoff=cutoff)
    assert value == min(max(cutoff, 0), 5) == flows[0][1] + flows[0][2]
    assert 0 <= flows[0][1] == flows[1][3] <= 3
    assert 0 <= flows[0][2] == flows[2][3] <= 2


def test_a_residual_graph_is_reset_and_may_have_grown():
    graph = digraph((0, 1, 3), (1, 2, 2))
    residual = flow_func(graph, 0, 2)
    residual.add_edges_from([(0, 2, {"capacity": 1}), (2, 0, {"capacity": 0})])
    assert flow_func(graph, 0, 2, residual=residual) is residual
    assert residual.graph["flow_value"] == 3
    flow_func(graph, 2, 0, residual=residual)
    assert {flow for _, _, flow in residual.edges(data="flow")} == {0}


def test_capacity_by_name_or_by_function():
    graph = nx.DiGraph([(0, 1, {"width": 3}), (1, 2, {}), (0, 2, {"width": 4})])
    assert flow_func(graph, 0, 2, "width").graph["flow_value"] == 7
    assert flow_func(graph, 0, 2, lambda u, v, data: data.get("width")).graph["flow_value"] == 4
    assert dict(graph[0][1]) == {"width": 3}


@pytest.mark.parametrize("reuse", [False, True])
def test_unbounded(reuse):
    graph = nx.path_graph("sat")
    residual = build_residual_network(graph, "capacity") if reuse else None
    with pytest.raises(nx.NetworkXUnbounded, match=r"s.*a.*t"):
        flow_func(graph, "s", "t", residual=residual)


@pytest.mark.parametrize(
    ("graph", "ends", "message"),
    [
        (nx.path_graph(2), (9, 1), "node 9 not in graph"),
        (nx.path_graph(2), (0, 9), "node 9 not in graph"),
        (nx.path_graph(2), (0, 0), "the same node"),
        (nx.MultiDiGraph([(0, 1)]), (0, 1), "MultiDiGraph"),
    ],
)
def test_networkx_errors(graph, ends, message):
    with pytest.raises(nx.NetworkXError, match=message):
        flow_func(graph, *ends)


@pytest.mark.parametrize("capacity", [-1, math.nan, "3", None])
def test_bad_capacity(capacity):
    with pytest.raises(InputError, match="the capacity of 0→1"):
        flow_func(digraph((0, 1, capacity)), 0, 1)


def test_options_reach_the_solver():
    graph = digraph((0, 1, 3))
    assert nx.maximum_flow_value(graph, 0, 1, flow_func=flow_func, contracts="full") == 3
    with pytest.raises(InputError, match="contracts"):
        nx.maximum_flow_value(graph, 0, 1, flow_func=flow_func, contracts="some")
    with pytest.raises(InputError, match="the cutoff: NaN"):
        flow_func(graph, 0, 1, cutoff=math.nan)


def test_k_components():
    """NetworkX's own test of this never reaches the flow function."""
    graph = nx.petersen_graph()
    assert nx.k_components(graph, flow_func=flow_func) == {k: [set(graph)] for k in (1, 2, 3)}
