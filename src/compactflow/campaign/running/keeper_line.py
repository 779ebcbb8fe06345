"""The campaign's end of its line to a keeper."""

import gc
import os
import select
import signal
import socket
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NoReturn, Self

from compactflow.campaign.running import keeper
from compactflow.errors import InputError

_open: set["Keeper"] = set()


class Keeper:
    """A process that is the parent of a solver's processes. See the module `keeper`."""

    def __init__(self, line: socket.socket, pid: int, reap: Callable[[], object]) -> None:
        self.pid = pid
        self._line = line
        self._reap = reap
        self._news = select.poll()
        self._news.register(line, select.POLLIN)
        _open.add(self)

    @classmethod
    def for_programs(cls, scratch: Path) -> Self:
        """One that starts programs on request. It makes the folder `scratch`, and removes it."""
        ours, theirs = socket.socketpair()
        with theirs:
            process = subprocess.Popen(
                [sys.executable, "-I", "-S", keeper.__file__, scratch],
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        return cls(ours, process.pid, process.wait)

    @classmethod
    def of_a_copy(cls, body: Callable[[], object], errors: Path) -> Self:
        """One whose only child is a copy of this process, which runs `body`."""
        ours, theirs = socket.socketpair()
        with theirs, _signals_held():  # or Ctrl-C could send the copy back up the caller's stack
            if not (pid := _fork_without_garbage()):
                for line in [ours, *(other._line for other in _open)]:
                    line.close()
                _keep_a_copy(theirs, body, errors)
        return cls(ours, pid, lambda: os.waitpid(pid, 0))

    def send(self, message: object, descriptors: list[int] | None = None) -> None:
        with suppress(OSError):  # if it is gone, `receive` says so
            keeper.send(self._line, message, descriptors)

    def has_news(self, seconds: float) -> bool:
        return bool(self._news.poll(1000 * seconds))

    def receive(self) -> Any:
        try:
            return keeper.receive(self._line)[0]
        except (EOFError, OSError):
            raise InputError("the process that watches over the solver was killed") from None

    def close(self) -> None:
        """Return once it and all that it started are gone."""
        with suppress(OSError):
            self._line.shutdown(socket.SHUT_RDWR)  # a fork may hold a copy of this end
        with suppress(ChildProcessError):
            self._reap()
        self._line.close()
        _open.discard(self)


def close_all() -> None:
    """End every solver of this process. Any thread may call this, just before the process exits."""
    for each in list(_open):
        each.close()


def _keep_a_copy(line: socket.socket, body: Callable[[], object], errors: Path) -> NoReturn:
    try:
        os.setsid()
        nowhere = os.open(os.devnull, os.O_RDWR)
        for to, descriptor in enumerate(
            [nowhere, nowhere, os.open(errors, os.O_WRONLY | os.O_APPEND)]
        ):
            os.dup2(descriptor, to)
        keeper.take_office()
        alarm = keeper.listen_for_children()
        if leader := os.fork():
            keeper.send(line, keeper.watch(line, alarm, leader))
        else:
            os.setpgid(0, 0)
            line.close()
            signal.set_wakeup_fd(-1)
            for number in (signal.SIGCHLD, signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
                signal.signal(number, signal.SIG_DFL)
            with open(1, "w") as sys.stdout, open(2, "w", buffering=1) as sys.stderr:
                body()
    finally:
        os._exit(0)


@contextmanager
def _signals_held() -> Iterator[None]:
    before = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _fork_without_garbage() -> int:
    """`os.fork`, but the child never collects what it inherits.

    A finaliser may wait for a thread that the child lacks, which would look like the solver's hang.
    """
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            child = os.fork()
        if not child:
            gc.freeze()
        return child
    finally:
        if was_collecting:
            gc.enable()
