"""Numbers as text, read and written without rounding."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import reduce

from compactflow.errors import InputError
from compactflow.exact import Capacity, Exact, show, unscale
from compactflow.formats.limits import MAX_DENOMINATOR_DIGITS, MAX_DIGITS, MAX_EXPONENT
from compactflow.formats.messages import quoted

# Fortran writes its exponent with a D.
_DECIMAL = re.compile(r"(?=\.?[0-9])([0-9]*+)(?:\.([0-9]*+))?(?:[ed]([+-]?)([0-9]++))?")
_RATIO = re.compile(r"([0-9]++)/([0-9]++)")
_NUMBER_LIKE = re.compile(r"\d[\d\s.,'\u2019/]*+(?:(?:e[+-]?|d[+-])\d++)?")
_INFINITIES = ("inf", "infinity", "∞")

# `int` refuses long texts, and the interpreter can be set to do so from 641 digits.
_SHORT = 640


def parse_number(text: str) -> Capacity:
    """The exact value of `12`, `-2.5`, `1e6`, `211/40` or `inf`. Anything else is an InputError."""
    if len(text) <= _SHORT and text.isascii() and text.isdigit():
        return int(text)
    word = text.strip().lower()
    if word.startswith(("-", "−")):
        return -_unsigned(word[1:], text)
    return _unsigned(word.removeprefix("+"), text)


class CapacityParser:
    """Parses the capacities of one file, which must be present and not negative."""

    def __init__(self) -> None:
        self._denominator = 1

    def __call__(self, text: str) -> Capacity:
        try:
            capacity = parse_number(text)
        except InputError as error:
            cause = error if text.strip() else "is empty; write 0 for none or inf for no limit"
            raise InputError(f"the capacity {cause}") from None
        if capacity < 0:
            raise InputError(f"the capacity {quoted(text)} is negative")
        if type(capacity) is Fraction:
            self._denominator = _common_denominator(self._denominator, capacity.denominator)
        return capacity


def parse_count(text: str, what: str) -> int:
    """A whole number in plain digits, such as a count or a vertex. `what` names it in errors."""
    if not (text.isascii() and text.isdigit()):
        raise InputError(f"{what} must be a whole number in plain digits, not {quoted(text)}")
    if len(text) > _SHORT:
        raise InputError(f"{what} {quoted(text)} is too large")
    return int(text)


def looks_numeric(text: str) -> bool:
    """Whether `text` is meant as a number, be it well-formed or not."""
    word = text[: MAX_DIGITS + 1].lstrip("+-−.,").lower()
    return word in (*_INFINITIES, "nan") or _NUMBER_LIKE.fullmatch(word) is not None


def check_common_denominator(capacities: Iterable[Capacity]) -> None:
    """Refuse fractions that would become enormous integers when the solver scales them."""
    denominators = {number.denominator for number in capacities if type(number) is Fraction}
    reduce(_common_denominator, denominators, 1)


def number_text(number: Capacity) -> str:
    """`number` exactly: as a decimal if it has one, since more tools read that, else as `1/3`."""
    if type(number) is int and number.bit_length() < _SHORT:
        return str(number)
    if not isinstance(number, Fraction) or number.denominator == 1:
        return show(number)
    twos = (number.denominator & -number.denominator).bit_length() - 1
    fives = round(math.log(number.denominator >> twos, 5))
    if number.denominator != 5**fives << twos:
        return show(number)
    places = max(twos, fives)
    digits = show(abs(number.numerator) * 10**places // number.denominator).zfill(places + 1)
    return f"{'-' if number < 0 else ''}{digits[:-places]}.{digits[-places:]}"


def _common_denominator(common: int, denominator: int) -> int:
    if common % denominator:
        common = math.lcm(common, denominator)
        if math.log10(common) >= MAX_DENOMINATOR_DIGITS:
            raise InputError(
                "the common denominator of the capacities has more than "
                f"{MAX_DENOMINATOR_DIGITS:,} digits, which is the limit"
            )
    return common


def _unsigned(word: str, text: str) -> Capacity:
    if word in _INFINITIES:
        return math.inf
    if match := _DECIMAL.fullmatch(word):
        return _decimal(*match.groups(""), text=text)
    if match := _RATIO.fullmatch(word):
        numerator, denominator = (_integer(digits, text) for digits in match.groups())
        if denominator == 0:
            raise InputError(f"{quoted(text)} divides by zero")
        return unscale(numerator, denominator)
    if "," in word and looks_numeric(word):
        raise InputError(
            f"{quoted(text)} has a comma, which could mark decimals or thousands; "
            "write a decimal point and no separators"
        )
    raise InputError(f"{quoted(text)} is not a number such as 12, 2.5, 1e6, 211/40 or inf")


def _decimal(whole: str, decimals: str, sign: str, exponent: str, *, text: str) -> Exact:
    exponent = exponent.lstrip("0") or "0"
    if len(exponent) > _SHORT or int(exponent) > MAX_EXPONENT:
        raise InputError(f"{quoted(text)} has an exponent beyond the limit of ±{MAX_EXPONENT:,}")
    digits = _integer(whole + decimals, text)
    shift = int(sign + exponent) - len(decimals)
    power: int = 10 ** abs(shift)
    return digits * power if shift >= 0 else unscale(digits, power)


def _integer(digits: str, text: str) -> int:
    if len(digits) > MAX_DIGITS:
        raise InputError(f"{quoted(text)} has more than {MAX_DIGITS:,} digits, which is the limit")
    return int(digits) if len(digits) <= _SHORT else int(Decimal(digits))
