"""The clauses of `push`. At "on" each looks only at the arc and its two ends."""

from typing import TYPE_CHECKING, Any, TypeAlias

from compactflow import checks
from compactflow.algorithm.clauses.attempt import equals
from compactflow.checks import excess_bound, label_validity, push_amount
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.discharge import Attempt

# v, r(u,v), r(v,u), e(u) and e(v). A named tuple takes several times as long to make.
Push: TypeAlias = tuple[int, int, int, int, int]


def arc_is_admissible(self: "Attempt", u: int, arc: int) -> Verdict:
    head, d_h, d_l = self.head, self.d_h, self.d_l
    v = head[arc]
    if head[arc ^ 1] != u or self.compact.interior[v]:
        sentence = "{tail}→{head} is not an arc of G_C out of {vertex}"
        return fails("not_admissible", sentence, tail=head[arc ^ 1], head=v, vertex=u)
    if self.residual[arc] > 0 and d_h[u] + d_l[u] > d_h[v] + d_l[v]:
        return HOLDS
    return fails(
        "not_admissible",
        "arc {tail}→{head} has residual {residual} and leads from d = {tail_label} to {head_label}",
        tail=u,
        head=v,
        residual=self.residual[arc],
        tail_label=d_h[u] + d_l[u],
        head_label=d_h[v] + d_l[v],
    )


def head_is_at_most_one_higher(self: "Attempt", u: int, arc: int) -> Verdict:
    d_h, v = self.d_h, self.head[arc]
    if d_h[v] <= d_h[u] + 1:
        return HOLDS
    sentence = "arc {tail}→{head} climbs from d_h = {low} to {high}, by more than 1"
    return fails("uphill", sentence, tail=u, head=v, low=d_h[u], high=d_h[v])


def before_push(self: "Attempt", u: int, arc: int) -> Push:
    v, residual, excess = self.head[arc], self.residual, self.excess
    return v, residual[arc], residual[arc ^ 1], excess[u], excess[v]


def amount_fits_arc(u: int, OLD: Any, result: int) -> Verdict:
    v, residual, _, _, _ = OLD.push
    return push_amount(u, v, result, residual)


def exactly_amount_moved(self: "Attempt", u: int, arc: int, OLD: Any, result: int) -> Verdict:
    v, forward, backward, at_tail, at_head = OLD.push
    residual, excess = self.residual, self.excess
    used, opened = forward - residual[arc], residual[arc ^ 1] - backward
    sent, received = at_tail - excess[u], excess[v] - at_head
    if result == used == opened == sent == received <= at_tail:
        return HOLDS
    return fails(
        "wrong_amount",
        "pushing {amount} on {tail}→{head} used {used} of the arc and opened {opened} of its "
        "reverse; {sent} of {excess} left the tail and {received} reached the head",
        tail=u,
        head=v,
        amount=result,
        used=used,
        opened=opened,
        sent=sent,
        excess=at_tail,
        received=received,
    )


def receiver_within_delta(self: "Attempt", arc: int) -> Verdict:
    v = self.head[arc]
    if self.excess[v] <= self.delta:
        return HOLDS
    return excess_bound({v: self.excess[v]}, self.delta, exempt=self.terminals)


def nonsaturating_push_is_large(self: "Attempt", u: int, OLD: Any, result: int) -> Verdict:
    """It sends at least Δ/2, unless it is low-capacity, in which case it empties its tail."""
    v, residual, _, held, _ = OLD.push
    if result == held or result == residual or 2 * result >= self.delta:  # noqa: SIM109
        return HOLDS
    sentence = "the nonsaturating push on {tail}→{head} sent {amount} of {excess} when Δ = {delta}"
    numbers = {"amount": result, "excess": held, "delta": self.delta}
    return fails("small_push", sentence, tail=u, head=v, **numbers)


def pair_is_valid(self: "Attempt", u: int, arc: int) -> Verdict:
    v, residual = self.head[arc], self.residual
    if -1 <= self.d_h[u] - self.d_h[v] <= 1:
        return HOLDS
    return label_validity(((u, v, residual[arc]), (v, u, residual[arc ^ 1])), self.d_h)


def low_capacity_push_is_first(self: "Attempt", u: int, OLD: Any, result: int) -> Verdict:
    _, residual, _, held, _ = OLD.push
    if result == residual or 2 * held > self.delta:
        return HOLDS
    push = u, self.d_l[u]
    at_this_label = [push, push] if push in self.seen_low_pushes else [push]
    self.seen_low_pushes.add(push)
    return checks.one_low_capacity_push_per_label(at_this_label, limit=4 * self.n - 1)


def push_changed_nothing_else(self: "Attempt", u: int, arc: int, OLD: Any) -> Verdict:
    v, (residual, excess, _, _) = self.head[arc], OLD.copy
    residual[arc], residual[arc ^ 1] = self.residual[arc], self.residual[arc ^ 1]
    excess[u], excess[v] = self.excess[u], self.excess[v]
    return equals(self, OLD.copy)
