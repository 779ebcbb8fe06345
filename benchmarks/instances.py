"""The networks that are timed."""

import bz2
import pickle
from importlib.resources import files

import compactflow as cf
from compactflow.testing import generate

FAMILIES = ("rmf", "random-level", "vision-grid", "sparse", "wide")
SMALL, LARGE = 3_000, 30_000


def sized(family, arcs):
    return f"{family} {arcs // 1000}k"


def timed_instances():
    """`(name, network)` for each row of the main table."""
    for family in FAMILIES:
        for arcs in (SMALL, LARGE):
            yield sized(family, arcs), generate(family, arcs=arcs, seed=1)
    yield "AK(200)", generate("ak", k=200)
    for name in ("gl1", "gw1", "wlm3"):
        # NetworkX installs these with its tests. Their terminals are the first and last vertex.
        packed = files("networkx") / f"algorithms/flow/tests/{name}.gpickle.bz2"
        graph = pickle.loads(bz2.decompress(packed.read_bytes()))
        yield name, cf.Network.from_networkx(graph, 1, len(graph))
