"""GraphML. NetworkX decodes the keys and the data; the edges are taken here, in file order.

`networkx.read_graphml` alone would round capacities to floats, leave out their default, drop
nested graphs and merge edges that share an id.
"""

from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from networkx import NetworkXError
from networkx.readwrite.graphml import GraphMLReader

from compactflow.errors import InputError
from compactflow.formats.attributes import Attributes
from compactflow.formats.draft import Draft, Request
from compactflow.formats.graphs.assembly import Edge, assemble
from compactflow.formats.messages import error_at, printable, quoted
from compactflow.formats.vertex_names import declared_vertices

_GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
_IS_DIRECTED = {
    "directed": True,
    "true": True,
    "1": True,
    "undirected": False,
    "false": False,
    "0": False,
}


def read_graphml(text: str, name: str, request: Request) -> Draft:
    """The network in `text`, whose vertices are the ids of its nodes."""
    document = _Document(text, name)
    vertex = declared_vertices(document.node_ids())
    elements = list(document.edges(request.undirected))
    attributes, defaults = document.attributes([edge for edge, _ in elements])
    edges = []
    for (edge, is_directed), values in zip(elements, attributes, strict=True):
        tail, head = (document.required(edge, role) for role in ("source", "target"))
        edges.append(Edge(document.line[edge], tail, head, values, is_directed))
    draft = assemble(vertex, edges, name, request, defaults)
    draft.aliases = [(alias, vertex[id]) for alias, id in document.node_names()]
    return draft


class _Document:
    def __init__(self, text: str, name: str) -> None:
        self._name = name
        self.line: dict[Element, int] = {}
        self._root = root = self._parse(text)
        if root.tag != f"{_GRAPHML}graphml":
            tag = root.tag.removeprefix(_GRAPHML)
            raise self.error(root, f"this is XML but not GraphML: it starts with {quoted(tag)}")
        graphs = root.findall(f"{_GRAPHML}graph")
        if len(graphs) != 1:
            raise self.error([root, *graphs][-1], f"the file has {len(graphs)} graphs, not one")
        for tag in ("hyperedge", "locator"):
            for element in root.iter(_GRAPHML + tag):
                raise self.error(element, f"a {tag} cannot be part of a network")

    def error(self, element: Element, cause: object) -> InputError:
        return error_at(self._name, self.line[element], cause)

    def required(self, element: Element, attribute: str) -> str:
        value = element.get(attribute)
        if value is None:
            raise self.error(
                element, f"the {element.tag.removeprefix(_GRAPHML)} has no {attribute}"
            )
        return value

    def node_ids(self) -> dict[str, None]:
        """The id of each node, nested ones included. With no nodes, the ends of the edges."""
        ids: dict[str, None] = {}
        for node in self._root.iter(f"{_GRAPHML}node"):
            if (text := self.required(node, "id")) in ids:
                raise self.error(node, f"a second node has the id {quoted(text)}")
            ids[text] = None
        edges = self._root.iter(f"{_GRAPHML}edge")
        ends = (self.required(edge, role) for edge in edges for role in ("source", "target"))
        return ids or dict.fromkeys(ends)

    def node_names(self) -> Iterator[tuple[str, str]]:
        """Each `name` or `label` of a node, as igraph and Gephi write them, with the node's id."""
        keys = {
            key.get("id")
            for key in self._root.findall(f"{_GRAPHML}key")
            if key.get("attr.name", "").lower() in ("name", "label")
        }
        for node in self._root.iter(f"{_GRAPHML}node") if keys else ():
            for data in node.findall(f"{_GRAPHML}data"):
                if data.get("key") in keys and data.text:
                    yield data.text, self.required(node, "id")

    def edges(self, all_undirected: bool) -> Iterator[tuple[Element, bool]]:
        """Each edge, and whether it is directed."""
        graph_of = {edge: graph for graph in self._root.iter(f"{_GRAPHML}graph") for edge in graph}
        for edge in self._root.iter(f"{_GRAPHML}edge"):
            if edge not in graph_of:
                raise self.error(edge, "the edge is not directly inside a graph")
            direction = edge.get("directed", graph_of[edge].get("edgedefault", "")).lower()
            if direction not in _IS_DIRECTED and not all_undirected:
                raise self.error(
                    edge if "directed" in edge.attrib else graph_of[edge],
                    "cannot tell whether the edges are directed; "
                    'give the graph edgedefault="directed", or give --undirected',
                )
            yield edge, not all_undirected and _IS_DIRECTED[direction]

    def attributes(self, edges: list[Element]) -> tuple[list[Attributes], Attributes]:
        """The attributes of each edge as text, and their defaults."""
        self._make_keys_textual()
        reader: Any = GraphMLReader()
        keys, defaults = reader.find_graphml_keys(self._root)
        edge_defaults = {
            keys[key]["name"]: value
            for key, value in defaults.items()
            if keys[key]["for"] in ("edge", "all", None)
        }
        attributes: list[Attributes] = []
        for edge in edges:
            try:
                data = reader.decode_data_elements(keys, edge)
            except NetworkXError as error:
                raise self.error(edge, printable(error)) from None
            items = edge.findall(f"{_GRAPHML}data")
            names = [keys[item.get("key")]["name"] for item in items]
            if len(set(names)) < len(names):
                raise self.error(edge, "the edge has two values for one attribute")
            # NetworkX passes over data that has markup inside, or finds yEd's label in it.
            texts = dict.fromkeys(names, "<markup>") | {k: v or "" for k, v in data.items()}
            attributes.append(texts)
        return attributes, edge_defaults

    def _make_keys_textual(self) -> None:
        seen = set()
        for key in self._root.findall(f"{_GRAPHML}key"):
            if (text := self.required(key, "id")) in seen:
                raise self.error(key, f"a second key has the id {quoted(text)}")
            seen.add(text)
            key.set("attr.type", "string")
            key.set("attr.name", key.get("attr.name", text))
            for default in key.findall(f"{_GRAPHML}default"):
                default.text = default.text or ""

    def _parse(self, text: str) -> Element:
        builder = TreeBuilder()
        parser = expat.ParserCreate(namespace_separator="}")
        body = text.lstrip()  # XML forbids a blank line above its declaration
        above = text.count("\n", 0, len(text) - len(body))

        def qualified(tag: str) -> str:
            space, _, local = tag.rpartition("}")
            is_ours = not space or space.startswith("http://graphml.graphdrawing.org/xmlns")
            return _GRAPHML + local if is_ours else "{" + tag

        def start(tag: str, attributes: dict[str, str]) -> None:
            self.line[builder.start(qualified(tag), attributes)] = above + parser.CurrentLineNumber

        def refuse_entity(*_: object) -> None:
            cause = "XML entities are not read, as they can grow without limit"
            raise error_at(self._name, above + parser.CurrentLineNumber, cause)

        parser.StartElementHandler = start
        parser.EndElementHandler = lambda tag: builder.end(qualified(tag))
        parser.CharacterDataHandler = builder.data
        parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
        try:
            parser.Parse(body, True)
        except expat.ExpatError as error:
            cause = f"the XML is broken or cut off: {expat.ErrorString(error.code)}"
            raise error_at(self._name, above + error.lineno, cause) from None
        return builder.close()
