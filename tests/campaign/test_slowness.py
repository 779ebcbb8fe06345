"""Hangs, blow-ups, and solvers that are merely slow."""

import math
from functools import cache

import pytest

from compactflow.campaign.faults import Failure, Limit
from compactflow.campaign.plan import Saved, solver_domain
from compactflow.campaign.searching.blow_ups import ladders
from fuzz.gallery import no_reverse_arcs
from fuzz.solvers.edmonds_karp import solve as right
from tests.campaign.simulation import simulate


def paths_from_the_source(case):
    """How many shortest paths there are, to anywhere."""
    level, layer, total = {case.source}, {case.source: 1}, 0
    while layer:
        total += sum(layer.values())
        onward = {}
        for tail, head, capacity in case.arcs:
            if capacity and tail in layer and head not in level:
                onward[head] = onward.get(head, 0) + layer[tail]
        level.update(layer := onward)
    return total


@cache
def needs_undoing(case):
    return no_reverse_arcs.solve(*case) != right(*case)


def test_a_hang_that_needs_size_is_a_fault_with_a_limit():
    findings = simulate(lambda case: math.inf if case.n >= 260 else 0, 90)
    [(fault, _, _)] = findings.all
    assert (fault.failure.kind, fault.case.n, len(fault.case.arcs)) == ("hang", 260, 0)
    assert (fault.limit, findings.tally.abandoned) == (Limit("max_vertices", 200), 0)


def test_a_cubic_solver_is_not_blamed_and_its_slow_network_is_named():
    findings = simulate(lambda case: (case.n / 200) ** 3, 90)
    assert not findings.all
    assert findings.slow["path"].slow.case.n > 300


def test_a_solver_that_takes_a_path_for_each_unit_of_flow_is_not_blamed():
    findings = simulate(lambda case: right(*case) * 1e-5 if len(case.arcs) > 4 else 0, 50)
    assert not findings.all
    assert min(slow.case.size for slow, _ in findings.slow.values()) < 30


def test_a_hang_that_needs_a_large_value_is_still_a_fault():
    findings = simulate(lambda case: math.inf if right(*case) >= 2**31 else 0, 60)
    [(fault, _, _)] = findings.all
    assert (fault.case.arcs, fault.limit) == (((0, 1, 2**31),), Limit("max_value", 2**31 - 1))


def test_a_time_that_grows_with_one_capacity_gets_a_limit_within_which_it_is_quick():
    findings = simulate(lambda case: right(*case) / 10**15, 70)
    [(fault, _, _)] = findings.all
    assert (len(fault.case.arcs), fault.is_shrunk, fault.limit.name) == (1, True, "max_value")
    assert fault.value > 10**16 > 10**12 > fault.limit.bound
    assert "grow with the capacities" in fault.notes[0]
    assert not findings.slow


@pytest.mark.parametrize(("paths_a_second", "most_arcs"), [(1e6, 100), (1e9, 140)])
def test_a_blow_up_is_a_fault_near_where_it_sets_in(paths_a_second, most_arcs):
    def model(case):
        return paths_from_the_source(case) / paths_a_second

    [(fault, _, _)] = simulate(model, 55).all
    assert (fault.failure.kind, fault.origin, fault.limit) == ("hang", "funnel", None)
    assert "exponentially" in fault.notes[0]
    assert len(fault.case.arcs) < most_arcs
    assert paths_from_the_source(fault.case) > 10 * paths_a_second
    [(again, _, _)] = simulate(model, 1, saved=(Saved("file", fault.case, 1),)).all
    assert (again.case, again.is_shrunk, again.limit) == (fault.case, True, None)


def test_the_ladders_stay_in_the_domain_and_carry_one_unit():
    domain = solver_domain(max_vertices=50, max_capacity=1)
    rungs = [case for ladder in ladders(domain) for case in ladder.rungs]
    assert max(case.n for case in rungs) == 50
    assert all(domain.holds(case) and right(*case) == 1 for case in rungs)


@pytest.mark.parametrize("end", [(math.inf, None), (1.9, Failure("crash", "no memory", "memory"))])
def test_an_endless_loop_shrinks_as_far_as_a_wrong_value(end):
    def model(case):
        return end if len(case.arcs) > 7 and needs_undoing(case) else 0

    [(fault, _, _)] = simulate(model, 200, max_faults=1).all
    assert (len(fault.case.arcs), fault.is_shrunk) == (8, True)


def test_a_wrong_guess_at_a_hang_is_taken_back():
    def model(case):
        return math.inf if len(case.arcs) > 11 and case.n > 4 else 0.3 * (4 < len(case.arcs) < 12)

    [(fault, _, _)] = simulate(model, 200, max_faults=1).all
    assert len(fault.case.arcs) == 12


def test_a_hang_on_the_plainest_network_ends_the_search():
    findings = simulate(lambda case: math.inf, 50)
    assert (len(findings.all), findings.tally.cases) == (1, 1)
