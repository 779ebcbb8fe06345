"""Faults in the dynamic trees and in the pseudoarcs built on them."""

from compactflow.algorithm.capacity_log import Cut
from tests.algorithm.faults.planting import after, arc_of, before, instead, vertex
from tests.algorithm.small_networks import NARROW_PIPE, PIPE, TWO_PIPES


@before("link", PIPE, "link.joins_two_trees (Appendix B.1): vertex c has a parent already")
def links_twice(forest, v, w, value):
    if v == vertex(forest, "d"):
        return vertex(forest, "c"), w, value
    return None


@before("link", PIPE, "link.joins_two_trees (Appendix B.1): linking d→c would close a cycle")
def links_a_cycle(forest, v, w, value):
    if v == vertex(forest, "d"):
        return v, vertex(forest, "c"), value
    return None


@after("link", PIPE, "link.agrees (Appendix B.1): vertex c has value 101, not 100")
def links_with_another_value(forest, result, v, w, value):
    forest.offset[v] += 1


@after("link", PIPE, "link.agrees (Appendix B.1): vertex c has parent -1, not 3")
def links_only_the_pointer(forest, result, v, w, value):
    forest.hangs_from[v] = -1


@after("link", PIPE, "link.agrees (Appendix B.1): vertex c has parent pointer -1, not 3")
def links_only_the_splay_tree(forest, result, v, w, value):
    forest.parent[v] = -1


@before("cut", PIPE, "cut.has_parent (Appendix B.1): vertex t is a root")
def cuts_a_root(forest, v):
    return [vertex(forest, "t")]


@after("cut", PIPE, "cut.agrees (Appendix B.1): it returned 92, but the parent pointers give 91")
def returns_another_value(forest, value, v):
    return value + 1


@instead("root", PIPE, "root.agrees (Appendix B.1): it returned 2, but the parent pointers give 6")
def stops_below_the_root(forest, v):
    return v


@before("find_min", PIPE, "find_min.has_parent (Appendix B.1): vertex t is a root")
def looks_above_a_root(forest, v):
    return [vertex(forest, "t")]


@after(
    "find_min",
    PIPE,
    "find_min.agrees (Appendix B.1): it returned (2, 100), but the parent pointers give (4, 100)",
)
def takes_the_lowest_of_equals(forest, result, v):
    return v, result[1]


@instead("add_val", PIPE, "add_val.agrees (Appendix B.1): vertex c has value 100, not 91")
def adds_nothing(forest, v, amount):
    pass


@before(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.valid_labels (Theorem 4.2): arc a→b has residual 100, but its labels "
    "fall by more than 1, from 6 to 4",
)
def builds_on_invalid_labels(builder, starts, rho):
    builder.graph.d_h[vertex(builder, "a")] += 1


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.linear (Theorem B.1, R7): the pass logged 4 links of 3 arcs, 4 cuts, "
    "and 1 transfers",
)
def links_an_arc_again(builder, result, starts, rho):
    builder.log += [builder.log[0], Cut(builder.log[0].arc)]


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.linear (Theorem B.1, R7): the pass logged 3 links of 3 arcs, 2 cuts, "
    "and 1 transfers",
)
def logs_no_last_cut(builder, result, starts, rho):
    builder.log.pop()


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.linear (Theorem B.1, R7): the pass logged 3 links of 3 arcs, 3 cuts, "
    "and 5 transfers",
)
def transfers_again_and_again(builder, result, starts, rho):
    builder.log[3:3] = builder.pseudoarcs * 4


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.above_rho (Appendix B.2): the pseudoarc b→t has capacity 8, but ρ is 8",
)
def calls_a_thin_path_abundant(builder, result, starts, rho):
    builder.log[3] = builder.log[3]._replace(capacity=rho)


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.loads (Lemma 4.3): arc b→c (index 0) carries 101, but its capacity is "
    "100",
)
def overdraws_the_path(builder, result, starts, rho):
    builder.log[3] = builder.log[3]._replace(capacity=101)


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.loads (Lemma 4.3): the pseudoarc b→e has an interior end",
)
def ends_in_the_interior(builder, result, starts, rho):
    builder.log[3] = builder.log[3]._replace(head=vertex(builder, "e"))


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.loads (Lemma 4.3): beside its own pseudoarcs, -9 enters a and 0 leaves",
)
def ends_at_another_vertex(builder, result, starts, rho):
    builder.log[3] = builder.log[3]._replace(head=vertex(builder, "a"))


