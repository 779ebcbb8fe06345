"""`max_flow` as a user calls it."""

import json
import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import compactflow as cf
from compactflow.testing import generate
from fuzz.random_networks import compare, random_network
from tests.algorithm.small_networks import HUB, MISSED_PATH, NARROW_PIPE, PIPE, RAISE, STRANDED

LEVELS = ["off", "on", "full"]
INF = math.inf


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize(
    ("arcs", "value", "flows", "cut"),
    [
        ([], 0, [], "s"),
        ([("s", "t", 0)], 0, [0], "s"),
        ([("t", "s", 4), ("s", "s", 9), ("t", "t", INF)], 0, [0, 0, 0], "s"),
        ([("s", "a", 5)], 0, [0], "sa"),
        ([("s", "a", 2), ("s", "a", 3), ("a", "t", 4)], 4, [2, 2, 4], "sa"),
        ([("s", "a", 3), ("a", "s", 7), ("a", "t", 2), ("t", "a", 9)], 2, [2, 0, 2, 0], "sa"),
        ([("s", "a", INF), ("a", "b", 3), ("b", "t", INF)], 3, [3, 3, 3], "sa"),
        ([("s", "a", INF), ("a", "b", INF)], 0, [0, 0], "sab"),
        ([("s", "t", Fraction(1, 3)), ("s", "t", Fraction(2, 3))], 1, ["1/3", "2/3"], "s"),
        ([("s", "a", Decimal("0.1")), ("a", "t", 0.1)], "1/10", ["1/10", "1/10"], "s"),
        ([("s", "a", 1), ("a", "t", 0.1)], 0.1, [0.1, 0.1], "sa"),
        ([("s", "t", np.int64(2**62))] * 3, 3 * 2**62, [2**62] * 3, "s"),
    ],
)
def test_the_answer_is_exact(arcs, value, flows, cut, level):
    solution = cf.max_flow(cf.Network(arcs, "s", "t", vertices="stx"), level)
    assert solution.value == Fraction(value)
    assert solution.flows == tuple(map(Fraction, flows))
    assert solution.cut == set(cut)
    for number in (solution.value, *solution.flows):
        assert type(number) is (int if number.denominator == 1 else Fraction)


def test_several_terminals_act_as_one():
    arcs = [("p", "q", INF), ("p", "a", 2), ("q", "a", 3), ("a", "x", 1), ("a", "y", 9)]
    network = cf.Network(arcs, sources=["p", "q", "r"], sinks=["x", "y"], vertices="r")
    solution = cf.max_flow(network, "full")
    assert (solution.value, solution.cut) == (5, {"p", "q", "r"})


def test_an_unbounded_flow_names_its_path():
    arcs = [("s", "t", 1), ("s", "a", INF), ("a", "s", INF), ("a", 0, INF), (0, "t", INF)]
    with pytest.raises(cf.UnboundedFlowError) as refused:
        cf.max_flow(cf.Network(arcs, "s", "t"))
    assert refused.value.path == ("s", "a", 0, "t")
    assert str(refused.value) == (
        "the flow is unbounded: every arc of the path s → a → 0 → t has infinite capacity"
    )


def test_bad_arguments_are_refused():
    with pytest.raises(cf.InputError, match='must be "on", "full" or "off", not True'):
        cf.max_flow(PIPE, contracts=True)
    with pytest.raises(cf.InputError, match="expected a Network, not a list"):
        cf.max_flow([("s", "t", 1)])


def test_random_networks_agree_with_networkx_and_reach_every_event():
    seen = compare(range(400))
    assert [event for event, networks in seen.items() if not networks] == []


def test_the_cut_is_the_smallest_minimum_cut():
    for network in (HUB, *map(random_network, range(200))):
        solution = cf.max_flow(network, "off")
        residual = nx.empty_graph(network.vertices, nx.DiGraph)
        for (u, v, capacity), flow in zip(network.arcs, solution.flows, strict=True):
            residual.add_edges_from([(u, v)] * (flow < capacity) + [(v, u)] * (flow > 0))
        assert solution.cut == {network.source, *nx.descendants(residual, network.source)}


def test_the_compact_network_is_smaller_than_the_whole():
    stats = cf.max_flow(PIPE).stats
    assert (stats.vertices, stats.arcs, stats.phases, stats.compact_vertices) == (7, 6, 1, 4)
    assert (stats.abundant_pseudoarcs, stats.abundant_pseudoarc_pushes) == (1, 1)
    assert (stats.small_pseudoarcs, stats.small_pseudoarc_pushes) == (0, 0)
    assert (stats.pushes, stats.high_capacity_pushes, stats.global_relabels) == (2, 2, 3)


def test_a_small_pseudoarc_carries_flow():
    stats = cf.max_flow(NARROW_PIPE).stats
    assert (stats.small_pseudoarcs, stats.small_pseudoarc_pushes) == (1, 1)
    assert (stats.abundant_pseudoarcs, stats.abundant_pseudoarc_pushes) == (0, 0)


@pytest.mark.parametrize("network", [MISSED_PATH, STRANDED])
def test_a_failed_attempt_is_refined(network):
    stats = cf.max_flow(network).stats
    assert (stats.attempts, stats.promotions) == (stats.phases + 1, 1)


def test_the_counts_match_those_of_the_contracts():
    stats = cf.max_flow(RAISE, "full").stats
    assert stats.contracts == "full"
    assert stats.pushes == stats.clauses_checked["push.capacity"] > 0
    assert stats.relabels == stats.clauses_checked["relabel.rose"] > 0
    assert stats.d_l_raises == stats.clauses_checked["raise_d_l.by_one"] > 0
    assert stats.phases == stats.clauses_checked["commit.complete_discharge"] > 0


def test_a_hub_is_split():
    stats = cf.max_flow(HUB).stats
    assert (stats.split_vertices, stats.vertices, stats.arcs) == (1, 9, 12)


def test_reported_faults_of_other_solvers(instances):
    cases = json.loads((instances / "reported_faults.json").read_text())
    assert cases
    for case in cases:
        arcs = [(u, v, Fraction(capacity)) for u, v, capacity in case["arcs"]]
        if not case["directed"]:
            arcs += [(v, u, capacity) for u, v, capacity in arcs]
        network = cf.Network(arcs, case["source"], case["sink"])
        assert cf.max_flow(network, "full").value == Fraction(case["value"]), case["kind"]


def test_a_pseudoarc_leaves_the_shared_path_of_goldberg_bad_to_the_others():
    assert cf.max_flow(generate("goldberg-bad", n=800), "off").stats.pushes <= 11_000
