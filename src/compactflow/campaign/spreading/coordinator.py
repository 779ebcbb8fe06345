"""Running a campaign: keeping a pool busy with shards until it is time to stop."""

import math
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import count
from typing import NamedTuple

from compactflow.campaign.events import Ended
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Shard
from compactflow.campaign.spreading.pools import Pool
from compactflow.campaign.stopping import insisting

OVERTIME = 30  # seconds, to confirm and shrink the fault at hand once the time is up
PATIENCE = 2  # seconds from a signal, after which nothing is waited for
_STOP_SECONDS = 1.5  # for the last events of shards that are told to stop
_POLL = 0.1


class Budget(NamedTuple):
    """A campaign ends as soon as one of these is reached."""

    seconds: float | None = None
    cases: int | None = None
    faults: int | None = None


def run_campaign(findings: Findings, budget: Budget, pool: Pool) -> None:
    """Fill in `findings`, and close `pool`. Ctrl-C and its kin end this early, with no error."""
    # At first a signal only sets a flag, so that it does not land in the middle of a save.
    stopping = insisting(patience=PATIENCE, warn=findings.interrupt)
    with suppress(KeyboardInterrupt), stopping, closing(pool):
        running = _search(findings, budget, pool)
        pool.stop()
        deadline = time.monotonic() + _STOP_SECONDS
        while running and time.monotonic() < deadline:
            _listen(findings, pool, running)


def _search(findings: Findings, budget: Budget, pool: Pool) -> set[int]:
    """Until there is a reason to stop. The result is the shards that are still running."""
    shards = _shards(findings, budget, pool)
    seconds = math.inf if findings.replay_only else budget.seconds or math.inf
    overtime = OVERTIME + 2 * (findings.plan.timeout or 0)
    running: set[int] = set()
    finishing = False
    while not (findings.interrupted or findings.error or findings.plan.misfit):
        slots = pool.slots if findings.is_probed else 1  # one shard probes for all
        while not finishing and len(running) < slots and (shard := next(shards, None)):
            pool.start(shard)
            running.add(shard.index)
        if not running:
            break
        _listen(findings, pool, running)
        if len(findings.finished) >= (budget.faults or math.inf):
            break
        if findings.seconds_searched > seconds + overtime:
            findings.cut_off = overtime
            break
        if not finishing and findings.seconds_searched > seconds:
            finishing = True
            pool.finish()
    return running


def _listen(findings: Findings, pool: Pool, running: set[int]) -> None:
    for event in pool.events(_POLL):
        findings.take(event)
        if isinstance(event, Ended):
            running.discard(event.shard)


def _shards(findings: Findings, budget: Budget, pool: Pool) -> Iterator[Shard]:
    saved = tuple(findings.saved)
    if findings.replay_only:
        yield Shard(findings.plan, saved=saved, replay_only=True)
        return
    parts = min(pool.slots, budget.cases or pool.slots)
    for index in count() if budget.cases is None else range(parts):
        yield Shard(
            findings.plan,
            index,
            seconds=pool.shard_seconds if budget.cases is None else None,
            cases=budget.cases and len(range(index, budget.cases, parts)),
            max_faults=budget.faults,
            saved=() if index else saved,
            known=tuple(finding.fault for finding in findings.finished),
        )
