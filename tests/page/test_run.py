"""The page of a run shows what the solver did."""

import math
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import example, given, settings

from compactflow import Network, max_flow, read
from compactflow.page.run import run_page
from compactflow.page.telling import narrator
from compactflow.testing import generate, networks
from tests.page.reading import DETOUR, marked, network, roles, story_of

HUB = Network(
    [("s", k, k + 2) for k in range(8)] + [(k, "hub", 5) for k in range(8)] + [("hub", "t", 19)],
    "s",
    "t",
)
UNTIDY = Network(
    [
        *[("s", "a", Fraction(1, 3)), ("s", "a", 2), ("r", "b", 1), ("a", "a", 4), ("b", "t", 0)],
        *[("a", "b", math.inf), ("b", "a", 1), ("b", "u", Fraction(5, 2))],
    ],
    sources=["s", "r"],
    sinks=["t", "u"],
    vertices=["lone"],
)


def steps_of(net):
    return story_of(run_page(net, "title").html)["steps"]


def only(steps, headline):
    [step] = [step for step in steps if step["headline"] == headline]
    return step


def assert_balanced(scene):
    """Each excess shown is what the arcs and pseudoarcs shown leave at the vertex."""
    carriers = [
        *zip(scene["ends"], (cell["exact"] for cell in scene["arcs"]), strict=True),
        *((pseudoarc["path"], pseudoarc["exact"]) for pseudoarc in scene["pseudoarcs"]),
    ]
    left = Counter()
    for path, (flow, capacity) in carriers:
        flow = Fraction(flow or 0)
        assert 0 <= flow <= (math.inf if capacity == "∞" else Fraction(capacity))
        left[path[0]] -= flow
        left[path[-1]] += flow
    for u, cell in enumerate(scene["vertices"]):
        assert Fraction(cell["exact"][0] or 0) == left[u]


def assert_pseudoarcs_follow_their_paths(scene):
    for pseudoarc in scene["pseudoarcs"]:
        path = pseudoarc["path"]
        is_interior = [scene["vertices"][u]["role"] == "interior" for u in path]
        assert is_interior == [False, *[True] * (len(path) - 2), False]
        drawn = [scene["ends"][arc][:: -1 if against else 1] for arc, against in pseudoarc["arcs"]]
        assert drawn == [list(hop) for hop in pairwise(path)]


@settings(max_examples=40)
@given(networks())
@example(DETOUR)
@example(HUB)
@example(UNTIDY)
@example(generate("comb", k=6))
def test_every_scene_is_a_true_state_and_every_operation_and_clause_is_told(net):
    page = run_page(net, "title")
    story, stats = story_of(page.html), page.outcome.stats
    steps = story["steps"]
    for step in steps:
        if step["topic"] == "phase":
            announced = roles(step)
        elif "push" in step["headline"]:
            assert roles(step) == announced
        assert_balanced(step["scene"])
        assert_pseudoarcs_follow_their_paths(step["scene"])

    told = Counter(step["headline"] for step in steps)
    assert told["Saturating push"] == stats.saturating_pushes
    assert told["High-capacity push"] == stats.high_capacity_pushes
    assert told["Low-capacity push"] == stats.low_capacity_pushes
    assert told["Relabel"] == stats.relabels
    assert told["Make a pseudoarc"] == stats.abundant_pseudoarcs + stats.small_pseudoarcs
    assert told["The phase ends"] == stats.phases == len(story["phases"]) - 1
    assert told["The attempt fails"] == told["Promote"] == stats.attempts - stats.phases

    checked = Counter()
    for check in (check for step in steps for check in step["checked"]):
        checked.update({name: check["times"] for name, _, held in check["clauses"] if held})
    assert checked == stats.clauses_checked

    last = steps[-1]["scene"]
    cut = [cell["exact"] for cell in last["arcs"] if cell["place"] == "cut"]
    assert all(flow == capacity for flow, capacity in cut)
    assert sum(Fraction(capacity) for _, capacity in cut) == page.outcome.value
    assert len(last["arcs"]) == len(net.arcs)


