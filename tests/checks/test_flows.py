from fractions import Fraction
from math import inf, nan

import numpy as np
import pytest

from compactflow.checks import capacity, conservation, cut_capacity, preflow
from compactflow.checks.verdict import HOLDS
from tests.checks.verdicts import assert_fails, refused

ARCS = (("s", "a", 3), ("a", "t", 2))
CHECKS = {
    "capacity": capacity,
    "conservation": lambda arcs, flows: conservation(arcs, flows, "s", "t"),
    "preflow": lambda arcs, flows: preflow(arcs, flows, "s", "t"),
}


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
class TestEachFlowChecker:
    @pytest.mark.parametrize("arcs", [ARCS, {("s", "a"): 3, ("a", "t"): 2}])
    @pytest.mark.parametrize(
        "flows",
        [
            [0, 0],
            [2, 2],
            np.array([0.5, 0.5]),
            {},
            {"s": {"a": 2}, "a": {"t": 2}},
            {("s", "a"): 2, ("a", "s"): -2, ("a", "t"): 2, ("t", "a"): -2},
        ],
    )
    def test_holds(self, check, arcs, flows):
        assert check(arcs, flows) is HOLDS

    def test_takes_iterators(self, check):
        assert check(iter(ARCS), iter([2, 2])) is HOLDS

    def test_lengths_must_agree(self, check):
        with refused("there are more arcs than flows, which end after 1"):
            check(ARCS, [0])
        with refused("there are more flows than arcs, which end after 2"):
            check(ARCS, [0, 0, 0])

    @pytest.mark.parametrize("flow", [nan, inf, -inf])
    def test_flow_is_finite(self, check, flow):
        sentence = f"arc s→t (index 0) carries {flow}, which is not a finite number"
        verdict = check([("s", "t", inf)], [flow])
        assert (verdict.kind, str(verdict)) == ("infeasible", sentence)

    def test_lone_negative_pair(self, check):
        assert check(ARCS, {("s", "a"): -1}).witness["reverse_flow"] == 0

    @pytest.mark.parametrize("arcs", [[("s", "t")], [3]])
    def test_not_triples(self, check, arcs):
        with refused("expected (tail, head, number) triples, and a flow for each: ...unpack..."):
            check(arcs, [0])


@pytest.mark.parametrize("check", [capacity, CHECKS["preflow"]], ids=["capacity", "preflow"])
class TestBounds:
    @pytest.mark.parametrize(
        ("flow", "fault"),
        [
            (3, "but its capacity is 2"),
            (-1, "which is negative"),
            (Fraction(-1, 2), "which is negative"),
        ],
    )
    def test_by_arc(self, check, flow, fault):
        sentence = f"arc a→t (index 1) carries {flow}, {fault}"
        witness = {"tail": "a", "head": "t", "flow": flow, "capacity": 2, "arc": 1}
        assert_fails(check(ARCS, [3, flow]), "infeasible", sentence, **witness)

    def test_parallel_arcs_count_as_one_by_pair(self, check):
        arcs = [("s", "t", np.uint8(200))] * 2
        assert check(arcs, {("s", "t"): 400}) is HOLDS
        sentence = "the pair s→t carries 401, but its capacity is 400"
        verdict = check(arcs, {("s", "t"): 401})
        assert_fails(verdict, "infeasible", sentence, tail="s", head="t", flow=401, capacity=400)

    def test_pair_without_an_arc(self, check):
        assert str(check(ARCS, {("s", "t"): 1})) == "the pair s→t carries 1, but its capacity is 0"

    def test_is_exact(self, check):
        assert not check([("s", "t", np.float64(2**53))], [2**53 + 1])
        assert not check([("s", "t", 2**53 + 3)], [np.float64(2**53 + 4)])
        assert str(check([("s", "t", nan)], [0])).endswith("carries 0, but its capacity is nan")


