import math
import sys
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compactflow import InputError
from compactflow.formats.numbers import number_text, parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0", 0),
        ("007", 7),
        ("+5", 5),
        ("-0", 0),
        ("−2.5", Fraction(-5, 2)),
        ("0.1", Fraction(1, 10)),
        (".5", Fraction(1, 2)),
        ("5.", 5),
        ("3.000", 3),
        ("1e6", 10**6),
        ("1E+023", 10**23),
        ("2.5e-3", Fraction(1, 400)),
        ("9007199254740993", 2**53 + 1),
        ("9007199254740993.0", 2**53 + 1),
        ("211/40", Fraction(211, 40)),
        ("6/3", 2),
        ("inf", math.inf),
        ("Infinity", math.inf),
        ("-INF", -math.inf),
    ],
)
def test_a_number_is_read_exactly(text, value):
    number = parse_number(text)
    assert (number, type(number)) == (value, type(value))


@pytest.mark.parametrize(
    "text",
    ["", ".", "e5", "1e", "nan", "1_000", "0x10", "1.2.3", "--1", "1/-2", "1.5/2", "5%", "²"],
)
def test_other_text_is_not_a_number(text):
    with pytest.raises(InputError, match="is not a number"):
        parse_number(text)


@pytest.mark.parametrize(("text", "cause"), [("1/0", "divides by zero"), ("1,234", "has a comma")])
def test_a_near_miss_is_explained(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_number(text)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (12, "12"),
        (Fraction(211, 40), "5.275"),
        (Fraction(-1, 80), "-0.0125"),
        (Fraction(1, 3), "1/3"),
        (math.inf, "inf"),
    ],
)
def test_a_number_is_written_as_a_decimal_if_it_has_one(number, text):
    assert number_text(number) == text


@given(st.integers(), st.integers(0, 300), st.integers(0, 300), st.sampled_from([1, 1, 3, 49]))
def test_python_and_we_read_back_what_is_written(numerator, twos, fives, rest):
    number = Fraction(numerator, 2**twos * 5**fives * rest)
    assert parse_number(number_text(number)) == Fraction(number_text(number)) == number


def test_the_interpreters_limit_on_digits_does_not_apply():
    number = Fraction(10**5000 + 1, 3**3000)
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        assert parse_number("1" + "0" * 5000) == 10**5000
        assert parse_number(number_text(number)) == number
    finally:
        sys.set_int_max_str_digits(limit)
