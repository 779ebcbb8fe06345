"""Limits that the user did not state, and faults that look like one bug."""

import pytest

from compactflow.campaign.faults import Failure, Fault, Limit, grouped
from compactflow.campaign.plan import solver_domain
from compactflow.campaign.searching.limits import narrowed, unstated_limit
from compactflow.testing.cases import LOOPS, Case
from fuzz.solvers.edmonds_karp import solve as right
from tests.campaign.simulation import WRONG, simulate


def fault_on(arcs, n=None, kind="wrong_value", **fields):
    n = n or 1 + max(max(arc[:2]) for arc in arcs)
    case = Case(n, tuple(arcs), 0, n - 1)
    return Fault(case, Failure(kind, ""), right(*case), "random", 0, **fields)


@pytest.mark.parametrize(
    ("fault", "stated", "option"),
    [
        (fault_on([(0, 1, 2**31)]), {}, "--max-value 2^31-1"),
        (fault_on([(0, 1, 10**9 + 1), (1, 2, 10**9 + 1)]), {}, "--max-value 10^9"),
        (fault_on([(0, 1, 0x3F3F3F3F + 1)]), {}, "--max-value 10^9"),
        (fault_on([(0, 1, 2**31 - 1), (0, 1, 1), (1, 2, 1)]), {}, "--max-total 2^31-1"),
        (fault_on([(0, 1, 2**31), (1, 2, 1)]), {"max_capacity": 2**40}, "--max-capacity 2^31-1"),
        (fault_on([(0, 1, 2**30), (0, 1, 2**30), (1, 2, 1)]), {}, "--max-total 2^31-1"),
        (fault_on([], n=206), {}, "--max-vertices 200"),
        (fault_on([], n=7), {}, "--max-vertices 6"),
        (fault_on([(0, 1, 1)] * 1001), {}, "--max-arcs 1000"),
    ],
)
def test_the_option_that_is_given_does_exclude_the_fault(fault, stated, option):
    domain = solver_domain(**stated)
    limit = unstated_limit(fault, domain)
    assert limit.advice(in_python=False).endswith(f"give {option}")
    assert limit.excludes(fault.case, fault.value)
    assert not solver_domain(**stated | {limit.name: limit.bound}).holds(fault.case)
    assert narrowed(domain, [fault_on([(0, 1, 1)], limit=limit)]) != domain


def test_in_python_the_advice_is_an_argument():
    assert Limit("max_value", 2**31 - 1).advice(in_python=True).endswith("max_value=2**31-1")


def test_a_small_or_unshrunk_fault_has_no_limit():
    for fault in fault_on([(0, 1, 9), (1, 3, 2)]), fault_on([(0, 1, 2**40)], cut_short=True):
        assert unstated_limit(fault, solver_domain()) is None


def test_limits_hide_no_bug_that_fails_in_the_same_way():
    sizes = set()

    def model(case):
        sizes.add(case.n)
        beyond = case.n > 100 or any(capacity > 1000 for _, _, capacity in case.arcs)
        rare = max(sizes) > 100 and {2, 3} <= {capacity for _, _, capacity in case.arcs}
        return WRONG if beyond or rare else None

    findings = simulate(model, 85)
    limits = [group[0].fault.limit for group in findings.groups]
    assert limits[-3:] == [None, Limit("max_vertices", 100), Limit("max_value", 1000)]
    assert findings.tally.failing < 20


def test_an_array_of_arcs_is_told_from_one_of_vertices():
    [(fault, _, _)] = simulate(lambda case: len(case.arcs) > 100 and WRONG, 90).all
    assert (len(fault.case.arcs), fault.limit) == (101, Limit("max_arcs", 100))


def test_twin_arcs_that_only_make_a_witness_smaller_do_not_make_a_second_fault():
    seen = []

    def needs_two_paths(case):
        seen.append(case.traits())
        unit = case.with_arcs((u, v, min(c, 1)) for u, v, c in case.arcs)
        return any(LOOPS in traits for traits in seen) and right(*unit) > 1

    [(fault, _, _)] = simulate(lambda case: needs_two_paths(case) and WRONG, 30).all
    assert (fault.case.arcs, fault.traits) == (((0, 1, 1), (0, 1, 1)), set())


def test_wrong_answers_fold_under_the_smallest_but_other_needs_do_not():
    plain = fault_on([(0, 1, 1)], kind="infeasible")
    twin = fault_on([(0, 1, 1), (1, 0, 1)], kind="not_conserving")
    crash = fault_on([(0, 1, 1), (1, 1, 1)], kind="crash")
    hang = fault_on([(0, 1, 1), (1, 1, 1), (1, 2, 1)], kind="hang")
    wide = fault_on([(0, 1, 2**31)], limit=Limit("max_value", 2**31 - 1))
    assert grouped([wide, hang, twin, crash, plain]) == [[plain, twin], [crash, hang], [wide]]
    back = fault_on([(0, 1, 1), (1, 0, 1)], n=3)
    roundabout = fault_on([(0, 1, 1), (1, 2, 1), (2, 0, 1)], n=4)
    assert grouped([roundabout, back]) == [[back, roundabout]]
