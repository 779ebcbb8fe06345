"""Running a solver under test, be it a Python function or a program, on one network."""

import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import Any

from compactflow.campaign.faults import Failure
from compactflow.campaign.plan import Plan
from compactflow.campaign.running import function_server
from compactflow.campaign.running.supervision import CHANNEL, MAX_OUTPUT, Supervisor
from compactflow.campaign.running.traced import split_trace, stated_value
from compactflow.campaign.wiring.placeholders import (
    NETWORK,
    OUT,
    SUFFIXES,
    TRACE,
    filled,
    placeholders,
)
from compactflow.campaign.wiring.printed import STDERR, STDOUT
from compactflow.campaign.wiring.signatures import Guesses
from compactflow.campaign.wiring.wiring import Wiring
from compactflow.errors import InputError
from compactflow.formats.layout import DIMACS
from compactflow.formats.messages import printable, quoted
from compactflow.testing.cases import Case

_LOADING_SECONDS = 25
_LAST_BYTES = 300


class Target(ABC):
    """A solver, run in processes that this object owns."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.supervisor = Supervisor(plan.max_memory)
        self.seconds = 0.0  # the exact CPU time of the last run, if it was not cut off
        self.trace = b""  # the steps that the last run reported
        self._environment = dict(os.environ)
        if plan.hash_seed is not None:
            self._environment["PYTHONHASHSEED"] = str(plan.hash_seed)

    @abstractmethod
    def run(self, case: Case, wiring: Wiring, limit: float, asleep: float | None = None) -> Any:
        """What the solver printed or returned, or a `Failure`. See `Supervisor.wait`."""

    @abstractmethod
    def reset(self) -> None:
        """Make the next run a process's first."""

    def close(self) -> None:
        """End every process."""
        try:
            self.reset()
        finally:
            self.supervisor.close()

    def _file(self, placeholder: str) -> Path:
        return self.supervisor.folder / f"network{SUFFIXES[placeholder]}"

    def _launch(self, words: list[str], **streams: Any) -> None:
        folder = self.plan.folder
        self.supervisor.launch(words, folder=folder, environment=self._environment, **streams)


def open_target(plan: Plan) -> closing[Target]:
    """The solver of `plan`, for a `with` block."""
    if isinstance(plan.solver, tuple):
        return closing(Program(plan, plan.solver))
    return closing(Function(plan, plan.solver))


class Program(Target):
    """A command, started anew for each network."""

    def __init__(self, plan: Plan, words: tuple[str, ...]) -> None:
        super().__init__(plan)
        self.preamble = ""  # goes before each network
        self._words = words
        self._has_run = False

    def run(self, case: Case, wiring: Wiring, limit: float, asleep: float | None = None) -> Any:
        files = {placeholder: self._file(placeholder) for placeholder in placeholders(self._words)}
        for file in files.values():
            file.unlink(missing_ok=True)  # or an earlier answer could pass for this one
        given, printed = self._file(NETWORK), self.supervisor.folder / "output"
        if wiring.form == DIMACS:
            given = given.with_suffix(".max")  # some programs go by the name
        given.write_text(self.preamble + wiring.text(case, self.plan.domain))
        words = filled(self._words, (files | {NETWORK: given}).get)
        self._launch(words, stdin=None if NETWORK in files else given, stdout=printed)
        failure = self.supervisor.wait(self.supervisor.has_ended, limit, asleep=asleep)
        status = self.supervisor.stop()
        self.seconds = self.supervisor.spent if failure else self.supervisor.cpu
        is_first, self._has_run = not self._has_run, True
        said = self._streams(printed)
        if failure:
            return failure
        if status:
            if is_first:
                self.supervisor.check_started(words, self.plan.folder, status)
            return _with_last_words(self.supervisor.death(status), said)
        return said

    def _streams(self, printed: Path) -> dict[str, bytes]:
        """What the last run wrote, with its trace set apart."""
        files = {OUT: self._file(OUT), STDOUT: printed, STDERR: self.supervisor.errors}
        said = {name: _content(file) for name, file in files.items()}
        self.trace = _content(self._file(TRACE))
        for name in said:
            if not self.trace:
                self.trace, said[name] = split_trace(said[name])
        if self.trace and not (said[STDOUT] + said[OUT]).strip():
            said[STDOUT] = stated_value(self.trace)
        return said

    def reset(self) -> None:
        self.supervisor.stop()


def _with_last_words(crash: Failure, said: dict[str, bytes]) -> Failure:
    """Some programs explain themselves only on standard output."""
    if said[STDERR].strip():
        return crash
    last = said[STDOUT][-_LAST_BYTES:].decode(errors="replace").strip().splitlines()[-2:]
    return replace(crash, text="\n".join([crash.text, *(f"it printed: {line}" for line in last)]))


def _content(file: Path) -> bytes:
    with suppress(OSError), file.open("rb") as stream:
        return stream.read(min(file.stat().st_size, MAX_OUTPUT))
    return b""


class Function(Target):
    """A Python function or class."""

    def __init__(self, plan: Plan, solver: str | Callable[..., Any]) -> None:
        super().__init__(plan)
        self._solver = solver
        self._connection: Connection | None = None

    def run(self, case: Case, wiring: Wiring, limit: float, asleep: float | None = None) -> Any:
        answer = self._ask((wiring.form, wiring.given(case, self.plan.domain)), limit, asleep)
        if isinstance(answer, Failure):
            answer = answer, self.supervisor.spent
        result, self.seconds = answer
        return result

    def guesses(self) -> Guesses:
        """The calls worth trying."""
        if not isinstance(answer := self._ask(None, _LOADING_SECONDS, _LOADING_SECONDS), Guesses):
            raise InputError(f"cannot load {quoted(self.plan.name)}: {printable(answer.text)}")
        return answer

    def _ask(self, request: object, limit: float, asleep: float | None = None) -> Any:
        connection = self._connection or self._start()
        os.truncate(self.supervisor.errors, 0)
        with suppress(OSError):  # if it has died, that shows below
            connection.send(request)
        if isinstance(answer := self._receive(connection, limit, asleep), InputError):
            raise answer
        return answer

    def reset(self) -> None:
        self._stop()

    def _stop(self) -> int:
        if self._connection is None:
            return 0
        connection, self._connection = self._connection, None
        with connection:
            return self.supervisor.stop()

    def _receive(self, connection: Connection, limit: float, asleep: float | None = None) -> Any:
        try:
            if not (failure := self.supervisor.wait(connection.poll, limit, asleep=asleep)):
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
        refusal = self._receive(ours, _LOADING_SECONDS, _LOADING_SECONDS)
        if isinstance(refusal, Failure):
            cause = "; ".join(printable(line.strip()) for line in refusal.text.splitlines()[:2])
            raise InputError(f"cannot load {quoted(self.plan.name)}: {cause}")
        if refusal:
            raise refusal
        return ours
