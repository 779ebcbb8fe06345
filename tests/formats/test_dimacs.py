import io
import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compactflow import InputError, Network, read
from compactflow.formats.dimacs import dimacs_text, parse_legend
from tests.formats.texts import assert_refused, read_clean, refusal

HEAD = "p max 4 3\nn 1 s\nn 3 t\n"
CLEAN = HEAD + "a 1 2 30\na 2 3 20\na 1 3 5\n"
NETWORK = Network([(1, 2, 30), (2, 3, 20), (1, 3, 5)], 1, 3, vertices=[1, 2, 3, 4])

ORDINARY = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(" ", "\t"),
    "padding": CLEAN.replace(" ", "    ").replace("\n", "  \n  "),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "blank lines": "\n" + CLEAN.replace("\n", "\n\n \n"),
    "comments anywhere": "c\n" + CLEAN.replace("\n", "\nc a 1 2 99\n"),
    "other comments": "c-----\n# one\n% two\n" + CLEAN,
    "comments that end lines": CLEAN.replace("30", "30 c main").replace("20", "20 # 7"),
    "a megabyte of comments": "c from here to there, 1 2 3\n" * 80_000 + CLEAN,
    "no final newline": CLEAN.rstrip(),
    "Ctrl-Z": CLEAN + "\x1a",
    "upper case": CLEAN.upper(),
    "seed": "s 12345\n" + CLEAN,
    "terminals last": "p max 4 3\na 1 2 30\na 2 3 20\na 1 3 5\nn 3 t\nn 1 s\n",
}


@pytest.mark.parametrize("style", ORDINARY)
def test_an_ordinary_file_reads_as_the_clean_one(style):
    assert read_clean(ORDINARY[style], None, None) == NETWORK


def test_capacities_are_exact():
    texts = ["2.5", "1e6", "211/40", "inf", "0.1"]
    network = read_clean("p max 2 5\n" + "".join(f"a 1 2 {text}\n" for text in texts), 1, 2)
    expected = [Fraction(5, 2), 10**6, Fraction(211, 40), math.inf, Fraction(1, 10)]
    assert [capacity for _, _, capacity in network.arcs] == expected


def test_a_file_may_have_several_terminals():
    network = read_clean(CLEAN + "n 2 s\nn 4 t\n", None, None)
    assert (network.sources, network.sinks) == ((1, 2), (3, 4))


def test_a_given_terminal_replaces_the_files():
    network = read_clean(CLEAN, "2", None)
    assert (network.source, network.sink) == (2, 3)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (HEAD + "a 1 2 30\n", 4, "ends after 1 arc, but line 1 promises 3"),
        (CLEAN + "a 1 2 3\n", 7, "more arcs than the 3"),
        (HEAD + "a 1 5 3\n", 4, "vertex 5 is out of range"),
        (HEAD + "a 0 1 3\n", 4, "vertex 0 is out of range"),
        (HEAD + "a 1 x 3\n", 4, "whole number"),
        (HEAD + "a 1 2\n", 4, "expected 'a TAIL HEAD CAPACITY'"),
        (HEAD + "a 1 2 0 5 9\n", 4, "expected 'a TAIL HEAD CAPACITY'"),
        (HEAD + "a 1 2 1 000\n", 4, "expected 'a TAIL HEAD CAPACITY'"),
        (HEAD + "a 1 2 -3\n", 4, "negative"),
        (HEAD + "a 1 2 nan\n", 4, "not a number"),
        (HEAD + "a 1 2 1,234\n", 4, "decimals or thousands"),
        (HEAD + "n 9 s\n", 4, "out of range"),
        (HEAD + "n 2 x\n", 4, "marked s or t"),
        (HEAD + "n 1 t\n", 4, "both source and sink"),
        (HEAD + "e 1 2\n", 4, "starts with c, p, n or a"),
        (HEAD + "s 1 2 3\n", 4, "starts with c, p, n or a"),
        (HEAD + "f 1 2 3\n", 4, "solution"),
        (CLEAN + CLEAN, 7, "second problem line"),
        ("a 1 2 3\n" + CLEAN, 1, "must come before"),
        ("c costs\np min 2 1\nn 1 4\na 1 2 0 4 2\n", 2, "minimum-cost"),
        ("p sp 2 1\na 1 2 4\n", 1, "shortest-path"),
        ("p flow 2 1\nn 1 s\n", 1, "the problem is 'flow'"),
        ("p max 2\n", 1, "expected 'p max VERTICES ARCS'"),
        ("p max 2 0\nn 1 s\n", None, "no sink is named; give --sink"),
    ],
)
def test_a_broken_file_is_refused_with_its_line_and_cause(text, line, cause):
    assert_refused(text, line, cause, None, None)


