from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy as np
import pytest

from compactflow.checks import (
    complete_discharge,
    excess_bound,
    label_validity,
    no_augmenting_path,
    push_amount,
)
from compactflow.checks.verdict import HOLDS
from tests.checks.verdicts import assert_fails, refused

HUGE = 10**400
NANS = [nan, np.float32("nan"), Decimal("NaN"), Decimal("sNaN")]


class TestPushAmount:
    @pytest.mark.parametrize(
        ("amount", "residual"), [(1, 1), (1, 2), (0.5, 0.5), (Fraction(1, 9), 1), (HUGE, inf)]
    )
    def test_holds(self, amount, residual):
        assert push_amount("u", "v", amount, residual) is HOLDS

    @pytest.mark.parametrize("amount", [0, -1, inf])
    def test_not_positive_and_finite(self, amount):
        sentence = f"the push on u→v sends {amount}, which is not a positive finite amount"
        verdict = push_amount("u", "v", amount, inf)
        assert_fails(verdict, "bad_push", sentence, tail="u", head="v", amount=amount, residual=inf)
        assert not push_amount("u", "v", amount, 5)

    def test_above_the_residual(self):
        sentence = "the push on u→v sends 3, but the residual is 2"
        verdict = push_amount("u", "v", 3, 2)
        assert_fails(verdict, "bad_push", sentence, tail="u", head="v", amount=3, residual=2)

    def test_is_exact_where_numpy_rounds(self):
        assert not push_amount(0, 1, 2**53 + 1, np.float64(2**53))
        assert not push_amount(0, 1, np.float64(2**53 + 4), 2**53 + 3)

    @pytest.mark.parametrize("bad", NANS, ids=repr)
    def test_nan(self, bad):
        assert not push_amount(0, 1, bad, 1)
        assert not push_amount(0, 1, 1, bad)

    def test_what_is_no_number(self):
        with refused("'nan' is a str, not a real number"):
            push_amount(0, 1, "nan", 1)
        with refused("1E+9999999 has an exponent beyond ..."):
            push_amount(0, 1, Decimal("1e9999999"), 1)


class TestExcessBound:
    @pytest.mark.parametrize("shape", [list, iter, np.array, lambda e: dict(enumerate(e))])
    def test_boundary(self, shape):
        assert excess_bound(shape([-9, 4, 5]), 5) is HOLDS
        sentence = "vertex 2 has excess 5, but the bound is 4"
        verdict = excess_bound(shape([-9, 4, 5]), 4)
        assert_fails(verdict, "excess_above_bound", sentence, vertex=2, excess=5, bound=4)

    def test_exempt_may_be_an_iterator(self):
        excess = {"t": 9, "s": inf, "a": 2}
        assert excess_bound(excess, 2, exempt=iter("st")) is HOLDS
        assert excess_bound(excess, 1, exempt=iter("st")).witness["vertex"] == "a"

    def test_is_exact(self):
        assert not excess_bound([2**53 + 1], np.float64(2**53))
        assert not excess_bound(np.array([2.0**53 + 4]), 2**53 + 3)
        assert not excess_bound([nan], 1)
        assert not excess_bound([1], nan)

    def test_bad_input(self):
        with refused("expected an excess for each vertex, and a collection as exempt: 'int' ..."):
            excess_bound([2], 1, exempt=0)


class TestLabelValidity:
    @pytest.mark.parametrize(
        "arcs", [[(0, 1, 1)], np.array([(0, 1, 1)]), {(0, 1): 1}, {0: {1: 1}}], ids=repr
    )
    def test_boundary(self, arcs):
        assert label_validity(arcs, [4, 3]) is HOLDS
        assert label_validity(arcs, {0: 0, 1: 9}) is HOLDS
        assert_fails(
            label_validity(arcs, [5, 3]),
            "invalid_label",
            "arc 0→1 has residual 1, but its labels fall by more than 1, from 5 to 3",
            tail=0,
            head=1,
            residual=1,
            tail_label=5,
            head_label=3,
        )

    def test_only_residual_arcs_count(self):
        assert label_validity([(0, 1, 0), (0, 1, 0.0)], [9, 0]) is HOLDS
        assert not label_validity(zip([0, 0], [1, 1], [0, 1e-300], strict=True), [9, 0])

    def test_labels_do_not_overflow_or_round(self):
        arcs = [(0, 1, 1)]
        assert label_validity(arcs, np.array([255, 255], dtype=np.uint8)) is HOLDS
        assert label_validity(arcs, [5, np.int64(2**63 - 1)]) is HOLDS
        assert not label_validity(arcs, [np.float64(2**53 + 4), 2**53 + 2])
        assert label_validity(arcs, [inf, inf]) is HOLDS
        assert not label_validity(arcs, [inf, HUGE])
        assert not label_validity(arcs, [nan, 0])
        assert not label_validity(arcs, [0, nan])

    @pytest.mark.parametrize("labels", [[0], {0: 0}, None])
    def test_missing_label(self, labels):
        with refused("labels lacks an end of the arc 0→1"):
            label_validity([(0, 1, 1)], labels)


