"""One attempt at a phase of the paper's algorithm, on the monitor's own compact network."""

import math
from collections.abc import Hashable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count, pairwise

from compactflow.checks.mehta import one_low_capacity_push_per_label, transfer
from compactflow.checks.monitor.label_rules import lift_over_gap
from compactflow.checks.monitor.rules import no_arc, overspent
from compactflow.checks.monitor.shadow import Arc, Shadow
from compactflow.checks.pairs import Pair
from compactflow.checks.push_relabel import excess_bound, push_amount
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.exact import Capacity


class ShadowAttempt:
    """G_C on `vertices`, with a copy of the preflow. `whole`, which is G_f, is never changed."""

    def __init__(self, whole: Shadow, vertices: Sequence[Hashable], delta: Capacity) -> None:
        self.whole = whole
        self.delta = delta
        self.d_h_limit, self.d_l_limit = 2 * whole.n - 1, 4 * whole.n - 1
        self.shadow = shadow = Shadow(vertices, whole.sources, whole.sinks, whole.n)
        shadow.excess.update((vertex, whole.excess[vertex]) for vertex in vertices)
        shadow.d_l = dict.fromkeys(vertices, 0)
        self.interior = whole.out.keys() - shadow.out.keys()
        for arc in whole.arcs(vertices):
            if arc.head not in self.interior:
                shadow.add_arc(arc.tail, arc.head, arc.residual)
        self.active = {v for v, held in shadow.inner_excesses().items() if 2 * held > delta}
        self.pseudoarcs: list[tuple[Arc, tuple[Hashable, ...]]] = []  # each with its path
        self.taken: dict[Pair, Capacity] = {}
        self.spent_at: dict[Hashable, int] = {}  # the d_ℓ at the last low-capacity push
        # A heap of the vertices above Δ/2. Labels only rise, so a stale entry is too low.
        self.queue: list[tuple[Capacity, int, Hashable]] = []
        self.tickets = count()  # break ties, as vertices need not be comparable
        for vertex in vertices:
            self.enqueue(vertex)

    def d(self, vertex: Hashable) -> Capacity:
        return self.shadow.labels[vertex] + self.shadow.d_l[vertex]

    def is_large(self, vertex: Hashable) -> bool:
        held = self.shadow.excess[vertex]
        return 2 * held > self.delta and vertex not in self.shadow.terminal_labels

    def is_due(self, vertex: Hashable) -> bool:
        return self.shadow.excess[vertex] > 0 if vertex in self.active else self.is_large(vertex)

    def due(self) -> list[Hashable]:
        """The due vertices, least d first."""
        return sorted(filter(self.is_due, self.shadow.out), key=self.d)

    def enqueue(self, vertex: Hashable) -> None:
        if self.is_large(vertex):
            heappush(self.queue, (self.d(vertex), next(self.tickets), vertex))

    def may_select(self, vertex: Hashable) -> Verdict:
        """R4: a step is taken at a due vertex, and no vertex above Δ/2 has a lower d."""
        if vertex in self.interior or not self.is_due(vertex):
            held = self.shadow.excess.get(vertex, self.whole.excess[vertex])
            sentence = "vertex {vertex}, with excess {excess}, is not due at Δ = {delta}"
            return fails("not_due", sentence, vertex=vertex, excess=held, delta=self.delta)
        chosen_d = self.d(vertex)
        while self.queue and self.queue[0][0] < chosen_d:
            d, _, lower = heappop(self.queue)
            self.enqueue(lower)
            if self.is_large(lower) and d == self.d(lower):
                sentence = (
                    "vertex {vertex} is due with d = {d}, so it comes before one with {chosen_d}"
                )
                return fails("not_lowest", sentence, vertex=lower, d=d, chosen_d=chosen_d)
        return HOLDS

    def is_admissible(self, arc: Arc) -> bool:
        labels = self.shadow.labels
        keeps_reverse_valid = labels[arc.head] <= labels[arc.tail] + 1  # R3
        return arc.residual > 0 and self.d(arc.tail) > self.d(arc.head) and keeps_reverse_valid

    def add_pseudoarc(self, path: tuple[Hashable, ...], capacity: Capacity) -> Verdict:
        if len(path) == 2:
            sentence = "the pseudoarc {path} has no interior vertex"
            return fails("bad_pseudoarc", sentence, path=path, capacity=capacity)
        if verdict := transfer(path, capacity, self.interior, self.whole_residual, self.taken):
            arc = self.shadow.add_arc(path[0], path[-1], capacity, len(self.pseudoarcs))
            self.pseudoarcs.append((arc, path))
        return verdict

    def whole_residual(self, tail: Hashable, head: Hashable) -> Capacity:
        arc = self.whole.out[tail].get(head)
        return 0 if arc is None else arc.residual

    def push(
        self, tail: Hashable, head: Hashable, amount: Capacity, pseudoarc: int | None
    ) -> Verdict:
        if not (verdict := self.may_select(tail)):
            return verdict
        if (arc := self.find_arc(tail, head, pseudoarc)) is None:
            return no_arc(tail, head)
        if not (verdict := self.may_push(arc, amount)):
            return verdict
        d_l = self.shadow.d_l[tail]
        if amount < arc.residual and 2 * self.shadow.excess[tail] <= self.delta:  # R9
            pushes = [(tail, self.spent_at.get(tail, -1)), (tail, d_l)]
            if not (verdict := one_low_capacity_push_per_label(pushes, limit=self.d_l_limit)):
                return verdict
            self.spent_at[tail] = d_l
        self.shadow.send(arc, amount)
        self.enqueue(head)
        return HOLDS

    def find_arc(self, tail: Hashable, head: Hashable, pseudoarc: int | None) -> Arc | None:
        if pseudoarc is None:
            return self.shadow.out[tail].get(head)
        if 0 <= pseudoarc < len(self.pseudoarcs):
            along, _ = self.pseudoarcs[pseudoarc]
            for arc in (along, along.reverse):
                if (arc.tail, arc.head) == (tail, head):
                    return arc
        return None

    def may_push(self, arc: Arc, amount: Capacity) -> Verdict:
        shadow, tail, head = self.shadow, arc.tail, arc.head
        if not (verdict := push_amount(tail, head, amount, arc.residual)):
            return verdict
        if not self.is_admissible(arc):
            return fails(
                "inadmissible_push",
                "the push on {tail}→{head} goes from (d_h, d_ℓ) = {tail_label} to {head_label}, "
                "but d must fall and d_h rise by at most 1",
                tail=tail,
                head=head,
                tail_label=(shadow.labels[tail], shadow.d_l[tail]),
                head_label=(shadow.labels[head], shadow.d_l[head]),
            )
        if amount > shadow.excess[tail]:
            return overspent(tail, amount, shadow.excess[tail])
        most = min(shadow.excess[tail], arc.residual)
        if head not in shadow.terminal_labels:
            if not (verdict := excess_bound({head: shadow.excess[head] + amount}, self.delta)):
                return verdict
            most = min(most, self.delta - shadow.excess[head])
        if amount < most:
            sentence = "the push on {tail}→{head} sends {amount}, but it could send {most}"
            return fails("small_push", sentence, tail=tail, head=head, amount=amount, most=most)
        return HOLDS

    def relabel(self, vertex: Hashable, label: Capacity, d_l: int) -> Verdict:
        if not (verdict := self.may_select(vertex)):
            return verdict
        for arc in self.shadow.out[vertex].values():
            if self.is_admissible(arc):
                sentence = "vertex {tail} is relabelled, but arc {tail}→{head} is admissible"
                return fails("needless_relabel", sentence, tail=vertex, head=arc.head)
        if (label, d_l) not in (allowed := self.relabel_outcomes(vertex)):
            return fails(
                "wrong_label",
                "vertex {vertex} takes (d_h, d_ℓ) = {label}, but a relabel gives {expected}",
                vertex=vertex,
                label=(label, d_l),
                expected=allowed[0],
            )
        self.shadow.set_labels({vertex: label})
        self.shadow.d_l[vertex] = d_l
        return HOLDS

    def relabel_outcomes(self, vertex: Hashable) -> list[tuple[Capacity, int]]:
        """R5: the new (d_h, d_ℓ), for each choice of a residual neighbour of least d_h."""
        labels, d_l = self.shadow.labels, self.shadow.d_l
        neighbours = [arc.head for arc in self.shadow.out[vertex].values() if arc.residual]
        least = min((labels[v] for v in neighbours), default=math.inf)
        if least + 1 >= self.d_h_limit:
            return [(self.d_h_limit, d_l[vertex])]
        return [(least + 1, max(d_l[vertex], d_l[v])) for v in neighbours if labels[v] == least]

    def raise_d_l(self, vertex: Hashable) -> Verdict:
        if not (verdict := self.may_select(vertex)):
            return verdict
        d_l = self.shadow.d_l[vertex]
        if self.spent_at.get(vertex) != d_l:
            sentence = "vertex {vertex} has made no low-capacity push at d_ℓ = {d_l}"
        elif d_l >= self.d_l_limit:
            sentence = "vertex {vertex} already has d_ℓ = {d_l}, which is the limit"
        else:
            self.shadow.d_l[vertex] += 1
            return HOLDS
        return fails("needless_relabel", sentence, vertex=vertex, d_l=d_l)

    def gap(self, label: Capacity, vertices: Sequence[Hashable], to: Capacity) -> Verdict:
        if to > self.d_h_limit:
            sentence = "the gap lifts vertices to {label}, but no d_h is above {expected}"
            return fails("wrong_label", sentence, label=to, expected=self.d_h_limit)
        return lift_over_gap(self.shadow, label, vertices, to, math.inf)

    def restored_flows(self) -> Iterator[tuple[Arc, Capacity]]:
        """R10: the arcs of G_f, each with an amount that the attempt sent along it."""
        for arc in self.shadow.arcs():
            if arc.flow > 0:
                path = (arc.tail, arc.head)
                for tail, head in pairwise(
                    path if arc.pseudoarc is None else self.pseudoarcs[arc.pseudoarc][1]
                ):
                    yield self.whole.out[tail][head], arc.flow
