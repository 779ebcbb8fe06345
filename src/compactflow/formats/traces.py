"""Traces: a header and then one event of a run on each line, in JSON."""

import json
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeAlias

from compactflow.errors import InputError
from compactflow.exact import show
from compactflow.formats.dimacs import legend_name
from compactflow.formats.messages import error_at, printable, quoted
from compactflow.formats.solutions.json_form import JSON_DECODER, json_number, json_vertex
from compactflow.formats.solutions.vertices import SEVERAL, counted_table, first_number, name_table
from compactflow.formats.text.files import Readable, TextFile
from compactflow.network import Network

VERSION = 1

Event: TypeAlias = dict[str, Any]

_OPTIONS = ("profile", "preflow", "n", "infinity", "ordinary_source")
_VERTEX_KEYS = frozenset({"tail", "head", "vertex", "part"})
_LIST_KEYS = frozenset({"vertices", "path"})
_NUMBER_KEYS = frozenset(
    {"amount", "capacity", "d_l", "delta", "infinity", "label", "n", "pseudoarc", "to", "value"}
)


class Trace:
    """A trace being read. Iterate over it once, for events in terms of `network`'s vertices.

    That is the network given or, if the header says how the solver counts, a copy in its numbers.
    Whether an event is well formed for its profile is for the monitor to say.
    """

    def __init__(self, text: TextFile, network: Network) -> None:
        self.name = text.name
        self.line = 0  # of the event last given out
        self.network = network
        self._vertices = name_table(network, typed=True)
        self._is_renumbered = False
        self._objects = self._read(text.lines())
        if (header := next(self._objects, None)) is None:
            raise InputError(f"{self.name}: the trace is empty")
        with self.placing_errors():
            self.options = self._header(header)  # the keyword arguments for `Monitor`

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        """Add the file and the current line to an `InputError`."""
        try:
            yield
        except InputError as error:
            raise self.error(error) from None

    def error(self, cause: object) -> InputError:
        """An error at the current line."""
        return error_at(self.name, self.line, printable(cause))

    def __iter__(self) -> Iterator[Event]:
        for event in self._objects:
            try:
                for key, item in event.items():
                    event[key] = self._field(key, item)
            except (InputError, RecursionError) as error:
                raise self.error(_cause(error)) from None
            yield event

    def feed(self, step: Callable[[Event], object]) -> None:
        """Give `step` each event, up to the first for which it is falsy."""
        for event in self:
            try:
                if not step(event):
                    return
            except InputError as error:
                raise self.error(error) from None

    def _read(self, lines: Iterator[str]) -> Iterator[Event]:
        for self.line, line in enumerate(lines, 1):
            if not line or line.isspace():
                continue
            try:
                parsed = JSON_DECODER.decode(line)
            except json.JSONDecodeError as error:
                cause = f"this is not valid JSON: {error.msg} (column {error.colno})"
                if not line.rstrip().endswith("}") and next(lines, None) is None:
                    cause = "the trace is cut off in the middle of this line"
                raise self.error(
                    cause if line.lstrip()[0] == "{" else _not_an_object(line)
                ) from None
            except (InputError, RecursionError) as error:
                raise self.error(_cause(error)) from None
            if not isinstance(parsed, dict):
                raise self.error(_not_an_object(line))
            yield parsed

    def _header(self, header: Event) -> dict[str, Any]:
        if "version" not in header or "profile" not in header:
            example = f'{{"version": {VERSION}, "profile": "push-relabel"}}'
            raise InputError(f"a trace starts with a header such as {example}")
        if type(version := header.pop("version")) is not int or version != VERSION:
            raise InputError(f"the version is {quoted(version)}, but this program reads {VERSION}")
        if "first_id" in header:
            if type(first_id := header.pop("first_id")) is not int or first_id not in (0, 1):
                raise InputError(f"'first_id' must be 0 or 1, not {quoted(first_id)}")
            self.network = _renumbered(self.network, first_id)
            self._vertices = name_table(self.network, typed=True)
            self._is_renumbered = True
        for key in ("preflow", "ordinary_source"):
            if not isinstance(header.get(key, False), bool):
                raise InputError(f"'{key}' must be true or false")
        for key in header:
            if key not in (*_OPTIONS, "note"):
                raise InputError(f"the header has no field {quoted(key)}")
        return {key: self._field(key, header[key]) for key in _OPTIONS if key in header}

    def _field(self, key: str, item: Any) -> Any:
        if key in _NUMBER_KEYS:
            return item if type(item) is int else json_number(item, f"'{key}'")
        if key == "part":
            part = json_vertex(item, "'part'")
            return self._vertices.setdefault(part, part)
        if key in _VERTEX_KEYS:
            return self._vertex(item)
        if key in _LIST_KEYS:
            if not isinstance(item, list):
                raise InputError(f"'{key}' must be a list of vertices")
            return [*map(self._vertex, item)]
        return self._labels(item) if key == "labels" else item

    def _labels(self, pairs: Any) -> dict[Hashable, Any]:
        if not isinstance(pairs, list) or any(type(p) is not list or len(p) != 2 for p in pairs):
            raise InputError("'labels' must be a list of [vertex, label] pairs")
        labels = {self._vertex(vertex): self._field("label", label) for vertex, label in pairs}
        if len(labels) < len(pairs):
            raise InputError("'labels' names a vertex twice")
        return labels

    def _vertex(self, item: Any) -> Hashable:
        written = item if type(item) is int else json_vertex(item, "the event")
        if written not in self._vertices:
            from_zero = written == 0 and not self._is_renumbered and first_number(self.network) != 0
            hint = '; if the solver counts from 0, put "first_id": 0 in the header'
            raise InputError(f"{quoted(written)} is not a vertex of the network{hint * from_zero}")
        if (vertex := self._vertices[written]) is SEVERAL:
            raise InputError(f"{quoted(written)} is the name of several vertices")
        return vertex


