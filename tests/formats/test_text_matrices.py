"""Capacity matrices as text and CSV."""

import io
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from compactflow import Network
from tests.formats.texts import assert_refused, read_clean, read_noted, refusal

NAMED = Network([("s", "a", 5), ("s", "t", 2), ("a", "t", 3)], "s", "t")
CELLS = np.array([[0, 3, 2, 0], [0, 0, 1, 2], [0, 0, 0, 3], [0, 0, 0, 0]])
ARCS = ((0, 1, 3), (0, 2, 2), (1, 2, 1), (1, 3, 2), (2, 3, 3))
PLAIN = "0,3,2,0\n0,0,1,2\n0,0,0,3\n0,0,0,0\n"


@pytest.mark.parametrize(
    "text",
    [
        ",s,a,t\ns,0,5,2\na,0,0,3\nt,0,0,0\n",
        "from/to;s;a;t\ns;;5;2\na;;;3\nt;;;\n",
        "  s a t\ns - 5 2\na - - 3\nt - - -\n",
        '"s" "a" "t"\n"s" 0 5 2\n"a" 0 0 3\n"t" 0 0 0\n',
        "\ts\ta\tt\ns\t0.0\t5.0\t2.0\na\t0.0\t0.0\t3.0\nt\t0.0\t0.0\t0.0\n",
        ",S,A,T\ns,0,5,2\na,0,0,3\nt,0,0,0\n",
        "s,a,t\n0,5,2\n0,0,3\n0,0,0\n",
        "s,0,5,2\na,0,0,3\nt,0,0,0\n",
    ],
)
def test_labels_name_the_vertices(text):
    assert read_clean(text) == NAMED


def test_columns_are_matched_to_rows_by_label():
    assert set(read_clean(",t,s,a\ns,2,0,5\na,3,0,0\nt,0,0,0\n").arcs) == set(NAMED.arcs)
    network, [note] = read_noted("from,a,t\ns,5,2\na,,3\n")
    assert network == NAMED
    assert "different labels" in note


def test_a_row_and_a_column_of_sums_are_noted():
    [note] = read_noted(",s,t,Total\ns,0,5,5\nt,0,0,0\nTotal,0,5,5\n")[1]
    assert "'Total' is taken as a vertex" in note


@pytest.mark.parametrize(
    "write",
    [
        lambda stream: np.savetxt(stream, CELLS),
        lambda stream: np.savetxt(stream, CELLS, fmt="%d", delimiter=","),
        lambda stream: pd.DataFrame(CELLS).to_csv(stream),
        lambda stream: pd.DataFrame(CELLS).to_csv(stream, index=False),
        lambda stream: pd.DataFrame(CELLS).to_csv(stream, header=False),
        lambda stream: pd.DataFrame(CELLS * 1.0).to_csv(stream, sep=";", decimal=","),
        lambda stream: pd.DataFrame(CELLS).to_string(stream),
    ],
)
def test_what_numpy_and_pandas_write_is_read(write):
    stream = io.StringIO()
    write(stream)
    assert read_clean(stream.getvalue(), 0, 3).arcs == ARCS


def test_the_terminals_tell_the_first_vertex_or_there_is_a_note():
    assert read_clean(PLAIN, 1, 4).vertices == (1, 2, 3, 4)
    network, [note] = read_noted(PLAIN, 1, 3)
    assert network.arcs == ARCS
    assert "--layout matrix@1 counts from 1" in note


def test_a_three_by_three_is_an_edge_list_if_it_can_be():
    network, [note] = read_noted("0 2 1\n1 0 2\n2 1 0\n", 0, 2)
    assert network.arcs[0] == (0, 2, 1)
    assert "could also be a capacity matrix" in note
    assert read_clean("0 5 2\n0 0 2.5\n0 0 0\n", 0, 2).arcs[2] == (1, 2, Fraction(5, 2))


def test_a_small_square_with_loops_has_to_be_called_a_matrix():
    text = "1 2 5 1\n2 3 4 1\n3 4 4 1\n1 4 2 1\n"
    assert "--input-format matrix" in refusal(text, 1, 4)
    assert len(read_clean(text, 1, 4, format="matrix").arcs) == 16
    assert len(read_clean(text, 1, 4, capacity=3).arcs) == 4


def test_numbers_as_labels_with_a_number_in_the_corner_are_noted():
    network, [note] = read_noted("0 1 2 3\n1 0 5 2\n2 0 0 3\n3 0 0 0\n", 1, 3)
    assert network.arcs == ((1, 2, 5), (1, 3, 2), (2, 3, 3))
    assert "without labels (choose that by --layout matrix@0" in note


@pytest.mark.parametrize(
    ("text", "options", "line", "cause"),
    [
        (PLAIN, {"capacity": 3}, None, "this is a capacity matrix"),
        (PLAIN.replace("1", "-1"), {}, 2, "negative"),
        (PLAIN.replace("1", "n/a"), {}, 2, "'n/a' is not a number"),
        (",s,a,t\ns,0,5,2\na,0,0,#REF!\nt,0,0,0\n", {}, 3, "'#REF!' is not a number"),
        (PLAIN[:-8], {}, 1, "square capacity matrix"),
        (PLAIN[:-8], {"format": "matrix"}, None, "no square of numbers"),
        ("  s a t\ns 0 5 2\na 0 3\nt 0 0 0\n", {}, 3, "does not have 3 capacities"),
    ],
)
def test_a_broken_matrix_is_refused(text, options, line, cause):
    assert_refused(text, line, cause, 0, 3, **options)
