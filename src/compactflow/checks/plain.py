"""Reading the plain data that callers pass to the checkers."""

import math
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, TypeAlias

from compactflow.errors import InputError
from compactflow.exact import Capacity, Exact, exact

# (tail, head, number) triples, or a mapping {(tail, head): number} or {tail: {head: number}}.
Arcs: TypeAlias = Iterable[Any]
# A sequence indexed by vertex, or a mapping from vertices.
PerVertex: TypeAlias = Any

TRIPLES = "(tail, head, number) triples"


def real(number: Any) -> Capacity:
    """`exact(number)`, except that NaN stays NaN: from a solver it is a fault, not bad input.

    Comparisons are written so that NaN fails them. The only floats returned are NaN and ±inf.
    """
    try:
        return exact(number)
    except InputError:
        if hasattr(number, "as_integer_ratio") and "nan" in str(number).lower():
            return math.nan
        raise


def number_for(role: str, number: Any) -> Capacity:
    """`real(number)`, with `role` named in the error."""
    try:
        return real(number)
    except InputError as error:
        raise InputError(f"{role}: {error}") from None


def plus(left: Capacity, right: Capacity) -> Capacity:
    """The sum of two results of `real`. Python's own overflows on a huge integer and infinity."""
    if isinstance(left, float) == isinstance(right, float):
        return left + right
    return left if isinstance(left, float) else right


def within(number: Capacity, tolerance: Exact) -> bool:
    """Whether `number` is no further from 0 than `tolerance`. NaN is not."""
    return -tolerance <= number <= tolerance


def entries(mapping: Any) -> Iterator[tuple[Hashable, Hashable, Any]]:
    """The triples of `{(tail, head): number}` or `{tail: {head: number}}`."""
    for key, item in mapping.items():
        if hasattr(item, "items"):
            for head, number in item.items():
                yield key, head, number
        elif isinstance(key, tuple) and len(key) == 2:
            yield key[0], key[1], item
        else:
            raise InputError(
                f"the key {key!r} fits neither {{(tail, head): number}} "
                "nor {tail: {head: number}}"
            )


def unusable(expected: str, error: Exception) -> InputError:
    """The error for arguments on which a checker's loop raised `error`."""
    if isinstance(error, InputError):
        return InputError(str(error))
    return InputError(f"expected {expected}: {error}")


def require_distinct(source: Hashable, sink: Hashable) -> None:
    """Refuse terminals that are one vertex."""
    if source == sink:
        raise InputError(f"vertex {source!r} is both source and sink")