@after(
    "create_all_pseudoarcs",
    PIPE,
    "create_all_pseudoarcs.loads (Lemma 4.3): beside its own pseudoarcs, 9 enters d and 9 leaves",
)
def runs_through_v_c(builder, result, starts, rho):
    builder.interior[vertex(builder, "d")] = False


@after(
    "create_all_pseudoarcs",
    TWO_PIPES,
    "create_all_pseudoarcs.paths (Lemma 4.3): the pseudoarc b→f stands for the path b → d → t",
)
def swaps_the_ends_of_two(builder, result, starts, rho):
    one, other = builder.pseudoarcs
    builder.log[builder.log.index(one)] = one._replace(head=other.head)
    builder.log[builder.log.index(other)] = other._replace(head=one.head)


@before(
    "feasible_path",
    PIPE,
    "feasible_path.first_arc (R7): the first arc a→b does not lead from V_SC to an interior vertex",
)
def starts_within_v_c(builder, first, rho):
    return arc_of(builder, builder.graph.topology, "ab"), rho


@before(
    "feasible_path",
    PIPE,
    "feasible_path.first_arc (R7): the first arc c→d does not lead from V_SC to an interior vertex",
)
def starts_in_the_interior(builder, first, rho):
    return arc_of(builder, builder.graph.topology, "cd"), rho


@instead(
    "feasible_path",
    PIPE,
    "feasible_path.feasible (Appendix B.2, R7): the path b → c does not join two vertices of V_SC"
    " through the interior",
)
def finds_a_path_without_looking(builder, first, rho):
    return True


@before(
    "transfer_capacity",
    PIPE,
    "transfer_capacity.feasible (Appendix B.2): the path b → c → d → e → t has 100 to spare, but "
    "ρ is 100",
)
def transfers_from_too_thin_a_path(builder, first, rho):
    return first, 100


@after(
    "transfer_capacity",
    PIPE,
    "transfer_capacity.within_bottleneck (Lemma 4.3): 101 was transferred from the path b → c → d"
    " → e → t, which had 100 to spare",
)
def transfers_past_the_bottleneck(builder, pseudoarc, first, rho):
    return pseudoarc._replace(capacity=101)


@after(
    "transfer_capacity",
    PIPE,
    "transfer_capacity.within_bottleneck (Lemma 4.3): 0 was transferred from the path b → c → d →"
    " e → t, which had 100 to spare",
)
def transfers_nothing(builder, pseudoarc, first, rho):
    return pseudoarc._replace(capacity=0)


@after(
    "transfer_capacity",
    PIPE,
    "transfer_capacity.taken (Lemma 4.3): arc b→c gave 0 to a pseudoarc of capacity 9",
)
def spares_the_first_arc(builder, pseudoarc, first, rho):
    builder.spare[first] += pseudoarc.capacity


@after(
    "transfer_capacity",
    PIPE,
    "transfer_capacity.taken (Lemma 4.3): arc e→t gave 0 to a pseudoarc of capacity 9",
)
def spares_the_last_arc(builder, pseudoarc, first, rho):
    builder.forest.add_val(vertex(builder, "e"), pseudoarc.capacity)


@instead(
    "cut_all_saturated",
    NARROW_PIPE,
    "cut_all_saturated.none_left (Appendix B.2, R7): arc c→t is still linked with 0 to spare, but"
    " ρ is 0",
)
def cuts_nothing(builder, first, rho):
    pass


@instead(
    "empty_forest",
    PIPE,
    "empty_forest.empty (Appendix B.2, R7): vertex c has parent pointer 3, not -1",
)
def leaves_the_forest(builder):
    pass


@before("root", PIPE, "root.vertex (Appendix B.1): the forest has no vertex -1")
def asks_for_the_root_of_no_parent(forest, v):
    return [forest.parent[v]]


@before("add_val", PIPE, "add_val.vertex (Appendix B.1): the forest has no vertex 7")
def adds_past_the_last_vertex(forest, v, amount):
    return len(forest.parent), amount


@before(
    "cut_all_saturated",
    PIPE,
    "cut_all_saturated.transferred (Appendix B.2): the last step was not a transfer that starts "
    "with c→b",
)
def cuts_along_another_path(builder, first, rho):
    return first ^ 1, rho


@before(
    "empty_forest",
    PIPE,
    "empty_forest.logged (Appendix B.2, R7): vertex c has parent pointer -1, not 3",
)
def cuts_without_logging(builder):
    builder.forest.cut(vertex(builder, "c"))
