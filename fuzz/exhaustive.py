"""Every small network, solved under "full" and compared with the least of all its cuts.

    python -m fuzz.exhaustive VERTICES [--arcs FEWEST MOST] [--minutes LIMIT] [--skip SHAPES]

The source is 0 and the sink is the highest vertex. docs/evidence.md says what is left out and why.
"""

import argparse
import math
import sys
import time
from collections import Counter
from itertools import combinations, permutations, product

import compactflow as cf

# Alone and in antiparallel pairs, these put γ at Δ/4, Δ/2, Δ and 2Δ, and in every class of arc.
CAPACITIES = (1, 3, 8)
EVENTS = ("abundant_pseudoarc_pushes", "small_pseudoarc_pushes", "d_l_raises", "promotions")


def possible_arcs(n):
    """Every ordered pair but those between s and t, on which no phase acts."""
    return [pair for pair in permutations(range(n), 2) if set(pair) != {0, n - 1}]


def shapes(n, m):
    """One set of m arcs for each class under renaming of the inner vertices, with its symmetries.

    A symmetry is given as the position to which it takes each arc.
    """
    inner = range(1, n - 1)
    renamings = [(0, *order, n - 1) for order in permutations(inner)]
    for shape in combinations(possible_arcs(n), m):
        ends = {end for arc in shape for end in arc}
        if not ends.issuperset(inner) or not any(tail == 0 for tail, _ in shape):
            continue
        images = [[(name[tail], name[head]) for tail, head in shape] for name in renamings]
        if min(map(sorted, images)) == list(shape):
            same = [image for image in images if set(image) == set(shape)]
            yield shape, [[shape.index(arc) for arc in image] for image in same]


def networks_of(n, shape, symmetries):
    """The shape under every assignment of capacities, up to its symmetries."""
    for capacities in product(CAPACITIES, repeat=len(shape)):
        if all(capacities <= tuple(capacities[i] for i in moved) for moved in symmetries):
            arcs = [(*arc, capacity) for arc, capacity in zip(shape, capacities, strict=True)]
            yield cf.Network(arcs, 0, n - 1, vertices=range(n))


def cut_capacities(network):
    """The capacity of every cut, by its source side."""
    source, *inner, _ = network.vertices
    sides = (
        frozenset((source, *chosen))
        for size in range(len(inner) + 1)
        for chosen in combinations(inner, size)
    )
    return {
        side: sum(c for tail, head, c in network.arcs if tail in side and head not in side)
        for side in sides
    }


def check(network):
    """Solve `network`, and return the events that occurred."""
    try:
        solution = cf.max_flow(network, "full")
    except Exception as error:
        error.add_note(f"on {network!r}")
        raise
    cuts = cut_capacities(network)
    if not solution.value == cuts[solution.cut] == min(cuts.values()):
        raise AssertionError(
            f"{solution!r}, but the least cut is {min(cuts.values())}: {network!r}"
        )
    return [event for event in EVENTS if getattr(solution.stats, event)]


def sweep(n, m, skip=0, deadline=math.inf):
    """Check shapes of one size until the deadline. Returns shapes done, shapes in all, counts."""
    every, done, seen = list(shapes(n, m)), skip, Counter()
    while done < len(every) and time.monotonic() < deadline:
        for network in networks_of(n, *every[done]):
            seen.update(["networks", *check(network)])
        done += 1
    return done, len(every), seen


def main(arguments=None):
    parser = argparse.ArgumentParser(prog="python -m fuzz.exhaustive")
    parser.add_argument("vertices", type=int, choices=range(3, 7))
    parser.add_argument("--arcs", type=int, nargs=2, metavar=("FEWEST", "MOST"))
    parser.add_argument("--minutes", type=float, default=math.inf, help="stop after this long")
    parser.add_argument("--skip", type=int, default=0, help="shapes of the first size already done")
    options = parser.parse_args(arguments)
    n, skip = options.vertices, options.skip
    fewest, most = options.arcs or (1, len(possible_arcs(n)))
    deadline = time.monotonic() + 60 * options.minutes
    for m in range(fewest, most + 1):
        began = time.process_time()
        done, total, seen = sweep(n, m, skip, deadline)
        counts = "".join(f", {count:,} {event}" for event, count in seen.items())
        seconds = time.process_time() - began
        print(f"n={n} m={m}: {done} of {total} shapes{counts}, {seconds:.0f} CPU s", flush=True)
        if done < total:
            print(f"Out of time. To go on: {n} --arcs {m} {most} --skip {done}")
            break
        skip = 0


if __name__ == "__main__":
    sys.exit(main())
