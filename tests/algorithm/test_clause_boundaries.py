"""Each clause on both sides of its boundary: it accepts the last right state and no wrong one."""

import random
from dataclasses import replace
from itertools import pairwise, product
from math import inf
from types import SimpleNamespace

import pytest

import compactflow as cf
from compactflow.algorithm.capacity_log import Cut, Link, Pseudoarc, walk_paths
from compactflow.algorithm.clauses import attempt as whole
from compactflow.algorithm.clauses import (
    compaction,
    networks,
    pseudoarcs,
    push,
    relabel,
    scaling,
    state,
    trees,
)
from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.algorithm.normalise import NormalNetwork, normalise
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.residual import ResidualNetwork, pair_arcs
from compactflow.algorithm.run import Run
from compactflow.checks.verdict import HOLDS
from tests.algorithm.paused import Paused
from tests.algorithm.small_networks import GAP, PIPE, network


def normal(n, *arcs):
    return NormalNetwork(n, 0, n - 1, *map(list, zip(*arcs, strict=True)))


def empty_flow(n, *arcs):
    topology, _ = pair_arcs(normal(n, *arcs))
    return ResidualNetwork(topology, list(topology.capacity), [0] * n, [0] * n)


@pytest.mark.parametrize(("gamma", "holds"), [(1, True), (2, False), (16, False), (17, True)])
def test_a_pair_may_be_left_out_only_below_a_quarter_of_delta_or_above_twice(gamma, holds):
    built = SimpleNamespace(interior=[False, True, False])
    graph = empty_flow(3, (1, 2, gamma))
    assert bool(compaction.medium_arcs_are_kept(graph, 8, built)) == holds


def test_the_arcs_of_g_c_are_read_unless_it_is_all_of_g_f():
    paused = Paused(GAP)
    graph, built = paused.graph, paused.attempt.compact
    assert not any(built.interior)
    emptied = replace(built.topology, arcs_from=[[]] * paused.n)
    assert not compaction.arcs_are_a_1_and_a_2(graph, replace(built, topology=emptied))
    interior = [u == paused["c"] for u in range(paused.n)]
    assert not compaction.arcs_are_a_1_and_a_2(graph, replace(built, interior=interior))


@pytest.mark.parametrize("arc", [(3, 1, 1), (1, 3, 1), (-1, 1, 1), (1, -1, 1)])
def test_a_normal_arc_stays_within_the_network(arc):
    assert not networks.input_is_normal(normal(3, arc))


def test_an_end_that_has_no_name_is_reported_by_its_number():
    net = network("st:1")
    result = replace(normalise(Run("off"), net), network=normal(2, (0, 7, 1)))
    assert str(networks.normalisation_is_normal(net, result)).startswith("arc s→7 ")


@pytest.mark.parametrize(("share", "holds"), [(3, False), (4, True)])
def test_an_infinite_arc_has_to_exceed_all_the_finite_ones(share, holds):
    net = cf.Network([(0, 1, inf), (1, 2, 3)], 0, 2)
    result = replace(
        normalise(Run("off"), net), network=normal(3, (0, 1, share), (1, 2, 3)), shares=[share, 3]
    )
    assert bool(networks.capacities_are_scaled_exactly(net, result)) == holds


@pytest.mark.parametrize("moved", [(0, 2, 5), (2, 1, 5)])
def test_a_normal_arc_has_both_ends_of_its_input_arc(moved):
    net = cf.Network([(0, 1, 5), (1, 2, 3)], 0, 2)
    result = replace(normalise(Run("off"), net), network=normal(3, moved, (1, 2, 3)))
    assert not networks.capacities_are_scaled_exactly(net, result)


@pytest.mark.parametrize(("added", "holds"), [(5, True), (6, False)])
def test_the_reduction_adds_fewer_than_2n_vertices(added, holds):
    result = SimpleNamespace(network=normal(3 + added, *[(0, 1, 1)] * (1 + added)))
    assert bool(networks.size_is_linear(normal(3, (0, 1, 1)), result)) == holds


def test_two_pairs_are_parallel_whichever_way_each_points():
    topology = empty_flow(4, (1, 2, 1), (0, 3, 1)).topology
    doubled = replace(topology, tail=[1, 2, 2, 1], head=[2, 1, 1, 2])
    assert scaling.topology_is_normal(topology)
    assert not scaling.topology_is_normal(doubled)


