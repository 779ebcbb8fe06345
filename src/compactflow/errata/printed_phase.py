"""The printed rules for selecting, pushing and relabelling (Sections 4.2, 4.4 and 7).

Each function replaces the operation of the same name, and differs from it by one repair.
"""

import math

from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.guards import body_of
from compactflow.algorithm.residual import ResidualNetwork, reach
from compactflow.algorithm.rules import d_h_limit
from compactflow.algorithm.run import Run


def find_failure(run: Run, attempt: Attempt, restored: ResidualNetwork) -> None:
    """Before R2: whatever happened on G_C is accepted."""


def admissible_arc(attempt: Attempt, u: int) -> int | None:
    """Before R3: d(u) > d(v) is enough."""
    head, d_h, d_l = attempt.head, attempt.d_h, attempt.d_l
    admissible = [
        arc
        for arc in attempt.arcs_from[u]
        if attempt.residual[arc] and d_h[u] + d_l[u] > d_h[head[arc]] + d_l[head[arc]]
    ]
    return min(admissible, key=lambda arc: d_h[head[arc]], default=None)


def discharge_all(attempt: Attempt) -> None:
    """Before R4: V_A goes first, and a vertex keeps its turn until it is discharged."""

    def is_due(u: int) -> bool:
        return attempt.excess[u] > attempt.due_above[u]

    def turn(u: int) -> tuple[bool, int]:
        return u not in attempt.compact.active, attempt.d_h[u] + attempt.d_l[u]

    while due := list(filter(is_due, attempt.compact.topology.vertices)):
        u = min(due, key=turn)
        while is_due(u):
            if attempt.d_h[u] == attempt.d_h_limit:
                return
            attempt.discharge(u)


def relabel(attempt: Attempt, u: int) -> None:
    """Before R5: d_ℓ is copied only when d(u) < d(v)."""
    d_l = attempt.d_l
    own = d_l[u]
    body_of(Attempt.relabel)(attempt, u)
    if d_l[u] == own + 1:  # with d_h(u) = d_h(v) + 1, this is the case d(u) = d(v)
        d_l[u] = own


def global_relabel(run: Run, graph: ResidualNetwork) -> None:
    """Before R6: the search from s runs forward. 2n−1 stands for an infinite distance."""
    topology = graph.topology
    graph.d_h[:] = [d_h_limit(topology.n)] * topology.n
    for terminal, label, backward in (
        (topology.sink, 0, True),
        (topology.source, topology.n, False),
    ):
        labels: dict[int, int] = {}
        for u, found_from in reach(graph, [terminal], backward).items():
            labels[u] = label if u == terminal else labels[found_from] + 1
            graph.d_h[u] = min(graph.d_h[u], labels[u])


def push(attempt: Attempt, u: int, arc: int) -> int:
    """Before R9: the same push, but the contract counts one of exactly Δ/2 as low-capacity."""
    unrationed = 2 * attempt.excess[u] > attempt.delta
    amount: int = body_of(Attempt.push)(attempt, u, arc)
    if unrationed and attempt.residual[arc] and 2 * amount <= attempt.delta:
        attempt.seen_low_pushes.add((u, attempt.d_l[u]))
    return amount


def discharge(attempt: Attempt, u: int) -> None:
    """Before R11: with its ration spent, a vertex neither raises d_ℓ nor saturates an arc."""
    arc = attempt.admissible_arc(u)
    if (
        arc is not None
        and 2 * attempt.excess[u] <= attempt.delta
        and attempt.spent_at[u] == attempt.d_l[u] < attempt.d_l_limit
        and not attempt.would_be_low(u, arc)
    ):
        # The printed loop now repeats with nothing changed. End the attempt in that state.
        attempt.due_above[:] = [math.inf] * attempt.n
    else:
        body_of(Attempt.discharge)(attempt, u)
