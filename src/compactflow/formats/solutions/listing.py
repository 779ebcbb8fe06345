"""What a solver's output says, before its vertices are matched with a network's."""

import json
import math
import re
import sys
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.dimacs import parse_legend
from compactflow.formats.messages import error_at, listed, quoted
from compactflow.formats.numbers import looks_numeric, parse_number

_JSON_VERSION = 1
_JSON_KEYS = ("version", "value", "flows", "cut", "sources", "sinks", "stats")
_VALUE_LINE = re.compile(r"(?:[^0-9:=]*[:=]|(?:[A-Za-z_-]+\s)*)\s*(\S+)")
_NAN = re.compile(r"[+-]?nan(?:\(\w*\))?", re.IGNORECASE)
_LONG_NUMBER = 400
_LONG_EXPONENT = re.compile(r"[eE][+-]?[0-9]{4}")
# Goldberg's solvers print their value and their cut as comments.
_COMMENTED_VALUE = re.compile(r"c flow: (\S+)")
_COMMENTED_CUT = "c nodes on the sink side"


class FlowLine(NamedTuple):
    """One listed flow. `place` is its line number or, in JSON, where it stands."""

    tail: Hashable
    head: Hashable
    flow: Capacity
    place: int | str


@dataclass
class Listing:
    """A solution as it was written. Its vertices are text, unless it is `typed`."""

    name: str
    typed: bool = False
    value: Capacity | None = None
    flow_lines: list[FlowLine] = field(default_factory=list)
    lists_flows: bool = False  # even if `flow_lines` is empty
    bare_flows: list[Capacity] | None = None  # one per arc, with no vertices
    cut: list[tuple[Hashable, int | str]] | None = None  # each vertex with its place
    cut_is_sink_side: bool = False
    legend: dict[int, str] = field(default_factory=dict)
    terminals: dict[str, list[Hashable]] = field(default_factory=dict)  # "sources", "sinks"
    notes: list[str] = field(default_factory=list)

    def error(self, place: int | str, cause: object) -> InputError:
        """An error that names the file and the place."""
        if isinstance(place, int):
            return error_at(self.name, place, cause)
        return InputError(f"{self.name}, {place}: {cause}")


def read_dimacs_listing(lines: Iterable[str], name: str) -> Listing:
    """The `s`, `f` or `a`, and `n` lines of a DIMACS solution, or a bare number."""
    reader = _LineReader(Listing(name))
    for number, line in enumerate(lines, 1):
        if fields := line.split():
            try:
                reader.take(fields, line, number)
            except InputError as error:
                raise error_at(name, number, error) from None
    return reader.finish()


class _LineReader:
    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self.value_line = 0
        self.flow_letter = ""
        self.commented_value: tuple[str, int] | None = None
        self.sink_side: list[tuple[Hashable, int | str]] = []
        self.in_sink_side = False

    def take(self, fields: list[str], line: str, number: int) -> None:
        kind = fields[0].lower()
        if kind in ("f", "a"):
            self._flow(kind, fields, number)
        elif kind == "c" or kind[0] in "#%":
            self._comment(fields, line, number)
        elif kind == "p" or (kind == "n" and fields[2:] in (["s"], ["t"])):
            raise InputError("this line belongs to a network; the solution is the second argument")
        elif kind == "n" and len(fields) == 2:
            self.listing.cut = self.listing.cut or []
            self.listing.cut.append((fields[1], number))
        elif kind == "s" and (match := _VALUE_LINE.fullmatch(" ".join(fields[1:]))):
            self._value(match[1], number)
        elif len(fields) == 1 and looks_numeric(kind):
            self._value(kind, number)
        else:
            raise InputError(
                "expected 's VALUE', 'f TAIL HEAD FLOW', 'n VERTEX' or 'c COMMENT', "
                f"not {quoted(' '.join(fields))}"
            )

    def finish(self) -> Listing:
        listing = self.listing
        if (
            listing.value is None
            and self.commented_value
            and looks_numeric(self.commented_value[0])
        ):
            text, number = self.commented_value
            try:
                listing.value = _number(text)
            except InputError as error:
                raise listing.error(number, error) from None
        if listing.cut is None and self.sink_side:
            listing.cut, listing.cut_is_sink_side = self.sink_side, True
        return listing

    def _flow(self, letter: str, fields: list[str], number: int) -> None:
        if len(fields) != 4:
            raise InputError(f"expected '{letter} TAIL HEAD FLOW', not {quoted(' '.join(fields))}")
        if self.flow_letter not in ("", letter):
            raise InputError(
                "there are both 'f' and 'a' lines, so the 'a' lines could be flows or capacities"
            )
        self.flow_letter = letter
        self.listing.flow_lines.append(FlowLine(fields[1], fields[2], _number(fields[3]), number))

    def _value(self, text: str, number: int) -> None:
        value = _number(text)
        if self.value_line and value != self.listing.value:
            raise InputError(f"a second value, which differs from that of line {self.value_line}")
        self.listing.value, self.value_line = value, number

    def _comment(self, fields: list[str], line: str, number: int) -> None:
        text = " ".join(fields)
        if self.in_sink_side and len(fields) == 2 and fields[1].isdigit():
            self.sink_side.append((fields[1], number))
            return
        self.in_sink_side = text == _COMMENTED_CUT
        if match := _COMMENTED_VALUE.fullmatch(text):
            self.commented_value = match[1], number
        elif (entry := parse_legend(line)) and self.listing.legend.setdefault(*entry) != entry[1]:
            raise InputError(f"vertex {entry[0]} is given a second name")


