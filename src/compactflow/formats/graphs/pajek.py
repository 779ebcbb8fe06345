"""Pajek's networks: `*Vertices`, then sections of arcs, edges, lists of neighbours or a matrix.

`networkx.read_pajek` would round capacities to floats, take the `*Edges` below `*Arcs` as one-way,
merge vertices that share a label, and fail unless every vertex has a line.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from compactflow.errors import InputError
from compactflow.formats.dimacs import parse_vertex, parse_vertex_count
from compactflow.formats.draft import Draft, Request
from compactflow.formats.graphs.assembly import Edge, assemble, assemble_labelled
from compactflow.formats.messages import counted, error_at, quoted
from compactflow.formats.numbers import looks_numeric, parse_number

_WORD = re.compile(r'"([^"]*+)"|(\S++)')
_EDGE_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")


def read_pajek(lines: Iterable[str], name: str, request: Request) -> Draft:
    """The network in `lines`. An edge's value is its `weight`, which is 1 if it has none."""
    reader = _Reader()
    number = 0
    for number, line in enumerate(lines, 1):
        words = [in_quotes or bare for in_quotes, bare in _WORD.findall(line)]
        if words and not line.lstrip().startswith("%"):
            try:
                reader.take(words, number)
            except InputError as error:
                raise error_at(name, number, error) from None
    try:
        reader.close()
    except InputError as error:
        raise error_at(name, number, error) from None
    if request.capacity is None and not reader.has_capacities:
        request = replace(request, capacity="weight")
    if len(reader.labels) == reader.size:
        labels = {str(vertex): reader.labels[vertex] for vertex in range(1, reader.size + 1)}
        draft = assemble_labelled(labels, reader.edges, name, request)
    else:
        used = {end: int(end) for edge in reader.edges for end in (edge.tail, edge.head)}
        draft = assemble(used, reader.edges, name, request)
        draft.vertices = range(1, reader.size + 1)
        draft.aliases = [(label, vertex) for vertex, label in reader.labels.items()]
    if reader.unweighted and request.capacity == "weight" and not request.unit_capacities:
        draft.notes.append(f"no value on {counted(reader.unweighted, 'edge')}: taken as 1")
    if len(reader.relations) > 1:
        draft.notes.append(f"the file's {len(reader.relations)} relations are taken together")
    return draft


class _Reader:
    def __init__(self) -> None:
        self.size = self.unweighted = 0
        self.labels: dict[int, str] = {}
        self.edges: list[Edge] = []
        self.relations: set[str] = set()
        self.has_capacities = False
        self._section = ""
        self._first_mode = self._rows = 0  # a two-mode matrix has only the first mode's rows

    def take(self, words: list[str], number: int) -> None:
        if words[0].startswith("*"):
            self._open(words)
        elif self._section == "*vertices":
            vertex = parse_vertex(words[0], self.size)
            if vertex in self.labels:
                raise InputError(f"vertex {vertex} is listed twice")
            self.labels[vertex] = "".join(words[1:2]) or words[0]
        elif self._section == "*matrix":
            self._row(words, number)
        elif self._section in ("*arcslist", "*edgeslist"):
            for head in words[1:]:
                self._edge([words[0], head], number)
        elif self._section in _EDGE_SECTIONS:
            self._edge(words, number)

    def close(self) -> None:
        self._end_section()
        if not self.size:
            raise InputError("there is no line '*Vertices COUNT' with a count above 0")

    def _open(self, words: list[str]) -> None:
        self._end_section()
        section = words[0].lower()
        if self._section == "*vector" and section == "*vertices":
            return
        if section == "*vertices":
            if self.size:
                raise InputError("a second network starts here; keep only one in the file")
            self.size = parse_vertex_count("".join(words[1:2]))
            self._first_mode = parse_vertex(words[2], self.size) if words[2:] else 0
        elif section in _EDGE_SECTIONS:
            if not self.size:
                raise InputError("the line '*Vertices COUNT' must come before this")
            self.relations.update(word for word in words[1:2] if word.startswith(":"))
        elif section in ("*vector", "*partition", "*permutation", "*cluster"):
            section = "*vector"  # numbers about the vertices, which a project file has
        elif section != "*network":
            raise InputError(f"{quoted(words[0])} is not a section of a Pajek network")
        self._section, self._rows = section, 0

    def _end_section(self) -> None:
        if self._section == "*matrix" and self._rows != (self._first_mode or self.size):
            raise InputError(f"the matrix ends after {counted(self._rows, 'row')}; is it cut off?")

    def _row(self, words: list[str], number: int) -> None:
        self._rows += 1
        heads = range(self._first_mode + 1, self.size + 1)
        if len(words) != len(heads) or self._rows > (self._first_mode or self.size):
            size = f"{self._first_mode or self.size:,} by {len(heads):,}"
            raise InputError(f"the row does not fit a matrix of {size}")
        for head, word in zip(heads, words, strict=True):
            if word != "0" and parse_number(word):
                ends = str(self._rows), str(head)
                self.edges.append(Edge(number, *ends, {"weight": word}, not self._first_mode))

    def _edge(self, words: list[str], number: int) -> None:
        if len(words) < 2:
            raise InputError(f"expected two vertices and a value, not {quoted(words[0])}")
        tail, head = (str(parse_vertex(word, self.size)) for word in words[:2])
        has_value = len(words) > 2 and looks_numeric(words[2])
        rest = words[2 + has_value :]
        if len(rest) % 2:
            raise InputError(f"expected a value, then names with values, not {quoted(rest[-1])}")
        # The other attributes say how to draw the edge, unless NetworkX wrote them.
        attributes = dict(zip(rest[::2], rest[1::2], strict=True))
        attributes["weight"] = words[2] if has_value else "1"
        self.unweighted += not has_value
        self.has_capacities |= "capacity" in attributes
        self.edges.append(Edge(number, tail, head, attributes, self._section.startswith("*arcs")))
