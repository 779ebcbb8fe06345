"""Course and contest files, read with no layout given."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compactflow import Network, max_flow, read
from compactflow.formats.layout import NAMED_LAYOUTS, Layout
from tests.formats.test_layouts import networks
from tests.formats.texts import assert_refused, read_clean, read_noted, refusal

ARCS = ((1, 2, 5), (2, 4, 3), (1, 3, 2), (3, 4, 9), (2, 3, 7))
BODY = "".join(f"{u} {v} {c}\n" for u, v, c in ARCS)
NETWORK = Network(ARCS, 1, 4, vertices=range(1, 5))
MATRIX = "0 5 2 0\n0 0 7 3\n0 0 0 9\n0 0 0 0\n"
PATH = "".join(f"{v} {v + 1} 5\n{v} {v + 1} 6\n" for v in range(1, 7))  # 7 vertices, 12 arcs


@pytest.mark.parametrize(
    "text",
    [
        "4 5 1 4\n" + BODY,
        "4 5\n1 4\n" + BODY,
        "4\n5\n1\n4\n" + BODY,
        "5 4 1 4\n" + BODY,
        "4\n1 4\n5\n" + BODY,
        "1 4\n4 5\n" + BODY,
        "1\n4 5\n1 4\n" + BODY,
        "4 5\n" + BODY + "1 4\n",
        "4 5\n" + BODY + "1\n4\n",
        "4 5 1 4\n" + BODY + "0 0 0\n",
        "4 5 1 4\n" + BODY + "-1\n",
        "# n m s t\n4 5 1 4 // counts\n\n" + BODY + "% the end\n",
        "4 5 1 4\n" + BODY.replace(" ", ","),
        "4;5;;\n1;4;;\n" + BODY.replace(" ", ";"),
    ],
)
def test_terminals_in_the_file_are_used(text):
    assert read_clean(text, None, None) == NETWORK
    assert read_clean(text, 2, 3).sources == (2,)


@pytest.mark.parametrize("header", ["4 5", "5 4", "4\n5", "4", "1\n4 5"])
def test_terminals_that_the_file_lacks_are_given_or_noted(header):
    assert read_clean(f"{header}\n{BODY}", 1, 4) == NETWORK
    network, [note] = read_noted(f"{header}\n{BODY}", None, None)
    assert network == NETWORK
    assert "the first vertex, 1, is taken as the source and the last, 4, as the sink" in note
    assert "no sink is named" in refusal(f"{header}\n{BODY}", 2, None)


@pytest.mark.parametrize(
    ("text", "terminals"),
    [
        ("4 1 4\n" + MATRIX, ()),
        ("4\n1 4\n" + MATRIX, ()),
        ("4 5 1 4\n" + MATRIX, ()),
        ("4\n" + MATRIX + "1 4\n", ()),
        ("4\n" + MATRIX, (1, 4)),
        ("4 4\n" + MATRIX, (1, 4)),
    ],
)
def test_a_matrix_may_follow_the_counts(text, terminals):
    network = read_clean(text, *(terminals or (None, None)))
    assert network == Network(sorted(ARCS), 1, 4, vertices=range(1, 5))


def test_a_count_of_three_above_three_rows_is_a_matrix_if_the_arcs_have_other_vertices():
    assert read_noted("3\n0 7 0\n0 4 9\n0 0 0\n", 0, 2)[0].arcs[0] == (0, 1, 7)


def test_vertices_may_have_names_and_arcs_further_columns():
    named = read_clean("3 2\ns t\ns a 5\na t 4\n", None, None)
    assert named == Network([("s", "a", 5), ("a", "t", 4)], "s", "t")
    assert read_clean("2\ns a 5\na t 4\n") == named
    costs = "4 5 1 4\n" + BODY.replace("\n", " 8\n")
    assert read_noted(costs, None, None, capacity=3)[0] == NETWORK
    assert read_noted(costs, 1, 4, capacity=3)[0] == NETWORK
    assert "--capacity 3" in refusal(costs, None, None)


def test_a_vertex_without_arcs_is_kept():
    assert read_clean("6 5\n" + BODY, 1, 6).vertices == (1, 2, 3, 4, 5, 6)
    assert read_clean("6 5\n" + BODY, 0, 4).vertices == (0, 1, 2, 3, 4, 5)
    assert read_clean("2 0 1 2\n", None, None) == Network([], 1, 2, vertices=[1, 2])


@pytest.mark.parametrize(
    ("text", "terminals", "note"),
    [
        ("4 5 1 4\n" + BODY + "6\n", (), "'6' on line 7 is ignored"),
        ("0.1\n4 5\n1 4\n" + BODY, (), "'0.1' on line 1 is ignored"),
        ("4\n1 4\n" + BODY, (), "line 2 is taken to name the terminals"),
        ("Network 1\n4 5 1 4\n" + BODY, (), "line 1 is taken as a title"),
        ("3\n1 2 5\n2 3 4\n1 3 1\n", (1, 3), "could also be the layout n/matrix@1"),
        ("4 2 3\n" + MATRIX, (), "read as the layout n,s,t/matrix@0, but could also be"),
    ],
)
def test_what_the_counts_do_not_settle_is_noted(text, terminals, note):
    [noted] = read_noted(text, *(terminals or (None, None)))[1]
    assert note in noted


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        ("4 3 7\n1 4 5\n4 2 1\n2 3 6\n", "n,m,x/u,v,c@1"),
        ("4 4 5\n" + BODY, "n,x,m/u,v,c@1"),
        ("4 1 4\n" + BODY, "n,s,t/u,v,c@1"),
        ("4 9 5\n" + BODY, "n,x,m/u,v,c@1"),
        ("9 4 5\n" + BODY, "x,n,m/u,v,c@1"),
        ("1 3 5\n" + BODY, "s,t,m/u,v,c@1"),
    ],
)
def test_three_counts_that_may_be_an_arc_stay_one_with_a_note(text, layout):
    rows = text.count("\n")
    network, [note] = read_noted(text, 1, 3)
    assert len(network.arcs) == rows
    assert f"(choose that by --layout {layout})" in note
    assert len(read_clean(text, 1, 3, layout=Layout.parse(layout)).arcs) == rows - 1
    assert read_clean(text, 1, 3, format="edgelist") == network


@pytest.mark.parametrize("header", ["7 12 3", "12 7 3", "7 7 12", "99 12 0"])
def test_three_counts_that_could_carry_no_flow_are_counts(header):
    network, notes = read_noted(f"{header}\n{PATH}", 1, 7)
    assert len(network.arcs) == 12
    assert "--input-format edgelist" in notes[0]


def test_a_first_line_that_repeats_the_given_terminals_is_no_arc():
    assert len(read_noted(f"8 0 7\n0 1 9\n{PATH}", 0, 7)[0].arcs) == 13
    assert len(read_noted(f"8 0 7\n0 1 9\n{PATH}", 8, 7)[0].arcs) == 14


def test_a_count_that_is_a_terminal_is_a_vertex():
    assert len(read_noted(f"7 12 3\n{PATH}", 1, 12)[0].arcs) == 13


@pytest.mark.parametrize(
    "text",
    [
        "4 6\n" + BODY,
        "4 6 1 4\n" + BODY,
        "4 3\n" + BODY,
        "3 5\n" + BODY,
        "9\n" + BODY,
        "4 5 1 7\n" + BODY + "1 2 3\n",
        "4\n" + MATRIX[:-8],
        "2 1\n1 2 5\n2 1 4\n",
    ],
)
def test_counts_that_disagree_are_refused(text):
    assert_refused(text, 1, "does not agree with the", 1, 2)


def test_no_cut_off_file_with_a_count_of_arcs_is_read_in_silence():
    text = "4 5 1 4\n" + BODY
    for length in range(len(text) - 1):
        try:
            notes = read_noted(text[:length], 1, 4)[1]
        except ValueError:
            continue
        assert notes, text[:length]


DETECTED = [
    *NAMED_LAYOUTS,
    *("n/m/s/t/u,v,c@0", "n,m/s,t/u,v,c@1", "n,m/u,v,c/s,t@1", "1/n,m/u,v,c@1"),
    *("n/s,t/m/u,v,c@1", "n/s,t/matrix@1", "n/matrix/s,t@0"),
]


@pytest.mark.parametrize("name", DETECTED)
@settings(max_examples=25)
@given(network=networks(st.integers(0, 9)))
def test_a_network_is_read_back_with_no_layout_given_or_there_is_a_note(name, network):
    layout = Layout.parse(name)
    fitted = layout.fitted(network)
    terminals = (None, None) if layout.has_terminals else (fitted.source, fitted.sink)
    found, notes = read_noted(layout.text(network), *terminals)
    if not any("could also be" in note for note in notes):
        assert (found.arcs, found.source, found.sink) == (fitted.arcs, fitted.source, fitted.sink)


def test_a_layout_without_a_count_of_vertices_ends_at_the_greatest():
    assert read(io.StringIO("5\n" + BODY), layout="m/u,v,c@1") == NETWORK
    assert max_flow(read(io.StringIO(MATRIX.replace(" ", ",")), layout="matrix@1")).value == 7
    isolated = Network([(0, 1, 1)], 0, 2, vertices=range(3))
    assert Layout.parse("m/u,v,c@0").obstacle(isolated) == "a last vertex without arcs"
    assert Layout.parse("m,s,t/u,v,c@0").obstacle(isolated) is None
