"""From the options that name a solver to a `Plan`, for every command that runs one."""

import inspect
import os
import re
import secrets
import shlex
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from compactflow.campaign import store
from compactflow.campaign.plan import (
    MAX_ARCS,
    MAX_VERTICES,
    OWN_SOLVER,
    Limits,
    Plan,
    solver_domain,
)
from compactflow.campaign.running.memory import memory_limit
from compactflow.cli import solver_options as options
from compactflow.errors import InputError
from compactflow.formats.messages import quoted
from compactflow.formats.numbers import parse_number
from compactflow.formats.solutions.spots import Spot
from compactflow.peers import PEERS

_NAMING = ("solver", "command", "layout", "value_at")  # these lead the help
_POWER = re.compile(r"([0-9]{1,2})(?:\^|\*\*)([0-9]{1,3})([+-][0-9]{1,9})?")
_SHELL_OPERATORS = {"|", "||", "&&", "<", ">", ">>", "2>", "2>&1", "2>/dev/null", "<{}"}


def takes_plan(command: Callable[..., None]) -> Callable[..., None]:
    """`command`, with the options of `_plan` in place of its parameter `plan`.

    It may have some of those options among its own parameters too, with other defaults.
    """
    shared, own = (inspect.signature(function).parameters for function in (_plan, command))
    naming = {name: shared[name] for name in _NAMING}
    parameters = {**naming, **own, **shared, **own}
    del parameters["plan"]

    def run(**given: Any) -> None:
        given["plan"] = _plan(**{name: given[name] for name in shared})
        command(**{name: given[name] for name in own})

    run.__doc__ = command.__doc__
    run.__annotations__ = {name: parameter.annotation for name, parameter in parameters.items()}
    keywords = [each.replace(kind=each.KEYWORD_ONLY) for each in parameters.values()]
    vars(run)["__signature__"] = inspect.Signature(keywords)
    return run


def _plan(
    solver: options.Solver = None,
    command: options.Command = None,
    layout: options.Layout = None,
    value_at: options.ValueAt = None,
    seed: options.Seed = None,
    hash_seed: options.HashSeed = None,
    timeout: options.Timeout = None,
    max_memory: options.MaxMemory = None,
    max_capacity: options.MaxCapacity = None,
    max_total: options.MaxTotal = None,
    max_value: options.MaxValue = None,
    max_vertices: options.MaxVertices = MAX_VERTICES,
    max_arcs: options.MaxArcs = MAX_ARCS,
    no_parallel: options.NoParallel = False,
    no_antiparallel: options.NoAntiparallel = False,
    no_loops: options.NoLoops = False,
    no_into_source: options.NoIntoSource = False,
    no_out_of_sink: options.NoOutOfSink = False,
    no_zeros: options.NoZeros = False,
    floats: options.Floats = False,
    undirected: options.Undirected = False,
) -> Plan:
    if os.name != "posix":
        raise InputError("fuzzing needs process groups, so on Windows run it under WSL")
    target = _target(solver, command, floats)
    if target in PEERS and (layout is not None or undirected):
        option = "--undirected" if undirected else "--layout"
        raise InputError(f"{option} is for a solver of your own, not for {target}")
    limits = Limits(
        max_vertices=max_vertices,
        max_arcs=max_arcs,
        max_capacity=_bound("--max-capacity", max_capacity),
        max_value=_bound("--max-value", max_value),
        parallel=not no_parallel,
        antiparallel=not no_antiparallel,
        loops=not no_loops,
        into_source=not no_into_source,
        out_of_sink=not no_out_of_sink,
        zeros=not no_zeros,
        floats=floats,
        undirected=undirected,
    )
    if max_total is not None or target == OWN_SOLVER:
        limits["max_total"] = _bound("--max-total", max_total)
    domain = replace(solver_domain(**limits), fractions=target == OWN_SOLVER)
    seed = secrets.randbelow(10**9) if seed is None else seed
    own_hash_seed = seed % (store.MAX_HASH_SEED + 1) if hash_seed is None else hash_seed
    memory = None if max_memory is None else memory_limit(max_memory)
    spot = None if value_at is None else Spot.parse(value_at)
    return Plan(target, domain, seed, own_hash_seed, timeout, os.getcwd(), memory, layout, spot)


def _target(solver: str | None, command: str | None, floats: bool) -> str | tuple[str, ...]:
    if command is not None:
        if solver is not None:
            raise InputError("give --solver or --command, not both")
        return _words(command)
    if solver is None:
        return OWN_SOLVER
    if solver in PEERS:
        if floats and not PEERS[solver].takes_floats:
            raise InputError(f"{solver} takes only integers, so --floats does not apply")
    elif not all(solver.rpartition(":")):
        raise InputError(
            f"--solver takes MODULE:FUNCTION or one of {', '.join(PEERS)}, not {quoted(solver)}"
        )
    return solver


def _words(command: str) -> tuple[str, ...]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"--command {quoted(command)}: {str(error).lower()}") from None
    if not words:
        raise InputError("--command is empty")
    if operators := [word for word in words if word in _SHELL_OPERATORS]:
        raise InputError(
            f"--command is not run by a shell, so {quoted(operators[0])} has no meaning; "
            "put the line in a script, or leave out {} to get the network on standard input"
        )
    return tuple(words)


def _bound(option: str, text: str | None) -> int | None:
    if text is None:
        return None
    try:
        power = _POWER.fullmatch(text.replace(" ", ""))
        number = (
            int(power[1]) ** int(power[2]) + int(power[3] or 0) if power else parse_number(text)
        )
    except InputError:
        number = 0
    if not isinstance(number, int) or not 1 <= number <= 2**1024:
        raise InputError(
            f"{option} must be a whole number from 1 to 2^1024, such as 1000, 1e9 or 2^31-1, "
            f"not {quoted(text)}"
        )
    return number
