"""The clauses of building pseudoarcs. The transfer lemma is checked from the log alone."""

from collections import Counter
from typing import TYPE_CHECKING, Any, NamedTuple

from compactflow import checks
from compactflow.algorithm.capacity_log import Cut, Link, Pseudoarc, replay, walk_paths
from compactflow.algorithm.clauses import state, trees
from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.algorithm.run import Run
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.pseudoarcs import PseudoarcBuilder as Builder

_UNCHECKED = Run("off")


class Path(NamedTuple):
    """The path that starts with one arc and follows the forest, and what its arcs have to spare."""

    vertices: list[int]
    spare: list[int]


def labels_are_valid(self: "Builder") -> Verdict:
    return state.valid_labels(self.graph)


def log_before(self: "Builder") -> int:
    return len(self.log)


def log_is_linear(self: "Builder", OLD: Any) -> Verdict:
    """An arc is linked and cut once or never, and each transfer uses up an arc."""
    entries = self.log[OLD.log_length :]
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


def capacities_exceed_rho(self: "Builder", rho: int, OLD: Any) -> Verdict:
    for entry in self.log[OLD.log_length :]:
        if type(entry) is Pseudoarc and entry.capacity <= rho:
            sentence = "the pseudoarc {tail}→{head} has capacity {capacity}, but ρ is {rho}"
            ends = {"tail": entry.tail, "head": entry.head}
            return fails("bad_pseudoarc", sentence, **ends, capacity=entry.capacity, rho=rho)
    return HOLDS


def full_loads_fit(self: "Builder") -> Verdict:
    """With every pseudoarc full, no arc is overdrawn and flow turns only at pseudoarcs' ends."""
    pseudoarcs, topology = _logged(self), self.graph.topology
    if not pseudoarcs:
        return HOLDS
    capacities = [pseudoarc.capacity for pseudoarc in pseudoarcs]
    loads = replay(
        _UNCHECKED.bind(LinkCutForest)(_UNCHECKED, topology.n), topology, self.log, capacities
    )
    arcs = [(topology.tail[a], topology.head[a], self.graph.residual[a]) for a in loads]
    if not (verdict := checks.capacity(arcs, list(loads.values()))):
        return verdict
    leaving: Counter[int] = Counter()
    entering: Counter[int] = Counter()
    for (tail, head, _), load in zip(arcs, loads.values(), strict=True):
        leaving[tail] += load
        entering[head] += load
    for pseudoarc in pseudoarcs:
        if self.interior[pseudoarc.tail] or self.interior[pseudoarc.head]:
            sentence = "the pseudoarc {tail}→{head} has an interior end"
            return fails("bad_pseudoarc", sentence, tail=pseudoarc.tail, head=pseudoarc.head)
        leaving[pseudoarc.tail] -= pseudoarc.capacity
        entering[pseudoarc.head] -= pseudoarc.capacity
    for u in leaving.keys() | entering.keys():
        if leaving[u] != entering[u] or (leaving[u] and not self.interior[u]):
            sentence = "beside its own pseudoarcs, {inflow} enters {vertex} and {outflow} leaves"
            return fails("bad_loads", sentence, vertex=u, inflow=entering[u], outflow=leaving[u])
    return HOLDS


def walked_paths_fit(self: "Builder") -> Verdict:
    pseudoarcs, paths = _logged(self), walk_paths(self.graph.topology, self.log)
    for pseudoarc, path in zip(pseudoarcs, paths, strict=True):
        if (path[0], path[-1]) != (pseudoarc.tail, pseudoarc.head):
            sentence = "the pseudoarc {tail}→{head} stands for the path {path}"
            ends = {"tail": pseudoarc.tail, "head": pseudoarc.head}
            return fails("bad_pseudoarc", sentence, **ends, path=path)
    return checks.capacity_transfer(
        self.graph.residual_arcs(),
        zip(paths, (pseudoarc.capacity for pseudoarc in pseudoarcs), strict=True),
        {u for u, inside in enumerate(self.interior) if inside},
    )


