"""`compactflow fuzz`: find the smallest network on which a solver is wrong."""

import math

import typer

from compactflow.campaign import store
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import (
    Plan,
    Saved,
)
from compactflow.campaign.spreading.coordinator import PATIENCE, Budget, run_campaign
from compactflow.campaign.spreading.pools import LocalPool, Pool
from compactflow.campaign.stopping import insisting
from compactflow.cli import fuzz_options as options
from compactflow.cli.fuzz_output import json_summary, status, text_summary
from compactflow.cli.solver_options import HashSeed
from compactflow.cli.solver_plan import takes_plan
from compactflow.cli.waiting import showing
from compactflow.errors import InputError
from compactflow.formats.messages import quoted
from compactflow.testing.cases import FRACTIONS

_DEFAULT_SECONDS = 30
_INTERRUPTED = 130


@takes_plan
def command(
    plan: Plan,
    seconds: options.Seconds = None,
    cases: options.Cases = None,
    max_faults: options.MaxFaults = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    hash_seed: HashSeed = None,
    out: options.Out = "fuzz-faults",
    replay: options.Replay = None,
    format: options.Format = options.SummaryFormat.TEXT,
) -> None:
    """Find the smallest network on which a solver is wrong.

    Without --solver or --command, the solver is compactflow's own. The options from
    --max-capacity on state what the solver is meant to handle; it is blamed only within that.
    """
    if seconds is not None and not 0 < seconds < math.inf:
        raise InputError(f"--time must be a positive number of seconds, not {seconds:g}")
    budget = Budget(seconds or (None if cases else _DEFAULT_SECONDS), cases, max_faults)
    with insisting():
        if replay:
            findings = Findings(plan, None, replay_only=True)
            findings.saved = [_to_replay(file, plan, hash_seed) for file in replay]
        else:
            findings = Findings(plan, store.Store(out, plan))
        pool = _pool(scheduler, jobs)
    # From here on a summary is due, and a further signal must not cut it short.
    with insisting(patience=2 * PATIENCE, warn=findings.interrupt):
        with showing(lambda: status(findings, budget)):
            run_campaign(findings, budget, pool)
        _conclude(findings, format)


def _conclude(findings: Findings, format: options.SummaryFormat) -> None:
    findings.make_sure()
    tally, failed = findings.tally, findings.all or findings.plan.misfit
    if not (tally.cases or tally.abandoned or failed or findings.interrupted):
        reason = "the solver did not start in time, or the cluster has no free worker"
        raise findings.error or InputError(f"no network was tried: {reason}")
    print(json_summary(findings) if format == "json" else text_summary(findings))
    if findings.error:
        raise findings.error
    if failed or findings.interrupted:
        raise typer.Exit(1 if failed else _INTERRUPTED)


def _to_replay(file: str, plan: Plan, hash_seed: int | None) -> Saved:
    saved = store.load(file)
    if FRACTIONS in saved.case.traits() and not (plan.domain.floats or plan.domain.fractions):
        raise InputError(f"{quoted(file)} has capacities that are not whole; add --floats")
    return saved if hash_seed is None else saved._replace(hash_seed=hash_seed)


def _pool(scheduler: str | None, jobs: int | None) -> Pool:
    if scheduler is None:
        return LocalPool(jobs or 1)
    if not scheduler.strip():
        raise InputError("--scheduler is empty")
    from compactflow.campaign.spreading.cluster import ClusterPool

    return ClusterPool(scheduler, jobs)
