"""The Hypothesis strategy for preflows."""

import math
from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from hypothesis import strategies as st

from compactflow.errors import InputError
from compactflow.exact import Exact, unscale
from compactflow.network import Network
from compactflow.testing import strategies


class Preflow(NamedTuple):
    """A network, and one flow for each of its arcs."""

    network: Network
    flows: tuple[Exact, ...]


def preflows(networks: st.SearchStrategy[Network] | None = None) -> st.SearchStrategy[Preflow]:
    """Pairs `(network, flows)` in which no vertex but a source sends more than it receives.

    `networks` is a strategy, by default `networks()`; use `st.just(network)` for a fixed one. The
    flows are a sum of paths out of a source and of cycles, as every preflow is, and often saturate
    arcs. They are integers if the capacities are, and they shrink toward the zero flow.
    """
    if networks is None:
        networks = strategies.networks()
    if not isinstance(networks, st.SearchStrategy):
        raise InputError(
            f"networks must be a strategy, not a {type(networks).__name__}: "
            "use networks(...) or st.just(network)"
        )
    return _preflows(networks)


@st.composite
def _preflows(draw: st.DrawFn, networks: st.SearchStrategy[Network]) -> Preflow:
    network = draw(networks)
    if not isinstance(network, Network):
        raise InputError(f"networks must draw a Network, not a {type(network).__name__}")
    scale, capacities = _whole_capacities(network)
    spare = list(capacities)
    arcs_from = defaultdict(list)
    for index, (tail, _, _) in enumerate(network.arcs):
        arcs_from[tail].append(index)

    while draw(st.integers(0, 5)):
        if arcs := _path_or_cycle(draw, network, arcs_from, spare):
            most = min(spare[arc] for arc in arcs)
            amount = most if draw(st.booleans()) else draw(st.integers(1, most))
            for arc in arcs:
                spare[arc] -= amount
    if draw(st.booleans()):  # as push-relabel begins
        for source in network.sources:
            for arc in arcs_from[source]:
                spare[arc] = 0
    flows = (unscale(had - left, scale) for had, left in zip(capacities, spare, strict=True))
    return Preflow(network, tuple(flows))


def _whole_capacities(network: Network) -> tuple[int, list[int]]:
    """A common denominator, and the capacities times it. Infinity stands above all the rest."""
    capacities = [capacity for _, _, capacity in network.arcs]
    finite = [capacity for capacity in capacities if not isinstance(capacity, float)]
    scale = math.lcm(*(capacity.denominator for capacity in finite))
    plenty = sum(finite) + 1
    return scale, [int(scale * (plenty if isinstance(c, float) else c)) for c in capacities]


def _path_or_cycle(
    draw: st.DrawFn, network: Network, arcs_from: dict[Hashable, list[int]], spare: list[int]
) -> list[int]:
    """Walk along arcs with capacity to spare. A walk that is neither gives no arcs."""
    anywhere = draw(st.integers(0, 3)) == 3
    start = vertex = draw(st.sampled_from(network.vertices if anywhere else network.sources))
    walk: list[int] = []
    place: dict[Hashable, int] = {}
    while vertex not in place:
        place[vertex] = len(walk)
        onward = [arc for arc in arcs_from[vertex] if spare[arc]]
        if not onward or (walk and not draw(st.integers(0, 4))):
            return walk if start in network.sources else []
        walk.append(draw(st.sampled_from(onward)))
        _, vertex, _ = network.arcs[walk[-1]]
    return walk[place[vertex] :]
