"""Faults before the first phase and after the last."""

from copy import copy
from dataclasses import replace

from compactflow.algorithm.degree_reduction import Reduction
from tests.algorithm.faults.planting import after, arc_of, before, instead, send, vertex
from tests.algorithm.small_networks import (
    HUB,
    PIPE,
)


@after(
    "normalise",
    PIPE,
    "normalise.normal_form (Section 2.1): arc s→a has capacity 0, not a positive integer",
)
def leaves_a_zero_arc(run, result, network):
    result.network.capacities[0] = 0


@after(
    "normalise",
    PIPE,
    "normalise.normal_form (Section 2.1): arc s→s is a loop, is parallel to another, or leaves "
    "the network",
)
def leaves_a_loop(run, result, network):
    result.network.heads[0] = result.network.tails[0]


@after(
    "normalise",
    PIPE,
    "normalise.exact (Section 2.1): arcs[1], of capacity 100, became 99 of normal arc 1",
)
def rounds_a_share(run, result, network):
    result.shares[1] -= 1


@after(
    "normalise",
    PIPE,
    "normalise.exact (Section 2.1): arcs[1], of capacity 100, became 100 of normal arc -1",
)
def drops_an_arc_that_matters(run, result, network):
    result.arc_of[1] = -1


@after(
    "normalise",
    PIPE,
    "normalise.exact (Section 2.1): arcs[1], of capacity 100, became 100 of normal arc 2",
)
def merges_into_the_wrong_arc(run, result, network):
    result.arc_of[1] = 2


@after(
    "normalise",
    PIPE,
    "normalise.exact (Section 2.1): normal arc 1 differs by 1 from the arcs merged into it",
)
def miscounts_a_merged_arc(run, result, network):
    result.network.capacities[1] += 1


@before(
    "reduce_degree",
    PIPE,
    "reduce_degree.normal_input (Appendix A): vertex s is both source and sink",
)
def has_one_terminal(run, network):
    return [replace(network, sink=network.source)]


@before(
    "reduce_degree",
    PIPE,
    "reduce_degree.normal_input (Appendix A): arc a→b is a loop, is parallel to another, or "
    "leaves the network",
)
def has_parallel_arcs(run, network):
    network.tails[2], network.heads[2] = network.tails[1], network.heads[1]


@before(
    "reduce_degree",
    PIPE,
    "reduce_degree.normal_input (Appendix A): arc s→a has capacity 8.0, not a positive integer",
)
def has_a_float_capacity(run, network):
    network.capacities[0] = 8.0


@before(
    "reduce_degree",
    PIPE,
    "reduce_degree.normal_input (Appendix A): arc s→7 is a loop, is parallel to another, or "
    "leaves the network",
)
def has_an_arc_to_nowhere(run, network):
    network.heads[0] = network.n


@instead(
    "reduce_degree",
    HUB,
    "reduce_degree.degree_bound (Lemma A.1, R8): vertex a has out-degree 5, but the bound is 4",
)
def splits_nothing(run, network):
    return Reduction(network, list(range(network.n)))


@after(
    "reduce_degree",
    HUB,
    "reduce_degree.degree_bound (Lemma A.1, R8): vertex b has in-degree 6, but the bound is 4",
)
def crowds_a_head(run, result, network):
    result.network.heads[-6:-1] = [vertex(run, "b")] * 5


@after(
    "reduce_degree",
    HUB,
    "reduce_degree.size_bound (Lemmas A.2 and A.3, R8): 2 vertices and 1 arcs were added, not one"
    " arc each to under 16",
)
def adds_a_vertex_without_an_arc(run, result, network):
    return replace(result, network=replace(result.network, n=result.network.n + 1))


@after(
    "reduce_degree",
    HUB,
    "reduce_degree.same_arcs (Appendix A, R8): arc s→a, of capacity 10, is no input arc or tree "
    "arc",
)
def changes_an_input_capacity(run, result, network):
    result.network.capacities[0] += 1


@after(
    "reduce_degree",
    HUB,
    "reduce_degree.same_arcs (Appendix A, R8): arc b→a, of capacity 3, is no input arc or tree arc",
)
def hangs_a_part_from_another_vertex(run, result, network):
    result.network.tails[-1] = vertex(run, "b")


