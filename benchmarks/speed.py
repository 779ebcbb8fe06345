"""Every figure of docs/performance.md, as Markdown. Needs the extra `bench`.

python -m benchmarks.speed [--rounds N] [--plot FILE]
"""

import argparse
from statistics import geometric_mean

import compactflow as cf
from benchmarks import measures, plot
from benchmarks.instances import FAMILIES, LARGE, SMALL, sized, timed_instances
from benchmarks.rotations import rotations_per_operation
from compactflow.testing import generate

PEERS = ("SciPy", "igraph", "OR-tools")


def print_row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*cells):
    print()
    print_row(*cells)
    print("|---" + "|--:" * (len(cells) - 1) + "|")


def time_all(rounds):
    print_header(
        *("Network", "Arcs", "NetworkX, s", "off ÷ NetworkX", "on ÷ off"),
        *PEERS,
        *("Phases", "Attempts", "In V_C", "On pseudoarcs"),
    )
    seconds = {}
    for name, network in timed_instances():
        row = seconds[name] = measures.race(network, rounds)
        stats = cf.max_flow(network, "off").stats
        on_pseudoarcs = stats.abundant_pseudoarc_pushes + stats.small_pseudoarc_pushes
        print_row(
            *(name, f"{len(network.arcs):,}", f"{row['NetworkX']:.2f}"),
            *(f"{row['off'] / row['NetworkX']:.2f}", f"{row['on'] / row['off']:.2f}"),
            *(f"{row[peer] / row['NetworkX']:.3f}" if peer in row else "–" for peer in PEERS),
            *(stats.phases, stats.attempts),
            f"{stats.compact_vertices / (stats.vertices * stats.phases):.0%}",
            f"{on_pseudoarcs / stats.pushes:.1%}",
        )
    return seconds


def summarise(seconds):
    speed = {name: row["off"] / row["NetworkX"] for name, row in seconds.items()}
    cost = {name: row["on"] / row["off"] for name, row in seconds.items()}
    worst = max(speed, key=speed.get)
    growth = [cost[sized(family, LARGE)] / cost[sized(family, SMALL)] for family in FAMILIES]
    print_header("Measure", "Figure")
    print_row('"off" ÷ NetworkX, geometric mean', f"{geometric_mean(speed.values()):.2f}")
    print_row(f'"off" ÷ NetworkX, worst instance ({worst})', f"{speed[worst]:.2f}")
    print_row('"on" ÷ "off", geometric mean', f"{geometric_mean(cost.values()):.2f}")
    print_row('"on" ÷ "off" at 30k arcs, over the same at 3k', f"{geometric_mean(growth):.2f}")
    print_row("`solve` on a tiny file ÷ `import networkx`", f"{measures.start_up():.2f}")
    memory = measures.memory(generate("vision-grid", arcs=LARGE, seed=1))
    print_row(f'Peak memory at "on" ÷ NetworkX, {sized("vision-grid", LARGE)}', f"{memory:.2f}")
    pushes = cf.max_flow(generate("goldberg-bad", n=800), "off").stats.pushes
    print_row("Pushes on `goldberg-bad`, n = 800", f"{pushes:,}")


def count_rotations():
    rotations = {2**k: rotations_per_operation(2**k) for k in range(6, 19, 2)}
    print_header("Vertices on the path", *(f"{n:,}" for n in rotations))
    print_row("Rotations per operation", *(f"{count:.1f}" for count in rotations.values()))
    return rotations


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--plot", metavar="FILE")
    options = parser.parse_args()
    seconds = time_all(options.rounds)
    summarise(seconds)
    rotations = count_rotations()
    if options.plot:
        plot.draw(seconds, rotations, options.plot)
