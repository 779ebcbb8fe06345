"""What `max_flow` returns."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING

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
    stats: "Statistics"

    def __repr__(self) -> str:
        return (
            f"<Solution value={show(self.value)} arcs={len(self.flows)} "
            f"cut={len(self.cut)} of {len(self.network.vertices)} vertices>"
        )
