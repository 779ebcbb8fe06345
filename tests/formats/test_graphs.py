"""GraphML and node-link JSON files, and NetworkX graphs in memory."""

import json
import math
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compactflow import InputError, Network, read
from tests.formats.texts import assert_refused, read_clean, read_noted, refusal

CLASSES = [nx.DiGraph, nx.Graph, nx.MultiDiGraph, nx.MultiGraph]
KEY = '<key id="c" for="edge" attr.name="capacity" attr.type="double"/>'
EDGE = '<edge source="s" target="t"><data key="c">3</data></edge>'
LINK = '{"source": "s", "target": "t", "capacity": 3}'


def graphml(*edges, key=KEY, default='edgedefault="directed"'):
    """The first edge is on line 4."""
    start = f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{key}\n<graph {default}>'
    return "\n".join([start, '<node id="s"/><node id="t"/>', *edges, "</graph></graphml>"])


def node_link(*edges, flags='"directed": true,'):
    """The first edge is on line 3."""
    start = f'{{{flags} "nodes": [{{"id": "s"}}, {{"id": "t"}}],\n"edges": [\n'
    return start + ",\n".join(edges) + "]}"


WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "edges": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links"), indent=1),
}
names = st.sampled_from(["s", "t", "a b", "<&>", "Köln", "1"])
capacities = st.integers(0, 2**80) | st.sampled_from([0.5, 2.25, 1e22, math.inf])


@pytest.mark.parametrize("writer", WRITERS)
@settings(max_examples=50)
@given(st.sampled_from(CLASSES), st.lists(st.tuples(names, names, capacities), max_size=6))
def test_what_networkx_writes_is_read_back(writer, graph_class, arcs):
    graph = graph_class()
    graph.add_nodes_from(["s", "t", "alone"])
    graph.add_weighted_edges_from(arcs, weight="capacity", cost=1)
    assert read_clean(WRITERS[writer](graph)) == Network.from_networkx(graph, "s", "t")


@pytest.mark.parametrize("text", [graphml(EDGE, EDGE), node_link(LINK, LINK)])
@pytest.mark.parametrize("number", ["0.1", "9007199254740993", "1e400"])
def test_parallel_edges_are_kept_and_numbers_never_become_floats(text, number):
    assert read_clean(text.replace("3", number)).arcs == (("s", "t", Fraction(number)),) * 2


@pytest.mark.parametrize(
    "text",
    [graphml(EDGE, '<edge source="t" target="s"/>'), node_link(LINK, '{"from":"t","to":"s"}')],
)
def test_an_edge_without_a_capacity_has_no_limit_and_is_reported(text):
    network, [note] = read_noted(text)
    assert network.arcs == (("s", "t", 3), ("t", "s", math.inf))
    assert "no 'capacity' on 1 edge" in note
    assert "has no 'weight'" in refusal(text.replace("capacity", "weight"))


@pytest.mark.parametrize(
    "text",
    [
        graphml(EDGE),
        graphml(EDGE, default='edgedefault="undirected"'),
        graphml(EDGE, default=""),
        node_link(LINK),
        node_link(LINK, flags='"directed": false,'),
        node_link(LINK, flags=""),
    ],
)
def test_undirected_gives_each_direction_once(text):
    assert read_clean(text, undirected=True).arcs == (("s", "t", 3), ("t", "s", 3))


@pytest.mark.parametrize("text", [graphml(EDGE), node_link(LINK)])
def test_another_attribute_can_be_chosen(text):
    assert read_clean(text.replace("capacity", "lanes"), capacity="lanes").arcs == (("s", "t", 3),)


def test_graphml_defaults_nested_graphs_and_mixed_directions_are_honoured():
    text = graphml(
        '<edge source="s" target="t" directed="false"/>',
        '<node id="g"><graph edgedefault="directed"><node id="x"/>',
        EDGE.replace('"t"', '"x"') + "</graph></node>",
        key=KEY.replace("/>", "><default>7</default></key>"),
    )
    assert read_clean(text).arcs == (("s", "t", 7), ("t", "s", 7), ("s", "x", 3))


