"""GML, Pajek and LGF, terminals given by label, and the formats that are refused by name."""

import io
import re
import shutil
import subprocess
from fractions import Fraction

import igraph
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compactflow import Network
from tests.formats.test_layouts import networks
from tests.formats.texts import assert_refused, read_clean, read_noted, refusal

NODES = 'node [ id 0 label "s" ] node [ id 1 label "a" ] node [ id 2 label "t" ]\n'
PAJEK = '*Vertices 3\n1 "s" 0.1 0.2\n2 "New York"\n3 t\n'
LGF = "@nodes\nlabel\ns\nt\n"


def gml(edges, flags="directed 1"):
    return f'Creator "x"\ngraph\n[ {flags} {NODES}{edges} ]\n'


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"needs {tool}")


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_pajek])
@settings(max_examples=20)
@given(network=networks(st.integers(0, 9) | st.just(0.5)), is_directed=st.booleans())
def test_what_networkx_writes_is_read_back(write, network, is_directed):
    graph = nx.MultiDiGraph() if is_directed else nx.MultiGraph()
    graph.add_nodes_from(f"ü {vertex}" for vertex in network.vertices)
    graph.add_weighted_edges_from((f"ü {u}", f"ü {v}", float(c)) for u, v, c in network.arcs)
    stream, terminals = io.BytesIO(), (f"ü {network.source}", f"ü {network.sink}")
    write(graph, stream)
    expected = Network.from_networkx(graph, *terminals, "weight")
    assert read_noted(stream.getvalue(), *terminals)[0] == expected


@pytest.mark.parametrize("format", ["gml", "graphml", "pajek"])
def test_what_igraph_writes_is_read_with_terminals_by_name(format, tmp_path):
    arcs = [("s", "a", 5), ("a", "t", 4), ("a", "t", 1)]
    graph = igraph.Graph.TupleList(arcs, directed=True, edge_attrs="weight")
    graph.write(str(tmp_path / "net"), format)
    network = read_clean((tmp_path / "net").read_bytes())
    name = dict(zip(network.vertices, "sat", strict=True))
    assert [(name[u], name[v], capacity) for u, v, capacity in network.arcs] == arcs
    assert (name[network.source], name[network.sink]) == ("s", "t")


def test_gml_keeps_exact_capacities_in_file_order():
    edges = "edge [ source 1 target 2 capacity 0.1 graphics [ w 2 ] ] # one\n"
    edges += "edge [ source 0 target 1 capacity 1e3 ]"
    assert read_clean(gml(edges)).arcs == (("a", "t", Fraction(1, 10)), ("s", "a", 1000))
    assert read_clean(gml(edges), 0, 2) == read_clean(gml(edges))
    network, [note] = read_noted(gml(edges, flags=""))
    assert len(network.arcs) == 4
    assert "does not say 'directed 1'" in note


def test_a_terminal_that_is_one_node_s_label_and_another_s_id_is_noted():
    text = gml("edge [ source 0 target 2 capacity 1 ]").replace('"s"', '"1"')
    network, [note] = read_noted(text, "1")
    assert network.source == "1"
    assert "also an id or a label of 'a'" in note
    assert "could mean any of 0, 1" in refusal(text.replace('"a"', '"1"').replace('"1"', '"s"'))


def test_pajek_mixes_arcs_edges_lists_and_matrices():
    text = PAJEK + "*Arcs\n1 2 0.1 c Blue\n% remark\n*Edges\n3 2 4\n*Arcslist\n1 2 3\n"
    network, [note] = read_noted(text + "*Partition x\n*Vertices 3\n1\n1\n2\n")
    york = "New York"
    assert network.arcs == (
        *(("s", york, Fraction(1, 10)), ("t", york, 4), (york, "t", 4)),
        *(("s", york, 1), ("s", "t", 1)),
    )
    assert "no value on 2 edges" in note
    assert read_clean("*Vertices 3 1\n*Matrix\n0 7\n", 1, 3).arcs == ((1, 3, 7), (3, 1, 7))
    twins = read_clean('*Vertices 3\n1 "x"\n2 "x"\n3 "t"\n*Arcs\n1 3 5\n', 1, "t")
    assert twins == Network([(1, 3, 5)], 1, 3, vertices=[1, 2, 3])


def test_lgf_names_its_terminals_and_may_be_undirected():
    text = '# x\n@nodes\nxy label\n(1,2) "a \\"b\\""\n(3,4) t\n@edges\n\t\tlabel cost capacity\n'
    text += (
        '"a \\"b\\"" t 0 7 2.5\n@own\n"\n@attributes\ncaption "x"\nsource t\ntarget "a \\"b\\""\n'
    )
    arcs = [('a "b"', "t", 2.5), ("t", 'a "b"', 2.5)]
    assert read_clean(text, None, None) == Network(arcs, "t", 'a "b"')