def test_an_infeasible_pair_is_named_after_feasible_ones_that_carry_flow():
    graph = empty_flow(4, (0, 1, 3), (1, 2, 5), (2, 3, 4), (3, 2, 2))
    graph.residual[:] = [0, 3, 4, 1, 3, 2]
    assert str(state.preflow(graph)) == (
        "arc 2→3 has residual 3 and its reverse 2, but they must be at least 0 and add up to 6"
    )


@pytest.mark.parametrize(
    ("path", "holds"),
    [
        ([0, 1, 3], True),
        ([0, 1, 2, 3], True),
        ([0, 3], False),
        ([0, 1, 2], False),
        ([0, 1, 0], False),
    ],
)
def test_a_feasible_path_joins_two_vertices_through_the_interior(path, holds):
    graph = empty_flow(4, (path[0], path[1], 5))
    builder = PseudoarcBuilder(Run("off"), graph, [False, True, True, False], cap=9)
    for v, w in pairwise(path[1:]):
        builder.forest.link(v, w, 5)
    assert bool(pseudoarcs.path_is_feasible(builder, 0, 4)) == holds


def test_vertex_0_counts_as_a_parent():
    forest = LinkCutForest(Run("off"), 3)
    forest.link(1, 0, 4)
    assert trees.joins_root_to_other_tree(forest, 1, 2).kind == "not_a_root"
    assert not pseudoarcs.no_saturated_arc(SimpleNamespace(forest=forest), 4)


def test_a_walk_follows_no_arc_that_was_cut_and_survives_a_bad_log():
    topology = empty_flow(4, (0, 1, 1), (1, 2, 1), (2, 3, 1)).topology
    transfer = Pseudoarc(0, 0, 3, 1, False)
    assert walk_paths(topology, [Cut(2), Link(2), Link(4), Cut(4), transfer]) == [[0, 1, 2]]
    assert walk_paths(topology, [Link(2), Link(3), transfer]) == [[0, 1, 2, 1, 2]]


def test_an_inadmissible_arc_is_reported_with_both_parts_of_its_labels():
    paused = Paused(PIPE)
    paused.set("d_l", a=3, b=4)
    verdict = push.arc_is_admissible(paused.attempt, paused["a"], paused["ab"])
    assert str(verdict).endswith("leads from d = 5 to 5")


@pytest.mark.parametrize(("below_limit", "holds"), [(1, False), (0, True)])
def test_a_second_low_capacity_push_is_allowed_at_4n_minus_1_alone(below_limit, holds):
    paused = Paused(PIPE)
    paused.set("d_l", a=4 * paused.n - 1 - below_limit)
    paused.set("excess", a=1)
    a = paused["a"]
    old = SimpleNamespace(push=push.before_push(paused.attempt, a, paused["ab"]))
    assert push.low_capacity_push_is_first(paused.attempt, a, old, 1)
    assert bool(push.low_capacity_push_is_first(paused.attempt, a, old, 1)) == holds


@pytest.mark.parametrize(
    ("above", "not_stranded", "bounded"), [(-1, True, True), (0, False, True), (1, False, False)]
)
def test_d_h_near_2n_minus_1(above, not_stranded, bounded):
    paused = Paused(PIPE)
    attempt, a = paused.attempt, paused["a"]
    paused.set("d_h", a=2 * paused.n - 1 + above)
    assert bool(relabel.vertex_is_not_stranded(attempt, a)) == not_stranded
    assert bool(relabel.d_h_is_bounded(attempt, a)) == bounded


@pytest.mark.parametrize(("climb", "may_relabel"), [(0, False), (1, False), (2, True)])
def test_an_arc_that_climbs_by_one_still_forbids_a_relabel(climb, may_relabel):
    paused = Paused(PIPE)
    paused.set("d_h", a=1, b=1 + climb)
    paused.set("d_l", a=4)
    assert bool(relabel.has_no_admissible_arc(paused.attempt, paused["a"])) == may_relabel


@pytest.mark.parametrize(("above", "bounded"), [(0, True), (1, False)])
def test_d_l_near_4n_minus_1(above, bounded):
    paused = Paused(PIPE)
    paused.set("d_l", a=4 * paused.n - 1 + above)
    assert bool(relabel.d_l_is_bounded(paused.attempt, paused["a"])) == bounded