def test_the_example_shows_a_pseudoarc_a_failed_attempt_and_a_promotion(root):
    assert read(root / "examples" / "detour.csv", source="s", sink="t") == DETOUR
    steps = steps_of(DETOUR)
    assert steps[2]["sentence"] == (
        "With Δ = 16, vertices a and b hold more than Δ/2 and must be emptied; "
        "vertices e and f are left out of the compact network."
    )
    assert steps[3]["sentence"] == (
        "Pseudoarc P1 stands for the path c → e → t, and takes capacity 20 from each of its arcs."
    )
    failure, promotion = only(steps, "The attempt fails"), only(steps, "Promote")
    assert marked(failure)[1] == ["s→b", "b→d", "d→f", "f→t"]
    assert (roles(failure)["f"], roles(promotion)["f"]) == ("interior", "promoted")
    assert promotion["scene"]["vertices"][1]["exact"][0] == "12"  # a holds its excess again
    assert steps[-1]["sentence"] == (
        "The maximum flow is 21: the 3 arcs that leave the source side (s, b and d) are full, "
        "and their capacities add up to 21."
    )


def test_a_push_back_is_marked_against_its_arc():
    [push] = [step for step in steps_of(network("sa:3 at:2")) if "back to" in step["sentence"]]
    assert push["sentence"] == "Vertex a pushes 1 back to s, which empties a."
    assert marked(push) == (["a", "s"], ["a→s"])


def test_what_the_solver_changes_in_the_network_is_said():
    assert only(steps_of(UNTIDY), "Prepare the network")["sentence"] == (
        "The solver merges the sources into s, merges the sinks into t, adds up 2 parallel arcs, "
        "drops 2 loops or empty arcs, drops 1 vertex without arcs, takes 11, more than any finite "
        "cut, for ∞ and counts in units of 1/6."
    )
    split = only(steps_of(HUB), "Prepare the network")
    assert split["sentence"] == "The solver splits hub into parts with few arcs each."
    assert "hub (part 1)" in split["scene"]["names"]


@pytest.mark.parametrize(
    ("vertices", "copies", "is_drawn"),
    [(60, 1, True), (61, 1, False), (2, 150, True), (2, 151, False)],
)
def test_the_stated_size_is_the_limit(vertices, copies, is_drawn):
    net = Network([(u, u + 1, 1) for u in range(vertices - 1)] * copies, 0, vertices - 1)
    story = story_of(run_page(net, "title").html)
    assert (bool(story["figures"]), not story["notes"]) == (is_drawn, is_drawn)


def test_a_large_network_gets_the_summary_of_its_phases():
    net = generate("comb", k=40)
    story, solution = story_of(run_page(net, "title").html), max_flow(net)
    assert "at most 60 vertices and 150 arcs" in story["notes"][0][1]
    head, *rows = story["phases"]
    totals = {
        name: sum(int(row[k].replace(",", "")) for row in rows) for k, name in enumerate(head)
    }
    stats = solution.stats
    assert (len(rows), totals["Attempts"]) == (stats.phases, stats.attempts)
    assert (totals["Pushes"], totals["Relabels"]) == (stats.pushes, stats.relabels)
    assert (totals["|V_C|"], totals["Promoted"]) == (stats.compact_vertices, stats.promotions)
    assert rows[-1][-1] == str(solution.value)


@pytest.mark.parametrize("limit", ["MOST_STEPS", "MOST_CHARACTERS"])
def test_a_long_run_keeps_its_ends_and_its_summary(monkeypatch, limit):
    monkeypatch.setattr(narrator, limit, {"MOST_STEPS": 10, "MOST_CHARACTERS": 500}[limit])
    story = story_of(run_page(DETOUR, "title").html)
    assert [step["headline"] for step in story["steps"]] == ["The network", "The minimum cut"]
    assert story["notes"][0][0] == "Too long to follow"
    assert [row[-1] for row in story["phases"]] == ["At the sink", "16", "20", "21"]


def test_a_name_too_long_for_any_step_still_gets_a_page(monkeypatch):
    monkeypatch.setattr(narrator, "MOST_CHARACTERS", 5)
    assert len(steps_of(DETOUR)) == 2
