"""`verify` on answers in the shapes that real solvers give."""

from dataclasses import replace
from fractions import Fraction
from math import nan

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.csgraph import maximum_flow

from compactflow import Network, max_flow, read
from compactflow.checks import verify
from compactflow.checks.verdict import HOLDS
from tests.checks.verdicts import assert_fails, refused

# The vertices first appear in the order 2, 0, 1, so that a number is not a position.
PATH = Network([(2, 0, 3), (0, 1, 2)], 2, 1)
NET_FLOWS = [[0, 2, -2], [-2, 0, 0], [2, 0, 0]]
SHAPES = (
    "flows must be one number per arc, a mapping {(tail, head): flow} or {tail: {head: flow}}, "
    "(tail, head, flow) triples, a square matrix, a Solution or a NetworkX residual graph"
)


def random_graph(seed, directed=True):
    graph = nx.gnp_random_graph(9, 0.5, seed=seed, directed=directed)
    for index, (_, _, data) in enumerate(graph.edges(data=True)):
        data["capacity"] = 1 + index * seed % 7
    return graph


@pytest.mark.parametrize(
    "flows",
    [
        (2, 2),
        iter([2, 2]),
        np.array([2, 2], dtype=np.uint8),
        [2.0, Fraction(2)],
        {(2, 0): 2, (0, 1): 2, (1, 2): 0},
        {2: {0: 2}, 0: {1: 2}, 1: {}},
        {(2, 0): 2, (0, 2): -2, (0, 1): 2, (1, 0): -2},
        NET_FLOWS,
        np.array(NET_FLOWS),
        np.maximum(NET_FLOWS, 0),
        np.pad(NET_FLOWS, (0, 2)),
        sparse.csr_matrix(NET_FLOWS),
        sparse.csc_array(NET_FLOWS),
        sparse.dok_array(np.array(NET_FLOWS)),
        sparse.coo_array(([1, 1, 2, 0], ([2, 2, 0, 3], [0, 0, 1, 3]))),
    ],
    ids=lambda flows: type(flows).__name__,
)
def test_shapes(flows):
    assert verify(PATH, flows, 2) is HOLDS


def test_no_arcs():
    assert verify(Network([], 0, 1, vertices=[0, 1]), [], 0) is HOLDS


def test_vertices_that_are_pairs():
    network = Network([((0, 0), (0, 1), 1)], (0, 0), (0, 1))
    assert verify(network, {(0, 0): {(0, 1): 1}}) is HOLDS
    assert verify(network, {((0, 0), (0, 1)): 1}, cut=[(0, 0)]) is HOLDS


def test_numpy_does_not_overflow():
    network = Network([(0, 1, 2**62)] * 4, 0, 1)
    assert verify(network, np.full(4, 2**62), 2**64) is HOLDS
    assert verify(network, list(np.full(4, 2**62)), 0).kind == "wrong_value"


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_networkx(seed, directed):
    graph = random_graph(seed, directed)
    network = Network.from_networkx(graph, 0, 8)
    value, flow_dict = nx.maximum_flow(graph, 0, 8)
    assert verify(network, flow_dict, value, nx.minimum_cut(graph, 0, 8)[1]) is HOLDS
    residual = nx.flow.dinitz(graph, 0, 8)
    assert verify(network, residual) is HOLDS
    residual.graph["flow_value"] += 1
    assert verify(network, residual, value).witness == {"value": value, "claimed": value + 1}
    assert verify(network, nx.flow.edmonds_karp(graph, 0, 8, cutoff=1)).kind == "not_maximum"


def test_networkx_stops_at_a_maximum_preflow_when_asked_for_the_value():
    graph = nx.DiGraph([(0, 1, {"capacity": 3}), (1, 2, {"capacity": 2})])
    residual = nx.flow.preflow_push(graph, 0, 2, value_only=True)
    assert verify(Network.from_networkx(graph, 0, 2), residual).kind == "maximum_preflow"


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_scipy(seed):
    graph = random_graph(seed)
    network = Network.from_networkx(graph, 0, 8)
    result = maximum_flow(nx.to_scipy_sparse_array(graph, weight="capacity", dtype="int32"), 0, 8)
    assert verify(network, result.flow, result.flow_value) is HOLDS
    assert verify(network, result) is HOLDS
    result.flow_value += 1
    assert verify(network, result).kind == "wrong_value"


