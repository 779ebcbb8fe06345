from math import inf

import pytest

from compactflow.checks import Monitor
from compactflow.checks.monitor.monitor import shadow_of
from tests.checks.monitor.scripts import network, play
from tests.checks.verdicts import assert_fails

PATH = "sa3 at2"
FORWARD = "push s a 3; relabel a 1; push a t 2"
LONG = "sa3 ab3 bc3 ct1"
BLOCKED = "push s a 3; global_relabel a=3,b=2,c=1; push a b 3; push b c 3; push c t 1"
STEEP = "arc {}→{} has residual {}, but its labels fall by more than 1, from {} to {}"


def run(script, arcs=PATH, **options):
    return play(Monitor(network(arcs), **options), script)


def assert_steep(verdict, *numbers, suffix=""):
    keys = ("tail", "head", "residual", "tail_label", "head_label")
    witness = dict(zip(keys, numbers, strict=True))
    assert_fails(verdict, "invalid_label", STEEP.format(*numbers) + suffix, **witness)


class TestSetUp:
    @pytest.mark.parametrize(
        "script",
        [
            "push s a 1; push s a 2",
            "push s s 5; push s t 0; push s a 3",
            "global_relabel a=1,s=3,t=0; push s a 3; global_relabel a=0",
        ],
    )
    def test_takes_any_order(self, script):
        assert run(f"{script}; relabel a 1; push a t 2; relabel a 4; push a s 1; end 2")

    def test_keeps_within_capacity(self):
        sentence = "the push on s→a sends 4, but the residual is 3"
        verdict = run("push s a 4")
        assert_fails(verdict, "bad_push", sentence, tail="s", head="a", amount=4, residual=3)

    def test_needs_an_arc(self):
        sentence = "there is no arc between s and t"
        assert_fails(run("push s t 1"), "bad_push", sentence, tail="s", head="t")

    @pytest.mark.parametrize("step", ["relabel a 1", "push a t 1", "gap 1 a 4"])
    def test_must_leave_valid_labels(self, step):
        suffix = "; the set-up before this step left it so"
        assert_steep(run(f"push s a 2; {step}"), "s", "a", 1, 3, 0, suffix=suffix)

    def test_may_skip_an_arc_to_a_dead_end(self):
        assert run("global_relabel b=3; push s a 3; relabel a 1", "sa3 at2 sb1")

    def test_labels_are_not_negative(self):
        sentence = "the label of vertex a falls from 0 to -1"
        verdict = run("global_relabel a=-1")
        assert_fails(verdict, "label_fell", sentence, vertex="a", old_label=0, label=-1)

    def test_the_source_must_be_high_enough(self):
        assert_fails(
            run("push s a 3; relabel a 1", n=2),
            "terminal_label",
            "the source s has label 2, but 3 vertices have arcs; "
            "the set-up before this step left it so",
            vertex="s",
            label=2,
            vertices=3,
        )
        assert run(FORWARD, f"{PATH} xx1 xy0", n=3)
        assert run(f"{FORWARD}; relabel a 10; push a s 1; end", n=9)

    def test_an_infinite_arc_has_the_solvers_capacity(self):
        script = "push s a {0}; relabel a 1; push a t {1}"
        assert run(
            script.format(9, 2) + "; relabel a 4; push a s 7; end 2", "sainf at2", infinity=9
        )
        assert run(script.format(1, 1) + "; end", "sainf at2", infinity=1).kind == "not_maximum"
        assert run("push s a 9; relabel a 1", "sainf at2").witness["residual"] == inf

    def test_huge_amounts_meet_infinity(self):
        huge = 10**400
        assert run(f"push s a {huge}; relabel a 1; push a t {huge}; end", f"sa{huge} atinf tainf")


class TestPush:
    def test_moves_the_amount(self):
        monitor = Monitor(network(PATH))
        assert play(monitor, FORWARD)
        shadow = shadow_of(monitor)
        assert shadow.excess == {"s": -3, "a": 1, "t": 2}
        assert {(a.tail + a.head, a.residual, a.flow) for a in shadow.arcs()} == {
            ("sa", 0, 3),
            ("as", 3, -3),
            ("at", 0, 2),
            ("ta", 2, -2),
        }

    @pytest.mark.parametrize("amount", ["3", "0", "-1", "nan", "inf"])
    def test_amount(self, amount):
        verdict = run(f"push s a 3; relabel a 1; push a t {amount}")
        assert (verdict.kind, verdict.witness["tail"], verdict.witness["head"]) == (
            "bad_push",
            "a",
            "t",
        )

    def test_needs_an_arc(self):
        sentence = "there is no arc between a and c"
        assert_fails(run("push s a 3; push a c 1", LONG), "bad_push", sentence, tail="a", head="c")

    def test_goes_down_by_one(self):
        assert_fails(
            run("push s a 3; relabel a 1; push a s 1"),
            "inadmissible_push",
            "the push on a→s goes from label 1 to 3, not down by 1",
            tail="a",
            head="s",
            tail_label=1,
            head_label=3,
        )
        assert run("push s a 3; push a t 1").kind == "inadmissible_push"
        assert run(f"{FORWARD}; push t a 1").kind == "inadmissible_push"

    def test_infinite_labels_admit_nothing(self):
        script = "push s a 3; global_relabel a=inf,b=inf; push a b 1"
        assert run(script, "sa3 ab1 ta1", preflow=True).kind == "inadmissible_push"

    def test_sends_no_more_than_the_excess(self):
        script = "push s a 3; relabel a 1; push a t {}"
        assert run(script.format(3), "sa3 at9")
        assert_fails(
            run(script.format(4), "sa3 at9"),
            "negative_excess",
            "vertex a sends 4, but its excess is 3",
            vertex="a",
            amount=4,
            excess=3,
        )

    def test_a_source_pushes_later_like_any_vertex_but_without_excess(self):
        script = "global_relabel b={}; push s a 3; relabel a 1; push s b 1"
        assert run(script.format(3), "sa3 at2 sb1")
        assert run(script.format(4), "sa3 at2 sb1").kind == "inadmissible_push"

    def test_parallel_arcs_add_up(self):
        assert run("push s a 5; relabel a 1; push a t 5; end 5", "sa2 sa3 at1 ta7 at4")

    def test_each_source_has_its_own_arcs(self):
        several = network("sa1 ra2 at1 au2", "sr", "tu")
        script = "push s a 1; push r a 2; relabel a 1; push a t 1; push a u 2; end 3"
        assert play(Monitor(several), script)
        assert not play(Monitor(several), "push s a 2")


