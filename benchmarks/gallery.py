"""How fast `compactflow fuzz` finds each bug of the gallery, and how far it shrinks it.

    python -m benchmarks.gallery [--seeds 5] [BUG ...]

Each run has the default options but for `--max-faults 1`. It ends once the fault is shrunk and
saved, so its CPU time, which includes start-up and all children, bounds the time to find it.
"""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from statistics import median
from typing import NamedTuple

from fuzz.gallery import BUGS, NEED_SIZE
from fuzz.solvers.targets import ROOT, target_options


class Result(NamedTuple):
    kind: str
    arcs: float
    found: float  # wall time from the campaign's start to the first failing network
    wall: float
    cpu: float


def children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(bug, seed):
    with tempfile.TemporaryDirectory() as folder:
        words = [sys.executable, "-m", "compactflow", "fuzz", *target_options(BUGS[bug], folder)]
        words += ["--seed", str(seed), "--max-faults", "1", "--out", folder, "--format", "json"]
        cpu, wall = children_cpu(), time.monotonic()
        output = subprocess.run(words, cwd=ROOT, stdout=subprocess.PIPE, check=False).stdout
        wall, cpu = time.monotonic() - wall, children_cpu() - cpu
    for fault in json.loads(output)["faults"]:
        return Result(fault["kind"], fault["arcs"], fault["found_after"], wall, cpu)
    return Result("NOT FOUND", float("inf"), float("inf"), wall, cpu)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("bugs", nargs="*", default=list(BUGS))
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    print("| Bug | Found as | Arcs | Found, wall s | Shrunk, wall s | Shrunk, CPU s |")
    print("|---|---|---|---|---|---|")
    runs, too_large = [], []
    for bug in options.bugs:
        results = [measure(bug, seed) for seed in range(1, options.seeds + 1)]
        kinds, arcs, *times = zip(*results, strict=True)
        cells = [f"`{bug}`", ", ".join(sorted(set(kinds))).replace("_", " ")]
        cells.append("–".join(f"{count:,}" for count in sorted({min(arcs), max(arcs)})))
        cells += (f"{median(column):.1f} ({max(column):.1f})" for column in times)
        print(f"| {' | '.join(cells)} |", flush=True)
        runs += results
        if bug not in NEED_SIZE and max(arcs) > 10:
            too_large.append(bug)
    for column in ("found", "wall", "cpu"):
        times = [getattr(result, column) for result in runs]
        print(f"{column}: median {median(times):.1f} s, worst {max(times):.1f} s")
    print(f"need no size, but not shrunk to 10 arcs: {', '.join(too_large) or 'none'}")
    found = [result.found for result in runs]
    sys.exit(bool(too_large) or max(found) > 30 or median(found) > 3)


if __name__ == "__main__":
    main()
