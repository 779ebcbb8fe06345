"""Answers as programs print them: sentences, bare rows, Kattis, CSV and glpsol."""

from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compactflow import InputError, Network, verify
from compactflow.formats.solutions.reading import Answer, parse_answer
from compactflow.formats.solutions.spots import Spot, spots
from tests.checks.verdicts import refused

PATH = Network([(1, 2, 5), (2, 3, 4)], 1, 3)
FORK = Network([(1, 2, 5), (2, 3, 1), (1, 3, 2), (1, 2, 7)], 1, 3)
GLPSOL = (
    "c Status: OPTIMAL|s bas 3 4 f f 3|i 1 b 3 0|i 2 s 0 -1|i 3 b -3 0|"
    "j 1 b 1 0|j 2 u 2 1|j 3 l 0 0|j 4 u 1 1|e o f"
)


def parse(text, network=PATH, **options):
    return parse_answer(text.split("|"), network, "out", **options)


@pytest.mark.parametrize(
    "text",
    [
        "Max flow value: 23",
        "The maximum possible flow is 23.",
        "A maximum flow has the value 23",
        "Enter the number of edges: Enter source (0 to 5): Max Flow : 23",
        "Max flow from 0 to 5 is 23|Time: 0.004 s",
        "Maximum flow between vertex 0 and 5 = 23",
        "max flow from source (0) to sink (5): 23",
        "The maximum flow from the source to the sink is 23 (6 nodes)",
        "Max flow " + "from a to b " * 75 + "?|Max flow: 23",  # must not backtrack for ever
        "Max flow (Dinic v2): 23",
        "Time to max flow: 0.5|max_flow=23|Max flow time: 7|Max flow computed in 3 ms",
        "Max flow from 0 to 5|Min cut: 0 1 2|Max flow value = 23.0",
        "Maximum flow:|23|2 iterations",
        "Max flow: 23, time: 4 ms",
        "Expected max flow: 7|Max flow by Edmonds-Karp: 23|Max flow by Dinic: 23",
        "Path 0 1 5, flow 20|Path 0 2 5, flow 3|Total flow 23",
        "\x1b[1;32mMax flow:\x1b[0m 2.3e1",
        "[INFO] 6 nodes|[INFO] maxflow = 23",
        "n = 6|s = 0|t = 5|Max flow = 23",
        "Read 6 nodes|s 23",
        "From 1 to 2: From 1 to 3: From 2 to 3: |The maximum flow is: 23",
        "6 nodes|Result: 23",
        "Flujo máximo: 23 (6 nodos)",
        "最大流为23|6个顶点",
        "Run Preflow: u: 0s, s: 0s, real: 2.1e-05s||Max flow value: 23",
    ],
)
def test_a_sentence_names_the_value(text):
    answer = parse(text)
    assert (answer.value, answer.flows, answer.notes) == (23, None, ())


