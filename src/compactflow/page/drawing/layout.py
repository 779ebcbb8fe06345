"""Coordinates for a layered drawing. The library knows no sizes, so the boxes are fitted here."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple, Self, TypeAlias

from compactflow.page.drawing.layers import arrange
from compactflow.page.telling.story import Figure

Size: TypeAlias = tuple[float, float]
Point: TypeAlias = tuple[float, float]

_MARGIN = 18
_ARROW = 9  # the straight piece at each end of an arc
_AROUND_VERTEX = 13
_AROUND_LABEL = 5
_AROUND_LINE = 7
_SWEEPS = 60


class Box(NamedTuple):
    x: float  # of the centre
    y: float
    width: float
    height: float


class Placement(NamedTuple):
    width: float
    height: float
    vertices: list[Box]
    labels: list[Box]
    # From tail to head: the start, and then two control points and an end for each cubic curve.
    routes: list[list[Point]]


@dataclass(eq=False)
class _Item:
    """A vertex, a label or a bare stretch of an arc, with the room it needs above and below."""

    width: float = 0
    height: float = 0
    above: float = _AROUND_LINE
    below: float = _AROUND_LINE
    is_vertex: bool = False
    x: float = 0
    y: float = 0
    span: float = 0  # the width of its column
    leeway: float = math.inf  # how far an arc may rise or fall from `y` within the column
    neighbours: list["_Item"] = field(default_factory=list)

    @classmethod
    def around(cls, size: Size, margin: float, is_vertex: bool = False) -> Self:
        width, height = size
        return cls(width, height, height / 2 + margin, height / 2 + margin, is_vertex)

    def facing(self, other: "_Item") -> float:
        """The x at which an arc toward `other` is at this item's height."""
        return self.x + math.copysign(self.span / 2, other.x - self.x) * self.is_vertex