@contextmanager
def open_trace(file: Readable, network: Network) -> Iterator[Trace]:
    """The trace in a path, an open file or standard input (`-`), streamed."""
    text = TextFile(file)
    try:
        yield Trace(text, network)
    finally:
        text.close()


def _renumbered(network: Network, first_id: int) -> Network:
    table = counted_table(network, first_id)
    number = {vertex: key for key, vertex in table.items() if isinstance(key, int)}.__getitem__
    return Network(
        [(number(tail), number(head), capacity) for tail, head, capacity in network.arcs],
        sources=map(number, network.sources),
        sinks=map(number, network.sinks),
        vertices=map(number, network.vertices),
    )


def _cause(error: Exception) -> object:
    return "the JSON is nested too deeply" if isinstance(error, RecursionError) else error


def _not_an_object(line: str) -> str:
    return f"expected a JSON object, not {quoted(line)}"


def header_line(options: Mapping[str, Any]) -> str:
    """The first line of a trace, from the keyword arguments for `Monitor`."""
    return event_line({"version": VERSION, **options})


def event_line(event: Mapping[str, Any]) -> str:
    """One line of a trace, with its ending."""
    return "{" + ",".join([f'"{key}":{_written(key, item)}' for key, item in event.items()]) + "}\n"


def _written(key: str, item: Any) -> str:
    if key in _NUMBER_KEYS:
        return show(item) if type(item) is int else f'"{show(item)}"'
    if key in _VERTEX_KEYS:
        return _written_vertex(item)
    if key in _LIST_KEYS:
        return _written_vertex(tuple(item))
    if key == "labels":
        pairs = (f"[{_written_vertex(v)},{_written('label', label)}]" for v, label in item.items())
        return f"[{','.join(pairs)}]"
    return json.dumps(item)


def _written_vertex(vertex: Hashable) -> str:
    if type(vertex) in (int, float):
        return show(vertex)
    if isinstance(vertex, tuple):
        return f"[{','.join(map(_written_vertex, vertex))}]"
    name = vertex if isinstance(vertex, str) else legend_name(vertex)
    return json.dumps(name, ensure_ascii=not name.isprintable())
