"""The timings as an SVG picture: a small log–log panel for each family, all on the same axes."""

import math
from collections.abc import Iterator, Sequence
from html import escape

from compactflow.campaign.stress.ladder import Ladder
from compactflow.formats.messages import printable

_ACROSS = 5
_WIDTH, _HEIGHT = 170, 120  # of a panel
_LEFT, _TOP, _GAP_X, _GAP_Y = 56, 84, 26, 52
_STYLE = """
text { font: 11px sans-serif; fill: #555 } .name { font-weight: 700; font-size: 12px; fill: #111 }
.grid { stroke: #ddd } .frame { fill: none; stroke: #999 } polyline { fill: none; stroke: #1f5fbf }
circle { fill: #fff; stroke: #1f5fbf } .fitted { fill: #1f5fbf } .stopped { fill: #b3261e }
"""
_KEY = (
    "CPU time without start-up, against arcs. Filled points give the exponent; "
    "▲ was stopped, and × failed."
)


def plot(title: str, ladders: Sequence[Ladder]) -> str:
    """A whole SVG file."""
    points = [rung.point for ladder in ladders for rung in ladder.rungs]
    floor = min((ladder.floor for ladder in ladders), default=1)
    xs = _decades([10, *(point.arcs for point in points)])
    ys = _decades([floor / 2, *(max(floor, point.seconds) for point in points)])
    across = max(4, min(_ACROSS, len(ladders)))
    width = _LEFT + across * (_WIDTH + _GAP_X)
    height = _TOP + math.ceil(len(ladders) / across) * (_HEIGHT + _GAP_Y)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}">',
        f'<style>{_STYLE}</style><rect width="100%" height="100%" fill="#fff"/>',
        f'<text class="name" x="{_LEFT}" y="24">{escape(printable(title))}</text>',
        f'<text x="{_LEFT}" y="42">{_KEY}</text>',
    ]
    for index, ladder in enumerate(ladders):
        row, column = divmod(index, across)
        x, y = _LEFT + column * (_WIDTH + _GAP_X), _TOP + row * (_HEIGHT + _GAP_Y)
        parts += [f'<g transform="translate({x},{y})">', *_axes(xs, ys, not column)]
        parts += [*_timings(ladder, xs, ys), "</g>"]
    return "\n".join([*parts, "</svg>", ""])


def _decades(values: Sequence[float]) -> range:
    least = math.floor(math.log10(min(values)))
    return range(least, max(least + 1, math.ceil(math.log10(max(values)))) + 1)


def _share(value: float, decades: range) -> float:
    return (math.log10(max(value, 10.0 ** decades[0])) - decades[0]) / (len(decades) - 1)


def _axes(xs: range, ys: range, is_leftmost: bool) -> Iterator[str]:
    for power in xs:
        x, label = _WIDTH * _share(10.0**power, xs), f"{10 ** (power % 3)}{' kMG'[power // 3]}"
        yield f'<path class="grid" d="M{x:.1f},0 v{_HEIGHT}"/>'
        yield f'<text x="{x:.1f}" y="{_HEIGHT + 14}" text-anchor="middle">{label.strip()}</text>'
    for power in ys:
        y = _HEIGHT * (1 - _share(10.0**power, ys))
        yield f'<path class="grid" d="M0,{y:.1f} h{_WIDTH}"/>'
        if is_leftmost:
            label = f"{10.0**power:g} s" if power >= 0 else f"{10.0 ** (power + 3):g} ms"
            yield f'<text x="-6" y="{y + 4:.1f}" text-anchor="end">{label}</text>'
    yield f'<rect class="frame" width="{_WIDTH}" height="{_HEIGHT}"/>'


def _timings(ladder: Ladder, xs: range, ys: range) -> Iterator[str]:
    growth = ladder.growth
    verdict = growth.doubt if growth.exponent is None else f"{growth.exponent:.1f}"
    yield f'<text class="name" y="-7">{ladder.family}</text>'
    yield f'<text x="{_WIDTH}" y="-7" text-anchor="end">{verdict}</text>'
    places = [
        (rung, _WIDTH * _share(rung.point.arcs, xs), _HEIGHT * (1 - _share(rung.point.seconds, ys)))
        for rung in ladder.rungs
    ]
    line = " ".join(f"{x:.1f},{y:.1f}" for rung, x, y in places if not rung.failure)
    yield f'<polyline points="{line}"/>'
    for rung, x, y in places:
        if rung.failure:
            place = f'x="{x:.1f}" y="{y + 4:.1f}" text-anchor="middle"'
            yield f'<text class="stopped" {place}>{"▲" if rung.was_stopped else "×"}</text>'
        else:
            kind = "fitted" if rung.point in growth.points else ""
            yield f'<circle class="{kind}" cx="{x:.1f}" cy="{y:.1f}" r="3"/>'
