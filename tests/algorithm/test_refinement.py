"""Which vertices a failed attempt promotes, and which of them the next phase keeps."""

import pytest

from compactflow.algorithm.refinement import FailedAttempt, find_failure, missing_vertices, widen
from compactflow.algorithm.restore import restore_all_flows
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from tests.algorithm.paused import Paused
from tests.algorithm.small_networks import LONG_DETOUR, MISSED_PATH, PIPE, network


def failure_of(paused):
    paused.attempt.discharge_all()
    restored = restore_all_flows(paused.run, paused.graph, paused.attempt.compact)
    return find_failure(paused.run, paused.attempt, restored)


def test_a_missed_path_gives_its_interior_vertices():
    paused = Paused(LONG_DETOUR)
    failure = failure_of(paused)
    assert (failure.kind, paused.names(failure.origins)) == ("path", "s")
    assert paused.names(missing_vertices(paused.run, failure)) == "xy"


def test_the_stranded_are_the_due_vertices_at_2n_minus_1():
    paused = Paused(network("sa:8 sb:8 ac:8 bd:8 ce:8 et:8"))
    limit = 2 * paused.n - 1
    paused.set("excess", c=4, d=5)
    paused.set("d_h", a=limit, c=limit, d=limit, e=limit)
    failure = find_failure(paused.run, paused.attempt, paused.graph)
    assert (failure.kind, paused.names(failure.origins)) == ("stranded", "ad")


@pytest.mark.parametrize(
    ("quota", "expected"),
    [(0, "x"), (1, "x"), (2, "cxy"), (3, "abcdstxy"), (4, "abcdestxy"), (9, "abcdefgstxy")],
)
def test_widening_goes_outward_and_then_anywhere_until_the_quota_is_met(quota, expected):
    paused = Paused(LONG_DETOUR)
    assert paused.names(sorted(widen(failure_of(paused), [paused["x"]], quota))) == expected


@pytest.mark.parametrize(("promoted", "relabels", "quota"), [(3, 0, 3), (3, 5, 20), (0, 0, 2)])
def test_the_quota_doubles_the_promotions_or_pays_for_the_waste(promoted, relabels, quota):
    paused = Paused(MISSED_PATH)
    failure = failure_of(paused)
    paused.phase.promoted, paused.attempt.relabels = frozenset(range(promoted)), relabels
    paused.attempt.n = 23
    assert paused.phase.quota(failure) == quota


@pytest.mark.parametrize(
    ("promoted", "relabels", "kept"), [(1, 0, False), (256, 1, True), (257, 1, False)]
)
def test_promotions_are_kept_after_a_phase_with_enough_relabels(promoted, relabels, kept):
    paused = Paused(PIPE)
    paused.attempt.discharge_all()
    paused.phase.promoted, paused.attempt.relabels = frozenset(range(promoted)), relabels
    assert paused.phase.end_attempt(paused.attempt)
    assert paused.phase.kept == (paused.phase.promoted if kept else set())


def test_the_next_phase_begins_with_the_kept_promotions():
    class Promotions(list):
        def after_begin_attempt(self, phase, attempt):
            self.append((phase.delta, phase.promoted))

    seen = Promotions()
    solve(network("sa:8 ab:8 bc:8 cd:1 ct:1 dt:1 se:1 et:1"), Run(observers=[seen]))
    (_, first), (_, refined), (delta, carried) = seen
    assert (first, delta) == (set(), 1)
    assert carried == refined != set()


def test_refining_keeps_the_earlier_promotions():
    paused = Paused(LONG_DETOUR)
    failure = failure_of(paused)
    paused.phase.promoted = frozenset({paused["g"]})
    paused.attempt.relabels = 0
    paused.phase.refine(failure)
    assert paused.names(sorted(paused.phase.promoted)) == "gxy"


def test_widening_elsewhere_takes_only_interior_vertices_and_only_the_quota():
    paused = Paused(network("sa:8 ab:8 bt:8 cd:8 ef:1"))
    failure = FailedAttempt("path", [], paused.attempt, paused.graph)
    assert paused.names(widen(failure, [], 1)) == "e"
    assert widen(failure, [], 0) == set()
