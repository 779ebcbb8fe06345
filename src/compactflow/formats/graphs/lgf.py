"""LEMON's graph format: the sections `@nodes`, `@arcs` or `@edges`, and `@attributes`."""

import re
from collections.abc import Iterable

from compactflow.errors import InputError
from compactflow.formats.draft import Draft, Request
from compactflow.formats.graphs.assembly import Edge, assemble
from compactflow.formats.messages import counted, error_at, listed, quoted
from compactflow.formats.vertex_names import declared_vertices

_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"|([^\s"]\S*+)|(".*+)')
_NODE_SECTIONS = ("@nodes", "@red_nodes", "@blue_nodes")
_SOURCES, _SINKS = ("source", "src", "s"), ("target", "sink", "trg", "t")


def read_lgf(lines: Iterable[str], name: str, request: Request) -> Draft:
    """The network in `lines`, whose vertices are the labels of its nodes."""
    reader = _Reader()
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.lstrip().startswith("#"):
            try:
                reader.take(line, number)
            except InputError as error:
                raise error_at(name, number, error) from None
    vertex = declared_vertices(reader.labels)
    draft = assemble(vertex, reader.edges, name, request)
    draft.sources, draft.sinks = (
        [reader.attributes[key] for key in keys if key in reader.attributes][:1]
        for keys in (_SOURCES, _SINKS)
    )
    draft.aliases = [(alias, vertex[label]) for alias, label in reader.names]
    return draft


class _Reader:
    def __init__(self) -> None:
        self.labels: dict[str, None] = {}
        self.names: list[tuple[str, str]] = []
        self.edges: list[Edge] = []
        self.attributes: dict[str, str] = {}
        self._seen: set[str] = set()
        self._section = ""
        self._columns: list[str] | None = None

    def take(self, line: str, number: int) -> None:
        if line.lstrip().startswith("@"):
            self._open(line.split()[0].lower())
        elif not self._section:
            raise InputError(f"expected a section such as @nodes, not {quoted(line)}")
        elif self._section == "@attributes":
            key, *values = _words(line)
            if key in self.attributes:
                raise InputError(f"the attribute {quoted(key)} is given twice")
            self.attributes[key] = " ".join(values)
        elif self._section not in (*_NODE_SECTIONS, "@arcs", "@edges"):
            return  # a section of some program's own
        elif self._columns is None:
            self._header(_words(line))
        elif self._section in _NODE_SECTIONS:
            self._node(_row(_words(line), self._columns, 0))
        else:
            words = _words(line)
            attributes = _row(words, self._columns, 2)
            attributes.pop("label", None)
            is_directed = self._section == "@arcs"
            self.edges.append(Edge(number, words[0], words[1], attributes, is_directed))

    def _open(self, section: str) -> None:
        kind = "@arcs" if section == "@edges" else section
        if kind in self._seen and kind in (*_NODE_SECTIONS, "@arcs"):
            raise InputError(f"a second section of {kind[1:]}; keep only one graph in the file")
        self._seen.add(kind)
        self._section, self._columns = section, None

    def _header(self, names: list[str]) -> None:
        if self._section in _NODE_SECTIONS and "label" not in names:
            raise InputError(f"the nodes need a column 'label', but have {listed(names)}")
        if len(set(names)) < len(names) or (len(names) > 1 and "".join(names[:2]).isdigit()):
            raise InputError(f"expected the distinct names of columns, not {listed(names)}")
        self._columns = [] if names == ["-"] else names

    def _node(self, values: dict[str, str]) -> None:
        if (label := values["label"]) in self.labels:
            raise InputError(f"a second node has the label {quoted(label)}")
        self.labels[label] = None
        if "name" in values:
            self.names.append((values["name"], label))


def _words(line: str) -> list[str]:
    words = []
    for in_quotes, bare, unclosed in _WORD.findall(line):
        if unclosed:
            raise InputError("a quotation mark opens here and never closes")
        words.append(bare or re.sub(r"""\\(["'\\])""", r"\1", in_quotes))
    return words


def _row(words: list[str], columns: list[str], ends: int) -> dict[str, str]:
    if len(words) != ends + len(columns):
        raise InputError(f"the row has {counted(len(words), 'cell')}, not {ends + len(columns):,}")
    return dict(zip(columns, words[ends:], strict=True))
