"""The reduction to bounded degree (Appendix A, with R8)."""

from collections import Counter, deque
from dataclasses import dataclass

from icontract import ensure, require

from compactflow.algorithm.clauses import networks as clauses
from compactflow.algorithm.contracts import on
from compactflow.algorithm.normalise import NormalNetwork
from compactflow.algorithm.run import Run, operation


@dataclass(frozen=True)
class Reduction:
    """A network of bounded degree. Its first vertices and arcs are those of the original."""

    network: NormalNetwork
    owner: list[int]  # for each vertex, the original vertex that it is or was split from


@operation
@require(**on("reduce_degree.normal_input", "Appendix A", clauses.input_is_normal))
@ensure(**on("reduce_degree.same_arcs", "Appendix A, R8", clauses.contracting_trees_gives_input))
@ensure(**on("reduce_degree.size_bound", "Lemmas A.2 and A.3, R8", clauses.size_is_linear))
@ensure(**on("reduce_degree.degree_bound", "Lemma A.1, R8", clauses.degree_is_bounded))
def reduce_degree(run: Run, network: NormalNetwork) -> Reduction:
    """Bound in- and out-degree by ⌊m/n⌋ + 3 outside s and t. O(n + m).

    Adds fewer than 2n vertices, and one arc for each.
    """
    bound = len(network.tails) // network.n + 3
    tails, heads, capacities = list(network.tails), list(network.heads), list(network.capacities)
    owner = list(range(network.n))
    # In-trees first, then out-trees: the same work, with the two ends of each arc swapped.
    for near_ends, far_ends in ((heads, tails), (tails, heads)):
        for vertex, arcs in _crowded(network, near_ends, bound).items():
            while len(arcs) > bound:
                group = [arcs.popleft() for _ in range(min(bound, len(arcs) - bound + 1))]
                new_vertex = len(owner)
                owner.append(vertex)
                for arc in group:
                    near_ends[arc] = new_vertex
                arcs.append(len(capacities))
                near_ends.append(vertex)
                far_ends.append(new_vertex)
                capacities.append(sum(capacities[arc] for arc in group))  # R8: finite
    reduced = NormalNetwork(len(owner), network.source, network.sink, tails, heads, capacities)
    return Reduction(reduced, owner)


def _crowded(network: NormalNetwork, ends: list[int], bound: int) -> dict[int, deque[int]]:
    """The arcs of each non-terminal that stands in `ends` more than `bound` times."""
    crowded: dict[int, deque[int]] = {
        vertex: deque()
        for vertex, degree in Counter(ends).items()
        if degree > bound and vertex not in (network.source, network.sink)
    }
    for arc, vertex in enumerate(ends):
        if vertex in crowded:
            crowded[vertex].append(arc)
    return crowded
