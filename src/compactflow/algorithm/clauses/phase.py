"""The clauses of a phase: beginning an attempt, refining after a failure, and committing."""

from typing import TYPE_CHECKING, Any

from compactflow import checks
from compactflow.algorithm.clauses import state
from compactflow.algorithm.clauses.attempt import due_vertices
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt
    from compactflow.algorithm.phase import Phase
    from compactflow.algorithm.refinement import FailedAttempt
    from compactflow.algorithm.residual import ResidualNetwork


def start_is_within_delta(self: "Phase") -> Verdict:
    return state.excess_within(self.start, self.delta)


def start_has_no_path(self: "Phase") -> Verdict:
    return state.no_path(self.start)


def remember_start(self: "Phase") -> None:
    if not self.seen_start:
        start = self.start
        self.seen_start = [list(start.residual), list(start.excess), list(start.d_h)]


def attempt_has_the_promoted(self: "Phase", result: "Attempt") -> Verdict:
    """Otherwise a refinement would be lost, and the same attempt could fail for ever."""
    for u in filter(result.compact.interior.__getitem__, self.promoted):
        return fails("not_promoted", "vertex {vertex} was promoted, but is not in G_C", vertex=u)
    return HOLDS


def origins_can_have_a_path(failure: "FailedAttempt") -> Verdict:
    """There is an origin, and each is s or holds excess, which can always go back to s."""
    restored = failure.restored
    for u in failure.origins:
        if u != restored.topology.source and restored.excess[u] <= 0:
            return fails("no_origin", "vertex {vertex} holds no excess to strand", vertex=u)
    return HOLDS if failure.origins else fails("no_origin", "the failure has no origin")


def some_interior_vertex_is_missing(failure: "FailedAttempt", result: list[int]) -> Verdict:
    """A path with no interior vertex would lie in G_C, against the validity of d_h there."""
    if result and all(failure.attempt.compact.interior[u] for u in result):
        return HOLDS
    sentence = "the path from {vertex} that G_C lacked does not run through the interior"
    return fails("no_progress", sentence, vertex=failure.origins[0])


def attempt_failed(self: "Phase", failure: "FailedAttempt") -> Verdict:
    attempt = failure.attempt
    stranded = any(attempt.d_h[u] == 2 * attempt.n - 1 for u in due_vertices(attempt))
    if stranded or not state.no_path(failure.restored):
        return HOLDS
    sentence = "the attempt at Δ = {delta} stranded no excess and left no s–t path"
    return fails("not_failed", sentence, delta=self.delta)


def before_refine(self: "Phase") -> frozenset[int]:
    return self.promoted


def start_is_unchanged(self: "Phase") -> Verdict:
    residual, excess, d_h = self.seen_start
    return (
        state.same_residuals(residual, self.start)
        and state.same_by_vertex("excess", excess, self.start.excess)
        and state.same_by_vertex("d_h", d_h, self.start.d_h)
    )


def compact_set_grew(self: "Phase", failure: "FailedAttempt", OLD: Any) -> Verdict:
    before = OLD.promoted
    if dropped := before - self.promoted:
        return fails("not_grown", "vertex {vertex} is no longer promoted", vertex=min(dropped))
    if _newly_promoted(self, failure):
        return HOLDS
    return fails("not_grown", "no interior vertex was promoted at Δ = {delta}", delta=self.delta)


def promotions_doubled(self: "Phase", failure: "FailedAttempt", OLD: Any) -> Verdict:
    before = OLD.promoted
    added = _newly_promoted(self, failure)
    wanted = min(len(before), sum(failure.attempt.compact.interior))
    if added >= wanted:
        return HOLDS
    sentence = "{added} interior vertices were promoted, but doubling takes {wanted}"
    return fails("not_doubled", sentence, added=added, wanted=wanted)


def restored_has_no_path(restored: "ResidualNetwork") -> Verdict:
    return state.no_path(restored)


def active_are_discharged(self: "Phase", result: "ResidualNetwork") -> Verdict:
    """V_A is worked out afresh from the start of the phase."""
    start, delta = self.start, self.delta
    active = {u for u, held in enumerate(start.excess) if 2 * held > delta}
    return checks.complete_discharge(result.excess, active - {start.topology.sink})


def excess_is_within_half_delta(self: "Phase", result: "ResidualNetwork") -> Verdict:
    return state.excess_within(result, self.delta // 2)


def end_has_valid_labels(result: "ResidualNetwork") -> Verdict:
    return state.valid_labels(result)


def _newly_promoted(self: "Phase", failure: "FailedAttempt") -> int:
    return sum(failure.attempt.compact.interior[u] for u in self.promoted)
