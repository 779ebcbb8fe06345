"""Faults in building G_C, restoring its flow, refining and committing."""

from compactflow.algorithm.refinement import FailedAttempt
from tests.algorithm.faults.planting import after, before, instead, send, vertex
from tests.algorithm.small_networks import GAP, LONG_DETOUR, MISSED_PATH, PIPE, STRANDED


@before(
    "build_compact_network",
    PIPE,
    "build_compact_network.excess_bound (Lemma 4.7, C2): vertex a has excess 8, but the bound is 7",
)
def builds_for_too_small_a_delta(run, graph, delta, promoted):
    return graph, delta - 1, promoted


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.active (Section 4): V_A is wrong about vertex a, which has excess 8 "
    "when Δ = 8",
)
def has_no_active_vertex(run, compact, *_):
    compact.active.clear()


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.active (Section 4): V_A is wrong about vertex b, which has excess 0 "
    "when Δ = 8",
)
def has_an_idle_active_vertex(run, compact, *_):
    compact.active.add(vertex(run, "b"))


@after(
    "compact_vertices",
    PIPE,
    "build_compact_network.active_degree (Lemma 4.1, R1): G_C lacks the pair of arcs between the "
    "active vertex a and b",
)
def omits_a_neighbour(run, vertices, *_):
    vertices.remove(vertex(run, "b"))


@after(
    "compact_vertices",
    GAP,
    "build_compact_network.medium_arcs (Lemma 4.2): arc c→b has γ = 4 when Δ = 4, but is not in "
    "G_C",
)
def omits_the_end_of_a_medium_arc(run, vertices, *_):
    vertices.remove(vertex(run, "c"))


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.arcs (Algorithm 1, R1): the arcs of vertex b in G_C are not those of "
    "A_1 and A_2",
)
def omits_an_arc(run, compact, *_):
    compact.topology.arcs_from[vertex(run, "b")].pop(0)


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.arcs (Algorithm 1, R1): the arcs of vertex b in G_C are not those of "
    "A_1 and A_2",
)
def redirects_a_pseudoarc(run, compact, *_):
    compact.topology.head[-2] = vertex(run, "a")


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.same_preflow (Algorithm 1): arc b→t has residual 10, not 9",
)
def widens_a_pseudoarc(run, compact, *_):
    compact.residual[-2] += 1


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.same_preflow (Algorithm 1): vertex a has excess 0, not 8",
)
def loses_an_excess(run, compact, *_):
    compact.excess[vertex(run, "a")] = 0


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.same_preflow (Algorithm 1): vertex a has d_ℓ 1, not 0",
)
def keeps_an_old_d_l(run, compact, *_):
    compact.d_l[vertex(run, "a")] = 1


@after(
    "build_compact_network",
    PIPE,
    "build_compact_network.no_path (Lemma 2.3): the residual path s → a → b → t can carry 1",
)
def builds_with_a_path(run, compact, graph, *_):
    send(run, graph, "as", 1)
    send(run, compact, "as", 1)


@before(
    "restore_all_flows",
    PIPE,
    "restore_all_flows.within_capacity (Lemma 4.3): arc b→t (index 0) carries 10, but its "
    "capacity is 9",
)
def restores_an_overfull_pseudoarc(run, graph, compact):
    send(run, compact, "bt", 2)


@after(
    "restore_all_flows",
    PIPE,
    "restore_all_flows.preflow (Lemma 4.3, R10): the flow leaves 8 at vertex b, but its excess is"
    " 0",
)
def skips_the_replay(run, restored, graph, compact):
    restored.residual[:] = compact.residual[: compact.first_pseudoarc]


@after(
    "restore_all_flows",
    PIPE,
    "restore_all_flows.compact_excess (Appendix B.3, R10): vertex b has excess 1, not 0",
)
def restores_less_than_was_sent(run, restored, graph, compact):
    send(run, restored, "tedcb", 1)


@after(
    "restore_all_flows",
    PIPE,
    "restore_all_flows.interior_excess (Lemma 4.12): vertex e has excess 1, not 0",
)
def leaves_flow_in_the_interior(run, restored, graph, compact):
    send(run, restored, "te", 1)
    compact.excess[vertex(run, "t")] -= 1


@before(
    "begin_attempt",
    PIPE,
    "phase.excess_bound (Lemma 4.7, C2): vertex a has excess 8, but the bound is 4",
)
def begins_with_too_small_a_delta(phase):
    phase.delta //= 2


