"""The cost of the link-cut trees, counted in rotations. It needs no other solver."""

import random

from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.algorithm.run import Run

RUN = Run("off")


class CountingForest(RUN.bind(LinkCutForest)):
    rotations = 0

    def _rotate(self, x):
        self.rotations += 1
        super()._rotate(x)


def rotations_per_operation(n):
    """Link a path of n vertices, then use it n times at random places."""
    forest, rng = CountingForest(RUN, n), random.Random(n)
    for v in range(n - 1):
        forest.link(v, v + 1, rng.randrange(n))
    forest.rotations = 0
    for index in range(n):
        v = rng.randrange(n - 1)
        match index % 4:
            case 0:
                forest.root(v)
            case 1:
                forest.find_min(v)
            case 2:
                forest.add_val(v, 1)
            case 3:
                forest.link(v, v + 1, forest.cut(v))
    return forest.rotations / (n + n // 4)
