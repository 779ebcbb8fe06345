"""The page of an erratum stops at the broken contract, on the state that broke it."""

from dataclasses import replace
from fractions import Fraction

import pytest

from compactflow import Network
from compactflow.algorithm import solver
from compactflow.errata import ERRATA
from compactflow.page.run import erratum_page
from tests.page.reading import marked, network, story_of


def last_step(erratum, net=None):
    return story_of(erratum_page(erratum, net).html)["steps"][-1]


@pytest.mark.parametrize("erratum", ERRATA.values(), ids=ERRATA)
def test_each_witness_ends_on_its_clause_with_the_place_marked(erratum):
    story = story_of(erratum_page(erratum).html)
    *before, last = story["steps"]
    *held, broken = last["checked"][0]["clauses"]
    assert (broken[0], broken[2]) == (erratum.clause, False)
    assert all(holds for _, _, holds in held)
    assert last["sentence"].startswith(erratum.clause)
    assert marked(last)[0]
    assert story["opening"] == len(before)
    assert "fault" not in {step["tone"] for step in before}
    assert [text for _, text in story["notes"]] == [erratum.printed, erratum.repair]


def test_the_invalid_labels_of_r6_are_those_drawn():
    last = last_step(ERRATA["R6"])
    (tail, head), [arc] = last["marks"]["vertices"], marked(last)[1]
    d_h = [int(cell["exact"][1]) for cell in last["scene"]["vertices"]]
    assert (arc, d_h[tail] > d_h[head] + 1) == ("1→0", True)


def test_r3_shows_the_invalid_label_that_its_push_makes():
    last = last_step(ERRATA["R3"])
    (tail, head), [arc] = last["marks"]["vertices"], marked(last)[1]
    d_h = [int(cell["exact"][1]) for cell in last["scene"]["vertices"]]
    assert (arc, d_h[tail], d_h[head]) == ("0→4", 6, 4)
    assert last["sentence"].endswith(
        "has residual 1, but its labels fall by more than 1, from 6 to 4."
    )
    assert ["4/5"] in [cell["lines"] for cell in last["scene"]["arcs"]]


def test_the_overloaded_vertex_of_r8_is_drawn_with_its_arcs():
    last = last_step(ERRATA["R8"])
    [hub] = last["marks"]["vertices"]
    in_degree = sum(head == hub for _, head in last["scene"]["ends"])
    assert f"has in-degree {in_degree}, but the bound is 3" in last["sentence"]


def test_a_clause_that_counts_in_the_solvers_units_says_so():
    quarters = [(u, v, Fraction(c, 4)) for u, v, c in ERRATA["R2"].witness.arcs]
    last = last_step(ERRATA["R2"], Network(quarters, 0, 5, vertices=range(6)))
    assert last["sentence"].endswith("can carry 1 (counting in units of 0.25).")


def test_a_failed_certificate_shows_the_answer_that_failed():
    def certify(*arguments):
        return replace(solver.certify.__wrapped__(*arguments), flows=(3, 2))

    planted = replace(ERRATA["R1"], procedures={"certify": certify})
    last = last_step(planted, network("sa:3 at:2"))
    assert last["sentence"].startswith("max_flow.certificate")
    assert [cell["lines"] for cell in last["scene"]["arcs"]] == [["3/3"], ["2/2"]]
