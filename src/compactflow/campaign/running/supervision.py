"""Keeping a solver's processes within bounds, and leaving none behind."""

import os
import signal
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

import psutil

from compactflow.campaign.faults import CRASH, HANG, UNREADABLE, Failure
from compactflow.campaign.running import activity, cause, keeper, memory
from compactflow.campaign.running.keeper_line import Keeper
from compactflow.errors import InputError
from compactflow.formats.messages import printable, quoted

CHANNEL = keeper.CHANNEL
MAX_OUTPUT = 64 << 20
# A sleeping solver may be waiting for a busy server or container, so it gets longer.
SLEEP_DISCOUNT = 5
_POLL, _LONGEST_POLL = 0.025, 0.2
_SHUTDOWN_SECONDS = 0.3  # a job scheduler signals every process, and ours may be next
_LEAST_ROOM = 1 << 16


class Supervisor:
    """Runs one solver's process at a time, and owns a scratch folder for it."""

    def __init__(self, max_memory: int | None = None) -> None:
        if os.name != "posix":
            raise InputError("fuzzing needs process groups, so on Windows run it under WSL")
        self.max_memory = max_memory or memory.USUAL_LIMIT
        self.folder = Path(tempfile.gettempdir(), f"compactflow-{os.urandom(8).hex()}")
        self.errors = self.folder / "errors"  # the standard error of the latest process
        self.spent = 0.0  # what the last wait charged
        self._running: Keeper | None = None
        self._is_server = False  # whether the process answers many networks
        self.cpu = 0.0  # the exact CPU time of the last process, if it ended by itself
        self._status = self._peak = 0
        self._launcher = Keeper.for_programs(self.folder)
        if refusal := self._launcher.receive():
            self._launcher.close()
            raise InputError(f"cannot make {printable(self.folder)}: {refusal}")

    def launch(
        self,
        words: Sequence[str],
        *,
        folder: str,
        environment: Mapping[str, str],
        stdin: Path | None = None,
        stdout: Path | None = None,
        channel: int | None = None,
    ) -> None:
        """Start a program. One that is to serve many networks gets `channel` as descriptor 3."""
        self._begin(is_server=channel is not None)
        # A cluster's worker may not have the folder that the campaign started in.
        place = os.path.abspath(folder if os.path.isdir(folder) else ".")
        request = list(words), place, {"PYTHONFAULTHANDLER": "1", **environment}
        with ExitStack() as stack:
            streams = (stdin or os.devnull, "rb"), (stdout or os.devnull, "wb"), (self.errors, "ab")
            descriptors = [stack.enter_context(open(*stream)).fileno() for stream in streams]
            self._launcher.send(request, descriptors + ([] if channel is None else [channel]))
        if refusal := self._launcher.receive():
            local = os.path.isfile(os.path.join(folder, words[0]))
            hint = f"; write ./{printable(words[0])}" if local and "/" not in words[0] else ""
            raise InputError(f"cannot start {quoted(words[0])}: {refusal}{hint}")
        self._running = self._launcher

    def fork(self, body: Callable[[], object]) -> None:
        """Run `body` in a copy of this process, so it may be a closure or patched by a fixture."""
        self._begin(is_server=True)
        self._running = Keeper.of_a_copy(body, self.errors)

    def has_ended(self, seconds: float) -> bool:
        """Whether the process ends within `seconds`."""
        if self._running and self._running.has_news(seconds):
            self._collect(self._running)
        return not self._running

    def wait(
        self, done: Callable[[float], bool], limit: float, *, asleep: float | None = None
    ) -> Failure | None:
        """Call `done(seconds)` until it is true, or the processes have overstepped a bound.

        They are charged for their CPU time and for sleeping, but not for waiting their turn on a
        processor. So the load on the machine cannot make a solver overstep `limit`. `asleep` is
        the seconds of sleep that use it all up: by default `SLEEP_DISCOUNT` times as many.
        """
        self.spent = 0.0
        rate = limit / asleep if asleep else 1 / SLEEP_DISCOUNT
        # Most runs are soon over, and never pay for a look at the process table.
        failure = None if done(_POLL) else self._watch(done, limit, rate)
        if not failure and not self._is_server and self._peak > self.max_memory:
            return self._out_of_memory()
        if not failure and not self._is_server:
            self._check_room()
        return failure

    def stop(self) -> int:
        """End the process and all that it started, and return its exit status."""
        if self._running:
            if not psutil.LINUX:  # where a keeper cannot find those that left the process group
                for process in self._family()[2:]:
                    with suppress(psutil.Error):
                        process.kill()
            self._running.send(keeper.STOP)
            self._collect(self._running)
        return self._status

    def close(self) -> None:
        """End every process, and remove the folder."""
        try:
            with suppress(InputError):
                self.stop()
        finally:
            self._launcher.close()

    def death(self, status: int) -> Failure:
        """The crash of a process that ended with `status`."""
        if -status in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            time.sleep(_SHUTDOWN_SECONDS)
        if status >= 0:
            how = f"exited with status {status}"
        elif -status in set(signal.Signals):
            how = f"was killed by {signal.Signals(-status).name}"
        else:
            how = f"was killed by signal {-status}"
        errors = self._error_text()
        text = "\n".join([f"it {how}", *cause.cause(errors)])
        detail = f"{how} {cause.error_name(errors)}".strip()
        return Failure(CRASH, text, detail, attachments=self.attachments())

    def explained(self, failure: Failure) -> Failure:
        """`failure` of the latest run, with its standard error and any trace that is in that.

        A Java thread's exception, or a sanitizer's warning, leaves the exit status at 0.
        """
        lines = [] if failure.kind in (CRASH, HANG) else cause.trace(self._error_text())
        attachments = {**self.attachments(), **failure.attachments}
        return replace(failure, text="\n".join([failure.text, *lines]), attachments=attachments)

    def attachments(self) -> dict[str, str]:
        """What to save beside a network on which the latest run failed."""
        return {".stderr": text} if (text := self._error_text()) else {}

    def check_started(self, words: Sequence[str], folder: str, status: int) -> None:
        """Raise an error if `status` came of a mistake in the command, and not from the solver."""
        if line := cause.never_started(words, folder, status, self._error_text()):
            reason = f"exit status {status}: {printable(line)}"
            raise InputError(f"cannot start {quoted(words[0])}: {reason}")

    def _begin(self, *, is_server: bool) -> None:
        self.stop()
        self._is_server, self._status, self._peak = is_server, 0, 0
        self.errors.write_bytes(b"")

    def _collect(self, running: Keeper) -> None:
        self._running = None
        try:
            self._status, self._peak, self.cpu = running.receive()
        finally:
            if running is not self._launcher:
                running.close()

    def _watch(self, done: Callable[[float], bool], limit: float, rate: float) -> Failure | None:
        family = self._family()
        cpu = activity.cpu_seconds(family)
        # A server is not charged for what it had before this network.
        most = self.max_memory + (memory.resident(family[1:]) if self._is_server else 0)
        # Looking costs CPU time too, so look less often as the run gets long.
        while not done(pause := min(_POLL + self.spent / 2, _LONGEST_POLL)):
            family, cpu_before = self._family(), cpu
            cpu, solver = activity.cpu_seconds(family), family[1:]
            self.spent += max(0.0, cpu - cpu_before)
            if asleep := all(map(activity.is_asleep, family)):
                self.spent += pause * rate
            # Twice, since shares of a page shift if processes come or go during one reading.
            measures = memory.resident, memory.occupied, memory.occupied
            if all(measure(solver) > most for measure in measures):
                return self._out_of_memory()
            if _bytes_in(self.folder) > MAX_OUTPUT:
                return Failure(UNREADABLE, f"it printed over {MAX_OUTPUT >> 20} MiB", "flood")
            if self.spent > limit:
                activity.abort_python(solver)
                how = "was asleep" if asleep else "was still running"
                text = f"it {how} when its time ran out (the limit is {limit:.3g} s of CPU time)"
                text = "\n".join([text, *cause.python_stack(self._error_text())])
                return Failure(HANG, text, attachments=self.attachments())
        return None

    def _family(self) -> list[psutil.Process]:
        """The keeper, which is credited with the CPU time of orphans, and then the solver."""
        return activity.family(self._running.pid) if self._running else []

    def _out_of_memory(self) -> Failure:
        text = f"it took over {memory.size_text(self.max_memory)} of memory"
        return Failure(CRASH, f"{text}; --max-memory sets that limit", "memory")

    def _check_room(self) -> None:
        """A program whose output was lost on a full disk would be blamed for giving none."""
        disk = os.statvfs(self.folder)
        if disk.f_blocks and disk.f_bavail * disk.f_frsize < _LEAST_ROOM:
            folder = printable(self.folder.parent)
            raise InputError(f"the disk of {folder} is full; set TMPDIR to a folder on another")

    def _error_text(self) -> str:
        with self.errors.open("rb") as stream:
            return stream.read(MAX_OUTPUT).decode(errors="backslashreplace")


def _bytes_in(folder: Path) -> int:
    total = 0
    for file in folder.iterdir():
        with suppress(OSError):
            total += file.stat().st_size
    return total