def test_a_pair_that_is_open_both_ways_needs_labels_within_1():
    paused = Paused(PIPE)
    paused.attempt.residual[paused["ba"]] = 1
    for a, b in product(range(-2, 4), repeat=2):
        paused.set("d_h", a=a, b=b)
        verdict = push.pair_is_valid(paused.attempt, paused["a"], paused["ab"])
        assert bool(verdict) == (abs(a - b) <= 1)


def test_selection_and_progress_go_by_the_sum_of_both_labels():
    paused = Paused(PIPE)
    attempt, a, b = paused.attempt, paused["a"], paused["b"]
    paused.set("excess", a=8, b=8)
    paused.set("d_h", a=2, b=3)
    paused.set("d_l", a=2, b=0)
    assert whole.may_be_selected(attempt, b)
    assert whole.may_be_selected(attempt, a).kind == "not_least"
    old = SimpleNamespace(vertex=whole.before_step(attempt, a))
    assert whole.step_made_progress(attempt, a, old).kind == "no_progress"


def test_a_label_has_not_risen_if_it_stayed_or_one_part_fell():
    paused = Paused(PIPE)
    paused.set("d_l", a=2)
    old = SimpleNamespace(labels=relabel.before_relabel(paused.attempt, paused["a"]))
    assert not relabel.label_rose(paused.attempt, paused["a"], old)
    paused.set("d_h", a=9)
    paused.set("d_l", a=1)
    assert not relabel.label_rose(paused.attempt, paused["a"], old)


@pytest.mark.parametrize(
    ("fact", "field", "index", "value"),
    [
        (state.preflow, "residual", 0, 1),
        (state.preflow, "excess", 1, 1),
        (state.no_path, "residual", 0, 1),
        (state.valid_labels, "residual", 0, 1),
        (state.valid_labels, "d_h", 1, 2),
    ],
)
def test_a_fact_that_held_is_checked_again_after_any_change(fact, field, index, value):
    graph = empty_flow(3, (0, 1, 2), (1, 2, 2))
    graph.residual[:2], graph.excess[:2], graph.d_h[:2] = (0, 2), (-2, 2), (3, 1)
    assert all(held(graph) for held in (state.preflow, state.no_path, state.valid_labels))
    getattr(graph, field)[index] = value
    assert not fact(graph)
    assert not fact(graph)  # a failure is not remembered as a success


def test_a_fact_is_not_established_twice_on_one_state(monkeypatch):
    graph, calls = empty_flow(3, (1, 2, 2)), []
    monkeypatch.setattr(state, "_no_path", lambda graph: calls.append(graph) or HOLDS)
    assert state.no_path(graph)
    assert state.no_path(graph)
    assert calls == [graph]


def test_a_negative_residual_is_no_preflow_though_no_flow_has_moved():
    assert state.preflow(empty_flow(3, (1, 2, -1))).kind == "infeasible"


def test_the_quick_facts_agree_with_their_definitions_through_any_changes():
    rng, seen = random.Random(1), set()
    for _ in range(300):
        graph = empty_flow(4, (0, 1, 2), (1, 2, 2), (2, 1, 1), (2, 3, 1), (1, 3, 1))
        topology, graph.d_h[0] = graph.topology, 4
        for _ in range(6):
            arc = rng.randrange(8)
            graph.residual[arc] -= 1
            graph.residual[arc ^ 1] += rng.random() < 0.9
            graph.excess[topology.tail[arc]] -= 1
            graph.excess[topology.head[arc]] += rng.random() < 0.9
            graph.d_h[1:3] = rng.randrange(8), rng.randrange(8)
            flows = [c - left for c, left in zip(topology.capacity, graph.residual, strict=True)]
            inflow = [-sum(flows[a] for a in arcs) for arcs in topology.arcs_from]
            is_preflow = (
                all(flows[a] == -flows[a ^ 1] for a in range(8))
                and inflow == graph.excess
                and min(graph.residual + inflow[1:]) >= 0
            )
            assert bool(state.preflow(graph)) == is_preflow
            if is_preflow:
                is_valid = bool(cf.checks.label_validity(graph.residual_arcs(), graph.d_h))
                assert bool(state.valid_labels(graph)) == is_valid
                seen.add(is_valid)
    assert seen == {True, False}
