"""What a solver's processes are doing."""

import os
import signal
import time
from collections.abc import Iterable
from contextlib import suppress

import psutil

_ASLEEP = (psutil.STATUS_SLEEPING, psutil.STATUS_STOPPED, psutil.STATUS_ZOMBIE)
_DUMP_SECONDS = 2


def family(pid: int) -> list[psutil.Process]:
    """The process `pid`, and then its descendants."""
    try:
        parent = psutil.Process(pid)
        return [parent, *parent.children(recursive=True)]
    except psutil.Error:
        return []


def cpu_seconds(processes: Iterable[psutil.Process]) -> float:
    """Their CPU time, with that of children that have ended."""
    total = 0.0
    for process in processes:
        with suppress(psutil.Error):
            times = process.cpu_times()
            total += times.user + times.system + times.children_user + times.children_system
    return total


def is_asleep(process: psutil.Process) -> bool:
    """Whether none of its threads runs, or waits for a processor or a disk."""
    try:
        # On Linux a process's status is only that of its first thread.
        threads = [psutil.Process(t.id) for t in process.threads()] if psutil.LINUX else [process]
        return all(thread.status() in _ASLEEP for thread in threads)
    except psutil.AccessDenied:
        return True  # or else nothing would ever be charged
    except psutil.Error:
        return False


def abort_python(processes: Iterable[psutil.Process]) -> None:
    """Abort one that is Python, by choice a busy one, so that `faulthandler` writes its stack."""
    with suppress(psutil.Error):
        for process in sorted(filter(_is_python, processes), key=is_asleep)[:1]:
            process.send_signal(signal.SIGABRT)
            deadline = time.monotonic() + _DUMP_SECONDS
            while process.status() != psutil.STATUS_ZOMBIE and time.monotonic() < deadline:
                time.sleep(0.002)


def _is_python(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return os.path.basename(process.exe()).lower().startswith(("python", "pypy"))
    return False
