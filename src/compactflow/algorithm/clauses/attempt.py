"""The clauses about an attempt as a whole: who is due, who is selected, and what has changed."""

from typing import TYPE_CHECKING, TypeAlias

from compactflow.algorithm.clauses import state
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt

Copy: TypeAlias = tuple[list[int], list[int], list[int], list[int]]  # residual, excess, d_h, d_ℓ


def due_vertices(attempt: "Attempt") -> list[int]:
    """The vertices of V_A with e > 0, and the other non-terminals of V_C with e > Δ/2."""
    excess, active, delta = attempt.excess, attempt.compact.active, attempt.delta
    return [
        u
        for u in attempt.compact.topology.vertices
        if excess[u] > 0 and (u in active or 2 * excess[u] > delta) and u not in attempt.terminals
    ]


def done_or_stranded(attempt: "Attempt", old: None, result: None) -> Verdict:
    due = due_vertices(attempt)
    if not due or any(attempt.d_h[u] == 2 * attempt.n - 1 for u in due):
        return HOLDS
    sentence = "vertex {vertex} is still due, with excess {excess}, and none is stranded"
    return fails("still_due", sentence, vertex=due[0], excess=attempt.excess[due[0]])


def may_be_selected(attempt: "Attempt", u: int) -> Verdict:
    """`u` is due, and no vertex above Δ/2 has a lower d. So whoever receives from it has room."""
    d_h, d_l = attempt.d_h, attempt.d_l
    label = d_h[u] + d_l[u]
    for v in due_vertices(attempt):
        if (lower := d_h[v] + d_l[v]) < label and 2 * attempt.excess[v] > attempt.delta:
            sentence = "vertex {vertex} is due with d = {lower}, but one with {label} was selected"
            return fails("not_least", sentence, vertex=v, lower=lower, label=label)
    return vertex_is_due(attempt, u)


def vertex_is_due(attempt: "Attempt", u: int, arc: int | None = None) -> Verdict:
    held, delta = attempt.excess[u], attempt.delta
    if (2 * held > delta or (held > 0 and u in attempt.compact.active)) and (
        u not in attempt.terminals
    ):
        return HOLDS
    sentence = "vertex {vertex}, with excess {excess} when Δ = {delta}, is not due"
    return fails("not_due", sentence, vertex=u, excess=held, delta=delta)


def whole_state_holds(attempt: "Attempt", old: object, result: object) -> Verdict:
    compact = attempt.compact
    return (
        state.preflow(compact)
        and state.excess_within(compact, attempt.delta)
        and state.valid_labels(compact)
    )


def copy_of(attempt: "Attempt") -> Copy:
    return list(attempt.residual), list(attempt.excess), list(attempt.d_h), list(attempt.d_l)


def equals(attempt: "Attempt", copy: Copy) -> Verdict:
    residual, excess, d_h, d_l = copy
    return (
        state.same_residuals(residual, attempt.compact)
        and state.same_by_vertex("excess", excess, attempt.excess)
        and state.same_by_vertex("d_h", d_h, attempt.d_h)
        and state.same_by_vertex("d_ℓ", d_l, attempt.d_l)
    )
