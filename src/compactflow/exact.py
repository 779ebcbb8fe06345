"""Exact numbers: turning what callers pass into `int` or `Fraction`, and printing them."""

import math
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from compactflow.errors import InputError

Exact: TypeAlias = int | Fraction
Capacity: TypeAlias = int | Fraction | float  # the only float is infinity

# A Decimal of a few bytes can stand for an integer too large for memory.
_MAX_DECIMAL_EXPONENT = 1_000_000


def exact(number: Any) -> Capacity:
    """The exact value of a number: an `int` if whole, else a `Fraction`, or ±`math.inf`."""
    if type(number) is int:
        return number
    number = plain(number)
    if isinstance(number, Decimal) and abs(number.adjusted()) > _MAX_DECIMAL_EXPONENT:
        raise InputError(f"{number} has an exponent beyond ±{_MAX_DECIMAL_EXPONENT:,}")
    try:
        if hasattr(number, "as_integer_ratio"):
            numerator, denominator = map(operator.index, number.as_integer_ratio())
            return numerator if denominator == 1 else Fraction(numerator, denominator)
        return operator.index(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf
    except ValueError:
        raise InputError("NaN is not a number") from None
    except TypeError:
        raise InputError(f"{number!r} is a {type(number).__name__}, not a real number") from None


def plain(value: Any) -> Any:
    """Python's own boolean, number or text for one of NumPy's. Any other value is unchanged."""
    if type(value).__module__ == "numpy" and getattr(value, "shape", None) == ():
        return value.item() if value.dtype.kind in "biufU" else value
    return value


def unscale(number: int, scale: int) -> Exact:
    """`number / scale`, as an `int` when it is whole."""
    whole, remainder = divmod(number, scale)
    return Fraction(number, scale) if remainder else whole


def show(value: object) -> str:
    """`str(value)`, also for numbers past the interpreter's limit on digits."""
    if isinstance(value, Fraction):
        numerator = show(value.numerator)
        return numerator if value.denominator == 1 else f"{numerator}/{show(value.denominator)}"
    if type(value) is int and value.bit_length() > 2000:
        return format(Decimal(value), "f")
    return str(value)
