import itertools
import random
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import pytest

from compactflow import Network
from compactflow.checks import verifier, verify
from compactflow.checks.verdict import HOLDS
from tests.checks.verdicts import assert_fails, refused

PATH = Network([("s", "a", 3), ("a", "t", 2)], "s", "t")
HUGE = 10**400
TINY = Fraction(1, 3 * 10**9)
HINT = " (a miss of 3.3E-10: if that is rounding, give a tolerance)"


@pytest.mark.parametrize("value", [None, 2, 2.0])
@pytest.mark.parametrize("cut", [None, {"s", "a"}])
def test_right_answer(value, cut):
    assert verify(PATH, [2, 2], value, cut) is HOLDS


def test_cycles_loops_and_flow_through_terminals_are_legal():
    arcs = [
        ("s", "t", 3),
        ("a", "s", 1),
        ("s", "a", 1),
        ("t", "b", 1),
        ("b", "t", 1),
        ("a", "a", 5),
    ]
    assert verify(Network(arcs, "s", "t"), [3, 1, 1, 1, 1, 5], 3, {"s", "a"}) is HOLDS


def test_a_cut_spares_the_search(monkeypatch):
    monkeypatch.setattr(verifier, "shortest_path", None)
    assert verify(PATH, [2, 2], 2, {"s", "a"}) is HOLDS


class TestInfeasible:
    @pytest.mark.parametrize(
        ("flow", "fault"),
        [
            (3, "but its capacity is 2"),
            (-1, "which is negative"),
            (nan, "which is not a finite number"),
        ],
    )
    def test_witness(self, flow, fault):
        sentence = f"arc a→t (index 1) carries {flow}, {fault}"
        witness = {"tail": "a", "head": "t", "flow": flow, "capacity": 2, "arc": 1}
        assert_fails(verify(PATH, [3, flow]), "infeasible", sentence, **witness)

    def test_infinite_flow_on_an_infinite_arc(self):
        network = Network([("s", "t", 0), ("a", "a", inf)], "s", "t")
        assert verify(network, [0, inf]).kind == "infeasible"
        assert verify(network, [0, HUGE]) is HOLDS
        assert verify(network, [0, -HUGE]).kind == "infeasible"


class TestNotConserving:
    def test_deficit(self):
        witness = {"vertex": "a", "inflow": 1, "outflow": 2, "excess": -1}
        sentence = "vertex a receives 1 but sends 2"
        assert_fails(verify(PATH, [1, 2], 2, {"s", "a"}), "not_conserving", sentence, **witness)

    def test_deficit_behind_an_excess(self):
        network = Network([("s", "a", 1), ("b", "t", 1)], "s", "t")
        assert verify(network, [1, 1]).witness["vertex"] == "b"

    @pytest.mark.parametrize("cut", [None, {"s", "a"}])
    @pytest.mark.parametrize("inflow", [3, Fraction(5, 2)])
    def test_maximum_preflow(self, cut, inflow):
        assert_fails(
            verify(PATH, [inflow, 2], 2, cut),
            "maximum_preflow",
            f"vertex a receives {inflow} but sends 2; "
            "this is a maximum preflow of value 2, not yet a flow",
            vertex="a",
            inflow=inflow,
            outflow=2,
            excess=inflow - 2,
            value=2,
        )

    def test_maximum_preflow_is_right_in_all_else(self):
        assert verify(PATH, [3, 2], 3).kind == "wrong_value"
        assert verify(PATH, [3, 2], 2, {"s"}).kind == "wrong_cut"

    def test_preflow_whose_excess_can_still_reach_the_sink(self):
        network = Network([("s", "b", 1), ("s", "a", 3), ("a", "t", 2)], "s", "t")
        assert_fails(
            verify(network, [1, 3, 1]),
            "not_conserving",
            "vertex a receives 3 but sends 1; "
            "this is a preflow, but not a maximum one, as a → t can carry more",
            vertex="a",
            inflow=3,
            outflow=1,
            excess=2,
            path=("a", "t"),
        )

    def test_preflow_whose_source_can_still_reach_the_sink(self):
        verdict = verify(Network([("s", "a", 1), ("s", "t", 1)], "s", "t"), [1, 0])
        assert verdict.kind == "not_conserving"
        assert (verdict.witness["vertex"], verdict.witness["path"]) == ("a", ("s", "t"))


