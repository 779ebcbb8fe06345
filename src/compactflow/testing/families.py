"""Seeded families of hard networks, most of them after the first DIMACS challenge's generators."""

from collections.abc import Callable, Iterator, Mapping
from itertools import combinations, pairwise, product
from math import isqrt
from random import Random
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.network import Network
from compactflow.testing.cases import Arc, Case

MAX_ARCS = 20_000_000
_MAX_BITS = 8 * 10**9  # of all capacities together


def generate(family: str, *, arcs: int | None = None, seed: int = 0, **parameters: int) -> Network:
    """A network of the named family, on the vertices 0 to n−1, with source 0 and sink n−1.

    It has about `arcs` arcs (by default 1,000). `parameters` are the family's own, and override
    those that `arcs` implies. The same arguments give the same network.
    """
    return build(family, choose_parameters(family, arcs, parameters), seed).network()


def build(family: str, parameters: Mapping[str, int], seed: int) -> Case:
    """`generate`, for the result of `choose_parameters`."""
    arcs = tuple(FAMILIES[family].arcs(Random(seed), **parameters))
    n = 1 + max(max(tail, head) for tail, head, _ in arcs)
    return Case(n, arcs, 0, n - 1)


def choose_parameters(name: str, arcs: int | None, given: Mapping[str, int]) -> dict[str, int]:
    """Every parameter of the family `name`: those `given`, and the rest to suit `arcs`."""
    if name not in FAMILIES:
        raise InputError(f"there is no family {name!r}; choose from {', '.join(FAMILIES)}")
    family = FAMILIES[name]
    arcs = 1000 if arcs is None else arcs
    if type(arcs) is not int or not 1 <= arcs <= MAX_ARCS:
        raise InputError(f"arcs must be an integer from 1 to {MAX_ARCS:,}, not {arcs!r}")
    sized = zip(family.least.items(), family.sized(arcs), strict=True)
    chosen = {key: max(least, value) for (key, least), value in sized}
    for key, value in given.items():
        if key not in chosen:
            raise InputError(f"{name} has no parameter {key!r}; it has {', '.join(chosen)}")
        if type(value) is not int or value < family.least[key]:
            raise InputError(
                f"{name}: {key} must be an integer of at least {family.least[key]}, not {value!r}"
            )
        chosen[key] = value
    if chosen.get("low", 0) > chosen.get("high", 0):
        raise InputError(f"{name}: low, {chosen['low']}, is above high, {chosen['high']}")
    count = family.arc_count(*chosen.values())
    if count > 2 * MAX_ARCS:
        raise InputError(f"{name}: these parameters give more than {MAX_ARCS:,} arcs")
    if count * (3 * chosen["k"] if name == "comb" else chosen.get("bits", 1)) > _MAX_BITS:
        raise InputError(f"{name}: these parameters give more than a gigabyte of capacities")
    return chosen


def _grid(side: int) -> Iterator[tuple[int, int]]:
    """Both directions of each edge of a square grid, whose cells are numbered by rows."""
    for cell in range(side * side):
        if (cell + 1) % side:
            yield from ((cell, cell + 1), (cell + 1, cell))
        if cell + side < side * side:
            yield from ((cell, cell + side), (cell + side, cell))


def _rmf(random: Random, side: int, frames: int, low: int, high: int) -> Iterator[Arc]:
    area = side * side
    for first in range(0, area * frames, area):
        yield from ((first + u, first + v, high * area) for u, v in _grid(side))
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


def _vision_grid(random: Random, side: int) -> Iterator[Arc]:
    sink = side * side + 1
    yield from ((1 + u, 1 + v, random.randint(1, 40)) for u, v in _grid(side))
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


class Family(NamedTuple):
    """How to build a family. Its parameters come in the same order throughout."""

    about: str
    arcs: Callable[..., Iterator[Arc]]
    least: Mapping[str, int]  # the parameters, each with its least value
    sized: Callable[[int], tuple[int, ...]]  # the parameters for about so many arcs
    arc_count: Callable[..., int]
    value: Callable[..., int] | None = None  # of a maximum flow, where a formula gives it


def _rmf_sized(arcs: int) -> tuple[int, ...]:
    side = max(2, round((arcs / 5) ** (1 / 3)))
    return side, round((arcs + side * side) / (5 * side * side - 4 * side)), 1, 1000


def _levels_family(about: str, arcs: Callable[..., Iterator[Arc]]) -> Family:
    def sized(m: int) -> tuple[int, ...]:
        rows = max(3, isqrt(m // 3))
        return rows, round((m / rows + 1) / 3), 10_000

    least = {"rows": 3, "columns": 2, "high": 1}
    return Family(about, arcs, least, sized, lambda rows, columns, _: rows * (3 * columns - 1))


def _scattered_family(about: str, arcs: Callable[..., Iterator[Arc]], bits: int) -> Family:
    return Family(
        about,
        arcs,
        {"n": 4, "bits": 0},
        lambda m: (round(m / 3.04), bits),
        lambda n, _: 3 * n + 2 * max(1, n // 50),
    )


FAMILIES = {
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
