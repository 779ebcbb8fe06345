"""The parent of a solver's processes, which ends them all when its line to the campaign closes.

The line closes however the campaign ends, SIGKILL included. This file also runs as a script, so
it imports only from the standard library.
"""

import marshal
import os
import select
import signal
import socket
import sys
from contextlib import suppress
from typing import Any

STOP = "stop"
CHANNEL = 3  # the descriptor under which a program gets the channel that is passed to it
_PR_SET_CHILD_SUBREAPER = 36
_PEAK_UNIT = 1 if sys.platform == "darwin" else 1024


def send(line: socket.socket, message: object, descriptors: list[int] | None = None) -> None:
    """Pass plain data, and open files, to the other end of `line`."""
    data = marshal.dumps(message)  # type: ignore[arg-type]
    socket.send_fds(line, [len(data).to_bytes(4)], descriptors or [])
    line.sendall(data)


def receive(line: socket.socket) -> tuple[Any, list[int]]:
    """What `send` passed, or EOFError."""
    length, descriptors, _, _ = socket.recv_fds(line, 4, CHANNEL + 1)
    return marshal.loads(line.recv(int.from_bytes(length), socket.MSG_WAITALL)), descriptors


def take_office() -> None:
    """Become the parent of every descendant that loses its own, on systems that allow it."""
    import resource

    # Thousands of crashes must not each leave a core file.
    resource.setrlimit(resource.RLIMIT_CORE, (0, resource.getrlimit(resource.RLIMIT_CORE)[1]))
    if sys.platform == "linux":
        with suppress(ImportError, OSError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


def listen_for_children() -> int:
    """A descriptor that becomes readable when a child ends. No polite signal ends a keeper."""
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    signal.set_wakeup_fd(writing, warn_on_full_buffer=False)
    for number in (signal.SIGCHLD, signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: None)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    return reading


def watch(line: socket.socket, alarm: int, leader: int) -> tuple[int, int, float]:
    """Wait for `leader` to end or for word on `line`, and then end every descendant.

    The result is the leader's exit status, its peak memory in bytes and its CPU time.
    """
    try:
        while True:
            pid, status, usage = os.wait4(-1, os.WNOHANG)
            if pid == leader:
                peak, cpu = usage.ru_maxrss * _PEAK_UNIT, usage.ru_utime + usage.ru_stime
                return os.waitstatus_to_exitcode(status), peak, cpu
            if pid:
                continue
            if line.fileno() in select.select([line.fileno(), alarm], [], [])[0]:
                os.kill(leader, signal.SIGKILL)
                return os.waitstatus_to_exitcode(os.waitpid(leader, 0)[1]), 0, 0.0
            os.read(alarm, 4096)
    finally:
        with suppress(OSError):
            os.killpg(leader, signal.SIGKILL)
        _end_orphans()


def _end_orphans() -> None:
    """Each that is killed hands its own children to this process, until there are none."""
    with suppress(ChildProcessError):
        while True:
            if not os.waitpid(-1, os.WNOHANG)[0]:
                killed = [pid for pid in _children() if _kill(pid)]
                if not killed:  # those that are left belong to another user
                    return
                for pid in killed:
                    os.waitpid(pid, 0)


def _kill(pid: int) -> bool:
    with suppress(PermissionError):
        os.kill(pid, signal.SIGKILL)
        return True
    return False


def _children() -> list[int]:
    children = []
    for name in filter(str.isdecimal, os.listdir("/proc") if sys.platform == "linux" else ()):
        with suppress(OSError, IndexError), open(f"/proc/{name}/stat", "rb") as file:
            if int(file.read().rpartition(b")")[2].split()[1]) == os.getpid():
                children.append(int(name))
    return children


def _serve(line: socket.socket, alarm: int) -> None:
    """Answer each request with None and later the result of `watch`, or with why it cannot run."""
    while True:
        request, descriptors = receive(line)
        if request == STOP:  # of a run that is over
            continue
        words, folder, environment = request
        try:
            for descriptor in descriptors:
                os.set_inheritable(descriptor, False)
            os.chdir(folder)
            leader = os.posix_spawnp(
                words[0],
                words,
                environment,
                file_actions=[(os.POSIX_SPAWN_DUP2, d, to) for to, d in enumerate(descriptors)],
                setpgroup=0,
                setsigdef=(signal.SIGPIPE, signal.SIGXFSZ),  # which Python ignores
            )
        except (OSError, ValueError) as error:
            send(line, getattr(error, "strerror", None) or str(error))
            continue
        finally:
            for descriptor in descriptors:
                os.close(descriptor)
        with suppress(OSError):  # if the line is closed, `watch` sees that
            send(line, None)
        send(line, watch(line, alarm, leader))


def _remove(folder: str) -> None:
    """A search that is being stopped may still be writing there, so the folder is moved first."""
    import shutil

    with suppress(OSError):
        os.rename(folder, moved := f"{folder}-ended")
        folder = moved
    for _ in range(2):  # one file may have been on its way in
        shutil.rmtree(folder, ignore_errors=True)


def _main(folder: str) -> None:
    """The scratch `folder` is made here, so that there is no moment at which nobody owns it."""
    line = socket.socket(fileno=0)
    take_office()
    alarm = listen_for_children()
    try:
        os.mkdir(folder, 0o700)
    except OSError as error:
        send(line, error.strerror)
        return
    try:
        send(line, None)
        _serve(line, alarm)
    finally:
        _remove(folder)


if __name__ == "__main__":
    with suppress(EOFError, OSError):
        _main(sys.argv[1])
