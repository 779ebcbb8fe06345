"""An answer as JSON."""

import json
import re
import sys
from collections.abc import Hashable
from fractions import Fraction
from typing import Any

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.json_objects import without_repeats
from compactflow.formats.messages import error_at, listed, quoted
from compactflow.formats.numbers import parse_number
from compactflow.formats.solutions.listing import Listing, solver_number

_JSON_VERSION = 1
_JSON_KEYS = ("version", "value", "flows", "cut", "sources", "sinks", "stats", "computed_by")
_LONG_NUMBER = 400
_LONG_EXPONENT = re.compile(r"[eE][+-]?[0-9]{4}")
# A log may open with a bracket too, as in `[INFO] ...` or `[12:30] ...`.
_LOG_TAG = re.compile(r"\[[^][,\n]{1,80}\][ \t:]*\S")


def is_json(start: str) -> bool:
    """Whether a text that begins with `start` is meant as JSON."""
    start = start.lstrip()
    return start.startswith(("{", "[")) and not _LOG_TAG.match(start)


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


def _integer(text: str) -> int | str:
    """A long number stays text until it is needed, as Python refuses to print it inside a list."""
    return int(text) if len(text) < _LONG_NUMBER else text


def _decimal(text: str) -> Capacity | str:
    is_long = len(text) >= _LONG_NUMBER or _LONG_EXPONENT.search(text)
    return text if is_long else parse_number(text)


JSON_DECODER = json.JSONDecoder(
    parse_int=_integer, parse_float=_decimal, object_pairs_hook=without_repeats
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
    for tail, head, flow, at in rows:
        listing.lines.add(json_vertex(tail, at), json_vertex(head, at), json_number(flow, at), at)


def json_number(item: Any, place: str) -> Capacity:
    """A JSON number, or a string such as "31/10"."""
    if isinstance(item, str):
        try:
            return solver_number(item)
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
