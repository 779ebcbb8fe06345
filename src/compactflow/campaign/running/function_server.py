"""The process in which a Python solver runs, so that its hang or its crash harms no other."""

import faulthandler
import inspect
import os
import sys
import traceback
from collections.abc import Callable
from functools import reduce
from importlib import import_module
from itertools import dropwhile
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from compactflow import peers
from compactflow.campaign.faults import CRASH, UNREADABLE, Failure
from compactflow.campaign.wiring import calls
from compactflow.campaign.wiring.calls import Call
from compactflow.campaign.wiring.graphs import Given
from compactflow.campaign.wiring.returned import plain
from compactflow.campaign.wiring.signatures import check_fit, guesses
from compactflow.errors import InputError
from compactflow.formats.messages import quoted


def serve(connection: Connection, solver: str | Callable[..., Any]) -> None:
    """Send None or an error once `solver` is loaded; then answer each request.

    None asks for `guesses`. A call and a network ask for the result, and the CPU time it took.
    """
    faulthandler.enable(2)
    try:
        solve, method = _with_its_class(_load(solver) if isinstance(solver, str) else solver)
    except InputError as error:
        connection.send(error)
        return
    connection.send(None)
    checked = None
    while True:
        try:
            if (request := connection.recv()) is None:
                connection.send(guesses(solve, method))
                continue
            call, given = request
            if call != checked:
                check_fit(solve, checked := call)
            connection.send(_answer(solve, call, given))
        except InputError as error:
            connection.send(error)
        except EOFError:
            return


def _with_its_class(solver: Any) -> tuple[Any, str | None]:
    """For `Class.method`, the class and the method's name."""
    if not callable(solver):
        raise InputError(f"a solver is a function or a class, not a {type(solver).__name__}")
    if inspect.isfunction(solver) and [*inspect.signature(solver).parameters][:1] == ["self"]:
        owner, _, method = solver.__qualname__.rpartition(".")
        if inspect.isclass(cls := vars(sys.modules[solver.__module__]).get(owner)):
            return cls, method
    return solver, None


def _load(name: str) -> Any:
    if name in peers.PEERS:
        return peers.load(name)
    module, _, function = name.rpartition(":")
    folder = os.getcwd()
    if module.endswith(".py"):
        if not (file := Path(module)).is_file():
            raise InputError(f"there is no file {quoted(module)}")
        folder, module = str(file.absolute().parent), file.stem
    sys.path.insert(0, folder)
    if Path(folder, f"{module}.py").is_file():
        sys.modules.pop(module, None)  # the user's file comes before a namesake of ours
    try:
        return reduce(getattr, function.split("."), import_module(module))
    except BaseException as error:
        hint = "; it reads its input, so run it with --command" * isinstance(error, EOFError)
        raise InputError(f"cannot load {quoted(name)}: {_last_line(error)}{hint}") from None


def _answer(solve: Callable[..., Any], call: Call, given: Given) -> tuple[Any, float]:
    timings: list[float] = []
    try:
        result = call.run(solve, given, timings)
    except BaseException as error:
        return crash(error), sum(timings)
    try:
        return plain(result), sum(timings)
    except Exception as error:
        cause = f"it returned a {type(result).__name__} that cannot be read: {error}"
        return Failure(UNREADABLE, cause), sum(timings)


def crash(error: BaseException) -> Failure:
    """The failure of a solver that raised `error`."""
    below = traceback.extract_tb(error.__traceback__)[1:]
    frames = [*dropwhile(lambda frame: frame.filename == calls.__file__, below)]
    place = f"{Path(frames[-1].filename).name}, line {frames[-1].lineno}" if frames else ""
    lines = [f"it raised {_last_line(error)}"]
    lines += dict.fromkeys(
        f"{Path(frame.filename).name}, line {frame.lineno}, in {frame.name}: {frame.line}"
        for frame in frames[-3:]
    )
    # The stack runs out on any line, and a clause's name says more than a line.
    where = "" if isinstance(error, RecursionError) else getattr(error, "clause", place)
    whole = [*traceback.format_list(frames), *traceback.format_exception_only(error)]
    saved = {".stderr": "".join(["Traceback (most recent call last):\n", *whole])}
    return Failure(CRASH, "\n".join(lines), f"{type(error).__name__} {where}", attachments=saved)


def _last_line(error: BaseException) -> str:
    return f"{type(error).__name__}: {str(error)[:1000]}".removesuffix(": ")


if __name__ == "__main__":
    _descriptor, _solver = int(sys.argv.pop(1)), sys.argv.pop(1)
    os.set_inheritable(_descriptor, False)
    serve(Connection(_descriptor), _solver)
