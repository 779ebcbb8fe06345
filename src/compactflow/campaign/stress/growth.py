"""From timings to a growth exponent, or to the reason why there is none."""

import math
from collections.abc import Sequence
from statistics import linear_regression
from typing import NamedTuple

WANTED_POINTS = 4
_LEAST_POINTS = 3
_LEAST_SPAN = 2.5  # the longest time over the shortest
_MOST_ERROR = 0.25
_EXPLOSIVE = 5  # no textbook algorithm's bound is as high a power of the arcs

SHORT, FEW, NOISY = "too short", "too few sizes", "too noisy"


class StartUp(NamedTuple):
    """What a solver spends on the least of networks."""

    seconds: float = 0
    jitter: float = 0

    @classmethod
    def of(cls, runs: Sequence[float]) -> "StartUp":
        """The slowest run is left out, as it may be the first."""
        usual = sorted(runs)[:-1]
        return cls(usual[0], usual[-1] - usual[0])

    @property
    def floor(self) -> float:
        """A time beyond start-up that is below this says more of the machine than of the solver."""
        return max(0.003, 4 * self.jitter, self.seconds / 2)


class Point(NamedTuple):
    """The least and the greatest time of the runs on one network, without start-up."""

    arcs: int
    seconds: float
    most_seconds: float


class Growth(NamedTuple):
    """Over `points`, time grows as arcs to the power `exponent`. Or else `doubt` says why not."""

    exponent: float | None = None
    error: float | None = None
    points: tuple[Point, ...] = ()
    doubt: str | None = None

    @property
    def is_explosive(self) -> bool:
        """Whether no usual power explains it."""
        return self.exponent is not None and self.exponent > _EXPLOSIVE


def telling(points: Sequence[Point], floor: float) -> tuple[Point, ...]:
    """The largest, where lower terms have faded, without those that nearly repeat another."""
    kept: list[Point] = []
    for point in sorted((point for point in points if point.seconds >= floor), reverse=True):
        if not kept or kept[-1].arcs > 1.35 * point.arcs or kept[-1].seconds > 2 * point.seconds:
            kept.append(point)
    return tuple(reversed(kept[:WANTED_POINTS]))


def fit(points: Sequence[Point], floor: float) -> Growth:
    """The slope of log time on log arcs."""
    used = telling(points, floor)
    times = [point.seconds for point in used]
    if len(used) < _LEAST_POINTS:
        return Growth(doubt=FEW if max(times, default=0) > 10 * floor else SHORT)
    if max(times) < _LEAST_SPAN * min(times):
        return Growth(doubt=SHORT if min(times) < 10 * floor else NOISY)
    xs, ys = [math.log(point.arcs) for point in used], [*map(math.log, times)]
    slope, intercept = linear_regression(xs, ys)
    misses = sum((y - intercept - slope * x) ** 2 for x, y in zip(xs, ys, strict=True))
    repeats = sum(math.log(point.most_seconds / point.seconds) ** 2 for point in used)
    variance = max(misses / (len(used) - 2), repeats / len(used) / 2)
    error = math.sqrt(variance / sum((x - sum(xs) / len(xs)) ** 2 for x in xs))
    if error > _MOST_ERROR * max(1, slope / 2):
        return Growth(doubt=NOISY)
    return Growth(slope, error, used)
