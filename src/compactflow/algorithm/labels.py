"""`global_relabel` (Section 4.4, with R6)."""

from icontract import ensure, require, snapshot

from compactflow.algorithm.clauses import exact_labels as clauses
from compactflow.algorithm.contracts import on
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.algorithm.rules import d_h_limit
from compactflow.algorithm.run import Run, operation


@operation
@require(**on("global_relabel.no_path", "Lemma 2.3", clauses.has_no_path))
@require(**on("global_relabel.preflow", "Section 2.2", clauses.is_preflow))
@snapshot(clauses.labels_before, "d_h", enabled=True)
@ensure(**on("global_relabel.no_label_fell", "Lemma 4.15", clauses.no_label_fell))
@ensure(**on("global_relabel.exact", "Section 4.4, R6", clauses.labels_are_distances))
@ensure(**on("global_relabel.valid", "Theorem 4.2, R6", clauses.labels_are_valid))
def global_relabel(run: Run, graph: ResidualNetwork) -> None:
    """Set d_h to the distance to t, else n plus the distance to s, else 2n−1. O(n + m)."""
    topology, residual = graph.topology, graph.residual
    head, arcs_from = topology.head, topology.arcs_from
    d_h, unreached = [d_h_limit(topology.n)] * topology.n, [True] * topology.n
    unreached[topology.sink] = unreached[topology.source] = False
    # R6: both searches run backward, and neither passes through the other terminal.
    for terminal, label in ((topology.sink, 0), (topology.source, topology.n)):
        level = [terminal]
        while level:
            above = []
            for v in level:
                d_h[v] = label
                for arc in arcs_from[v]:
                    if unreached[head[arc]] and residual[arc ^ 1]:
                        unreached[u := head[arc]] = False
                        above.append(u)
            level, label = above, label + 1
    graph.d_h[:] = d_h
