"""Faults in selection and in `push`."""

from tests.algorithm.faults.planting import after, arc_of, before, instead, send, vertex
from tests.algorithm.small_networks import PIPE, RAISE


@instead(
    "discharge_all",
    PIPE,
    "discharge_all.ends (Corollary 5.1, R2): vertex a is still due, with excess 8, and none is "
    "stranded",
)
def stops_early(attempt):
    pass


@before(
    "discharge",
    PIPE,
    "discharge.least_label (Lemma 4.7, R4): vertex b is due with d = 1, but one with 2 was "
    "selected",
)
def selects_a_higher_vertex(attempt, u):
    attempt.excess[vertex(attempt, "b")] = 5


@before("push", PIPE, "push.due (Algorithm 2, R4): vertex b, with excess 4 when Δ = 8, is not due")
def pushes_from_half_delta(attempt, u, arc):
    attempt.excess[vertex(attempt, "b")] = 4
    return vertex(attempt, "b"), arc


@before("push", PIPE, "push.due (Algorithm 2, R4): vertex a, with excess 0 when Δ = 8, is not due")
def pushes_from_an_empty_active_vertex(attempt, u, arc):
    attempt.excess[u] = 0


@before("push", PIPE, "push.due (Algorithm 2, R4): vertex t, with excess 8 when Δ = 8, is not due")
def pushes_from_the_sink(attempt, u, arc):
    attempt.excess[vertex(attempt, "t")] = 8
    return vertex(attempt, "t"), arc


@before("push", PIPE, "push.admissible (Section 2.2): b→t is not an arc of G_C out of a")
def pushes_on_the_arc_of_another(attempt, u, arc):
    return u, attempt.compact.first_pseudoarc


@before("push", PIPE, "push.admissible (Section 2.2): b→c is not an arc of G_C out of b")
def pushes_into_the_interior(attempt, u, arc):
    if u == vertex(attempt, "b"):
        return u, arc_of(attempt, attempt.compact.topology, "bc")
    return None


@before(
    "push", PIPE, "push.admissible (Section 2.2): arc a→b has residual 0 and leads from d = 2 to 1"
)
def pushes_on_a_saturated_arc(attempt, u, arc):
    attempt.residual[arc] = 0


@before(
    "push",
    PIPE,
    "push.admissible (Section 2.2): arc a→b has residual 100 and leads from d = 2 to 2",
)
def pushes_on_the_level(attempt, u, arc):
    attempt.d_l[attempt.head[arc]] = 1


@before("push", PIPE, "push.not_uphill (R3): arc a→b climbs from d_h = 2 to 4, by more than 1")
def pushes_uphill(attempt, u, arc):
    attempt.d_l[u] = 9
    attempt.d_h[attempt.head[arc]] = attempt.d_h[u] + 2


@instead(
    "push",
    PIPE,
    "push.capacity (Section 4.2): the push on a→b sends 0, which is not a positive finite amount",
)
def pushes_nothing(attempt, u, arc):
    return 0


@after(
    "push", PIPE, "push.capacity (Section 4.2): the push on a→b sends 101, but the residual is 100"
)
def pushes_past_the_capacity(attempt, amount, u, arc):
    return 101


@after(
    "push",
    PIPE,
    "push.moved (Section 4.2): pushing 8 on a→b used 0 of the arc and opened 8 of its reverse; 8 "
    "of 8 left the tail and 8 reached the head",
)
def forgets_to_use_the_arc(attempt, amount, u, arc):
    attempt.residual[arc] += amount


@after(
    "push",
    PIPE,
    "push.moved (Section 4.2): pushing 8 on a→b used 8 of the arc and opened 0 of its reverse; 8 "
    "of 8 left the tail and 8 reached the head",
)
def forgets_to_open_the_reverse(attempt, amount, u, arc):
    attempt.residual[arc ^ 1] -= amount


@after(
    "push",
    PIPE,
    "push.moved (Section 4.2): pushing 8 on a→b used 8 of the arc and opened 8 of its reverse; 0 "
    "of 8 left the tail and 8 reached the head",
)
def forgets_to_debit_the_tail(attempt, amount, u, arc):
    attempt.excess[u] += amount


