"""Faults in `global_relabel`, `relabel`, the raise of d_ℓ and the gap heuristic."""

from tests.algorithm.faults.planting import after, before, instead, send, vertex
from tests.algorithm.small_networks import GAP, PIPE, RAISE


@before(
    "global_relabel",
    PIPE,
    "global_relabel.preflow (Section 2.2): the flow leaves 0 at vertex b, but its excess is 1",
)
def labels_a_broken_preflow(run, graph):
    graph.excess[vertex(run, "b")] = 1


@before(
    "global_relabel",
    PIPE,
    "global_relabel.no_path (Lemma 2.3): the residual path s → a → b → c → d → e → t can carry 3",
)
def labels_despite_a_path(run, graph):
    send(run, graph, "as", 3)


@after(
    "global_relabel",
    PIPE,
    "global_relabel.valid (Theorem 4.2, R6): arc a→b has residual 100, but its labels fall by "
    "more than 1, from 6 to 4",
)
def labels_too_high(run, result, graph):
    graph.d_h[vertex(run, "a")] += 1


@after(
    "global_relabel",
    PIPE,
    "global_relabel.valid (Theorem 4.2, R6): the terminal s has d_h = 6, not 7",
)
def lowers_the_source(run, result, graph):
    graph.d_h[vertex(run, "s")] -= 1


@after(
    "global_relabel",
    PIPE,
    "global_relabel.valid (Theorem 4.2, R6): the terminal t has d_h = 1, not 0",
)
def lifts_the_sink(run, result, graph):
    graph.d_h[vertex(run, "t")] += 1


@after(
    "global_relabel",
    PIPE,
    "global_relabel.exact (Section 4.4, R6): vertex a has d_h = 4, but no residual arc to 3",
)
def labels_too_low(run, result, graph):
    graph.d_h[vertex(run, "a")] -= 1


@before(
    "global_relabel",
    PIPE,
    "global_relabel.no_label_fell (Lemma 4.15): d_h of vertex a fell from 6 to 5",
)
def starts_above_the_distance(run, graph):
    graph.d_h[vertex(run, "a")] = 6


@before(
    "relabel", GAP, "relabel.due (Algorithm 2, R4): vertex a, with excess 0 when Δ = 4, is not due"
)
def relabels_an_idle_vertex(attempt, u):
    return [vertex(attempt, "a")]


@before(
    "relabel",
    GAP,
    "relabel.not_stranded (Lemma 4.8, R2): vertex c holds 3 but reaches neither terminal in G_C",
)
def relabels_a_stranded_vertex(attempt, u):
    attempt.d_h[u] = 2 * attempt.n - 1


@instead(
    "admissible_arc",
    GAP,
    "relabel.no_admissible_arc (Section 4.4): arc a→b, with residual 4, is admissible",
)
def relabels_with_an_arc_to_use(attempt, u):
    return None


@instead(
    "relabel",
    GAP,
    "relabel.rose (Lemma 4.15, R5): (d_h, d_ℓ) of vertex c went from (1, 0) to (1, 0)",
)
def changes_no_label(attempt, u):
    pass


@instead(
    "relabel",
    GAP,
    "relabel.rose (Lemma 4.15, R5): (d_h, d_ℓ) of vertex c went from (1, 0) to (0, 2)",
)
def trades_d_h_for_d_l(attempt, u):
    attempt.d_h[u] -= 1
    attempt.d_l[u] += 2


@after(
    "relabel",
    GAP,
    "relabel.rose (Lemma 4.15, R5): (d_h, d_ℓ) of vertex c went from (1, 0) to (3, -1)",
)
def lowers_d_l(attempt, result, u):
    attempt.d_l[u] -= 1


@after(
    "relabel",
    GAP,
    "relabel.valid_labels (Theorem 4.2): arc c→b has residual 4, but its labels fall by more than"
    " 1, from 4 to 2",
)
def lifts_one_too_far(attempt, result, u):
    attempt.d_h[u] += 1


@after(
    "relabel", GAP, "relabel.d_h_bound (Lemma 4.13, R6): vertex c has d_h = 10, but the limit is 9"
)
def lifts_past_the_limit(attempt, result, u):
    attempt.d_h[:] = [2 * attempt.n] * attempt.n


@after("relabel", GAP, "relabel.d_l_bound (Lemma 4.14): vertex c has d_ℓ = 20, but the limit is 19")
def copies_too_high_a_d_l(attempt, result, u):
    attempt.d_l[u] = 4 * attempt.n


@after("relabel", GAP, "relabel.frame (Section 4.4): vertex a has d_ℓ 1, not 0")
def touches_another_label(attempt, result, u):
    attempt.d_l[vertex(attempt, "a")] += 1


@before(
    "relabel",
    GAP,
    "relabel.invariants (Theorem 4.2): the flow leaves 0 at vertex a, but its excess is 1",
)
def relabels_in_a_broken_state(attempt, u):
    attempt.excess[vertex(attempt, "a")] += 1


@before(
    "raise_d_l",
    RAISE,
    "raise_d_l.spent (Lemma 4.6): vertex b has made no low-capacity push at d_ℓ = 1",
)
def raises_for_nothing(attempt, u):
    attempt.d_l[u] += 1


@before(
    "raise_d_l",
    RAISE,
    "raise_d_l.below_limit (Lemma 4.14): vertex b has d_ℓ = 15, but the limit is 14",
)
def raises_at_the_limit(attempt, u):
    attempt.d_l[u] = 4 * attempt.n - 1
    attempt.seen_low_pushes.add((u, attempt.d_l[u]))


@after(
    "raise_d_l",
    RAISE,
    "raise_d_l.by_one (Lemma 4.14): (d_h, d_ℓ) of vertex b went from (5, 0) to (5, 2)",
)
def raises_by_two(attempt, result, u):
    attempt.d_l[u] += 1


@after(
    "raise_d_l",
    RAISE,
    "raise_d_l.by_one (Lemma 4.14): (d_h, d_ℓ) of vertex b went from (5, 0) to (6, 1)",
)
def raises_d_h_too(attempt, result, u):
    attempt.d_h[u] += 1


@after("raise_d_l", RAISE, "raise_d_l.frame (Algorithm 2): arc b→a has residual 1, not 2")
def raises_and_moves_flow(attempt, result, u):
    send(attempt, attempt.compact, "ba", 1)


@before("gap_relabel", GAP, "gap_relabel.gap (Theorem 4.2): vertex b has d_h = 2")
def sees_a_gap_that_is_none(attempt, gap):
    return [attempt.d_h[vertex(attempt, "b")]]


@after(
    "gap_relabel",
    GAP,
    "gap_relabel.valid_labels (Theorem 4.2): arc b→a has residual 4, but its labels fall by more "
    "than 1, from 8 to 6",
)
def lifts_unevenly(attempt, lifted, gap):
    attempt.d_h[vertex(attempt, "b")] += 2


@instead("gap_relabel", GAP, "gap_relabel.lifted (Section 4.4): vertex a has d_h 3, not 6")
def lifts_nobody(attempt, gap):
    return []
