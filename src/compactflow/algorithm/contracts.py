"""The clauses that icontract's decorators put on an operation, read back from icontract's lists.

A clause is written `@require(**on(name, statement, predicate))`, with icontract's own `require`
or `ensure`. The predicate names the arguments that it needs, and returns a `Verdict`. icontract
checks the decorator nearest to the function first.

The helper says which is the lowest level that checks the clause: `always`, `on` or `full`.
"""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

import icontract

from compactflow.checks.verdict import Verdict, renamed
from compactflow.errors import ContractViolation

Level: TypeAlias = Literal["off", "on", "full"]
LEVELS: tuple[Level, ...] = get_args(Level)

Function: TypeAlias = Callable[..., Any]
Predicate: TypeAlias = Callable[..., Verdict]

COPY = "copy"  # the snapshot of this name holds the whole state, so only "full" takes it

_DESCRIPTION = '{name} ({statement}), from level "{level}"'
_DESCRIBED = re.compile(r'(\S+) \((.+)\), from level "(\w+)"')


class ClauseViolation(ContractViolation, icontract.ViolationError):
    """A `ContractViolation` that icontract's users can catch too, with the failing verdict."""

    verdict: Verdict


@dataclass(frozen=True, slots=True)
class Clause:
    """One fact about one operation."""

    name: str  # stable: specs/ledger.toml and users' reports refer to it
    statement: str  # where the paper, or a repair of it, claims this
    level: Level  # the lowest level that checks it
    predicate: Predicate

    def is_checked_at(self, level: Level) -> bool:
        return LEVELS.index(self.level) <= LEVELS.index(level)

    def violation(self, subject: Any, verdict: Verdict) -> ClauseViolation:
        """The error to raise. `subject` is the operation's first argument."""
        verdict = renamed(verdict, subject.run.vertex_name)
        error = ClauseViolation(f"{self.name} ({self.statement}): {verdict}", self.name)
        error.verdict = verdict
        return error


def always(name: str, statement: str, predicate: Predicate) -> dict[str, Any]:
    """icontract's arguments for a clause that even "off" checks."""
    return _arguments(Clause(name, statement, "off", predicate))


def on(name: str, statement: str, predicate: Predicate) -> dict[str, Any]:
    """icontract's arguments for a clause that "on" and "full" check."""
    return _arguments(Clause(name, statement, "on", predicate))


def full(name: str, statement: str, predicate: Predicate) -> dict[str, Any]:
    """icontract's arguments for a clause that only "full" checks."""
    return _arguments(Clause(name, statement, "full", predicate))


def _arguments(clause: Clause) -> dict[str, Any]:
    # icontract drops what the condition returned, so the predicate is asked again for its verdict.
    def error(_ARGS: tuple[Any, ...], _KWARGS: dict[str, Any], **needed: Any) -> ClauseViolation:
        subject = _ARGS[0] if _ARGS else _KWARGS.get("self") or _KWARGS["run"]
        return clause.violation(subject, clause.predicate(**needed))

    names = ("_ARGS", "_KWARGS", *parameters(clause.predicate))
    vars(error)["__signature__"] = inspect.Signature(
        [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in names]
    )
    description = _DESCRIPTION.format(
        name=clause.name, statement=clause.statement, level=clause.level
    )
    # Without `enabled`, `python -O` would drop the clause.
    return dict(condition=clause.predicate, description=description, error=error, enabled=True)  # noqa: C408


def parameters(function: Function) -> tuple[str, ...]:
    """The names of a plain function's parameters."""
    return function.__code__.co_varnames[: function.__code__.co_argcount]


class Contract:
    """What icontract's checker of one operation lists, in the order in which it checks."""

    def __init__(self, checker: Any) -> None:
        self.operation: str = checker.__name__
        self.preconditions = [_read(c) for group in checker.__preconditions__ for c in group]
        self.postconditions = [_read(c) for c in checker.__postconditions__]
        self.snapshots: dict[str, Function] = {
            snapshot.name: snapshot.capture for snapshot in checker.__postcondition_snapshots__
        }

    def clauses(self, level: Level = "full") -> list[Clause]:
        """The clauses that `level` checks."""
        return [c for c in self.preconditions + self.postconditions if c.is_checked_at(level)]


def _read(contract: Any) -> Clause:
    if not (described := _DESCRIBED.fullmatch(contract.description or "")):
        raise TypeError(f"{contract.location}: make the clause with `always`, `on` or `full`")
    name, statement, level = described.groups()
    return Clause(name, statement, LEVELS[LEVELS.index(level)], contract.condition)


CONTRACTS: dict[str, Contract] = {}  # by operation name; filled as the modules are imported


def has_contract(function: object) -> bool:
    """Whether icontract's decorators were applied to it."""
    return hasattr(function, "__preconditions__")


def register(checker: Function) -> None:
    """List an operation in `CONTRACTS`."""
    CONTRACTS[checker.__name__] = Contract(checker)