class TestByPair:
    def test_parallel_arcs_add_up(self):
        network = Network([("s", "t", 1), ("s", "t", 2)], "s", "t")
        assert verify(network, {("s", "t"): 3}) is HOLDS
        assert verify(network, [3, 0]).kind == "infeasible"
        sentence = "the pair s→t carries 4, but its capacity is 3"
        verdict = verify(network, {("s", "t"): 4})
        assert_fails(verdict, "infeasible", sentence, tail="s", head="t", flow=4, capacity=3)

    def test_flow_without_an_arc(self):
        assert str(verify(PATH, {(2, 1): 1})) == "the pair 2→1 carries 1, but its capacity is 0"

    @pytest.mark.parametrize(
        ("flows", "tail", "head", "flow", "reverse_flow"),
        [
            ({(2, 0): 2, (0, 1): -1}, 0, 1, -1, 0),
            ({(2, 0): 2, (0, 2): -1}, 0, 2, -1, 2),
            ({(2, 0): 2, (0, 2): -2, (0, 1): 2}, 0, 1, 2, 0),
        ],
    )
    def test_broken_antisymmetry(self, flows, tail, head, flow, reverse_flow):
        sentence = (
            f"the flow is {flow} on {tail}→{head} and {reverse_flow} on its reverse, "
            "but flows by pair must be all non-negative or all antisymmetric"
        )
        witness = {"tail": tail, "head": head, "flow": flow, "reverse_flow": reverse_flow}
        assert_fails(verify(PATH, flows), "infeasible", sentence, **witness)

    def test_tolerance(self):
        half = Fraction(1, 2)
        assert verify(PATH, {(2, 0): 2, (0, 1): 2, (1, 2): -half}, tolerance=half) is HOLDS
        flows = {(2, 0): 2, (0, 2): -2 - half, (0, 1): 2, (1, 0): -2}
        assert verify(PATH, flows, tolerance=half) is HOLDS
        assert not verify(PATH, flows, tolerance=0.49)

    def test_nan(self):
        assert verify(PATH, {(2, 0): nan}).kind == "infeasible"
        assert verify(PATH, {(2, 0): nan, (0, 2): -2}).kind == "infeasible"
        assert verify(PATH, sparse.csr_array(np.diag([nan, 0, 0]))).kind == "infeasible"


class TestMatrixRows:
    MATRIX = ((0, 1), (-1, 0))

    @pytest.mark.parametrize("ends", [("s", "t"), (1, 2), (-1, 0), (1, "t")])
    def test_follow_the_networks_order_unless_they_are_the_vertices(self, ends):
        assert verify(Network([(*ends, 1)], *ends), np.array(self.MATRIX)) is HOLDS

    def test_numpy_integers_are_numbers_too(self):
        assert verify(Network(np.array(PATH.arcs), 2, 1), NET_FLOWS) is HOLDS

    def test_ambiguous(self):
        with refused(
            "the matrix's rows could follow the vertices' numbers or their order in the network: "
            "build the network with vertices= in rising order, or give the flows as a mapping"
        ):
            verify(Network([(2, 1, 1)], 2, 1), np.array(self.MATRIX))

    def test_size(self):
        with refused("the matrix has 2 rows, but the network 3 vertices"):
            verify(PATH, np.array(self.MATRIX))

    @pytest.mark.parametrize("matrix", [[[0, 0, 0, 0]], [[0, 0], [0]], sparse.csr_array((3, 4))])
    def test_square(self, matrix):
        with refused(f"{SHAPES}, but this matrix is not square"):
            verify(PATH, matrix)


@pytest.mark.parametrize(
    ("flows", "message"),
    [
        ([2], "the number of flows is 1, but of arcs 2"),
        ([2, 2, 0.0], "the number of flows is 3, but of arcs 2"),
        ([2, "2"], f"flows[1]: '2' is a str, not a real number; {SHAPES}"),
        ([[2], 2], f"flows[0]: [2] is a list, not a real number; {SHAPES}"),
        (None, "there are no flows; ... give max_flow(network) as flows"),
        ("22", f"{SHAPES}, not of type str"),
        (b"\2\2", f"{SHAPES}, not of type bytes"),
        ({1, 2}, f"{SHAPES}, not of type set"),
        ({(2, 0): None}, "the flow on 2→0: None is a NoneType, not a real number"),
        ({(2, "0"): 1}, "the flows name '0', which is not a vertex of the network"),
        (nx.Graph(), "a residual graph must be a DiGraph, not a Graph"),
        (nx.MultiDiGraph(), "a residual graph must be a DiGraph, not a MultiDiGraph"),
        (nx.DiGraph([(2, 0)]), "the edge 2→0 of the residual graph has no 'flow'"),
    ],
    ids=lambda item: type(item).__name__,
)
def test_unreadable_flows(flows, message):
    with refused(message):
        verify(PATH, flows)


