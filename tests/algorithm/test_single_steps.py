"""Selection, relabels and gaps, in states that small networks seldom reach by themselves."""

import random
from itertools import product
from operator import add

import pytest

from compactflow.algorithm.clauses.attempt import due_vertices
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.guards import body_of
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata import untuned
from compactflow.testing import generate
from tests.algorithm.paused import Paused
from tests.algorithm.small_networks import GAP, PIPE, network

FORK = network("sa:8 ab:8 ac:8 bt:8 ct:8")


def test_among_level_arcs_the_first_is_taken():
    paused = Paused(FORK)
    paused.set("d_h", a=1)
    paused.set("d_l", a=1)
    assert paused.attempt.admissible_arc(paused["a"]) == paused["ab"]


@pytest.mark.parametrize(("b", "c", "expected"), [(3, 2, "ac"), (3, 3, "ab"), (4, 3, "ac")])
def test_an_uphill_arc_is_taken_last_and_climbs_by_one(b, c, expected):
    paused = Paused(FORK)
    paused.set("d_h", a=2, b=b, c=c)
    paused.set("d_l", a=3)
    assert paused.attempt.admissible_arc(paused["a"]) == paused[expected]


def test_a_relabel_copies_d_l_from_the_first_of_the_lowest_neighbours():
    paused = Paused(FORK)
    paused.set("d_l", b=3, c=5)
    paused.attempt.relabel(paused["a"])
    assert paused.labels("a") == (2, 3)
    assert paused.attempt.relabels == 1


@pytest.mark.parametrize(("below_limit", "expected"), [(2, (12, 5)), (1, (13, 0)), (0, (13, 0))])
def test_a_relabel_stops_at_2n_minus_1(below_limit, expected):
    paused = Paused(PIPE)
    paused.set("residual", **{"as": 0})
    paused.set("d_h", b=2 * paused.n - 1 - below_limit)
    paused.set("d_l", b=5)
    paused.attempt.relabel(paused["a"])
    assert paused.labels("a") == expected


@pytest.mark.parametrize(
    ("d_l", "spent", "raised"),
    [(1, False, False), (1, True, True), (26, True, True), (27, True, False)],
)
def test_d_l_is_raised_only_when_its_push_is_spent_and_below_4n_minus_1(d_l, spent, raised):
    paused = Paused(PIPE)
    paused.set("excess", a=1)
    paused.set("d_l", a=d_l)
    if spent:
        paused.set("spent_at", a=d_l)
    paused.attempt.discharge(paused["a"])
    assert (paused.labels("a")[1], paused.attempt.excess[paused["a"]]) == (d_l + raised, raised)


def test_a_terminal_that_holds_much_does_not_make_a_saturating_push_low():
    paused = Paused(network("sa:8 at:2"))
    paused.set("excess", a=3, t=7)
    assert not paused.attempt.would_be_low(paused["a"], paused["at"])
    paused.set("excess", a=1)
    assert paused.attempt.would_be_low(paused["a"], paused["at"])


def test_a_gap_above_n_lifts_to_2n_minus_1():
    paused = Paused(GAP, "full")
    n, attempt = paused.n, paused.attempt
    paused.set("residual", ct=0, **{"as": 0})
    for name, d_h in zip("abc", (n + 2, n + 3, n + 3), strict=True):
        attempt.levels.move(paused[name], d_h)
    assert sorted(paused.names(attempt.gap_relabel(n + 1))) == ["a", "b", "c"]
    assert [paused.labels(name)[0] for name in "abcs"] == [2 * n - 1] * 3 + [n]
    assert attempt.gap_relabel(n + 1) == []


def test_a_gap_below_n_lifts_neither_the_source_nor_those_beyond_it():
    paused = Paused(GAP, "full")
    n, attempt = paused.n, paused.attempt
    paused.set("residual", bc=0)
    attempt.levels.move(paused["a"], n)
    attempt.levels.move(paused["b"], n - 1)
    assert paused.names(attempt.gap_relabel(2)) == "b"
    assert [paused.labels(name)[0] for name in "abcs"] == [n, n + 1, 1, n]
    assert attempt.gap_relabel(3) == []


def test_a_push_limited_by_a_full_receiver_counts_as_low():
    paused = Paused(network("sa:8 ab:2 bt:8"))
    paused.set("excess", a=3, b=7)
    assert paused.attempt.would_be_low(paused["a"], paused["ab"])


def test_the_current_arc_is_the_scans_and_selection_is_by_rule_h():
    met = set()

    def discharge(attempt, u):
        label = {v: attempt.d_h[v] + attempt.d_l[v] for v in due_vertices(attempt)}
        large = [label[v] for v in label if 2 * attempt.excess[v] > attempt.delta]
        assert label[u] == (min(large) if large else max(label.values()))
        arc = attempt.admissible_arc(u)
        assert arc == untuned.admissible_arc(attempt, u)
        met.add((bool(large), arc and attempt.d_h[attempt.head[arc]] - attempt.d_h[u]))
        body_of(Attempt.discharge)(attempt, u)

    for family, seed in product(["vision-grid", "random-level", "rmf"], range(3)):
        solve(generate(family, arcs=500, seed=seed), Run("off", overrides={"discharge": discharge}))
    assert met >= set(product([True, False], [None, -1, 0]))


@pytest.mark.parametrize("seed", range(12))
def test_rule_h_orders_by_both_parts_of_the_label(seed):
    """Real runs seldom raise d_ℓ, so here it starts high."""
    rng = random.Random(seed)
    attempt = Paused(generate("random-level", rows=5, columns=3, high=9, seed=seed)).attempt
    for u in {*range(attempt.n)} - {*attempt.terminals}:
        attempt.d_l[u] = rng.randrange(4)
    assert due_vertices(attempt)
    while due := due_vertices(attempt):
        d = [*map(add, attempt.d_h, attempt.d_l)]
        large = [d[v] for v in due if attempt.excess[v] > attempt.half]
        u = attempt.select()
        assert d[u] == (min(large) if large else max(d[v] for v in due))
        if attempt.d_h[u] == attempt.d_h_limit:
            break
        attempt.discharge(u)


def test_the_widest_pairs_are_tried_first():
    paused = Paused(network("sa:3 ab:2 ba:2 ac:9 at:1"))
    heads = map(paused.attempt.head.__getitem__, paused.attempt.arcs_from[paused["a"]])
    assert paused.names(heads) == "cbst"