class TestNotMaximum:
    @pytest.mark.parametrize("cut", [None, {"s", "a"}])
    def test_witness(self, cut):
        sentence = "the flow of value 1 is not maximum: s → a → t can carry 1 more"
        verdict = verify(PATH, [1, 1], 7, cut)
        assert_fails(verdict, "not_maximum", sentence, value=1, path=("s", "a", "t"), amount=1)

    def test_path_may_cancel_flow(self):
        arcs = [
            (0, 1, 2),
            (1, 2, 2),
            (2, 3, 2),
            (0, 2, 9),
            (1, 3, 9),
            (2, 1, 1),
            (2, 1, 0),
            (1, 2, 0),
        ]
        verdict = verify(Network(arcs, 0, 3), [2, 2, 2, 0, 0, 0, 0, 0])
        assert verdict.witness == {"value": 2, "path": (0, 2, 1, 3), "amount": 3}

    def test_flow_from_sink_to_source(self):
        verdict = verify(Network([("t", "s", 1)], "s", "t"), [1])
        assert verdict.witness == {"value": -1, "path": ("s", "t"), "amount": 1}

    def test_unbounded(self):
        assert verify(Network([(0, 1, inf)], 0, 1), [HUGE], cut=[0]).witness["amount"] == inf


@pytest.mark.parametrize("claimed", [0, 1, 3, inf, nan])
def test_wrong_value(claimed):
    sentence = f"the maximum flow's value is 2, not {claimed}"
    verdict = verify(PATH, [2, 2], claimed, {"s"})
    assert_fails(verdict, "wrong_value", sentence, value=2, claimed=claimed)


class TestWrongCut:
    def test_capacity(self):
        sentence = "the cut has capacity 3, but the flow's value is 2"
        assert_fails(verify(PATH, [2, 2], 2, {"s"}), "wrong_cut", sentence, capacity=3, value=2)

    def test_terminals(self):
        assert verify(PATH, [2, 2], cut=()).witness == {"vertex": "s"}
        assert "lacks the source s" in str(verify(PATH, [2, 2], cut={"a"}))
        assert "holds the sink t" in str(verify(PATH, [2, 2], cut={"s", "a", "t"}))

    def test_infinite_capacity(self):
        network = Network([(0, 1, HUGE), (0, 1, inf), (1, 2, HUGE)], 0, 2)
        assert verify(network, [0, HUGE, HUGE], cut=[0]).witness["capacity"] == inf


def test_several_terminals():
    network = Network(
        [("r", "s", 1), ("s", "t", 2), ("r", "u", 3)], sources=["r", "s"], sinks=["t", "u"]
    )
    assert verify(network, [1, 2, 3], 5, {"r", "s"}) is HOLDS
    assert verify(network, [0, 1, 3]).witness["path"] == ("s", "t")
    assert verify(network, [0, 2, 2]).witness["path"] == ("r", "u")
    assert verify(network, [0, 2, 3], cut={"r"}).witness == {"vertex": "s"}
    assert verify(network, [0, 2, 3], cut={"r", "s", "u"}).witness == {"vertex": "u"}


def misses(by):
    """For each comparison: the kind of its failure, and an answer that misses it `by` so much."""
    arc = Network([(0, 1, 5)], 0, 1)
    back = Network([(1, 0, 5)], 0, 1)
    return [
        ("infeasible", (arc, [5 + by])),
        ("infeasible", (back, [-by])),
        ("not_conserving", (PATH, [2 - by, 2])),
        ("maximum_preflow", (PATH, [2 + by, 2])),
        ("not_maximum", (arc, [5 - by])),
        ("not_maximum", (back, [by])),
        ("wrong_value", (arc, [5], 5 + by)),
        ("wrong_value", (arc, [5], 5 - by)),
        ("wrong_cut", (Network([(0, 1, 5 + by), (1, 2, 5)], 0, 2), [5, 5], 5, [0])),
    ]


