"""The clauses of `push`. At "on" each looks only at the arc and its two ends."""

from typing import TYPE_CHECKING, Any, TypeAlias

from compactflow import checks
from compactflow.algorithm.clauses.attempt import copy_of, equals
from compactflow.checks import excess_bound, label_validity, push_amount
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt

# u, v, the arc, r(u,v), r(v,u), e(u), e(v), and at "full" a Copy. A named tuple takes several
# times as long to make.
Push: TypeAlias = tuple[int, int, int, int, int, int, int, Any]


def arc_is_admissible(attempt: "Attempt", u: int, arc: int) -> Verdict:
    head, d_h, d_l = attempt.head, attempt.d_h, attempt.d_l
    v = head[arc]
    if head[arc ^ 1] != u or attempt.compact.interior[v]:
        sentence = "{tail}→{head} is not an arc of G_C out of {vertex}"
        return fails("not_admissible", sentence, tail=head[arc ^ 1], head=v, vertex=u)
    if attempt.residual[arc] > 0 and d_h[u] + d_l[u] > d_h[v] + d_l[v]:
        return HOLDS
    return fails(
        "not_admissible",
        "arc {tail}→{head} has residual {residual} and leads from d = {tail_label} to {head_label}",
        tail=u,
        head=v,
        residual=attempt.residual[arc],
        tail_label=d_h[u] + d_l[u],
        head_label=d_h[v] + d_l[v],
    )


def head_is_at_most_one_higher(attempt: "Attempt", u: int, arc: int) -> Verdict:
    d_h, v = attempt.d_h, attempt.head[arc]
    if d_h[v] <= d_h[u] + 1:
        return HOLDS
    sentence = "arc {tail}→{head} climbs from d_h = {low} to {high}, by more than 1"
    return fails("uphill", sentence, tail=u, head=v, low=d_h[u], high=d_h[v])


def before_push(attempt: "Attempt", u: int, arc: int) -> Push:
    v, residual, excess = attempt.head[arc], attempt.residual, attempt.excess
    return u, v, arc, residual[arc], residual[arc ^ 1], excess[u], excess[v], None


def before_push_in_full(attempt: "Attempt", u: int, arc: int) -> Push:
    return (*before_push(attempt, u, arc)[:-1], copy_of(attempt))


def amount_fits_arc(attempt: "Attempt", old: Push, amount: int) -> Verdict:
    u, v, _, residual, _, _, _, _ = old
    return push_amount(u, v, amount, residual)


def exactly_amount_moved(attempt: "Attempt", old: Push, amount: int) -> Verdict:
    u, v, arc, forward, backward, at_tail, at_head, _ = old
    residual, excess = attempt.residual, attempt.excess
    used, opened = forward - residual[arc], residual[arc ^ 1] - backward
    sent, received = at_tail - excess[u], excess[v] - at_head
    if amount == used == opened == sent == received <= at_tail:
        return HOLDS
    return fails(
        "wrong_amount",
        "pushing {amount} on {tail}→{head} used {used} of the arc and opened {opened} of its "
        "reverse; {sent} of {excess} left the tail and {received} reached the head",
        tail=u,
        head=v,
        amount=amount,
        used=used,
        opened=opened,
        sent=sent,
        excess=at_tail,
        received=received,
    )


def receiver_within_delta(attempt: "Attempt", old: Push, amount: int) -> Verdict:
    v = old[1]
    return excess_bound({v: attempt.excess[v]}, attempt.delta, exempt=attempt.terminals)


def nonsaturating_push_is_large(attempt: "Attempt", old: Push, amount: int) -> Verdict:
    """It sends at least Δ/2, unless it is low-capacity, in which case it empties its tail."""
    u, v, _, residual, _, held, _, _ = old
    delta = attempt.delta
    if amount in (residual, held) or 2 * amount >= delta:
        return HOLDS
    sentence = "the nonsaturating push on {tail}→{head} sent {amount} of {excess} when Δ = {delta}"
    return fails("small_push", sentence, tail=u, head=v, amount=amount, excess=held, delta=delta)


def pair_is_valid(attempt: "Attempt", old: Push, amount: int) -> Verdict:
    u, v, arc, _, _, _, _, _ = old
    residual = attempt.residual
    return label_validity(((u, v, residual[arc]), (v, u, residual[arc ^ 1])), attempt.d_h)


def low_capacity_push_is_first(attempt: "Attempt", old: Push, amount: int) -> Verdict:
    u, _, _, residual, _, held, _, _ = old
    if amount == residual or 2 * held > attempt.delta:
        return HOLDS
    push = u, attempt.d_l[u]
    at_this_label = [push, push] if push in attempt.seen_low_pushes else [push]
    attempt.seen_low_pushes.add(push)
    return checks.one_low_capacity_push_per_label(at_this_label, limit=4 * attempt.n - 1)


def push_changed_nothing_else(attempt: "Attempt", old: Push, amount: int) -> Verdict:
    u, v, arc, *_, copy = old
    residual, excess, _, _ = copy
    residual[arc], residual[arc ^ 1] = attempt.residual[arc], attempt.residual[arc ^ 1]
    excess[u], excess[v] = attempt.excess[u], attempt.excess[v]
    return equals(attempt, copy)