class TestConservation:
    @pytest.mark.parametrize(("inflow", "outflow"), [(3, 2), (1, 2), (1, 0), (0, 1)])
    def test_fails(self, inflow, outflow):
        assert_fails(
            conservation(ARCS, [inflow, outflow], "s", "t"),
            "not_conserving",
            f"vertex a receives {inflow} but sends {outflow}",
            vertex="a",
            inflow=inflow,
            outflow=outflow,
            excess=inflow - outflow,
        )

    def test_ignores_capacities(self):
        assert conservation(ARCS, [9, 9], "s", "t") is HOLDS
        assert conservation(ARCS, [-1, -1], "s", "t") is HOLDS

    def test_sums_neither_overflow_nor_round(self):
        arcs = [("s", "a", inf)] * 2 + [("a", "t", inf)] * 2
        assert not conservation(arcs, np.array([2**63, 2**63, 0, 0], dtype=np.uint64), "s", "t")
        assert not conservation(arcs, [1.0, 1e-30, 1.0, 0.0], "s", "t")
        assert conservation(arcs, [1, 4, 2, 3], "s", "t") is HOLDS


class TestPreflow:
    def test_excess_may_stay(self):
        assert preflow(ARCS, [3, 2], "s", "t") is HOLDS

    def test_deficit(self):
        sentence = "vertex a receives 1 but sends 2"
        witness = {"vertex": "a", "inflow": 1, "outflow": 2, "excess": -1}
        assert_fails(preflow(ARCS, [1, 2], "s", "t"), "negative_excess", sentence, **witness)

    def test_both_terminals_are_exempt(self):
        assert preflow(ARCS, [2, 2], "t", "s") is HOLDS


class TestCutCapacity:
    ARCS = (("s", "a", 3), ("a", "t", 2), ("s", "t", 4), ("t", "a", 8), ("t", "b", 16))

    def test_counts_only_arcs_that_leave(self):
        assert cut_capacity(iter(self.ARCS), iter("sa"), 6, "s", "t") is HOLDS
        assert cut_capacity({("s", "t"): 0.5}, {"s"}, Fraction(1, 2), "s", "t") is HOLDS

    @pytest.mark.parametrize("value", [6, 8, nan])
    def test_other_value(self, value):
        sentence = f"the cut has capacity 7, but the flow's value is {value}"
        verdict = cut_capacity(self.ARCS, {"s"}, value, "s", "t")
        assert_fails(verdict, "wrong_cut", sentence, capacity=7, value=value)

    def test_terminals(self):
        sentence = "the cut lacks the source s, but a cut is given by its source side"
        assert_fails(cut_capacity([], {"a"}, 0, "s", "t"), "wrong_cut", sentence, vertex="s")
        sentence = "the cut's source side holds the sink t"
        assert_fails(cut_capacity([], {"s", "t"}, 0, "s", "t"), "wrong_cut", sentence, vertex="t")

    def test_is_exact(self):
        assert cut_capacity(np.array([(0, 1, 2**62)] * 4), [0], 2**64, 0, 1) is HOLDS
        assert not cut_capacity([(0, 1, 2**53 + 1)], [0], np.float64(2**53), 0, 1)
        assert cut_capacity([(0, 1, 10**400), (0, 1, inf)], [0], 1, 0, 1).witness["capacity"] == inf

    @pytest.mark.parametrize(("arcs", "cut"), [([(0, 1)], [0]), ([], 0)])
    def test_bad_input(self, arcs, cut):
        with refused("expected (tail, head, number) triples, and a collection as cut: ...not..."):
            cut_capacity(arcs, cut, 0, 0, 1)


@pytest.mark.parametrize(
    "call", [(conservation, [], []), (preflow, [], []), (cut_capacity, [], [0], 0)]
)
def test_equal_terminals(call):
    with refused("vertex 0 is both source and sink"):
        call[0](*call[1:], 0, 0)
