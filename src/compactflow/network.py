"""The input model: a directed network with exact capacities."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeAlias

from compactflow.errors import InputError
from compactflow.exact import Capacity, exact, plain, show

Arc: TypeAlias = tuple[Hashable, Hashable, Capacity]


class Numbered(NamedTuple):
    """A network as columns, with each vertex replaced by its position in `Network.vertices`."""

    tails: Sequence[int]
    heads: Sequence[int]
    capacities: Sequence[Capacity]
    sources: tuple[int, ...]
    sinks: tuple[int, ...]


@dataclass
class ArcColumns:
    """Arcs over a range of vertices, which a reader has checked and `Network` takes as they are.

    Their ends are positions in `vertices`.
    """

    vertices: range
    tails: list[int] = field(default_factory=list)
    heads: list[int] = field(default_factory=list)
    capacities: list[Capacity] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.tails)

    def __iter__(self) -> Iterator[Arc]:
        name = self.vertices.__getitem__
        return zip(map(name, self.tails), map(name, self.heads), self.capacities, strict=True)


class Network:
    """An immutable flow network.

    `arcs` holds `(tail, head, capacity)` triples over any hashable vertices. Parallel arcs,
    antiparallel arcs and loops are ordinary. A capacity is any non-negative real number, taken at
    its exact value, or infinity. Give `source` or, for several, `sources`; likewise the sink.
    `vertices` fixes the order of vertices and names those without arcs. Takes O(n + m) time.
    """

    def __init__(
        self,
        arcs: Iterable[Sequence[Any]],
        source: Hashable = None,
        sink: Hashable = None,
        *,
        sources: Iterable[Hashable] = (),
        sinks: Iterable[Hashable] = (),
        vertices: Iterable[Hashable] = (),
    ) -> None:
        find: Callable[[Any], int]
        if isinstance(arcs, ArcColumns) and vertices is arcs.vertices:
            tails, heads, capacities = tuple(arcs.tails), tuple(arcs.heads), tuple(arcs.capacities)
            self._vertices: tuple[Hashable, ...] = tuple(vertices)
            find = arcs.vertices.index
        else:
            position = _positions(vertices)
            tails, heads, capacities = _columns(arcs, position)
            self._vertices, find = tuple(map(plain, position)), position.__getitem__
        self._numbered = Numbered(
            tails,
            heads,
            capacities,
            _terminals("source", source, sources, find),
            _terminals("sink", sink, sinks, find),
        )
        if both := set(self._numbered.sources).intersection(self._numbered.sinks):
            raise InputError(f"vertex {self._vertices[min(both)]!r} is both source and sink")

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        source: Hashable = None,
        sink: Hashable = None,
        capacity: Hashable = "capacity",
        *,
        sources: Iterable[Hashable] = (),
        sinks: Iterable[Hashable] = (),
    ) -> Self:
        """The network of a NetworkX graph of any class, with arcs in the order of `graph.edges`.

        An undirected edge gives two consecutive arcs, one each way. As in NetworkX, an edge
        without the `capacity` attribute has infinite capacity.
        """
        _refuse_what_read_takes(graph)
        if not hasattr(graph, "is_directed") or not hasattr(graph, "edges"):
            raise InputError(f"expected a NetworkX graph, not a {type(graph).__name__}")
        arcs = ((u, v, data.get(capacity, float("inf"))) for u, v, data in graph.edges(data=True))
        if not graph.is_directed():
            arcs = (arc for u, v, c in arcs for arc in ((u, v, c), (v, u, c)))
        return cls(arcs, source, sink, sources=sources, sinks=sinks, vertices=graph)

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        """Those given as `vertices`, then the others in order of first appearance."""
        return self._vertices

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The arcs in input order. A capacity is an `int`, a `Fraction` or `math.inf`."""
        return self._arcs

    @cached_property
    def _arcs(self) -> tuple[Arc, ...]:
        tails, heads, capacities, _, _ = self._numbered
        name = self._vertices.__getitem__
        return tuple(zip(map(name, tails), map(name, heads), capacities, strict=True))

    @property
    def sources(self) -> tuple[Hashable, ...]:
        """Every source."""
        return tuple(self._vertices[index] for index in self._numbered.sources)

    @property
    def sinks(self) -> tuple[Hashable, ...]:
        """Every sink."""
        return tuple(self._vertices[index] for index in self._numbered.sinks)

    @property
    def source(self) -> Hashable:
        """The source of a network that has only one."""
        return _only("source", self.sources)

    @property
    def sink(self) -> Hashable:
        """The sink of a network that has only one."""
        return _only("sink", self.sinks)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Network):
            return NotImplemented
        return (self._vertices, self._numbered) == (other._vertices, other._numbered)

    def __hash__(self) -> int:
        return hash((self._vertices, self._numbered))

    def __repr__(self) -> str:
        arcs = ", ".join(f"({u!r}, {v!r}, {_literal(c)})" for u, v, c in self.arcs)
        parts = [f"[{arcs}]"]
        for role, names in (("source", self.sources), ("sink", self.sinks)):
            parts.append(f"{role}={names[0]!r}" if len(names) == 1 else f"{role}s={list(names)!r}")
        if self._vertices != tuple(dict.fromkeys(end for arc in self.arcs for end in arc[:2])):
            parts.append(f"vertices={list(self._vertices)!r}")
        return f"Network({', '.join(parts)})"


