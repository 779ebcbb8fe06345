"""Each bound that specs/proof.md counts, with its constant, on real runs."""

import math
import sys
from collections import Counter
from functools import cache

import pytest

from compactflow import Network
from compactflow.algorithm import degree_reduction
from compactflow.algorithm.normalise import normalise
from compactflow.algorithm.rules import ArcClass, arc_class
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata.untuned import UNTUNED
from compactflow.testing import generate
from compactflow.testing.machines.hard_networks import funnel
from fuzz.random_networks import random_network
from specs.complexity.families import comb_with_decoys, rake
from specs.complexity.measure import measure

SUBJECTS = [
    funnel(8),
    rake(12),
    comb_with_decoys(8),
    *(generate(family, arcs=150) for family in ("ak", "rmf", "wide", "vision-grid")),
    *map(random_network, range(200)),
]
OVERRIDES = {"shipped": {}, "untuned": UNTUNED}
tuned_or_not = pytest.mark.parametrize("tuning", OVERRIDES)


@cache
def runs(tuning):
    return [measure(subject, OVERRIDES[tuning]) for subject in SUBJECTS]


def ceil_log2(number):
    return (number - 1).bit_length()


def observe(observer, overrides):
    for subject in SUBJECTS:
        solve(subject, Run("off", observers=[observer], overrides=overrides))
    return observer


@pytest.mark.parametrize("leaves", [10, 100, 1000])
def test_splitting_takes_linearly_many_steps(leaves):
    arcs = [arc for u in range(leaves) for arc in (("s", u, 1), (u, "hub", 1), ("hub", u, 1))]
    run = Run("off")
    normal, lines = normalise(run, Network([*arcs, ("hub", "t", 1)], "s", "t")).network, Counter()

    def count(frame, event, argument):
        lines[event] += frame.f_code.co_filename == degree_reduction.__file__
        return count

    tracer = sys.gettrace()
    sys.settrace(count)
    try:
        reduced = degree_reduction.reduce_degree(run, normal).network
    finally:
        sys.settrace(tracer)
    assert normal.n < reduced.n < 3 * normal.n
    assert leaves < lines["line"] <= 20 * (normal.n + len(normal.tails))


@tuned_or_not
def test_each_attempt_stays_within_the_proved_bounds(tuning):
    for run in runs(tuning):
        n, m = run.n, run.m
        for attempt in run.attempts:  # P5 and P8
            assert max(attempt.pseudoarcs.values(), default=0) <= 2 * m
            assert attempt.pairs <= 5 * m
            assert attempt.label_steps <= 6 * n * attempt.vertices
            assert attempt.saturating <= 6 * n * attempt.pairs
            assert attempt.high <= 12 * n * attempt.vertices
            assert attempt.low.total() <= 6 * n * (attempt.vertices + attempt.saturating)


@tuned_or_not
def test_attempts_and_phases_stay_within_the_proved_bounds(tuning):
    for run in runs(tuning):  # P9 and P11
        attempts = Counter(attempt.delta for attempt in run.attempts)
        assert max(attempts.values(), default=0) <= ceil_log2(run.n) + 2
        assert len(run.phases) <= ceil_log2(run.largest_supply) + 1
    assert any(len(run.attempts) > len(run.phases) for run in runs(tuning))


@pytest.mark.parametrize(
    "supply", [[(0, 1, 1)] * 3, [(0, 1, 1), (0, 1, math.inf)]], ids=["parallel", "infinite"]
)
def test_u_is_a_capacity_of_the_prepared_network(supply):
    run = measure(Network([*supply, (1, 2, 1), (1, 2, 1), (2, 3, 1)], 0, 3))
    largest_finite_input = 1
    assert ceil_log2(largest_finite_input) + 1 < len(run.phases)
    assert len(run.phases) <= ceil_log2(run.largest_supply) + 1


@tuned_or_not
def test_saturating_pushes_pay_for_the_compact_networks(tuning):
    for subject, run in zip(SUBJECTS, runs(tuning), strict=True):  # P13
        fed = {head for tail, head, _ in subject.arcs if tail == subject.source}
        active = sum(len(phase.active) for phase in run.phases)
        assert active <= len(fed) + 2 * sum(phase.saturating for phase in run.phases)
        unpromoted = sum(phase.unpromoted for phase in run.phases)
        assert unpromoted <= 2 * len(run.phases) + 8 * run.m + (2 * run.degree_bound + 1) * active


