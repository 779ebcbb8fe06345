"""The public checkers, applied to the solver's state from outside its contracts."""

from compactflow import checks
from compactflow.algorithm.capacity_log import walk_paths
from compactflow.algorithm.compact import CompactNetwork
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.residual import ResidualNetwork


def insist(verdict: checks.Verdict) -> None:
    """Like `assert`, but it also holds under `python -O`."""
    if not verdict:
        raise AssertionError(str(verdict))


def check_preflow(graph: ResidualNetwork) -> None:
    """G_f or G_C holds a preflow, with valid labels and no s–t path."""
    topology = graph.topology
    source, sink = topology.source, topology.sink
    residual_arcs = list(graph.residual_arcs())
    arcs, flows = [], []
    for (u, v, left), capacity in zip(
        residual_arcs, topology.in_use(topology.capacity), strict=True
    ):
        arcs.append((u, v, capacity))
        flows.append(max(capacity - left, 0))
    # G_C starts from the excesses of G_f. They count as having come straight from the source.
    for u, held in enumerate(topology.supply):
        if held > 0:
            arcs.append((source, u, held))
            flows.append(held)
    insist(checks.preflow(arcs, flows, source, sink))
    insist(checks.label_validity(residual_arcs, graph.d_h))
    insist(checks.no_augmenting_path(residual_arcs, source, sink))


class PhaseInvariants:
    """An observer that checks each phase boundary, and keeps what `check_attempt` needs."""

    def __init__(self) -> None:
        self.low_pushes: list[tuple[int, int]] = []  # (vertex, d_ℓ), in this attempt

    def check_attempt(self, attempt: Attempt) -> None:
        """What holds between any two operations of an attempt."""
        check_preflow(attempt.compact)
        insist(checks.excess_bound(attempt.excess, attempt.delta, exempt=attempt.terminals))
        insist(checks.one_low_capacity_push_per_label(self.low_pushes, limit=4 * attempt.n - 1))

    def after_begin_attempt(self, phase: Phase, attempt: Attempt) -> None:
        self.low_pushes = []
        compact = attempt.compact
        capacities = (pseudoarc.capacity for pseudoarc in compact.pseudoarcs)
        pseudoarcs = zip(pseudoarc_paths(compact), capacities, strict=True)
        interior = {u for u, inside in enumerate(compact.interior) if inside}
        insist(checks.capacity_transfer(phase.start.residual_arcs(), pseudoarcs, interior))

    def after_push(self, attempt: Attempt, amount: int, u: int, arc: int) -> None:
        if attempt.residual[arc] and 2 * (attempt.excess[u] + amount) <= attempt.delta:
            self.low_pushes.append((u, attempt.d_l[u]))

    def after_commit(
        self, phase: Phase, end: ResidualNetwork, attempt: Attempt, restored: object
    ) -> None:
        insist(checks.complete_discharge(end.excess, attempt.compact.active))
        insist(checks.excess_bound(end.excess, phase.delta // 2, exempt=attempt.terminals))


def pseudoarc_paths(compact: CompactNetwork) -> list[list[int]]:
    """The path in G_f for which each pseudoarc stands."""
    return walk_paths(compact.topology, compact.log)