def lay_out(figure: Figure, vertex_sizes: Sequence[Size], label_sizes: Sequence[Size]) -> Placement:
    """Boxes that do not overlap, and arcs that pass through no box but their own label."""
    layers = arrange(figure)
    vertices = [_Item.around(size, _AROUND_VERTEX, is_vertex=True) for size in vertex_sizes]
    labels = [_Item.around(size, _AROUND_LABEL) for size in label_sizes]
    items = defaultdict(_Item, enumerate(vertices))
    for arc, numbers in layers.chains.items():
        items[numbers[(len(numbers) - 2) // 2 | 1]] = labels[arc]  # in a label column, midway
    chains = {arc: [items[item] for item in chain] for arc, chain in layers.chains.items()}
    for left, right in (hop for chain in chains.values() for hop in pairwise(chain)):
        left.neighbours.append(right)
        right.neighbours.append(left)
    loops = {arc: vertices[u] for arc, (u, v) in enumerate(figure.arcs) if u == v}
    _make_room_for_loops([(vertex, labels[arc]) for arc, vertex in loops.items()])

    columns = [[items[item] for item in column] for column in layers.columns]
    _place_horizontally(columns)
    height = _place_vertically(columns)
    for column in columns:
        _limit_leeway(column, height)
    width = _place_horizontally(columns)  # again, now that the slopes are known
    routes = _routes(chains)
    for arc, numbers in layers.chains.items():
        if numbers[0] != figure.arcs[arc][0]:
            routes[arc].reverse()
    for arc, vertex in loops.items():
        labels[arc].x, labels[arc].y = vertex.x, vertex.y + labels[arc].y
        routes[arc] = _loop(vertex, labels[arc])
    return Placement(
        width,
        height,
        [Box(item.x, item.y, item.span, item.height) for item in vertices],
        [Box(item.x, item.y, item.width, item.height) for item in labels],
        [routes[arc] for arc in range(len(labels))],
    )


def _make_room_for_loops(loops: list[tuple[_Item, _Item]]) -> None:
    """Stack the labels above their vertex, each loop around the last. `y` is from the vertex."""
    spans: dict[_Item, float] = defaultdict(float)
    for vertex, label in loops:
        label.y = -vertex.above - label.below
        label.span = spans[vertex] = max(spans[vertex], label.width) + 2 * _ARROW
        vertex.above += label.above + label.below
        vertex.width = max(vertex.width, label.span + 2 * _ARROW)


def _place_vertically(columns: list[list[_Item]]) -> float:
    """Draw each item into line with its neighbours, as its column allows. Returns the height."""
    pulls = {
        item: [1 / abs(item.facing(other) - other.facing(item)) for other in item.neighbours]
        for column in columns
        for item in column
    }
    for sweep in range(_SWEEPS):
        for column in columns[:: -1 if sweep % 2 else 1]:
            heights = ([other.y for other in item.neighbours] for item in column)
            wishes = [
                fmean(ys, pulls[i]) if ys else 0 for i, ys in zip(column, heights, strict=True)
            ]
            _stack(column, wishes)
    top = min(column[0].y - column[0].above for column in columns) - _MARGIN
    for column in columns:
        for item in column:
            item.y -= top
    return max(column[-1].y + column[-1].below for column in columns) + _MARGIN


def _stack(column: list[_Item], wishes: list[float]) -> None:
    """The heights nearest to `wishes` that keep the order: items that collide move as a block."""
    offsets = [0.0, *accumulate(upper.below + lower.above for upper, lower in pairwise(column))]
    blocks: list[tuple[float, int]] = []  # the total of the wished tops, and their number
    for wish, offset in zip(wishes, offsets, strict=True):
        total, size = wish - offset, 1
        while blocks and blocks[-1][0] / blocks[-1][1] > total / size:
            more, members = blocks.pop()
            total, size = total + more, size + members
        blocks.append((total, size))
    tops = (total / size for total, size in blocks for _ in range(size))
    for item, top, offset in zip(column, tops, offsets, strict=True):
        item.y = top + offset


def _limit_leeway(column: list[_Item], height: float) -> None:
    """An arc may tilt until it, or the bare arcs that tilt beside it, would touch a box."""
    for items, sign, edge in ((column, 1, 0.0), (column[::-1], -1, -height)):
        for item in items:
            item.leeway = min(item.leeway, sign * item.y - edge - _AROUND_LINE)
            if item.height:
                edge = sign * item.y + (item.below if sign > 0 else item.above) - _AROUND_LABEL
            else:
                edge += _AROUND_LINE


def _place_horizontally(columns: list[list[_Item]]) -> float:
    """Leave more room where arcs are steep. Returns the width."""
    right = float(_MARGIN)
    for previous, column in pairwise([[], *columns]):
        if previous:
            rises = [abs(a.y - b.y) for a in previous for b in a.neighbours if b in column]
            right += _ARROW + 12 + min(max(rises, default=0) / 5, 60)
        span = max(item.width for item in column)
        for item in column:
            item.x, item.span = right + span / 2, span
        right += span
    return right + _MARGIN


def _routes(chains: dict[int, list[_Item]]) -> dict[int, list[Point]]:
    """Each arc from left to right: straight within a column, and curved between two."""
    starts = _ports({arc: (chain[0], chain[1]) for arc, chain in chains.items()})
    ends = _ports({arc: (chain[-1], chain[-2]) for arc, chain in chains.items()})
    routes = {}
    for arc, (first, *middle, last) in chains.items():
        start, end = (first.facing(last), starts[arc]), (last.facing(first), ends[arc])
        centres = [start, *((item.x, item.y) for item in middle), end]
        pieces = [*map(_piece, middle, centres, centres[2:])]
        leaving, arriving = _stub(start, pieces[0][0]), _stub(end, pieces[-1][1])
        routes[arc] = _smooth([(start, leaving), *pieces, (arriving, end)])
    return routes


def _stub(port: Point, toward: Point) -> Point:
    """The other end of the straight piece at a vertex, which is never steep."""
    run = toward[0] - port[0]
    slope = max(-0.7, min((toward[1] - port[1]) / abs(run), 0.7))
    return port[0] + math.copysign(_ARROW, run), port[1] + slope * _ARROW


def _ports(ends: dict[int, tuple[_Item, _Item]]) -> dict[int, float]:
    """Where each arc meets one side of its vertex, given the vertex and the arc's next item."""
    arcs_at = defaultdict(list)
    for arc, (vertex, _) in sorted(ends.items(), key=lambda entry: entry[1][1].y):
        arcs_at[vertex].append(arc)
    return {
        arc: vertex.y + (k - (len(arcs) - 1) / 2) * min(15, (vertex.height - 12) / len(arcs))
        for vertex, arcs in arcs_at.items()
        for k, arc in enumerate(arcs)
    }


def _piece(item: _Item, before: Point, after: Point) -> tuple[Point, Point]:
    """The arc's way across the column of `item`: tilted as the arc runs, but never overshooting."""
    climbs = item.y - before[1], after[1] - item.y
    rise = 0.0
    if climbs[0] * climbs[1] > 0:
        even = sum(climbs) / (after[0] - before[0]) * item.span / 2
        rise = math.copysign(min(abs(even), item.leeway, *(0.8 * abs(c) for c in climbs)), even)
    return (item.x - item.span / 2, item.y - rise), (item.x + item.span / 2, item.y + rise)


def _loop(vertex: _Item, label: _Item) -> list[Point]:
    top, reach = vertex.y - vertex.height / 2, label.span / 2
    left, right = vertex.x - reach, vertex.x + reach
    return _smooth(
        [
            ((left, top), (left, top - _ARROW)),
            ((left + _ARROW, label.y), (right - _ARROW, label.y)),
            ((right, top - _ARROW), (right, top)),
        ]
    )


def _smooth(pieces: Sequence[tuple[Point, Point]]) -> list[Point]:
    """The straight `pieces`, joined by curves that leave and enter each in its own direction."""
    points = [pieces[0][0], *pieces[0], pieces[0][1]]
    for (a, b), (c, d) in pairwise(pieces):
        pull = abs(c[0] - b[0]) * 0.45
        points += [_beyond(a, b, pull), _beyond(d, c, pull), c, c, d, d]
    return points


def _beyond(start: Point, end: Point, distance: float) -> Point:
    share = distance / (math.dist(start, end) or 1)
    return end[0] + (end[0] - start[0]) * share, end[1] + (end[1] - start[1]) * share
