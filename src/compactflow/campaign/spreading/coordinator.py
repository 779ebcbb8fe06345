"""Running a campaign: keeping a pool busy with shards until it is time to stop."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import NamedTuple

from compactflow.campaign.events import Ended
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Shard
from compactflow.campaign.spreading.pools import Pool

_POLL = 0.1


class Budget(NamedTuple):
    """A campaign ends as soon as one of these is reached."""

    seconds: float | None = None
    cases: int | None = None
    faults: int | None = None


def run_campaign(findings: Findings, budget: Budget, pool: Pool) -> None:
    """Fill in `findings`. When time is up, a fault that is being shrunk is still finished."""
    shards = _shards(findings, budget, pool)
    running: set[int] = set()
    finishing = stopping = False
    with _catching_interrupts(findings):
        while True:
            slots = pool.slots if findings.is_probed else 1  # one shard probes for all
            while not (finishing or stopping) and len(running) < slots:
                if (shard := next(shards, None)) is None:
                    break
                pool.start(shard)
                running.add(shard.index)
            if not running:
                return
            for event in pool.events(_POLL):
                findings.take(event)
                if isinstance(event, Ended):
                    running.discard(event.shard)
            enough = budget.faults is not None and len(findings.finished) >= budget.faults
            failed = findings.error or findings.plan.misfit
            if not stopping and (enough or findings.interrupted or failed):
                stopping = True
                pool.stop()
            if not finishing and budget.seconds and findings.seconds_searched > budget.seconds:
                finishing = True
                pool.finish()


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


@contextmanager
def _catching_interrupts(findings: Findings) -> Iterator[None]:
    """Turn Ctrl-C and its kin into a flag, so that none of them lands in the middle of a save."""

    def interrupt(*_: object) -> None:
        if findings.interrupted:
            raise KeyboardInterrupt
        findings.interrupted = True

    numbers = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]
    if threading.current_thread() is not threading.main_thread():
        numbers = []
    before = {
        number: signal.signal(number, interrupt)
        for number in numbers
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN  # nohup
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
