"""Node-link JSON, as `networkx.node_link_data` and D3 have it.

`networkx.node_link_graph` is not used: it would reorder the edges, keep only the last of
parallel ones and take a file that does not say `"directed"` as undirected.
"""

import json
import math
import re
from collections.abc import Hashable
from typing import Any

from compactflow.errors import InputError
from compactflow.formats.attributes import Attributes, attribute_capacities
from compactflow.formats.directions import with_reverse_arcs
from compactflow.formats.draft import Draft, Request, both_ways
from compactflow.formats.json_objects import without_repeats
from compactflow.formats.limits import MAX_NESTING
from compactflow.formats.messages import error_at, quoted
from compactflow.formats.numbers import parse_number

_END_KEYS = (("source", "target"), ("from", "to"))


class _Number(str):
    """A JSON number as the file spells it."""


def read_node_link(text: str, name: str, request: Request) -> Draft:
    """The network in `text`, whose vertices are the ids of its nodes."""
    document = _Document(text, name)
    is_directed = document.flag("directed")
    if is_directed is None and not request.undirected:
        raise InputError(
            f"{name}: cannot tell whether the edges are directed; "
            'add "directed": true, or give --undirected'
        )
    vertices = document.nodes()
    ends, edges = document.edges(vertices)
    if document.flag("multigraph") is False:
        document.check_simple(ends, is_directed=bool(is_directed))
    notes: list[str] = []
    capacities = attribute_capacities(edges, request, document.edge_place, notes)
    arcs = [(u, v, capacity) for (u, v), capacity in zip(ends, capacities, strict=True)]
    order = list(vertices or dict.fromkeys(end for pair in ends for end in pair))
    if not is_directed:
        arcs = both_ways(arcs)
    elif not request.undirected:
        arcs = with_reverse_arcs(arcs, edges, document.edge_place, notes, request.capacity)
    aliases = document.aliases(vertices)
    return Draft(arcs, order, has_both_directions=not is_directed, notes=notes, aliases=aliases)


class _Document:
    def __init__(self, text: str, name: str) -> None:
        self._text, self._name = text, name
        self._decoder = json.JSONDecoder(
            object_pairs_hook=without_repeats,
            parse_float=_Number,
            parse_int=_Number,
            parse_constant=_Number,
        )
        try:
            self._data = self._decoder.decode(text)
        except json.JSONDecodeError as error:
            cause = f"the JSON is broken or cut off: {error.msg} (column {error.colno})"
            raise error_at(name, error.lineno, cause) from None
        except RecursionError:
            raise InputError(f"{name}: the JSON is nested too deeply") from None
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        keys = [
            key for key in ("edges", "links") if isinstance(self._data, dict) and key in self._data
        ]
        if len(keys) != 1:
            raise InputError(
                f'{name}: this is not node-link JSON, an object with "nodes" and either '
                '"edges" or "links"'
            )
        self._edges_key = keys[0]

    def flag(self, key: str) -> bool | None:
        value = self._data.get(key)
        if value is None or isinstance(value, bool):
            return value
        raise InputError(f'{self._name}: "{key}" must be true or false')

    def nodes(self) -> dict[Hashable, Hashable]:
        """Each vertex, mapped to itself. A node without an id is known by its position."""
        vertices: dict[Hashable, Hashable] = {}
        for index, node in enumerate(self._list("nodes")):
            try:
                vertex = _vertex(node.get("id", _Number(index)) if isinstance(node, dict) else node)
                if vertex in vertices:
                    raise InputError(f"a second node has the id {quoted(vertex)}")
            except InputError as error:
                raise InputError(f"{self._place('nodes', index)}: {error}") from None
            vertices[vertex] = vertex
        return vertices

    def aliases(self, vertices: dict[Hashable, Hashable]) -> list[tuple[str, Hashable]]:
        """The names and labels of the nodes."""
        return [
            (node[key], vertex)
            for node, vertex in zip(self._list("nodes"), vertices, strict=True)
            for key in ("name", "label")
            if isinstance(node, dict) and isinstance(node.get(key), str)
        ]

    def edges(
        self, vertices: dict[Hashable, Hashable]
    ) -> tuple[list[tuple[Hashable, Hashable]], list[Attributes]]:
        """The ends of each edge, and its other attributes as text."""
        ends, attributes = [], []
        for index, edge in enumerate(self._list(self._edges_key)):
            try:
                keys = _end_keys(edge)
                tail, head = (_end(edge[key], vertices) for key in keys)
            except InputError as error:
                raise InputError(f"{self.edge_place(index)}: {error}") from None
            ends.append((tail, head))
            attributes.append({key: _text(value) for key, value in edge.items() if key not in keys})
        return ends, list(attributes)

    def check_simple(self, ends: list[tuple[Hashable, Hashable]], is_directed: bool) -> None:
        """NetworkX would keep the last of two such edges, where a network would have both."""
        seen = set()
        for index, (tail, head) in enumerate(ends):
            if (tail, head) in seen or (not is_directed and (head, tail) in seen):
                raise InputError(
                    f"{self.edge_place(index)}: a second edge joins {quoted(tail)} and "
                    f'{quoted(head)}, but "multigraph" is false'
                )
            seen.add((tail, head))

    def edge_place(self, index: int) -> str:
        return self._place(self._edges_key, index)

    def _list(self, key: str) -> list[Any]:
        items = self._data.get(key, [])
        if not isinstance(items, list):
            raise InputError(f'{self._name}: "{key}" must be a list')
        return items

    def _place(self, key: str, index: int) -> str:
        """Where item `index` of a top-level list stands. The parser keeps no positions."""
        separators = re.compile(r"[\s,:]*")
        position = self._text.index("{") + 1

        def skip_value() -> Any:
            nonlocal position
            value, position = self._decoder.raw_decode(self._text, next_value())
            return value

        def next_value() -> int:
            match = separators.match(self._text, position)
            return match.end() if match else position

        while skip_value() != key:
            skip_value()
        position = next_value() + 1
        for _ in range(index):
            skip_value()
        line = self._text.count("\n", 0, next_value()) + 1
        return f"{self._name}, line {line}, {key}[{index}]"


def _end_keys(edge: object) -> tuple[str, str]:
    for keys in _END_KEYS:
        if isinstance(edge, dict) and all(key in edge for key in keys):
            return keys
    raise InputError('an edge must be an object with a "source" and a "target"')


def _end(value: object, vertices: dict[Hashable, Hashable]) -> Hashable:
    vertex = _vertex(value)
    if vertices and vertex not in vertices:
        raise InputError(f"the edge ends at {quoted(vertex)}, which is not the id of a node")
    return vertices.get(vertex, vertex)


def _vertex(value: object, depth: int = 0) -> Hashable:
    """A list stands for a tuple, as in NetworkX."""
    if isinstance(value, list) and depth < MAX_NESTING:
        return tuple(_vertex(item, depth + 1) for item in value)
    if isinstance(value, _Number):
        if len(value) > 100 or not math.isfinite(float(value)):
            raise InputError(f"the number {quoted(value)} cannot be an id")
        return parse_number(value) if value.lstrip("-").isdigit() else float(value)
    if isinstance(value, str):
        return value
    raise InputError(
        f"an id is a string, a number or a list of those, not {_text(value) or 'null'}"
    )


def _text(value: object) -> str:
    if isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, list | dict):
        return "[...]" if isinstance(value, list) else "{...}"
    return "" if value is None else str(value)
