"""A network in the shape that a solver under test takes it, and the traits that it can have."""

from collections.abc import Iterable
from typing import NamedTuple, Self, TypeAlias

from compactflow.errors import InputError
from compactflow.exact import Exact
from compactflow.network import Network, from_positions, numbered

Arc: TypeAlias = tuple[int, int, Exact]

PARALLEL = "parallel arcs"
ANTIPARALLEL = "antiparallel arcs"
LOOPS = "loops"
INTO_SOURCE = "arcs into the source"
OUT_OF_SINK = "arcs out of the sink"
ZEROS = "zero capacities"
ODD_TERMINALS = "terminals that are not first and last"
FRACTIONS = "fractional capacities"
OVER_31_BITS = "capacities that sum to 2^31 or more"
OVER_53_BITS = "capacities that sum to 2^53 or more"
LARGE = "over 100 vertices or arcs"


class Case(NamedTuple):
    """The arguments of `solve(n, arcs, source, sink)`. The vertices are 0 to n−1."""

    n: int
    arcs: tuple[Arc, ...]
    source: int
    sink: int

    @classmethod
    def of(cls, network: Network) -> Self:
        """`network` with each vertex replaced by its position."""
        tails, heads, capacities, sources, sinks = numbered(network)
        finite = [capacity for capacity in capacities if not isinstance(capacity, float)]
        if len(sources) > 1 or len(sinks) > 1 or len(finite) < len(capacities):
            raise InputError("a solver under test takes one source, one sink and finite capacities")
        arcs = tuple(zip(tails, heads, finite, strict=True))
        return cls(len(network.vertices), arcs, sources[0], sinks[0])

    def network(self, first: int = 0) -> Network:
        """The same network, with its vertices counted from `first`."""
        return from_positions(range(first, self.n + first), self.arcs, self.source, self.sink)

    @property
    def size(self) -> int:
        """The number of vertices or of arcs, whichever is greater."""
        return max(self.n, len(self.arcs))

    @property
    def total(self) -> Exact:
        """The sum of the capacities."""
        return sum(capacity for _, _, capacity in self.arcs)

    def with_arcs(self, arcs: Iterable[Arc]) -> Self:
        """The same vertices with other arcs."""
        return self._replace(arcs=tuple(arcs))

    def renumbered(self, order: Iterable[int]) -> Self:
        """Only the vertices in `order`, numbered by their place in it."""
        place = {vertex: index for index, vertex in enumerate(order)}
        arcs = tuple((place[tail], place[head], capacity) for tail, head, capacity in self.arcs)
        return type(self)(len(place), arcs, place[self.source], place[self.sink])

    def used_vertices(self) -> list[int]:
        """The terminals and the ends of arcs, in rising order."""
        return sorted({self.source, self.sink, *(end for arc in self.arcs for end in arc[:2])})

    def traits(self) -> frozenset[str]:
        """What this network has that solvers are known to trip over."""
        pairs = {(tail, head) for tail, head, _ in self.arcs}
        total = self.total
        present = {
            PARALLEL: len(pairs) < len(self.arcs),
            ANTIPARALLEL: any(tail != head and (head, tail) in pairs for tail, head in pairs),
            LOOPS: any(tail == head for tail, head in pairs),
            INTO_SOURCE: any(tail != head == self.source for tail, head in pairs),
            OUT_OF_SINK: any(head != tail == self.sink for tail, head in pairs),
            ZEROS: any(capacity == 0 for _, _, capacity in self.arcs),
            ODD_TERMINALS: (self.source, self.sink) != (0, self.n - 1),
            FRACTIONS: any(capacity.denominator != 1 for _, _, capacity in self.arcs),
            OVER_31_BITS: total >= 2**31,
            OVER_53_BITS: total >= 2**53,
            LARGE: self.size > 100,
        }
        return frozenset(trait for trait, found in present.items() if found)
