"""A slice of the exhaustive run, and the grounds for what it leaves out."""

from dataclasses import replace
from itertools import combinations, product

import pytest

import compactflow as cf
from compactflow.algorithm.rules import ArcClass, arc_class, next_delta
from fuzz import exhaustive


def test_every_network_on_three_vertices(capsys):
    exhaustive.main(["3"])
    assert "n=3 m=4: 1 of 1 shapes, 81 networks" in capsys.readouterr().out


def test_every_network_on_four_vertices_with_three_arcs():
    done, total, seen = exhaustive.sweep(4, 3)
    assert done == total
    assert seen["networks"] > 500


def test_the_smallest_networks_with_a_pseudoarc():
    path = ((0, 1), (1, 2), (2, 3), (3, 4))
    events = {e for net in exhaustive.networks_of(5, path, []) for e in exhaustive.check(net)}
    assert events >= {"abundant_pseudoarc_pushes", "small_pseudoarc_pushes"}


@pytest.mark.parametrize(("n", "m"), [(4, 4), (5, 3)])
def test_each_network_is_a_renaming_of_exactly_one_that_is_run(n, m):
    def renamings(arcs):
        names = [(0, *order, n - 1) for order in exhaustive.permutations(range(1, n - 1))]
        return {frozenset((name[u], name[v], c) for u, v, c in arcs) for name in names}

    wanted = {
        frozenset((*arc, c) for arc, c in zip(shape, capacities, strict=True))
        for shape in combinations(exhaustive.possible_arcs(n), m)
        if {end for arc in shape for end in arc} >= set(range(1, n - 1)) and shape[0][0] == 0
        for capacities in product(exhaustive.CAPACITIES, repeat=m)
    }
    run = [net for shape in exhaustive.shapes(n, m) for net in exhaustive.networks_of(n, *shape)]
    covered = [arcs for net in run for arcs in renamings(net.arcs)]
    assert len(covered) == len(wanted)
    assert set(covered) == wanted


def test_arcs_between_the_terminals_change_no_other_flow():
    shape = ((0, 1), (0, 2), (1, 2), (2, 3))
    for net in exhaustive.networks_of(4, shape, []):
        joined = cf.Network([*net.arcs, (0, 3, 3), (3, 0, 8)], 0, 3, vertices=range(4))
        assert cf.max_flow(joined).flows == (*cf.max_flow(net).flows, 3, 0)


def test_the_capacities_span_the_arc_classes():
    capacities = exhaustive.CAPACITIES
    classes = {arc_class(c, 0, next_delta(excess)) for c in capacities for excess in capacities}
    assert classes == set(ArcClass)


@pytest.mark.parametrize("wrong", [{"value": 3}, {"cut": frozenset({0})}])
def test_a_wrong_answer_is_noticed(monkeypatch, wrong):
    net = cf.Network([(0, 1, 3), (1, 2, 1)], 0, 2)
    answer = replace(cf.max_flow(net), **wrong)
    monkeypatch.setattr(cf, "max_flow", lambda *_: answer)
    with pytest.raises(AssertionError, match="the least cut is 1"):
        exhaustive.check(net)


def test_a_run_out_of_time_says_how_to_go_on(capsys):
    exhaustive.main(["4", "--arcs", "3", "5", "--skip", "2", "--minutes", "0"])
    assert "To go on: 4 --arcs 3 5 --skip 2" in capsys.readouterr().out
