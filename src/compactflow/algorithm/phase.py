"""One Δ-scaling phase (`max-flow-1` in Section 7), with check and refine (R2)."""

from collections.abc import Set

from icontract import ensure, require, snapshot

from compactflow.algorithm.clauses import phase as clauses
from compactflow.algorithm.compact import build_compact_network
from compactflow.algorithm.contracts import on
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.labels import global_relabel
from compactflow.algorithm.refinement import FailedAttempt, find_failure, missing_vertices, widen
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.restore import restore_all_flows
from compactflow.algorithm.run import Run, with_operations

# Chosen by benchmark; by R2 any is correct.
_PER_WASTED_RELABEL = 4  # a failure promotes this many vertices for each relabel that it made,
_SHARE = 8  # and at least one vertex in this many
_PROMOTIONS_KEPT_PER_RELABEL = 256  # they outlive a phase that made a relabel for each this many


@with_operations
class Phase:
    """The attempts at one phase. Each starts from `start`, which none of them changes."""

    def __init__(self, run: Run, start: ResidualNetwork, delta: int, promoted: Set[int]) -> None:
        self.run = run
        self.start = start
        self.delta = delta
        self.promoted = frozenset(promoted)
        self.kept: frozenset[int] = frozenset()  # the promotions that the next phase starts with

        # Kept by the contracts: the residuals, excesses and labels when the first attempt began.
        self.seen_start: list[list[int]] = []

    def complete(self) -> ResidualNetwork:
        """Make attempts until one holds up in G_f. At most ⌈log₂ n⌉ + 2 are needed."""
        while True:
            attempt = self.begin_attempt()
            attempt.discharge_all()
            if (end := self.end_attempt(attempt)) is not None:
                return end

    @require(**on("phase.no_path", "Lemma 2.3", clauses.start_has_no_path))
    @require(**on("phase.excess_bound", "Lemma 4.7, C2", clauses.start_is_within_delta))
    @snapshot(clauses.remember_start, "start", enabled=True)
    @ensure(**on("phase.promoted", "R2", clauses.attempt_has_the_promoted))
    def begin_attempt(self) -> Attempt:
        """Build G_C, ready to be discharged."""
        compact = build_compact_network(self.run, self.start, self.delta, self.promoted)
        return self.run.bind(Attempt)(self.run, compact)

    def end_attempt(self, attempt: Attempt) -> ResidualNetwork | None:
        """Commit a discharged attempt and return the new G_f, or refine and return None."""
        restored = restore_all_flows(self.run, self.start, attempt.compact)
        # First, because no valid labelling exists while there is an s–t path.
        if failure := find_failure(self.run, attempt, restored):
            self.refine(failure)
            return None
        return self.commit(attempt, restored)

    @require(**on("refine.failed", "R2", clauses.attempt_failed))
    @snapshot(clauses.before_refine, "promoted", enabled=True)
    @ensure(**on("refine.doubled", "R2", clauses.promotions_doubled))
    @ensure(**on("refine.grew", "R2", clauses.compact_set_grew))
    @ensure(**on("refine.start_unchanged", "R2", clauses.start_is_unchanged))
    def refine(self, failure: FailedAttempt) -> None:
        """Drop the failed attempt, and promote interior vertices to V_SC for the next."""
        self.promoted |= widen(failure, missing_vertices(self.run, failure), self.quota(failure))

    def quota(self, failure: FailedAttempt) -> int:
        """How many interior vertices to promote.

        Doubling bounds the attempts. Beyond that, the more a failure wasted, the more are promoted:
        it costs its relabels, and a few passes over the whole network.
        """
        attempt = failure.attempt
        return max(len(self.promoted), _PER_WASTED_RELABEL * attempt.relabels, attempt.n // _SHARE)

    @require(**on("commit.no_path", "Lemma 2.3, R2", clauses.restored_has_no_path))
    @ensure(**on("commit.valid_labels", "Theorem 4.2, R2", clauses.end_has_valid_labels))
    @ensure(**on("commit.halved", "Algorithm 2, R4", clauses.excess_is_within_half_delta))
    @ensure(**on("commit.complete_discharge", "Lemma 4.10, R4", clauses.active_are_discharged))
    def commit(self, attempt: Attempt, restored: ResidualNetwork) -> ResidualNetwork:
        """Accept the restored preflow, and label it."""
        global_relabel(self.run, restored)
        if self.keeps_promotions(attempt):
            self.kept = self.promoted
        return restored

    def keeps_promotions(self, attempt: Attempt) -> bool:
        """Whether the next phase is likely to need the promoted vertices too."""
        return attempt.relabels * _PROMOTIONS_KEPT_PER_RELABEL >= len(self.promoted)
