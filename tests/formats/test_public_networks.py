import csv

import networkx as nx

from compactflow import read


def test_every_public_network_is_read_with_its_known_value(instances):
    """NetworkX does the solving, so that only the reading is tested."""
    with open(instances / "MANIFEST.tsv", encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    values = {}
    for row in rows:
        network = read(instances / row["file"], source=row["source"], sink=row["sink"])
        if not row["file"].endswith((".csv", ".mtx")):
            assert read(instances / row["file"]) == network
        graph = nx.DiGraph()
        graph.add_nodes_from(network.vertices)
        for u, v, capacity in network.arcs:
            parallel = graph.get_edge_data(u, v, {"capacity": 0})["capacity"]
            graph.add_edge(u, v, capacity=capacity + parallel)
        values[row["file"]] = nx.maximum_flow_value(graph, network.source, network.sink)
    assert values
    assert values == {row["file"]: int(row["value"]) for row in rows}
