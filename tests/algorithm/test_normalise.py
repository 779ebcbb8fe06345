"""Normalisation and the pairing of arcs, where two things could be taken for one."""

from fractions import Fraction
from itertools import permutations

import compactflow as cf
from compactflow.algorithm.normalise import normalise
from compactflow.algorithm.residual import pair_arcs
from compactflow.algorithm.run import Run


def test_a_complete_network_keeps_every_arc_and_pairs_each_with_its_reverse():
    arcs = [(u, v, 10 * u + v) for u, v in permutations(range(5), 2)]
    normal = normalise(Run("full"), cf.Network(arcs, 0, 4)).network
    assert list(zip(normal.tails, normal.heads, normal.capacities, strict=True)) == arcs
    topology, arc_of = pair_arcs(normal)
    assert len(topology.head) == len(arcs)
    assert [(topology.tail[a], topology.head[a], topology.capacity[a]) for a in arc_of] == arcs


def test_halves_are_scaled_back():
    half = Fraction(1, 2)
    assert cf.max_flow(cf.Network([(0, 1, half), (1, 2, 3)], 0, 2)).flows == (half, half)
