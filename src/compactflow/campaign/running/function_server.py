"""The process in which a Python solver runs, so that its hang or its crash harms no other."""

import faulthandler
import inspect
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping, Set
from functools import reduce
from importlib import import_module
from multiprocessing.connection import Connection
from operator import index
from pathlib import Path
from typing import Any

from compactflow import peers
from compactflow.campaign.faults import CRASH, UNREADABLE, Failure, Reply
from compactflow.checks.plain import entries, real
from compactflow.errors import InputError
from compactflow.formats.messages import quoted

_SHAPES = "a value, (value, flows) or (value, flows, cut)"


def serve(connection: Connection, solver: str | Callable[..., Any]) -> None:
    """Send None or an error once `solver` is loaded; then answer each network that comes."""
    faulthandler.enable(2)
    try:
        solve = _load(solver) if isinstance(solver, str) else solver
        _check_signature(solve)
    except InputError as error:
        connection.send(error)
        return
    connection.send(None)
    while True:
        try:
            arguments = connection.recv()
        except EOFError:
            return
        connection.send(_answer(solve, arguments))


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
        raise InputError(f"cannot load {quoted(name)}: {_last_line(error)}") from None


def _check_signature(solve: Any) -> None:
    try:
        inspect.signature(solve).bind(2, [], 0, 1)
    except TypeError as error:
        raise InputError(f"a solver is a function solve(n, arcs, source, sink): {error}") from None
    except ValueError:
        pass  # compiled functions may not tell


def _answer(solve: Callable[..., Any], arguments: tuple[Any, ...]) -> Reply | Failure:
    try:
        result = solve(*arguments)
    except BaseException as error:
        return crash(error)
    try:
        return _plain(result)
    except Exception as error:
        cause = f"it returned a {type(result).__name__} that is not {_SHAPES}: {error}"
        return Failure(UNREADABLE, cause)


def crash(error: BaseException) -> Failure:
    """The failure of a solver that raised `error`."""
    frames = traceback.extract_tb(error.__traceback__)[1:]
    place = f"{Path(frames[-1].filename).name}, line {frames[-1].lineno}" if frames else ""
    lines = [f"it raised {_last_line(error)}"]
    lines += dict.fromkeys(
        f"{Path(frame.filename).name}, line {frame.lineno}, in {frame.name}: {frame.line}"
        for frame in frames[-3:]
    )
    # The stack runs out on any line, and a clause's name says more than a line.
    where = "" if isinstance(error, RecursionError) else getattr(error, "clause", place)
    return Failure(CRASH, "\n".join(lines), f"{type(error).__name__} {where}")


def _last_line(error: BaseException) -> str:
    return f"{type(error).__name__}: {str(error)[:1000]}".removesuffix(": ")


def _plain(result: Any) -> Reply:
    """`result` in built-in types, which the other process can unpickle without the solver."""
    if not isinstance(result, tuple | list):
        return Reply(real(result))
    if len(result) not in (2, 3):
        raise InputError(f"its length is {len(result)}")
    value, flows, cut = (*result, None)[:3]
    return Reply(
        real(value),
        None if flows is None else _plain_flows(flows),
        None if cut is None else [index(vertex) for vertex in cut],
    )


def _plain_flows(flows: Any) -> Any:
    if hasattr(flows, "tocoo"):
        matrix = flows.tocoo()
        stored = zip(matrix.row, matrix.col, matrix.data, strict=True)
        return {(index(tail), index(head)): real(flow) for tail, head, flow in stored if flow}
    if isinstance(flows, Mapping):
        listed: Iterable[Any] = entries(flows)
        return {(index(tail), index(head)): real(flow) for tail, head, flow in listed}
    if isinstance(flows, str | bytes | Set) or not isinstance(flows, Iterable):
        raise InputError(f"the flows are a {type(flows).__name__}")
    return [[*map(real, row)] if isinstance(row, Iterable) else real(row) for row in flows]


if __name__ == "__main__":
    _descriptor, _solver = int(sys.argv.pop(1)), sys.argv.pop(1)
    os.set_inheritable(_descriptor, False)
    serve(Connection(_descriptor), _solver)
