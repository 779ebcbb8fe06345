"""The monitor's own copy of a preflow and its labels."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping

from compactflow.checks.plain import plus
from compactflow.exact import Capacity


class Arc:
    """One direction of a residual pair. Parallel and antiparallel arcs share one pair."""

    __slots__ = ("flow", "head", "pseudoarc", "residual", "reverse", "tail")
    reverse: "Arc"

    def __init__(self, tail: Hashable, head: Hashable, pseudoarc: int | None) -> None:
        self.tail, self.head = tail, head
        self.pseudoarc = pseudoarc  # its number within the attempt
        self.residual: Capacity = 0
        self.flow: Capacity = 0  # net, so negative on the reverse


class Shadow:
    """A residual network with excesses and labels. Sources start at label `n`, the rest at 0."""

    def __init__(
        self,
        vertices: Iterable[Hashable],
        sources: Iterable[Hashable],
        sinks: Iterable[Hashable],
        n: int,
    ) -> None:
        self.sources, self.sinks = tuple(sources), tuple(sinks)
        self.terminal_labels = dict.fromkeys(self.sources, n) | dict.fromkeys(self.sinks, 0)
        self.n = n
        # By tail and then by head. A pseudoarc may have parallels, so it is its own key.
        self.out: dict[Hashable, dict[Hashable, Arc]] = {}
        self.excess: dict[Hashable, Capacity] = {}
        self.labels: dict[Hashable, Capacity] = {}
        self.holders: Counter[Capacity] = Counter()  # how many vertices have each label
        self.d_l: dict[Hashable, int] = {}  # only in a compact network
        for vertex in vertices:
            self.add_vertex(vertex)

    def add_vertex(self, vertex: Hashable) -> None:
        """Add a vertex with no arcs and no excess."""
        self.out[vertex] = {}
        self.excess[vertex] = 0
        self.labels[vertex] = label = self.terminal_labels.get(vertex, 0)
        self.holders[label] += 1

    def add_arc(
        self, tail: Hashable, head: Hashable, capacity: Capacity, pseudoarc: int | None = None
    ) -> Arc:
        """Add `capacity` to the arc, which is made if need be. A pseudoarc is always new."""
        arc = self.out[tail].get(head) if pseudoarc is None else None
        if arc is None:
            arc, reverse = Arc(tail, head, pseudoarc), Arc(head, tail, pseudoarc)
            arc.reverse, reverse.reverse = reverse, arc
            for each in (arc, reverse):
                self.out[each.tail][each.head if pseudoarc is None else each] = each
        arc.residual = plus(arc.residual, capacity)
        return arc

    def send(self, arc: Arc, amount: Capacity) -> None:
        """Move `amount` along `arc`. A negative amount undoes that."""
        reverse = arc.reverse
        arc.residual = plus(arc.residual, -amount)
        reverse.residual = plus(reverse.residual, amount)
        arc.flow += amount
        reverse.flow -= amount
        self.excess[arc.tail] -= amount
        self.excess[arc.head] += amount

    def set_labels(self, labels: Mapping[Hashable, Capacity]) -> None:
        """Change these labels and leave the others."""
        for vertex, label in labels.items():
            self.holders[self.labels[vertex]] -= 1
            self.holders[label] += 1
            self.labels[vertex] = label

    def arcs(self, tails: Iterable[Hashable] | None = None) -> Iterator[Arc]:
        """The arcs out of `tails`, or all. Both directions of a pair count, saturated or not."""
        for tail in self.out if tails is None else tails:
            yield from self.out[tail].values()

    def inner_excesses(self) -> dict[Hashable, Capacity]:
        """The excess of each vertex that is not a terminal."""
        return {v: held for v, held in self.excess.items() if v not in self.terminal_labels}
