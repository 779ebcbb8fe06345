"""Seeded random networks of mixed capacity scales, solved under "full" and compared with NetworkX.

python -m fuzz.random_networks [COUNT]
"""

import random
import sys
from collections import Counter

import networkx as nx

import compactflow as cf

# Each must be seen, or the run says nothing about that part of the algorithm.
EVENTS = (
    "abundant_pseudoarc_pushes",
    "small_pseudoarc_pushes",
    "low_capacity_pushes",
    "d_l_raises",
    "promotions",
    "gap_relabels",
    "split_vertices",
)


def random_network(seed):
    """Sparse and long, with capacities on a few distant scales, so that vertices are interior."""
    rng = random.Random(seed)
    n = rng.randint(2, 18)
    scales = [2 ** rng.randint(0, 12) for _ in range(rng.randint(1, 4))]
    span = rng.choice([2, 3, n])

    def arc(tail):
        head = min(max(tail + rng.choice([-1, 1, 1]) * rng.randint(0, span), 0), n - 1)
        return tail, head, rng.choice(scales) * rng.randint(1, 4) + rng.randint(-1, 1)

    arcs = [arc(rng.randrange(n)) for _ in range(rng.randint(0, 3 * n))]
    arcs += [(u, u + 1, rng.choice(scales)) for u in range(n - 1) if rng.random() < 0.8]
    rng.shuffle(arcs)
    return cf.Network(arcs, 0, n - 1, vertices=range(n))


def networkx_value(network):
    """NetworkX is exact on integers and fractions."""
    graph = nx.DiGraph()
    graph.add_nodes_from(network.vertices)
    for tail, head, capacity in network.arcs:
        merged = graph.get_edge_data(tail, head, {"capacity": 0})["capacity"] + capacity
        graph.add_edge(tail, head, capacity=merged)
    return nx.maximum_flow_value(graph, network.source, network.sink)


def compare(seeds, contracts="full"):
    """For each event, the number of networks in which it occurred."""
    seen = Counter(dict.fromkeys(EVENTS, 0))
    for seed in seeds:
        network = random_network(seed)
        solution = cf.max_flow(network, contracts)
        if solution.value != networkx_value(network):
            raise AssertionError(f"seed {seed}: NetworkX disagrees on {network!r}")
        stats = solution.stats
        seen.update(event for event in EVENTS if getattr(stats, event))
        seen["an interior vertex"] += stats.compact_vertices < stats.phases * stats.vertices
    return seen


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    seen = compare(range(count))
    print(f'{count:,} networks agree with NetworkX under "full". Networks with:')
    for event, networks in seen.items():
        print(f"{networks:8,}  {event}")
    sys.exit(0 if all(seen.values()) else 1)
