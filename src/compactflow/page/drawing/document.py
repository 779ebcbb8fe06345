"""A story as one HTML file.

Every number reaches the page as text, so JavaScript has none to round. The users' text is JSON that
the scripts put into text nodes, and the page's policy lets it load nothing and run nothing else.
"""

import base64
import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from importlib.resources import files
from string import Template
from typing import Any

from compactflow.page.drawing import cells
from compactflow.page.drawing.layout import Size, lay_out
from compactflow.page.telling.story import Checked, Figure, Scene, Step, Story
from compactflow.page.telling.wording import number, plain_name


def html(story: Story) -> str:
    """The whole page."""
    style = _asset("page.css") + _asset("drawing.css")
    script = "".join(map(_asset, ("elements.js", "drawing.js", "panels.js", "player.js")))
    data = json.dumps(_data(story), separators=(",", ":"))
    return Template(_asset("page.html")).substitute(
        policy=f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}",
        style=style,
        script=script,
        story=data.replace("<", "\\u003c"),  # so that no name can end the element
    )


def _asset(name: str) -> str:
    return (files("compactflow.page.drawing") / "assets" / name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _data(story: Story) -> dict[str, Any]:
    drawings: dict[Figure, _Drawing] = {}
    checks: dict[Checked, int] = {}  # most steps repeat a few of these
    steps = []
    for step in story.steps:
        entry = _words(step)
        entry["checked"] = [checks.setdefault(checked, len(checks)) for checked in step.checked]
        if scene := step.scene:
            if scene.figure not in drawings:
                drawings[scene.figure] = _Drawing(scene.figure, len(drawings))
            entry["scene"] = drawings[scene.figure].add(scene)
        steps.append(entry)
    return {
        "title": story.title,
        "summary": story.summary,
        "notes": story.notes,
        "phases": story.phases,
        "opening": story.opening,
        "steps": steps,
        "checks": [checked._asdict() for checked in checks],
        "figures": [drawing.geometry() for drawing in drawings.values()],
    }


def _words(step: Step) -> dict[str, Any]:
    keys = ("chapter", "headline", "sentence", "topic", "tone", "output")
    return {key: getattr(step, key) for key in keys} | {"marks": step.marks._asdict()}


class _Drawing:
    """The scenes of one figure. Each holds only the cells that differ from the one before."""

    def __init__(self, figure: Figure, index: int) -> None:
        self.figure, self.index = figure, index
        self.vertices, self.arcs = _Changes(), _Changes()
        # A pseudoarc's label hangs below that of the first arc of its path.
        self.tags: dict[int, list[list[str]]] = defaultdict(list)

    def add(self, scene: Scene) -> dict[str, Any]:
        pseudoarcs = []
        tags: dict[int, list[str]] = defaultdict(list)
        for k, (path, arcs, capacity, flow) in enumerate(scene.pseudoarcs, 1):
            first, *rest = cells.label_lines(flow, capacity)
            lines = [f"P{k} {first}", *rest]
            exact = [number(flow), number(capacity)]
            pseudoarcs.append({"path": path, "arcs": arcs, "lines": lines, "exact": exact})
            for arc, _ in arcs[:1]:
                tags[arc] += lines
        for arc, lines in tags.items():
            self.tags[arc].append(lines)
        return {
            "figure": self.index,
            "vertices": self.vertices.to(cells.vertex_cells(scene)),
            "arcs": self.arcs.to(cells.arc_cells(scene)),
            "pseudoarcs": pseudoarcs,
            "delta": None if scene.delta is None else cells.brief(scene.delta),
            "cut": None if scene.cut is None else sorted(scene.cut),
        }

    def geometry(self) -> dict[str, Any]:
        """The layout, with room for all that the scenes show."""
        figure = self.figure
        names = [*map(plain_name, figure.names)]
        layout = lay_out(
            figure,
            [cells.vertex_size(name, self.vertices.texts[u]) for u, name in enumerate(names)],
            [self._label_size(arc) for arc in range(len(figure.arcs))],
        )
        return {
            "size": _rounded([layout.width, layout.height]),
            "vertices": [
                {"name": name, "brief": cells.brief_name(name), "box": _rounded(box)}
                for name, box in zip(names, layout.vertices, strict=True)
            ],
            "arcs": [
                {"ends": ends, "box": _rounded(box), "route": [*map(_rounded, route)]}
                for ends, box, route in zip(figure.arcs, layout.labels, layout.routes, strict=True)
            ],
        }

    def _label_size(self, arc: int) -> Size:
        width, height = cells.text_size(self.arcs.texts[arc])
        tag_width, tag_height = cells.text_size(self.tags[arc])
        return max(width, tag_width), height + (tag_height + 2) * bool(self.tags[arc])


class _Changes:
    """The cells of the vertices, or of the arcs, from scene to scene."""

    def __init__(self) -> None:
        self.current: dict[int, object] = {}
        self.texts: dict[int, list[list[str]]] = defaultdict(list)  # all that each has shown

    def to(self, new: Iterable[cells.VertexCell | cells.ArcCell]) -> dict[int, dict[str, Any]]:
        changes = {}
        for index, cell in enumerate(new):
            if self.current.get(index) != cell:
                self.current[index] = cell
                changes[index] = cell.shown()
                self.texts[index].append(changes[index]["lines"])
        return changes


def _rounded(coordinates: Sequence[float]) -> list[float]:
    return [round(coordinate, 1) for coordinate in coordinates]
