import gzip
import math
from fractions import Fraction

import pytest

from compactflow import Network, verify
from compactflow.formats.limits import MAX_LINE_LENGTH
from compactflow.formats.solutions.reading import Answer, parse_answer, read_answer
from tests.checks.verdicts import refused

PATH = Network([(1, 2, 3), (2, 3, 2), (1, 3, 0)], 1, 3)
PARALLEL = Network([(1, 2, 1), (1, 2, 5), (1, 2, 3), (2, 3, 4), (2, 3, 4)], 1, 3)
NAMED = Network([("s", "1", 3), ("1", "New York", 2)], "s", "New York")
FROM_ZERO = "the solution's vertices are counted from 0, the network's from 1"


def parse(text, network=PATH, **options):
    return parse_answer(text.split("|"), network, "out", **options)


@pytest.mark.parametrize(
    "text",
    [
        "s 15",
        "S\t15.0 ",
        "|  |15",
        "s 1.5e1",
        "s 30/2",
        "s Max Flow            : 15",
        "s flow=15",
        "s max flow 15",
        "c s 3|# 4|% 5|c|s 15|s 15",
        "c flow:         15.0",
        "c flow: 7|s 15",
        '{"value": 15}',
        '|{"version": 1,|"value": "30/2", "flows": null, "cut": null, "stats": {}}',
    ],
)
def test_value_alone(text):
    assert parse(text) == Answer(15, None, None)


@pytest.mark.parametrize("letter", "faF")
def test_every_arc_in_order(letter):
    text = "s 2|f 1 2 2|f 2 3 2|f 1 3 0|n 1|n 2".replace("f", letter)
    assert parse(text) == Answer(2, [2, 2, 0], {1, 2})


def test_zero_flows_left_out_and_any_order():
    assert parse("f 2 3 2|f 1 2 2") == Answer(None, [2, 2, 0], None)


def test_reverse_arcs_listed_too():
    answer = parse("f 0 1 2|f 1 0 -2|f 1 2 2|f 2 1 -2|f 2 0 0")
    assert verify(PATH, answer.flows, 2)


def test_numbers_are_exact_and_may_be_faulty():
    assert parse("f 1 2 0.1|f 2 3 -1/3|f 1 3 inf").flows == [
        Fraction(1, 10),
        Fraction(-1, 3),
        math.inf,
    ]
    assert parse('[0.1, 1e2, "1/3"]').flows == [Fraction(1, 10), 100, Fraction(1, 3)]
    assert parse(f'{{"value": {"9" * 5000}}}').value == 10**5000 - 1
    for text in ("s nan", "-nan", "s -nan(ind)", '{"value": NaN}'):
        assert math.isnan(parse(text).value)


def test_sink_side_in_comments():
    assert parse("c flow: 2.0|c nodes on the sink side|c 3|c|c 2") == Answer(2, None, {1, 2})


