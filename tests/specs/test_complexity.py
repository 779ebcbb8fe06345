"""The counterexamples of specs/complexity.md, and the bounds of specs/proof.md."""

from itertools import pairwise

import pytest

from compactflow.algorithm.rules import ArcClass, arc_class
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata import ERRATA
from compactflow.errata.catalogue import network
from compactflow.errata.untuned import UNTUNED
from compactflow.testing.machines.hard_networks import funnel
from fuzz.random_networks import random_network
from specs.complexity import search
from specs.complexity.families import comb, comb_with_decoys, discharge_from_the_limit, ladder
from specs.complexity.measure import measure

tuned_or_not = pytest.mark.parametrize("overrides", [{}, UNTUNED], ids=["shipped", "untuned"])
PRINTED = {
    name: body for id in ("R2", "R3", "R4", "R5") for name, body in ERRATA[id].procedures.items()
}


@pytest.mark.parametrize("overrides", [{}, UNTUNED, {**UNTUNED, **PRINTED}])
@pytest.mark.parametrize("k", [1, 2, 8, 32, 128])
def test_the_comb_takes_2k_minus_1_phases(k, overrides):
    run = measure(comb(k), overrides)
    assert (run.m, len(run.phases), len(run.attempts)) == (3 * k, 2 * k - 1, 2 * k - 1)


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


@tuned_or_not
def test_one_vertex_makes_more_than_6n_low_capacity_pushes(overrides):
    run = measure(funnel(14), overrides)
    (phase,) = run.attempts
    ((neck, pushes),) = phase.low.most_common(1)
    assert (run.n, pushes, phase.low_at_limit[neck]) == (31, 196, 73)
    assert solve(funnel(14), Run("on", overrides=overrides)).stats.promotions == 0


@tuned_or_not
def test_promotions_make_the_compact_networks_superlinear(overrides):
    ratios = [measure(comb_with_decoys(k), overrides).ratios() for k in (16, 32, 64)]
    assert all(b["Σ|V_C|/m"] > 1.5 * a["Σ|V_C|/m"] for a, b in pairwise(ratios))
    assert all(ratio["Σ|V_C|/m, unpromoted"] < 5 for ratio in ratios)


def test_from_the_limit_the_ladder_outgrows_mn():
    overrides = {"discharge_all": discharge_from_the_limit}
    ratios = [measure(ladder(k), overrides).ratios()["low/mn"] for k in (16, 32, 64)]
    assert all(b > 1.5 * a for a, b in pairwise(ratios))


@tuned_or_not
def test_runs_stay_within_the_proved_bounds(overrides):
    failed = 0
    for subject in (funnel(14), ladder(8), comb_with_decoys(8), *map(random_network, range(300))):
        run = measure(subject, overrides)
        n, m, phases = run.n, run.m, run.phases
        for attempt in run.attempts:  # P5 and P8
            assert attempt.pairs <= 5 * m
            assert attempt.label_steps <= 6 * n * attempt.vertices
            assert attempt.saturating <= 6 * n * attempt.pairs
            assert attempt.high <= 12 * n * attempt.vertices
            assert attempt.low.total() <= 6 * n * (attempt.vertices + attempt.saturating)
        for phase in phases:  # P9
            attempts = sum(attempt.delta == phase.delta for attempt in run.attempts)
            assert attempts <= (n - 1).bit_length() + 2
        failed += len(run.attempts) - len(phases)
        fed = {head for tail, head, _ in subject.arcs if tail == subject.source}
        saturating = sum(phase.saturating for phase in phases)
        assert sum(len(phase.active) for phase in phases) <= len(fed) + 2 * saturating  # P13
    assert failed


def test_the_search_finds_networks_of_several_phases():
    found = search.explore("Σ|V_C|/m", 6, examples=60)
    assert max(ratios["Σ|V_C|/m"] for ratios in found) > 6 / 11  # the most that one phase gives
