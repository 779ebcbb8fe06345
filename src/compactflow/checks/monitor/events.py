"""Reading one reported event. What cannot be read is bad input, not an illegal step."""

from collections.abc import Callable, Container, Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from compactflow.checks.plain import real
from compactflow.errors import InputError
from compactflow.exact import Capacity, show

_Known: TypeAlias = Container[Hashable]


class Fields(NamedTuple):
    """The fields of one kind of event."""

    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


def read_event(
    event: Mapping[str, Any], kinds: Mapping[str, Fields], known: _Known
) -> tuple[str, dict[str, Any]]:
    """The event's kind, and its fields with exact numbers and `known` vertices."""
    kind = event.get("event") if hasattr(event, "get") else None
    if not isinstance(kind, str) or kind not in kinds:
        raise InputError(f"'event' must be one of {', '.join(kinds)} in this profile, not {kind!r}")
    required, optional = kinds[kind]
    fields = {}
    for key, item in event.items():
        if key in required or key in optional:
            try:
                fields[key] = _READERS[key](item, known)
            except InputError as error:
                raise InputError(f"{key!r} of {kind}: {error}") from None
        elif key not in ("event", "note"):
            raise InputError(f"{kind} has no field {key!r} in this profile")
    for key in required:
        if key not in fields:
            raise InputError(f"{kind} lacks the field {key!r}")
    return kind, fields


def _vertex(item: Any, known: _Known) -> Hashable:
    if not isinstance(item, Hashable) or item not in known:
        raise InputError(f"{item!r} is not a vertex of the network")
    return item


def _new_vertex(item: Any, known: _Known) -> Hashable:
    if not isinstance(item, Hashable) or item in known:
        raise InputError(f"{item!r} is not a new name for a vertex")
    return item


def _path(items: Any, known: _Known) -> tuple[Hashable, ...]:
    return tuple(_vertex(item, known) for item in _collection(items))


def _vertices(items: Any, known: _Known) -> tuple[Hashable, ...]:
    return tuple(dict.fromkeys(_path(items, known)))


def _labels(items: Any, known: _Known) -> dict[Hashable, Capacity]:
    pairs = items.items() if hasattr(items, "items") else enumerate(_collection(items))
    return {_vertex(vertex, known): real(label) for vertex, label in pairs}


def _number(item: Any, known: _Known) -> Capacity:
    return item if type(item) is int else real(item)


def _count(item: Any, known: _Known) -> int:
    if not isinstance(number := real(item), int):
        raise InputError(f"{show(number)} is not a whole number")
    return number


def _collection(items: Any) -> Iterable[Any]:
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise InputError(f"expected a collection, not {items!r}")
    return items


_READERS: dict[str, Callable[[Any, _Known], Any]] = {
    **dict.fromkeys(("tail", "head", "vertex"), _vertex),
    **dict.fromkeys(("amount", "capacity", "delta", "label", "to", "value"), _number),
    **dict.fromkeys(("d_l", "pseudoarc"), _count),
    "labels": _labels,
    "part": _new_vertex,
    "path": _path,
    "vertices": _vertices,
}
