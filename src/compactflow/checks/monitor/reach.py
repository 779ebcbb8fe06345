"""Where flow can still go, for the labels that a solver may treat loosely."""

from collections.abc import Hashable, Iterable

from compactflow.checks.monitor.shadow import Shadow
from compactflow.checks.paths import reachable


class Reach:
    """Searches the residual network only when asked, and keeps each result while it holds."""

    def __init__(self, shadow: Shadow) -> None:
        self._shadow = shadow
        self._idle: set[Hashable] = set()
        self._reaching_a_sink: set[Hashable] | None = None

    def flow_moves(self) -> None:
        """A push opens only an arc back to its own tail, so the idle stay idle."""
        self._reaching_a_sink = None

    def is_idle(self, vertex: Hashable) -> bool:
        """Whether no excess can ever come to `vertex`."""
        if vertex not in self._idle:
            shadow = self._shadow
            active = (v for v, held in shadow.inner_excesses().items() if held)
            self._idle = shadow.out.keys() - reachable(self._onward, [*shadow.sources, *active])
        return vertex in self._idle

    def is_cut_off(self, vertex: Hashable) -> bool:
        """Whether `vertex` has no residual path to a sink."""
        if self._reaching_a_sink is None:
            self._reaching_a_sink = reachable(self._backward, self._shadow.sinks)
        return vertex not in self._reaching_a_sink

    def _onward(self, tail: Hashable) -> Iterable[Hashable]:
        arcs = () if tail in self._shadow.sinks else self._shadow.out[tail].values()
        return (arc.head for arc in arcs if arc.residual)

    def _backward(self, head: Hashable) -> Iterable[Hashable]:
        return (arc.head for arc in self._shadow.out[head].values() if arc.reverse.residual)
