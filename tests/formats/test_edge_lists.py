import csv
import io
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from compactflow import Network
from compactflow.formats.numbers import number_text
from tests.formats.texts import assert_refused, read_clean, read_noted

ARCS = (("s", "a", 30), ("a", "t", Fraction(5, 2)))
HEADER = "from,to,capacity\n"
ROWS = "s,a,30\na,t,2.5\n"


@pytest.mark.parametrize(
    "text",
    [
        ROWS,
        HEADER + ROWS,
        (HEADER + ROWS).replace(",", "\t"),
        (HEADER + ROWS).replace(",", "|"),
        (HEADER + ROWS).replace(",", " , "),
        (HEADER + ROWS).replace(",", "   "),
        (HEADER + ROWS).replace("\n", ",,\r\n,,,,\r\n\r\n"),
        ROWS.replace(",", " ").rstrip(),
        "s\ta\t\t30\na\t\tt\t2.5\n",
        "SOURCE,Target,Capacity (m³/h)\n" + ROWS,
        "u,v,cap\n" + ROWS,
        "s,t,c\n" + ROWS,
        "tail,head,weight\n" + ROWS,
        "FromNodeId,ToNodeId,max_flow\n" + ROWS,
        "node1,node2,capacity\n" + ROWS,
        "capacity,to,from\n30,a,s\n2.5,t,a\n",
        ",cost,source,target,capacity,weight\n0,9,s,a,30,1\n1,7,a,t,2.5,1\n",
        "start,end,from,to,capacity\n2020,2021,s,a,30\n2020,2022,a,t,2.5\n",
        "from,to,capacity,remark\ns,a,30\na,t,2.5,old\n",
        'from,to,capacity,remark\ns,a,30,"two\nlines, 5"\na,t,2.5,6" pipe\n',
        '"from","to","capacity"\n"s","a","30"\n"a","t","2.5"\n',
        "Pipes from north to south\n\n" + HEADER + ROWS,
        "Export,March,2024\n" + HEADER + ROWS,
        "Pipes of 2024\n" + (HEADER + ROWS).replace(",", " "),
        "# made by hand\n% 2 arcs\ns a 30 # main\n# more\na t 2.5\n",
        "# capacity target source\n30 a s\n2.5 t a\n",
        HEADER + "s,a,30\n" + HEADER + "a,t,2.5\n",
        "from;to;capacity\ns;a;30\na;t;2,5\n",
        "sep=;\ns;a;30\na;t;2,5\n",
        's,a,30\na,t,"2,5"\n',
        "s a 30\na t 2,5\n",
        "s a {'capacity': 30, 'name': 'x y'}\na t {'capacity': np.float64(2.5)}\n",
    ],
)
def test_an_ordinary_table_reads_as_the_clean_one(text):
    assert read_clean(text) == Network(ARCS, "s", "t")


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,234", "2,5"], ["1.234", "2.5"]),
        (["1,234", "2.5"], ["1234", "2.5"]),
        (["1.234", "2,5"], ["1234", "2.5"]),
        (["1.234", "2.5"], ["1.234", "2.5"]),
        (["1,234", "1,234,567"], ["1234", "1234567"]),
        (["1.234,5", "0,125"], ["1234.5", "0.125"]),
        (["1 234,5", "1'000"], ["1234.5", "1000"]),
        (["12,34,567", "1/3"], ["1234567", "1/3"]),
        (["1,5E+03", "7"], ["1500", "7"]),
    ],
)
def test_the_column_decides_what_commas_and_points_mean(cells, values):
    network = read_clean("".join(f"s;t;{cell}\n" for cell in cells))
    assert [capacity for _, _, capacity in network.arcs] == [*map(Fraction, values)]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (HEADER + 's,t,"1,234"\n', 2, "could be 1234 or 1.234"),
        ("s;t;7\ns;t;1.234\n", 2, "could be 1234 or 1.234"),
        ("s;t;2,5\ns;t;2.5\n", 2, "needs a decimal point, but '2,5' on line 1"),
        (HEADER + "s,t,1,234\n", 2, "4 cells"),
        ("from,to,capacity,remark\ns,a,5,\na,t,1,234,\n", 3, "5 cells"),
        ("s,a,5\na,t,1,234\n", 2, "no header to say which is the capacity"),
        (HEADER + "s,t,\n", 2, "capacity is empty"),
        ("s,a,3\ns,t,\na,t,4\n", 2, "capacity is empty"),
        ("from\tto\tcapacity\tcost\ns\tt\t\t3\n", 2, "capacity is empty"),
        ("from to capacity cost\ns t 3\n", 2, "3 cells"),
        ("from,to,capacity,cost\ns,a,1,2\na,t,3\n", 3, "3 cells"),
        (HEADER + "s,t,-1\n", 2, "negative"),
        (HEADER + "s,t,NaN\n", 2, "not a number"),
        (HEADER + ROWS + "Total,,32.5\n", 4, "head is empty"),
        (HEADER + ROWS + "#N/A,t,3\ns,#N/A,3\n", 4, "missing value"),
        ("1,2,3\n2,NaN,3\n", 2, "missing value"),
        ("s,a,x\na,t,2\n", 1, "neither an arc nor a known header"),
        ("s,a\na,t,2\n", 1, "neither an arc nor a known header"),
        ("s,t,4\n" + HEADER + ROWS, 1, "stands above the header"),
        ("s a\na t\n", 1, "a tail, a head and a capacity"),
        ("3 7\n1 2 5\n2 3 4\n", 1, "a tail, a head and a capacity"),
        ("from,to,cost\n" + ROWS, 1, "choose one with --capacity"),
        ("from,to\ns,t\n", 1, "every arc needs one"),
        ("from,to,cap,capacity\ns,t,1,2\n", 1, "could be any column"),
        ("from,to,source,target,capacity\ns,t,x,y,2\n", 1, "the ends of an arc could be"),
        ("to,capacity,mode\nt,3,rail\n", 1, "cannot tell which"),
        (HEADER + 's,"a,30\na,t,2\n', 2, "never closes"),
        ('s,a,3,"5 inch\na,t,4,"6 inch\n', 1, "takes in the row"),
        ("id,from,to,capacity\n1,s,a,3\n#2,a,t,3\n", 3, "a comment or an arc"),
        ("s a {'capacity': 3}\na t {'capacity': }\n", 2, "not a dictionary"),
        ("s a {'capacity': 3}\na t 2\n", 2, "expected TAIL HEAD {...}"),
        ("s t {'capacity': 3, 'capacity': 4}\n", 1, "not distinct"),
        ("s t {'capacity': print(1)}\n", 1, "not a number"),
        ("s t {}\n", 1, "no capacities"),
        (HEADER, None, "no arcs below its header on line 1"),
        ("\n\n", None, "empty"),
    ],
)
def test_an_ambiguous_or_broken_table_is_refused_with_its_line_and_cause(text, line, cause):
    assert_refused(text, line, cause)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("from,to,throughput\n" + ROWS, "'throughput' is taken as the capacity"),
        ("from,to,weight,cost\ns,a,30,1\na,t,2.5,1\n", "'weight' is taken as the capacity"),
        ("von,nach,Kapazität\n" + ROWS, "lead from 'von' to 'nach'"),
        ("My network\n" + ROWS, "line 1 is taken as a title"),
        (ROWS + "#s,t,4\n", "1 arc taken as commented out, first on line 3"),
        ("s\ta\t30\na\tt\t2.500\n", "taken to mark decimals"),
    ],
)
def test_an_assumption_is_reported(text, note):
    network, [reported] = read_noted(text)
    assert network.arcs == ARCS
    assert note in reported


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("from,to,capacity,Peak load\ns,a,1,30\na,t,1,2.5\n", "peak_load"),
        ("from,to,cap (summer),cap (winter)\ns,a,1,30\na,t,1,2.5\n", "cap (winter)"),
        ("from,to,2023,2024\ns,a,1,30\na,t,1,2.5\n", "2024"),
        ("from,to,cost\n" + ROWS, "cost"),
        ("s a 1 30\na t 1 2.5\n", "4"),
        ("30 s a\n2.5 a t\n", 1),
        ("s a {'capacity': 1, 'x': 30}\na t {'capacity': 1, 'x': 2.5}\n", "x"),
    ],
)
def test_the_capacity_column_can_be_chosen(text, column):
    assert read_clean(text, capacity=column).arcs == ARCS


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        (HEADER + ROWS, "size", "no column 'size' among 'from', 'to', 'capacity'"),
        (HEADER + ROWS, "to", "holds vertices"),
        (ROWS, "4", "column number from 1 to 3"),
    ],
)
def test_a_column_that_cannot_be_the_capacity_is_refused(text, column, cause):
    assert_refused(text, 1, cause, capacity=column)


