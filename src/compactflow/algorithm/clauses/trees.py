"""The clauses of the dynamic trees. Each reads the whole forest, without splaying, in O(n)."""

from typing import TYPE_CHECKING, Any, NamedTuple

from compactflow.algorithm.clauses.state import same_by_vertex
from compactflow.checks.verdict import HOLDS, Verdict, fails

if TYPE_CHECKING:
    from compactflow.algorithm.link_cut import LinkCutForest


class Plain(NamedTuple):
    """A forest as parent pointers and values. A root has parent −1 and value 0."""

    parent: list[int]
    value: list[int]

    def path(self, v: int) -> list[int]:
        """From `v` up to its root, both included."""
        path = [v]
        while self.parent[path[-1]] >= 0:
            path.append(self.parent[path[-1]])
        return path


def decode(forest: "LinkCutForest") -> Plain:
    """The forest that the splay trees stand for."""
    left, right, offset = forest.left, forest.right, forest.offset
    parent, value = [-1] * len(left), [0] * len(left)
    for top, above in enumerate(forest.up):
        if above >= 0:
            continue
        previous, x, base = forest.hangs_from[top], top, 0
        pending: list[tuple[int, int]] = []
        while x >= 0 or pending:  # in order, which is downward in the forest
            if x >= 0:
                base += offset[x]
                pending.append((x, base))
                x = left[x]
            else:
                x, base = pending.pop()
                parent[x], value[x] = previous, base if previous >= 0 else 0
                previous, x = x, right[x]
    return Plain(parent, value)


def forest_before(self: "LinkCutForest") -> Plain:
    return decode(self)


def is_vertex(self: "LinkCutForest", v: int) -> Verdict:
    """A negative number, such as the mark for no parent, would index another vertex."""
    if 0 <= v < len(self.parent):
        return HOLDS
    return fails("no_vertex", "the forest has no vertex {number}", number=v)


def joins_root_to_other_tree(self: "LinkCutForest", v: int, w: int) -> Verdict:
    if self.parent[v] >= 0:
        return fails("not_a_root", "vertex {vertex} has a parent already", vertex=v)
    if Plain(self.parent, []).path(w)[-1] == v:
        return fails("cycle", "linking {tail}→{head} would close a cycle", tail=v, head=w)
    return HOLDS


def has_parent(self: "LinkCutForest", v: int) -> Verdict:
    if self.parent[v] >= 0:
        return HOLDS
    return fails("root", "vertex {vertex} is a root", vertex=v)


def link_agrees(
    self: "LinkCutForest", v: int, w: int, value: int, OLD: Any, result: None
) -> Verdict:
    plain = OLD.forest
    plain.parent[v], plain.value[v] = w, value
    return _agrees(self, plain, result, None)


def cut_agrees(self: "LinkCutForest", v: int, OLD: Any, result: int) -> Verdict:
    plain = Plain(list(OLD.forest.parent), list(OLD.forest.value))
    value = plain.value[v]
    plain.parent[v], plain.value[v] = -1, 0
    return _agrees(self, plain, result, value)


def root_agrees(self: "LinkCutForest", v: int, OLD: Any, result: int) -> Verdict:
    plain = OLD.forest
    return _agrees(self, plain, result, plain.path(v)[-1])


def find_min_agrees(self: "LinkCutForest", v: int, OLD: Any, result: tuple[int, int]) -> Verdict:
    plain = OLD.forest
    least = min(reversed(plain.path(v)[:-1]), key=plain.value.__getitem__)
    return _agrees(self, plain, result, (least, plain.value[least]))


def add_val_agrees(self: "LinkCutForest", v: int, amount: int, OLD: Any, result: None) -> Verdict:
    plain = Plain(OLD.forest.parent, list(OLD.forest.value))
    for u in plain.path(v)[:-1]:
        plain.value[u] += amount
    return _agrees(self, plain, result, None)


def _agrees(forest: "LinkCutForest", plain: Plain, result: object, expected: object) -> Verdict:
    if result != expected:
        sentence = "it returned {result}, but the parent pointers give {expected}"
        return fails("wrong_result", sentence, result=result, expected=expected)
    found = decode(forest)
    return (
        same_by_vertex("parent pointer", plain.parent, forest.parent)
        and same_by_vertex("parent", plain.parent, found.parent)
        and same_by_vertex("value", plain.value, found.value)
    )
