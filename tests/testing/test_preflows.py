"""`preflows` draws valid preflows, of every kind, and they shrink."""

import math
from fractions import Fraction

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import compactflow as cf
from compactflow import checks
from compactflow.testing import networks
from compactflow.testing.preflow_strategy import preflows

LOOPY = cf.Network([("s", "a", 5), ("a", "t", 3), ("b", "c", 2), ("c", "b", 2)], "s", "t")


def excess(preflow, vertex):
    arcs = zip(preflow.network.arcs, preflow.flows, strict=True)
    return sum(flow * ((head == vertex) - (tail == vertex)) for (tail, head, _), flow in arcs)


@given(preflows())
def test_every_draw_is_a_preflow(preflow):
    network, flows = preflow
    assert checks.preflow(network.arcs, flows, network.source, network.sink)
    assert excess(preflow, network.sink) >= 0


@settings(max_examples=30)
@given(preflows(networks(fractions=False)))
def test_whole_capacities_give_whole_flows(preflow):
    assert all(type(flow) is int for flow in preflow.flows)


@settings(max_examples=50)
@given(st.data())
def test_infinite_arcs_and_several_sources(data):
    arcs = [(0, 2, math.inf), (1, 2, Fraction(1, 3)), (2, 2, math.inf), (2, 3, 0.5), (3, 1, 1)]
    preflow = data.draw(preflows(st.just(cf.Network(arcs, sources=[0, 1], sink=3))))
    assert checks.capacity(arcs, preflow.flows)
    assert excess(preflow, 2) >= 0
    assert excess(preflow, 3) >= 0


@pytest.mark.parametrize(
    ("wanted", "simplest"),
    [
        (lambda flows: True, (0, 0, 0, 0)),
        (lambda flows: 0 < flows[0] < 5 and not flows[1], (1, 0, 0, 0)),
        (lambda flows: flows[0] == flows[1] == 3, (3, 3, 0, 0)),
        (lambda flows: flows[2] == 2 and not flows[0], (0, 0, 2, 2)),
    ],
    ids=["zero", "excess", "maximum flow", "cycle out of the source's reach"],
)
def test_each_kind_is_drawn_and_shrinks(wanted, simplest):
    limits = settings(max_examples=2000)
    found = find(preflows(st.just(LOOPY)), lambda preflow: wanted(preflow.flows), settings=limits)
    assert found.flows == simplest


@pytest.mark.parametrize(
    "wanted", [lambda flow: isinstance(flow, Fraction), lambda flow: flow > 2**64]
)
def test_fractions_and_huge_flows_are_drawn(wanted):
    limits = settings(max_examples=2000, phases=[Phase.generate])
    assert find(preflows(), lambda preflow: any(map(wanted, preflow.flows)), settings=limits)


def test_what_is_not_a_strategy_of_networks_is_refused():
    with pytest.raises(cf.InputError, match=r"not a Network: use .* st\.just\(network\)"):
        preflows(LOOPY)
    with pytest.raises(cf.InputError, match="must draw a Network, not a list"):
        find(preflows(st.just([(0, 1, 1)])), bool)
