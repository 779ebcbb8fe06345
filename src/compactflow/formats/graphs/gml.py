"""GML: keys with values, which are numbers, strings or lists in brackets.

`networkx.read_gml` would round capacities to floats, stop at `1e3`, reorder the edges, refuse the
parallel ones that igraph writes, and name no line.
"""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.draft import Draft, Request
from compactflow.formats.graphs.assembly import Edge, assemble_labelled
from compactflow.formats.limits import MAX_NESTING
from compactflow.formats.messages import error_at, quoted

_TOKEN = re.compile(r'#[^\n]*+|\n|"[^"]*+"?|[\[\]]|[^\s\[\]"]++')
_ENTITY = re.compile(r"&#?\w{1,10};")
_KEY = re.compile(r"[A-Za-z_][\w.-]*+")


class _List(NamedTuple):
    line: int
    texts: list[tuple[str, str]]
    lists: list[tuple[str, "_List"]]

    def named(self, key: str) -> list["_List"]:
        return [value for name, value in self.lists if name.lower() == key]


def read_gml(text: str, name: str, request: Request) -> Draft:
    """The network in `text`. A graph is undirected unless it says `directed 1`."""
    graphs = _parse(text, name).named("graph")
    if len(graphs) != 1:
        raise InputError(f"{name}: the file has {len(graphs)} graphs, not one")
    graph = graphs[0]
    flags = {value for key, value in graph.texts if key.lower() == "directed"}
    if len(flags) > 1 or not flags <= {"0", "1"}:
        raise error_at(name, graph.line, "the graph's 'directed' must be either 0 or 1")
    labels: dict[str, str | None] = {}
    names = []
    for node in graph.named("node"):
        values = _values(node, name, "id")
        if values["id"] in labels:
            raise error_at(name, node.line, f"a second node has the id {quoted(values['id'])}")
        labels[values["id"]] = values.get("label")
        names.append(values.get("name"))
    edges = []
    for edge in graph.named("edge"):
        values = _values(edge, name, "source", "target")
        ends = values.pop("source"), values.pop("target")
        edges.append(Edge(edge.line, *ends, values, is_directed="1" in flags))
    draft = assemble_labelled(labels, edges, name, request)
    named = [(text, vertex) for text, vertex in zip(names, draft.vertices, strict=True) if text]
    draft.aliases = [*draft.aliases, *named]
    if not flags and not request.undirected:
        draft.notes.append("the graph does not say 'directed 1', so its edges are two-way")
    return draft


def _values(item: _List, name: str, *required: str) -> dict[str, str]:
    values = dict.fromkeys((key for key, _ in item.lists), "[...]")
    for key, text in item.texts:
        if key in values and key in required:
            raise error_at(name, item.line, f"{quoted(key)} is given twice")
        values[key] = "[...]" if key in values else text  # a repeated key is a list
    for key in required:
        if key not in values:
            raise error_at(name, item.line, f"the node or edge has no {quoted(key)}")
    return values


def _parse(text: str, name: str) -> _List:
    stack = [_List(1, [], [])]
    key, line = None, 1
    for line, token in _tokens(text):
        if token[0] == '"' and token.count('"') == 1:
            raise error_at(name, line, "a quotation mark opens here and never closes")
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token == "]":
            expected = "a key" if key is None else f"a value for {quoted(key)}"
            raise error_at(name, line, f"expected {expected}, not {quoted(token)}")
        elif token != "[":
            stack[-1].texts.append((key, _unquoted(token)))
            key = None
        elif len(stack) > MAX_NESTING:
            raise error_at(name, line, f"lists are nested deeper than the limit of {MAX_NESTING}")
        else:
            stack.append(_List(line, [], []))
            stack[-2].lists.append((key, stack[-1]))
            key = None
    if key is not None or len(stack) > 1:
        raise error_at(name, line, "the file ends before its lists do; is it cut off?")
    return stack[0]


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line = 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] not in "#\n":
            yield line, token
        line += token.count("\n")


def _unquoted(token: str) -> str:
    if token[0] != '"':
        return token
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