@before(
    "begin_attempt",
    PIPE,
    "phase.no_path (Lemma 2.3): the residual path s → a → b → c → d → e → t can carry 1",
)
def begins_with_a_path(phase):
    send(phase, phase.start, "as", 1)


@instead(
    "find_failure",
    PIPE,
    "refine.failed (R2): the attempt at Δ = 8 stranded no excess and left no s–t path",
)
def refines_a_good_attempt(run, attempt, restored):
    return FailedAttempt("path", [vertex(run, "s")], attempt, restored)


@instead(
    "missing_vertices",
    MISSED_PATH,
    "missing_vertices.some (R2): the path from s that G_C lacked does not run through the interior",
)
def misses_nothing(run, failure):
    return []


@after(
    "missing_vertices",
    STRANDED,
    "missing_vertices.some (R2): the path from e that G_C lacked does not run through the interior",
)
def misses_a_vertex_of_v_c(run, missing, failure):
    missing.append(vertex(run, "a"))


@after("refine", MISSED_PATH, "refine.start_unchanged (R2): arc s→a has residual 7, not 0")
def keeps_the_failed_flow(phase, result, failure):
    phase.start = failure.restored


@after("refine", MISSED_PATH, "refine.start_unchanged (R2): vertex a has excess 0, not 8")
def changes_an_excess(phase, result, failure):
    phase.start.excess[vertex(phase, "a")] = 0


@after("refine", MISSED_PATH, "refine.start_unchanged (R2): vertex a has d_h 7, not 3")
def keeps_the_failed_labels(phase, result, failure):
    phase.start.d_h[:] = failure.attempt.d_h


@instead("refine", MISSED_PATH, "refine.grew (R2): no interior vertex was promoted at Δ = 8")
def promotes_only_v_c(phase, failure):
    phase.promoted = frozenset([vertex(phase, "a")])


@instead("refine", LONG_DETOUR, "refine.grew (R2): vertex d is no longer promoted")
def demotes(phase, failure):
    phase.promoted = frozenset([failure.attempt.compact.interior.index(True)])


@instead(
    "refine",
    LONG_DETOUR,
    "refine.doubled (R2): 1 interior vertices were promoted, but doubling takes 2",
)
def promotes_one_at_a_time(phase, failure):
    phase.promoted = phase.promoted.union([failure.attempt.compact.interior.index(True)])


@instead(
    "find_failure",
    MISSED_PATH,
    "commit.no_path (Lemma 2.3, R2): the residual path s → a → b → c → d → t can carry 1",
)
def overlooks_a_path(run, attempt, restored):
    return None


@after(
    "commit",
    PIPE,
    "commit.complete_discharge (Lemma 4.10, R4): vertex a was active and still has excess 1",
)
def leaves_excess_in_v_a(phase, end, *_):
    send(phase, end, "tedcba", 1)


@after("commit", PIPE, "commit.halved (Algorithm 2, R4): vertex b has excess 5, but the bound is 4")
def leaves_more_than_half(phase, end, *_):
    send(phase, end, "tedcb", 5)


@instead("commit", PIPE, "commit.valid_labels (Theorem 4.2, R2): the terminal s has d_h = 0, not 7")
def forgets_to_label(phase, attempt, restored):
    return restored


@before(
    "scale", PIPE, "scale.preflow (Section 4.2): the flow leaves 8 at vertex a, but its excess is 9"
)
def scales_invented_excess(run, graph):
    graph.excess[vertex(run, "a")] += 1


@after("begin_attempt", PIPE, "phase.promoted (R2): vertex d was promoted, but is not in G_C")
def forgets_a_promotion(phase, attempt):
    phase.promoted = frozenset([vertex(phase, "d")])


@before("missing_vertices", STRANDED, "missing_vertices.origins (R2): the failure has no origin")
def looks_for_a_path_from_nowhere(run, failure):
    failure.origins.clear()


@before(
    "missing_vertices",
    STRANDED,
    "missing_vertices.origins (R2): vertex b holds no excess to strand",
)
def looks_for_a_path_from_an_empty_vertex(run, failure):
    failure.origins.append(vertex(run, "b"))
    failure.restored.excess[vertex(run, "b")] = 0


@before(
    "certify", PIPE, "max_flow.no_excess (Lemma 2.1): vertex a has excess 1, but the bound is 0"
)
def certifies_a_preflow(run, problem, graph, stats):
    send(run, graph, "ba", 1)
    graph.excess[vertex(run, "b")] = 0