def _number(text: str) -> Capacity:
    """NaN is what a faulty solver printed, so it is for the verifier to reject."""
    return math.nan if _NAN.fullmatch(text) else parse_number(text)


def read_json_listing(text: str, name: str) -> Listing:
    """An object with any of `value`, `flows` and `cut`, or a list of flows."""
    listing = Listing(name, typed=True)
    try:
        document = JSON_DECODER.decode(text)
        _take_document(listing, {"flows": document} if isinstance(document, list) else document)
    except json.JSONDecodeError as error:
        raise error_at(name, error.lineno, f"this is not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{name}: the JSON is nested too deeply") from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return listing


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object, unless a key is repeated, in which case `json` would keep the last."""
    members: dict[str, Any] = {}
    for key, item in pairs:
        if key in members:
            raise InputError(f"the key {quoted(key)} occurs twice in one object")
        members[key] = item
    return members


def _integer(text: str) -> int | str:
    """A long number stays text until it is needed, as Python refuses to print it inside a list."""
    return int(text) if len(text) < _LONG_NUMBER else text


def _decimal(text: str) -> Capacity | str:
    is_long = len(text) >= _LONG_NUMBER or _LONG_EXPONENT.search(text)
    return text if is_long else parse_number(text)


JSON_DECODER = json.JSONDecoder(
    parse_int=_integer, parse_float=_decimal, object_pairs_hook=_no_repeats
)


def _take_document(listing: Listing, document: dict[str, Any]) -> None:
    if (version := document.get("version", _JSON_VERSION)) != _JSON_VERSION:
        raise InputError(
            f"the version is {quoted(version)}, but this program reads {_JSON_VERSION}"
        )
    if ignored := [key for key in document if key not in _JSON_KEYS]:
        listing.notes.append(f"only 'value', 'flows' and 'cut' are checked, not {listed(ignored)}")
    if document.get("value") is not None:
        listing.value = json_number(document["value"], "value")
    if document.get("flows") is not None:
        _take_flows(listing, document["flows"])
    if document.get("cut") is not None:
        vertices = _json_vertices(document["cut"], "cut")
        listing.cut = [(vertex, f"cut[{index}]") for index, vertex in enumerate(vertices)]
    for role in ("sources", "sinks"):
        if role in document:
            listing.terminals[role] = _json_vertices(document[role], role)


def _take_flows(listing: Listing, flows: Any) -> None:
    if isinstance(flows, dict) and all(isinstance(row, dict) for row in flows.values()):
        listing.lists_flows = True
        rows = [
            (tail, head, flow, f"flows[{quoted(tail)}][{quoted(head)}]")
            for tail, row in flows.items()
            for head, flow in row.items()
        ]
    elif not isinstance(flows, list):
        raise InputError("flows must be a list, or an object {tail: {head: flow}}")
    elif flows and all(isinstance(row, list) and len(row) == 3 for row in flows):
        rows = [(row[0], row[1], row[2], f"flows[{index}]") for index, row in enumerate(flows)]
    else:
        listing.bare_flows = [
            flow if type(flow) is int else json_number(flow, f"flows[{index}]")
            for index, flow in enumerate(flows)
        ]
        return
    listing.flow_lines = [
        FlowLine(json_vertex(tail, at), json_vertex(head, at), json_number(flow, at), at)
        for tail, head, flow, at in rows
    ]


def json_number(item: Any, place: str) -> Capacity:
    """A JSON number, or a string such as "31/10"."""
    if isinstance(item, str):
        try:
            return _number(item)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
    if item is None or isinstance(item, bool | list | dict):
        raise InputError(f"{place} must be a number")
    number: Capacity = item
    return number


def _json_vertices(items: Any, place: str) -> list[Hashable]:
    if not isinstance(items, list):
        raise InputError(f"{place} must be a list of vertices")
    return [json_vertex(item, place) for item in items]


def json_vertex(item: Any, place: str) -> Hashable:
    """A JSON value as a vertex. A list is a tuple."""
    if isinstance(item, list):
        return tuple(json_vertex(part, place) for part in item)
    if isinstance(item, bool | dict):
        raise InputError(f"{place} holds {quoted(json.dumps(item, default=str))}, not a vertex")
    if isinstance(item, Fraction) and abs(item) < sys.float_info.max:
        return float(item)  # as in a network's file
    vertex: Hashable = item
    return vertex
