"""The solver's own state as scenes, in the user's names and units."""

from collections.abc import Hashable, Mapping, Sequence, Set
from dataclasses import replace
from functools import cache, partial

from compactflow.algorithm.capacity_log import Entry, Pseudoarc, walk_paths
from compactflow.algorithm.compact import CompactNetwork
from compactflow.algorithm.normalise import NormalNetwork
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.solver import Problem
from compactflow.exact import unscale
from compactflow.page.telling.story import DrawnPseudoarc, Figure, Role, Scene


def bare_scene(network: NormalNetwork, names: Sequence[Hashable], scale: int) -> Scene:
    """`network` before any flow."""
    arcs = tuple(zip(network.tails, network.heads, strict=True))
    figure = Figure(tuple(names), arcs, (network.source,), (network.sink,))
    return Scene(figure, [unscale(capacity, scale) for capacity in network.capacities])


class RunScenes:
    """Scenes of the network that the phases see: normalised, and with its hubs split."""

    def __init__(self, problem: Problem, names: Sequence[Hashable]) -> None:
        scale = problem.normalisation.scale
        self.problem = problem
        self.in_units = cache(partial(unscale, scale=scale))
        self.empty = bare_scene(problem.reduction.network, names, scale)

    def of(self, graph: ResidualNetwork, delta: int = 0, *, labelled: bool = True) -> Scene:
        """G_f or G_C. In G_C, the arcs at interior vertices keep the flow that they had in G_f."""
        capacity, residual = self.problem.topology.capacity, graph.residual
        flows = (max(capacity[arc] - residual[arc], 0) for arc in self.problem.residual_arc_of)
        return replace(
            self.empty,
            flows=[*map(self.in_units, flows)],
            excess=dict(enumerate(map(self.in_units, graph.excess))),
            d_h={u: graph.d_h[u] for u in graph.topology.vertices if labelled},
            delta=self.in_units(delta) or None,
        )

    def of_compact(
        self, compact: CompactNetwork, promoted: Set[int], pseudoarcs: Sequence[DrawnPseudoarc]
    ) -> Scene:
        """G_C, whose `pseudoarcs` are given without their flows."""
        vertices = compact.topology.vertices
        flows = map(self.in_units, compact.pseudoarc_flows())
        return replace(
            self.of(compact, compact.delta),
            d_l={u: compact.d_l[u] for u in vertices},
            roles=self.roles(set(vertices), compact.active, promoted),
            pseudoarcs=[p._replace(flow=flow) for p, flow in zip(pseudoarcs, flows, strict=True)],
        )

    def roles(self, compact: Set[int], active: Set[int], promoted: Set[int]) -> Mapping[int, Role]:
        roles: dict[int, Role] = dict.fromkeys(range(self.problem.topology.n), "interior")
        roles.update(dict.fromkeys(compact, "compact"))
        roles.update(dict.fromkeys(promoted, "promoted"))
        roles.update(dict.fromkeys(active, "active"))
        return roles

    def pseudoarcs(self, start: Scene, log: Sequence[Entry]) -> list[DrawnPseudoarc]:
        """Those that `log` made, in a phase that began with `start`."""
        transfers = [entry for entry in log if isinstance(entry, Pseudoarc)]
        return [
            DrawnPseudoarc(tuple(path), start.arcs_along(path), self.in_units(transfer.capacity), 0)
            for transfer, path in zip(
                transfers, walk_paths(self.problem.topology, log), strict=True
            )
        ]
