"""The clauses of `relabel`, `raise_d_l` and `gap_relabel`. At "on" they are local."""

from typing import TYPE_CHECKING, Any, TypeAlias

from compactflow.algorithm.clauses.attempt import Copy, copy_of, equals
from compactflow.checks import label_validity
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt

Relabel: TypeAlias = tuple[int, int, int, Any]  # u, d_h(u), d_ℓ(u), and at "full" a Copy


def vertex_is_not_stranded(attempt: "Attempt", u: int) -> Verdict:
    if attempt.d_h[u] < 2 * attempt.n - 1:
        return HOLDS
    sentence = "vertex {vertex} holds {excess} but reaches neither terminal in G_C"
    return fails("stranded", sentence, vertex=u, excess=attempt.excess[u])


def has_no_admissible_arc(attempt: "Attempt", u: int) -> Verdict:
    head, residual, d_h, d_l = attempt.head, attempt.residual, attempt.d_h, attempt.d_l
    label = d_h[u] + d_l[u]
    for arc in attempt.arcs_from[u]:
        if residual[arc] and d_h[v := head[arc]] + d_l[v] < label and d_h[v] <= d_h[u] + 1:
            sentence = "arc {tail}→{head}, with residual {residual}, is admissible"
            return fails("admissible", sentence, tail=u, head=v, residual=residual[arc])
    return HOLDS


def before_relabel(attempt: "Attempt", u: int) -> Relabel:
    return u, attempt.d_h[u], attempt.d_l[u], None


def before_relabel_in_full(attempt: "Attempt", u: int) -> Relabel:
    return u, attempt.d_h[u], attempt.d_l[u], copy_of(attempt)


def label_rose(attempt: "Attempt", old: Relabel, result: None) -> Verdict:
    """d rose, and neither of its parts fell."""
    u, d_h, d_l, _ = old
    high, low = attempt.d_h[u] - d_h, attempt.d_l[u] - d_l
    if high >= 0 and low >= 0 and high + low > 0:
        return HOLDS
    return _wrong_labels(attempt, old)


def arcs_out_are_valid(attempt: "Attempt", old: Relabel, result: None) -> Verdict:
    u, head, residual = old[0], attempt.head, attempt.residual
    arcs = [(u, head[arc], left) for arc in attempt.arcs_from[u] if (left := residual[arc])]
    return label_validity(arcs, attempt.d_h)


def d_h_is_bounded(attempt: "Attempt", old: Relabel, result: None) -> Verdict:
    u, limit = old[0], 2 * attempt.n - 1
    return HOLDS if attempt.d_h[u] <= limit else _too_high("d_h", u, attempt.d_h[u], limit)


def d_l_is_bounded(attempt: "Attempt", old: Relabel, result: None) -> Verdict:
    u, limit = old[0], 4 * attempt.n - 1
    return HOLDS if attempt.d_l[u] <= limit else _too_high("d_ℓ", u, attempt.d_l[u], limit)


def relabel_changed_nothing_else(attempt: "Attempt", old: Relabel, result: None) -> Verdict:
    u, _, _, copy = old
    _, _, d_h, d_l = copy
    d_h[u], d_l[u] = attempt.d_h[u], attempt.d_l[u]
    return equals(attempt, copy)


def low_capacity_push_is_spent(attempt: "Attempt", u: int) -> Verdict:
    if (u, attempt.d_l[u]) in attempt.seen_low_pushes:
        return HOLDS
    sentence = "vertex {vertex} has made no low-capacity push at d_ℓ = {label}"
    return fails("not_spent", sentence, vertex=u, label=attempt.d_l[u])


def d_l_is_below_limit(attempt: "Attempt", u: int) -> Verdict:
    limit = 4 * attempt.n - 2
    return HOLDS if attempt.d_l[u] <= limit else _too_high("d_ℓ", u, attempt.d_l[u], limit)


def d_l_rose_by_one(attempt: "Attempt", old: Relabel, result: None) -> Verdict:
    u, d_h, d_l, _ = old
    if attempt.d_h[u] == d_h and attempt.d_l[u] == d_l + 1:
        return HOLDS
    return _wrong_labels(attempt, old)


def level_is_empty(attempt: "Attempt", gap: int) -> Verdict:
    for u in attempt.compact.topology.vertices:
        if attempt.d_h[u] == gap:
            return fails("no_gap", "vertex {vertex} has d_h = {label}", vertex=u, label=gap)
    return HOLDS


def before_gap(attempt: "Attempt", gap: int) -> tuple[int, Copy]:
    return gap, copy_of(attempt)


def arcs_out_of_lifted_are_valid(attempt: "Attempt", old: object, lifted: list[int]) -> Verdict:
    head, residual, arcs_from = attempt.head, attempt.residual, attempt.arcs_from
    arcs = ((u, head[arc], residual[arc]) for u in lifted for arc in arcs_from[u])
    return label_validity(arcs, attempt.d_h)


def exactly_those_above_rose(attempt: "Attempt", old: tuple[int, Copy], lifted: object) -> Verdict:
    gap, copy = old
    _, _, d_h, _ = copy
    n = attempt.n
    for u in attempt.compact.topology.vertices:
        if gap < d_h[u] < n:
            d_h[u] = n + 1
        elif n < gap < d_h[u]:
            d_h[u] = 2 * n - 1
    return equals(attempt, copy)


def _wrong_labels(attempt: "Attempt", old: Relabel) -> Verdict:
    u, d_h, d_l, _ = old
    sentence = "(d_h, d_ℓ) of vertex {vertex} went from {before} to {after}"
    after = attempt.d_h[u], attempt.d_l[u]
    return fails("wrong_labels", sentence, vertex=u, before=(d_h, d_l), after=after)


def _too_high(which: str, u: int, label: int, limit: int) -> Verdict:
    sentence = "vertex {vertex} has {which} = {label}, but the limit is {limit}"
    return fails("label_too_high", sentence, vertex=u, which=which, label=label, limit=limit)