@after(
    "push",
    PIPE,
    "push.moved (Section 4.2): pushing 8 on a→b used 8 of the arc and opened 8 of its reverse; 8 "
    "of 8 left the tail and 0 reached the head",
)
def forgets_to_credit_the_head(attempt, amount, u, arc):
    attempt.excess[attempt.head[arc]] -= amount


@instead(
    "push",
    PIPE,
    "push.moved (Section 4.2): pushing 9 on a→b used 9 of the arc and opened 9 of its reverse; 9 "
    "of 8 left the tail and 9 reached the head",
)
def pushes_more_than_it_holds(attempt, u, arc):
    send(attempt, attempt.compact, "ab", 9)
    return 9


@instead(
    "push", PIPE, "push.excess_bound (Lemma 4.7, C2): vertex b has excess 8, but the bound is 7"
)
def ignores_the_receiver(attempt, u, arc):
    attempt.delta = 7
    send(attempt, attempt.compact, "ab", 8)
    return 8


@instead(
    "push",
    PIPE,
    "push.high_capacity (Lemma 4.7, C1, R9): the nonsaturating push on a→b sent 3 of 8 when Δ = 8",
)
def pushes_a_trickle(attempt, u, arc):
    send(attempt, attempt.compact, "ab", 3)
    return 3


@after(
    "push",
    PIPE,
    "push.valid_labels (Theorem 4.2, R3): arc b→a has residual 8, but its labels fall by more "
    "than 1, from 4 to 2",
)
def opens_an_invalid_reverse(attempt, amount, u, arc):
    attempt.d_h[attempt.head[arc]] += 3


@after(
    "push",
    PIPE,
    "push.valid_labels (Theorem 4.2, R3): arc a→b has residual 92, but its labels fall by more "
    "than 1, from 3 to 1",
)
def leaves_the_arc_invalid(attempt, amount, u, arc):
    attempt.d_h[u] += 1


@instead(
    "would_be_low",
    RAISE,
    "push.one_low_capacity (Lemma 4.6, R9): vertex b made a second low-capacity push at d_ℓ = 0",
)
def never_rations(attempt, u, arc):
    return False


@after("push", PIPE, "push.frame (Lemma 4.12): vertex d has excess 1, not 0")
def touches_another_excess(attempt, amount, u, arc):
    attempt.excess[vertex(attempt, "d")] += 1


@after("push", PIPE, "push.frame (Lemma 4.12): vertex t has d_h 1, not 0")
def touches_a_label(attempt, amount, u, arc):
    attempt.d_h[vertex(attempt, "t")] += 1


@before("push", PIPE, "push.invariants (Theorem 4.2): the terminal t has d_h = 1, not 0")
def pushes_beside_an_invalid_label(attempt, u, arc):
    attempt.d_h[vertex(attempt, "t")] += 1


@before(
    "discharge_all",
    PIPE,
    "discharge_all.valid_labels (Theorem 4.2): arc a→b has residual 100, but its labels fall by "
    "more than 1, from 3 to 1",
)
def starts_from_a_steep_arc(attempt):
    attempt.d_h[vertex(attempt, "a")] += 1


@before(
    "select", PIPE, "select.excess_bound (Lemma 4.7, C2): vertex a has excess 9, but the bound is 8"
)
def selects_above_delta(attempt):
    attempt.excess[vertex(attempt, "a")] += 1


@instead(
    "select",
    PIPE,
    "select.legal (Lemma 4.7, R4): vertex a is due, with excess 8, but none was selected",
)
def selects_nobody(attempt):
    return None


@instead(
    "select", PIPE, "select.legal (Lemma 4.7, R4): vertex b, with excess 0 when Δ = 8, is not due"
)
def selects_an_empty_vertex(attempt):
    return vertex(attempt, "b")


@instead(
    "select",
    RAISE,
    "select.legal (Lemma 4.7, R4): vertex a is due with d = 1, but one with 2 was selected",
)
def selects_the_highest_above_half_delta(attempt):
    return vertex(attempt, "b")


@instead(
    "discharge",
    PIPE,
    "discharge.progress (Corollary 5.1, R11): vertex a, with d = 2 and excess 8, neither rose "
    "nor sent any",
)
def takes_no_step(attempt, u):
    pass
