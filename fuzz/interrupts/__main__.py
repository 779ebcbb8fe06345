"""Sends interrupts and kills to campaigns at random moments. It needs Linux and Dask.

python -m fuzz.interrupts [COUNT [SEED]]

After each, everything of the campaign must be gone within 5 s, and its faults must replay.
Ctrl-C ends the run early, with the table so far.
"""

import os
import shlex
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from random import Random
from typing import NamedTuple

from distributed import LocalCluster

from compactflow.campaign.running.keeper import take_office
from compactflow.campaign.stopping import insisting
from fuzz.interrupts.trial import Trial, not_replaying

SOLVERS = [
    ["--solver", "fuzz.gallery.parallel_overwritten:solve"],
    ["--solver", "fuzz.gallery.sink_is_last:solve"],  # it hangs too
    ["--command", shlex.join([sys.executable, "-S", "-m", "fuzz.interrupts.untidy"])],
    [],  # our own, which spends its time inside Hypothesis
]
SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGKILL]
LIMIT = 5  # seconds from the signal


class Result(NamedTuple):
    mode: str
    trial: Trial
    seconds: float
    complaints: list[str]


def wait_for_a_random_moment(trial: Trial, random: Random, start_up: float) -> None:
    """Half fall anywhere from the launch on. The rest follow the first save, while it shrinks."""
    if random.random() < 0.5:
        time.sleep(random.uniform(0, 1.5 * start_up))
    else:
        wait_for_a_file(trial, 3 * start_up if trial.solver else start_up)
        time.sleep(random.uniform(0, start_up / 2))


def wait_for_a_file(trial: Trial, seconds: float) -> float:
    started = time.monotonic()
    while not (trial.files or trial.has_ended) and time.monotonic() - started < seconds:
        time.sleep(0.01)
    return time.monotonic() - started


def run(count: int, random: Random, modes: dict[str, list[str]], folder: Path) -> Iterator[Result]:
    start_ups = {}
    for number in range(count):
        mode = list(modes)[number % len(modes)]
        chosen = SIGNALS[number // len(modes) % len(SIGNALS)]
        if number % 30 < len(modes):  # the machine's speed sets the scale, and may change
            with closing(Trial(SOLVERS[0], modes[mode], folder / f"gauge-{number}")) as gauge:
                start_ups[mode] = wait_for_a_file(gauge, 60)
                gauge.stop(signal.SIGTERM)
        budget = random.choice([["--time", "600"], ["--cases", "1000000000"]])
        options = [*modes[mode], *budget, "--seed", str(random.randrange(10**9))]
        with closing(Trial(random.choice(SOLVERS), options, folder / f"trial-{number}")) as trial:
            wait_for_a_random_moment(trial, random, start_ups[mode])
            seconds, complaints = trial.stop(chosen)
        complaints += trial.complaints(chosen)
        line = f"{number} {mode}, {chosen.name}, {seconds:.2f} s, load {os.getloadavg()[0]:.1f}"
        print(line, *([*trial.solver, *options, *complaints] if complaints else ()), flush=True)
        yield Result(mode, trial, seconds, complaints)


def report(results: list[Result]) -> bool:
    """Print the table, and return whether all is well."""
    failed = not_replaying([result.trial for result in results])
    for file in failed:
        print(f"does not replay:\n{file.read_text()[:2000]}")
    print("| Campaign | Signals | Median | Slowest | Late | Other failures | Saved | Replayed |")
    for mode in dict.fromkeys(result.mode for result in results):
        rows = [result for result in results if result.mode == mode]
        seconds = [row.seconds for row in rows]
        files = {file for row in rows for file in row.trial.files}
        cells = [mode, len(rows), f"{statistics.median(seconds):.2f} s", f"{max(seconds):.2f} s"]
        cells += [sum(each > LIMIT for each in seconds), sum(bool(row.complaints) for row in rows)]
        print("", *cells, len(files), len(files - failed), "", sep=" | ")
    return not failed and not any(each.complaints or each.seconds > LIMIT for each in results)


def main(count: int = 300, seed: int = 0) -> None:
    take_office()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["TMPDIR"] = folder
        with LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=folder,
            silence_logs=50,
        ) as cluster:
            on_dask = ["--scheduler", cluster.scheduler_address]
            modes = {"Alone": [], "`--jobs 2`": ["--jobs", "2"], "Dask, 2 workers": on_dask}
            results: list[Result] = []
            with suppress(KeyboardInterrupt), insisting():
                results.extend(run(count, Random(seed), modes, Path(folder)))
        passed = report(results)
    sys.exit(not passed)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
