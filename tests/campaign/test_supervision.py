"""The bounds on a solver's processes, and that none outlives its campaign."""

import os
import subprocess
import sys
import tempfile
import threading
from contextlib import closing, suppress
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from compactflow import InputError
from compactflow.campaign.running.memory import memory_limit, size_text
from compactflow.campaign.running.supervision import Supervisor
from tests.campaign.processes import has_ended, pid_in, supervised

on_linux = pytest.mark.skipif(not psutil.LINUX, reason="only Linux has the means")

# Leaves a grandchild in a session of its own, whose parent has already gone.
DAEMON = """
import os, sys, time
if not os.fork():
    os.setsid()
    if not os.fork():
        with open(sys.argv[1], "w") as file:
            print(os.getpid(), file=file)
        time.sleep(999)
    os._exit(0)
while not (os.path.exists(sys.argv[1]) and os.path.getsize(sys.argv[1])):
    time.sleep(0.01)
time.sleep(float(sys.argv[2]))
"""
# Eight processes that each have 24 MiB, which are the same pages unless told otherwise.
POOL = """
import os, sys, time
data = b"x" * (24 << 20)
for _ in range(7):
    if not os.fork():
        own = sys.argv[1] == "own" and data.upper()
        time.sleep(999)
time.sleep(0.7 if sys.argv[1] == "shared" else 999)
"""
OWNER = """
import os, sys, time
from compactflow.campaign.running.supervision import Supervisor
supervisor = Supervisor()
supervisor.launch(sys.argv[1:], folder=".", environment=os.environ)
print(supervisor.folder, flush=True)
time.sleep(999)
"""


@on_linux
def test_a_daemon_ends_with_the_program_that_started_it(tmp_path):
    with supervised(sys.executable, "-Sc", DAEMON, tmp_path / "pid", 0) as (supervisor, failure):
        assert (failure, supervisor.stop()) == (None, 0)
        assert not psutil.pid_exists(pid_in(tmp_path / "pid"))


@on_linux
def test_a_daemon_ends_with_the_function_that_started_it(tmp_path):
    file = tmp_path / "pid"
    with closing(Supervisor()) as supervisor:
        supervisor.fork(lambda: subprocess.call([sys.executable, "-Sc", DAEMON, file, "0"]))
        daemon = pid_in(file)
    assert not psutil.pid_exists(daemon)


@on_linux
def test_nothing_is_left_if_the_supervisor_is_killed(tmp_path):
    words = [sys.executable, "-c", OWNER, sys.executable, "-Sc", DAEMON, tmp_path / "pid", "999"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as owner:
        folder, _ = Path(owner.stdout.readline().strip()), pid_in(tmp_path / "pid")
        family = psutil.Process(owner.pid).children(recursive=True)
        assert folder.is_dir()
        owner.kill()
    assert all(has_ended(pid) for pid in [pid_in(tmp_path / "pid"), *(p.pid for p in family)])
    assert not folder.exists()


@on_linux
@pytest.mark.parametrize(("pages", "detail"), [("shared", None), ("own", "memory")])
def test_shared_pages_count_once(pages, detail):
    with supervised(sys.executable, "-Sc", POOL, pages, max_memory=128 << 20) as (_, failure):
        assert (failure and failure.detail) == detail


def test_a_peak_between_two_looks_counts():
    program = "b'x' * (80 << 20)"
    with supervised(sys.executable, "-Sc", program, max_memory=64 << 20) as (_, failure):
        assert failure.text == "it took over 64 MiB of memory; --max-memory sets that limit"


@pytest.mark.parametrize(
    ("text", "size"), [("256M", 1 << 28), ("1.5 GiB", 3 << 29), ("8gb", 1 << 33), (10**9 + 1,) * 2]
)
def test_sizes(text, size):
    assert memory_limit(text) == memory_limit(size_text(size)) == size


@pytest.mark.parametrize("text", ["256", "-1G", "lots", "", "1e9", True])
def test_what_is_no_size(text):
    with pytest.raises(InputError, match="such as 256M"):
        memory_limit(text)


def test_a_full_scratch_disk_is_not_blamed_on_the_solver(monkeypatch):
    full = SimpleNamespace(f_blocks=100, f_bavail=0, f_frsize=4096)
    monkeypatch.setattr(os, "statvfs", lambda _: full)
    with pytest.raises(InputError, match="is full; set TMPDIR"), supervised("true"):
        pass


def test_the_scratch_folder_goes_though_a_search_is_still_writing_to_it(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    supervisor, busy = Supervisor(), threading.Event()

    def write():
        with suppress(FileNotFoundError):
            for number in range(20_000):
                (supervisor.folder / str(number)).touch()
                if number == 300:
                    busy.set()

    writer = threading.Thread(target=write)
    writer.start()
    busy.wait()
    supervisor.close()
    writer.join()
    assert not [*tmp_path.iterdir()]
