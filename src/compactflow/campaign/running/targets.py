"""Running a solver under test, be it a Python function or a program, on one network."""

import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import closing, suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any

from compactflow.campaign.faults import UNREADABLE, Failure, Reply
from compactflow.campaign.plan import Plan
from compactflow.campaign.running import function_server
from compactflow.campaign.running.supervision import CHANNEL, Supervisor
from compactflow.errors import InputError
from compactflow.formats.dimacs import dimacs_text
from compactflow.formats.messages import printable, quoted
from compactflow.formats.solutions.reading import read_answer
from compactflow.testing.cases import Case

PLACEHOLDER = "{}"
_LOADING_SECONDS = 60


def arguments(case: Case, floats: bool) -> tuple[int, list[tuple[int, int, Any]], int, int]:
    """What a Python solver is called with."""
    arcs = [(u, v, float(capacity) if floats else capacity) for u, v, capacity in case.arcs]
    return case.n, arcs, case.source, case.sink


class Target(ABC):
    """A solver, run in processes that this object owns."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.supervisor = Supervisor(plan.max_memory)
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

    def _launch(self, words: list[str], **streams: Any) -> None:
        folder = self.plan.folder
        self.supervisor.launch(words, folder=folder, environment=self._environment, **streams)


def open_target(plan: Plan) -> closing[Target]:
    """The solver of `plan`, for a `with` block."""
    if isinstance(plan.solver, tuple):
        return closing(_Program(plan, plan.solver))
    return closing(_Function(plan, plan.solver))


class _Program(Target):
    def __init__(self, plan: Plan, words: tuple[str, ...]) -> None:
        super().__init__(plan)
        self._words = words
        self._has_run = False

    def run(self, case: Case, limit: float) -> list[Reply] | Failure:
        network = case.network(first=1)
        given, printed = (self.supervisor.folder / name for name in ("network.max", "output"))
        given.write_text(dimacs_text(network))
        words = [word.replace(PLACEHOLDER, str(given)) for word in self._words]
        by_name = any(PLACEHOLDER in word for word in self._words)
        self._launch(words, stdin=None if by_name else given, stdout=printed)
        failure = self.supervisor.wait(self.supervisor.has_ended, limit)
        status = self.supervisor.stop()
        is_first, self._has_run = not self._has_run, True
        if failure:
            return failure
        if status:
            if is_first:
                self.supervisor.check_started(words, self.plan.folder, status)
            return self.supervisor.death(status)
        try:
            answer = read_answer(printed, network)
        except InputError as error:
            return Failure(UNREADABLE, str(error).replace(str(printed), "its output"))
        return [Reply(way.value, way.flows, way.cut) for way in (answer, answer.alternative) if way]

    def reset(self) -> None:
        self.supervisor.stop()


class _Function(Target):
    def __init__(self, plan: Plan, solver: str | Callable[..., Any]) -> None:
        super().__init__(plan)
        self._solver = solver
        self._connection: Connection | None = None

    def run(self, case: Case, limit: float) -> list[Reply] | Failure:
        connection = self._connection or self._start()
        os.truncate(self.supervisor.errors, 0)
        with suppress(OSError):  # if it has died, that shows below
            connection.send(arguments(case, self.plan.domain.floats))
        reply = self._receive(connection, limit)
        return reply if isinstance(reply, Failure) else [reply]

    def reset(self) -> None:
        self._stop()

    def _stop(self) -> int:
        if self._connection is None:
            return 0
        connection, self._connection = self._connection, None
        with connection:
            return self.supervisor.stop()

    def _receive(self, connection: Connection, limit: float) -> Any:
        try:
            if not (failure := self.supervisor.wait(connection.poll, limit)):
                return connection.recv()
        except (EOFError, OSError):
            self.supervisor.has_ended(1)  # its files close a moment before its status is known
            return self.supervisor.death(self._stop())
        self._stop()
        return failure

    def _start(self) -> Connection:
        ours, theirs = Pipe()
        with theirs:
            if isinstance(self._solver, str):
                server = [sys.executable, "-P", "-m", function_server.__name__]
                self._launch([*server, str(CHANNEL), self._solver], channel=theirs.fileno())
            else:
                self.supervisor.fork(lambda: function_server.serve(theirs, self._solver))
        self._connection = ours
        refusal = self._receive(ours, _LOADING_SECONDS)
        if isinstance(refusal, Failure):
            cause = printable(refusal.text.partition("\n")[0])
            raise InputError(f"cannot load {quoted(self.plan.name)}: {cause}")
        if refusal:
            raise refusal
        return ours
