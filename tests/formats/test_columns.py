"""Edge lists: columns that the user names, bare pairs, and what makes a row two-way."""

import io

import pandas as pd
import pytest

from compactflow import InputError, read
from tests.formats.texts import assert_refused, read_clean, read_noted

ARCS = (("s", "a", 5), ("a", "t", 4))
MIXED = (("s", "a", 5), ("t", "a", 4), ("a", "t", 4))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Plant,Customer,Capacity,Owner\ns,a,5,x\na,t,4,y\n", {"ends": ("plant", "Customer")}),
        ("Title\nCustomer,Plant,Tons\na,s,5\nt,a,4\n", {"ends": ("Plant", "Customer")}),
        ("from,to,capacity\na,s,5\nt,a,4\n", {"ends": ("to", "from")}),
        ("Owner,Plant,Customer,Capacity\nx,s,a,5\ny,a,t,4\n", {"ends": (2, 3)}),
        ("5 a s\n4 t a\n", {"ends": ("3", "2")}),
        ("1 s a 5\n2 a t 4\n", {"ends": (2, 3), "capacity": 4}),
    ],
)
def test_the_end_columns_can_be_chosen(text, options):
    assert read_clean(text, **options).arcs == ARCS


@pytest.mark.parametrize(
    ("text", "options", "line", "cause"),
    [
        ("Plant,Customer,Capacity,Owner\ns,t,5,x\n", {}, 1, "--ends TAIL HEAD"),
        ("a,b,cap\ns,t,5\n", {"ends": ("a", "x")}, 1, "not both among 'a', 'b', 'cap'"),
        ("1 s t 5\n", {"ends": (2, 3)}, 1, "nothing says which is the capacity"),
        ("s t 5\n", {"ends": (1, 2), "capacity": 2}, 1, "holds vertices"),
        ("p max 2 0\n", {"ends": (1, 2)}, None, "only an edge list has columns"),
        ("s a\na t\n", {}, 1, "--unit-capacities"),
        ("1 2\n2 3\n1 3\n", {}, 1, "--unit-capacities"),
        ("3 2\n1 2\n2 3\n", {}, 2, "--unit-capacities"),
        ("s a\nt\na t\n", {"unit_capacities": True}, 2, "1 cell"),
        ("t\n2\n", {"unit_capacities": True}, 1, "a tail, a head"),
        ("% bip unweighted\n1 1\n", {}, 1, "bipartite KONECT"),
    ],
)
def test_columns_that_cannot_be_used_are_refused(text, options, line, cause):
    assert_refused(text, line, cause, **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"ends": "ab"}, "a pair of columns"),
        ({"ends": ("a", "a")}, "two different"),
        ({"unit_capacities": True, "capacity": 3}, "not both"),
    ],
)
def test_options_that_make_no_sense_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        read(io.StringIO("s t 1\n"), **options)


@pytest.mark.parametrize(
    "text",
    [
        "s t\ns a\na t\n",
        "# Directed graph: x.txt\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\ns\tt\ns\ta\na\tt\n",
        "to,from\nt,s\na,s\nt,a\n",
        "id,source,target,cost\n1,s,t,7\n2,s,a,7\n3,a,t,7\n",
        "s t 7\n# remark\ns a 0\na t 7\n",
        "s t {}\ns a {}\na t {}\n",
    ],
)
def test_unit_capacities_need_no_column(text):
    arcs = read_clean(text, unit_capacities=True).arcs
    assert arcs == (("s", "t", 1), ("s", "a", 1), ("a", "t", 1))


def test_unit_capacities_replace_those_of_any_format():
    assert read_clean("p max 2 1\na 1 2 7\n", 1, 2, unit_capacities=True).arcs == ((1, 2, 1),)


def test_pairs_below_an_unknown_header_or_counts():
    network, [note] = read_noted("id_a,other\n1,2\n2,3\n", 1, 3, unit_capacities=True)
    assert network.arcs == ((1, 2, 1), (2, 3, 1))
    assert "lead from 'id_a' to 'other'" in note
    assert "the counts '3 2'" in read_noted("3 2\n1 2\n2 3\n", 1, 3, unit_capacities=True)[1][0]