@pytest.mark.parametrize(
    "check",
    [lambda arcs: label_validity(arcs, [0, 0]), lambda arcs: no_augmenting_path(arcs, 0, 1)],
    ids=["label_validity", "no_augmenting_path"],
)
class TestResidualArcs:
    def test_negative(self, check):
        sentence = "arc 0→1 has residual -1, which must be at least 0"
        verdict = check([(0, 1, -1)])
        assert_fails(verdict, "negative_residual", sentence, tail=0, head=1, residual=-1)

    @pytest.mark.parametrize("bad", NANS, ids=repr)
    def test_nan(self, check, bad):
        assert check([(0, 1, bad)]).kind == "negative_residual"

    @pytest.mark.parametrize("arcs", [[(0, 1)], [3], None])
    def test_not_triples(self, check, arcs):
        with refused("expected (tail, head, number) triples: ...a..."):
            check(arcs)

    @pytest.mark.parametrize("key", [7, "ab", (0, 1, 2), (0,)])
    def test_mapping_of_another_shape(self, check, key):
        forms = "{(tail, head): number} nor {tail: {head: number}}"
        with refused(f"the key {key!r} fits neither {forms}"):
            check({key: 1})


class TestNoAugmentingPath:
    def test_holds(self):
        arcs = [("s", "a", 1), ("a", "s", 1), ("a", "t", 0), ("t", "a", 4), ("a", "a", 1)]
        assert no_augmenting_path(iter(arcs), "s", "t") is HOLDS
        assert no_augmenting_path([], "s", "t") is HOLDS

    def test_gives_a_shortest_path_and_its_bottleneck(self):
        arcs = [(0, 3, 5), (0, 1, 9), (1, 2, 9), (2, 4, 9), (3, 4, 1), (3, 4, 2), (3, 0, 1)]
        sentence = "the residual path 0 → 3 → 4 can carry 3"
        verdict = no_augmenting_path(arcs, 0, 4)
        assert_fails(verdict, "augmenting_path", sentence, path=(0, 3, 4), amount=3)

    def test_numbers(self):
        assert no_augmenting_path({(0, 1): 0.25}, 0, 1).witness["amount"] == Fraction(1, 4)
        assert no_augmenting_path([(0, 1, HUGE), (0, 1, inf)], 0, 1).witness["amount"] == inf
        assert no_augmenting_path([(0, 1, inf), (0, 1, HUGE)], 0, 1).witness["amount"] == inf
        small = np.array([(0, 1, 200), (0, 1, 200)], dtype=np.uint8)
        assert no_augmenting_path(small, 0, 1).witness["amount"] == 400

    def test_a_long_path_needs_no_recursion(self):
        arcs = ((vertex, vertex + 1, 1) for vertex in range(1000, 4000))
        assert no_augmenting_path(arcs, 1000, 4000).witness["path"] == tuple(range(1000, 4001))

    def test_equal_terminals(self):
        with refused("vertex 's' is both source and sink"):
            no_augmenting_path([], "s", "s")


class TestCompleteDischarge:
    def test_holds(self):
        assert complete_discharge([0, 7, 0.0], iter([0, 2])) is HOLDS

    @pytest.mark.parametrize("held", [1, -1, Fraction(1, 2)])
    def test_fails(self, held):
        sentence = f"vertex b was active and still has excess {held}"
        verdict = complete_discharge({"a": 0, "b": held}, "ab")
        assert_fails(verdict, "not_discharged", sentence, vertex="b", excess=held)

    def test_nan(self):
        assert not complete_discharge(np.array([nan]), [0])

    def test_bad_input(self):
        with refused("excess lacks the vertex 3"):
            complete_discharge([0], [3])
        with refused("None is a NoneType, not a real number"):
            complete_discharge([None], [0])
        with refused("expected excesses indexed by vertex, and a collection as active: 'int' ..."):
            complete_discharge([0], 0)
