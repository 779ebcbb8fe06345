"""The input model, and exact numbers."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from compactflow import InputError, Network
from compactflow.exact import show
from compactflow.network import from_positions


@pytest.mark.parametrize(
    ("given", "stored"),
    [
        (2.0, 2),
        (True, 1),
        (0.1, Fraction(3602879701896397, 2**55)),
        (Decimal("0.10"), Fraction(1, 10)),
        (Decimal("Infinity"), math.inf),
        (Fraction(6, 3), 2),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.float32(0.5), Fraction(1, 2)),
        (np.inf, math.inf),
    ],
)
def test_a_capacity_is_taken_at_its_exact_value(given, stored):
    ((_, _, capacity),) = Network([("s", "t", given)], "s", "t").arcs
    assert (capacity, type(capacity)) == (stored, type(stored))


@pytest.mark.parametrize(
    ("capacity", "cause"),
    [
        (-1, "-1 is negative"),
        (-math.inf, "-inf is negative"),
        (math.nan, "NaN is not a number"),
        (Decimal("NaN"), "NaN is not a number"),
        ("3", "'3' is a str, not a real number"),
        (None, "None is a NoneType, not a real number"),
        (Decimal("1e999999999"), "1E+999999999 has an exponent beyond ±1,000,000"),
    ],
)
def test_a_bad_capacity_is_refused_with_its_place(capacity, cause):
    with pytest.raises(InputError) as refused:
        Network([("s", "a", 1), ("a", "t", capacity)], "s", "t")
    assert str(refused.value) == f"capacity of arcs[1], 'a'→'t': {cause}"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"sink": "s"}, "vertex 's' is both source and sink"),
        ({"sink": None}, "the network has no sink"),
        ({"source": "x"}, "the source 'x' is not a vertex"),
        ({"source": ["s"]}, r"the source \['s'\] is not a vertex"),
        ({"sources": ["s"]}, "give source= or sources=, not both"),
        ({"sink": None, "sinks": "t"}, "sinks must be a collection"),
        ({"arcs": [("s", "t")]}, r"arcs\[0\] is \('s', 't'\), not"),
        ({"arcs": [([], "t", 1)]}, "with hashable vertices"),
        ({"arcs": 3}, "arcs must be"),
        ({"vertices": 3}, "vertices must be a collection"),
    ],
)
def test_a_bad_network_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        Network(**{"arcs": [("s", "t", 1)], "source": "s", "sink": "t", **changes})


def test_the_single_terminal_of_a_network_with_several_is_refused():
    network = Network([(0, 2, 1), (1, 2, 1)], sources=[0, 1], sink=2)
    assert (network.sources, network.sink) == ((0, 1), 2)
    with pytest.raises(InputError, match="one source, but it has 2"):
        network.source  # noqa: B018


def test_a_network_survives_printing_and_pickling():
    arcs = [(0, "a", Fraction(1, 3)), ("a", (1, 2), math.inf), (0, 0, 5)]
    network = Network(arcs, sources=[0, "z"], sink=(1, 2), vertices=["z"])
    assert eval(repr(network)) == pickle.loads(pickle.dumps(network)) == network
    assert hash(eval(repr(network))) == hash(network)
    assert network != Network(arcs, 0, (1, 2), vertices=["z"])


@pytest.mark.parametrize(
    ("kind", "arcs"),
    [
        (nx.DiGraph, [(0, 1, 3), (1, 2, math.inf)]),
        (nx.MultiDiGraph, [(0, 1, 2), (0, 1, 3), (1, 2, math.inf)]),
        (nx.Graph, [(0, 1, 3), (1, 0, 3), (1, 2, math.inf), (2, 1, math.inf)]),
        (
            nx.MultiGraph,
            [(0, 1, 2), (1, 0, 2), (0, 1, 3), (1, 0, 3), (1, 2, math.inf), (2, 1, math.inf)],
        ),
    ],
)
def test_every_networkx_class_is_read(kind, arcs):
    graph = kind([(0, 1, {"width": 2}), (0, 1, {"width": 3}), (1, 2, {})])
    graph.add_node("alone")
    network = Network.from_networkx(graph, 0, 2, capacity="width")
    assert (list(network.arcs), network.vertices) == (arcs, (0, 1, 2, "alone"))


def test_numbers_print_past_the_interpreters_limit_on_digits():
    assert show(10**5000) == "1" + "0" * 5000
    assert show(Fraction(1, 10**5000)) == "1/1" + "0" * 5000


@pytest.mark.parametrize("arcs", [[], [(0, 2, 5), (1, 0, 0)], [(0, 1, 0.5)], [(0, 3, 1)]])
def test_from_positions_is_the_network_of_the_shifted_arcs(arcs):
    shifted = [(tail + 1, head + 1, capacity) for tail, head, capacity in arcs]
    assert from_positions(range(1, 4), arcs, 0, 2) == Network(shifted, 1, 3, vertices=[1, 2, 3])


def test_from_positions_checks_capacities():
    with pytest.raises(InputError, match="-1 is negative"):
        from_positions(range(2), [(0, 1, -1)], 0, 1)


@pytest.mark.parametrize("build", [Network, Network.from_networkx])
def test_a_dict_of_dicts_is_pointed_to_read(build):
    with pytest.raises(InputError, match=r"is read with read\(data"):
        build({"s": {"t": 1}}, "s", "t")
