"""How long one fault may be shrunk."""

import time
from collections.abc import Callable

from compactflow.campaign.running.judge import Judge

CPU_SECONDS = 20  # not wall time, so that load does not cut shrinking short
WALL_SECONDS = 120  # for a solver that mostly sleeps
GRACE_SECONDS = 10  # once the campaign's own time is up


class Allowance:
    """The time for shrinking one fault, from now on."""

    def __init__(self, judge: Judge, told_to_finish: Callable[[], bool]) -> None:
        self._judge = judge
        self._told_to_finish = told_to_finish
        self._cpu_deadline = self._cpu() + CPU_SECONDS
        self._deadline = time.monotonic() + WALL_SECONDS

    def is_used_up(self) -> bool:
        """Whether to stop, and make do with the network at hand."""
        now = time.monotonic()
        if self._told_to_finish():
            self._deadline = min(self._deadline, now + GRACE_SECONDS)
        return self._cpu() > self._cpu_deadline or now > self._deadline

    def _cpu(self) -> float:
        return time.process_time() + self._judge.spent
