"""`max_flow`: prepare, scale, map the flow back, and certify it."""

from contextvars import Context
from dataclasses import dataclass
from typing import Literal

from icontract import ensure, require

from compactflow.algorithm.clauses import networks as clauses
from compactflow.algorithm.contracts import always, on
from compactflow.algorithm.counting import Counting
from compactflow.algorithm.degree_reduction import Reduction, reduce_degree
from compactflow.algorithm.normalise import DROPPED, Normalisation, normalise
from compactflow.algorithm.residual import ResidualNetwork, Topology, pair_arcs, source_side
from compactflow.algorithm.run import Run, operation, replaceable
from compactflow.algorithm.scaling import initialize, scale
from compactflow.exact import show, unscale
from compactflow.network import Network
from compactflow.solution import Solution
from compactflow.statistics import Statistics


def max_flow(network: Network, contracts: Literal["on", "full", "off"] = "on") -> Solution:
    """An exact maximum flow and a minimum cut of `network`, certified by `verify`.

    `contracts` is "on" (each push and relabel on what it touched, and the whole state at each
    phase boundary), "full" (the whole state after every operation, for small networks) or "off"
    (the final certificate alone). Raises `UnboundedFlowError` if no cut is finite. Takes time
    polynomial in n, m and the bit length of the capacities.
    """
    return solve(network, Run(contracts))


def solve(network: Network, run: Run) -> Solution:
    """`max_flow` on a new `run`, which may carry observers and overrides."""
    stats = Statistics(contracts=run.level)
    run.observers.append(Counting(stats))

    def steps() -> Solution:
        problem = prepare(run, network)
        return certify(run, problem, scale(run, initialize(run, problem.topology)), stats)

    # icontract skips a contract that its context marks as in progress, and threads can share one.
    solution = Context().run(steps)
    stats.clauses_checked = run.clauses_checked()
    return solution


@dataclass(frozen=True)
class Problem:
    """The caller's network at each stage on the way to the one that the phases see."""

    network: Network
    normalisation: Normalisation
    reduction: Reduction
    topology: Topology
    residual_arc_of: list[int]  # for each arc of the reduced network


@replaceable
def prepare(run: Run, network: Network) -> Problem:
    """Normalise `network`, bound its degree, and tell `run` the names of its vertices."""
    normalisation = normalise(run, network)
    n = normalisation.network.n
    name_of = dict(zip(normalisation.vertex_of[::-1], network.vertices[::-1], strict=True))
    run.names = names = [name_of[u] for u in range(n)]
    reduction = reduce_degree(run, normalisation.network)
    names += [f"{show(names[u])} (part {k})" for k, u in enumerate(reduction.owner[n:], 1)]
    topology, residual_arc_of = pair_arcs(reduction.network)
    order_arcs(run, topology)
    return Problem(network, normalisation, reduction, topology, residual_arc_of)


@replaceable
def order_arcs(run: Run, topology: Topology) -> None:
    """Put the widest pairs first at each vertex, so that excess is split less often. O(m log n)."""
    capacity = topology.capacity
    narrowness = [-amount - capacity[arc ^ 1] for arc, amount in enumerate(capacity)]
    for arcs in topology.arcs_from:
        arcs.sort(key=narrowness.__getitem__)


@operation
@require(**on("max_flow.no_excess", "Lemma 2.1", clauses.preflow_is_a_flow))
@ensure(**always("max_flow.certificate", "Lemma 2.1", clauses.verifier_accepts))
def certify(run: Run, problem: Problem, graph: ResidualNetwork, stats: Statistics) -> Solution:
    """The flow on `graph` in the caller's terms. No level returns it without the verifier."""
    normalisation, topology = problem.normalisation, problem.topology
    capacity, residual = topology.capacity, graph.residual
    # A pair carries its net flow, so of two antiparallel arcs at most one has any.
    flows = [max(capacity[arc] - residual[arc], 0) for arc in problem.residual_arc_of]
    side = source_side(graph)
    numbers = zip(problem.network.vertices, normalisation.vertex_of, strict=True)
    return Solution(
        network=problem.network,
        value=unscale(graph.excess[topology.sink], normalisation.scale),
        flows=normalisation.input_flows(flows),
        cut=frozenset(vertex for vertex, number in numbers if number != DROPPED and side[number]),
        stats=stats,
    )