@pytest.mark.parametrize(
    ("text", "vertices"),
    [
        ("1,2,5\n2,-3,5\n", (1, 2, -3)),
        ("1.0,2,5\n2.0,3,5\n", (1, 2, 3)),
        ("1,2,5\n2,x,5\n", ("1", "2", "x")),
        ("01,02,5\n02,03,5\n", ("01", "02", "03")),
        ("1.1,1.10,5\n1.10,1.2,5\n", ("1.1", "1.10", "1.2")),
        ("EU,NA,5\nNA,SA,5\n", ("EU", "NA", "SA")),
        ('s,"Washington, DC",5\n"Washington, DC",t,5\n', ("s", "Washington, DC", "t")),
        ("s\tNew York\t5\nNew York\tt\t5\n", ("s", "New York", "t")),
        ("s,Köln,5\nKo\u0308ln,t,5\n", ("s", "Köln", "t")),
        ("s,#3,5\n#3,t,5\n", ("s", "#3", "t")),
        ("p a 5\na c 5\n", ("p", "a", "c")),
        ("c n 5\nn t 5\n", ("c", "n", "t")),
    ],
)
def test_vertices_keep_their_names(text, vertices):
    s, a, t = vertices
    assert read_clean(text, str(s), str(t)) == Network([(s, a, 5), (a, t, 5)], s, t)


