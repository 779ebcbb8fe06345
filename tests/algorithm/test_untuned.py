"""Counterexamples are stated against `UNTUNED`, so tuning the solver must not change its runs."""

import pytest

from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata.untuned import UNTUNED
from compactflow.testing import generate


@pytest.mark.parametrize(
    ("family", "counts"),
    [
        ("vision-grid", (8, 618, 667, 852, 1529, 131)),
        ("sparse", (7, 1017, 858, 230, 91, 1)),
        ("wide", (23, 2318, 4880, 1640, 766, 17)),
    ],
)
def test_its_runs_are_as_released(family, counts):
    stats = solve(generate(family, arcs=600, seed=1), Run("off", overrides=UNTUNED)).stats
    pseudoarcs = stats.abundant_pseudoarcs + stats.small_pseudoarcs
    steps = stats.pushes, stats.relabels, stats.d_l_raises
    assert (stats.attempts, stats.compact_vertices, pseudoarcs, *steps) == counts
