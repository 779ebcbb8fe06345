"""Networks built against the paper's bounds. The package has the comb, funnel and carousel."""

from compactflow import Network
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


def rake(k):
    """A unit arc from s to each of k vertices of a wide path to t."""
    teeth = [(0, u, 1) for u in range(1, k + 1)]
    return Network(teeth + [(u, u + 1, k) for u in range(1, k + 1)], 0, k + 1)
