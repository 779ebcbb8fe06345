"""One call of the solver: its contract level, its observers, and any replaced procedures."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import wraps
from typing import Any, TypeVar, cast

from compactflow.algorithm.contracts import (
    CONTRACTS,
    LEVELS,
    Function,
    Level,
    has_contract,
    register,
)
from compactflow.algorithm.guards import guarded
from compactflow.errors import InputError

F = TypeVar("F", bound=Function)
T = TypeVar("T")


class Run:
    """Supplies each operation as this run wants it: replaced, under contract, observed.

    An operation is a function marked `@operation`, whose first argument is the run, or a method
    with a contract, of a class made through `bind` whose instances have the attribute `run`. The
    other public methods, and functions marked `@replaceable`, are parts of an operation. They can
    be replaced and observed alike, and its contract guards them.

    An observer is any object with methods `after_NAME(subject, result, *arguments)`. Each is called
    when the operation NAME has returned and its contract has held; `subject` is the operation's
    first argument. `overrides` maps an operation's name to another body, which inherits the
    contract: that is how the printed procedures and planted faults are run.
    """

    def __init__(
        self,
        contracts: str = "on",
        *,
        observers: Iterable[object] = (),
        overrides: Mapping[str, Function] | None = None,
    ) -> None:
        if contracts not in LEVELS:
            raise InputError(f'contracts must be "on", "full" or "off", not {contracts!r}')
        self.level: Level = contracts
        self.observers = list(observers)
        self.overrides = dict(overrides or {})
        self.run = self  # so that contracts reach the run alike from functions and from methods
        self.names: Sequence[Hashable] = ()  # the caller's name for each numbered vertex

        # Written by the contracts alone.
        self.contracts_held: dict[str, int] = defaultdict(int)

        self._supplied: dict[object, Any] = {}

    def vertex_name(self, vertex: int) -> Hashable:
        """What a message calls a numbered vertex."""
        return self.names[vertex] if vertex in range(len(self.names)) else vertex

    def clauses_checked(self) -> dict[str, int]:
        """How often each clause has held."""
        return {
            clause.name: times
            for name, times in sorted(self.contracts_held.items())
            for clause in CONTRACTS[name].clauses(self.level)
        }

    def supply(self, declared: Function) -> Function:
        """This run's version of a function or method."""
        if declared not in self._supplied:
            name = declared.__name__
            hooks = [getattr(observer, f"after_{name}", None) for observer in self.observers]
            self._supplied[declared] = guarded(
                declared,
                self.overrides.get(name),
                self.level,
                self.contracts_held,
                list(filter(None, hooks)),
            )
        return cast(Function, self._supplied[declared])

    def bind(self, plain: type[T]) -> type[T]:
        """The subclass of `plain` whose public methods are this run's versions."""
        if plain not in self._supplied:
            methods = {
                name: self.supply(member)
                for name, member in vars(plain).items()
                if callable(member) and not name.startswith("_")
            }
            self._supplied[plain] = type(plain.__name__, (plain,), methods)
        return cast(type[T], self._supplied[plain])


def replaceable(declared: F) -> F:
    """Make each call of a function go to its run's version."""

    @wraps(declared)
    def dispatch(run: Run, *arguments: object, **keywords: object) -> object:
        return run.supply(declared)(run, *arguments, **keywords)

    return cast(F, dispatch)


def operation(declared: F) -> F:
    """`replaceable`, for a function with a contract."""
    register(declared)
    return replaceable(declared)


def with_operations(plain: type[T]) -> type[T]:
    """Mark a class whose methods have contracts. Unless made through `bind`, it checks them all."""
    for member in filter(has_contract, vars(plain).values()):
        register(member)
    return plain