@pytest.mark.parametrize(
    ("nodes", "ends", "vertices"),
    [
        ([{"id": [0, 0]}, {"id": [0, 1]}], [[0, 0], [0, 1]], [(0, 0), (0, 1)]),
        ([{"name": "x"}, {"name": "y"}], [0, 1], [0, 1]),
        ([], [5, "y"], [5, "y"]),
    ],
)
def test_json_ids_are_those_of_networkx(nodes, ends, vertices):
    link = {"source": ends[0], "target": ends[1], "value": "1/3"}
    text = json.dumps({"directed": True, "nodes": nodes, "links": [link]})
    assert read_clean(text, *map(str, vertices)).arcs == ((*vertices, Fraction(1, 3)),)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (graphml(EDGE)[:-5], 5, "broken or cut off"),
        (graphml(EDGE, EDGE.replace("3", "-3")), 5, "negative"),
        (graphml(EDGE.replace("3", "")), 4, "empty"),
        (graphml(EDGE.replace("3", "<b>3</b>")), 4, "not a number"),
        (graphml(EDGE.replace('"t"', '"x"')), 4, "'x', which is not a node"),
        (graphml(EDGE.replace('target="t"', "")), 4, "has no target"),
        (graphml(EDGE.replace('"c"', '"d"')), 4, "no key d"),
        (graphml(EDGE.replace("</edge>", '<data key="c">4</data></edge>')), 4, "two values"),
        (graphml(f"<desc>{EDGE}</desc>"), 4, "not directly inside a graph"),
        (graphml('<node id="s"/>'), 4, "a second node"),
        (graphml(EDGE, key=KEY * 2), 1, "a second key"),
        (graphml("<hyperedge/>"), 4, "hyperedge"),
        (graphml(EDGE, "</graph><graph>"), 5, "2 graphs"),
        (graphml(EDGE, default=""), 2, "whether the edges are directed"),
        (graphml(EDGE).replace("capacity", "cost"), 4, "choose one of the attributes 'cost'"),
        ('<!DOCTYPE graphml [<!ENTITY x "3">]>' + graphml(EDGE), 1, "entities"),
        ("<?xml version='1.0'?><svg/>", 1, "not GraphML"),
        (node_link(LINK)[:-1], 3, "broken or cut off"),
        (node_link(LINK, LINK.replace("3", "NaN")), 4, "edges[1]: the capacity 'NaN'"),
        (node_link(LINK.replace("3", "null")), 3, "empty"),
        (node_link(LINK.replace("3", "true")), 3, "not a number"),
        (node_link(LINK.replace('"t"', '"x"')), 3, "'x', which is not the id of a node"),
        (node_link(LINK.replace('"t"', "null")), 3, "an id is"),
        (node_link(LINK.replace('"t"', "1e999")), 3, "cannot be an id"),
        (node_link('["s", "t", 3]'), 3, "must be an object"),
        (node_link(LINK).replace('"id": "t"', '"id": "s"'), 1, "nodes[1]: a second node"),
        (node_link(LINK, LINK, flags='"directed": true, "multigraph": false,'), 4, "second edge"),
        (node_link(LINK.replace("}", ', "capacity": 4}')), None, "twice"),
        (node_link(LINK, flags=""), None, "whether the edges are directed"),
        (node_link(LINK, flags='"directed": "false",'), None, "true or false"),
        ('{"directed": true, "edges": {}}', None, "must be a list"),
        ('{"value": 3}', None, "not node-link JSON"),
        pytest.param("[" * 100_000, None, "nested too deeply", id="deep"),
    ],
)
def test_a_broken_graph_is_refused_with_its_line_and_cause(text, line, cause):
    assert_refused(text, line, cause)


@pytest.mark.parametrize(
    ("graph_class", "arcs"),
    [
        (nx.DiGraph, [("s", "t", 4)]),
        (nx.Graph, [("s", "t", 4), ("t", "s", 4)]),
        (nx.MultiDiGraph, [("s", "t", 3), ("s", "t", 4)]),
        (nx.MultiGraph, [("s", "t", 3), ("t", "s", 3), ("s", "t", 4), ("t", "s", 4)]),
    ],
)
def test_graphs_of_all_four_classes_are_read(graph_class, arcs):
    graph = graph_class()
    graph.add_weighted_edges_from([("s", "t", 3), ("s", "t", 4)])
    assert read(graph, source="s", sink="t", capacity="weight") == Network(arcs, "s", "t")
    with pytest.raises(InputError, match="no edge has the attribute 'capacity'; choose one of"):
        read(graph, source="s", sink="t")