def test_a_file_declared_to_be_dimacs_needs_a_problem_line():
    assert_refused("c nothing\n", None, "no problem line", format="dimacs")


def test_no_cut_before_the_last_capacity_yields_a_network(root):
    text = (root / "examples" / "pipeline.max").read_text()
    for length in range(text.rindex(" ") + 2):
        assert refusal(text[:length], 1, 8).startswith("net")


@st.composite
def networks(draw):
    n = draw(st.integers(2, 7))
    vertex = st.integers(1, n)
    capacity = st.integers(0, 2**200) | st.fractions(0) | st.just(math.inf) | st.floats(0)
    arcs = draw(st.lists(st.tuples(vertex, vertex, capacity), max_size=8))
    order = draw(st.permutations(range(1, n + 1)))
    split = draw(st.integers(1, n - 1))
    sinks = order[split : draw(st.integers(split + 1, n))]
    return Network(arcs, sources=order[:split], sinks=sinks, vertices=range(1, n + 1))


@given(networks(), st.lists(st.text(max_size=10), max_size=2))
def test_write_then_read_is_the_identity(network, comments):
    assert read_clean(dimacs_text(network, comments), None, None) == network


@given(st.lists(st.text(max_size=6), min_size=3, max_size=3, unique=True))
def test_names_survive_in_the_legend(names):
    s, a, t = names
    text = dimacs_text(Network([(s, a, 3), (a, t, 2)], s, t))
    assert read_clean(text, None, None) == Network([(1, 2, 3), (2, 3, 2)], 1, 3)
    assert [*filter(None, map(parse_legend, text.splitlines()))] == [*enumerate(names, 1)]


def test_vertices_counted_from_zero_each_gain_one():
    text = dimacs_text(Network([(2, 0, 7), (0, 1, 4)], 2, 1), ["one\na 1 2 9"])
    assert text == "c one\nc a 1 2 9\np max 3 2\nn 3 s\nn 2 t\na 3 1 7\na 1 2 4\n"


def test_igraph_reads_what_is_written(tmp_path):
    igraph = pytest.importorskip("igraph")
    network = Network([("s", "Köln", 3), ("Köln", "t", Fraction(5, 2))], "s", "t")
    (tmp_path / "net.max").write_text(dimacs_text(network, ["a comment"]), encoding="utf-8")
    graph = igraph.Graph.Read_DIMACS(str(tmp_path / "net.max"), directed=True)
    assert (graph.get_edgelist(), graph.es["capacity"]) == ([(0, 1), (1, 2)], [3, 2.5])
    assert (graph["source"], graph["target"]) == (0, 2)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a 0 2 1", "line 704: vertex 0 is out of range"),
        ("a 1 3 1", "line 704: vertex 3 is out of range"),
        ("a 1 2 1\n" * 900 + "a 1 2 1", "line 1504: more arcs than the 1,500"),
        ("c", "line 1503: the file ends after 1,499 arcs"),
    ],
    ids=["zero", "beyond", "more", "fewer"],
)
def test_a_fault_in_a_long_run_of_plain_arcs_has_its_line(line, cause):
    lines = ["p max 2 1500", "n 1 s", "n 2 t", *(f"a 1 2 {index}" for index in range(1500))]
    assert read(io.StringIO("\n".join(lines))).arcs == tuple((1, 2, c) for c in range(1500))
    lines[703] = line
    with pytest.raises(InputError, match=cause):
        read(io.StringIO("\n".join(lines)))
