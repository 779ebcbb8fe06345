"""The vertices of V_C by their d_h, for the gap heuristic."""

from collections import defaultdict

from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.rules import d_h_limit


class Levels:
    """Changes d_h, and knows who holds each value.

    Labels below n lead to t and those above n to s. These are the two *sides*, 0 and 1.
    """

    def __init__(self, graph: ResidualNetwork) -> None:
        self.d_h = d_h = graph.d_h
        self.n = n = graph.topology.n
        self.limit = d_h_limit(n)
        self.holders: dict[int, set[int]] = defaultdict(set)
        for u in graph.topology.vertices:
            self.holders[d_h[u]].add(u)
        # No label of a side is higher. It keeps `lift_above` from scanning empty levels twice.
        self.ceiling = [max(d for d in self.holders if d < top) for top in (n, self.limit)]

    def move(self, u: int, label: int) -> None:
        """Set d_h(u). O(1)."""
        self.holders[self.d_h[u]].discard(u)
        self.holders[label].add(u)
        self.d_h[u] = label
        side = label > self.n
        if self.ceiling[side] < label < (self.limit if side else self.n):
            self.ceiling[side] = label

    def lift_above(self, gap: int) -> list[int]:
        """Move all that lie above `gap` on its side past that side's end, and return them."""
        side = gap > self.n
        labels = range(gap + 1, self.ceiling[side] + 1)
        lifted = [u for label in labels for u in self.holders[label]]
        self.ceiling[side] = gap
        for u in lifted:
            self.move(u, self.limit if side else self.n + 1)
        return lifted
