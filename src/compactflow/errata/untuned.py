"""The repaired algorithm with the paper's choices, and none of the shortcuts that it lacks.

Witnesses and counterexamples are stated against it. It replaces every choice that the solver makes
for speed and calls none of them, and a test pins its runs, so no tuning changes what it does.
"""

from collections.abc import Mapping, Sequence, Set
from heapq import heappop, heapreplace

from compactflow.algorithm.contracts import Function
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.refinement import FailedAttempt
from compactflow.algorithm.residual import ResidualNetwork, Topology
from compactflow.algorithm.rules import is_admissible
from compactflow.algorithm.run import Run


def order_arcs(run: Run, topology: Topology) -> None:
    """They stay in the order of the input."""


def select(attempt: Attempt) -> int | None:
    """The first due vertex of least d."""
    queue, n = attempt.queue, attempt.n
    while queue:
        u = queue[0] % n
        if attempt.excess[u] <= attempt.due_above[u]:
            heappop(queue)
        elif (entry := (attempt.d_h[u] + attempt.d_l[u]) * n + u) != queue[0]:
            heapreplace(queue, entry)
        else:
            return u
    return None


def admissible_arc(attempt: Attempt, u: int) -> int | None:
    """The first admissible arc whose head has the least d_h, by a scan."""
    head, d_h, d_l = attempt.head, attempt.d_h, attempt.d_l
    admissible = [
        arc
        for arc in attempt.arcs_from[u]
        if is_admissible(attempt.residual[arc], d_h[u], d_l[u], d_h[head[arc]], d_l[head[arc]])
    ]
    return min(admissible, key=lambda arc: d_h[head[arc]], default=None)


def skip_long_climbs(attempt: Attempt, vacated: int) -> None:
    """No gap relabel, and no global relabel in mid-phase."""


def pseudoarc_starts(
    run: Run, graph: ResidualNetwork, active: Set[int], interior: Sequence[bool]
) -> dict[int, int]:
    """Every vertex of V_SC. `cap_for` ignores their demands."""
    return {u: 0 for u in graph.topology.vertices if not interior[u] and u not in active}


def arcs_to_try(builder: PseudoarcBuilder, u: int, rho: int) -> list[int]:
    """The arcs with enough to spare, lowest label first."""
    arcs = [arc for arc in builder.graph.topology.arcs_from[u] if builder.spare[arc] > rho]
    return sorted(arcs, key=lambda arc: builder.graph.d_h[builder.head[arc]])


def first_arcs(builder: PseudoarcBuilder, u: int, rho: int) -> list[int]:
    """Every arc with enough to spare, downhill or not."""
    return builder.arcs_to_try(u, rho)


def is_wanted(builder: PseudoarcBuilder, first: int) -> bool:
    """However many pseudoarcs there are already."""
    return True


def cap_for(builder: PseudoarcBuilder, first: int) -> int:
    """Each pseudoarc takes the whole bottleneck."""
    return builder.spare[first] + 1


def quota(phase: Phase, failure: FailedAttempt) -> int:
    """Enough to double the promotions, and one for each wasted relabel."""
    return max(len(phase.promoted), failure.attempt.relabels)


def keeps_promotions(phase: Phase, attempt: Attempt) -> bool:
    """They outlive a phase that made a relabel for each 256 of them."""
    return 256 * attempt.relabels >= len(phase.promoted)


def by_name(*procedures: Function) -> Mapping[str, Function]:
    """Overrides for `Run`: each procedure replaces the operation whose name it has."""
    return {procedure.__name__: procedure for procedure in procedures}


UNTUNED = by_name(
    order_arcs,
    select,
    admissible_arc,
    skip_long_climbs,
    pseudoarc_starts,
    arcs_to_try,
    first_arcs,
    is_wanted,
    cap_for,
    quota,
    keeps_promotions,
)
