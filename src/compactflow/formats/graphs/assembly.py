"""From the nodes and edges that a file lists to a draft of its network."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.attributes import Attributes, attribute_capacities
from compactflow.formats.directions import with_reverse_arcs
from compactflow.formats.draft import Draft, Request
from compactflow.formats.messages import quoted
from compactflow.formats.vertex_names import declared_vertices
from compactflow.network import Arc


class Edge(NamedTuple):
    line: int
    tail: str  # the id of a node
    head: str
    attributes: Attributes
    is_directed: bool


def assemble(
    vertex: Mapping[str, Hashable],
    edges: Sequence[Edge],
    name: str,
    request: Request,
    defaults: Attributes | None = None,
) -> Draft:
    """The network whose nodes have the ids in `vertex`. An undirected edge gives two arcs."""

    def place(index: int) -> str:
        return f"{name}, line {edges[index].line}"

    notes: list[str] = []
    attributes = [edge.attributes for edge in edges]
    capacities = attribute_capacities(attributes, request, place, notes, defaults)
    arcs: list[Arc] = []
    for index, (edge, capacity) in enumerate(zip(edges, capacities, strict=True)):
        for end in (edge.tail, edge.head):
            if end not in vertex:
                cause = f"the edge ends at {quoted(end)}, which is not a node"
                raise InputError(f"{place(index)}: {cause}")
        tail, head = vertex[edge.tail], vertex[edge.head]
        arcs.append((tail, head, capacity))
        if request.undirected or not edge.is_directed:
            arcs.append((head, tail, capacity))
    if len(arcs) == len(edges):
        arcs = with_reverse_arcs(arcs, attributes, place, notes, request.capacity)
    return Draft(arcs, list(vertex.values()), has_both_directions=True, notes=notes)


def assemble_labelled(
    labels: Mapping[str, str | None], edges: Sequence[Edge], name: str, request: Request
) -> Draft:
    """As in NetworkX the vertices are the labels of the nodes, unless those cannot tell them apart.

    Then they are the ids. A terminal may be given by either.
    """
    texts = [label for label in labels.values() if label]
    names = texts if len(set(texts)) == len(labels) else list(labels)
    vertex = dict(zip(labels, declared_vertices(names).values(), strict=True))
    draft = assemble(vertex, edges, name, request)
    draft.aliases = [(text, vertex[id]) for id in labels for text in (id, labels[id]) if text]
    return draft
