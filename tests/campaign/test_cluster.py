"""A real Dask cluster, started here on the loopback interface."""

import json
import subprocess
import sys
import threading
import time

import psutil
import pytest

from tests.campaign.processes import has_ended, pid_in

distributed = pytest.importorskip("distributed")

# The first process to load this stalls for good, so its shard ends only if it is run again.
SOLVER = """
import os, time

try:
    with open("first", "x") as file:
        print(os.getpid(), file=file)
    time.sleep(999)
except FileExistsError:
    pass

def solve(n, arcs, source, sink):
    return 1
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path_factory.mktemp("dask"),
        silence_logs=50,
    ) as started:
        yield started


def test_a_lost_worker_loses_no_shard(cluster, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(SOLVER)
    doomed = []

    def kill_the_worker():
        first = tmp_path / "first"
        while not (first.exists() and first.read_text()):
            time.sleep(0.05)
        solver = psutil.Process(int(first.read_text()))
        workers = {nanny.pid for nanny in cluster.workers.values()}
        [worker] = [parent for parent in solver.parents() if parent.pid in workers]
        doomed.extend(worker.children(recursive=True))
        worker.kill()

    threading.Thread(target=kill_the_worker, daemon=True).start()
    options = ["--cases", 20, "--seed", 1, "--format", "json"]
    code, out, _ = cli(
        "fuzz", "--solver", "mine:solve", "--scheduler", cluster.scheduler_address, *options
    )
    summary = json.loads(out)
    assert (code, summary["cases"]) == (1, 20)
    assert [fault["arcs"] for fault in summary["faults"]] == [0]
    assert len(list((tmp_path / "fuzz-faults").glob("*.max"))) == 1
    assert doomed
    assert all(has_ended(process.pid) for process in doomed)


def test_an_error_comes_back_and_a_timed_campaign_ends(cluster, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    options = ["--scheduler", cluster.scheduler_address, "--jobs", 1, "--time", 0.1]
    code, _, err = cli("fuzz", "--solver", "absent:solve", *options)
    assert code == 2
    assert "cannot load" in err
    code, out, _ = cli("fuzz", "--command", "echo 0", "--layout", "dimacs", *options)
    assert code == 1
    assert "wrong value: the maximum flow's value is 1, not 0" in out


def test_an_address_that_makes_no_sense_is_a_usage_error(cli):
    code, _, err = cli("fuzz", "--scheduler", "nonsense://127.0.0.1")
    assert code == 2
    assert "cannot reach a scheduler" in err


def test_a_shard_ends_when_its_command_is_killed(cluster, tmp_path):
    (tmp_path / "mine.py").write_text(SOLVER)
    words = [sys.executable, "-m", "compactflow", "fuzz", "--solver", "mine:solve", "--jobs", "1"]
    words += ["--scheduler", cluster.scheduler_address, "--cases", "1000000000"]
    with subprocess.Popen(words, cwd=tmp_path) as command:
        try:
            solver = psutil.Process(pid_in(tmp_path / "first"))
            keeper, shard, *_ = solver.parents()
        finally:
            command.kill()
    assert all(has_ended(process.pid, seconds=30) for process in (solver, keeper, shard))