@pytest.mark.parametrize(("name", "twin"), [("Basel", "basel"), ("7", "07"), ("ab", "a\u200bb")])
def test_names_that_look_alike_stay_apart_and_are_reported(name, twin):
    network, [note] = read_noted(f"s,{name},5\n{twin},t,5\n")
    assert network.vertices == ("s", name, twin, "t")
    assert "taken as different vertices" in note


def test_points_that_mark_thousands_are_reported_unless_the_file_has_semicolons():
    network, [note] = read_noted("s t 1.250\ns t 2,5\n")
    assert network.arcs[0] == ("s", "t", 1250)
    assert "'1.250' is taken to mark thousands" in note


def test_rows_beyond_the_sample_are_read_and_checked():
    text = HEADER + ROWS * 200
    assert read_clean(text).arcs == ARCS * 200
    assert_refused(text + "s,t,1,234\n", 402, "4 cells")


@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_weighted_edgelist])
def test_the_edge_lists_of_networkx_are_read(write):
    graph, stream = nx.DiGraph(), io.BytesIO()
    graph.add_weighted_edges_from([("s", "a", 30), ("a", "t", 2.5)])
    write(graph, stream)
    assert read_clean(stream.getvalue()).arcs == ARCS


def test_a_table_saved_by_numpy_is_read():
    stream = io.BytesIO()
    np.savetxt(stream, [[0, 1, 30], [1, 2, 2.5]])
    assert read_clean(stream.getvalue(), 0, 2).arcs == ((0, 1, 30), (1, 2, Fraction(5, 2)))


names = st.from_regex(r"""[A-Zé東][a-z0-9 ,;|"'#\t]{0,5}[xß]""", fullmatch=True)
capacities = st.integers(0, 2**80) | st.fractions(0, max_denominator=7) | st.just(math.inf)


@given(
    st.lists(st.tuples(names, names, capacities), max_size=5),
    st.permutations(range(4)),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_what_the_csv_module_writes_is_read_back(arcs, order, delimiter, quoting):
    arcs = [*arcs, ("s", "t", 1)]
    rows = [("from", "to", "capacity", "cost"), *((u, v, number_text(c), 9) for u, v, c in arcs)]
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=delimiter, quoting=quoting)
    writer.writerows([row[column] for column in order] for row in rows)
    assert read_noted(stream.getvalue())[0] == Network(arcs, "s", "t")


small = st.integers(0, 4)


@given(st.lists(st.tuples(small, small, small), max_size=4), st.sampled_from(" ,"), st.booleans())
def test_an_edge_list_of_small_numbers_is_never_taken_for_anything_else(arcs, delimiter, is_first):
    arcs.insert(0 if is_first else len(arcs), (0, 1, 2))
    text = "".join(delimiter.join(map(str, arc)) + "\n" for arc in arcs)
    assert read_noted(text, 0, 1)[0] == Network(arcs, 0, 1)
