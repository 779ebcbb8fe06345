"""The page of a trace shows the monitor's state, and opens on the illegal event."""

import pytest

from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.algorithm.tracing import Tracing
from compactflow.page import trace
from compactflow.page.run import run_page
from compactflow.page.trace import FilmedMonitor
from tests.page.reading import DETOUR, marked, network, story_of
from tests.page.test_run import HUB, UNTIDY


def opened(monitor):
    story = story_of(monitor.page("title"))
    return story["steps"][story["opening"]]


@pytest.fixture
def monitor():
    """Part of the way through a legal run."""
    monitor = FilmedMonitor(network("sa:3 ab:2 bt:5"), "push-relabel")
    assert monitor.push("s", "a", 3)
    assert monitor.global_relabel({"a": 2, "b": 1})
    return monitor


def test_an_illegal_push_is_marked_on_the_state_before_it(monitor):
    monitor.push("a", "b", 3)
    monitor.push("b", "t", 1)  # the monitor has stopped, so this is no event
    step = opened(monitor)
    assert step["headline"] == "Event 3 is illegal: bad push"
    assert step["sentence"].startswith("The solver pushes 3 from a to b: ")
    assert marked(step) == (["a", "b"], ["a→b"])
    assert [cell["lines"] for cell in step["scene"]["arcs"]] == [["3/3"], ["0/2"], ["0/5"]]


def test_a_relabel_that_breaks_validity_marks_the_arc(monitor):
    monitor.relabel("a", 3)
    assert marked(opened(monitor))[1] == ["a→b"]


def test_a_trace_without_an_end_says_so(monitor):
    assert opened(monitor)["headline"] == "The trace is incomplete"


def test_a_long_trace_keeps_its_last_events(monitor, monkeypatch):
    monkeypatch.setattr(trace, "MOST_STEPS", 2)
    monitor.push("a", "b", 2)
    monitor.push("b", "t", 3)
    story = story_of(monitor.page("title"))
    assert [step["headline"][:7] for step in story["steps"][1:-1]] == ["Event 3", "Event 4"]
    assert story["notes"] == [["A long trace", "The page leaves out the first 2 events."]]


def after_pushes(html):
    """All that is shown after each push of an attempt, in an order that no numbering affects."""
    scenes = [
        step["scene"] for step in story_of(html)["steps"] if step["headline"].endswith("push")
    ]
    return [
        (
            sorted(
                (c["role"].replace("promoted", "compact"), c["exact"]) for c in scene["vertices"]
            ),
            sorted(cell["exact"] for cell in scene["arcs"]),
            [pseudoarc["exact"] for pseudoarc in scene["pseudoarcs"]],
        )
        for scene in scenes
        if scene["delta"]
    ]


def traced(net):
    header, events = {}, []
    solve(net, Run(observers=[Tracing(header.update, events.append)]))
    return FilmedMonitor(net, **header), events


@pytest.mark.parametrize(("amount", "vertices"), [(36, ["c", "t"]), (17, ["c"])])
def test_a_push_over_a_pseudoarcs_capacity_or_the_excess_marks_the_pseudoarc(amount, vertices):
    monitor, events = traced(DETOUR)
    for event in events:
        monitor.step({**event, "amount": amount} if event.get("pseudoarc") == 0 else event)
    step = opened(monitor)
    assert (marked(step), step["marks"]["pseudoarcs"]) == ((vertices, []), [[0, False]])


@pytest.mark.parametrize("net", [DETOUR, HUB, UNTIDY])
def test_our_own_trace_shows_the_states_that_the_run_shows(net):
    monitor, events = traced(net)
    assert all(map(monitor.step, events))
    expected = after_pushes(run_page(net, "title").html)
    assert expected
    if net is UNTIDY:  # the monitor keeps the vertex without arcs
        expected = [(sorted([*v, ("interior", ["0", "", ""])]), a, p) for v, a, p in expected]
    assert after_pushes(monitor.page("title")) == expected
