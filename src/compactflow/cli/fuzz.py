"""`compactflow fuzz`: find the smallest network on which a solver is wrong."""

import math
import os
import re
import secrets
import shlex
from contextlib import closing
from dataclasses import replace

import typer

from compactflow.campaign import store
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import (
    MAX_ARCS,
    MAX_VERTICES,
    OWN_SOLVER,
    Limits,
    Plan,
    Saved,
    solver_domain,
)
from compactflow.campaign.running.peers import PEERS
from compactflow.campaign.spreading.coordinator import Budget, run_campaign
from compactflow.campaign.spreading.pools import LocalPool, Pool
from compactflow.cli import fuzz_options as options
from compactflow.cli.fuzz_output import json_summary, status, text_summary
from compactflow.cli.waiting import showing
from compactflow.errors import InputError
from compactflow.formats.messages import quoted
from compactflow.formats.numbers import parse_number
from compactflow.testing.cases import FRACTIONS

_DEFAULT_SECONDS = 30
_INTERRUPTED = 130
_POWER = re.compile(r"([0-9]{1,2})(?:\^|\*\*)([0-9]{1,3})([+-][0-9]{1,9})?")
_SHELL_OPERATORS = {"|", "||", "&&", "<", ">", ">>", "2>", "2>&1", "2>/dev/null", "<{}"}


def command(
    solver: options.Solver = None,
    command: options.Command = None,
    seconds: options.Seconds = None,
    cases: options.Cases = None,
    max_faults: options.MaxFaults = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = None,
    hash_seed: options.HashSeed = None,
    out: options.Out = "fuzz-faults",
    replay: options.Replay = None,
    timeout: options.Timeout = None,
    format: options.Format = options.SummaryFormat.TEXT,
    max_capacity: options.MaxCapacity = None,
    max_total: options.MaxTotal = None,
    max_vertices: options.MaxVertices = MAX_VERTICES,
    max_arcs: options.MaxArcs = MAX_ARCS,
    no_parallel: options.NoParallel = False,
    no_antiparallel: options.NoAntiparallel = False,
    no_loops: options.NoLoops = False,
    no_into_source: options.NoIntoSource = False,
    no_out_of_sink: options.NoOutOfSink = False,
    no_zeros: options.NoZeros = False,
    floats: options.Floats = False,
) -> None:
    """Find the smallest network on which a solver is wrong.

    Without --solver or --command, the solver is compactflow's own. The options from
    --max-capacity on state what the solver is meant to handle; it is blamed only within that.
    """
    if os.name != "posix":
        raise InputError("fuzzing needs process groups, so on Windows run it under WSL")
    if seconds is not None and not 0 < seconds < math.inf:
        raise InputError(f"--time must be a positive number of seconds, not {seconds:g}")
    target = _target(solver, command, floats)
    limits = Limits(
        max_vertices=max_vertices,
        max_arcs=max_arcs,
        max_capacity=_bound("--max-capacity", max_capacity),
        parallel=not no_parallel,
        antiparallel=not no_antiparallel,
        loops=not no_loops,
        into_source=not no_into_source,
        out_of_sink=not no_out_of_sink,
        zeros=not no_zeros,
        floats=floats,
    )
    if max_total is not None or target == OWN_SOLVER:
        limits["max_total"] = _bound("--max-total", max_total)
    domain = replace(solver_domain(**limits), fractions=target == OWN_SOLVER)
    seed = secrets.randbelow(10**9) if seed is None else seed
    own_hash_seed = seed % (store.MAX_HASH_SEED + 1) if hash_seed is None else hash_seed
    plan = Plan(target, domain, seed, own_hash_seed, timeout, os.getcwd())
    if replay:
        findings = Findings(plan, None, replay_only=True)
        findings.saved = [_to_replay(file, plan, hash_seed) for file in replay]
    else:
        findings = Findings(plan, store.Store(out, plan))
    budget = Budget(seconds or (None if cases else _DEFAULT_SECONDS), cases, max_faults)
    with closing(_pool(scheduler, jobs)) as pool, showing(lambda: status(findings, budget)):
        run_campaign(findings, budget, pool)
    _conclude(findings, format)


def _conclude(findings: Findings, format: options.SummaryFormat) -> None:
    tally = findings.tally
    if not (tally.cases or tally.abandoned or findings.all or findings.interrupted):
        raise findings.error or InputError("no network was tried: has the cluster any workers?")
    print(json_summary(findings) if format == "json" else text_summary(findings))
    if findings.error:
        raise findings.error
    if findings.all or findings.interrupted:
        raise typer.Exit(1 if findings.all else _INTERRUPTED)


def _target(solver: str | None, command: str | None, floats: bool) -> str | tuple[str, ...]:
    if command is not None:
        if solver is not None:
            raise InputError("give --solver or --command, not both")
        return _words(command)
    if solver is None:
        return OWN_SOLVER
    if solver in PEERS:
        if floats and not PEERS[solver].takes_floats:
            raise InputError(f"{solver} takes only integers, so --floats does not apply")
    elif not all(solver.rpartition(":")):
        raise InputError(
            f"--solver takes MODULE:FUNCTION or one of {', '.join(PEERS)}, not {quoted(solver)}"
        )
    return solver


def _words(command: str) -> tuple[str, ...]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"--command {quoted(command)}: {str(error).lower()}") from None
    if not words:
        raise InputError("--command is empty")
    if operators := [word for word in words if word in _SHELL_OPERATORS]:
        raise InputError(
            f"--command is not run by a shell, so {quoted(operators[0])} has no meaning; "
            "put the line in a script, or leave out {} to get the network on standard input"
        )
    return tuple(words)


def _bound(option: str, text: str | None) -> int | None:
    if text is None:
        return None
    try:
        power = _POWER.fullmatch(text.replace(" ", ""))
        number = (
            int(power[1]) ** int(power[2]) + int(power[3] or 0) if power else parse_number(text)
        )
    except InputError:
        number = 0
    if not isinstance(number, int) or not 1 <= number <= 2**1024:
        raise InputError(
            f"{option} must be a whole number from 1 to 2^1024, such as 1000, 1e9 or 2^31-1, "
            f"not {quoted(text)}"
        )
    return number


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
