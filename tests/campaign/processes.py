import os
import time
from contextlib import closing, contextmanager

import psutil

from compactflow.campaign.running.supervision import Supervisor


@contextmanager
def supervised(*words, limit=60, max_memory=None):
    """Run a program. The block gets its supervisor, and the bound that it overstepped, if any."""
    with closing(Supervisor(max_memory)) as supervisor:
        supervisor.launch([*map(str, words)], folder=".", environment=os.environ)
        yield supervisor, supervisor.wait(supervisor.has_ended, limit)


def pid_in(file):
    """Wait for a process to write its number to `file`."""
    for _ in range(2400):
        if file.exists() and file.read_text().strip():
            return int(file.read_text())
        time.sleep(0.05)
    raise TimeoutError(file)


def has_ended(pid, seconds=60):
    """A killed process takes a moment to go, and one without a parent may stay a zombie."""
    for _ in range(20 * seconds):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False
