"""The solver without the shortcuts that the paper lacks, so that no witness depends on them."""

from collections.abc import Iterable, Mapping, Sequence, Set

from compactflow.algorithm.contracts import Function
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.run import Run


def pseudoarc_starts(
    run: Run, graph: ResidualNetwork, active: Set[int], interior: Sequence[bool]
) -> list[int]:
    """Every vertex of V_SC."""
    return [u for u in graph.topology.vertices if not interior[u] and u not in active]


def first_arcs(builder: PseudoarcBuilder, u: int, rho: int) -> list[int]:
    """Every arc with enough to spare, downhill or not."""
    return builder.arcs_to_try(u, rho)


def is_wanted(builder: PseudoarcBuilder, first: int) -> bool:
    """However many pseudoarcs there are already."""
    return True


def create_all_pseudoarcs(builder: PseudoarcBuilder, starts: Iterable[int], rho: int) -> None:
    """Each pseudoarc takes the whole bottleneck."""
    builder.cap = max(builder.graph.residual) + 1
    PseudoarcBuilder.create_all_pseudoarcs(builder, starts, rho)


def skip_long_climbs(attempt: Attempt, vacated: int) -> None:
    """No gap relabel, and no global relabel in mid-phase."""


def by_name(*procedures: Function) -> Mapping[str, Function]:
    """Overrides for `Run`: each procedure replaces the operation whose name it has."""
    return {procedure.__name__: procedure for procedure in procedures}


UNTUNED = by_name(pseudoarc_starts, first_arcs, is_wanted, create_all_pseudoarcs, skip_long_climbs)
