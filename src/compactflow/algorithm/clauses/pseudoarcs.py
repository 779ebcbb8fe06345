"""The clauses of building pseudoarcs. The transfer lemma is checked from the log alone."""

from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from compactflow import checks
from compactflow.algorithm.capacity_log import Cut, Link, Pseudoarc, replay, walk_paths
from compactflow.algorithm.clauses import state, trees
from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.pseudoarcs import PseudoarcBuilder as Builder


class Pass(NamedTuple):
    rho: int
    log_length: int


class Path(NamedTuple):
    """The path that starts with one arc and follows the forest, and what its arcs have to spare."""

    first: int
    vertices: list[int]
    spare: list[int]


def labels_are_valid(builder: "Builder", starts: object, rho: int) -> Verdict:
    return state.valid_labels(builder.graph)


def log_before(builder: "Builder", starts: object, rho: int) -> Pass:
    return Pass(rho, len(builder.log))


def log_is_linear(builder: "Builder", old: Pass, result: None) -> Verdict:
    """An arc is linked and cut once or never, and each transfer uses up an arc."""
    entries = builder.log[old.log_length :]
    links, cuts, firsts = (
        [entry.arc for entry in entries if type(entry) is kind] for kind in (Link, Cut, Pseudoarc)
    )
    if sorted(set(links)) == sorted(links) == sorted(cuts) and (
        len(firsts) <= len(links) + len(set(firsts))
    ):
        return HOLDS
    return fails(
        "long_log",
        "the pass logged {links} links of {arcs} arcs, {cuts} cuts, and {transfers} transfers",
        links=len(links),
        arcs=len(set(links)),
        cuts=len(cuts),
        transfers=len(firsts),
    )


def capacities_exceed_rho(builder: "Builder", old: Pass, result: None) -> Verdict:
    for entry in builder.log[old.log_length :]:
        if type(entry) is Pseudoarc and entry.capacity <= old.rho:
            sentence = "the pseudoarc {tail}→{head} has capacity {capacity}, but ρ is {rho}"
            ends = {"tail": entry.tail, "head": entry.head}
            return fails("bad_pseudoarc", sentence, **ends, capacity=entry.capacity, rho=old.rho)
    return HOLDS


def full_loads_fit(builder: "Builder", old: Pass, result: None) -> Verdict:
    """With every pseudoarc full, no arc is overdrawn and flow turns only at pseudoarcs' ends."""
    pseudoarcs, topology = _logged(builder), builder.graph.topology
    if not pseudoarcs:
        return HOLDS
    capacities = [pseudoarc.capacity for pseudoarc in pseudoarcs]
    loads = replay(LinkCutForest(builder.run, topology.n), topology, builder.log, capacities)
    arcs = [(topology.tail[a], topology.head[a], builder.graph.residual[a]) for a in loads]
    if not (verdict := checks.capacity(arcs, list(loads.values()))):
        return verdict
    leaving: Counter[int] = Counter()
    entering: Counter[int] = Counter()
    for (tail, head, _), load in zip(arcs, loads.values(), strict=True):
        leaving[tail] += load
        entering[head] += load
    for pseudoarc in pseudoarcs:
        if builder.interior[pseudoarc.tail] or builder.interior[pseudoarc.head]:
            sentence = "the pseudoarc {tail}→{head} has an interior end"
            return fails("bad_pseudoarc", sentence, tail=pseudoarc.tail, head=pseudoarc.head)
        leaving[pseudoarc.tail] -= pseudoarc.capacity
        entering[pseudoarc.head] -= pseudoarc.capacity
    for u in leaving.keys() | entering.keys():
        if leaving[u] != entering[u] or (leaving[u] and not builder.interior[u]):
            sentence = "beside its own pseudoarcs, {inflow} enters {vertex} and {outflow} leaves"
            return fails("bad_loads", sentence, vertex=u, inflow=entering[u], outflow=leaving[u])
    return HOLDS


