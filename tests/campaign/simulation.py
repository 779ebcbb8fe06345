"""Searching against a model of a solver, so that no time has to pass."""

from contextlib import nullcontext
from types import SimpleNamespace
from unittest.mock import patch

from compactflow.campaign.faults import HANG, Failure
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Plan, Shard, solver_domain
from compactflow.campaign.running.judge import Judge
from compactflow.campaign.searching import search

WRONG = Failure("wrong_value", "it is wrong")


def simulate(model, count, *, max_faults=None, solver="model", saved=(), **limits):
    """`model(case)` is the seconds that a right answer takes, or a failure, or both."""

    class Modelled(Judge):
        def _failure(self, case, limit, *_, **__):
            outcome = model(case)
            if not isinstance(outcome, tuple):
                outcome = (0, outcome) if isinstance(outcome, Failure) else (outcome or 0, None)
            seconds, failure = outcome
            self.target.supervisor.spent = min(seconds, limit)
            self.spent += min(seconds, limit)
            return Failure(HANG, "it ran on") if seconds > limit else failure

    def target(plan):
        clock = SimpleNamespace(spent=0.0)
        return nullcontext(SimpleNamespace(plan=plan, supervisor=clock, reset=lambda: None))

    plan = Plan(solver, solver_domain(**{"max_vertices": 400, "max_arcs": 900} | limits), 1, 1)
    findings = Findings(plan, None)
    with patch.multiple(search, Judge=Modelled, open_target=target):
        shard = Shard(plan, cases=count, max_faults=max_faults, saved=saved)
        search.Search(shard, findings.take, lambda: False).run()
    return findings
