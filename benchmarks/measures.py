"""The measurements. Each compares things that ran in turn, so that a change of load hits all."""

import gc
import os
import resource
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path
from statistics import median

import compactflow as cf
from benchmarks.solvers import SOLVERS, with_networkx


def timed(work):
    """The CPU seconds that `work()` takes, and its result."""
    gc.collect()
    started = time.process_time()
    result = work()
    return time.process_time() - started, result


def race(network, rounds):
    """The median seconds of each solver that can take `network`. All must agree on the value."""
    entrants = {name: solve for name, build in SOLVERS.items() if (solve := build(network))}
    seconds, values = {name: [] for name in entrants}, {}
    for _ in range(rounds):
        for name, solve in entrants.items():
            taken, values[name] = timed(solve)
            seconds[name].append(taken)
        if len(set(values.values())) > 1:
            raise AssertionError(f"the solvers disagree: {values}")
    return {name: median(times) for name, times in seconds.items()}


def memory(network):
    """Our peak memory with contracts on ÷ that of NetworkX."""
    return _peak(lambda: cf.max_flow(network)) / _peak(with_networkx(network))


def _peak(work):
    gc.collect()
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def start_up(rounds=9):
    """`compactflow solve` on a tiny file ÷ importing NetworkX, both with cached bytecode."""
    tiny = Path(__file__).parent.parent / "examples/pipeline.max"
    commands = [["-m", "compactflow", "solve", tiny], ["-c", "import networkx"]]
    with tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        pairs = [[_child_seconds(c, environment) for c in commands] for _ in range(rounds + 1)]
    return median(ours / theirs for ours, theirs in pairs[1:])


def _child_seconds(arguments, environment):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
