"""From the texts that name vertices in a file to the vertices themselves."""

import re
import unicodedata
from collections.abc import Collection, Hashable

from compactflow.formats.draft import spelling
from compactflow.formats.messages import quoted
from compactflow.formats.numbers import parse_number

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
# Data frames and NumPy write integers as `1.0` or `1.000000e+00`. But `1.000` may be a thousand.
_WHOLE_DECIMAL = re.compile(rf"({_INTEGER.pattern})(?:[.,](?!000$)0+)?")
_SCIENTIFIC = re.compile(r"-?[0-9](?:\.[0-9]{1,99})?[eE]\+[0-9]{2}")
_SPREADSHEET_ERRORS = {"#n/a", "#ref!", "#value!", "#name?", "#div/0!", "#num!", "#null!"}
_MISSING_NUMBERS = {"nan", "na", "n/a", "<na>", "null", "none", "\\n"}


def declared_vertices(texts: Collection[str]) -> dict[str, Hashable]:
    """The vertex for each of a list of distinct names: integers if all are, else the names."""
    if all(_INTEGER.fullmatch(text) for text in texts):
        return {text: int(text) for text in texts}
    return {text: text for text in texts}


def missing_names(texts: Collection[str]) -> set[str]:
    """Those of `texts` that stand for no name at all. Among words, `NA` may well be one."""
    words = {text for text in texts if _whole_number(text) is None}
    gaps = {text for text in words if text.lower() in _MISSING_NUMBERS}
    errors = {text for text in words if text.lower() in _SPREADSHEET_ERRORS}
    return words if words == gaps | errors and len(words) < len(texts) else errors


def mentioned_vertices(texts: Collection[str], notes: list[str]) -> dict[str, Hashable]:
    """The vertex for each name in a file without a list, where one may be spelled in many ways."""
    numbers = {text: _whole_number(text) for text in texts}
    if None not in numbers.values():
        return dict(numbers)
    first_spelling: dict[str, str] = {}
    names = {text: first_spelling.setdefault(spelling(text), text) for text in texts}
    looks: dict[str, str] = {}
    for name in first_spelling.values():
        if (twin := looks.setdefault(look(name), name)) != name:
            notes.append(f"{quoted(twin)} and {quoted(name)} are taken as different vertices")
            break
    return dict(names)


def _whole_number(text: str) -> int | None:
    if match := _WHOLE_DECIMAL.fullmatch(text):
        return int(match[1])
    if _SCIENTIFIC.fullmatch(text) and isinstance(number := parse_number(text), int):
        return number
    return None


def look(name: str) -> str:
    """A name without its case, spacing, invisible marks, full stop or idle zeros."""
    text = unicodedata.normalize("NFKC", name).casefold().rstrip(".,;")
    if number := re.fullmatch(r"\+?([0-9]++)(?:[.,]0+)?", text):
        return number[1].lstrip("0")
    return "".join(char for char in text if char.isprintable() and char != " ")
