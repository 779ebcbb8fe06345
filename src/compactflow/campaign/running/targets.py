"""Running a solver under test, be it a Python function or a program, on one network."""

import gc
import os
import subprocess
import sys
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import closing, suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any

from compactflow.campaign.faults import UNREADABLE, Failure, Reply
from compactflow.campaign.plan import Plan
from compactflow.campaign.running import function_server
from compactflow.campaign.running.supervision import Supervisor, death
from compactflow.errors import InputError
from compactflow.formats.dimacs import dimacs_text
from compactflow.formats.messages import printable, quoted
from compactflow.formats.solutions.reading import read_answer
from compactflow.testing.cases import Case

PLACEHOLDER = "{}"
_LOADING_SECONDS = 60
_SHELL_CANNOT_RUN = (126, 127)


def arguments(case: Case, floats: bool) -> tuple[int, list[tuple[int, int, Any]], int, int]:
    """What a Python solver is called with."""
    arcs = [(u, v, float(capacity) if floats else capacity) for u, v, capacity in case.arcs]
    return case.n, arcs, case.source, case.sink


class Target(ABC):
    """A solver, run in processes that this object owns."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.supervisor = Supervisor()
        self._errors = self.supervisor.folder / "errors"
        self._environment = dict(os.environ)
        if plan.hash_seed is not None:
            self._environment["PYTHONHASHSEED"] = str(plan.hash_seed)

    @abstractmethod
    def run(self, case: Case, limit: float) -> list[Reply] | Failure:
        """The ways to read the solver's answer, the likeliest first, or why there is none."""

    @abstractmethod
    def reset(self) -> None:
        """Make the next run a process's first."""

    def close(self) -> None:
        """End every process."""
        try:
            self.reset()
        finally:
            self.supervisor.close()

    def _launch(self, words: list[str], **streams: Any) -> subprocess.Popen[bytes]:
        self._errors.write_bytes(b"")
        with self._errors.open("ab") as errors:
            try:
                process = subprocess.Popen(
                    words,
                    stderr=errors,
                    # A cluster's worker may not have the folder that the campaign started in.
                    cwd=self.plan.folder if os.path.isdir(self.plan.folder) else None,
                    env=self._environment,
                    start_new_session=True,
                    **streams,
                )
            except OSError as error:
                local = os.path.isfile(os.path.join(self.plan.folder, words[0]))
                hint = f"; write ./{printable(words[0])}" if local and "/" not in words[0] else ""
                cause = f"cannot start {quoted(words[0])}: {error.strerror}{hint}"
                raise InputError(cause) from None
        self.supervisor.adopt(process.pid)
        return process


def open_target(plan: Plan) -> closing[Target]:
    """The solver of `plan`, for a `with` block."""
    if isinstance(plan.solver, tuple):
        return closing(_Program(plan, plan.solver))
    return closing(_Function(plan, plan.solver))


class _Program(Target):
    def __init__(self, plan: Plan, words: tuple[str, ...]) -> None:
        super().__init__(plan)
        self._words = words
        self._process: subprocess.Popen[bytes] | None = None
        self._has_run = False

    def run(self, case: Case, limit: float) -> list[Reply] | Failure:
        network = case.network(first=1)
        given, printed = (self.supervisor.folder / name for name in ("network.max", "output"))
        given.write_text(dimacs_text(network))
        words = [word.replace(PLACEHOLDER, str(given)) for word in self._words]
        by_name = any(PLACEHOLDER in word for word in self._words)
        with open(os.devnull if by_name else given, "rb") as stdin, printed.open("wb") as stdout:
            process = self._process = self._launch(words, stdin=stdin, stdout=stdout)
        failure = self.supervisor.wait(lambda seconds: _ends(process, seconds), limit)
        self.reset()
        is_first, self._has_run = not self._has_run, True
        if failure:
            return failure
        if process.returncode:
            failure = death(process.returncode, self._errors)
            if is_first and self._never_started(process.returncode, failure.text):
                cause = " / ".join(map(printable, failure.text.splitlines()))
                raise InputError(f"cannot start {quoted(self.plan.name)}: {cause}")
            return failure
        try:
            answer = read_answer(printed, network)
        except InputError as error:
            return Failure(UNREADABLE, str(error).replace(str(printed), "its output"))
        return [Reply(way.value, way.flows, way.cut) for way in (answer, answer.alternative) if way]

    def reset(self) -> None:
        if self._process:
            self.supervisor.kill(strays=self._process.returncode is None)
            self._process.wait()
            self._process = None

    def _never_started(self, status: int, text: str) -> bool:
        """Whether a shell or an interpreter says that it cannot find what it is to run."""
        complaint = "".join(text.splitlines()[1:][-1:])
        return status in _SHELL_CANNOT_RUN or any(
            len(word) > 3
            and word in complaint
            and not os.path.exists(os.path.join(self.plan.folder, word))
            for word in self._words[1:]
        )


def _ends(process: subprocess.Popen[bytes], seconds: float) -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.wait(seconds)
    return process.returncode is not None


class _Function(Target):
    def __init__(self, plan: Plan, solver: str | Callable[..., Any]) -> None:
        super().__init__(plan)
        self._solver = solver
        self._connection: Connection | None = None
        self._reap: Callable[[], int] = int

    def run(self, case: Case, limit: float) -> list[Reply] | Failure:
        connection = self._connection or self._start()
        os.truncate(self._errors, 0)
        with suppress(OSError):  # if it has died, that shows below
            connection.send(arguments(case, self.plan.domain.floats))
        reply = self._receive(connection, limit)
        return reply if isinstance(reply, Failure) else [reply]

    def reset(self) -> None:
        self._stop()

    def _stop(self) -> int:
        if self._connection is None:
            return 0
        self.supervisor.kill()
        self._connection.close()
        self._connection = None
        return self._reap()

    def _receive(self, connection: Connection, limit: float) -> Any:
        try:
            if not (failure := self.supervisor.wait(connection.poll, limit)):
                return connection.recv()
        except (EOFError, OSError):
            return death(self._stop(), self._errors)
        self._stop()
        return failure

    def _start(self) -> Connection:
        ours, theirs = Pipe()
        with theirs:
            if isinstance(self._solver, str):
                server = [sys.executable, "-P", "-m", function_server.__name__]
                self._reap = self._launch(
                    [*server, str(theirs.fileno()), self._solver],
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    pass_fds=[theirs.fileno()],
                ).wait
            else:
                self._fork(ours, theirs)
        self._connection = ours
        refusal = self._receive(ours, _LOADING_SECONDS)
        if isinstance(refusal, Failure):
            cause = printable(refusal.text.partition("\n")[0])
            raise InputError(f"cannot load {quoted(self.plan.name)}: {cause}")
        if refusal:
            raise refusal
        return ours

    def _fork(self, ours: Connection, theirs: Connection) -> None:
        """A copy of this process can run any function, be it a closure or patched by a fixture."""
        self._errors.write_bytes(b"")
        if child := _fork_without_garbage():
            self.supervisor.adopt(child)
            self._reap = lambda: os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            return
        try:
            os.setsid()
            ours.close()
            os.close(self.supervisor.lifeline)
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            os.dup2(os.open(self._errors, os.O_WRONLY | os.O_APPEND), 2)
            with open(os.devnull, "w") as sys.stdout, open(2, "w", buffering=1) as sys.stderr:
                os.dup2(sys.stdout.fileno(), 1)
                function_server.serve(theirs, self._solver)
        finally:
            os._exit(0)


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