def test_a_lone_number_is_the_value_with_a_note():
    note = "the only number, on line 2, is taken as the value"
    assert parse("Done.|We can ship -4 crates") == Answer(-4, None, None, (note,))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "23|took 4 ms",
            "out holds several numbers, such as '23' on line 1 and '4' on line 2, ...",
        ),
        ("23 4", "out holds several numbers, ... give --value-at ..."),
        ("4|2|1 2 4|2 3 4", "out holds several numbers, ..."),
        ("flow: 1|flow: 1", "out holds several numbers, ..."),
        ("Max flow: 0 -> 1", "out holds several numbers, ..."),
        (
            "Max flow: 3|Max flow: 4",
            "out, line 2: the maximum flow is given as '4', but on line 1...",
        ),
        ("Max flow: 1,234", "out, line 1: '1,234' has a comma, ..."),
        (
            "Segmentation fault: 11",
            "out, line 1: 'Segmentation fault: 11' does not state the value",
        ),
        ("Max flow time: 3", "out, line 1: 'Max flow time: 3' does not state the value"),
        ("No path", "out: there is no value, flow or cut"),
        ("3 4 2|0 1 4", "out, line 1: as a Kattis listing this promises 2 flows, but ... 1"),
        ("4|1 2 4|2 9 4", "out, line 3: '9' is not a vertex of the network"),
        ("4|0 1 0|0 0 1|0 0 0", "out could be a 3×3 matrix ..."),
        ("from,to,flow|1,2", "out, line 2: the row has 2 cells, but the header 3"),
        ("from;to;flow|1;2;2,5", "out, line 2: '2,5' has a comma, ..."),
        ("from,to,flow,f|1,2,4,4", "out, line 1: cannot tell which of ..."),
        ("GLPSOL--GLPK LP/MIP Solver|* 4: obj = 4", "out is glpsol's log, ... -w FILE"),
        ("s bas 3 2 u u 0", "out, line 1: glpsol's status is 'u u', not optimal"),
        ("s bas 3 5 f f 4", "out, line 1: glpsol solved a network of 3 vertices and 5 arcs, ..."),
        ("s bas 3 2 f f 4|j 1 b 4 0", "out ends after 1 flow; is it cut off?"),
        ("s bas 3 2 f f 4|j 2 b 4 0", "out, line 2: expected column 1, not 'j 2 b 4 0'"),
        ("Status: UNDEFINED|Objective: 0 (MAXimum)", "out, line 2: glpsol's status is ..."),
        ("Status: OPTIMAL|Objective: 1e+12 (MAXimum)", "out, line 2: this report rounds ..."),
    ],
)
def test_refused(text, message):
    with refused(message):
        parse(text)


@pytest.mark.parametrize(
    ("text", "value", "labelled"),
    [
        ("1 2 4|2 3 4", None, False),
        ("4|1 2 4|2 3 4", 4, False),
        ("# flows|2,3,4|1,2,4|Max flow: 4", 4, False),
        ("1 -> 2: 4|2 -> 3: 4.0", None, False),
        ("3 4 2|0 1 4|1 2 4", 4, True),
        ("3 4 2|1 2 4|2 3 4", 4, True),
        ("from,to,flow|1,2,4|2,3,4", None, True),
        (",Flow (t/h),capacity,target,source|0,4,5,2,1|1,4,4,3,2", None, True),
        ("sep=;|Run of 2020-03-01||from;to;flow|1.0;2.0;4.0|2.0;3.0;4.0", None, True),
        ("1.00e+00 2.00e+00 4.00e+00|2.00e+00 3.00e+00 4.00e+00", None, False),
        ("u v flow|1 2 4|2 3 4", None, True),
        ('"tail";"head";"flow"|0;1;4|1;2;4', None, True),
    ],
)
def test_rows_of_flows(text, value, labelled):
    answer = parse(text)
    assert (answer.value, answer.flows, answer.labelled) == (value, [4, 4], labelled)
    assert not answer.among_text


def test_rows_of_vertices_named_like_the_letters_of_dimacs():
    network = Network([("s", "a", 3), ("a", "c", 3), ("c", "t", 3)], "s", "t")
    assert parse("s a 3|a c 3|c t 3", network).flows == [3, 3, 3]
    assert parse("s 3|c found it", network) == Answer(3, None, None)


def test_a_kattis_listing_without_rows_is_the_zero_flow():
    assert parse("3 0 0") == Answer(0, [0, 0], None)


def test_a_first_row_that_may_be_a_kattis_header_is_read_both_ways():
    network = Network([(3, 1, 1), (1, 2, 1)], 3, 2)
    answer = parse("3 1 1|1 2 1", network)
    assert (answer.value, answer.alternative.value, answer.alternative.flows) == (1, None, [1, 1])


@pytest.mark.parametrize(
    "rows",
    [
        "  1->2 4.0/5.0|  2->3 4.0/4.0",
        "Arc (1 -> 2): Flow = 4|Arc (2 -> 3): Flow = 4",
        "edge 1 to 2, capacity 5, flow 4|edge 2 to 3, capacity 4, flow 4",
        "f 1 2 4|f 2 3 4",
    ],
)
def test_rows_among_text_are_marked_as_such(rows):
    answer = parse(f"Max flow from 1 to 3|{rows}|Min cut:|2 3 4|Max flow value = 4")
    assert answer == Answer(4, [4, 4], None, (), None, False, "lines 2 to 3")


