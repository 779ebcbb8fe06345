"""A campaign inside a test."""

import os
import re
import warnings
from collections.abc import Callable, Sequence
from typing import Any, Unpack

from compactflow.campaign.explanation import explanation
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Limits, Plan, Shard, solver_domain
from compactflow.campaign.running.memory import memory_limit
from compactflow.campaign.running.readings import UNCHECKED
from compactflow.campaign.searching.search import Search
from compactflow.campaign.settling import settle
from compactflow.campaign.stopping import insisting
from compactflow.campaign.store import Store
from compactflow.errors import InputError
from compactflow.formats.solutions.spots import Spot


def check_solver(
    solver: Callable[..., Any] | Sequence[str | os.PathLike[str]],
    *,
    cases: int = 1000,
    seed: int = 0,
    timeout: float | None = None,
    out: str | os.PathLike[str] | None = None,
    layout: str | None = None,
    value_at: str | None = None,
    max_memory: int | str | None = None,
    **domain: Unpack[Limits],
) -> None:
    """Try `solver` on `cases` networks, and raise `AssertionError` with its first fault, shrunk.

    `solver` is a function, a class, or the words of a command, in which `{}` stands for the
    network's file. How it takes a network and where it prints the value are found by probing,
    unless `layout` and `value_at` say. It runs in another process, so a hang or a segfault is a
    fault like any other. Faults are saved in the folder `out`, if given, and those there are tried
    first.

    `domain` limits the networks as the options of `compactflow fuzz` do: `max_vertices`,
    `max_arcs`, `max_capacity`, `max_total`, `max_value`; `parallel`, `antiparallel`, `loops`,
    `into_source`, `out_of_sink` and `zeros`, which are true unless stated; and `floats` and
    `undirected`, which are false. A failure that shows under only some of the layouts that fit
    gives a warning.
    """
    __tracebackhide__ = True  # pytest then shows the user's line, not ours
    if unknown := sorted(domain.keys() - Limits.__annotations__.keys()):
        raise TypeError(f"check_solver() got an unexpected keyword argument {unknown[0]!r}")
    if type(cases) is not int or cases < 1:
        raise InputError(f"cases must be a positive integer, not {cases!r}")
    plan = Plan(
        _solver(solver),
        solver_domain(**domain),
        seed,
        _hash_seed(solver),
        timeout,
        max_memory=None if max_memory is None else memory_limit(max_memory),
        layout=layout,
        value_at=None if value_at is None else Spot.parse(value_at),
    )
    findings = Findings(plan, None if out is None else Store(out, plan))
    shard = Shard(plan, cases=cases, max_faults=1, saved=tuple(findings.saved))
    with insisting(only_ctrl_c=True):
        if not (settled := settle(shard, findings.take)):
            raise AssertionError(_in_python(findings.plan.misfit or ""))
        Search(settled, findings.take, lambda: False).run()
    findings.make_sure()
    if findings.all:
        fault, file, _ = findings.groups[0][0]
        hash_seed = "random" if fault.hash_seed is None else fault.hash_seed
        wiring = [_in_python(findings.wiring)] if findings.wiring else []
        lines = [*wiring, f"seed {seed}, hash seed {hash_seed}", *findings.saving_trouble]
        story = explanation(findings.plan, fault, file, in_python=True)
        raise AssertionError("\n  ".join([story, *lines]))
    doubts = (findings.remarks.get(str(wiring)) for wiring in findings.plan.wirings)
    unchecked = (note for note in findings.plan.notes if UNCHECKED in note)
    for note in filter(None, [*doubts, *unchecked]):
        warnings.warn(_in_python(note), stacklevel=2)


def _in_python(text: str) -> str:
    return re.sub(r"--layout (?!and )([^\s;]+)", r'layout="\1"', text).replace(
        "--layout", "layout="
    )


def _solver(solver: Any) -> Any:
    if callable(solver):
        return solver
    words = solver if isinstance(solver, list | tuple) else ()
    if words and all(isinstance(word, str | os.PathLike) for word in words):
        return tuple(map(os.fspath, words))
    raise InputError(f"a solver is a function or a list of a command's words, not {solver!r}")


def _hash_seed(solver: Any) -> int | None:
    """A function runs in a copy of this process, whose hash seed can no longer be chosen."""
    given = os.environ.get("PYTHONHASHSEED", "")
    if given.isdecimal():
        return int(given)
    return None if callable(solver) else 0
