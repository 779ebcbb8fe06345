"""Reading a text whose layout is known."""

import re
from collections.abc import Iterable

from compactflow.errors import InputError
from compactflow.formats.dimacs import parse_vertex_count
from compactflow.formats.draft import Draft
from compactflow.formats.layout import IGNORED, Layout
from compactflow.formats.limits import MAX_VERTICES
from compactflow.formats.messages import counted, error_at, quoted
from compactflow.formats.numbers import CapacityParser, parse_count
from compactflow.network import Arc

_MEANINGS = {"n": "number of vertices", "m": "number of arcs", "s": "source", "t": "sink"}
_REMARK = re.compile("#|%|//")


def read_layout(lines: Iterable[str], name: str, layout: Layout) -> Draft:
    """The network in `lines`. As for a program, lines may break anywhere, but not within an arc."""
    reader = _Reader(lines, layout)
    try:
        return reader.read()
    except InputError as error:
        raise error_at(name, reader.line, f"{error} (the layout is {layout.template})") from None


class _Reader:
    def __init__(self, lines: Iterable[str], layout: Layout) -> None:
        self._layout = layout
        self._words: list[str] = []
        self._lines: list[int] = []
        for number, line in enumerate(lines, 1):
            words = _REMARK.split(line, 1)[0].replace(",", " ").replace(";", " ").split()
            self._words += words
            self._lines += [number] * len(words)
        self._position = 0
        self._values: dict[str, int] = {}
        self._greatest = layout.first - 1
        self._capacity = CapacityParser()
        self.line = 1

    def read(self) -> Draft:
        layout = self._layout
        self._fields([field for line in layout.header for field in line])
        footer = [field for line in layout.footer for field in line]
        arcs = self._matrix() if layout.is_matrix else self._arcs(len(footer))
        self._fields(footer)
        count = self._values.get("n", self._greatest + 1 - layout.first)
        vertices = range(layout.first, layout.first + count)
        if self._position < len(self._words):
            extra = quoted(self._take(1, "")[0])
            raise InputError(f"the network is complete, but {extra} follows it")
        if not layout.has_terminals:
            return Draft(arcs, vertices, vertices[:1], vertices[-1:])
        return Draft(arcs, vertices, [self._values["s"]], [self._values["t"]])

    def _take(self, count: int, what: str) -> list[str]:
        start, end = self._position, self._position + count
        if start == len(self._words):
            raise InputError(f"the file ends before {what}; is it cut off?")
        self.line = self._lines[start]
        if end > len(self._words) or self._lines[end - 1] != self.line:
            found = self._lines[start:end].count(self.line)
            raise InputError(f"{what} needs {count:,} numbers, but the line has {found:,} for it")
        self._position = end
        return self._words[start:end]

    def _fields(self, fields: list[str]) -> None:
        found = {}
        for field in fields:
            what = f"the {_MEANINGS.get(field, f'field {field}')}"
            (word,) = self._take(1, what)
            if field == "n":
                self._values[field] = parse_vertex_count(word)
            elif field == "m":
                self._values[field] = parse_count(word, what)
            elif field in _MEANINGS:
                found[field] = word, self.line
            elif field not in (IGNORED, word):
                raise InputError(f"expected {field}, not {quoted(word)}")
        for field, (word, self.line) in found.items():  # a terminal may stand before n
            self._values[field] = self._vertex(word)

    def _vertex(self, word: str) -> int:
        vertex, first = parse_count(word, "a vertex"), self._layout.first
        last = first + self._values.get("n", MAX_VERTICES) - 1
        if not first <= vertex <= last:
            raise InputError(
                f"vertex {quoted(vertex)} is out of range: the vertices are {first} to {last}"
            )
        self._greatest = max(self._greatest, vertex)
        return vertex

    def _arcs(self, footer_length: int) -> list[Arc]:
        body = self._layout.body
        left = len(self._words) - self._position - footer_length
        count = self._values.get("m", -(-left // len(body)))
        tail, head = body.index("u"), body.index("v")
        column = body.index("c") if "c" in body else None
        total = quoted(count)
        arcs: list[Arc] = []
        for index in range(count):
            words = self._take(len(body), f"arc {index + 1} of {total}")
            capacity = 1 if column is None else self._capacity(words[column])
            arcs.append((self._vertex(words[tail]), self._vertex(words[head]), capacity))
        return arcs

    def _matrix(self) -> list[Arc]:
        if "n" not in self._values:
            self._take(1, "the matrix")
            self._position -= 1
            self._values["n"] = self._lines[self._position :].count(self.line)
        vertices = range(self._layout.first, self._layout.first + self._values["n"])
        arcs: list[Arc] = []
        for tail in vertices:
            words = self._take(len(vertices), f"the row of vertex {tail}")
            row = zip(vertices, map(self._capacity, words), strict=True)
            arcs += ((tail, head, capacity) for head, capacity in row if capacity)
        if self._values.get("m", len(arcs)) != len(arcs):
            promised = quoted(self._values["m"])
            raise InputError(f"the matrix has {counted(len(arcs), 'arc')}, not {promised}")
        return arcs