def test_a_favorable_pair_is_medium_in_three_phases_and_then_has_an_abundant_arc():
    for gamma in range(1, 130):
        first = 1 << ceil_log2(2 * gamma)  # the only Δ with Δ/4 < γ ≤ Δ/2
        for residual in range(gamma + 1):
            assert arc_class(residual, gamma - residual, first) is ArcClass.FAVORABLE
            for delta in (first >> halvings for halvings in range(4, first.bit_length())):
                larger = max(residual, gamma - residual)
                assert arc_class(larger, gamma - larger, delta) is ArcClass.ABUNDANT


class Choices:
    """Checks each push against the arcs that were on offer."""

    def __init__(self):
        self.seen = Counter()

    def after_admissible_arc(self, attempt, chosen, u):
        d_h, d_l, head = attempt.d_h, attempt.d_l, attempt.head
        admissible = [
            d_h[v]
            for arc in attempt.arcs_from[u]
            if attempt.residual[arc]
            and d_h[v := head[arc]] + d_l[v] < d_h[u] + d_l[u]
            and d_h[v] <= d_h[u] + 1
        ]
        assert (None if chosen is None else d_h[head[chosen]]) == min(admissible, default=None)
        self.seen["a choice of heights"] += len(set(admissible)) > 1

    def after_push(self, attempt, amount, u, arc):
        before = attempt.residual[arc] + amount, attempt.residual[arc ^ 1] - amount
        favorable = arc_class(*before, attempt.delta) is ArcClass.FAVORABLE
        if favorable and u not in attempt.compact.active:
            assert attempt.residual[arc] == 0
            self.seen["a favorable push from V_SC"] += 1


@tuned_or_not
def test_pushes_take_a_lowest_head_and_saturate_favorable_arcs(tuning):
    assert len(+observe(Choices(), OVERRIDES[tuning]).seen) == 2


class Periods:
    """Follows the count of low-capacity pushes in P15, inequality by inequality."""

    def __init__(self):
        self.longest = 0

    def after_begin_attempt(self, phase, attempt):
        self.attempt, self.vertices = attempt, attempt.compact.topology.vertices
        self.labels, self.top, self.potential = self.look()
        self.periods, self.low, self.pushed = 1, 0, set()

    def look(self):
        """The labels, the greatest that is due, and Φ."""
        attempt = self.attempt
        d = {u: attempt.d_h[u] + attempt.d_l[u] for u in self.vertices}
        due = [d[u] for u in self.vertices if attempt.excess[u] > attempt.due_above[u]]
        return d, max(due, default=0), sum(w <= v for v in due for w in d.values())

    def after_push(self, attempt, amount, u, arc):
        if attempt.residual[arc] and 2 * (attempt.excess[u] + amount) <= attempt.delta:
            assert self.labels[u] == self.top
            assert u not in self.pushed
            self.pushed.add(u)
            self.low += 1
            self.longest = max(self.longest, len(self.pushed))
            self.allowed_rise = -sum(label == self.top for label in self.labels.values())
        else:
            self.allowed_rise = len(self.vertices)

    def after_discharge(self, attempt, result, u):
        labels, top, potential = self.look()
        changed = sum(labels[v] != self.labels[v] for v in labels)
        assert potential - self.potential <= (changed * len(labels) or self.allowed_rise)
        if changed or top != self.top:
            self.periods += 1
            self.pushed.clear()
        self.labels, self.top, self.potential = labels, top, potential

    def after_discharge_all(self, attempt, result):
        size, pairs = len(self.vertices), sum(len(attempt.arcs_from[u]) for u in self.vertices) // 2
        assert self.periods <= 12 * attempt.n * size
        assert self.low**2 <= (16 * attempt.n * size) ** 2 * (pairs + size)


def test_rule_h_keeps_each_inequality_of_its_bound():
    assert observe(Periods(), {}).longest > 2


def test_the_papers_rule_does_not():
    with pytest.raises(AssertionError):
        observe(Periods(), UNTUNED)
