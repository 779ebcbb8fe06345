"""Sizes and magnitudes at which a solver overflows, recurses too deep or turns quadratic."""

import csv

import compactflow as cf
from fuzz.random_networks import networkx_value, random_network


def test_public_dimacs_files_give_their_values(instances):
    with (instances / "MANIFEST.tsv").open() as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    rows = [row for row in rows if not row["file"].endswith((".csv", ".mtx"))]
    assert rows
    for row in rows:
        assert cf.max_flow(cf.read(instances / row["file"])).value == int(row["value"]), row["file"]


def test_a_path_of_100_000_vertices_becomes_one_pseudoarc():
    n = 100_000
    arcs = [(u, u + 1, 1000 if u else 7) for u in range(n - 1)]
    solution = cf.max_flow(cf.Network(arcs, 0, n - 1))
    assert (solution.value, set(solution.flows)) == (7, {7})
    assert (solution.stats.compact_vertices, solution.stats.pushes) == (4, 2)


def test_excess_returns_along_a_long_path_in_linearly_many_steps():
    n = 5_000
    arcs = [(u, u + 1, 3 if u == n - 2 else 8) for u in range(n - 1)]
    solution = cf.max_flow(cf.Network(arcs, 0, n - 1))
    assert solution.value == 3
    assert solution.stats.pushes + solution.stats.relabels < 10 * n


def test_a_hub_with_5_000_parallel_arcs():
    arcs = [("s", "hub", k) for k in range(1, 5001)] + [("hub", "t", k + 1) for k in range(5000)]
    assert cf.max_flow(cf.Network(arcs, "s", "t")).value == 5000 * 5001 // 2


def test_a_hub_with_1_000_neighbours():
    arcs = [("s", "hub", 10**6)]
    arcs += [arc for k in range(1000) for arc in (("hub", k, k % 7 + 1), (k, "t", 3))]
    solution = cf.max_flow(cf.Network(arcs, "s", "t"))
    assert solution.value == sum(min(k % 7 + 1, 3) for k in range(1000))
    assert solution.stats.split_vertices == 1


def test_capacities_of_2_to_the_200():
    for seed in range(30):
        small = random_network(seed)
        arcs = [(u, v, 2**200 * c + u) for u, v, c in small.arcs]
        network = cf.Network(arcs, small.source, small.sink, vertices=small.vertices)
        assert cf.max_flow(network, "full").value == networkx_value(network)


def test_capacities_beyond_the_range_of_floats():
    huge = 2**1100
    network = cf.Network(
        [("s", "a", 8 * huge), ("a", "b", 5 * huge), ("b", "t", 3 * huge)], "s", "t"
    )
    assert cf.max_flow(network, "full").value == 3 * huge
