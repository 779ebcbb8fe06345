from fractions import Fraction

import pytest
from hypothesis import find, given, settings

from compactflow import InputError, max_flow
from compactflow.testing import cases, networks
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain


def drawn(count, **limits):
    found = []

    @settings(max_examples=count)
    @given(networks(**limits))
    def collect(network):
        found.append(Case.of(network))

    collect()
    return found


def test_the_default_networks_cover_the_awkward_kinds():
    found = drawn(300)
    traits = {trait for case in found for trait in case.traits()}
    assert len(traits) == 10
    assert cases.LARGE not in traits
    capacities = [{c for _, _, c in case.arcs} for case in found if case.arcs]
    assert any(max(some) > 2**64 and 0 < min(some) < 10 for some in capacities)
    assert any({c, 2 * c, 4 * c + 1} <= some for some in capacities for c in some if c > 3)
    assert any(len(case.used_vertices()) < case.n for case in found)
    assert sum(max_flow(case.network(), "off").value > 0 for case in found) > 150


def test_limits_are_kept():
    flags = [
        "parallel",
        "antiparallel",
        "loops",
        "into_source",
        "out_of_sink",
        "zeros",
        "fractions",
    ]
    limits = {"max_vertices": 6, "max_arcs": 5, "max_capacity": 50, "max_total": 120}
    found = drawn(150, **limits, **dict.fromkeys(flags, False))
    assert all(case.traits() <= {cases.ODD_TERMINALS} for case in found)
    assert max(case.n for case in found) == 6
    assert max(len(case.arcs) for case in found) == 5
    assert max(c for case in found for _, _, c in case.arcs) == 50
    assert 100 < max(case.total for case in found) <= 120


def test_the_narrowest_limits_still_give_networks():
    found = drawn(20, max_vertices=2, max_arcs=1, max_total=1)
    assert Case(2, ((0, 1, 1),), 0, 1) in found


def test_it_shrinks_to_one_arc():
    smallest = find(networks(), lambda network: max_flow(network, "off").value > 0)
    assert smallest.arcs == ((0, 1, 1),)


@pytest.mark.parametrize("limits", [{"max_vertices": 1}, {"max_arcs": None}, {"max_total": 1e9}])
def test_bad_limits_are_refused(limits):
    with pytest.raises(InputError, match=f"{next(iter(limits))} must be an integer"):
        networks(**limits)


@pytest.mark.parametrize(
    ("flag", "arc", "trait"),
    [
        ("parallel", (1, 2, 1), cases.PARALLEL),
        ("antiparallel", (2, 1, 1), cases.ANTIPARALLEL),
        ("loops", (1, 1, 1), cases.LOOPS),
        ("into_source", (2, 0, 1), cases.INTO_SOURCE),
        ("out_of_sink", (3, 1, 1), cases.OUT_OF_SINK),
        ("zeros", (0, 3, 0), cases.ZEROS),
    ],
)
def test_each_flag_rules_out_its_own_trait(flag, arc, trait):
    path = Case(4, ((0, 1, 1), (1, 2, 1), (2, 3, 1)), 0, 3)
    case = path.with_arcs([*path.arcs, arc])
    assert case.traits() == {trait}
    assert Domain(max_vertices=4, max_arcs=4).holds(case)
    assert Domain(max_vertices=4, max_arcs=4, **{flag: False}).fit(case) == path


@pytest.mark.parametrize(
    ("limits", "fitted"),
    [
        ({"max_total": 103}, [3, 0, 50, 50]),
        ({"max_total": 2}, [1, 1]),
        ({"floats": True}, [3, Fraction(33, 100), 1000, 1000]),
        ({"fractions": True, "max_capacity": 2}, [2, Fraction(1, 3), 2, 2]),
    ],
)
def test_capacities_are_cut_down_to_size(limits, fitted):
    case = Case(2, tuple((0, 1, c) for c in (3, Fraction(1, 3), 10**4, 10**9)), 0, 1)
    arcs = Domain(max_vertices=2, max_arcs=9, **limits).fit(case).arcs
    assert [capacity for _, _, capacity in arcs] == fitted