class TestNumbering:
    def test_from_zero(self):
        assert parse("f 0 1 2|f 1 2 2|f 0 2 0|n 0") == Answer(None, [2, 2, 0], {1}, (FROM_ZERO,))

    def test_from_zero_without_a_zero(self):
        network = Network([(3, 2, 1), (2, 4, 1)], 3, 4, vertices=[1, 2, 3, 4])
        assert parse("f 2 1 1|f 1 3 1", network).flows == [1, 1]

    def test_from_zero_and_wrong(self):
        assert parse("f 1 0 2").flows == {(2, 1): 2}

    def test_from_one_on_a_network_from_zero(self):
        answer = parse("f 1 2 4|n 1", Network([(0, 1, 4)], 0, 1))
        note = "the solution's vertices are counted from 1, the network's from 0"
        assert answer == Answer(None, [4], {0}, (note,))

    def test_a_wrong_answer_is_not_shifted_to_fit_better(self):
        assert parse("f 1 2 2") == Answer(None, [2, 0, 0], None)
        assert parse("f 2 1 2") == Answer(None, {(2, 1): 2}, None)
        assert parse("n 2") == Answer(None, None, {2})

    def test_both_fit(self):
        network = Network([(1, 2, 1), (2, 3, 1)], 2, 3)
        shifted = Answer(None, [0, 1], None, (FROM_ZERO,))
        assert parse("f 1 2 1", network) == Answer(None, [1, 0], None, (), shifted)
        assert parse("n 1", network).alternative.cut == {2}
        assert parse("f 1 2 1", network, first_id=0) == Answer(None, [0, 1], None)
        assert parse("f 1 2 1", network, first_id=1) == Answer(None, [1, 0], None)

    def test_neither_fits(self):
        with refused(
            "out, line 1: '0' is not a vertex of the network; "
            "and counting from 0, line 2: '3' is not a vertex of the network"
        ):
            parse("f 0 1 2|f 1 3 2")

    def test_names(self):
        assert parse("f s 1 2|n s", NAMED) == Answer(None, [2, 0], {"s"})
        assert parse("f 1 2 2|f 2 3 2", NAMED, first_id=1).flows == [2, 2]

    def test_legend(self):
        legend = 'c vertex 3 "s"|c vertex 2 "1"|c vertex 1 "New York"|'
        assert parse(legend + "f 3 2 2|f 2 1 2|n 3", NAMED) == Answer(None, [2, 2], {"s"})
        with refused("out, line 4: 's' is not a vertex of the legend"):
            parse(legend + "n s", NAMED)
        with refused("out: the legend's 's' is not one vertex of the network"):
            parse(legend + "n 3")

    def test_vertices_that_are_written_alike(self):
        network = Network([(1, "1", 2)], 1, "1")
        assert parse('c vertex 1 "1"|c vertex 2 "1"|n 2', network).cut == {"1"}
        assert parse('{"cut": [1]}', network).cut == {1}
        with refused("out, line 1: '1' is the name of several vertices"):
            parse("n 1", network)


class TestParallelArcs:
    def verdict(self, text):
        return verify(PARALLEL, parse(text, PARALLEL).flows)

    def test_in_the_networks_order_each_line_is_its_arc(self):
        assert self.verdict("f 1 2 0|f 1 2 5|f 1 2 3|f 2 3 4|f 2 3 4")
        assert self.verdict("f 1 2 5|f 1 2 0|f 1 2 3|f 2 3 4|f 2 3 4").witness["arc"] == 0

    def test_one_line_is_the_total(self):
        assert self.verdict("f 1 2 8|f 2 3 8")
        assert self.verdict("f 1 2 8|f 2 3 4|f 2 3 4|f 3 2 0")
        assert self.verdict("f 1 2 10|f 2 3 4|f 2 3 4").kind == "infeasible"
        assert self.verdict("f 1 2 nan|f 2 3 4|f 2 3 4").kind == "infeasible"

    def test_several_lines_are_one_arc_each(self):
        answer = parse("f 1 2 3|f 1 2 5|f 2 3 8", PARALLEL)
        assert answer.flows == [0, 5, 3, 4, 4]
        assert "matched by size" in answer.notes[0]
        assert self.verdict("f 1 2 4|f 1 2 4|f 2 3 8").kind == "infeasible"
        assert self.verdict("f 1 2 8|f 2 3 9|f 2 3 -1").kind == "infeasible"

    def test_beside_a_flow_without_an_arc(self):
        assert self.verdict("f 1 2 5|f 1 2 3|f 2 3 8|f 1 3 1").witness["head"] == 3
        with refused(
            "out, line 3: this is a net flow, but other lines are for single parallel arcs"
        ):
            parse("f 1 2 5|f 1 2 3|f 2 1 -8", PARALLEL)


def test_undirected_edges_with_signed_flows():
    network = Network([(1, 2, 3), (2, 1, 3), (3, 2, 2), (2, 3, 2)], 1, 3)
    for text in ("f 1 2 2|f 3 2 -2", "f 1 2 2|f 2 1 -2|f 3 2 -2|f 2 3 2"):
        assert verify(network, parse(text, network, undirected=True).flows, 2)
    assert not verify(network, parse("f 1 2 2|f 3 2 -2", network).flows)


