"""Declaring contracts, and applying them with icontract at a level chosen per call.

icontract fixes at decoration time whether a condition is enabled. So `require`, `ensure` and
`snapshot` only record their clause on the plain operation, and `under_contract` applies the real
icontract decorators to a copy, once for each level. An operation with no clause at a level costs
nothing there.

A precondition takes the operation's arguments. A postcondition takes the first argument, the
snapshot and the result. Each returns a `Verdict`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, TypeAlias, TypeVar, get_args

import icontract

from compactflow.checks.verdict import HOLDS, Verdict, renamed
from compactflow.errors import ContractViolation

Level: TypeAlias = Literal["off", "on", "full"]
LEVELS: tuple[Level, ...] = get_args(Level)

Function: TypeAlias = Callable[..., Any]
F = TypeVar("F", bound=Function)


@dataclass(frozen=True, slots=True)
class Clause:
    """One fact about one operation."""

    name: str  # stable: specs/ledger.toml and users' reports refer to it
    statement: str  # where the paper, or a repair of it, claims this
    predicate: Callable[..., Verdict]
    level: Level  # the lowest level that checks it


@dataclass(eq=False)
class Contract:
    """Every clause of one operation, in the order written."""

    operation: str
    preconditions: list[Clause] = field(default_factory=list)
    postconditions: list[Clause] = field(default_factory=list)
    snapshots: dict[Level, Function] = field(default_factory=dict)

    def clauses(self, level: Level = "full") -> list[Clause]:
        """The clauses that `level` checks."""
        return _up_to(level, self.preconditions + self.postconditions)


CONTRACTS: dict[str, Contract] = {}  # by operation name; filled as the modules are imported


class ClauseViolation(ContractViolation, icontract.ViolationError):
    """A `ContractViolation` that icontract's users can catch too, with the failing verdict."""

    verdict: Verdict


def require(
    name: str, statement: str, predicate: Callable[..., Verdict], level: Level = "on"
) -> Callable[[F], F]:
    """Declare a precondition."""
    clause = Clause(name, statement, predicate, level)
    return _recorder(lambda contract: contract.preconditions.insert(0, clause))


def ensure(
    name: str, statement: str, predicate: Callable[..., Verdict], level: Level = "on"
) -> Callable[[F], F]:
    """Declare a postcondition."""
    clause = Clause(name, statement, predicate, level)
    return _recorder(lambda contract: contract.postconditions.insert(0, clause))


def snapshot(capture: Function, level: Level = "on") -> Callable[[F], F]:
    """Declare what postconditions see as `old`, from `level` up to the next declared snapshot."""
    return _recorder(lambda contract: contract.snapshots.update({level: capture}))


def _recorder(record: Callable[[Contract], None]) -> Callable[[F], F]:
    def decorate(operation: F) -> F:
        name = operation.__name__
        if "contract" not in vars(operation):
            CONTRACTS[name] = vars(operation)["contract"] = Contract(name)
        record(CONTRACTS[name])
        return operation

    return decorate


def _up_to(level: Level, clauses: list[Clause]) -> list[Clause]:
    return [clause for clause in clauses if LEVELS.index(clause.level) <= LEVELS.index(level)]


@cache
def under_contract(body: Function, contract: Contract, level: Level) -> Function:
    """`body`, guarded by the clauses of `contract` that `level` checks.

    icontract charges several microseconds for each condition, more than a push takes, so all the
    preconditions share one `icontract.require` and all the postconditions one `icontract.ensure`.
    `enabled=True` keeps them under `python -O`.
    """
    if not contract.clauses(level):
        return body
    # Each predicate is looked up here, once, as that is a good part of the cost of calling it.
    preconditions, postconditions = (
        [(clause, clause.predicate) for clause in _up_to(level, clauses)]
        for clauses in (contract.preconditions, contract.postconditions)
    )
    captures = [contract.snapshots.get(lower) for lower in LEVELS[: LEVELS.index(level) + 1]]
    capture = next(filter(None, reversed(captures)), None)
    operation = contract.operation

    # icontract passes the positional arguments to a parameter named _ARGS.
    def preconditions_hold(_ARGS: tuple[Any, ...]) -> bool:
        run = _ARGS[0].run
        for clause, predicate in preconditions:
            if (verdict := predicate(*_ARGS)) is not HOLDS:
                return _record_violation(run, clause, verdict)
        # Taken here because icontract.snapshot would cost as much as another condition.
        run.snapshots[operation] = capture and capture(*_ARGS)
        return True

    def postconditions_hold(_ARGS: tuple[Any, ...], result: object) -> bool:
        subject = _ARGS[0]
        run = subject.run
        old = run.snapshots.pop(operation)
        for clause, predicate in postconditions:
            if (verdict := predicate(subject, old, result)) is not HOLDS:
                return _record_violation(run, clause, verdict)
        run.contracts_held[operation] += 1
        return True

    def violation(_ARGS: tuple[Any, ...]) -> ClauseViolation:
        error: ClauseViolation = _ARGS[0].run.violation
        return error

    guarded = icontract.ensure(postconditions_hold, error=violation, enabled=True)(body)
    return icontract.require(preconditions_hold, error=violation, enabled=True)(guarded)


def _record_violation(run: Any, clause: Clause, verdict: Verdict) -> bool:
    verdict = renamed(verdict, run.vertex_name)
    run.violation = ClauseViolation(f"{clause.name} ({clause.statement}): {verdict}", clause.name)
    run.violation.verdict = verdict
    return False
