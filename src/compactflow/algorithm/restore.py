"""`restore_all_flows`: from the preflow on G_C back to one on G_f (Appendix B.3, with R10)."""

from icontract import ensure, require

from compactflow.algorithm.capacity_log import replay
from compactflow.algorithm.clauses import compaction as clauses
from compactflow.algorithm.compact import CompactNetwork
from compactflow.algorithm.contracts import on
from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.run import Run, operation


@operation
@require(**on("restore_all_flows.within_capacity", "Lemma 4.3", clauses.pseudoarc_flows_fit))
@ensure(**on("restore_all_flows.interior_excess", "Lemma 4.12", clauses.interior_excesses_kept))
@ensure(
    **on("restore_all_flows.compact_excess", "Appendix B.3, R10", clauses.compact_excesses_kept)
)
@ensure(**on("restore_all_flows.preflow", "Lemma 4.3, R10", clauses.restored_is_preflow))
def restore_all_flows(run: Run, graph: ResidualNetwork, compact: CompactNetwork) -> ResidualNetwork:
    """`graph` with the flow that was pushed on `compact`, as a new network without labels.

    O(m log n). `graph` itself is unchanged, so that a failed attempt is simply dropped.
    """
    topology = graph.topology
    residual = compact.residual[: compact.first_pseudoarc]
    if any(flows := compact.pseudoarc_flows()):
        forest = run.bind(LinkCutForest)(run, topology.n)
        for arc, load in replay(forest, topology, compact.log, flows).items():
            residual[arc] -= load
            residual[arc ^ 1] += load
    return ResidualNetwork(topology, residual, list(compact.excess), [0] * topology.n)
