"""How long one fault may be shrunk."""

import time
from collections.abc import Callable

from compactflow.campaign.running.judge import Judge

CPU_SECONDS = 20  # not wall time, so that load does not cut shrinking short
WALL_SECONDS = 120  # for a solver that mostly sleeps
GRACE_SECONDS = 10  # once the campaign's own time is up
_LEISURE = 0.25  # the share for passes that try much and seldom gain


class Allowance:
    """The time for shrinking one fault, from now on."""

    def __init__(self, judge: Judge, told_to_finish: Callable[[], bool]) -> None:
        self._judge = judge
        self._told_to_finish = told_to_finish
        self._cpu_before = self._cpu()
        self._started = time.monotonic()
        self._deadline = self._started + WALL_SECONDS
        self._leisure_ends: float | None = None

    def is_used_up(self) -> bool:
        """Whether to stop, and make do with the network at hand."""
        now = time.monotonic()
        if self._told_to_finish():
            self._deadline = min(self._deadline, now + GRACE_SECONDS)
        return self._cpu() - self._cpu_before > CPU_SECONDS or now > self._deadline

    def has_leisure(self) -> bool:
        """Whether to go on polishing. The time for that starts at the first asking."""
        cpu, wall = self._cpu() - self._cpu_before, time.monotonic() - self._started
        used = max(cpu / CPU_SECONDS, wall / WALL_SECONDS)
        if self._leisure_ends is None:
            self._leisure_ends = min(used + _LEISURE, 1 - _LEISURE)
        return used < self._leisure_ends and not self.is_used_up()

    def _cpu(self) -> float:
        return time.process_time() + self._judge.spent
