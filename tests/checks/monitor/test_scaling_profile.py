from math import inf

import pytest

from compactflow.checks import Monitor
from tests.checks.monitor.scripts import network, play
from tests.checks.verdicts import assert_fails

ARCS = "sa8 sb3 ab9 bt20"
START = "push s a 8; push s b 3; global_relabel a=2,b=1"


def run(script, arcs=ARCS, **options):
    return play(Monitor(network(arcs), "excess-scaling", **options), f"{START}; {script}")


def test_a_whole_run():
    assert run("phase 8; push a b 5; push b t 8; phase 4; push a b 3; push b t 3; end 11")


def test_pushes_belong_to_a_phase():
    sentence = "push cannot come here, where the monitor expects phase"
    assert_fails(run("push a b 5"), "out_of_order", sentence, event="push", expected="phase")


def test_the_ordinary_rules_hold():
    assert run("phase 8; push a b 10").kind == "bad_push"
    assert run("phase 8", f"{ARCS} st1").kind == "invalid_label"


def test_delta_bounds_every_excess_at_the_start():
    sentence = "vertex a has excess 8, but the bound is 7"
    assert_fails(run("phase 7"), "excess_above_bound", sentence, vertex="a", excess=8, bound=7)


def test_delta_falls_and_stays_positive():
    assert run("phase 32; phase 16; phase 8")
    sentence = "Δ is {}, but it must be positive and below {}"
    verdict = run("phase 16; phase 16")
    assert_fails(verdict, "wrong_delta", sentence.format(16, 16), delta=16, old_delta=16)
    assert_fails(run("phase 0"), "wrong_delta", sentence.format(0, inf), delta=0, old_delta=inf)
    assert run("phase 1/2").kind == "excess_above_bound"


def test_a_phase_leaves_no_large_excess():
    assert_fails(
        run("phase 15; phase 8"),
        "not_discharged",
        "vertex a still has excess 8, more than half of Δ = 15",
        vertex="a",
        excess=8,
        delta=15,
    )


def test_the_receiver_stays_within_delta():
    sentence = "vertex b has excess 9, but the bound is 8"
    verdict = run("phase 8; push a b 6")
    assert_fails(verdict, "excess_above_bound", sentence, vertex="b", excess=9, bound=8)


def test_only_a_large_excess_pushes():
    assert run("phase 16; push a b 8")
    assert_fails(
        run("phase 17; push a b 8"),
        "small_excess",
        "vertex a pushes with excess 8, less than half of Δ = 17",
        vertex="a",
        excess=8,
        delta=17,
    )


def test_a_nonsaturating_push_is_large():
    assert run("phase 8; push a b 4")
    assert run("phase 8; push a b 3", "sa8 sb3 ab3 bt20")
    assert_fails(
        run("phase 8; push a b 3"),
        "small_push",
        "the nonsaturating push on a→b sends 3, less than half of Δ = 8",
        tail="a",
        head="b",
        amount=3,
        delta=8,
    )


@pytest.mark.parametrize("arcs", [f"{ARCS} ab3", f"{ARCS} ba3"])
def test_a_small_push_may_have_saturated_one_of_several_arcs(arcs):
    assert run("phase 8; push a b 3", arcs)


def test_a_preflow_leaves_excess_at_label_n():
    script = "phase 8; relabel a 4; phase 4"
    assert run(script, "sa8 sb3 bt20", preflow=True)
    assert run(script, "sa8 sb3 bt20").kind == "not_discharged"
    assert run(script.replace("a 4", "a 3"), "sa8 sb3 bt20", preflow=True).kind == "not_discharged"
