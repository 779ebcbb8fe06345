"""Changes to a network whose effect on the answer is known without another solver.

The cut is the smallest source side of a minimum cut, so it is unique and has to follow too.
"""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

import compactflow as cf
from compactflow.testing import networks
from compactflow.testing.machines.hard_networks import chains, corridors

NETWORKS = networks() | corridors() | chains()
FEW = settings(max_examples=50)


def answer(network):
    solution = cf.max_flow(network)
    return solution.value, solution.cut


def with_arcs(network, arcs):
    return cf.Network(arcs, network.source, network.sink, vertices=network.vertices)


@FEW
@given(NETWORKS, st.data())
def test_renaming_and_reordering_vertices_renames_the_cut(network, data):
    order = data.draw(st.permutations(network.vertices))
    name = {vertex: f"v{place}" for place, vertex in enumerate(order)}
    arcs = [(name[tail], name[head], capacity) for tail, head, capacity in network.arcs]
    renamed = cf.Network(arcs, name[network.source], name[network.sink], vertices=name.values())
    value, cut = answer(network)
    assert answer(renamed) == (value, {name[vertex] for vertex in cut})


@FEW
@given(NETWORKS, st.data())
def test_the_order_of_arcs_changes_nothing(network, data):
    assert answer(with_arcs(network, data.draw(st.permutations(network.arcs)))) == answer(network)


@FEW
@given(NETWORKS, st.sampled_from([2, 3, 1000, 2**64 + 1, Fraction(1, 2), Fraction(22, 7)]))
def test_scaling_the_capacities_scales_the_value(network, factor):
    arcs = [(tail, head, factor * capacity) for tail, head, capacity in network.arcs]
    value, cut = answer(network)
    assert answer(with_arcs(network, arcs)) == (factor * value, cut)


@FEW
@given(NETWORKS)
def test_reversal_keeps_the_value_and_gives_a_disjoint_cut(network):
    arcs = [(head, tail, capacity) for tail, head, capacity in network.arcs]
    backward = cf.max_flow(
        cf.Network(arcs, network.sink, network.source, vertices=network.vertices)
    )
    value, cut = answer(network)
    assert backward.value == value
    assert backward.cut.isdisjoint(cut)
    assert cf.verify(network, backward.flows, value=value, cut=set(network.vertices) - backward.cut)


@FEW
@given(NETWORKS.filter(lambda network: network.arcs), st.data())
def test_splitting_an_arc_changes_nothing(network, data):
    arcs = list(network.arcs)
    tail, head, capacity = arcs.pop(data.draw(st.integers(0, len(arcs) - 1)))
    expected = answer(network)

    part = capacity * data.draw(st.fractions(0, 1, max_denominator=5))
    side_by_side = [(tail, head, part), (tail, head, capacity - part)]
    assert answer(with_arcs(network, arcs + side_by_side)) == expected

    wider = capacity + data.draw(st.sampled_from([0, 1, 2**40, float("inf")]))
    first, second = data.draw(st.permutations([capacity, wider]))
    value, cut = answer(with_arcs(network, [*arcs, (tail, "via", first), ("via", head, second)]))
    assert (value, cut - {"via"}) == expected
