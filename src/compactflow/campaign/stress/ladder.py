"""The sizes at which one family is tried, and what came of each."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from compactflow.campaign.faults import HANG, Failure
from compactflow.campaign.stress.growth import WANTED_POINTS, Growth, Point, fit, telling
from compactflow.campaign.stress.members import Member

_FIRST_SIZE = 24
_NEAR_THE_EDGE = 1.03  # of the domain: a closer look would not repay its cost


class Rung(NamedTuple):
    """One network, as it was timed. If the solver was stopped, its time is a lower bound."""

    size: int  # the arcs that were asked for
    parameters: dict[str, int]
    vertices: int
    point: Point
    failure: Failure | None

    @property
    def was_stopped(self) -> bool:
        """Whether the solver ran out of time."""
        return self.failure is not None and self.failure.kind == HANG


@dataclass
class Ladder:
    """It climbs until the solver is slow, and then fills in sizes until there are enough to fit."""

    family: str
    floor: float  # the least time that can be measured
    enough: float  # a time at which to stop climbing
    rungs: list[Rung] = field(default_factory=list)  # by size
    outside: int | None = None  # the least size that is known to be outside the domain
    alike: set[int] = field(default_factory=set)  # sizes that gave the network of another
    costs: dict[int, float] = field(default_factory=dict)  # the wall time of each size, ours too
    slowest: tuple[Rung, Member] | None = None
    failed: tuple[Rung, Member] | None = None  # the smallest, not counting time

    def add(self, rung: Rung, member: Member) -> None:
        """Take in one more network."""
        self.rungs = sorted([*self.rungs, rung], key=lambda each: each.size)
        if rung.failure and not rung.was_stopped:
            if not self.failed or rung.size < self.failed[0].size:
                self.failed = rung, member
        elif not self.slowest or self._slowness(rung) > self._slowness(self.slowest[0]):
            self.slowest = rung, member

    @property
    def points(self) -> list[Point]:
        """The timings of right answers."""
        return [rung.point for rung in self.rungs if not rung.failure]

    @property
    def growth(self) -> Growth:
        """The fit to those timings."""
        return fit(self.points, self.floor)

    def next_sizes(self) -> list[int]:
        """What is worth trying, the best first."""
        sizes = [self._higher(), self._between()]
        return [size for size in sizes if size and size not in self.costs]

    def expected_cost(self, size: int) -> float:
        """The wall time that `size` may take, by how that has grown so far."""
        below = [(each.size, self.costs[each.size]) for each in self.rungs if each.size < size][-2:]
        if not below:
            return 0
        (least, low), (most, high) = below[0], below[-1]
        power = math.log(high / low) / math.log(most / least) if most > least else 1
        return high * float((size / most) ** min(max(power, 1), 2.5))

    def _slowness(self, rung: Rung) -> tuple[float, int]:
        """Of stopped runs the smallest says most, and of those too quick to time the largest."""
        if rung.was_stopped:
            return math.inf, -rung.size
        return max(rung.point.seconds, self.floor), rung.size

    def _higher(self) -> int | None:
        if any(rung.failure or rung.point.seconds >= self.enough for rung in self.rungs):
            return None
        top = max([*self.alike, *(rung.size for rung in self.rungs)], default=None)
        if top is None:
            return _FIRST_SIZE if self.outside is None else self.outside // 2
        stride = 4 if self.rungs[-1].point.seconds < self.floor / 3 else 2
        if self.outside is None or stride * top < self.outside:
            return stride * top
        return _middle(top, self.outside) if self.outside > top * _NEAR_THE_EDGE else None

    def _between(self) -> int | None:
        """The middle of the greatest leap in time."""
        if len(telling(self.points, self.floor)) == WANTED_POINTS:
            return None
        leaps = [
            (upper.point.seconds / max(lower.point.seconds, self.floor / 2), middle)
            for lower, upper in pairwise(self.rungs)
            if not lower.failure and (upper.was_stopped or not upper.failure)
            if (middle := _middle(lower.size, upper.size)) not in self.costs
        ]
        leap, size = max(leaps, default=(0, None))
        return size if leap > 2.5 else None


def _middle(low: int, high: int) -> int:
    return round(math.sqrt(low * high))