def numbered(network: Network) -> Numbered:
    """The columns of `network`, for the package's own loops."""
    if not isinstance(network, Network):
        raise InputError(
            f"expected a Network, not a {type(network).__name__}: "
            "build one with Network(...), Network.from_networkx(...) or read(...)"
        )
    return network._numbered


def from_positions(
    vertices: range, arcs: Sequence[tuple[int, int, Any]], source: int, sink: int
) -> Network:
    """The network whose ends and terminals are given by position. Quick for whole capacities."""
    tails, heads, capacities = ([arc[part] for arc in arcs] for part in range(3))
    ends, first = tails + heads, vertices.start
    given: Iterable[Arc] = ArcColumns(vertices, tails, heads, capacities)
    if (
        set(map(type, ends + capacities)) != {int}
        or min(ends + capacities) < 0
        or max(ends) >= len(vertices)
    ):
        given = ((tail + first, head + first, capacity) for tail, head, capacity in arcs)
    return Network(given, source + first, sink + first, vertices=vertices)


def _positions(vertices: Iterable[Hashable]) -> dict[Hashable, int]:
    try:
        return {vertex: index for index, vertex in enumerate(dict.fromkeys(vertices))}
    except TypeError as error:
        raise InputError(f"vertices must be a collection of hashable names: {error}") from None


def _refuse_what_read_takes(data: Any) -> None:
    # The keys of a mapping may themselves be arcs.
    is_nested = isinstance(data, Mapping) and not all(
        isinstance(key, tuple) and len(key) == 3 for key in data
    )
    if is_nested or hasattr(data, "columns") or hasattr(data, "get_edgelist"):
        raise InputError(
            "a dict, a data frame or an igraph graph is read with read(data, source=..., sink=...)"
        )


def _columns(
    arcs: Iterable[Sequence[Any]], position: dict[Hashable, int]
) -> tuple[tuple[int, ...], tuple[int, ...], tuple[Capacity, ...]]:
    """Validate `arcs` and split them into columns, adding new vertices to `position`."""
    _refuse_what_read_takes(arcs)
    if not isinstance(arcs, Iterable):
        raise InputError(f"arcs must be (tail, head, capacity) triples, not {arcs!r}")
    tails, heads, capacities = [], [], []
    for index, arc in enumerate(arcs):
        try:
            tail, head, capacity = arc
            tails.append(position.setdefault(tail, len(position)))
            heads.append(position.setdefault(head, len(position)))
        except (TypeError, ValueError):
            raise InputError(
                f"arcs[{index}] is {arc!r}, not (tail, head, capacity) with hashable vertices"
            ) from None
        if type(capacity) is not int or capacity < 0:
            try:
                capacity = exact(capacity)
                if capacity < 0:
                    raise InputError(f"{show(capacity)} is negative")
            except InputError as error:
                raise InputError(f"capacity of arcs[{index}], {tail!r}→{head!r}: {error}") from None
        capacities.append(capacity)
    return tuple(tails), tuple(heads), tuple(capacities)


def _terminals(
    role: str, one: Hashable, several: Iterable[Hashable], find: Callable[[Any], int]
) -> tuple[int, ...]:
    if isinstance(several, str | bytes) or not isinstance(several, Iterable):
        raise InputError(f"{role}s must be a collection of vertices; for one, use {role}=")
    names = list(several)
    if one is not None:
        if names:
            raise InputError(f"give {role}= or {role}s=, not both")
        names = [one]
    if not names:
        raise InputError(f"the network has no {role}")
    found = []
    for name in names:
        try:
            found.append(find(name))
        except (KeyError, TypeError, ValueError):
            raise InputError(f"the {role} {name!r} is not a vertex of the network") from None
    return tuple(dict.fromkeys(found))


def _only(role: str, names: tuple[Hashable, ...]) -> Hashable:
    if len(names) > 1:
        raise InputError(f"this needs a network with one {role}, but it has {len(names)}")
    return names[0]


def _literal(capacity: Capacity) -> str:
    """Source text for a capacity, so that a printed network can be pasted into a test."""
    if isinstance(capacity, float):
        return "float('inf')"
    if isinstance(capacity, int):
        return show(capacity)
    return f"Fraction({show(capacity.numerator)}, {show(capacity.denominator)})"
