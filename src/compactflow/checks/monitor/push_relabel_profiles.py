"""The profiles of ordinary push-relabel (Goldberg and Tarjan) and excess scaling (Ahuja and Orlin).

A run opens with a set-up: pushes out of the sources and global relabels, in any order.
"""

import math
from collections.abc import Hashable, Sequence

from compactflow.checks.monitor.events import Fields
from compactflow.checks.monitor.label_rules import (
    Labels,
    lift,
    lift_over_gap,
    source_is_high_enough,
    valid,
)
from compactflow.checks.monitor.rules import COMMON_EVENTS, Rules, no_arc, out_of_order, overspent
from compactflow.checks.monitor.shadow import Arc
from compactflow.checks.push_relabel import excess_bound, push_amount
from compactflow.checks.verdict import HOLDS, Verdict, extended, fails
from compactflow.exact import Capacity


class PushRelabel(Rules):
    """Any order of admissible pushes and of relabels that keep the labels valid."""

    EVENTS = COMMON_EVENTS
    setting_up = True

    def push(self, tail: Hashable, head: Hashable, amount: Capacity) -> Verdict:
        if self.setting_up and tail in self.whole.sources:
            return self.opening_push(tail, head, amount)
        arc = self.whole.out[tail].get(head)
        if arc is None:
            return no_arc(tail, head)
        if verdict := self.close_set_up() and self.may_push(arc, amount):
            self.whole.send(arc, amount)
        return verdict

    def relabel(self, vertex: Hashable, label: Capacity) -> Verdict:
        if not (verdict := self.close_set_up()):
            return verdict
        if not label > (old := self.whole.labels[vertex]):
            sentence = "the relabel takes vertex {vertex} from {old_label} to {label}, no higher"
            return fails("label_not_raised", sentence, vertex=vertex, old_label=old, label=label)
        return lift(self.whole, {vertex: label}, self.ceiling)

    def global_relabel(self, labels: Labels) -> Verdict:
        return lift(self.whole, labels, self.ceiling, may_fall=self.setting_up)

    def gap(self, label: Capacity, vertices: Sequence[Hashable], to: Capacity) -> Verdict:
        return self.close_set_up() and lift_over_gap(self.whole, label, vertices, to, self.ceiling)

    def close_set_up(self) -> Verdict:
        """The first step after the set-up needs valid labels on every arc. Later ones keep them."""
        if not self.setting_up:
            return HOLDS
        self.setting_up = False
        shadow = self.whole
        verdict = source_is_high_enough(shadow) and valid(shadow, shadow.out, {}, self.ceiling)
        return verdict or extended(verdict, "; the set-up before this step left it so")

    def may_push(self, arc: Arc, amount: Capacity) -> Verdict:
        shadow, tail, head = self.whole, arc.tail, arc.head
        if not (verdict := push_amount(tail, head, amount, arc.residual)):
            return verdict
        if shadow.labels[tail] != shadow.labels[head] + 1 or shadow.labels[tail] == math.inf:
            return fails(
                "inadmissible_push",
                "the push on {tail}→{head} goes from label {tail_label} to {head_label}, "
                "not down by 1",
                tail=tail,
                head=head,
                tail_label=shadow.labels[tail],
                head_label=shadow.labels[head],
            )
        if amount > shadow.excess[tail] and tail not in shadow.sources:
            return overspent(tail, amount, shadow.excess[tail])
        return HOLDS


class ExcessScaling(PushRelabel):
    """Push-relabel in phases, in which no excess passes Δ and nonsaturating pushes are large."""

    EVENTS = COMMON_EVENTS | {"phase": Fields(("delta",))}

    def phase(self, delta: Capacity) -> Verdict:
        if not (verdict := self.close_set_up()):
            return verdict
        before = math.inf if self.delta is None else self.delta
        if not 0 < delta < before:
            sentence = "Δ is {delta}, but it must be positive and below {old_delta}"
            return fails("wrong_delta", sentence, delta=delta, old_delta=before)
        excess = {v: held for v, held in self.whole.excess.items() if self.is_bounded(v)}
        for vertex, held in excess.items():
            if 2 * held > before:
                sentence = (
                    "vertex {vertex} still has excess {excess}, more than half of Δ = {delta}"
                )
                return fails("not_discharged", sentence, vertex=vertex, excess=held, delta=before)
        if verdict := excess_bound(excess, delta):
            self.delta = delta
        return verdict

    def is_bounded(self, vertex: Hashable) -> bool:
        """Whether Δ applies: not to terminals, nor to vertices that a preflow leaves behind."""
        return vertex not in self.whole.terminal_labels and self.whole.labels[vertex] < self.ceiling

    def may_push(self, arc: Arc, amount: Capacity) -> Verdict:
        delta, excess, tail, head = self.delta, self.whole.excess, arc.tail, arc.head
        if delta is None:
            return out_of_order("push", "phase")
        if not (verdict := super().may_push(arc, amount)):
            return verdict
        if 2 * excess[tail] < delta:
            sentence = "vertex {vertex} pushes with excess {excess}, less than half of Δ = {delta}"
            return fails("small_excess", sentence, vertex=tail, excess=excess[tail], delta=delta)
        # Where a pair stands for several arcs, the push may have saturated the solver's own.
        if 2 * amount < delta and amount < arc.residual and (tail, head) not in self.shared_pairs:
            return fails(
                "small_push",
                "the nonsaturating push on {tail}→{head} sends {amount}, "
                "less than half of Δ = {delta}",
                tail=tail,
                head=head,
                amount=amount,
                delta=delta,
            )
        if self.is_bounded(head):
            return excess_bound({head: excess[head] + amount}, delta)
        return HOLDS
