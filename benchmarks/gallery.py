"""How fast `compactflow fuzz` finds each bug of the gallery, and how far it shrinks it.

    python -m benchmarks.gallery [--seeds 5] [--python OTHER] [BUG ...]

Each run states only the solver's domain, and ends once a fault is shrunk. Times are CPU time of
the command and all its processes, start-up included, so they are those of one idle core.
"""

import argparse
import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from compactflow.campaign.running.activity import cpu_seconds, family
from fuzz.gallery import BUGS, MERELY_SLOW, NEED_SIZE, STATED
from fuzz.solvers.targets import ROOT, target_options

MOST_SECONDS = dict.fromkeys(BUGS, 30) | {"no_reverse_arcs_node": 5}


class Result(NamedTuple):
    kind: str
    arcs: float
    found: float  # until the first failing network is saved
    shrunk: float


def children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def fuzzed(python, bug, seed, folder):
    words = [python, "-m", "compactflow", "fuzz", *target_options(BUGS[bug], folder)]
    words += [*STATED.get(bug, ()), "--seed", str(seed), "--out", folder, "--format", "json"]
    before, found = children_cpu(), math.inf
    # The search has time to spare, so that a busy machine does not end it early.
    words += ["--max-faults", "1", "--time", "600"]
    with subprocess.Popen(words, cwd=ROOT, stdout=subprocess.PIPE) as process:
        while process.poll() is None and found == math.inf:
            time.sleep(0.02)
            if any(Path(folder).glob("*.max")):
                found = cpu_seconds(family(process.pid))
        faults = json.load(process.stdout)["faults"]
    spent = children_cpu() - before
    for fault in faults:
        return Result(fault["kind"], fault["arcs"], min(found or spent, spent), spent)
    return Result("NOT FOUND", math.inf, math.inf, spent)


def stressed(python, bug, seed, folder):
    """`stress` on all its families finds the bug if it gives that one an exponent near 2."""
    words = [python, "-m", "compactflow", "stress", *target_options(BUGS[bug], folder)]
    words += ["--seed", str(seed), "--out", folder, "--format", "json", "--time", "25"]
    before = children_cpu()
    output = subprocess.run(words, cwd=ROOT, stdout=subprocess.PIPE, check=False).stdout
    spent = children_cpu() - before
    [row] = (row for row in json.loads(output)["families"] if row["name"] == MERELY_SLOW[bug])
    if (row["exponent"] or 0) < 1.7:
        return Result("NOT FOUND", math.inf, math.inf, spent)
    return Result("quadratic, by `stress`", row["runs"][-1]["arcs"], spent, spent)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("bugs", nargs="*", default=list(BUGS))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--python", default=sys.executable, help="with another compactflow")
    options = parser.parse_args()
    print("| Bug | Found as | Arcs | Found, s | Shrunk, s |\n|---|---|--:|--:|--:|")
    runs, misses = [], []
    for bug in options.bugs:
        results = []
        for seed in range(1, options.seeds + 1):
            with tempfile.TemporaryDirectory() as folder:
                measure = stressed if bug in MERELY_SLOW else fuzzed
                results.append(measure(options.python, bug, seed, folder))
        kinds, arcs, *times = zip(*results, strict=True)
        cells = [f"`{bug}`", ", ".join(sorted(set(kinds))).replace("_", " ")]
        cells.append("–".join(f"{count:,}" for count in sorted({min(arcs), max(arcs)})))
        cells += (f"{median(column):.1f} ({max(column):.1f})" for column in times)
        print(f"| {' | '.join(cells)} |", flush=True)
        runs += results
        is_too_large = bug not in {*NEED_SIZE, *MERELY_SLOW} and max(arcs) > 10
        if is_too_large or max(times[0]) > MOST_SECONDS[bug]:
            misses.append(bug)
    for column in ("found", "shrunk"):
        times = [getattr(result, column) for result in runs]
        print(f"{column}: median {median(times):.1f} s, worst {max(times):.1f} s")
    print(f"found late, or not shrunk to 10 arcs: {', '.join(misses) or 'none'}")
    sys.exit(bool(misses))


if __name__ == "__main__":
    main()
