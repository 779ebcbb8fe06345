"""Reading what a Python solver returns, part by part."""

import reprlib
from collections.abc import Iterable, Mapping, Set
from itertools import islice
from typing import Any, NamedTuple

from compactflow.campaign.faults import Reply
from compactflow.checks.answers import unwrap
from compactflow.checks.plain import entries, plus, real
from compactflow.errors import InputError
from compactflow.network import Network

VALUE, FLOWS, TRIPLES, RESIDUAL = "value", "flows", "flows as triples", "residual capacities"
SOURCE_SIDE, SINK_SIDE, CUT_ARCS = "cut", "cut's sink side", "cut's arcs"
ROLES = VALUE, FLOWS, TRIPLES, RESIDUAL, SOURCE_SIDE, SINK_SIDE, CUT_ARCS
RELEASED_ROLES = VALUE, FLOWS, SOURCE_SIDE
_MOST_PARTS = 6
_DEEPEST = 4
_LONGEST = 10**7  # an iterator may never end


class Opaque(NamedTuple):
    """Stands for an object that is no part of any answer."""

    kind: str

    def __repr__(self) -> str:
        return f"<{self.kind}>"


class Claimed(NamedTuple):
    """Flows that come with their value, as in a NetworkX residual graph."""

    value: Any
    flows: Any


class CutArcs(tuple[Any, ...]):
    """A cut that is given by its arcs."""


class Part(NamedTuple):
    """What one part of a result means."""

    place: int | None  # None for the whole result
    role: str


def plain(result: Any, depth: int = 0) -> Any:
    """`result` in built-in types, which another process can unpickle without the solver."""
    if result is None or type(result) in (int, bool):
        return result
    if isinstance(result, str | bytes) or depth > _DEEPEST:
        return Opaque(type(result).__name__)
    if hasattr(result, "tocoo"):
        matrix = result.tocoo()
        stored = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True)
        return {(tail, head): plain(flow) for tail, head, flow in stored if flow}
    if hasattr(result, "is_directed") and hasattr(result, "graph"):
        return _plain_graph(result)
    if hasattr(result, "tolist"):
        return plain(result.tolist(), depth)
    if isinstance(result, Mapping):
        if depth == 0 and result and all(isinstance(key, str) for key in result):
            return plain(tuple(result.values()))
        return {plain(key, depth + 1): plain(item, depth + 1) for key, item in result.items()}
    if (unwrapped := unwrap(result))[0] is not result:
        return Claimed(plain(unwrapped[1]), plain(unwrapped[0], depth + 1))
    if isinstance(result, Iterable):
        kind = (
            tuple if isinstance(result, tuple) else frozenset if isinstance(result, Set) else list
        )
        return kind(plain(item, depth + 1) for item in islice(result, _LONGEST))
    try:
        return real(result)
    except InputError:
        return Opaque(type(result).__name__)


def _plain_graph(graph: Any) -> Any:
    """Its flows or, if it has none, its capacities, which may be residual ones."""
    edges = list(graph.edges(data=True))
    key = "flow" if any("flow" in data for _, _, data in edges) else "capacity"
    numbers: dict[Any, Any] = {}
    for tail, head, data in edges:
        numbers[plain(tail), plain(head)] = plain(data.get(key, 0))
    value = graph.graph.get("flow_value")
    return numbers if value is None else Claimed(plain(value), numbers)


def brief(result: Any) -> str:
    """A `plain` result for a message."""
    return reprlib.repr(result).replace("frozenset", "set")


def parts(result: Any) -> dict[int | None, Any]:
    """The whole of a `plain` result, and its parts if it has a few."""
    is_several = type(result) in (tuple, list) and len(result) <= _MOST_PARTS
    return {None: result, **dict(enumerate(result if is_several else ()))}


def reply(result: Any, reading: tuple[Part, ...] | None, network: Network) -> Reply:
    """The answer in a `plain` result. Without a `reading`, it is `(value, flows, cut)` or less."""
    found = parts(result)
    if reading is None and type(result) in (tuple, list):
        if len(result) not in (2, 3):
            raise InputError(f"its length is {len(result)}")
        given = (place for place, part in enumerate(result) if part is not None)
        reading = tuple(Part(place, RELEASED_ROLES[place]) for place in given) or None
    said: dict[str, Any] = {}
    for place, role in reading or [Part(None, FLOWS if isinstance(result, Claimed) else VALUE)]:
        if place not in found:
            raise InputError("it has fewer parts than on other networks")
        if found[place] is not None or role == VALUE:
            said = _meaning(found[place], role, network) | said
    if not said:
        raise InputError("it holds no answer")
    return Reply(said.get("value"), said.get("flows"), said.get("cut"))


def _meaning(part: Any, role: str, network: Network) -> dict[str, Any]:
    if isinstance(part, Claimed) and role == FLOWS:
        return {"value": part.value, "flows": part.flows}
    if role == VALUE:
        if part is None or isinstance(part, Iterable):
            raise InputError("the value is not a number")
        return {"value": real(part)}
    if type(part) not in (list, tuple, dict, frozenset):
        raise InputError(f"the {role} must be a collection")
    if role in (FLOWS, TRIPLES):
        # Three triples could pass for a matrix, so `verify` is told which by the type of a row.
        row = list if role == FLOWS else tuple
        is_rows = type(part) is not dict and all(type(item) in (list, tuple) for item in part)
        return {"flows": [*map(row, part)] if is_rows else part}
    if role == RESIDUAL:
        return {"flows": _used_up(part, network)}
    if role == CUT_ARCS:
        if not all(type(arc) in (list, tuple) and len(arc) in (2, 3) for arc in part):
            raise InputError("an arc of the cut is not a pair of vertices")
        return {"cut": CutArcs(map(tuple, part))}
    side = _side(part)
    return {"cut": side if role == SOURCE_SIDE else [v for v in network.vertices if v not in side]}


def _side(part: Any) -> list[Any]:
    """The vertices of a collection, of a mask, or of the first of two sides."""
    marks = part if isinstance(part, dict) else dict(enumerate(part))
    if marks and all(type(mark) is bool for mark in marks.values()):
        return [vertex for vertex, mark in marks.items() if mark]
    if len(part) == 2 and all(type(side) in (list, frozenset) for side in part):
        part = next(iter(part))
    if not all(type(vertex) is int for vertex in part):
        raise InputError("the cut is not a collection of vertices")
    return list(part)


def _used_up(residual: Any, network: Network) -> dict[Any, Any]:
    """The flows that leave these residual capacities."""
    if not isinstance(residual, dict):
        if not all(type(row) in (list, tuple) for row in residual):
            raise InputError("the residual capacities are not a matrix")
        residual = {tail: dict(enumerate(row)) for tail, row in enumerate(residual)}
    left = {(tail, head): number for tail, head, number in entries(residual)}
    capacities: dict[Any, Any] = {}
    for tail, head, capacity in network.arcs:
        if tail != head:
            capacities[tail, head] = capacities.get((tail, head), 0) + capacity
    return {pair: max(plus(c, -real(left.get(pair, 0))), 0) for pair, c in capacities.items()}
