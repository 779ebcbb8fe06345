"""What one shard has tried and found so far, and whether it should go on."""

import math
import time
from collections.abc import Callable, Mapping
from copy import deepcopy
from random import Random

from compactflow.campaign.events import Emit, Found, Noted, Progress, Slow
from compactflow.campaign.faults import (
    Failure,
    Fault,
    Tally,
    covers,
    is_news,
)
from compactflow.campaign.plan import OWN_SOLVER, Shard
from compactflow.campaign.running.judge import right_value
from compactflow.testing.cases import Case

_PROGRESS_SECONDS = 0.25


class Logbook:
    """Keeps the counts and the faults of `shard`, and tells the campaign of them."""

    def __init__(self, shard: Shard, emit: Emit, told_to_finish: Callable[[], bool]) -> None:
        self.shard = shard
        self.plan = shard.plan
        self.random = Random(f"{shard.plan.seed}/{shard.index}")
        self.tally = Tally()
        self.known = list(shard.known)
        self.told_to_finish = told_to_finish
        self._emit = emit
        self._doubted: set[str] = set()
        self._started = time.monotonic()
        self._reported = -math.inf  # the clock of the campaign starts with the first report

    def send_progress(self) -> None:
        """Pass on the counts as they stand."""
        self._emit(Progress(self.shard.index, deepcopy(self.tally)))

    def is_over(self) -> bool:
        """Whether to try no further network."""
        shard = self.shard
        return (
            self.told_to_finish()
            or self.has_enough_faults()
            or (shard.cases is not None and self.tally.cases >= shard.cases)
            or (shard.seconds is not None and time.monotonic() - self._started > shard.seconds)
        )

    def count(self, origin: str, case: Case) -> None:
        """Record that `case` has been tried."""
        self.tally.count(origin, case)
        if time.monotonic() - self._reported > _PROGRESS_SECONDS:
            self._reported = time.monotonic()
            self.send_progress()

    def abandon(self, origin: str, case: Case, seconds: float) -> None:
        """Record that the solver took too long on `case`, and is not blamed for it."""
        self.tally.abandoned += 1
        self._emit(Slow(self.shard.index, origin, case, seconds))

    def doubt(self, doubts: Mapping[str, str]) -> None:
        """Pass on each failure that showed under one wiring only, once."""
        for wiring in sorted(doubts.keys() - self._doubted):
            self._doubted.add(wiring)
            self._emit(Noted(self.shard.index, doubts[wiring], wiring))

    def report(self, fault: Fault) -> None:
        """Pass on `fault`, and remember it if it is finished."""
        self._emit(Found(self.shard.index, fault))
        if fault.finished and is_news(self.known, fault):
            self.known = [*(old for old in self.known if not covers(fault, old)), fault]

    def fault(self, origin: str, case: Case, failure: Failure, hash_seed: int | None) -> Fault:
        """`failure`, with the right value."""
        try:
            value = right_value(self.plan, case)
        except Exception:
            if self.plan.solver != OWN_SOLVER:
                raise
            value = None
        return Fault(case, failure, value, origin, hash_seed)

    def has_enough_faults(self) -> bool:
        return self.shard.max_faults is not None and len(self.known) >= self.shard.max_faults
