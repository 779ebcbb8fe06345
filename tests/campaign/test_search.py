"""One shard, run in this process: what it reports, shrinks and saves."""

import time
from dataclasses import replace
from pathlib import Path

import pytest

from compactflow import InputError, read
from compactflow.algorithm import solver as own_solver
from compactflow.campaign import store
from compactflow.campaign.events import Found, Progress
from compactflow.campaign.faults import Failure, Fault, Tally
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import OWN_SOLVER, Plan, Shard, solver_domain
from compactflow.campaign.searching.search import Search
from compactflow.campaign.searching.shrinking import shrink
from compactflow.testing import cases, check_solver, generate
from compactflow.testing.cases import Case
from compactflow.testing.machines.solver_machine import SolverMachine
from fuzz.gallery import parallel_overwritten, undirected
from fuzz.solvers.edmonds_karp import solve as right


def search(solver, count, folder=None, timeout=None, **shard):
    plan = Plan(solver, solver_domain(max_vertices=400), 1, 1, timeout)
    findings = Findings(plan, folder and store.Store(folder, plan))
    shard = Shard(plan, cases=count, saved=tuple(findings.saved), **shard)
    Search(shard, findings.take, lambda: False).run()
    return findings


def test_the_total_is_bounded_unless_the_capacities_are_said_to_be_larger():
    assert solver_domain().max_total == solver_domain(max_capacity=10**18).max_total == 10**18
    assert solver_domain(max_capacity=2**64).max_total is None


def test_a_large_network_shrinks_to_the_depth_that_matters():
    def is_deep(case):
        reached = [{case.source}]
        while new := {v for u, v, _ in case.arcs if u in reached[-1]} - reached[-1]:
            reached.append(reached[-1] | new)
        return len(reached) > 12

    small, _ = shrink(Case.of(generate("mesh", rows=4, columns=30)), solver_domain(), is_deep)
    assert small.arcs == tuple((u, u + 1, 1) for u in range(12))


def test_several_faults_are_told_apart_and_none_ends_the_campaign(tmp_path):
    def solve(n, arcs, source, sink):
        if any(u == v for u, v, _ in arcs):
            raise IndexError("a loop")
        zeros = any(c == 0 for _, _, c in arcs)
        return -1 if zeros else parallel_overwritten.solve(n, arcs, source, sink)

    findings = search(solve, 200, tmp_path)
    assert findings.tally.cases == 200
    assert {(fault.failure.kind, *fault.traits) for fault, _, _ in findings.all} == {
        ("crash", cases.LOOPS),
        ("wrong_value", cases.PARALLEL),
        ("wrong_value", cases.ZEROS),
    }
    assert len(list(tmp_path.iterdir())) == 10  # a network, text and page each; a trace; no drafts


def test_a_hang_is_shrunk_and_the_campaign_goes_on():
    def solve(n, arcs, source, sink):
        while any(c == 0 for _, _, c in arcs):
            pass
        return right(n, arcs, source, sink)

    findings = search(solve, 40, timeout=0.1)
    [(fault, _, _)] = findings.all
    assert (fault.failure.kind, len(fault.case.arcs), findings.tally.cases) == ("hang", 1, 40)


def test_a_hang_that_does_not_recur_is_no_finding(tmp_path):
    def solve(*network):
        if not (tmp_path / "stalled").exists():
            (tmp_path / "stalled").touch()
            time.sleep(999)
        return right(*network)

    findings = search(solve, 5, timeout=0.2)
    assert (tmp_path / "stalled").exists()
    assert (findings.all, findings.tally.failing) == ([], 0)


def test_saved_faults_come_first_and_stay_once_they_are_mended(tmp_path):
    [(_, file, _)] = search(undirected.solve, 100, tmp_path, max_faults=1).all
    assert "c right value: 0\n" in Path(file).read_text()
    assert read(file).arcs == ((2, 1, 1),)
    again = search(undirected.solve, 100, tmp_path, max_faults=1)
    assert (again.tally.origins, again.all[0].file) == ({"saved": 1}, file)
    assert not search(right, 1, tmp_path).all
    assert Path(file).exists()