class TestJson:
    def test_own_form(self):
        text = '{"version": 1, "value": 2, "flows": [2, 2, 0], "cut": [1, 2], "sinks": [3]}'
        assert parse(text) == Answer(2, [2, 2, 0], {1, 2})

    @pytest.mark.parametrize("flows", ['{"1": {"2": 2}, "2": {"3": 2}}', "[[0, 1, 2], [1, 2, 2]]"])
    def test_by_pair(self, flows):
        assert parse(f'{{"flows": {flows}}}').flows == [2, 2, 0]

    def test_no_flow_listed_is_the_zero_flow(self):
        assert parse('{"value": 2, "flows": {"1": {}}}').flows == [0, 0, 0]

    def test_lists_are_tuple_vertices(self):
        network = Network([((0, 0), (0, (1,)), 1)], (0, (1,)), (0, 0))
        assert parse('{"cut": [[0, [1]]]}', network).cut == {(0, (1,))}

    def test_other_keys_are_pointed_out(self):
        note = "only 'value', 'flows' and 'cut' are checked, not 'flow'"
        assert parse('{"value": 2, "flow": [9]}').notes == (note,)

    def test_one_long_compressed_line(self, tmp_path):
        text = "[2, 2," + " " * MAX_LINE_LENGTH + "0]"
        (tmp_path / "out.gz").write_bytes(gzip.compress(text.encode(), compresslevel=1))
        assert read_answer(tmp_path / "out.gz", PATH).flows == [2, 2, 0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "out: there is no value, flow or cut"),
        ("c flow: unknown", "out: there is no value, flow or cut"),
        ("{}", "out: there is no value, flow or cut"),
        ("s 1|s 2", "out, line 2: a second value, which differs from that of line 1; ..."),
        ("s 1 2", "out, line 1: expected 's VALUE', ... not 's 1 2'"),
        ("s", "out, line 1: expected 's VALUE', ... not 's'"),
        ("s 1,5", "out, line 1: '1,5' has a comma, ..."),
        ("c|c flow: 1,5", "out, line 2: '1,5' has a comma, ..."),
        ("s 2|Segfault\x1b[2J", "out, line 2: expected ... not 'Segfault\\x1b[2J'"),
        ("f 1 2", "out, line 1: expected 'f TAIL HEAD FLOW', not 'f 1 2'"),
        ("a 1 2 2 3", "out, line 1: expected 'a TAIL HEAD FLOW', not 'a 1 2 2 3'"),
        ("f 1 2 x", "out, line 1: 'x' is not a number ..."),
        ("f 1 9 1", "out, line 1: '9' is not a vertex of the network"),
        ("a 1 2 3|f 1 2 2", "out, line 2: there are both 'f' and 'a' lines, ..."),
        ("f 1 2 1|f 1 2 1", "out, line 2: 1→2 has 1 arc but more lines, ..."),
        ("p max 3 3", "out, line 1: this line belongs to a network; ..."),
        ("n 1 s", "out, line 1: this line belongs to a network; ..."),
        ("n 1|n 1", "out, line 2: the cut names '1' twice"),
        ('c vertex 1 "1"|c vertex 1 "2"', "out, line 2: vertex 1 is given a second name"),
        ('{|"value": }', "out, line 2: this is not valid JSON: ..."),
        ("[" * 100_000, "out: the JSON is nested too deeply"),
        ('{"value": 1, "value": 2}', "out: the key 'value' occurs twice in one object"),
        ('{"version": 2, "value": 1}', "out: the version is 2, but this program reads 1"),
        ('{"value": true}', "out: value must be a number"),
        ('[1, "x", 1]', "out: flows[1]: 'x' is not a number ..."),
        ("[1, null, 1]", "out: flows[1] must be a number"),
        ("[1]", "out has 1 flow, but the network has 3 arcs"),
        ('{"flows": 2}', "out: flows must be a list, or an object {tail: {head: flow}}"),
        ('{"cut": 1}', "out: cut must be a list of vertices"),
        ('{"cut": [true]}', "out: cut holds 'true', not a vertex"),
        ('{"cut": [1, 9]}', "out, cut[1]: 9 is not a vertex of the network"),
        ('{"value": 2, "sources": [2]}', "out is for the sources 2, but the network has 1"),
    ],
    ids=lambda text: ascii(text[:24]),
)
def test_unreadable(text, message):
    with refused(message):
        parse(text)
