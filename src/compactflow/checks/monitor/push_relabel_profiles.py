"""The profiles of ordinary push-relabel (Goldberg and Tarjan) and excess scaling (Ahuja and Orlin).

A run opens with a set-up: pushes out of the sources and global relabels, in any order.
"""

import math
from collections.abc import Hashable, Sequence

from compactflow.checks.monitor.events import Fields
from compactflow.checks.monitor.label_rules import (
    Labels,
    is_gap,
    lift,
    source_is_high_enough,
    valid,
)
from compactflow.checks.monitor.reach import Reach
from compactflow.checks.monitor.rules import COMMON_EVENTS, Rules, no_arc, out_of_order, overspent
from compactflow.checks.monitor.shadow import Arc
from compactflow.checks.push_relabel import excess_bound, push_amount
from compactflow.checks.verdict import HOLDS, Verdict, extended, fails
from compactflow.exact import Capacity
from compactflow.network import Network


class PushRelabel(Rules):
    """Any order of admissible pushes and of relabels that keep the labels valid."""

    EVENTS = COMMON_EVENTS

    def __init__(self, network: Network, preflow: bool, n: int, infinity: Capacity) -> None:
        super().__init__(network, preflow, n, infinity)
        self.setting_up = True
        self.reach = Reach(self.whole)
        # A gap may be reported one vertex at a time. These are lifted, and await their neighbours.
        self.unsettled: list[Hashable] = []
        self.freshly_labelled: set[Hashable] = set()  # since the last gap or global relabel

    def free_sources(self) -> None:
        """Treat each source as a vertex with unlimited excess, that starts at label 0."""
        self.ordinary_source = True
        self.whole.set_labels(dict.fromkeys(self.whole.sources, 0))

    def push(self, tail: Hashable, head: Hashable, amount: Capacity) -> Verdict:
        if self.setting_up and tail in self.whole.sources:
            self.reach.flow_moves()
            return self.opening_push(tail, head, amount)
        arc = self.whole.out[tail].get(head)
        if arc is None:
            return no_arc(tail, head)
        if verdict := self.close_set_up() and self.close_gap() and self.may_push(arc, amount):
            self.reach.flow_moves()
            self.whole.send(arc, amount)
        return verdict

    def relabel(self, vertex: Hashable, label: Capacity) -> Verdict:
        if not (verdict := self.close_set_up()):
            return verdict
        old = self.whole.labels[vertex]
        if not label > old and not (label == old and self.may_rescan(vertex)):
            sentence = "the relabel takes vertex {vertex} from {old_label} to {label}, no higher"
            return fails("label_not_raised", sentence, vertex=vertex, old_label=old, label=label)
        verdict = self.lift({vertex: label}, self.ordinary_source)
        passes_n = old < self.whole.n <= label
        if verdict.kind == "invalid_label" and passes_n and self.may_wait(vertex, label):
            self.whole.set_labels({vertex: label})
            self.unsettled.append(vertex)
            verdict = HOLDS
        self.freshly_labelled.add(vertex)
        if passes_n:
            self.freshly_labelled.clear()
        return verdict

    def global_relabel(self, labels: Labels) -> Verdict:
        self.freshly_labelled.clear()
        return self.lift(labels, self.ordinary_source)

    def gap(self, label: Capacity, vertices: Sequence[Hashable], to: Capacity) -> Verdict:
        self.freshly_labelled.clear()
        verdict = self.close_set_up() and is_gap(self.whole, label, vertices)
        # Some solvers lift all that is above the gap, and so the source too.
        return verdict and self.lift(dict.fromkeys(vertices, to), with_sources=True)

    def end(self, value: Capacity | None = None) -> Verdict:
        return self.close_gap() and super().end(value)

    def lift(self, changes: Labels, with_sources: bool) -> Verdict:
        shadow = self.whole
        movable = shadow.sources if with_sources else ()
        return lift(
            shadow, changes, self.ceiling, self.excuses, may_fall=self.setting_up, movable=movable
        )

    def excuses(self, vertex: Hashable, label: Capacity) -> bool:
        """Whether `label` decides nothing: no excess comes to `vertex`, or none need leave it."""
        is_given_up = label >= self.ceiling and not self.setting_up
        if is_given_up and (
            self.whole.labels[vertex] >= self.ceiling or self.reach.is_cut_off(vertex)
        ):
            return True
        return label >= 0 and self.reach.is_idle(vertex)

    def may_rescan(self, vertex: Hashable) -> bool:
        """Whether a relabel may find nothing to change.

        A gap or a global relabel can make an arc admissible behind a solver's current arc.
        """
        labels, arcs = self.whole.labels, self.whole.out[vertex].values()
        admissible = any(arc.residual and labels[arc.head] == labels[vertex] - 1 for arc in arcs)
        return admissible and vertex not in self.freshly_labelled

    def may_wait(self, vertex: Hashable, label: Capacity) -> bool:
        """Whether `vertex` is cut off, and `label` is invalid only until its neighbours follow."""
        shadow = self.whole
        low = [head for head in shadow.out[vertex] if shadow.labels[head] < shadow.n]
        lifted = dict.fromkeys([vertex, *low], label)
        return bool(valid(shadow, [vertex], lifted, self.ceiling)) and self.reach.is_cut_off(vertex)

    def close_gap(self) -> Verdict:
        """Before flow moves again, the labels that were left to wait must be valid."""
        if not self.unsettled:
            return HOLDS
        lifted, self.unsettled = self.unsettled, []
        verdict = valid(self.whole, lifted, {}, self.ceiling, self.excuses)
        return verdict or extended(verdict, "; the relabels before this step left it so")

    def close_set_up(self) -> Verdict:
        """The first step after the set-up needs valid labels on every arc. Later ones keep them."""
        if not self.setting_up:
            return HOLDS
        shadow = self.whole
        verdict = HOLDS if self.ordinary_source else source_is_high_enough(shadow)
        verdict = verdict and valid(shadow, shadow.out, {}, self.ceiling, self.excuses)
        self.setting_up = False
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
        if not (verdict := self.close_set_up() and self.close_gap()):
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
        if 2 * excess[tail] < delta and not (self.ordinary_source and tail in self.whole.sources):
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
