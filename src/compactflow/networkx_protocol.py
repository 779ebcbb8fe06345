"""`flow_func`: the solver in the form that NetworkX's flow, cut and connectivity functions take."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias

import networkx as nx

from compactflow.algorithm.solver import max_flow
from compactflow.decomposition import cancel_cycles, split_into_paths
from compactflow.errors import InputError, UnboundedFlowError
from compactflow.exact import Capacity, Exact, exact, show
from compactflow.network import Network

# Turns an exact number into the kind of number that the graph uses.
_Conversion: TypeAlias = Callable[[Exact], Any]


def flow_func(
    G: Any,
    s: Hashable,
    t: Hashable,
    capacity: Any = "capacity",
    residual: Any = None,
    value_only: bool = False,
    cutoff: Any = None,
    *,
    contracts: Literal["on", "full", "off"] = "on",
) -> Any:
    """The residual graph of a maximum flow from `s` to `t`, by NetworkX's conventions.

    Pass it as `flow_func=`. The flow is found exactly and has no cycles. If the graph has float
    capacities it is then rounded, but never so as to change which arcs are saturated or empty.
    With `cutoff`, the value is the lesser of that and the maximum. `value_only` changes nothing.
    A `residual` graph is solved in place of `G`, and is returned with its flows overwritten.
    """
    for terminal in (s, t):
        if terminal not in G:
            raise nx.NetworkXError(f"node {terminal} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    limit = math.inf if cutoff is None else _exact("the cutoff", cutoff)
    graph = _residual_graph(G, capacity) if residual is None else residual
    infinity = exact(graph.graph["inf"])
    edges = [(u, v, data) for u, v, data in graph.edges(data=True) if data["capacity"]]
    capacities = [exact(data["capacity"]) for _, _, data in edges]
    arcs = (
        (u, v, math.inf if c == infinity else c)
        for (u, v, _), c in zip(edges, capacities, strict=True)
    )
    try:
        solution = max_flow(Network(arcs, s, t, vertices=graph), contracts)
    except UnboundedFlowError as error:
        raise nx.NetworkXUnbounded(str(error)) from None
    # Without cycles no flow is above the value, so none reaches the stand-in for infinity.
    value, flows = solution.value, cancel_cycles(solution.network, solution.flows)
    if limit < value:
        value = 0 if isinstance(limit, float) else max(limit, 0)
        flows = _part(solution.network, flows, value)
    convert = _conversion(data["capacity"] for _, _, data in edges)
    _write_flows(graph, zip(edges, flows, strict=True), convert)
    graph.graph.update(flow_value=convert(value), algorithm="compactflow")
    return graph


def _exact(role: str, number: Any) -> Capacity:
    try:
        return exact(number)
    except InputError as error:
        raise InputError(f"{role}: {error}") from None


def _residual_graph(graph: Any, capacity: Any) -> Any:
    """As NetworkX builds it, except that its sum for infinity can overflow on NumPy numbers."""
    if graph.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph are not supported; use max_flow")
    arcs: list[tuple[Hashable, Hashable, Any]] = []  # with None for infinity
    total = 0
    for u, v, data in graph.edges(data=True):
        given = capacity(u, v, data) if callable(capacity) else data.get(capacity, math.inf)
        if u == v or (given is None and callable(capacity)):
            continue
        amount = given if type(given) is int else _exact(f"the capacity of {u!r}→{v!r}", given)
        if amount < 0:
            raise InputError(f"the capacity of {u!r}→{v!r}: {show(amount)} is negative")
        if isinstance(amount, float):
            arcs.append((u, v, None))
        elif amount:
            total += math.ceil(amount)
            arcs.append((u, v, given.item() if hasattr(given, "item") else given))
    infinity = 3 * total or 1
    residual: Any = nx.DiGraph(inf=infinity)
    residual.__networkx_cache__ = None  # flows are written behind the cache's back
    residual.add_nodes_from(graph)
    for u, v, amount in arcs:
        residual.add_edge(u, v, capacity=amount or infinity)
        if not graph.is_directed():
            residual.add_edge(v, u, capacity=amount or infinity)
        elif not residual.has_edge(v, u):
            residual.add_edge(v, u, capacity=0)
    return residual


def _part(network: Network, flows: Sequence[Exact], value: Exact) -> tuple[Exact, ...]:
    """A flow of the given value within `flows`, made of whole paths but for the last."""
    part: list[Exact] = [0] * len(flows)
    for path in split_into_paths(network, flows):
        if not value:
            break
        amount = min(path.amount, value)
        value -= amount
        for arc in path.arcs:
            part[arc] += amount
    return tuple(part)


def _write_flows(
    graph: Any, flows: Iterable[tuple[tuple[Hashable, Hashable, Any], Exact]], convert: _Conversion
) -> None:
    for _, _, data in graph.edges(data=True):
        data["flow"] = 0
    for (u, v, data), flow in flows:
        if flow:  # with no cycles, the reverse arc has none
            data["flow"] = written = _faithful(flow, data["capacity"], convert)
            graph[v][u]["flow"] = written.copy_negate() if type(written) is Decimal else -written


def _faithful(flow: Exact, capacity: Any, convert: _Conversion) -> Any:
    """`flow` converted, and equal to `capacity` only if it was: `minimum_cut` tests for that."""
    written, saturated = convert(flow), flow == exact(capacity)
    if type(written) is not float:
        return written
    if saturated:
        return written if written == flow else capacity
    if hasattr(capacity, "dtype") and written >= capacity:
        import numpy  # NumPy rounds the other side of a comparison to its own precision

        written = float(numpy.nextafter(capacity, type(capacity)(0)))
    if written >= exact(capacity):
        written = math.nextafter(written, 0)
    return written or flow


def _conversion(capacities: Iterable[Any]) -> _Conversion:
    kinds = set(map(type, capacities))
    if any(not hasattr(kind, "denominator") for kind in kinds - {Decimal}):
        return _to_float
    return _to_decimal if Decimal in kinds and Fraction not in kinds else exact


def _to_float(number: Exact) -> float | Exact:
    try:
        return float(number)
    except OverflowError:
        return number


def _to_decimal(number: Exact) -> Decimal | Exact:
    """Built from its digits, as arithmetic on decimals rounds."""
    for places in range(number.denominator.bit_length()):
        if (scaled := number * 10**places).denominator == 1:
            return Decimal(f"{show(scaled)}E-{places}")
    return number  # a cutoff such as 1/3
