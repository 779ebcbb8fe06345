"""From the texts that name vertices in a file to the vertices themselves."""

import re
import unicodedata
from collections.abc import Collection, Hashable

from compactflow.formats.draft import spelling
from compactflow.formats.messages import quoted

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
# A data frame turns a column of integers into `1.0`, `2.0`, often beside one that it left alone.
_WHOLE_DECIMAL = re.compile(rf"({_INTEGER.pattern})(?:[.,]0+)?")


def declared_vertices(texts: Collection[str]) -> dict[str, Hashable]:
    """The vertex for each of a list of distinct names: integers if all are, else the names."""
    if all(_INTEGER.fullmatch(text) for text in texts):
        return {text: int(text) for text in texts}
    return {text: text for text in texts}


def mentioned_vertices(texts: Collection[str], notes: list[str]) -> dict[str, Hashable]:
    """The same for a file that has no list, so that one vertex may be spelled in several ways."""
    numbers = {text: int(match[1]) for text in texts if (match := _WHOLE_DECIMAL.fullmatch(text))}
    if len(numbers) == len(texts):
        return dict(numbers)
    first_spelling: dict[str, str] = {}
    names = {text: first_spelling.setdefault(spelling(text), text) for text in texts}
    looks: dict[str, str] = {}
    for name in first_spelling.values():
        if (twin := looks.setdefault(_look(name), name)) != name:
            notes.append(f"{quoted(twin)} and {quoted(name)} are taken as different vertices")
            break
    return dict(names)


def _look(name: str) -> str:
    """What is left of a name without its case, spacing, invisible marks and idle zeros."""
    text = unicodedata.normalize("NFKC", name).casefold()
    if number := re.fullmatch(r"\+?([0-9]++)(?:[.,]0+)?", text):
        return number[1].lstrip("0")
    return "".join(char for char in text if char.isprintable() and char != " ")