@pytest.mark.parametrize("options", [{}, {"sep": "\t"}, {"sep": " "}])
def test_the_column_numbers_of_pandas(options):
    numbered = pd.DataFrame([(0, 1, 1), (1, 2, 9)])
    text = numbered.to_csv(index=False, **options)
    network, [note] = read_noted(text, 0, 2)
    assert len(network.arcs) == 3
    assert "line 1 is a header of column numbers (choose that by --ends 0 1)" in note
    assert read_clean(text, 0, 2, ends=(0, 1)).arcs == ((0, 1, 1), (1, 2, 9))
    assert read_noted(pd.DataFrame(ARCS).to_csv(index=False, **options))[0].arcs == ARCS


def test_the_index_of_pandas_shows_its_header():
    arcs = ((0, 1, 1), (1, 2, 9), (0, 2, 4))
    assert read_clean(pd.DataFrame(arcs[:2]).to_csv(), 0, 2).arcs == arcs[:2]
    assert read_noted(pd.DataFrame(arcs).to_csv(), 0, 2)[0].arcs == arcs


@pytest.mark.parametrize(
    ("column", "one_way", "two_way"),
    [
        ("direction", "forward", "both"),
        ("Flow Dir", "->", "<->"),
        ("Type", "Directed", "Undirected"),
        ("oneway", "yes", "no"),
        ("is_directed", "True", "False"),
        ("two-way", "", "x"),
        ("Bidirectional", "0", "1"),
    ],
)
def test_a_column_may_say_that_a_row_is_two_way(column, one_way, two_way):
    text = f"from,to,capacity,{column}\ns,a,5,{one_way}\nt,a,4,{two_way}\n"
    assert read_clean(text).arcs == MIXED
    assert len(read_clean(text, undirected=True).arcs) == 4


def test_an_attribute_may_say_so_too():
    assert read_clean("s a {'capacity': 5}\nt a {'capacity': 4, 'oneway': False}\n").arcs == MIXED
    links = """{"directed": true, "links": [{"source": "s", "target": "a", "capacity": 5},
        {"source": "t", "target": "a", "capacity": 4, "bidirectional": true}]}"""
    assert read_clean(links).arcs == MIXED
    lgf = "@nodes\nlabel\ns\na\nt\n@arcs\ncapacity oneway\ns a 5 1\nt a 4 0\n"
    assert read_clean(lgf).arcs == MIXED


@pytest.mark.parametrize(
    ("text", "arcs", "note"),
    [
        ("u,v,cap,direction\ns,a,5,north\na,t,4,\n", ARCS, "'north' under 'direction'"),
        ("u,v,cap,fuel\ns,a,5,both\na,t,4,gas\n", ARCS, "'both' under 'fuel'"),
        ("u,v,cap,oneway_flag\ns,a,5,no\na,t,4,\n", ARCS, "'no' under 'oneway_flag'"),
        ("s a 5 two-way\na t 4\n", ARCS, "'two-way' under '4'"),
        ("u,v,cap,oneway\ns,a,5,yes\nt,a,4,no\na,t,4,no\n", MIXED, "already listed"),
        ("u,v,capacity,reverse_capacity\ns,a,5,-1\nt,a,4,4\n", MIXED, "each arc's reverse"),
        ("# Undirected graph\ns a 5\na t 4\n", ARCS, "line 1 says 'undirected'"),
    ],
)
def test_a_direction_in_doubt_is_noted(text, arcs, note):
    network, [noted] = read_noted(text)
    assert network.arcs == arcs
    assert note in noted


def test_konect_says_whether_it_is_directed():
    both = ((2, 1, 5), (1, 2, 5), (2, 3, 4), (3, 2, 4))
    symmetric = "% sym posweighted\n% 2 3 3\n2 1 5\n2 3 4\n"
    assert read_clean(symmetric, 1, 3).arcs == both
    assert read_clean(symmetric, 1, 3, undirected=True).arcs == both
    assert (
        read_clean("% asym positive\n2 1 5 1262304000\n2 3 4 1262304001\n", 1, 3).arcs == both[::2]
    )
    network, [note] = read_noted("% sym unweighted\n1 2\n", 2, 1)
    assert network.arcs == ((1, 2, 1), (2, 1, 1))
    assert "every capacity is taken as 1" in note


def test_lower_bounds_above_zero_are_noted():
    assert read_clean("u,v,lower,capacity\ns,a,0,5\na,t,0.0,4\n").arcs == ARCS
    [note] = read_noted("u,v,lower,capacity\ns,a,0,5\na,t,1,4\n")[1]
    assert "the lower bounds in 'lower' are ignored" in note
