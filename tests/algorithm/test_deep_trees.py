"""Dynamic trees too deep for the pseudoarcs of small networks."""

import random

from benchmarks.rotations import CountingForest
from compactflow.algorithm.link_cut import NONE, LinkCutForest
from compactflow.algorithm.run import Run


def test_a_deep_forest_agrees_with_its_parent_pointers():
    rng, run, n = random.Random(0), Run("full"), 16
    forest = run.bind(LinkCutForest)(run, n)
    for _ in range(150):
        v = rng.randrange(1, n)
        if forest.parent[v] < 0:
            forest.link(v, max(v - rng.choice([1, 1, 1, 2]), 0), rng.randrange(9))
        elif rng.random() < 0.2:
            forest.cut(v)
        else:
            forest.add_val(rng.randrange(n), rng.randint(-3, 3))
            forest.find_min(v)
    assert run.clauses_checked()["find_min.agrees"] > 50


def test_each_rotation_keeps_the_splay_trees_links_and_least_values():
    rng, n = random.Random(1), 40
    forest = LinkCutForest(Run("off"), n)
    for v in range(1, n):
        forest.link(v, v - 1, rng.randrange(99))
    forest.add_val(n - 1, 1)

    def least_below(x):
        children = [child for child in (forest.left[x], forest.right[x]) if child != NONE]
        assert all(forest.up[child] == x for child in children)
        least = min([0, *(forest.offset[child] + least_below(child) for child in children)])
        assert forest.slack[x] == -least
        return least

    for v in rng.choices(range(n), k=60):
        forest._splay(v)
        least_below(v)


def test_visiting_a_path_in_order_takes_linearly_many_rotations():
    """Without the zig-zig step this is quadratic."""
    n = 200
    forest = CountingForest(Run("off"), n)
    for v in range(1, n):
        forest.link(v, v - 1, v)
    for _ in range(2):
        forest.add_val(n - 1, 1)
        for v in range(n):
            forest._splay(v)
    assert forest.rotations < 15 * n


def test_a_zig_zag_step_lifts_the_vertex_twice():
    forest = CountingForest(Run("off"), 3)
    forest.left[2], forest.up[0] = 0, 2
    forest.right[0], forest.up[1] = 1, 0
    forest._splay(1)
    assert (forest.left[1], forest.right[1], forest.up) == (0, 2, [1, -1, 1])
    assert forest.rotations == 2
