"""The clauses of `relabel`, `raise_d_l` and `gap_relabel`. At "on" they are local."""

from typing import TYPE_CHECKING, Any

from compactflow.algorithm.clauses.attempt import equals
from compactflow.checks import label_validity
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt


def vertex_is_not_stranded(self: "Attempt", u: int) -> Verdict:
    if self.d_h[u] < 2 * self.n - 1:
        return HOLDS
    sentence = "vertex {vertex} holds {excess} but reaches neither terminal in G_C"
    return fails("stranded", sentence, vertex=u, excess=self.excess[u])


def has_no_admissible_arc(self: "Attempt", u: int) -> Verdict:
    head, residual, d_h, d_l = self.head, self.residual, self.d_h, self.d_l
    label = d_h[u] + d_l[u]
    for arc in self.arcs_from[u]:
        if residual[arc] and d_h[v := head[arc]] + d_l[v] < label and d_h[v] <= d_h[u] + 1:
            sentence = "arc {tail}→{head}, with residual {residual}, is admissible"
            return fails("admissible", sentence, tail=u, head=v, residual=residual[arc])
    return HOLDS


def before_relabel(self: "Attempt", u: int) -> tuple[int, int]:
    return self.d_h[u], self.d_l[u]


def label_rose(self: "Attempt", u: int, OLD: Any) -> Verdict:
    """d rose, and neither of its parts fell."""
    d_h, d_l = OLD.labels
    high, low = self.d_h[u] - d_h, self.d_l[u] - d_l
    if high >= 0 and low >= 0 and high + low > 0:
        return HOLDS
    return _wrong_labels(self, u, OLD)


def arcs_out_are_valid(self: "Attempt", u: int) -> Verdict:
    head, residual, d_h = self.head, self.residual, self.d_h
    below = d_h[u] - 1
    for arc in self.arcs_from[u]:
        if residual[arc] and d_h[head[arc]] < below:
            return label_validity([(u, head[arc], residual[arc])], d_h)
    return HOLDS


def d_h_is_bounded(self: "Attempt", u: int) -> Verdict:
    limit = 2 * self.n - 1
    return HOLDS if self.d_h[u] <= limit else _too_high("d_h", u, self.d_h[u], limit)


def d_l_is_bounded(self: "Attempt", u: int) -> Verdict:
    limit = 4 * self.n - 1
    return HOLDS if self.d_l[u] <= limit else _too_high("d_ℓ", u, self.d_l[u], limit)


def relabel_changed_nothing_else(self: "Attempt", u: int, OLD: Any) -> Verdict:
    _, _, d_h, d_l = OLD.copy
    d_h[u], d_l[u] = self.d_h[u], self.d_l[u]
    return equals(self, OLD.copy)


def low_capacity_push_is_spent(self: "Attempt", u: int) -> Verdict:
    if (u, self.d_l[u]) in self.seen_low_pushes:
        return HOLDS
    sentence = "vertex {vertex} has made no low-capacity push at d_ℓ = {label}"
    return fails("not_spent", sentence, vertex=u, label=self.d_l[u])


def d_l_is_below_limit(self: "Attempt", u: int) -> Verdict:
    limit = 4 * self.n - 2
    return HOLDS if self.d_l[u] <= limit else _too_high("d_ℓ", u, self.d_l[u], limit)


def d_l_rose_by_one(self: "Attempt", u: int, OLD: Any) -> Verdict:
    d_h, d_l = OLD.labels
    if self.d_h[u] == d_h and self.d_l[u] == d_l + 1:
        return HOLDS
    return _wrong_labels(self, u, OLD)


def level_is_empty(self: "Attempt", gap: int) -> Verdict:
    for u in self.compact.topology.vertices:
        if self.d_h[u] == gap:
            return fails("no_gap", "vertex {vertex} has d_h = {label}", vertex=u, label=gap)
    return HOLDS


def arcs_out_of_lifted_are_valid(self: "Attempt", result: list[int]) -> Verdict:
    head, residual, arcs_from = self.head, self.residual, self.arcs_from
    arcs = ((u, head[arc], residual[arc]) for u in result for arc in arcs_from[u])
    return label_validity(arcs, self.d_h)


def exactly_those_above_rose(self: "Attempt", gap: int, OLD: Any) -> Verdict:
    _, _, d_h, _ = OLD.copy
    n = self.n
    for u in self.compact.topology.vertices:
        if gap < d_h[u] < n:
            d_h[u] = n + 1
        elif n < gap < d_h[u]:
            d_h[u] = 2 * n - 1
    return equals(self, OLD.copy)


def _wrong_labels(self: "Attempt", u: int, OLD: Any) -> Verdict:
    d_h, d_l = OLD.labels
    sentence = "(d_h, d_ℓ) of vertex {vertex} went from {before} to {after}"
    after = self.d_h[u], self.d_l[u]
    return fails("wrong_labels", sentence, vertex=u, before=(d_h, d_l), after=after)


def _too_high(which: str, u: int, label: int, limit: int) -> Verdict:
    sentence = "vertex {vertex} has {which} = {label}, but the limit is {limit}"
    return fails("label_too_high", sentence, vertex=u, which=which, label=label, limit=limit)
