"""Keeping a solver's processes within bounds, and leaving none behind."""

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import takewhile
from pathlib import Path

import psutil

from compactflow.campaign.faults import CRASH, HANG, UNREADABLE, Failure
from compactflow.errors import InputError

MAX_MEMORY = 2 << 30
MAX_OUTPUT = 64 << 20
# A sleeping solver may be waiting for a busy server or container, so it gets longer.
SLEEP_DISCOUNT = 5
_POLL, _LONGEST_POLL = 0.025, 0.2
_ASLEEP = (psutil.STATUS_SLEEPING, psutil.STATUS_STOPPED, psutil.STATUS_ZOMBIE)

# Reads process groups until its input closes, which happens even if its parent is killed.
_GUARDIAN = """
import os, sys
group = 0
for line in sys.stdin:
    group = int(line)
try:
    if group:
        os.killpg(group, 9)
finally:
    import shutil
    shutil.rmtree(sys.argv[1], ignore_errors=True)
"""


class Supervisor:
    """Watches one process group at a time, and owns a scratch folder for it."""

    def __init__(self) -> None:
        if os.name != "posix":
            raise InputError("fuzzing needs process groups, so on Windows run it under WSL")
        self.folder = Path(tempfile.mkdtemp(prefix="compactflow-"))
        self.spent = 0.0  # what the last wait charged
        self._group = 0
        reading, self.lifeline = os.pipe()
        self._guardian = subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _GUARDIAN, self.folder],
            stdin=reading,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        os.close(reading)

    def adopt(self, leader: int) -> None:
        """Take charge of the process `leader`, which leads a session of its own."""
        self._group = leader
        os.write(self.lifeline, b"%d\n" % leader)

    def wait(self, done: Callable[[float], bool], limit: float) -> Failure | None:
        """Call `done(seconds)` until it is true, or the group has overstepped a bound.

        The group is charged for its CPU time and for sleeping, but not for waiting its turn on a
        processor. So the load on the machine cannot make a solver overstep `limit`.
        """
        self.spent = 0.0
        if done(_POLL):
            return None
        # Most runs are over by now, and never pay for a look at the process table.
        processes = self._processes()
        cpu, memory_before = _usage(processes)
        while True:
            # Looking costs CPU time too, so look less often as the run gets long.
            pause = min(_POLL + self.spent / 2, _LONGEST_POLL)
            if done(pause):
                return None
            processes, cpu_before = self._processes(), cpu
            cpu, memory = _usage(processes)
            self.spent += max(0.0, cpu - cpu_before)
            if asleep := all(map(_is_asleep, processes)):
                self.spent += pause / SLEEP_DISCOUNT
            if memory - memory_before > MAX_MEMORY:
                return Failure(CRASH, f"it took over {MAX_MEMORY >> 30} GiB of memory", "memory")
            if _bytes_in(self.folder) > MAX_OUTPUT:
                return Failure(UNREADABLE, f"it printed over {MAX_OUTPUT >> 20} MiB", "flood")
            if self.spent > limit:
                how = "was asleep" if asleep else "was still running"
                return Failure(HANG, f"it {how} when its time ran out")

    def kill(self, *, strays: bool = True) -> None:
        """End the group and, if `strays`, those of its leader's descendants that have left it."""
        if not self._group:
            return
        for process in self._processes() if strays else ():
            with suppress(psutil.Error):
                process.kill()
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._group, signal.SIGKILL)
        self.adopt(0)

    def close(self) -> None:
        """End the group and remove the folder."""
        self.kill()
        os.close(self.lifeline)
        self._guardian.wait()

    def _processes(self) -> list[psutil.Process]:
        try:
            leader = psutil.Process(self._group)
            return [leader, *leader.children(recursive=True)]
        except psutil.Error:
            return []


def death(status: int, errors: Path) -> Failure:
    """The crash of a process that ended with `status`, and wrote to the file `errors`."""
    if status >= 0:
        how = f"exited with status {status}"
    elif -status in set(signal.Signals):
        how = f"was killed by {signal.Signals(-status).name}"
    else:
        how = f"was killed by signal {-status}"
    with errors.open("rb") as stream:
        stream.seek(max(0, errors.stat().st_size - 50_000))
        text = stream.read().decode(errors="replace")
    _, is_python, stack = text.rpartition("(most recent call first):\n")
    if is_python:
        lines = [*takewhile(lambda line: "function_server.py" not in line, stack.splitlines()[:3])]
    else:
        lines = text.strip().splitlines()[-8:]
    return Failure(CRASH, "\n".join([f"it {how}", *(line[:500] for line in lines)]), how)


def _usage(processes: Iterable[psutil.Process]) -> tuple[float, int]:
    """Their CPU time, with that of children that have ended, and their memory."""
    cpu, memory = 0.0, 0
    for process in processes:
        with suppress(psutil.Error):
            times = process.cpu_times()
            cpu += times.user + times.system + times.children_user + times.children_system
            memory += process.memory_info().rss
    return cpu, memory


def _is_asleep(process: psutil.Process) -> bool:
    try:
        # On Linux a process's status is only that of its first thread.
        threads = [psutil.Process(t.id) for t in process.threads()] if psutil.LINUX else [process]
        return all(thread.status() in _ASLEEP for thread in threads)
    except psutil.AccessDenied:
        return True  # or else nothing would ever be charged
    except psutil.Error:
        return False


def _bytes_in(folder: Path) -> int:
    total = 0
    for file in folder.iterdir():
        with suppress(OSError):
            total += file.stat().st_size
    return total
