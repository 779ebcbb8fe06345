"""Faults that need earlier calls."""

from compactflow.campaign import store
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Plan, Shard, solver_domain
from compactflow.campaign.searching.search import Search
from fuzz.solvers.edmonds_karp import solve as right


def run(solver, folder, **shard):
    plan = Plan(solver, solver_domain(), 1, 1)
    findings = Findings(plan, store.Store(folder, plan), replay_only="replay_only" in shard)
    shard = Shard(plan, cases=40, max_faults=1, saved=tuple(findings.saved), **shard)
    Search(shard, findings.take, lambda: False).run()
    return findings


def test_the_calls_are_shrunk_and_saved_and_they_replay(tmp_path):
    seen = []

    def solve(n, arcs, source, sink):
        spoilt = any(seen) and any(c == 0 for _, _, c in arcs)
        seen.append(len(arcs) > len({arc[:2] for arc in arcs}))
        return right(n, arcs, source, sink) + spoilt

    [(fault, file, _)] = run(solve, tmp_path).all
    assert [len(case.arcs) for case in (*fault.earlier, fault.case)] == [2, 1]
    assert (fault.repeatable, fault.is_shrunk) == (True, True)
    assert store.load(file).earlier == fault.earlier
    [(replayed, _, _)] = run(solve, tmp_path, replay_only=True).all
    assert replayed.earlier == fault.earlier
    assert [finding.file for finding in run(solve, tmp_path).all] == [file]


def test_a_fault_that_does_not_recur_says_so(tmp_path):
    def solve(n, *rest):
        if n > 6 and not (tmp_path / "failed").exists():
            (tmp_path / "failed").touch()
            return -1
        return right(n, *rest)

    [(fault, _, _)] = run(solve, tmp_path / "faults").all
    assert (fault.repeatable, fault.earlier) == (False, ())


def test_state_does_not_lead_the_shrinking_of_a_plain_fault_astray(tmp_path):
    failed = []

    def solve(n, arcs, source, sink):
        failed.append(any(failed) or any(u == v for u, v, _ in arcs))
        return right(n, arcs, source, sink) + failed[-1]

    [(fault, _, _)] = run(solve, tmp_path).all
    assert (len(fault.case.arcs), fault.earlier, fault.is_shrunk) == (1, (), True)
