"""The clauses of a phase: beginning an attempt, refining after a failure, and committing."""

from typing import TYPE_CHECKING, TypeAlias

from compactflow import checks
from compactflow.algorithm.clauses import state
from compactflow.algorithm.clauses.attempt import due_vertices
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt
    from compactflow.algorithm.phase import Phase
    from compactflow.algorithm.refinement import FailedAttempt
    from compactflow.algorithm.residual import ResidualNetwork

Refining: TypeAlias = "tuple[FailedAttempt, frozenset[int]]"


def start_is_within_delta(phase: "Phase") -> Verdict:
    return state.excess_within(phase.start, phase.delta)


def start_has_no_path(phase: "Phase") -> Verdict:
    return state.no_path(phase.start)


def remember_start(phase: "Phase") -> None:
    if not phase.seen_start:
        start = phase.start
        phase.seen_start = [list(start.residual), list(start.excess), list(start.d_h)]


def some_interior_vertex_is_missing(
    run: object, old: "tuple[FailedAttempt]", missing: list[int]
) -> Verdict:
    """A path with no interior vertex would lie in G_C, against the validity of d_h there."""
    (failure,) = old
    if missing and all(failure.attempt.compact.interior[u] for u in missing):
        return HOLDS
    sentence = "the path from {vertex} that G_C lacked does not run through the interior"
    return fails("no_progress", sentence, vertex=failure.origins[0])


def attempt_failed(phase: "Phase", failure: "FailedAttempt") -> Verdict:
    attempt = failure.attempt
    stranded = any(attempt.d_h[u] == 2 * attempt.n - 1 for u in due_vertices(attempt))
    if stranded or not state.no_path(failure.restored):
        return HOLDS
    sentence = "the attempt at Δ = {delta} stranded no excess and left no s–t path"
    return fails("not_failed", sentence, delta=phase.delta)


def before_refine(phase: "Phase", failure: "FailedAttempt") -> Refining:
    return failure, phase.promoted


def start_is_unchanged(phase: "Phase", old: Refining, result: None) -> Verdict:
    residual, excess, d_h = phase.seen_start
    return (
        state.same_residuals(residual, phase.start)
        and state.same_by_vertex("excess", excess, phase.start.excess)
        and state.same_by_vertex("d_h", d_h, phase.start.d_h)
    )


def compact_set_grew(phase: "Phase", old: Refining, result: None) -> Verdict:
    failure, before = old
    if dropped := before - phase.promoted:
        return fails("not_grown", "vertex {vertex} is no longer promoted", vertex=min(dropped))
    if _newly_promoted(phase, failure):
        return HOLDS
    return fails("not_grown", "no interior vertex was promoted at Δ = {delta}", delta=phase.delta)


def promotions_doubled(phase: "Phase", old: Refining, result: None) -> Verdict:
    failure, before = old
    added = _newly_promoted(phase, failure)
    wanted = min(len(before), sum(failure.attempt.compact.interior))
    if added >= wanted:
        return HOLDS
    sentence = "{added} interior vertices were promoted, but doubling takes {wanted}"
    return fails("not_doubled", sentence, added=added, wanted=wanted)


def restored_has_no_path(
    phase: "Phase", attempt: "Attempt", restored: "ResidualNetwork"
) -> Verdict:
    return state.no_path(restored)


def active_are_discharged(phase: "Phase", old: None, end: "ResidualNetwork") -> Verdict:
    """V_A is worked out afresh from the start of the phase."""
    start, delta = phase.start, phase.delta
    active = {u for u, held in enumerate(start.excess) if 2 * held > delta}
    return checks.complete_discharge(end.excess, active - {start.topology.sink})


def excess_is_within_half_delta(phase: "Phase", old: None, end: "ResidualNetwork") -> Verdict:
    return state.excess_within(end, phase.delta // 2)


def end_has_valid_labels(phase: "Phase", old: None, end: "ResidualNetwork") -> Verdict:
    return state.valid_labels(end)


def _newly_promoted(phase: "Phase", failure: "FailedAttempt") -> int:
    return sum(failure.attempt.compact.interior[u] for u in phase.promoted)
