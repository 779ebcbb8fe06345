"""Families with the shapes of applications, or with extremes of depth and capacity."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from random import Random

from compactflow.testing.cases import Arc
from compactflow.testing.families.challenge import grid
from compactflow.testing.families.family import Family


def _vision_grid(random: Random, side: int) -> Iterator[Arc]:
    sink = side * side + 1
    yield from ((1 + u, 1 + v, random.randint(1, 40)) for u, v in grid(side))
    for cell in range(1, sink):
        # The two corners are fixed, so that each terminal has an arc.
        fed = cell == 1 or (cell < sink - 1 and random.random() < 0.5)
        yield (0, cell, random.randint(1, 100)) if fed else (cell, sink, random.randint(1, 100))


def _scattered(random: Random, n: int, capacity: Callable[[], int]) -> Iterator[Arc]:
    inner = range(1, n + 1)
    for tail in inner:
        for step in random.sample(range(1, n), 3):
            yield tail, (tail - 1 + step) % n + 1, capacity()
    yield from ((0, head, capacity()) for head in random.sample(inner, max(1, n // 50)))
    yield from ((tail, n + 1, capacity()) for tail in random.sample(inner, max(1, n // 50)))


def _sparse(random: Random, n: int, bits: int) -> Iterator[Arc]:
    return _scattered(random, n, lambda: 1 + random.getrandbits(bits))


def _wide(random: Random, n: int, bits: int) -> Iterator[Arc]:
    return _scattered(random, n, lambda: 1 + random.getrandbits(random.randint(0, bits)))


def _comb(_: Random, k: int) -> Iterator[Arc]:
    upper, lower = range(k + 1), range(2 * k + 1, k, -1)  # each starts at its terminal
    for i in range(k):
        beyond = (8 ** (k - i + 1) - 8) // 7
        yield upper[i], upper[i + 1], beyond
        yield upper[i + 1], lower[i + 1], 8 ** (k - i)
        yield lower[i + 1], lower[i], beyond


def _path(random: Random, n: int, high: int) -> Iterator[Arc]:
    return ((u, v, random.randint((high + 1) // 2, high)) for u, v in pairwise(range(n)))


def _matching(random: Random, n: int) -> Iterator[Arc]:
    left, right = range(1, n + 1), range(n + 1, 2 * n + 1)
    yield from ((0, u, 1) for u in left)
    yield from ((u, v, 1) for u in left for v in random.sample(right, 2))
    yield from ((v, 2 * n + 1, 1) for v in right)


def _scattered_family(about: str, arcs: Callable[..., Iterator[Arc]], bits: int) -> Family:
    return Family(
        about,
        arcs,
        {"n": 4, "bits": 0},
        lambda m: (round(m / 3.04), bits),
        lambda n, _: 3 * n + 2 * max(1, n // 50),
        bits=lambda _, bits: bits,
    )


COMMON = {
    "vision-grid": Family(
        "a grid whose every cell is joined to a terminal",
        _vision_grid,
        {"side": 2},
        lambda m: (round((m / 5) ** 0.5 + 0.4),),
        lambda side: 5 * side * side - 4 * side,
    ),
    "sparse": _scattered_family("three random arcs out of each vertex", _sparse, 20),
    "wide": _scattered_family("sparse, with capacities of every bit length", _wide, 40),
    "comb": Family(
        "two spines, joined by teeth that shrink eightfold",
        _comb,
        {"k": 1},
        lambda m: (m // 3,),
        lambda k: 3 * k,
        lambda k: (8 ** (k + 1) - 8) // 7,
        bits=lambda k: 3 * k,
    ),
    "path": Family(
        "one path, as deep as a network can be",
        _path,
        {"n": 2, "high": 1},
        lambda m: (m + 1, 4),
        lambda n, _: n - 1,
    ),
    "matching": Family(
        "bipartite matching, with two random choices each",
        _matching,
        {"n": 2},
        lambda m: (m // 4,),
        lambda n: 4 * n,
    ),
}
