"""Applying an operation's contract at a level that is chosen per call.

icontract fixes at decoration time whether a condition is enabled, and charges more for each than a
push takes. So only "full" goes through its checker. For "on" and "off" a plain function is written
out, which calls the same predicates in the same order. For `raise_d_l` at "on":

    def raise_d_l(self, u):
        if (verdict := clauses_0(self, u)) is not HOLDS and not verdict: raise ...
        ...
        old_labels = snapshot_labels(self, u)
        result = body(self, u)
        OLD.labels = old_labels
        if (verdict := clauses_2(self, u, OLD)) is not HOLDS and not verdict: raise ...
        held['raise_d_l'] += 1
        hook_0(self, result, u)
        return result
"""

import inspect
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

import icontract

from compactflow.algorithm.contracts import (
    CONTRACTS,
    COPY,
    Clause,
    Function,
    Level,
    has_contract,
    parameters,
)
from compactflow.checks.verdict import HOLDS


def guarded(
    declared: Function,
    override: Function | None,
    level: Level,
    held: dict[str, int],
    hooks: Sequence[Function],
) -> Function:
    """`declared`, or another body for it, under the clauses that `level` checks.

    When they have held, it counts that in `held` and calls each of `hooks`.
    """
    if level == "full" and has_contract(declared):
        body = _under_icontract(declared, override) if override else declared
    else:
        body = override or body_of(declared)
    write = _writer(declared, level, len(hooks))
    return write(body, held, _Old(), *hooks) if write else body


@cache
def body_of(declared: Function) -> Function:
    """An operation without its contract, for an override that builds on it."""
    body: Function = inspect.unwrap(declared)
    return body


class _Old:
    """The snapshots, as attributes."""


@lru_cache(maxsize=256)
def _under_icontract(declared: Any, override: Function) -> Function:
    """`override`, decorated as `declared` is."""

    def body(*arguments: object) -> object:
        return override(*arguments)

    vars(body)["__signature__"] = inspect.signature(declared)
    for decorator, contracts in (
        (icontract.require, [c for group in declared.__preconditions__ for c in group]),
        (icontract.ensure, declared.__postconditions__),
    ):
        for c in contracts:
            body = decorator(c.condition, c.description, enabled=True, error=c.error)(body)
    for snapshot in declared.__postcondition_snapshots__:
        body = icontract.snapshot(snapshot.capture, snapshot.name, enabled=True)(body)
    return body


@cache
def _writer(declared: Function, level: Level, hooks: int) -> Function | None:
    """What makes the guard from a body, the counts, an `_Old` and the hooks, if one is needed."""
    name, (subject, *rest) = declared.__name__, parameters(body_of(declared))
    arguments = ", ".join([subject, *rest])
    contract = CONTRACTS[name] if has_contract(declared) else None
    clauses = contract.clauses(level) if contract else []
    if not clauses and not hooks:
        return None
    known: dict[str, Any] = {"HOLDS": HOLDS, "clauses": clauses}

    def call(label: str, function: Function) -> str:
        known[label] = function
        return f"{label}({', '.join(parameters(function))})"

    def checks(among: list[Clause]) -> Iterator[str]:
        for index, clause in enumerate(clauses):
            if clause in among:
                verdict = call(f"clauses_{index}", clause.predicate)
                yield f"if (verdict := {verdict}) is not HOLDS and not verdict:"
                yield f"    raise clauses[{index}].violation({subject}, verdict)"

    lines = [f"result = body({arguments})"]
    if contract and level != "full":
        after = list(checks(contract.postconditions))
        taken = {key: take for key, take in contract.snapshots.items() if after and key != COPY}
        lines = [
            *checks(contract.preconditions),
            *(f"old_{key} = {call(f'snapshot_{key}', take)}" for key, take in taken.items()),
            *lines,
            *(f"OLD.{key} = old_{key}" for key in taken),
            *after,
        ]
    if clauses:
        lines.append(f"held[{name!r}] += 1")
    observers = [f"hook_{index}" for index in range(hooks)]
    lines += [f"{hook}({', '.join([subject, 'result', *rest])})" for hook in observers]
    source = [
        f"def write(body, held, OLD, {', '.join(observers)}):",
        f"    def {name}({arguments}):",
        *(f"        {line}" for line in (*lines, "return result")),
        f"    return {name}",
    ]
    exec(compile("\n".join(source), f'<{name} at "{level}">', "exec"), known)
    write: Function = known["write"]
    return write