@needs("dimacs-to-lgf")
def test_what_lemon_writes_is_read():
    dimacs = b"p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"
    text = subprocess.run("dimacs-to-lgf", input=dimacs, capture_output=True, check=True).stdout
    assert read_clean(text, None, None) == Network([(0, 1, 5), (1, 2, 4)], 0, 2)


def test_fortran_s_exponent_is_read():
    text = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1.5D+01\n2 1 25d-2\n"
    assert read_clean(text, 1, 2).arcs == ((1, 2, 15), (2, 1, Fraction(1, 4)))
    assert read_clean("s t 1.5D+01\n").arcs == (("s", "t", 15),)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (gml("edge [ source 0 target 9 capacity 1 ]"), 4, "'9', which is not a node"),
        (gml("edge [ source 0 capacity 1 ]"), 4, "has no 'target'"),
        (gml("edge [ source 0 source 1 target 2 ]"), 4, "given twice"),
        (gml("edge [ source 0 target 2 capacity 1 capacity 2 ]"), 4, "not a number"),
        (gml("edge [ source 0 target 2 ]"), 4, "--unit-capacities"),
        (gml("node [ id 1 ]"), 4, "a second node"),
        (gml("edge [ source ]"), 4, "expected a value for 'source'"),
        (gml('label "x'), 4, "never closes"),
        (gml("")[:-2], 3, "cut off"),
        (gml("", "directed yes"), 3, "either 0 or 1"),
        (gml("") * 2, None, "2 graphs"),
        (PAJEK + "*Arcs\n1 4 5\n", 6, "out of range"),
        (PAJEK + "*Arcs\n1\n", 6, "expected two vertices"),
        (PAJEK + "*Arcs\n1 2 5 7\n", 6, "then names with values"),
        (PAJEK + "*Arcs\n1 2 -5\n", 6, "negative"),
        (PAJEK + "*Matrix\n0 1\n", 6, "does not fit a matrix of 3 by 3"),
        (PAJEK + "*Hyperedges\n", 5, "not a section"),
        (PAJEK + "3 u\n", 5, "listed twice"),
        (PAJEK * 2, 5, "a second network"),
        (LGF + "@arcs\ncapacity\ns t\n", 7, "2 cells, not 3"),
        (LGF + "@arcs\ncapacity\ns x 1\n", 7, "not a node"),
        (LGF + "@arcs\n0 1 5\n", 6, "names of columns"),
        (LGF + "@arcs\n-\ns t\n", 7, "--unit-capacities"),
        (LGF + "s\n", 5, "a second node"),
        (LGF * 2, 5, "a second section"),
        ("@nodes\nname\ns\n", 2, "need a column 'label'"),
    ],
)
def test_a_broken_graph_is_refused_with_its_line_and_cause(text, line, cause):
    assert_refused(text, line, cause)


DOT = "// x\ndigraph G {\n graph [ rankdir=LR ]\n s -> a [capacity=5];\n a -> t [capacity=4];\n}\n"
METIS = "% x\n4 2 1\n2 5\n1 5 4 3\n\n2 3\n"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (DOT, "DOT"),
        ('strict graph "a b"\n{ a -- b }', "DOT"),
        (METIS, "METIS"),
        ("3 3\n2 3\n1 3\n1 2\n", "METIS"),
        ('<?xml version="1.0"?>\n<gexf xmlns="x"/>', "GEXF"),
        ('<?xml version="1.0"?><?mso-application progid="x"?><Workbook/>', "an XML spreadsheet"),
        ("<!DOCTYPE html><html/>", "a web page"),
        ("LEDA.GRAPH\nstring\nint\n", "LEDA"),
        ("DL N=3\nformat=edgelist1\ndata:\n1 2 5\n", "UCINET DL"),
        ("version spec/v1\noid sha256:00\nsize 9\n", "a Git LFS pointer"),
    ],
)
def test_a_format_that_is_not_read_is_named(text, name):
    assert_refused(text, None, f"this is {name}, which is not read; ")


def test_a_vertex_may_be_called_graph():
    assert read_clean("graph t {'capacity': 2}\n", "graph").arcs == (("graph", "t", 2),)


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        pytest.param(DOT, (("s", "a", 5), ("a", "t", 4)), marks=needs("gvpr")),
        pytest.param(METIS, ((1, 2, 5), (2, 1, 5), (2, 4, 3), (4, 2, 3)), marks=needs("awk")),
    ],
)
def test_the_conversion_that_a_refusal_offers_works(text, arcs, tmp_path):
    (tmp_path / "FILE").write_text(text)
    command = re.search(r"(gvpr|awk) '.*' FILE", refusal(text))[0]
    done = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, check=True)
    assert read_noted(done.stdout, *arcs[0][:2])[0].arcs == arcs
