"""The shapes in which a Python solver may take a network's arcs."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple


class Given(NamedTuple):
    """A network in the solver's numbering and number type."""

    vertices: range
    arcs: list[tuple[int, int, Any]]
    source: int
    sink: int
    zero: Any
    undirected: bool

    @property
    def one_way(self) -> list[tuple[int, int, Any]]:
        """The arcs, with an undirected edge as two."""
        back = [(v, u, c) for u, v, c in self.arcs if u != v] if self.undirected else []
        return self.arcs + back


def _matrix(given: Given) -> list[list[Any]]:
    size = given.vertices.stop
    rows = [[given.zero] * size for _ in range(size)]
    for u, v, capacity in given.one_way:
        rows[u][v] = capacity
    return rows


def _dict(given: Given) -> dict[int, dict[int, Any]]:
    rows: dict[int, dict[int, Any]] = {vertex: {} for vertex in given.vertices}
    for u, v, capacity in given.one_way:
        rows[u][v] = capacity
    return rows


def _residual(given: Given) -> dict[int, dict[int, Any]]:
    rows = _dict(given)
    for u, v, _ in given.arcs:
        rows[v].setdefault(u, given.zero)
    return rows


def _lists(given: Given) -> list[list[tuple[int, Any]]]:
    rows: list[list[tuple[int, Any]]] = [[] for _ in range(given.vertices.stop)]
    for u, v, capacity in given.one_way:
        rows[u].append((v, capacity))
    return rows


def neighbours(given: Given) -> list[list[int]]:
    """Each vertex's, in either direction, for a solver that takes its capacities apart."""
    rows = _residual(given)
    return [list(rows.get(vertex, ())) for vertex in range(given.vertices.stop)]


def _networkx(given: Given) -> Any:
    networkx = import_module("networkx")
    graph = networkx.Graph() if given.undirected else networkx.DiGraph()
    graph.add_nodes_from(given.vertices)
    graph.add_weighted_edges_from(given.arcs, weight="capacity")
    return graph


class Shape(NamedTuple):
    build: Callable[[Given], Any]
    has_parallel: bool = False
    is_matrix: bool = False  # so it has no arcs of capacity 0, and takes n² memory
    library: str | None = None


# In the order in which they are tried.
SHAPES = {
    "arcs": Shape(lambda given: list(given.arcs), has_parallel=True),
    "matrix": Shape(_matrix, is_matrix=True),
    "dict": Shape(_dict),
    "residual": Shape(_residual),
    "pairs": Shape(lambda given: {(u, v): c for u, v, c in given.one_way}),
    "lists": Shape(_lists, has_parallel=True),
    "networkx": Shape(_networkx, library="networkx"),
    "array": Shape(
        lambda given: import_module("numpy").array(_matrix(given)),
        is_matrix=True,
        library="numpy",
    ),
}
