"""The CPU time that the Coq replay takes on a run of each family, beside that of the solver.

python -m benchmarks.replay [ARCS]
"""

import sys
from functools import partial

import psutil

from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.testing.families import FAMILIES, generate
from specs.coq.replay.checker import Checker, as_file, recorder
from specs.tables import print_table


def timed(work):
    """Its result, and the seconds that this process and the checker spent on it."""
    processes = [psutil.Process(), *psutil.Process().children()]
    before = sum(sum(process.cpu_times()[:2]) for process in processes)
    result = work()
    return result, sum(sum(process.cpu_times()[:2]) for process in processes) - before


def main(arcs=1000):
    rows = []
    with Checker() as checker:
        for family in FAMILIES:
            network, (tracing, lines) = generate(family, arcs=arcs), recorder()
            _, solving = timed(partial(solve, network, Run("off", observers=[tracing])))
            refusal, replaying = timed(partial(checker.refusal, network, as_file(lines)))
            if refusal:
                raise AssertionError(f"{family}: {refusal}")
            rows.append((family, len(network.arcs), len(lines) - 1, solving, replaying))
    rows.sort(key=lambda row: row[-1])
    print_table(("Family", "Arcs", "Events", "Solving and tracing, s", "Replay, s"), rows)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