@pytest.mark.parametrize(
    "cut",
    [[0, 2], iter([2, 0]), np.array([0, 2]), ({0, 2}, {1}), [[0, 2], [1]]],
    ids=lambda cut: type(cut).__name__,
)
def test_cut_shapes(cut):
    assert verify(PATH, [2, 2], cut=cut) is HOLDS


def test_booleans_may_be_vertices():
    assert verify(Network([(True, False, 1)], True, False), [1], cut=[True]) is HOLDS


@pytest.mark.parametrize(
    ("cut", "message"),
    [
        (2, "the cut must be a collection of vertices, not of type int"),
        ("2", "the cut must be a collection of vertices, not of type str"),
        (b"\0\2", "the cut must be a collection of vertices, not of type bytes"),
        ({2: True, 0: False}, "the cut must be a collection of vertices, not of type dict"),
        ([[2], 0], "the cut must be a collection of vertices: ...unhashable..."),
        ([2, "0", 7], "the cut names '0', which is not a vertex of the network"),
        (
            np.array([True, False]),
            "the cut must list the vertices of its source side, not be a mask",
        ),
        ([0, 1, 1], "the cut names 1 more than once, so it is not a set of vertices"),
        (({2, 0}, {0, 1}), "the cut names 0 more than once, so it is not a set of vertices"),
        (({2, 0}, set()), "the two sides of the cut leave out a vertex"),
    ],
    ids=lambda item: type(item).__name__,
)
def test_unreadable_cut(cut, message):
    with refused(message):
        verify(PATH, [2, 2], cut=cut)


class TestOwnSolution:
    SOLUTION = max_flow(PATH)

    def test_its_flows_value_and_cut_are_all_checked(self):
        assert verify(PATH, self.SOLUTION) is HOLDS
        assert verify(PATH, replace(self.SOLUTION, flows=(1, 1))).kind == "not_maximum"
        assert verify(PATH, replace(self.SOLUTION, value=3)).kind == "wrong_value"
        assert verify(PATH, replace(self.SOLUTION, cut={2})).kind == "wrong_cut"

    def test_it_serves_to_check_a_value_or_a_cut_alone(self):
        assert verify(PATH, self.SOLUTION, 3).kind == "wrong_value"
        assert verify(PATH, self.SOLUTION, cut=[2]).kind == "wrong_cut"

    def test_on_another_network(self):
        assert verify(Network([(2, 0, 2), (0, 1, 5)], 2, 1), self.SOLUTION) is HOLDS
        with refused("the solution is for a network with other arcs, or in another order"):
            verify(Network(PATH.arcs[::-1], 2, 1), self.SOLUTION)


