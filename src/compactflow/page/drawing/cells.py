"""What the drawing shows at each vertex and arc, and the room that this takes."""

import unicodedata
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from compactflow.exact import Capacity
from compactflow.page.drawing.layout import Size
from compactflow.page.telling.story import Scene
from compactflow.page.telling.wording import number

# These agree with the fonts and line heights of page.css and drawing.js.
_DIGIT_WIDTH = 7.3
_LETTER_WIDTH = 8.6
_LINE_HEIGHT = 16

_LONGEST_NUMBER = 20  # 2**64 fits
_LONGEST_NAME = 22
_LONGEST_LABEL_LINE = 15


class VertexCell(NamedTuple):
    role: str
    excess: Capacity | None
    d_h: Capacity | None
    d_l: int | None
    delta: Capacity | None

    def shown(self) -> dict[str, Any]:
        """`exact` is for the table and the tooltip, and `lines` for the box."""
        held, lines, gauge = self.excess, [], None
        if held is not None:
            word = {"source": "sent", "sink": "got"}.get(self.role, "excess")
            lines.append(f"{word} {brief(-held if self.role == 'source' else held)}")
            if self.delta and word == "excess" and self.role != "interior":
                gauge = float(
                    round(Fraction(min(max(held, 0), self.delta)) / Fraction(self.delta), 3)
                )
        labels = [("d_h", self.d_h), ("d_ℓ", self.d_l)]
        if line := " ".join(f"{key}={brief(d)}" for key, d in labels if d is not None):
            lines.append(line)
        exact = ["" if x is None else number(x) for x in (held, self.d_h, self.d_l)]
        return {
            "role": self.role,
            "holds": bool(held),
            "lines": lines,
            "gauge": gauge,
            "exact": exact,
        }


class ArcCell(NamedTuple):
    flow: Capacity | None
    capacity: Capacity
    place: str  # "outside" the compact network, "cut", or ""

    def shown(self) -> dict[str, Any]:
        flow, capacity = self.flow, self.capacity
        load = "empty" if not flow else "full" if flow == capacity else "used"
        return {
            "load": load,
            "place": self.place,
            "lines": label_lines(flow, capacity),
            "exact": ["" if flow is None else number(flow), number(capacity)],
        }


def vertex_cells(scene: Scene) -> Iterator[VertexCell]:
    roles: dict[int, str] = dict(scene.roles)
    roles |= dict.fromkeys(scene.figure.sources, "source")
    roles |= dict.fromkeys(scene.figure.sinks, "sink")
    for u in range(len(scene.figure.names)):
        role = roles.get(u, "plain")
        yield VertexCell(role, scene.excess.get(u), scene.d_h.get(u), scene.d_l.get(u), scene.delta)


def arc_cells(scene: Scene) -> Iterator[ArcCell]:
    interior = {u for u, role in scene.roles.items() if role == "interior"}
    for arc, (u, v) in enumerate(scene.figure.arcs):
        place = "outside" if u in interior or v in interior else ""
        if scene.cut is not None and u in scene.cut and v not in scene.cut:
            place = "cut"
        yield ArcCell(
            None if scene.flows is None else scene.flows[arc], scene.capacities[arc], place
        )


def label_lines(flow: Capacity | None, capacity: Capacity) -> list[str]:
    """`3/8`, or two lines where one would be long, or would hold the stroke of a fraction."""
    if flow is None:
        return [brief(capacity)]
    line = f"{brief(flow)}/{brief(capacity)}"
    if len(line) <= _LONGEST_LABEL_LINE and line.count("/") == 1:
        return [line]
    return [brief(flow), f"of {brief(capacity)}"]


def brief(amount: Capacity) -> str:
    """A number, without the middle of a long row of digits. It is never rounded."""
    return "/".join(_elided(part, _LONGEST_NUMBER) for part in number(amount).split("/"))


def brief_name(name: str) -> str:
    """Long names often differ only at their ends, so it is the middle that goes."""
    return _elided(name, _LONGEST_NAME)


def _elided(text: str, longest: int) -> str:
    kept = longest // 2 - 1
    return text if len(text) <= longest else f"{text[:kept]}…{text[-kept:]}"


def vertex_size(name: str, texts: Iterable[list[str]]) -> Size:
    """Room for the name and for any of `texts`."""
    letters = sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in brief_name(name))
    width, height = text_size(texts)
    return max(letters * _LETTER_WIDTH + 22, width + 4, 66), height + 34


def text_size(texts: Iterable[list[str]]) -> Size:
    """Room for any of `texts`, each of which is a list of lines."""
    sizes = [(len(line.replace("_", "")), len(lines)) for lines in texts for line in lines]
    columns, rows = map(max, zip((0, 0), *sizes, strict=True))
    return columns * _DIGIT_WIDTH + 12, rows * _LINE_HEIGHT + 2