class TestTolerance:
    @pytest.mark.parametrize(("kind", "answer"), misses(TINY))
    def test_boundary_and_hint(self, kind, answer):
        assert verify(*answer, tolerance=TINY) is HOLDS
        strict, exact = verify(*answer, tolerance=TINY * Fraction(99, 100)), verify(*answer)
        assert (strict.kind, exact.kind) == (kind, kind)
        assert HINT in str(exact)
        assert str(exact).replace(HINT, "") == str(strict)
        assert exact.witness == {**strict.witness, "miss": Decimal("3.3e-10")}

    def test_only_tiny_misses_are_hinted(self):
        assert "miss" in verify(PATH, [2, 2], 2 + Fraction(1, 10**6)).witness
        assert "miss" not in verify(PATH, [2, 2], 2 + Fraction(1, 10**6 - 1)).witness

    def test_floats_are_taken_at_their_exact_value(self):
        network = Network([(0, 1, 0.1), (0, 1, 0.2), (1, 2, 1)], 0, 2)
        assert not verify(network, [0.1, 0.2, 0.1 + 0.2])
        assert verify(network, [0.1, 0.2, 0.1 + 0.2], 0.3, tolerance=1e-12) is HOLDS

    def test_overshoot_does_not_lower_the_amount(self):
        network = Network([(0, 1, 5), (0, 1, 1), (1, 0, 1)], 0, 1)
        assert verify(network, [0, 2, -1], tolerance=1).witness["amount"] == 5

    @pytest.mark.parametrize("tolerance", [-1, Fraction(-1, 2), inf, nan])
    def test_must_be_finite_and_not_negative(self, tolerance):
        with refused(f"the tolerance must be finite and at least 0, not {tolerance}"):
            verify(PATH, [2, 2], tolerance=tolerance)


def test_bad_arguments():
    with refused("expected a Network, not a list: ..."):
        verify([], {}, cut=[])
    with refused("the value: '2' is a str, not a real number"):
        verify(PATH, [2, 2], "2")
    with refused("the tolerance: None is a NoneType, not a real number"):
        verify(PATH, [2, 2], tolerance=None)


@pytest.mark.parametrize("seed", range(6))
def test_agrees_with_the_definitions_on_every_assignment(seed):
    """The maximum comes from trying every cut, with no search for paths."""
    generator = random.Random(seed)
    cuts = [{0}, {0, 1}, {0, 2}, {0, 1, 2}]
    for _ in range(12):
        arcs = [
            (generator.randrange(4), generator.randrange(4), generator.randint(1, 2))
            for _ in range(5)
        ]
        network = Network(arcs, 0, 3, vertices=range(4))
        sizes = [sum(c for u, v, c in arcs if u in cut and v not in cut) for cut in cuts]
        for flows in itertools.product(*(range(c + 1) for _, _, c in arcs)):
            excess = [
                sum(f * ((v == w) - (u == w)) for (u, v, _), f in zip(arcs, flows, strict=True))
                for w in range(4)
            ]
            if excess[1] == excess[2] == 0:
                kind = "ok" if excess[3] == min(sizes) else "not_maximum"
            elif min(excess[1:3]) >= 0 and excess[3] == min(sizes):
                kind = "maximum_preflow"
            else:
                kind = "not_conserving"
            assert verify(network, flows).kind == kind
            cut, size = generator.choice(list(zip(cuts, sizes, strict=True)))
            if kind in ("ok", "maximum_preflow") and size != min(sizes):
                kind = "wrong_cut"
            assert verify(network, flows, excess[3], cut).kind == kind


def test_two_equal_negative_flows_are_not_antisymmetric():
    verdict = verify(Network([("s", "t", 0)], "s", "t"), {("s", "t"): -1, ("t", "s"): -1})
    assert (verdict.kind, verdict.witness["reverse_flow"]) == ("infeasible", -1)


def test_a_small_flow_just_above_its_capacity_earns_the_hint():
    assert "miss" in verify(Network([("s", "t", 0.3)], "s", "t"), [0.1 + 0.2]).witness
