"""Families on which one textbook algorithm, or one way to write it, is much slower than another.

Solvers scan a vertex's arcs in the order given or in its reverse. Where that decides the cost, a
family holds its gadget twice, once each way round.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import isqrt
from random import Random

from compactflow.testing.cases import Arc
from compactflow.testing.families.family import Family


def _rungs(first: int, k: int) -> list[range]:
    """k pairs of consecutive vertices."""
    return [range(vertex, vertex + 2) for vertex in range(first, first + 2 * k, 2)]


def _join(layers: Sequence[Sequence[int]], capacity: int) -> Iterator[Arc]:
    """An arc from each vertex of a layer to each of the next."""
    for tails, heads in pairwise(layers):
        yield from ((tail, head, capacity) for tail, head in product(tails, heads))


def _dead_chain(_: Random, k: int) -> Iterator[Arc]:
    yield from _join([[0], *_rungs(1, k)], 1)
    yield from ((u, v, 1) for u, v in pairwise([0, *range(2 * k + 1, 3 * k + 2)]))


def _funnel(_: Random, k: int) -> Iterator[Arc]:
    neck = 2 * k + 1
    yield from _join([[0], *_rungs(1, k), [neck]], 2)
    yield neck, neck + 1, 1
    yield from _join([[neck + 1], *_rungs(neck + 2, k), [4 * k + 3]], 2)


def _dead_ends(_: Random, k: int) -> Iterator[Arc]:
    yield from ((0, end, 1) for end in range(1, k + 1))
    yield 0, k + 1, 1


def _zigzag(_: Random, k: int) -> Iterator[Arc]:
    """A search that goes inward first fills the rungs inside one, and then empties them again."""
    sink = 4 * k + 1

    def gadget(rungs: list[range]) -> Iterator[Arc]:
        a, b = rungs[0]
        yield a, b, 1
        for depth, ((a, b), (outer_a, outer_b)) in enumerate(pairwise(rungs)):
            for tail, head in (outer_a, a), (outer_a, b), (a, outer_b), (b, outer_b):
                yield tail, head, 1 << depth
        a, b = rungs[-1]
        yield from ((0, a, 1 << (k - 1)), (b, sink, 1 << (k - 1)))

    yield from gadget(_rungs(1, k))
    yield from reversed([*gadget([rung[::-1] for rung in reversed(_rungs(2 * k + 1, k))])])


def _fan(_: Random, k: int) -> Iterator[Arc]:
    return _join([[0], range(1, k + 1), [k + 1]], 1)


def _trees(_: Random, k: int) -> Iterator[Arc]:
    """Two binary heaps of 2k − 1 vertices, the second numbered from the sink backward."""
    sink = 4 * k - 3
    for child in range(1, 2 * k - 1):
        yield from (((child - 1) // 2, child, k), (sink - child, sink - (child - 1) // 2, k))
    yield from ((leaf, sink - leaf, 1) for leaf in range(k - 1, 2 * k - 1))


def _zadeh(_: Random, k: int) -> Iterator[Arc]:
    """Ever longer paths fill the k² unit arcs between two sides and empty them again, k times."""
    sides, sink = (range(1, k + 1), range(k + 1, 2 * k + 1)), 6 * k - 3
    inward, outward = [0, *range(2 * k + 1, 4 * k - 1)], range(sink, 4 * k - 2, -1)
    yield from _join(sides, 1)
    yield from ((u, v, k**3) for u, v in pairwise(inward))
    yield from ((v, u, k**3) for u, v in pairwise(outward))
    for turn in range(k):
        yield from _join([[inward[2 * turn]], sides[turn % 2]], k)
        yield from _join([sides[1 - turn % 2], [outward[2 * turn]]], k)


def _rake(_: Random, k: int) -> Iterator[Arc]:
    sink = 2 * k + 1
    yield from ((0, tooth, 1) for tooth in range(1, sink))
    for path in range(1, k + 1), range(2 * k, k, -1):
        yield from ((u, v, k) for u, v in pairwise([*path, sink]))


def _cul_de_sac(_: Random, n: int) -> Iterator[Arc]:
    return ((u, u + 1, 1 if u == n - 2 else 2) for u in range(n - 1))


TEXTBOOK = {
    "dead-chain": Family(
        "2^k paths into a dead end, beside one path to the sink",
        _dead_chain,
        {"k": 1},
        lambda m: (m // 5,),
        lambda k: 5 * k - 1,
        lambda k: 1,
    ),
    "funnel": Family(
        "2^k paths on each side of one unit arc",
        _funnel,
        {"k": 1},
        lambda m: (m // 8,),
        lambda k: 8 * k + 1,
        lambda k: 1,
    ),
    "dead-ends": Family(
        "one arc to the sink, among k to dead ends",
        _dead_ends,
        {"k": 1},
        lambda m: (m - 1,),
        lambda k: k + 1,
        lambda k: 1,
    ),
    "zigzag": Family(
        "exponential for depth-first Ford–Fulkerson",
        _zigzag,
        {"k": 1},
        lambda m: ((m + 2) // 8,),
        lambda k: 8 * k - 2,
        lambda k: 2**k,
        bits=lambda k: k,
    ),
    "fan": Family(
        "quadratic for Dinic's algorithm with no current arc",
        _fan,
        {"k": 1},
        lambda m: (m // 2,),
        lambda k: 2 * k,
        lambda k: k,
    ),
    "trees": Family(
        "quadratic for Edmonds–Karp, and one phase for Dinic's algorithm",
        _trees,
        {"k": 2},
        lambda m: ((m + 4) // 5,),
        lambda k: 5 * k - 4,
        lambda k: k,
    ),
    "zadeh": Family(
        "k³ shortest augmenting paths on 6k vertices",
        _zadeh,
        {"k": 2},
        lambda m: (round((isqrt(12 * m + 64) - 4) / 6),),
        lambda k: 3 * k * k + 4 * k - 4,
        lambda k: k**3,
    ),
    "rake": Family(
        "quadratic for FIFO push-relabel, and not for highest-label",
        _rake,
        {"k": 1},
        lambda m: (m // 4,),
        lambda k: 4 * k,
        lambda k: 2 * k,
    ),
    "cul-de-sac": Family(
        "quadratic for push-relabel with no heuristics",
        _cul_de_sac,
        {"n": 3},
        lambda m: (m + 1,),
        lambda n: n - 1,
        lambda n: 1,
    ),
}
