"""Fitting a network to a domain."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from compactflow import InputError, max_flow
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain
from compactflow.testing.strategies import cases

WIDE = Domain(max_vertices=7, max_arcs=14)


@pytest.mark.parametrize("undirected", [False, True])
@pytest.mark.parametrize("most", [2, 2**31 - 1])
@settings(max_examples=30)
@given(case=cases(WIDE))
def test_a_fitted_network_has_a_value_that_fits(case, most, undirected):
    domain = replace(WIDE, max_value=most, undirected=undirected)
    fitted = domain.fit(case)
    back = [(v, u, c) for u, v, c in fitted.arcs if undirected]
    assert max_flow(fitted.with_arcs([*fitted.arcs, *back]).network(), "off").value <= most
    assert all(capacity <= most for _, _, capacity in fitted.arcs)
    assert domain.holds(fitted)


def test_sums_on_the_way_may_pass_the_largest_value():
    domain = replace(WIDE, max_value=100)
    assert domain.holds(Case(3, ((0, 1, 100), (0, 1, 100), (1, 2, 100)), 0, 2))
    wide = Case(3, ((0, 1, 100), (0, 1, 100), (1, 2, 90), (1, 2, 30)), 0, 2)
    assert domain.fit(wide).arcs == ((0, 1, 100), (0, 1, 100), (1, 2, 70), (1, 2, 30))
    assert replace(domain, max_capacity=500).holds(Case(3, ((0, 1, 500), (1, 2, 100)), 0, 2))
    with pytest.raises(InputError, match="max_value"):
        replace(WIDE, max_value=0)


def test_fixed_terminals_are_first_and_last():
    case = Case(4, ((2, 0, 5), (0, 1, 7)), 2, 1)
    assert replace(WIDE, any_terminals=False).fit(case) == Case(4, ((0, 1, 5), (1, 3, 7)), 0, 3)