def first_arc_enters_interior(self: "Builder", first: int) -> Verdict:
    tail, head = self.head[first ^ 1], self.head[first]
    if self.interior[head] and not self.interior[tail]:
        return HOLDS
    sentence = "the first arc {tail}→{head} does not lead from V_SC to an interior vertex"
    return fails("bad_first_arc", sentence, tail=tail, head=head)


def path_before(self: "Builder", first: int) -> Path:
    forest = trees.decode(self.forest)
    above = forest.path(self.head[first])
    spare = [self.spare[first], *(forest.value[v] for v in above[:-1])]
    return Path([self.head[first ^ 1], *above], spare)


def path_is_feasible(self: "Builder", first: int, rho: int) -> Verdict:
    """It joins two vertices of V_SC through interior ones, by arcs with more than ρ to spare."""
    path, spare = path_before(self, first)
    shape = [self.interior[v] for v in path]
    if len(path) < 3 or shape != [False, *[True] * (len(path) - 2), False] or path[0] == path[-1]:
        sentence = "the path {path} does not join two vertices of V_SC through the interior"
        return fails("infeasible_path", sentence, path=path)
    if min(spare) <= rho:
        sentence = "the path {path} has {spare} to spare, but ρ is {rho}"
        return fails("infeasible_path", sentence, path=path, spare=min(spare), rho=rho)
    return HOLDS


def found_path_is_feasible(self: "Builder", first: int, rho: int, result: bool) -> Verdict:
    return path_is_feasible(self, first, rho) if result else HOLDS


def within_bottleneck(OLD: Any, result: Pseudoarc) -> Verdict:
    if 0 < result.capacity <= min(OLD.path.spare):
        return HOLDS
    sentence = "{capacity} was transferred from the path {path}, which had {spare} to spare"
    numbers = {"capacity": result.capacity, "spare": min(OLD.path.spare)}
    return fails("bad_pseudoarc", sentence, path=OLD.path.vertices, **numbers)


def taken_from_every_arc(self: "Builder", first: int, OLD: Any, result: Pseudoarc) -> Verdict:
    after = path_before(self, first).spare
    for index, (had, has) in enumerate(zip(OLD.path.spare, after, strict=True)):
        if had - has != result.capacity:
            return fails(
                "not_taken",
                "arc {tail}→{head} gave {taken} to a pseudoarc of capacity {capacity}",
                tail=OLD.path.vertices[index],
                head=OLD.path.vertices[index + 1],
                taken=had - has,
                capacity=result.capacity,
            )
    return HOLDS


def just_transferred(self: "Builder", first: int) -> Verdict:
    """Only the path that gave the last pseudoarc can have a saturated arc."""
    if self.log and type(last := self.log[-1]) is Pseudoarc and last.arc == first:
        return HOLDS
    sentence = "the last step was not a transfer that starts with {tail}→{head}"
    return fails("no_transfer", sentence, tail=self.head[first ^ 1], head=self.head[first])


def no_saturated_arc(self: "Builder", rho: int) -> Verdict:
    for v, (parent, spare) in enumerate(zip(*trees.decode(self.forest), strict=True)):
        if parent >= 0 and spare <= rho:
            sentence = "arc {tail}→{head} is still linked with {spare} to spare, but ρ is {rho}"
            return fails("saturated_link", sentence, tail=v, head=parent, spare=spare, rho=rho)
    return HOLDS


def forest_is_logged(self: "Builder") -> Verdict:
    """The links and cuts of the log make this forest, so a replay will see the same paths."""
    topology = self.graph.topology
    parent = [-1] * topology.n
    for entry in self.log:
        if type(entry) is not Pseudoarc:
            arc = entry.arc
            parent[topology.tail[arc]] = topology.head[arc] if type(entry) is Link else -1
    return state.same_by_vertex("parent pointer", parent, self.forest.parent)


def forest_is_empty(self: "Builder") -> Verdict:
    parent = self.forest.parent
    return state.same_by_vertex("parent pointer", [-1] * len(parent), parent)


def _logged(self: "Builder") -> list[Pseudoarc]:
    return [entry for entry in self.log if type(entry) is Pseudoarc]