class TestRelabel:
    @pytest.mark.parametrize("label", [1, 0])
    def test_must_raise(self, label):
        assert_fails(
            run(f"{FORWARD}; relabel a {label}"),
            "label_not_raised",
            f"the relabel takes vertex a from 1 to {label}, no higher",
            vertex="a",
            old_label=1,
            label=label,
        )
        assert run(f"{FORWARD}; relabel a nan").kind == "label_not_raised"

    def test_keeps_labels_valid(self):
        assert run(f"{FORWARD}; relabel a 2; relabel a 4")
        assert_steep(run(f"{FORWARD}; relabel a 5"), "a", "s", 3, 5, 3)
        assert_steep(run("push s a 3; relabel a 2"), "a", "t", 2, 2, 0)

    @pytest.mark.parametrize("step", ["relabel {} 4", "global_relabel {}=4"])
    @pytest.mark.parametrize(("vertex", "label"), [("s", 3), ("t", 0)])
    def test_spares_the_terminals(self, step, vertex, label):
        assert_fails(
            run(f"{FORWARD}; {step.format(vertex)}"),
            "terminal_label",
            f"the terminal {vertex} must keep its label {label}, not take 4",
            vertex=vertex,
            old_label=label,
            label=4,
        )


class TestGlobalRelabel:
    def test_is_judged_as_a_whole(self):
        assert run(f"{BLOCKED}; global_relabel c=8,b=7,a=6", LONG)
        assert_steep(run(f"{BLOCKED}; global_relabel b=7,a=6,c=9", LONG), "c", "b", 3, 9, 7)

    def test_lowers_nothing(self):
        assert run(f"{BLOCKED}; global_relabel a=3", LONG)
        assert_fails(
            run(f"{BLOCKED}; global_relabel a=2", LONG),
            "label_fell",
            "the label of vertex a falls from 3 to 2",
            vertex="a",
            old_label=3,
            label=2,
        )
        assert run(f"{BLOCKED}; global_relabel a=nan", LONG).kind == "label_fell"


class TestGap:
    def test_after_the_relabel_that_opens_it(self):
        assert run(f"{BLOCKED}; relabel c 3; gap 1 abc 6; push a s 0", LONG).kind == "bad_push"

    def test_in_place_of_that_relabel(self):
        monitor = Monitor(network(LONG))
        assert play(monitor, f"{BLOCKED}; gap 1 abcc 6")
        assert shadow_of(monitor).labels == {"s": 5, "a": 6, "b": 6, "c": 6, "t": 0}

    def test_a_label_that_is_still_held(self):
        assert_fails(
            run(f"{BLOCKED}; gap 2 a 6", LONG),
            "false_gap",
            "there is no gap at 2: vertex b has that label",
            vertex="b",
            label=2,
            gap=2,
        )
        assert run(f"{BLOCKED}; relabel c 3; gap 3 a 6", LONG).witness["vertex"] == "c"
        assert run(f"{BLOCKED}; gap 0 abc 6", LONG).witness["vertex"] == "t"

    def test_a_vertex_below_it(self):
        assert_fails(
            run(f"{BLOCKED}; gap 2 abc 6", LONG),
            "false_gap",
            "vertex c has label 1, which is below the gap at 2",
            vertex="c",
            label=1,
            gap=2,
        )

    def test_lowers_nothing(self):
        assert run(f"{BLOCKED}; gap 3 a 2", LONG).kind == "label_fell"

    def test_a_vertex_left_behind(self):
        assert_steep(run(f"{BLOCKED}; relabel c 3; gap 1 ac 6", LONG), "c", "b", 3, 6, 2)


class TestEnd:
    def test_value(self):
        verdict = run(f"{FORWARD}; relabel a 4; push a s 1; end 3")
        sentence = "the maximum flow's value is 2, not 3"
        assert_fails(verdict, "wrong_value", sentence, value=2, claimed=3)

    def test_too_early(self):
        assert run("end").kind == "not_maximum"
        assert run("end 0", "sa1 ta1")
        assert run("push s a 3; end", preflow=True).kind == "not_conserving"

    def test_a_preflow_must_be_declared(self):
        assert run(f"{FORWARD}; end 2").kind == "maximum_preflow"
        assert run(f"{FORWARD}; end 2", preflow=True)
        assert run(f"{FORWARD}; end 3", preflow=True).kind == "wrong_value"

    def test_above_n_a_preflows_labels_are_all_alike(self):
        assert run(f"{FORWARD}; relabel a inf; global_relabel a=3; end", preflow=True)
        assert run(f"{BLOCKED}; gap 1 abc 99", LONG, preflow=True)
        assert run(f"{FORWARD}; relabel a 9; global_relabel a=2", preflow=True).kind == "label_fell"
        assert run(f"{FORWARD}; relabel a 4; global_relabel a=3").kind == "label_fell"
        assert_steep(run("push s a 3; relabel a 9", preflow=True), "a", "t", 2, 9, 0)
