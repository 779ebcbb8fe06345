"""Sends interrupts and kills to campaigns at random moments. It needs Linux and Dask.

python -m fuzz.interrupts [COUNT [SEED]]

After each, everything of the campaign must be gone within 5 s, and its faults must replay.
"""

import os
import shlex
import signal
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from random import Random

from distributed import LocalCluster

from compactflow.campaign.running.keeper import take_office
from fuzz.interrupts.trial import Trial

SOLVERS = [
    ["--solver", "fuzz.gallery.parallel_overwritten:solve"],
    ["--solver", "fuzz.gallery.sink_is_last:solve"],  # it hangs too
    ["--command", shlex.join([sys.executable, "-S", "-m", "fuzz.interrupts.untidy"])],
    [],  # our own, which spends its time inside Hypothesis
]
SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGKILL]


def wait_for_a_random_moment(trial: Trial, random: Random, start_up: float) -> None:
    """Half fall anywhere from the launch on. The rest follow the first save, while it shrinks."""
    if random.random() < 0.5:
        time.sleep(random.uniform(0, 2 * start_up))
    else:
        wait_for_a_file(trial, 3 * start_up if trial.solver else start_up)
        time.sleep(random.uniform(0, start_up))


def wait_for_a_file(trial: Trial, seconds: float) -> float:
    started = time.monotonic()
    while not (trial.files or trial.has_ended) and time.monotonic() - started < seconds:
        time.sleep(0.01)
    return time.monotonic() - started


def run(count: int, random: Random, modes: dict[str, list[str]], folder: Path) -> bool:
    start_ups, results = {}, defaultdict(list)
    for number in range(count):
        mode = list(modes)[number % len(modes)]
        chosen = SIGNALS[number // len(modes) % len(SIGNALS)]
        if number % 60 < len(modes):  # the machine's speed sets the scale, and may change
            gauge = Trial(SOLVERS[0], modes[mode], folder / f"gauge-{number}")
            start_ups[mode] = wait_for_a_file(gauge, 60)
            gauge.stop(signal.SIGTERM)
        budget = random.choice([["--time", "600"], ["--cases", "1000000000"]])
        options = [*modes[mode], *budget, "--seed", str(random.randrange(10**9))]
        trial = Trial(random.choice(SOLVERS), options, folder / f"trial-{number}")
        wait_for_a_random_moment(trial, random, start_ups[mode])
        seconds, complaints = trial.stop(chosen)
        complaints += trial.complaints(chosen)
        results[mode].append((seconds, len(trial.files), bool(complaints)))
        for complaint in complaints:
            print(number, chosen.name, *trial.solver, *options, complaint, flush=True)
    print("| Campaign | Signals | Failed | Faults on disk | Median, s | Slowest, s |")
    for mode, rows in results.items():
        seconds, files, failed = zip(*rows, strict=True)
        times = f"{statistics.median(seconds):.2f} | {max(seconds):.2f}"
        print(f"| {mode} | {len(rows)} | {sum(failed)} | {sum(files)} | {times} |")
    return not any(failed for rows in results.values() for _, _, failed in rows)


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
            passed = run(count, Random(seed), modes, Path(folder))
    sys.exit(not passed)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
