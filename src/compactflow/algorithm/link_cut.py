"""Sleator and Tarjan's dynamic trees (Appendix B.1), on splay trees and without recursion."""

from icontract import ensure, require, snapshot

from compactflow.algorithm.clauses import trees as clauses
from compactflow.algorithm.contracts import full
from compactflow.algorithm.run import Run, with_operations

NONE = -1


@with_operations
class LinkCutForest:
    """A forest on vertices 0..n−1 in which each vertex but a root has a value.

    The value belongs to the arc to the parent, and path(v) runs from v up to, but without, its
    root. Every operation takes O(log n) amortised time.

    The forest is divided into paths, each held in a splay tree with the root's end leftmost.
    """

    def __init__(self, run: Run, n: int) -> None:
        self.run = run
        self.parent = [NONE] * n  # the forest itself, as plain pointers
        self.left = [NONE] * n
        self.right = [NONE] * n
        self.up = [NONE] * n  # the parent in the splay tree
        self.hangs_from = [NONE] * n  # at the top of a splay tree: the parent of its whole path
        # Values are relative, so that one addition changes a whole subtree.
        self.offset = [0] * n  # the value, less that of the parent in the splay tree
        self.slack = [0] * n  # the value, less the least value in the splay subtree

    @require(**full("link.joins_two_trees", "Appendix B.1", clauses.joins_root_to_other_tree))
    @snapshot(clauses.forest_before, "forest", enabled=True)
    @ensure(**full("link.agrees", "Appendix B.1", clauses.link_agrees))
    def link(self, v: int, w: int, value: int) -> None:
        """Make `w` the parent of the root `v`, by an arc of the given value."""
        self._expose(v)
        self._expose(w)
        self.parent[v] = self.hangs_from[v] = w
        self.offset[v] = value

    @require(**full("cut.has_parent", "Appendix B.1", clauses.has_parent))
    @snapshot(clauses.forest_before, "forest", enabled=True)
    @ensure(**full("cut.agrees", "Appendix B.1", clauses.cut_agrees))
    def cut(self, v: int) -> int:
        """Remove the arc from `v` to its parent, and return its value."""
        self._expose(v)
        ancestors, value = self.left[v], self.offset[v]
        self.offset[ancestors] += value
        self.up[ancestors] = self.left[v] = self.parent[v] = NONE
        self.slack[v] = 0
        return value

    @require(**full("root.vertex", "Appendix B.1", clauses.is_vertex))
    @snapshot(clauses.forest_before, "forest", enabled=True)
    @ensure(**full("root.agrees", "Appendix B.1", clauses.root_agrees))
    def root(self, v: int) -> int:
        """The root of the tree that holds `v`."""
        return v if self.parent[v] == NONE else self._raise_root(v)

    @require(**full("find_min.has_parent", "Appendix B.1", clauses.has_parent))
    @snapshot(clauses.forest_before, "forest", enabled=True)
    @ensure(**full("find_min.agrees", "Appendix B.1", clauses.find_min_agrees))
    def find_min(self, v: int) -> tuple[int, int]:
        """The vertex of least value on path(v), nearest the root among equals, and that value."""
        left, right, offset, slack = self.left, self.right, self.offset, self.slack
        x = right[self._raise_root(v)]
        while True:
            child = left[x]
            if child == NONE or slack[child] - offset[child] != slack[x]:
                if not slack[x]:
                    break
                child = right[x]
            x = child
        self._splay(x)
        return x, offset[x]

    @require(**full("add_val.vertex", "Appendix B.1", clauses.is_vertex))
    @snapshot(clauses.forest_before, "forest", enabled=True)
    @ensure(**full("add_val.agrees", "Appendix B.1", clauses.add_val_agrees))
    def add_val(self, v: int, amount: int) -> None:
        """Add `amount` to every value on path(v)."""
        self._expose(v)
        self.offset[v] += amount  # the root's goes along; it means nothing until `link` sets it

    def _raise_root(self, v: int) -> int:
        """Return the root, now at the top of a splay tree whose right subtree is path(v)."""
        self._expose(v)
        left = self.left
        while left[v] != NONE:
            v = left[v]
        self._splay(v)
        return v

    def _expose(self, v: int) -> None:
        """Make the path from the root to `v` one splay tree, with `v` at the top."""
        if self.up[v] == self.right[v] == self.hangs_from[v] == NONE:
            return
        right, up, hangs_from, offset = self.right, self.up, self.hangs_from, self.offset
        lower, x = NONE, v
        while x != NONE:
            if up[x] != NONE:
                self._splay(x)
            if (detached := right[x]) != lower:
                if detached != NONE:
                    up[detached], hangs_from[detached] = NONE, x
                    offset[detached] += offset[x]
                if lower != NONE:
                    up[lower], hangs_from[lower] = x, NONE
                    offset[lower] -= offset[x]
                right[x] = lower
                self._update_slack(x)
            lower, x = x, hangs_from[x]
        if up[v] != NONE:
            self._splay(v)

    def _splay(self, x: int) -> None:
        left, up = self.left, self.up
        while (above := up[x]) != NONE:
            if (two_above := up[above]) != NONE:
                in_line = (left[two_above] == above) == (left[above] == x)
                self._rotate(above if in_line else x)
            self._rotate(x)

    def _rotate(self, x: int) -> None:
        """Lift `x` over its parent in the splay tree."""
        left, right, up, offset = self.left, self.right, self.up, self.offset
        above = up[x]
        two_above = up[above]
        if left[above] == x:
            moved = left[above] = right[x]
            right[x] = above
        else:
            moved = right[above] = left[x]
            left[x] = above
        if two_above == NONE:
            self.hangs_from[x], self.hangs_from[above] = self.hangs_from[above], NONE
        elif left[two_above] == above:
            left[two_above] = x
        else:
            right[two_above] = x
        up[x], up[above] = two_above, x

        difference = offset[x]
        offset[x] += offset[above]
        offset[above] = -difference
        if moved != NONE:
            up[moved] = above
            offset[moved] += difference
        self.slack[x] = self.slack[above] + difference
        self._update_slack(above)

    def _update_slack(self, x: int) -> None:
        offset, slack = self.offset, self.slack
        left, right = self.left[x], self.right[x]
        largest = 0
        if left != NONE and (below := slack[left] - offset[left]) > largest:
            largest = below
        if right != NONE and (below := slack[right] - offset[right]) > largest:
            largest = below
        slack[x] = largest
