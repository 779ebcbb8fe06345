"""One call of the solver: its contract level, its observers, and any replaced procedures."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from compactflow.algorithm.contracts import (
    CONTRACTS,
    LEVELS,
    ClauseViolation,
    Function,
    Level,
    under_contract,
)
from compactflow.errors import InputError

P = ParamSpec("P")
R = TypeVar("R")
T = TypeVar("T")


class Run:
    """Supplies each operation as this run wants it: replaced, under contract, observed.

    An operation is a function marked `@operation`, whose first argument is the run, or a method of
    a class made through `bind`, whose instances have the attribute `run`. Its arguments are passed
    by position.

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
        self.snapshots: dict[str, object] = {}
        self.violation: ClauseViolation | None = None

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

    def supply(self, plain: Function) -> Function:
        """This run's version of a function or method."""
        if plain not in self._supplied:
            body = self.overrides.get(plain.__name__, plain)
            if contract := vars(plain).get("contract"):
                body = under_contract(body, contract, self.level)
            for observer in self.observers:
                if hook := getattr(observer, f"after_{plain.__name__}", None):
                    body = _observed(body, hook, plain.__code__.co_argcount)
            self._supplied[plain] = body
        return cast(Function, self._supplied[plain])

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


def operation(plain: Callable[Concatenate[Run, P], R]) -> Callable[Concatenate[Run, P], R]:
    """Make each call of a function go to its run's version. `__wrapped__` is the plain body."""

    @wraps(plain)
    def dispatch(run: Run, /, *arguments: P.args, **keywords: P.kwargs) -> R:
        return cast(R, run.supply(plain)(run, *arguments, **keywords))

    return dispatch


def _observed(body: Function, hook: Function, arity: int) -> Function:
    def observed(subject: object, *arguments: object) -> object:
        result = body(subject, *arguments)
        hook(subject, result, *arguments)
        return result

    # For `push`, where unpacking the arguments twice would take a twentieth of the whole run.
    def observed_with_two(subject: object, first: object, second: object) -> object:
        result = body(subject, first, second)
        hook(subject, result, first, second)
        return result

    return observed_with_two if arity == 3 else observed
