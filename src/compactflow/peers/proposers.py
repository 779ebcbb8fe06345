"""Asking a compiled solver for the flow on each arc, in bulk and within what its numbers hold."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NamedTuple


class Problem(NamedTuple):
    """A network on the vertices 0 to n−1, with whole capacities, of which a loop's is 0."""

    n: int
    tails: Sequence[int]
    heads: Sequence[int]
    capacities: Sequence[int]
    source: int
    sink: int


def _ortools(max_flow: Any, problem: Problem) -> list[int]:
    numpy, solver = import_module("numpy"), max_flow.SimpleMaxFlow()
    arcs = solver.add_arcs_with_capacity(
        numpy.array(problem.tails, "int32"),
        numpy.array(problem.heads, "int32"),
        numpy.array(problem.capacities, "int64"),
    )
    # It learns of vertices only through arcs, and does not solve for a terminal that it lacks.
    solver.add_arc_with_capacity(problem.source, problem.sink, 0)
    if (status := solver.solve(problem.source, problem.sink)) != solver.OPTIMAL:
        raise RuntimeError(f"the status is {status.name}")
    flows: list[int] = solver.flows(arcs).tolist()
    return flows


def _igraph(igraph: Any, problem: Problem) -> list[int]:
    graph = igraph.Graph(problem.n, directed=True)
    graph.add_edges(zip(problem.tails, problem.heads, strict=True))
    result = graph.maxflow(problem.source, problem.sink, list(problem.capacities))
    return list(map(round, result.flow))


def _scipy(sparse: Any, problem: Problem) -> list[int]:
    """It holds one capacity for each pair, so a pair's flow is dealt out to its arcs."""
    numpy = import_module("numpy")
    ends = numpy.array(problem.tails, "int32"), numpy.array(problem.heads, "int32")
    matrix = sparse.csr_matrix((problem.capacities, ends), (problem.n, problem.n), dtype="int64")
    matrix.data = numpy.minimum(matrix.data, PROPOSERS["scipy"].largest).astype("int32")
    result = import_module("scipy.sparse.csgraph").maximum_flow(
        matrix, problem.source, problem.sink
    )
    order = numpy.lexsort(ends[::-1])
    tails, heads = (end[order] for end in ends)
    capacities = numpy.array(problem.capacities, "int64")[order]
    before = capacities.cumsum() - capacities
    opens_pair = numpy.r_[True, (tails[1:] != tails[:-1]) | (heads[1:] != heads[:-1])]
    earlier_in_pair = before - numpy.maximum.accumulate(before * opens_pair)
    of_pair = numpy.asarray(result.flow[tails, heads]).ravel()
    flows = numpy.empty_like(capacities)
    flows[order] = numpy.clip(of_pair - earlier_in_pair, 0, capacities)
    listed: list[int] = flows.tolist()
    return listed


class Proposer(NamedTuple):
    propose: Callable[[Any, Problem], list[int]]  # takes the peer's module first
    largest: int  # capacity that it holds exactly


PROPOSERS = {
    "ortools": Proposer(_ortools, 2**63 - 1),
    "igraph": Proposer(_igraph, 2**53),
    "scipy": Proposer(_scipy, 2**31 - 1),
}
