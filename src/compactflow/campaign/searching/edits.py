"""The changes to a network that shrinking tries."""

from collections.abc import Iterable, Iterator
from itertools import combinations, islice, product
from math import isqrt

from compactflow.exact import Exact
from compactflow.testing.cases import Arc, Case


def compact(case: Case) -> Case:
    """`case` without its isolated vertices."""
    return case.renumbered(case.used_vertices())


def without(case: Case, start: int, stop: int) -> Case:
    """`case` without a run of its arcs."""
    return case.with_arcs(case.arcs[:start] + case.arcs[stop:])


def contracted(case: Case, start: int, stop: int) -> Case:
    """`case` with the ends of each arc of a run made one."""
    return merged(without(case, start, stop), [arc[:2] for arc in case.arcs[start:stop]])


def merged(case: Case, pairs: Iterable[tuple[int, int]]) -> Case:
    """`case` with each pair of vertices made one, unless that would join the terminals."""
    parent = list(range(case.n))

    def root(vertex: int) -> int:
        while parent[vertex] != vertex:
            parent[vertex] = parent[parent[vertex]]
            vertex = parent[vertex]
        return vertex

    terminals = (case.source, case.sink)
    for pair in pairs:
        gone, kept = sorted(map(root, pair), key=terminals.__contains__)
        if gone not in terminals:
            parent[gone] = kept
    return case.with_arcs(
        (root(tail), root(head), capacity)
        for tail, head, capacity in case.arcs
        if tail == head or root(tail) != root(head)
    )


def without_parallel_arcs(case: Case) -> Case:
    """`case` with parallel arcs added up."""
    totals: dict[tuple[int, int], Exact] = {}
    for tail, head, capacity in case.arcs:
        totals[tail, head] = totals.get((tail, head), 0) + capacity
    return case.with_arcs((*pair, capacity) for pair, capacity in totals.items())


def without_twins(case: Case) -> Case:
    """`case` with each parallel or antiparallel arc led through a vertex of its own."""
    n, seen = case.n, set()
    arcs: list[Arc] = []
    for tail, head, capacity in case.arcs:
        if tail != head and frozenset((tail, head)) in seen:
            arcs += (tail, n, capacity), (n, head, capacity)
            n += 1
        else:
            arcs.append((tail, head, capacity))
        seen.add(frozenset((tail, head)))
    order = [*range(case.n - 1), *range(case.n, n), case.n - 1]  # the last vertex stays last
    return Case(n, tuple(arcs), case.source, case.sink).renumbered(order)


def plain_of_its_size(case: Case) -> Iterator[Case]:
    """Networks with only the count of vertices of `case`, or of arcs, which overruns an array."""
    n, m = case.n, len(case.arcs)
    yield Case(n, ((0, n - 1, 1),), 0, n - 1)
    if (few := isqrt(2 * m) + 2) < n:
        pairs = islice(combinations(range(few), 2), m)
        yield Case(few, tuple((tail, head, 1) for tail, head in pairs), 0, few - 1)


def rewired(case: Case) -> Iterator[Case]:
    """One end of an arc moved and another arc deleted, which neither would allow alone."""
    for gone, moved in product(range(len(case.arcs)), repeat=2):
        (tail, head, _), (before, after, _) = case.arcs[moved], case.arcs[gone]
        if gone != moved and {tail, head} & {before, after}:
            ends = {before, after, case.source, case.sink}
            for pair in [*product(ends, [head]), *product([tail], ends)]:
                yield compact(without(_moved(case, moved, *pair), gone, gone + 1))


def redirected(case: Case) -> Iterator[Case]:
    """An arc turned round, or one of its ends moved, to shed a trait that is not needed."""
    for index, (tail, head, _) in enumerate(case.arcs):
        for pair in ((head, tail), (case.source, head), (tail, case.sink)):
            yield _moved(case, index, *pair)


def _moved(case: Case, index: int, tail: int, head: int) -> Case:
    arc = tail, head, case.arcs[index][2]
    return case.with_arcs([*case.arcs[:index], arc, *case.arcs[index + 1 :]])
