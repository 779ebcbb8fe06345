from fractions import Fraction
from math import inf, nan

import numpy as np
import pytest

from compactflow.checks import capacity_transfer, one_low_capacity_push_per_label
from compactflow.checks.verdict import HOLDS
from tests.checks.verdicts import assert_fails, refused


class TestOneLowCapacityPushPerLabel:
    def test_holds(self):
        assert one_low_capacity_push_per_label(iter([("a", 0), ("b", 0), ("a", 1)])) is HOLDS

    @pytest.mark.parametrize("limit", [None, 4, 3.5, nan])
    def test_second_push(self, limit):
        verdict = one_low_capacity_push_per_label([("a", 3), ("a", 2), ("a", 3.0)], limit=limit)
        sentence = "vertex a made a second low-capacity push at d_ℓ = 3"
        assert_fails(verdict, "repeated_low_capacity_push", sentence, vertex="a", label=3)

    @pytest.mark.parametrize("limit", [3, 2, 0, np.int64(3)])
    def test_limit_exempts(self, limit):
        assert one_low_capacity_push_per_label([("a", 3), ("a", 3)], limit=limit) is HOLDS

    def test_limit_is_exact(self):
        pushes = [("a", 2**53 + 3)] * 2
        assert not one_low_capacity_push_per_label(pushes, limit=np.float64(2**53 + 4))

    def test_nan(self):
        sentence = "vertex a has label nan, which is not a number"
        verdict = one_low_capacity_push_per_label([("a", nan)])
        assert_fails(verdict, "invalid_label", sentence, vertex="a", label=nan)

    @pytest.mark.parametrize("pushes", [[(1, 2, 3)], [1]])
    def test_not_pairs(self, pushes):
        with refused("expected (vertex, label) pairs: ...unpack..."):
            one_low_capacity_push_per_label(pushes)


class TestCapacityTransfer:
    ARCS = (
        ("u", "x", 9),
        ("v", "x", 9),
        ("x", "y", 2),
        ("x", "y", 3),
        ("y", "w", 9),
        ("w", "y", 0),
    )

    def check(self, *pseudoarcs):
        return capacity_transfer(iter(self.ARCS), iter(pseudoarcs), iter("xy"))

    def test_shared_arc_at_its_boundary(self):
        assert self.check(("uxyw", 4), (iter("vxyw"), 1)) is HOLDS
        assert_fails(
            self.check(("uxyw", 4), ("vxyw", 2)),
            "overdrawn_arc",
            "with v → x → y → w, pseudoarcs take 6 from arc x→y, but its residual is 5",
            path=tuple("vxyw"),
            tail="x",
            head="y",
            total=6,
            residual=5,
        )

    @pytest.mark.parametrize("path", ["wyw", "uw"])
    def test_path_is_residual(self, path):
        verdict = self.check((path, Fraction(1, 2)))
        assert (verdict.kind, verdict.witness["residual"]) == ("overdrawn_arc", 0)

    def test_one_arc_is_a_path(self):
        assert capacity_transfer({("u", "w"): 1}, [("uw", 1)], set()) is HOLDS

    @pytest.mark.parametrize("path", ["", "u"])
    def test_no_arc(self, path):
        sentence = f"the pseudoarc [{path}] has no arc"
        assert_fails(self.check((path, 1)), "bad_pseudoarc", sentence, path=tuple(path), capacity=1)

    @pytest.mark.parametrize("capacity", [0, -1, nan])
    def test_capacity_is_positive(self, capacity):
        sentence = f"the pseudoarc u → x → y → w has capacity {capacity}, which is not positive"
        verdict = self.check(("uxyw", capacity))
        assert_fails(verdict, "bad_pseudoarc", sentence, path=tuple("uxyw"), capacity=capacity)

    @pytest.mark.parametrize(
        ("path", "vertex", "sentence"),
        [
            ("xyw", "x", "the pseudoarc x → y → w has the interior vertex x as an end"),
            ("uxy", "y", "the pseudoarc u → x → y has the interior vertex y as an end"),
            ("uxvw", "v", "the pseudoarc u → x → v → w passes v, which is not interior"),
        ],
    )
    def test_interior(self, path, vertex, sentence):
        verdict = self.check((path, 1))
        assert_fails(
            verdict, "bad_pseudoarc", sentence, path=tuple(path), capacity=1, vertex=vertex
        )

    def test_totals_neither_overflow_nor_round(self):
        pseudoarc = ((0, 1), np.uint8(200))
        assert not capacity_transfer([(0, 1, np.uint8(255))], [pseudoarc] * 2, ())
        assert capacity_transfer([(0, 1, np.uint8(200))] * 2, [pseudoarc] * 2, ()) is HOLDS
        assert not capacity_transfer([(0, 1, 1.0)], [((0, 1), 1.0), ((0, 1), 1e-30)], ())
        assert capacity_transfer([(0, 1, inf)], [((0, 1), 10**400), ((0, 1), inf)], ()) is HOLDS

    @pytest.mark.parametrize("residual", [-1, nan])
    def test_negative_residual(self, residual):
        verdict = capacity_transfer([(0, 1, residual)], [], ())
        sentence = f"arc 0→1 has residual {residual}, which must be at least 0"
        assert_fails(verdict, "negative_residual", sentence, tail=0, head=1, residual=residual)

    @pytest.mark.parametrize("row", [(0,), 0])
    def test_bad_input(self, row):
        with refused("expected (tail, head, number) triples: ...unpack..."):
            capacity_transfer([row], [], ())
        with refused("expected (path, capacity) pairs, and a collection as interior: ...unpack..."):
            capacity_transfer([], [row], ())
