"""The counterexamples of specs/complexity.md, but for the carousel."""

from itertools import pairwise
from random import Random

import pytest

from compactflow import Network
from compactflow.algorithm.rules import ArcClass, arc_class
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata import ERRATA
from compactflow.errata.catalogue import network
from compactflow.errata.untuned import UNTUNED
from compactflow.testing.machines.hard_networks import funnel
from specs.complexity.families import comb, comb_with_decoys, rake
from specs.complexity.measure import measure

tuned_or_not = pytest.mark.parametrize("overrides", [{}, UNTUNED], ids=["shipped", "untuned"])
PRINTED = {
    name: body for id in ("R2", "R3", "R4", "R5") for name, body in ERRATA[id].procedures.items()
}


@pytest.mark.parametrize("overrides", [{}, UNTUNED, {**UNTUNED, **PRINTED}])
@pytest.mark.parametrize("k", [1, 2, 8, 64])
def test_the_comb_takes_2k_minus_1_phases(k, overrides):
    run = measure(comb(k), overrides)
    assert (run.m, len(run.phases)) == (3 * k, 2 * k - 1)
    assert len(run.attempts) == len(run.phases) or not overrides  # with every pseudoarc, none fails


@tuned_or_not
@pytest.mark.parametrize(
    ("arcs", "arc"), [("0→1:2 1→2:3 2→3:1", (1, 2)), ("0→1:8 0→2:3 1→2:100 2→3:9", (2, 3))]
)
def test_an_abundant_arc_need_not_stay_abundant(arcs, arc, overrides):
    classes = []

    class Classifying:
        def after_begin_attempt(self, phase, attempt):
            residual = {(u, v): left for u, v, left in phase.start.residual_arcs()}
            classes.append(arc_class(residual[arc], residual[arc[::-1]], phase.delta))

    solve(network(arcs), Run("full", observers=[Classifying()], overrides=overrides))
    assert classes[0] is ArcClass.ABUNDANT
    assert classes[1] is not ArcClass.ABUNDANT


@tuned_or_not
def test_a_vertex_can_be_active_again(overrides):
    phases = measure(network("0→1:3 1→2:2 2→3:1"), overrides).phases
    assert [phase.active for phase in phases] == [{1}, {2}, {1}]


def test_one_vertex_makes_more_than_6n_low_capacity_pushes():
    run = measure(funnel(14), UNTUNED)
    (phase,) = run.attempts
    ((neck, pushes),) = phase.low.most_common(1)
    assert (run.n, pushes, phase.low_at_limit[neck]) == (31, 196, 73)
    assert solve(funnel(14), Run("on", overrides=UNTUNED)).stats.promotions == 0


def test_promotions_make_the_compact_networks_superlinear():
    runs = [measure(comb_with_decoys(k), UNTUNED) for k in (16, 32, 64)]
    per_arc = [sum(phase.vertices for phase in run.phases) / run.m for run in runs]
    assert all(after > 1.5 * before for before, after in pairwise(per_arc))
    assert all(sum(phase.unpromoted for phase in run.phases) < 5 * run.m for run in runs)


@pytest.mark.parametrize("k", [1, 2, 10, 40])
def test_the_rake_takes_quadratically_many_pushes_under_any_selection(k):
    random = Random(k)

    def any_legal_vertex(attempt):
        due = {u: attempt.d_h[u] + attempt.d_l[u] for u in range(1, k + 1) if attempt.excess[u]}
        least = min(due.values(), default=0)
        return random.choice([u for u in due if due[u] == least] or [None])

    for overrides in ({}, UNTUNED, {"select": any_legal_vertex}):
        assert solve(rake(k), Run("on", overrides=overrides)).stats.pushes == k * (k + 1) // 2


@tuned_or_not
def test_a_path_of_falling_capacities_ends_much_as_a_rake(overrides):
    k = 40
    last = measure(
        Network([(u, u + 1, k + 1 - u) for u in range(k + 1)], 0, k + 1), overrides
    ).phases[-1]
    assert last.delta == 1
    assert len(last.active) >= k / 3
    assert last.saturating + last.high >= k * k / 5