class TestTriples:
    TRIANGLE = Network([(0, 1, 2), (1, 2, 2), (0, 2, 1)], 0, 2)

    @pytest.mark.parametrize("shape", [list, iter, np.array, lambda rows: [*map(list, rows)]])
    def test_shapes(self, shape):
        assert verify(PATH, shape([(0, 1, 2), (2, 0, 2)]), 2) is HOLDS
        assert verify(PATH, shape([(2, 0, 2), (0, 1, 2), (0, 2, -2), (1, 0, -2)]), 2) is HOLDS
        assert verify(PATH, shape([(2, 0, 1), (0, 1, 1)])).kind == "not_maximum"

    @pytest.mark.parametrize("row", [list, tuple, np.array])
    def test_three_of_them_are_told_from_a_matrix(self, row):
        assert verify(self.TRIANGLE, [*map(row, self.TRIANGLE.arcs)], 3) is HOLDS
        assert verify(self.TRIANGLE, [*map(row, [(0, 2, 1), (0, 0, 2), (0, 0, 0)])], 3) is HOLDS

    def test_if_both_readings_name_only_arcs_then_tuples_are_triples(self):
        network = Network([(0, 0, 9), (0, 1, 9), (1, 1, 9), (1, 2, 9), (0, 2, 9)], 0, 2)
        rows = [(0, 1, 9), (1, 2, 9), (0, 2, 0)]
        assert verify(network, rows).witness["value"] == 9
        assert verify(network, [*map(list, rows)]).kind == "infeasible"

    @pytest.mark.parametrize("row", [list, tuple, np.array])
    @pytest.mark.parametrize("shape", [list, tuple, iter, np.array])
    @pytest.mark.parametrize(
        ("arcs", "rows"),
        [
            ([(0, 2, 1), (1, 0, 3), (2, 2, 0), (1, 2, 2)], [(0, 2, 1), (1, 0, 1), (1, 2, 2)]),
            ([(1, 2, 2), (0, 0, 5)], [(0, 0, 0), (0, 0, 2), (0, 0, 0)]),
        ],
        ids=["triples", "matrix"],
    )
    def test_but_either_reading_may_be_the_right_answer(self, arcs, rows, shape, row):
        network = Network(arcs, 1, 2, vertices=range(3))
        assert verify(network, shape([*map(row, rows)])) is HOLDS
        assert not verify(network, shape([*map(row, rows)]), value=7)

    def test_parallel_arcs_in_order_are_each_checked(self):
        network = Network([("s", "t", 1), ("s", "t", 2)], "s", "t")
        assert verify(network, [("s", "t", 2), ("s", "t", 1)]).witness["arc"] == 0
        assert verify(network, [("s", "t", 3)]) is HOLDS

    def test_unhashable_vertex(self):
        with refused("the flows name something that is not a vertex: ..."):
            verify(PATH, [([2], 0, 1)])


@pytest.mark.parametrize("directed", [True, False])
def test_igraph(directed):
    edges = [(2, 0), (0, 1), (2, 1), (1, 0)]
    graph = pytest.importorskip("igraph").Graph(edges, directed=directed)
    graph.es["capacity"] = [5, 2, 1, 2]
    network = read(graph, source=2, sink=1)
    assert verify(network, graph.maxflow(2, 1, "capacity"), 3 if directed else 5) is HOLDS
    assert verify(network, graph.maxflow(2, 1, [1, 1, 1, 0])).kind == "not_maximum"


def test_numpy_scalars_are_pythons():
    network = Network(np.array([(0, 1, 1)]), np.int8(0), np.int64(1))
    assert repr(network) == "Network([(0, 1, 1)], source=0, sink=1)"
    assert verify(network, [np.True_], np.True_, [np.uint8(0)], tolerance=np.False_) is HOLDS
    assert verify(network, [np.float32(1)], np.array(1)) is HOLDS
    with refused("the cut must list the vertices of its source side, not be a mask"):
        verify(network, [1], cut=[np.True_, np.False_])


class TestCutArcs:
    NETWORK = Network([(0, 1, 1), (0, 1, 1), (1, 2, 5), (0, 2, 0), (2, 0, 3)], 0, 2)

    def verdict(self, arcs):
        return verify(self.NETWORK, [1, 1, 2, 0, 0], cut_arcs=arcs)

    @pytest.mark.parametrize(
        "arcs", [{(0, 1)}, [[0, 1, 1], [0, 1, 1], [0, 2, 0]], np.array([(0, 1)])]
    )
    def test_a_pair_stands_for_its_parallel_arcs(self, arcs):
        assert self.verdict(arcs) is HOLDS

    def test_they_must_block_every_path(self):
        sentence = "the cut's arcs leave the path 0 → 1 → 2 open"
        assert_fails(self.verdict([(1, 0)]), "wrong_cut", sentence, path=(0, 1, 2))
        assert not self.verdict([])
        assert verify(Network([(1, 0, 4)], 0, 1), [0], cut_arcs=[]) is HOLDS

    def test_their_capacity_must_be_the_value(self):
        assert self.verdict([(1, 2)]).witness == {"capacity": 5, "value": 2}
        assert self.verdict([(0, 1), (2, 0)]).witness == {"capacity": 5, "value": 2}

    @pytest.mark.parametrize("arcs", [3, [0, 1], ["01"], [(0,)], [(0, 9)], [([0], 1)]])
    def test_unreadable(self, arcs):
        with refused("cut_arcs ..."):
            self.verdict(arcs)

    def test_given_as_a_side(self):
        with refused("the cut names (0, 1), ...; give arcs as cut_arcs="):
            verify(self.NETWORK, [1, 1, 2, 0, 0], cut=[(0, 1)])