@after(
    "reduce_degree",
    HUB,
    "reduce_degree.same_arcs (Appendix A, R8): the capacities into and out of a part of a differ "
    "by -1",
)
def makes_a_tree_arc_too_thin(run, result, network):
    result.network.capacities[-1] -= 1


@before(
    "initialize",
    PIPE,
    "initialize.normalised (Section 2.1): arc s→a is a loop, is parallel to another, or has no "
    "reverse",
)
def pairs_an_arc_with_no_reverse(run, topology):
    topology.head[1] = topology.sink


@before(
    "initialize",
    PIPE,
    "initialize.normalised (Section 2.1): arc a→s is a loop, is parallel to another, or has no "
    "reverse",
)
def pairs_two_vertices_twice(run, topology):
    topology.tail[2:4], topology.head[2:4] = topology.head[:2], topology.tail[:2]


@before(
    "initialize",
    PIPE,
    "initialize.normalised (Section 2.1): arc a→b has capacity 0 and its reverse 0",
)
def pairs_an_empty_arc(run, topology):
    topology.capacity[2] = 0


@before(
    "initialize",
    PIPE,
    "initialize.normalised (Section 2.1): arc a→b has capacity 100 and its reverse -1",
)
def pairs_a_negative_reverse(run, topology):
    topology.capacity[3] = -1


@after(
    "initialize",
    PIPE,
    "initialize.preflow (Section 4.2): the flow leaves 8 at vertex a, but its excess is 9",
)
def miscounts_an_excess(run, graph, topology):
    graph.excess[vertex(run, "a")] += 1


@after(
    "initialize",
    PIPE,
    "initialize.preflow (Section 4.2): arc s→a has residual 0 and its reverse 0, but they must be"
    " at least 0 and add up to 8",
)
def forgets_the_reverse_arc(run, graph, topology):
    graph.residual[arc_of(run, topology, "as")] = 0


@after(
    "initialize",
    PIPE,
    "initialize.preflow (Section 4.2): arc s→a has residual -1 and its reverse 9, but they must "
    "be at least 0 and add up to 8",
)
def overfills_an_arc(run, graph, topology):
    send(run, graph, "sa", 1)


@after("initialize", PIPE, "initialize.preflow (Section 4.2): vertex b has the negative excess -1")
def sends_what_it_lacks(run, graph, topology):
    send(run, graph, "bc", 1)


@after(
    "initialize",
    PIPE,
    "initialize.saturated (Section 4.2): arc s→a leaves the source and still has residual 1",
)
def stops_short_of_saturation(run, graph, topology):
    send(run, graph, "as", 1)


@instead("scale", PIPE, "scale.no_excess (Lemma 2.1): vertex a has excess 8, but the bound is 0")
def runs_no_phase(run, graph):
    return graph


@after("certify", PIPE, "max_flow.certificate (Lemma 2.1): the maximum flow's value is 8, not 9")
def reports_another_value(run, solution, *_):
    return replace(solution, value=9)


@after(
    "certify",
    PIPE,
    "max_flow.certificate (Lemma 2.1): the cut has capacity 100, but the flow's value is 8",
)
def reports_another_cut(run, solution, *_):
    return replace(solution, cut=frozenset("sa"))


@after(
    "certify",
    PIPE,
    "max_flow.certificate (Lemma 2.1): the flow of value 0 is not maximum: s → a → b → c → d → e "
    "→ t can carry 8 more",
)
def reports_the_zero_flow(run, solution, *_):
    return replace(solution, value=0, flows=(0,) * 6)


def _with_columns(network, **columns):
    damaged = copy(network)
    damaged._numbered = network._numbered._replace(**columns)
    return [damaged]


@before(
    "normalise",
    PIPE,
    "normalise.network (Section 2.1): the sources and the sinks are not two disjoint sets",
)
def gives_a_source_that_is_a_sink(run, network):
    return _with_columns(network, sources=network._numbered.sinks)


@before("normalise", PIPE, "normalise.network (Section 2.1): an arc has the capacity -1")
def gives_a_negative_capacity(run, network):
    return _with_columns(network, capacities=(8, 0, -1, 1, 1, 1))