def walked_paths_fit(builder: "Builder", old: Pass, result: None) -> Verdict:
    pseudoarcs, paths = _logged(builder), walk_paths(builder.graph.topology, builder.log)
    for pseudoarc, path in zip(pseudoarcs, paths, strict=True):
        if (path[0], path[-1]) != (pseudoarc.tail, pseudoarc.head):
            sentence = "the pseudoarc {tail}→{head} stands for the path {path}"
            ends = {"tail": pseudoarc.tail, "head": pseudoarc.head}
            return fails("bad_pseudoarc", sentence, **ends, path=path)
    return checks.capacity_transfer(
        builder.graph.residual_arcs(),
        zip(paths, (pseudoarc.capacity for pseudoarc in pseudoarcs), strict=True),
        {u for u, inside in enumerate(builder.interior) if inside},
    )


def first_arc_enters_interior(builder: "Builder", first: int, rho: int) -> Verdict:
    tail, head = builder.head[first ^ 1], builder.head[first]
    if builder.interior[head] and not builder.interior[tail]:
        return HOLDS
    sentence = "the first arc {tail}→{head} does not lead from V_SC to an interior vertex"
    return fails("bad_first_arc", sentence, tail=tail, head=head)


def path_before(builder: "Builder", first: int, rho: int) -> Path:
    forest = trees.decode(builder.forest)
    above = forest.path(builder.head[first])
    spare = [builder.spare[first], *(forest.value[v] for v in above[:-1])]
    return Path(first, [builder.head[first ^ 1], *above], spare)


def path_is_feasible(builder: "Builder", first: int, rho: int) -> Verdict:
    """It joins two vertices of V_SC through interior ones, by arcs with more than ρ to spare."""
    _, path, spare = path_before(builder, first, rho)
    shape = [builder.interior[v] for v in path]
    if len(path) < 3 or shape != [False, *[True] * (len(path) - 2), False] or path[0] == path[-1]:
        sentence = "the path {path} does not join two vertices of V_SC through the interior"
        return fails("infeasible_path", sentence, path=path)
    if min(spare) <= rho:
        sentence = "the path {path} has {spare} to spare, but ρ is {rho}"
        return fails("infeasible_path", sentence, path=path, spare=min(spare), rho=rho)
    return HOLDS


def found_path_is_feasible(builder: "Builder", old: tuple[int, int], found: bool) -> Verdict:
    return path_is_feasible(builder, *old) if found else HOLDS


def within_bottleneck(builder: "Builder", old: Path, result: Pseudoarc) -> Verdict:
    if 0 < result.capacity <= min(old.spare):
        return HOLDS
    sentence = "{capacity} was transferred from the path {path}, which had {spare} to spare"
    numbers = {"capacity": result.capacity, "spare": min(old.spare)}
    return fails("bad_pseudoarc", sentence, path=old.vertices, **numbers)


def taken_from_every_arc(builder: "Builder", old: Path, result: Pseudoarc) -> Verdict:
    after = path_before(builder, old.first, 0).spare
    for index, (had, has) in enumerate(zip(old.spare, after, strict=True)):
        if had - has != result.capacity:
            return fails(
                "not_taken",
                "arc {tail}→{head} gave {taken} to a pseudoarc of capacity {capacity}",
                tail=old.vertices[index],
                head=old.vertices[index + 1],
                taken=had - has,
                capacity=result.capacity,
            )
    return HOLDS


def no_saturated_arc(builder: "Builder", old: tuple[int, int], result: None) -> Verdict:
    _, rho = old
    for v, (parent, spare) in enumerate(zip(*trees.decode(builder.forest), strict=True)):
        if parent >= 0 and spare <= rho:
            sentence = "arc {tail}→{head} is still linked with {spare} to spare, but ρ is {rho}"
            return fails("saturated_link", sentence, tail=v, head=parent, spare=spare, rho=rho)
    return HOLDS


def forest_is_empty(builder: "Builder", old: None, result: None) -> Verdict:
    parent = builder.forest.parent
    return state.same_by_vertex("parent pointer", [-1] * len(parent), parent)


def _logged(builder: "Builder") -> list[Pseudoarc]:
    return [entry for entry in builder.log if type(entry) is Pseudoarc]
