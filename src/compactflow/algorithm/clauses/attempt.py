"""The clauses about an attempt as a whole: who is due, who is selected, and what has changed."""

from typing import TYPE_CHECKING, Any, TypeAlias

from compactflow.algorithm.clauses import state
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt

Copy: TypeAlias = tuple[list[int], list[int], list[int], list[int]]  # residual, excess, d_h, d_ℓ


def due_vertices(self: "Attempt") -> list[int]:
    """The vertices of V_A with e > 0, and the other non-terminals of V_C with e > Δ/2."""
    excess, active, delta = self.excess, self.compact.active, self.delta
    return [
        u
        for u in self.compact.topology.vertices
        if excess[u] > 0 and (u in active or 2 * excess[u] > delta) and u not in self.terminals
    ]


def done_or_stranded(self: "Attempt") -> Verdict:
    due = due_vertices(self)
    if not due or any(self.d_h[u] == 2 * self.n - 1 for u in due):
        return HOLDS
    sentence = "vertex {vertex} is still due, with excess {excess}, and none is stranded"
    return fails("still_due", sentence, vertex=due[0], excess=self.excess[due[0]])


def may_be_selected(self: "Attempt", u: int) -> Verdict:
    """`u` is due, and no vertex above Δ/2 has a lower d. So whoever receives from it has room."""
    d_h, d_l = self.d_h, self.d_l
    label = d_h[u] + d_l[u]
    for v in due_vertices(self):
        if (lower := d_h[v] + d_l[v]) < label and 2 * self.excess[v] > self.delta:
            sentence = "vertex {vertex} is due with d = {lower}, but one with {label} was selected"
            return fails("not_least", sentence, vertex=v, lower=lower, label=label)
    return vertex_is_due(self, u)


def labels_are_valid(self: "Attempt") -> Verdict:
    return state.valid_labels(self.compact)


def excess_is_bounded(self: "Attempt") -> Verdict:
    return state.excess_within(self.compact, self.delta)


def selection_is_legal(self: "Attempt", result: int | None) -> Verdict:
    """The vertex may be selected, and there is one unless none is due."""
    if result is not None:
        return may_be_selected(self, result)
    for u in due_vertices(self):
        sentence = "vertex {vertex} is due, with excess {excess}, but none was selected"
        return fails("still_due", sentence, vertex=u, excess=self.excess[u])
    return HOLDS


def before_step(self: "Attempt", u: int) -> tuple[int, int]:
    return self.d_h[u] + self.d_l[u], self.excess[u]


def step_made_progress(self: "Attempt", u: int, OLD: Any) -> Verdict:
    """d(u) rose, or e(u) fell."""
    label, held = OLD.vertex
    if self.d_h[u] + self.d_l[u] > label or self.excess[u] < held:
        return HOLDS
    sentence = "vertex {vertex}, with d = {label} and excess {excess}, neither rose nor sent any"
    return fails("no_progress", sentence, vertex=u, label=label, excess=held)


def vertex_is_due(self: "Attempt", u: int) -> Verdict:
    held, delta = self.excess[u], self.delta
    if (2 * held > delta or (held > 0 and u in self.compact.active)) and (u not in self.terminals):
        return HOLDS
    sentence = "vertex {vertex}, with excess {excess} when Δ = {delta}, is not due"
    return fails("not_due", sentence, vertex=u, excess=held, delta=delta)


def whole_state_holds(self: "Attempt") -> Verdict:
    return state.preflow(self.compact) and excess_is_bounded(self) and labels_are_valid(self)


def copy_of(self: "Attempt") -> Copy:
    return list(self.residual), list(self.excess), list(self.d_h), list(self.d_l)


def equals(self: "Attempt", copy: Copy) -> Verdict:
    residual, excess, d_h, d_l = copy
    return (
        state.same_residuals(residual, self.compact)
        and state.same_by_vertex("excess", excess, self.excess)
        and state.same_by_vertex("d_h", d_h, self.d_h)
        and state.same_by_vertex("d_ℓ", d_l, self.d_l)
    )