@pytest.mark.parametrize(
    "text", ["Max flow: 4|u v flow|1 2 4|2 3 4", "u v flow|1 2 4|2 3 4|Max flow: 4"]
)
def test_a_table_beside_a_sentence_keeps_the_value(text):
    assert (parse(text).value, parse(text).flows) == (4, [4, 4])


def test_rows_among_text_that_are_not_of_this_network_are_dropped():
    assert parse("Started|2026-01-05 12:00|Max flow: 4") == Answer(4, None, None)


@pytest.mark.parametrize(
    "text",
    [
        GLPSOL,
        "s ipt 3 4 o 3|j 1 1 0|j 2 2 1|j 3 0 0|j 4 1 1|e o f",
        "s mip 3 4 o 3|j 1 1|j 2 2|j 3 0|j 4 1|e o f",
    ],
)
def test_glpsol_lists_the_arcs_of_a_tail_last_to_first(text):
    assert parse(text, FORK) == Answer(3, [0, 1, 2, 1], None)


class TestSpots:
    FIRST = ("Edge? Edge? We got 7 in 0.25 s", "pushes 7")
    SECOND = ("Edge? We got 1/3 in 7 s", "pushes 2")

    def test_probes_leave_only_spots_that_hold_the_value(self):
        first, second = spots(self.FIRST), spots(self.SECOND)
        kept = [spot for spot in first if (first[spot], second.get(spot)) == (7, Fraction(1, 3))]
        assert str(kept[0]) == "we got@-1"
        assert {spot.read(["We got 12 in 3 s", "pushes 5"]) for spot in kept} == {12}

    def test_each_spot_reads_its_number_and_survives_as_text(self):
        for spot, number in spots(self.FIRST).items():
            assert Spot.parse(str(spot)).read(self.FIRST) == number

    def test_a_spot_overrules_the_text(self):
        assert parse("Max flow: 3|really|4", spot=Spot.parse("Really:")).value == 4
        with refused("out: there is no number at 'really@-1'"):
            parse("Max flow: 3", spot=Spot.parse("really"))

    @pytest.mark.parametrize("text", ["", "3", "@", "7@1"])
    def test_not_a_spot(self, text):
        with refused("'...' is not a place: ..."):
            Spot.parse(text)


class TestInBulk:
    """Long runs of plain lines take a faster way, which must read and refuse alike."""

    NETWORK = Network([(str(u), str(u + 1), 9) for u in range(1500)], "0", "1500")

    def lines(self, form="f {} {} 9"):
        return [form.format(u, u + 1) for u in range(1500)]

    @pytest.mark.parametrize("form", ["f {} {} 9", "f\t{:5} {:5}  9 ", "f {} {} 09", "F {} {} 9.0"])
    def test_any_spacing(self, form):
        assert verify(self.NETWORK, parse_answer(self.lines(form)[::-1], self.NETWORK).flows, 9)

    @pytest.mark.parametrize(
        ("line", "cause"),
        [
            ("f 700 7000 9", "'7000' is not a vertex of the network"),
            ("f 0700 701 9", "'0700' is not a vertex of the network"),
            ("f 5 6 9", "'5'→'6' has 1 arc but more lines, ..."),
        ],
    )
    def test_a_fault_has_its_line(self, line, cause):
        lines = self.lines()
        lines[700] = line
        with refused(f"out, line 701: {cause}"):
            parse_answer(lines, self.NETWORK, "out")


PIECES = [
    *"0123|||   ,;:/-.\"'[{@#",
    "max flow",
    "->",
    "nan",
    "inf",
    "1e99999",
    "٣",
    "²",
    "9" * 5000,
]
PIECES += ["s", "f", "c", "n", "from,to,flow|", "3 4 1|", "s bas 3 2 f f 4|", "j 1 b", "e o f"]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=16).map("".join))
def test_any_text_is_an_answer_or_an_input_error(text):
    with suppress(InputError):
        answer = parse(text)
        assert (answer.value, answer.flows, answer.cut) != (None, None, None)
