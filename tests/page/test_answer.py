"""The page of another solver's answer marks the fault."""

import math

import pytest

from compactflow import Network, verify
from compactflow.page import answer_page
from compactflow.testing import generate
from tests.page.reading import marked, network, story_of

DIAMOND = network("sa:1 sb:1 ab:1 at:1 bt:1")


def steps_of(net, flows, value=None, cut=None):
    verdict = verify(net, flows, value, cut)
    return story_of(answer_page(net, verdict, flows, value, cut))["steps"]


@pytest.mark.parametrize(
    ("flows", "kind", "marks"),
    [
        ([1, 0, 1, 0, 1], "not maximum", (["s", "b", "a", "t"], ["s→b", "b→a", "a→t"])),
        ([1, 1, 0, 1, 2], "infeasible", (["b", "t"], ["b→t"])),
        ([1, 1, 0, math.inf, 1], "infeasible", (["a", "t"], ["a→t"])),
        ([1, 1, 0, math.nan, 1], "infeasible", (["a", "t"], ["a→t"])),
        ([0, 1, 0, 1, 1], "not conserving", (["a"], [])),
        ({"s": {"a": 1}, "a": {"b": 1}, "b": {"t": 1}}, "not maximum", None),
    ],
)
def test_the_fault_is_marked_and_the_right_answer_follows(flows, kind, marks):
    wrong, right = steps_of(DIAMOND, flows)
    assert wrong["headline"] == f"The answer is wrong: {kind}"
    assert marked(wrong) == (marks or (["s", "b", "a", "t"], ["s→b", "b→a", "a→t"]))
    assert [cell["exact"][0] for cell in right["scene"]["arcs"]] == ["1", "1", "0", "1", "1"]


def test_of_parallel_arcs_the_one_at_fault_is_marked():
    parallel = network("st:2 st:2 st:2")
    assert steps_of(parallel, [1, 3, 1])[0]["marks"]["arcs"] == [[1, False]]
    assert steps_of(parallel, [2, 2, 1])[0]["marks"]["arcs"] == [[2, False]]


def test_a_wrong_cut_is_drawn_as_it_was_given():
    wrong, right = steps_of(network("sa:5 at:2"), [2, 2], cut=["s"])
    assert wrong["sentence"] == "The cut has capacity 5, but the flow's value is 2."
    assert (wrong["scene"]["cut"], right["scene"]["cut"]) == ([0], [0, 1])


@pytest.mark.parametrize("flows", [None, 7, "text", [1], {("s", "x"): 1}])
def test_a_crash_or_an_unreadable_answer_shows_the_bare_network(flows):
    page = answer_page(DIAMOND, "it crashed\n  at line 3\x1b[0m", flows, value=object(), cut=3)
    crash, _ = story_of(page)["steps"]
    assert (crash["sentence"], crash["output"]) == ("it crashed", "  at line 3\\x1b[0m")
    assert [cell["lines"] for cell in crash["scene"]["arcs"]] == [["1"]] * 5


def test_an_unbounded_network_has_no_right_answer():
    [wrong] = steps_of(Network([("s", "t", math.inf)], "s", "t"), [5])
    assert wrong["sentence"] == "The flow of value 5 is not maximum: s → t can carry ∞ more."


def test_a_large_network_gets_the_verdict_without_a_drawing():
    net = generate("path", arcs=100)
    [wrong] = steps_of(net, [0] * len(net.arcs))
    assert "is not maximum" in wrong["sentence"]
    assert "scene" not in wrong
