"""An order within each column of a layered drawing that makes few arcs cross."""

from bisect import bisect, insort
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise, product
from random import Random
from typing import TypeAlias

_Columns: TypeAlias = list[list[int]]
_Neighbours: TypeAlias = dict[int, list[int]]

_TRIALS = 8  # each ends in a local optimum that depends on its start
_SWEEPS = 4


def untangled(columns: _Columns, chains: Iterable[list[int]]) -> _Columns:
    """`columns` reordered. Each chain runs through consecutive columns, from left to right."""
    left: _Neighbours = defaultdict(list)
    right: _Neighbours = defaultdict(list)
    for chain in chains:
        for first, second in pairwise(chain):
            right[first].append(second)
            left[second].append(first)
    shuffler, orders = Random(0), []
    for _ in range(_TRIALS):
        row = {item: k for column in columns for k, item in enumerate(column)}
        for _ in range(_SWEEPS):
            for sweep, behind in (columns, left), (columns[::-1], right):
                for column in sweep:
                    _sort_toward(column, row, behind)
                for column in sweep:
                    _swap_neighbours(column, row, (left, right))
                orders.append((_crossings(columns, row, right), [*map(list, columns)]))
        columns = [shuffler.sample(column, len(column)) for column in columns]
    return min(orders, key=lambda order: order[0])[1]


def _sort_toward(column: list[int], row: dict[int, int], behind: _Neighbours) -> None:
    """By the mean row of each item's neighbours. One that has none keeps its place."""
    places = [k for k, item in enumerate(column) if behind[item]]
    mean = {u: sum(row[v] for v in behind[u]) / len(behind[u]) for u in column if behind[u]}
    for k, item in zip(places, sorted(mean, key=mean.__getitem__), strict=True):
        column[k], row[item] = item, k


def _swap_neighbours(column: list[int], row: dict[int, int], sides: Iterable[_Neighbours]) -> None:
    for k in range(len(column) - 1):
        upper, lower = column[k : k + 2]
        gain = sum(
            (row[u] > row[v]) - (row[u] < row[v])
            for side in sides
            for u, v in product(side[upper], side[lower])
        )
        if gain > 0:
            column[k : k + 2], row[lower], row[upper] = (lower, upper), k, k + 1


def _crossings(columns: _Columns, row: dict[int, int], right: _Neighbours) -> int:
    total = 0
    for column in columns:
        ends: list[int] = []
        for end in (end for item in column for end in sorted(row[v] for v in right[item])):
            total += len(ends) - bisect(ends, end)
            insort(ends, end)
    return total
