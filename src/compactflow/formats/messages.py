"""Putting users' text into messages, so that it cannot drive a terminal or flood it."""

from collections.abc import Collection
from itertools import islice

from compactflow.errors import InputError
from compactflow.exact import show

_LONGEST_QUOTE = 60
_LONGEST_LIST = 8


def printable(value: object) -> str:
    """The text of `value`, with control characters and line breaks written as escapes."""
    text = show(value)
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quoted(value: object) -> str:
    """The start of `value` for a message, in quotes if it is text."""
    text = show(value)
    text = printable(text[:_LONGEST_QUOTE]) + ("..." if len(text) > _LONGEST_QUOTE else "")
    return f"'{text}'" if isinstance(value, str) else text


def listed(values: Collection[object]) -> str:
    """The first few of `values`, quoted."""
    text = ", ".join(map(quoted, islice(values, _LONGEST_LIST)))
    rest = len(values) - _LONGEST_LIST
    return f"{text} and {rest:,} more" if rest > 0 else text


def counted(count: int, noun: str, plural: str = "") -> str:
    """`1 arc`, `2,000 arcs`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def error_at(name: str, line: int, cause: object) -> InputError:
    """An error that names its file and line."""
    return InputError(f"{name}, line {line}: {cause}")
