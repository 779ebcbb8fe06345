"""What `max_flow` returns."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Self

from compactflow.decomposition import FlowPath, cancel_cycles, split_into_paths
from compactflow.exact import Exact, show
from compactflow.network import Network

if TYPE_CHECKING:
    from compactflow.statistics import Statistics


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution:
    """A maximum flow of `network`, with a minimum cut that proves it."""

    network: Network
    value: Exact  # the net flow into the sinks
    flows: tuple[Exact, ...]  # one per arc, in the order of `network.arcs`
    cut: frozenset[Hashable]  # the source side
    stats: "Statistics" = field(hash=False)
    computed_by: str = "compactflow"  # or the peer that proposed the flow, with its version

    def without_cycles(self) -> Self:
        """This solution with every flow cycle cancelled. Takes O(nm) time.

        The value and the cut stay, no arc's flow rises, and none enters a source or leaves a sink.
        """
        return replace(self, flows=cancel_cycles(self.network, self.flows))

    def paths(self) -> list[FlowPath]:
        """At most m simple paths from a source to a sink, whose amounts add up to `value`.

        Each has `vertices`, `amount` and `arcs`, the indices of its arcs. Arc by arc, they add up
        to the flows of `without_cycles()`. Takes O(nm) time.
        """
        return list(split_into_paths(self.network, cancel_cycles(self.network, self.flows)))

    def __repr__(self) -> str:
        return (
            f"<Solution value={show(self.value)} arcs={len(self.flows)} "
            f"cut={len(self.cut)} of {len(self.network.vertices)} vertices>"
        )
