from fractions import Fraction

import numpy as np
import pytest

from compactflow import Network
from compactflow.checks import Monitor
from compactflow.checks.monitor.monitor import shadow_of
from tests.checks.monitor.scripts import network, play
from tests.checks.monitor.test_compact_profile import BEGUN, BUILT, PATH
from tests.checks.verdicts import assert_fails, refused

SMALL = network("sa3 at2")


def test_each_method_reports_its_event():
    monitor = Monitor(Network([(0, 1, 1.5), (1, 2, 1)], 0, 2), "excess-scaling")
    assert monitor.push(np.int64(0), 1, np.float32(1.5))
    assert monitor.global_relabel(np.array([3, 1, 0]))
    assert monitor.phase(Fraction(3, 2))
    assert monitor.push(1, 2, 1)
    assert monitor.relabel(1, 2)
    assert monitor.gap(1, iter([1]), 4)
    assert shadow_of(monitor).labels == {0: 3, 1: 4, 2: 0}
    assert monitor.phase(0.5)
    assert monitor.step({"event": "push", "tail": 1, "head": 0, "amount": 0.5, "note": "last"})
    assert monitor.end()
    assert (monitor.steps, monitor.fault, monitor.verdict.kind) == (9, None, "ok")


def test_end_takes_a_value():
    assert Monitor(network("ts1")).end(1).kind == "wrong_value"
    assert Monitor(network("ts1")).end(0)


def test_a_run_without_an_end_is_not_complete():
    monitor = Monitor(network("st1"))
    assert monitor.push("s", "t", 1)
    sentence = "the run stops after step 1 with no end event; the steps so far are legal"
    assert_fails(monitor.verdict, "incomplete", sentence, steps=1)
    assert not Monitor(SMALL).verdict


def test_nothing_follows_the_end():
    monitor = Monitor(network("st1"))
    verdict = play(monitor, "push s t 1; end; end")
    sentence = "end cannot come here, where the monitor expects nothing"
    assert_fails(verdict, "out_of_order", sentence, event="end", expected="nothing")
    assert monitor.verdict is verdict


def test_stops_at_the_first_illegal_step():
    monitor = Monitor(SMALL)
    first = play(monitor, "push s a 3; push a t 2")
    assert monitor.relabel("a", 1) is monitor.end() is monitor.verdict is first
    assert (monitor.steps, monitor.fault.step, monitor.fault.verdict) == (1, 2, first)
    assert monitor.fault.event == {"event": "push", "tail": "a", "head": "t", "amount": 2}


def report(monitor, script):
    assert not play(monitor, script)
    return str(monitor.fault).split("\n")


