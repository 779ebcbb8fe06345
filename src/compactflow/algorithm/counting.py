"""The observer that fills in `Statistics`."""

from compactflow.algorithm.compact import CompactNetwork
from compactflow.algorithm.degree_reduction import Reduction
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.normalise import NormalNetwork
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.refinement import FailedAttempt
from compactflow.algorithm.run import Run
from compactflow.statistics import Statistics


class Counting:
    """Counts operations as they happen."""

    def __init__(self, stats: Statistics) -> None:
        self.stats = stats

    def after_reduce_degree(self, run: Run, reduction: Reduction, network: NormalNetwork) -> None:
        self.stats.vertices = reduction.network.n
        self.stats.arcs = len(reduction.network.tails)
        self.stats.split_vertices = len(set(reduction.owner[network.n :]))

    def after_build_compact_network(self, run: Run, compact: CompactNetwork, *_: object) -> None:
        abundant = sum(pseudoarc.abundant for pseudoarc in compact.pseudoarcs)
        self.stats.attempts += 1
        self.stats.abundant_pseudoarcs += abundant
        self.stats.small_pseudoarcs += len(compact.pseudoarcs) - abundant

    def after_refine(self, phase: Phase, result: None, failure: FailedAttempt) -> None:
        self.stats.promotions += sum(failure.attempt.compact.interior[u] for u in phase.promoted)

    def after_commit(self, phase: Phase, end: object, attempt: Attempt, restored: object) -> None:
        self.stats.phases += 1
        self.stats.compact_vertices += len(attempt.compact.topology.vertices)

    def after_push(self, attempt: Attempt, amount: int, u: int, arc: int) -> None:
        stats = self.stats
        if not attempt.residual[arc]:
            stats.saturating_pushes += 1
        elif 2 * (attempt.excess[u] + amount) > attempt.delta:
            stats.high_capacity_pushes += 1
        else:
            stats.low_capacity_pushes += 1
        if arc >= attempt.compact.first_pseudoarc and (along := attempt.compact.pseudoarc_of(arc)):
            stats.abundant_pseudoarc_pushes += along.abundant
            stats.small_pseudoarc_pushes += not along.abundant

    def after_relabel(self, attempt: Attempt, result: None, u: int) -> None:
        self.stats.relabels += 1

    def after_raise_d_l(self, attempt: Attempt, result: None, u: int) -> None:
        self.stats.d_l_raises += 1

    def after_gap_relabel(self, *_: object) -> None:
        self.stats.gap_relabels += 1

    def after_global_relabel(self, *_: object) -> None:
        self.stats.global_relabels += 1
