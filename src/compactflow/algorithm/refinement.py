"""Check and refine (R2): noticing that G_C lacked a path of G_f, and what to add to it."""

from dataclasses import dataclass
from typing import Literal

from icontract import ensure, require

from compactflow.algorithm.clauses import phase as clauses
from compactflow.algorithm.contracts import on
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.residual import ResidualNetwork, reach, source_side
from compactflow.algorithm.run import Run, operation, replaceable


@dataclass(frozen=True)
class FailedAttempt:
    """Why an attempt cannot be committed."""

    kind: Literal["stranded", "path"]
    origins: list[int]  # the stranded vertices, or s: each has a path in G_f that G_C lacked
    attempt: Attempt
    restored: ResidualNetwork


@replaceable
def find_failure(run: Run, attempt: Attempt, restored: ResidualNetwork) -> FailedAttempt | None:
    """The attempt failed if excess is stranded in G_C, or G_f now has an s–t path. O(n + m).

    Valid labels rule out a path within G_C. The preconditions of `refine` and of `commit` guard
    the two answers.
    """
    topology = restored.topology
    if attempt.select() is not None:
        stranded = [
            u
            for u in attempt.compact.topology.vertices
            if attempt.excess[u] > attempt.due_above[u] and attempt.d_h[u] == attempt.d_h_limit
        ]
        return FailedAttempt("stranded", stranded, attempt, restored)
    if any(attempt.compact.interior) and source_side(restored)[topology.sink]:
        return FailedAttempt("path", [topology.source], attempt, restored)
    return None


@operation
@require(**on("missing_vertices.origins", "R2", clauses.origins_can_have_a_path))
@ensure(**on("missing_vertices.some", "R2", clauses.some_interior_vertex_is_missing))
def missing_vertices(run: Run, failure: FailedAttempt) -> list[int]:
    """The interior vertices on shortest residual paths from the origins to a terminal. O(n + m)."""
    topology = failure.restored.topology
    targets = [topology.sink] if failure.kind == "path" else [topology.sink, topology.source]
    toward = reach(failure.restored, targets, backward=True)
    on_paths: dict[int, None] = {}
    for u in failure.origins:
        while u not in on_paths:
            on_paths[u] = None
            u = toward[u]
    return [u for u in on_paths if failure.attempt.compact.interior[u]]


def widen(failure: FailedAttempt, missing: list[int], quota: int) -> set[int]:
    """`missing` and the vertices nearest to them, until `quota` are interior or none is left.

    The vertices of V_C met on the way are included, so that the region has no holes if it is kept
    for the next phase. O(n + m).
    """
    topology, interior = failure.restored.topology, failure.attempt.compact.interior
    region, queue = set(missing), list(missing)
    quota -= len(missing)
    for u in queue:
        if quota <= 0:
            return region
        for arc in topology.arcs_from[u]:
            if (v := topology.head[arc]) not in region:
                region.add(v)
                queue.append(v)
                quota -= interior[v]
    elsewhere = [u for u in topology.vertices if interior[u] and u not in region]
    return region.union(elsewhere[: max(quota, 0)])
