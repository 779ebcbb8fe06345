"""Families after the generators of the first DIMACS challenge."""

from collections.abc import Callable, Iterator
from itertools import combinations, product
from math import isqrt
from random import Random

from compactflow.testing.cases import Arc
from compactflow.testing.families.family import Family


def grid(side: int) -> Iterator[tuple[int, int]]:
    """Both directions of each edge of a square grid, whose cells are numbered by rows."""
    for cell in range(side * side):
        if (cell + 1) % side:
            yield from ((cell, cell + 1), (cell + 1, cell))
        if cell + side < side * side:
            yield from ((cell, cell + side), (cell + side, cell))


def _rmf(random: Random, side: int, frames: int, low: int, high: int) -> Iterator[Arc]:
    area = side * side
    for first in range(0, area * frames, area):
        yield from ((first + u, first + v, high * area) for u, v in grid(side))
        if first < area * (frames - 1):
            for u, v in enumerate(random.sample(range(area), area)):
                yield first + u, first + area + v, random.randint(low, high)


def _levels(
    random: Random, rows: int, columns: int, high: int, next_rows: Callable[[int], list[int]]
) -> Iterator[Arc]:
    sink = rows * columns + 1
    yield from ((0, 1 + row, 3 * high) for row in range(rows))
    for first, row in product(range(1, sink - rows, rows), range(rows)):
        for other in next_rows(row):
            yield first + row, first + rows + other, random.randint(1, high)
    yield from ((sink - rows + row, sink, 3 * high) for row in range(rows))


def _random_level(random: Random, rows: int, columns: int, high: int) -> Iterator[Arc]:
    return _levels(random, rows, columns, high, lambda _: random.sample(range(rows), 3))


def _mesh(random: Random, rows: int, columns: int, high: int) -> Iterator[Arc]:
    return _levels(random, rows, columns, high, lambda r: [(r - 1) % rows, r, (r + 1) % rows])


def _ak(_: Random, k: int) -> Iterator[Arc]:
    u, v, w, sink = 1, k + 2, 2 * k + 3, 4 * k + 5
    for i in range(k):
        yield from ((u + i, u + i + 1, k - i + 1), (u + i, v, 1), (v + i, v + i + 1, k + 1))
    yield u + k, v + k, 1
    yield u + k, v, 1
    yield from ((w + i, w + i + 1, k) for i in range(2 * k + 1))
    yield from ((w + i, w + 2 * k + 1 - i, 1) for i in range(k))
    large = max(10**6, 2 * k + 3)
    yield from ((0, u, large), (0, w, large), (v + k, sink, large), (sink - 1, sink, large))


def _dinic_bad(_: Random, n: int) -> Iterator[Arc]:
    yield from ((i, i + 1, n) for i in range(n - 1))
    yield from ((i, n - 1, 1) for i in range(n - 2))


def _goldberg_bad(_: Random, n: int) -> Iterator[Arc]:
    hub, join = 1, 2 * n + 2
    yield 0, hub, n
    for x in range(2, n + 2):
        yield from ((hub, x, n), (x, x + n, 1), (x + n, join, n))
    yield from ((join + i, join + i + 1, n) for i in range(n))


def _acyclic_dense(random: Random, n: int, high: int) -> Iterator[Arc]:
    return ((u, v, random.randint(1, high)) for u, v in combinations(range(n), 2))


def _rmf_sized(arcs: int) -> tuple[int, ...]:
    side = max(2, round((arcs / 5) ** (1 / 3)))
    return side, round((arcs + side * side) / (5 * side * side - 4 * side)), 1, 1000


def _levels_family(about: str, arcs: Callable[..., Iterator[Arc]]) -> Family:
    def sized(m: int) -> tuple[int, ...]:
        rows = max(3, isqrt(m // 3))
        return rows, round((m / rows + 1) / 3), 10_000

    least = {"rows": 3, "columns": 2, "high": 1}
    return Family(about, arcs, least, sized, lambda rows, columns, _: rows * (3 * columns - 1))


CHALLENGE = {
    "rmf": Family(
        "square grids, each joined to the next by a random permutation",
        _rmf,
        {"side": 2, "frames": 2, "low": 0, "high": 1},
        _rmf_sized,
        lambda side, frames, *_: 4 * side * (side - 1) * frames + side * side * (frames - 1),
    ),
    "random-level": _levels_family("columns, with three random arcs onward", _random_level),
    "mesh": _levels_family("columns, with arcs to the three nearest rows", _mesh),
    "ak": Family(
        "quadratic for push-relabel and for Dinic's algorithm",
        _ak,
        {"k": 1},
        lambda m: ((m - 7) // 6,),
        lambda k: 6 * k + 7,
        lambda k: 2 * k + 3,
    ),
    "dinic-bad": Family(
        "a path with a shortcut to the sink from each vertex",
        _dinic_bad,
        {"n": 3},
        lambda m: ((m + 3) // 2,),
        lambda n: 2 * n - 3,
        lambda n: n + 1,
    ),
    "goldberg-bad": Family(
        "unit branches that join in one long path",
        _goldberg_bad,
        {"n": 1},
        lambda m: (m // 4,),
        lambda n: 4 * n + 1,
        lambda n: n,
    ),
    "acyclic-dense": Family(
        "an arc from each vertex to every later one",
        _acyclic_dense,
        {"n": 2, "high": 1},
        lambda m: (isqrt(2 * m) + 1, 10**6),
        lambda n, _: n * (n - 1) // 2,
    ),
}
