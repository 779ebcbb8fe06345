"""`initialize` and the scaling loop (Sections 4.2 and 7)."""

from icontract import ensure, require

from compactflow.algorithm.clauses import scaling as clauses
from compactflow.algorithm.contracts import on
from compactflow.algorithm.labels import global_relabel
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.residual import ResidualNetwork, Topology
from compactflow.algorithm.rules import next_delta
from compactflow.algorithm.run import Run, operation


@operation
@require(**on("initialize.normalised", "Section 2.1", clauses.topology_is_normal))
@ensure(**on("initialize.saturated", "Section 4.2", clauses.source_arcs_are_saturated))
@ensure(**on("initialize.preflow", "Section 4.2", clauses.result_is_preflow))
def initialize(run: Run, topology: Topology) -> ResidualNetwork:
    """Saturate the arcs out of s, and label the vertices. O(n + m)."""
    residual, excess = list(topology.capacity), [0] * topology.n
    for arc in topology.arcs_from[topology.source]:
        amount = residual[arc]
        residual[arc] = 0
        residual[arc ^ 1] += amount
        excess[topology.source] -= amount
        excess[topology.head[arc]] += amount
    graph = ResidualNetwork(topology, residual, excess, [0] * topology.n)
    global_relabel(run, graph)
    return graph


@operation
@require(**on("scale.preflow", "Section 4.2", clauses.start_is_labelled_preflow))
@ensure(**on("scale.no_excess", "Lemma 2.1", clauses.no_excess_is_left))
def scale(run: Run, graph: ResidualNetwork) -> ResidualNetwork:
    """Run phases until no excess is left. Δ at least halves in each."""
    kept: frozenset[int] = frozenset()
    while delta := next_delta(max(graph.inner_excesses())):
        phase = run.bind(Phase)(run, graph, delta, kept)
        graph = phase.complete()
        kept = phase.kept
    return graph