class TestReport:
    def test_has_the_state_before_the_step(self):
        monitor = Monitor(network("sa3 at2 tb5 bc1"))
        assert report(monitor, "push s a 3; relabel a 1; push a t 30") == [
            "step 3: push tail=a head=t amount=30",
            "bad push: the push on a→t sends 30, but the residual is 2",
            "Before this step:",
            "  vertex  label  excess",
            "  a           1       3",
            "  t           0       0",
            "  s           5      -3",
            "  b           0       0",
            "  arc  residual  reverse",
            "  a→t         2        0",
            "  a→s         3        0",
            "  t→b         5        0",
        ]

    def test_within_an_attempt(self):
        assert report(Monitor(network(PATH), "compact"), f"{BUILT}; push b t 1 0") == [
            "step 7: push tail=b head=t amount=1 pseudoarc=0",
            "not due: vertex b, with excess 0, is not due at Δ = 8",
            "Before this step, at Δ = 8:",
            "  vertex   label  excess",
            "  b       (1, 0)       0",
            "  t       (0, 0)       0",
            "  a       (2, 0)       8",
            "  arc                residual  reverse",
            "  b→t (pseudoarc 0)         9        0",
            "  b→a                       0        8",
        ]

    def test_shows_only_what_is_in_the_compact_network(self):
        lines = report(Monitor(network(PATH), "compact"), f"{BEGUN}; pseudoarc bcdt 101")
        assert lines[0] == "step 5: pseudoarc path=b→c→d→t capacity=101"
        assert [line.split()[0] for line in lines[3:]] == ["vertex", "b", "t", "a", "arc", "b→a"]

    def test_takes_vertices_from_the_step_too(self):
        monitor = Monitor(network("sa3 at2 xy1"))
        report(monitor, "relabel x 1")
        assert [state.vertex for state in monitor.fault.vertices] == list("saxty")

    def test_without_a_place(self):
        assert report(Monitor(network("ts1")), "end 1") == [
            "step 1: end value=1",
            "wrong value: the maximum flow's value is 0, not 1",
        ]

    def test_counts_long_fields(self):
        assert report(Monitor(SMALL), "global_relabel a=2,t=0")[0].endswith(" labels=(2 in all)")
        assert report(Monitor(SMALL), "gap 1 a 2")[0].endswith(" vertices=(1 in all) to=2")

    @pytest.mark.parametrize(
        ("leaves", "last"), [(10, "  a→9         1        0"), (11, "  and 1 more")]
    )
    def test_is_short_at_a_hub(self, leaves, last):
        arcs = [("s", "a", 1), *(("a", leaf, 1) for leaf in range(leaves)), ("a", "t", 1)]
        monitor = Monitor(Network(arcs, "s", "t"))
        assert report(monitor, "push s a 1; relabel a 1; push a t 2")[-1] == last
        assert monitor.fault.arcs[0] == ("a", "t", 1, 0, None)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"profile": "x"},
            "the profile must be one of push-relabel, excess-scaling, compact, not 'x'",
        ),
        ({"profile": []}, "the profile must be one of ..., not []"),
        ({"profile": "compact", "preflow": True}, "the compact profile does not stop at a preflow"),
        ({"n": 2.5}, "n must be a whole number, not 5/2"),
        ({"n": "3"}, "n: '3' is a str, not a real number"),
        ({"infinity": 0}, "infinity must be positive, not 0"),
        ({"infinity": None}, "infinity: None is a NoneType, not a real number"),
    ],
)
def test_bad_options(options, message):
    with refused(message):
        Monitor(SMALL, **options)


def test_needs_a_network():
    with refused("expected a Network, not a list..."):
        Monitor([("s", "t", 1)])


KINDS = "'event' must be one of push, relabel, global_relabel, gap, end in this profile, not "


@pytest.mark.parametrize(
    ("event", "message"),
    [
        ({"event": "phase", "delta": 1}, KINDS + "'phase'"),
        ({"event": []}, KINDS + "[]"),
        ({}, KINDS + "None"),
        ("end", KINDS + "None"),
        ({"event": "end", "flow": 1}, "end has no field 'flow' in this profile"),
        ({"event": "relabel", "vertex": "a"}, "relabel lacks the field 'label'"),
        ({"event": "end", "value": "1"}, "'value' of end: '1' is a str, not a real number"),
        ({"event": "push", "tail": "x"}, "'tail' of push: 'x' is not a vertex of the network"),
        ({"event": "push", "head": []}, "'head' of push: [] is not a vertex of the network"),
        ({"event": "gap", "vertices": "a"}, "'vertices' of gap: expected a collection, not 'a'"),
        ({"event": "gap", "vertices": 1}, "'vertices' of gap: expected a collection, not 1"),
        ({"event": "gap", "vertices": [1]}, "'vertices' of gap: 1 is not a vertex of the network"),
        (
            {"event": "global_relabel", "labels": [3]},
            "'labels' ...: 0 is not a vertex of the network",
        ),
        ({"event": "global_relabel", "labels": {"a": None}}, "'labels' ..., not a real number"),
    ],
)
def test_an_unreadable_event_is_no_step(event, message):
    monitor = Monitor(SMALL)
    with refused(message):
        monitor.step(event)
    assert (monitor.steps, monitor.fault) == (0, None)


@pytest.mark.parametrize(
    ("event", "message"),
    [
        (
            {"event": "split_in", "part": "a"},
            "'part' of split_in: 'a' is not a new name for a vertex",
        ),
        (
            {"event": "split_in", "part": []},
            "'part' of split_in: [] is not a new name for a vertex",
        ),
        ({"event": "relabel", "d_l": 0.5}, "'d_l' of relabel: 1/2 is not a whole number"),
    ],
)
def test_unreadable_events_of_the_compact_profile(event, message):
    with refused(message):
        Monitor(SMALL, "compact").step(event)
