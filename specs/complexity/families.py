"""Networks built against the paper's bounds. The comb and the funnel are the package's own."""

from collections import Counter
from itertools import pairwise

from compactflow import Network
from compactflow.algorithm.discharge import Attempt
from compactflow.testing import generate


def comb(k):
    """k teeth of geometrically falling capacity, which take 2k−1 phases."""
    return generate("comb", k=k)


def comb_with_decoys(k):
    """A comb in which, beside each tooth, a decoy's pseudoarc takes the whole way to t.

    The decoy can receive one unit at most, so the attempt fails and the spine is promoted.
    """
    network = comb(k)
    lower = range(2 * k, k, -1)  # from the sink outward
    wide = network.arcs[0][2]
    arcs = list(network.arcs)
    for i in range(3, k):
        arcs += [(lower[i], ("decoy", i), 1), (("decoy", i), lower[i - 3], wide)]
    return Network(arcs, network.source, network.sink)


def ladder(k):
    """Two rails joined by k unit rungs, with k/4 loads of k units waiting on each rail.

    The exits of the two rails alternate in distance, so shortest paths cross the rungs one way,
    then back. Arcs from s and to t make every vertex active, and the run is a single phase.
    """
    loads = k // 4
    wide = 4 * k * loads
    arcs = [((0, i), (1, i), 1) for i in range(k)]
    supply, demand, vertices = Counter(), Counter(), []
    for side in (0, 1):
        rail = [(side, i) for i in range(-4 * loads - side, k + 6 * loads)]
        arcs += [(u, v, wide) for u, v in pairwise(rail)]
        vertices += rail
        for load in range(loads):
            supply[side, -1 - 4 * load - side] = k
            demand[side, k + 6 * load + 3 * (1 - side)] = k
    through = 3 << wide.bit_length()  # with or without a load, between Δ/2 and Δ
    arcs += [("s", u, through + supply[u]) for u in vertices]
    arcs += [(u, "t", through + demand[u]) for u in vertices]
    return Network(arcs, "s", "t")


def discharge_from_the_limit(attempt):
    """An override of `discharge_all` that starts with d_ℓ = 4n−1. No real run starts so."""
    for u in attempt.compact.active:
        attempt.d_l[u] = attempt.d_l_limit
    Attempt.discharge_all(attempt)
