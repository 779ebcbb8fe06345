"""Data frames, igraph graphs and dicts of dicts."""

import subprocess
import sys
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from compactflow import InputError, Network, read

pytestmark = pytest.mark.filterwarnings("error")

ARCS = [("s", "a", 5), ("a", "t", Fraction(5, 2))]
FLOATS = [(u, v, float(capacity)) for u, v, capacity in ARCS]
GRAPH = nx.DiGraph((u, v, {"capacity": capacity}) for u, v, capacity in FLOATS)


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (nx.to_pandas_edgelist(GRAPH), {}),
        (nx.to_pandas_adjacency(GRAPH, weight="capacity"), {}),
        (pd.DataFrame(FLOATS), {}),
        (pd.DataFrame(FLOATS), {"capacity": 2}),
        (pd.DataFrame(FLOATS, columns=["From", "To", "Weight"]).convert_dtypes(), {}),
        (pd.DataFrame(FLOATS, columns=["a", "b", "read"]), {"ends": ("a", "b")}),
        (igraph.Graph.TupleList(FLOATS, directed=True, edge_attrs="capacity"), {}),
        (igraph.Graph.TupleList(FLOATS, directed=True, weights=True), {"capacity": "weight"}),
        ({"s": {"a": np.int8(5)}, "a": {"t": np.float32(2.5)}}, {}),
        (nx.to_dict_of_dicts(GRAPH), {}),
    ],
)
def test_each_object_gives_the_same_network(data, options):
    assert read(data, source="s", sink="t", **options) == Network(ARCS, "s", "t")


def test_a_frame_keeps_large_integers_beside_floats_and_reads_directions():
    frame = pd.DataFrame({"u": [0, 2], "v": [1, 1], "cap": [2**62 + 1, 3], "cost": [0.5, 1]})
    frame["oneway"] = [True, False]
    network = read(frame, source=np.int64(0), sink=2)
    assert network.arcs == ((0, 1, 2**62 + 1), (2, 1, 3), (1, 2, 3))
    assert {type(vertex) for vertex in network.vertices} == {int}


@pytest.mark.parametrize(
    ("rows", "first"), [([(0, 1, 4), (1, 2, 3), (0, 2, 1)], (0, 1, 4)), (1 - np.eye(3), (0, 1, 1))]
)
def test_a_frame_of_three_by_three_is_noted(rows, first):
    with pytest.warns(UserWarning, match="a matrix or three arcs"):
        assert read(pd.DataFrame(rows), source=0, sink=2).arcs[0] == first


def test_an_igraph_graph_may_be_undirected_and_have_terminals_by_index():
    graph = igraph.Graph([(0, 1)])
    assert read(graph, source=1, sink=0, unit_capacities=True).arcs == ((0, 1, 1), (1, 0, 1))
    graph.vs["name"] = ["s", "t"]
    assert read(graph, source=1, sink="s", unit_capacities=True).source == "t"


def test_numpy_s_booleans_are_capacities():
    assert Network([(0, 1, np.True_), (0, 1, np.False_)], 0, 1).arcs == ((0, 1, 1), (0, 1, 0))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pd.DataFrame([("s", None, 1)], columns=["u", "v", "cap"]), "the row 0 has no 'v'"),
        (pd.DataFrame([("s", "t", np.nan)], columns=["u", "v", "cap"]), "'s'→'t': NaN"),
        (pd.DataFrame([("s", ["t"], 1)], columns=["u", "v", "cap"]), "hashable"),
        (pd.DataFrame([("s", "t")], columns=["u", "v"]), "--unit-capacities"),
        (pd.DataFrame([("s", "t", 1, 2)], columns=["a", "x", "cap", "y"]), "ends="),
        (pd.DataFrame(), "no vertices"),
        (igraph.Graph([(0, 1)]), "no edge has the attribute 'capacity'"),
        ({"s": ["t"]}, "it has a list for 's'"),
        ({"s": {"t": "5"}}, "'s'→'t'"),
        ({"s": {"t": {"weight": 5}}}, "choose one of 'weight'"),
    ],
)
def test_an_object_that_is_no_network_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data, source="s", sink="t")


def test_reading_imports_no_library_of_objects():
    code = (
        "import sys, compactflow; compactflow.read({0: {1: 2}}, source=0, sink=1); "
        "print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert {"pandas", "igraph", "numpy"}.isdisjoint(done.stdout.split())
