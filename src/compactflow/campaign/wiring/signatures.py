"""The calls worth trying on a Python solver, as its signatures and its methods' names suggest."""

import inspect
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib.util import find_spec
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from compactflow.campaign.wiring.calls import RELEASED_CALL, Call, Step
from compactflow.campaign.wiring.graphs import SHAPES
from compactflow.errors import InputError

Fields: TypeAlias = tuple[str, ...]

_GRAPH = "G"  # stands for any of the shapes
_FUNCTION = """
    n,G,s,t  G,s,t  G,s,t,n  G,n,s,t  n,s,t,G  s,t,G  s,t,n,G  vertices,G,s,t  n,m,G,s,t  n,m,s,t,G
    neighbours,G,s,t  G,neighbours,s,t  n,neighbours,G,s,t  n,G,neighbours,s,t  n,G  G,n  n,m,G  G
"""
_CONSTRUCTOR = f"n n,s,t - n,m n,m,s,t s,t vertices {_FUNCTION}"
_ADDING = "u,v,c u,v,c,0"
_SOLVING = f"s,t - s,t,inf s,t,n n,s,t {_FUNCTION}"
_PARAMETERS = {
    "s": r"s|so?u?rce?(node|vertex|id|index|idx)?|start(node|vertex)?|origin",
    "t": r"t|(si?nk|target|dest(ination)?|dst|end)(node|vertex|id|index|idx)?|terminal",
    "n": r"n|size|(n|num|number)(of)?(nodes|vertices|vertex)|(node|vertex|vertices)count",
    "m": r"m|(n|num|number)(of)?(edges|arcs)|(edge|arc)count",
}
_ADDS_VERTEX = r"add(vertex|node)"
_ADDS_ARC = r"(add|insert|new|create|make|set)(directed|flow)?(edge|arc|link)|add|link|connect"
# The likeliest first. No other method is called unless the user names it.
_SOLVES = (
    r".*max(imum|imal)?flow.*",
    r".*(dini[ct]|fulkerson|karp|relabel|preflow|isap|hlpp).*",
    r"(get|find|calc|calculate|compute|run)?flow|solve|run|calc|calculate|compute|execute",
    r".*min(imum)?cut.*",
)


class Guesses(NamedTuple):
    calls: list[Call]
    is_released: bool  # it is written to `solve(n, arcs, source, sink)`, so there is no guessing


def guesses(solver: Callable[..., Any], method: str | None) -> Guesses:
    """The ways to call `solver`, the likeliest first. `method` is the one that the user named."""
    if inspect.isclass(solver) and (calls := _spelled(_class_steps(solver, method))):
        return Guesses(calls, False)
    orders = _orders(solver, _FUNCTION)
    calls = _spelled((Step("", fields),) for fields in orders)
    if not calls or (method and inspect.isclass(solver)):
        raise InputError(
            "a solver is a function of a network, such as solve(n, arcs, source, sink), or a "
            "class with methods like add_edge and max_flow; --layout names any others"
        )
    if RELEASED_CALL not in calls:
        return Guesses(calls, False)
    second = [*_names(solver), "", ""][1]
    if second == "arcs":
        return Guesses([RELEASED_CALL, replace(RELEASED_CALL, first=1)], True)
    return Guesses(sorted(calls, key=lambda call: call != RELEASED_CALL), not second)


def check_fit(solver: Any, call: Call) -> None:
    """Raise an error if `solver` has no such methods, or they take other arguments."""
    for method, fields in call.steps:
        if method and inspect.isclass(solver) and not hasattr(solver, method):
            raise InputError(f"the layout {call} does not fit: there is no method {method}")
        callee = _bound(solver, method) if method else solver
        if not _takes(callee, len(fields)):
            takes = f"{method or 'the solver'} takes {inspect.signature(callee)}"
            raise InputError(f"the layout {call} does not fit: {takes}")


def _class_steps(cls: type, method: str | None) -> Iterator[tuple[Step, ...]]:
    def steps(names: list[str], usual: str) -> list[tuple[Step, ...]]:
        return [(Step(name, f),) for name in names for f in _orders(_bound(cls, name), usual)]

    def named(pattern: str) -> list[str]:
        public = (name for name in dir(cls) if name[0] != "_" and callable(getattr(cls, name)))
        return sorted((name for name in public if re.fullmatch(pattern, _word(name))), key=len)

    solving = [method] if method else [name for pattern in _SOLVES for name in named(pattern)]
    for solve, arcs, own, vertices in product(
        steps([*dict.fromkeys(solving)], _SOLVING),
        [*steps(named(_ADDS_ARC), _ADDING), ()],
        _orders(cls, _CONSTRUCTOR),
        [*steps(named(_ADDS_VERTEX), "v"), ()],
    ):
        if not (vertices and {"n", "vertices", _GRAPH} & set(own)):
            yield Step("", own), *vertices, *arcs, *solve


def _spelled(sketches: Iterator[tuple[Step, ...]]) -> list[Call]:
    """Each sketch with each shape. Those that name the terminals come first, to test more."""
    shapes = [name for name, s in SHAPES.items() if not s.library or _is_installed(s.library)]
    calls = {
        Call(tuple(Step(m, tuple(shape if f == _GRAPH else f for f in fs)) for m, fs in steps)): 0
        for steps, shape in product(sketches, shapes)
    }
    sound = sorted((call for call in calls if not call.flaw), key=lambda c: not c.has_terminals)
    # Where vertices are only names, or rows, there is nothing to count from 1.
    counting = (call for call in sound if call.shape is SHAPES["arcs"] or "n" in call.fields)
    return [*sound, *(replace(call, first=1) for call in counting)]


def _is_installed(library: str) -> bool:
    try:
        return find_spec(library) is not None
    except ValueError:  # it is imported, in some unusual way
        return True


def _orders(callee: Any, usual: str) -> list[Fields]:
    """The orders that `callee` can take, led by those that agree with its parameters' names."""
    roles = [
        next((role for role, words in _PARAMETERS.items() if re.fullmatch(words, _word(name))), "")
        for name in _names(callee)
    ]
    orders = [() if order == "-" else tuple(order.split(",")) for order in usual.split()]
    if _GRAPH in usual:
        said = tuple(role or _GRAPH for role in roles)
        orders += (said[:count] for count in range(len(said), 0, -1))
    fitting = [order for order in dict.fromkeys(orders) if _takes(callee, len(order))]
    return sorted(fitting, key=lambda order: -sum(map(str.__eq__, order, roles)))


def _word(name: str) -> str:
    return name.replace("_", "").lower()


def _names(callee: Any) -> list[str]:
    try:
        parameters = inspect.signature(callee).parameters.values()
    except (TypeError, ValueError):
        return []
    return [each.name for each in parameters if each.kind <= each.POSITIONAL_OR_KEYWORD]


def _takes(callee: Any, count: int) -> bool:
    try:
        inspect.signature(callee).bind(*range(count))
    except TypeError:
        return False
    except ValueError:
        pass  # compiled functions may not tell
    return True


def _bound(cls: Any, name: str) -> Any:
    """The method, as an instance would have it."""
    if inspect.isfunction(method := inspect.getattr_static(cls, name, None)):
        return method.__get__(cls)
    return lambda *_: None
