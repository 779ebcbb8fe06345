"""Taking many lines at once, which is several times faster than taking each."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import islice

_BATCH = 500
_NUMBER = "(?:[1-9][0-9]{0,39}+|0)"


def batches(lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    """`lines` in short lists, each with the number of its first line."""
    lines, first = iter(lines), 1
    while batch := list(islice(lines, _BATCH)):
        yield first, batch
        first += len(batch)


def plain_numbers(batch: list[str], letter: str) -> list[int] | None:
    """The numbers in `batch`, if each line is `letter` and three of them in plain digits."""
    text = "\n".join(batch) + "\n"
    if re.fullmatch(rf"(?:{letter} {_NUMBER} {_NUMBER} {_NUMBER}\n)++", text):
        # JSON's scanner is twice as fast as `split` and `int`.
        commas = text[2:].replace(f"\n{letter}", "").replace(" ", ",")
        numbers: list[int] = json.loads(f"[{commas}]")
        return numbers
    if re.fullmatch(rf"(?:{letter}(?:[ \t]++{_NUMBER}){{3}}[ \t]*+\n)++", text):
        return list(map(int, text.replace(letter, "").split()))
    return None