def test_a_draft_is_saved_at_once_and_the_next_run_shrinks_it(tmp_path):
    plan = Plan(undirected.solve, solver_domain(), 1, 1)
    case = Case(3, ((2, 1, 5), (1, 0, 5), (1, 1, 2)), 0, 2)
    draft = Fault(case, Failure("wrong_value", "wrong"), 0, "drawn", 1, finished=False)
    Findings(plan, store.Store(tmp_path, plan)).take(Found(0, draft))
    assert [store.load(str(file))[1:4] for file in tmp_path.glob("*.max")] == [(case, 1, True)]
    search(undirected.solve, 1, tmp_path, max_faults=1)
    assert [read(file).arcs for file in tmp_path.glob("*.max")] == [((2, 1, 1),)]


def test_a_fault_that_there_was_no_time_to_shrink_says_so(monkeypatch, tmp_path):
    monkeypatch.setattr("compactflow.campaign.searching.allowance.CPU_SECONDS", -1)
    with pytest.raises(AssertionError, match="not yet fully shrunk"):
        check_solver(undirected.solve, out=tmp_path)
    assert [store.load(str(file)).unfinished for file in tmp_path.glob("*.max")] == [True]


def test_shards_that_find_one_fault_leave_only_its_best_witness(tmp_path):
    plan = Plan("peer", solver_domain(), 1, 1)
    findings = Findings(plan, store.Store(tmp_path, plan))
    for shard, capacity in enumerate([5, 3, 4, 3]):
        case = Case(2, ((0, 1, capacity),), 0, 1)
        fault = Fault(case, Failure("crash", "it died"), capacity, "drawn", 1)
        findings.take(Found(shard, replace(fault, finished=False)))
        findings.take(Found(shard, fault))
    assert [read(file).arcs for file in tmp_path.glob("*.max")] == [((1, 2, 3),)]
    assert len(findings.all) == 1


def test_a_shard_that_is_run_again_is_counted_once():
    findings = Findings(Plan("peer", solver_domain(), 1, 1), None)
    for shard, count in [(0, 50), (1, 7), (0, 10), (0, 60)]:
        findings.take(Progress(shard, Tally(cases=count)))
    assert findings.tally.cases == 67


def test_saved_networks_outside_the_domain_are_skipped(tmp_path):
    (tmp_path / "big.max").write_text(f"p max 2 1\nn 1 s\nn 2 t\na 1 2 {2**70}\n")
    findings = search(right, 1, tmp_path)
    assert (findings.skipped, findings.tally.origins["saved"]) == (1, 0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("c compactflow fault, version 3\np max 2 0\nn 1 s\nn 2 t\n", "newer compactflow"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 inf\n", "finite capacities"),
        ("p max 2 1\nn 1 s\nn 2 t\n", "cut off"),
    ],
)
def test_an_unusable_saved_network_is_named(text, cause, tmp_path):
    (tmp_path / "odd.max").write_text(text)
    with pytest.raises(InputError, match=f"odd.max.*{cause}"):
        check_solver(right, out=tmp_path)


def test_a_fault_in_our_own_solver_is_reported_with_the_machines_steps(monkeypatch):
    def certify(run, problem, graph, stats):
        solution = own_solver.certify.__wrapped__(run, problem, graph, stats)
        return replace(solution, value=min(solution.value, 1))

    monkeypatch.setattr(SolverMachine, "overrides", {"certify": certify})
    [(fault, _, _)] = search(OWN_SOLVER, 500, max_faults=1).all
    assert (fault.origin, fault.finished) == ("state machine", True)
    assert fault.value > 1
    assert "max_flow.certificate" in fault.failure.detail
    assert "state = SolverMachine()\nstate.begin(" in fault.failure.text


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ({"solver": "./solver {}"}, InputError),
        ({"solver": right, "cases": 0}, InputError),
        ({"solver": right, "timeout": -1}, InputError),
        ({"solver": right, "max_capacity": 0}, InputError),
        ({"solver": right, "loop": False}, TypeError),
    ],
)
def test_the_helper_refuses_bad_arguments(arguments, error):
    with pytest.raises(error, match=list(arguments)[-1]):
        check_solver(**arguments)
