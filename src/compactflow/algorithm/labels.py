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
    unreached = d_h_limit(topology.n)
    d_h = [unreached] * topology.n
    d_h[topology.sink], d_h[topology.source] = 0, topology.n
    # R6: both searches run backward, and neither passes through the other terminal.
    for terminal in (topology.sink, topology.source):
        queue = [terminal]
        for v in queue:
            label = d_h[v] + 1
            for arc in arcs_from[v]:
                if d_h[u := head[arc]] == unreached and residual[arc ^ 1]:
                    d_h[u] = label
                    queue.append(u)
    graph.d_h[:] = d_h
