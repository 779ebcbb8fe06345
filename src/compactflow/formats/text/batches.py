"""Taking many lines at once, which is several times faster than taking each."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

_BATCH = 500
_PLAIN_LINES = r"(?:{}(?:[ \t]++[0-9]{{1,40}}+){{3}}+[ \t]*+\n)++"


def batches(lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    """`lines` in short lists, each with the number of its first line."""
    lines, first = iter(lines), 1
    while batch := list(islice(lines, _BATCH)):
        yield first, batch
        first += len(batch)


def plain_words(batch: list[str], letter: str) -> list[str] | None:
    """The words of `batch`, if each line is `letter` and three whole numbers in plain digits."""
    text = "\n".join(batch) + "\n"
    return text.split() if re.fullmatch(_PLAIN_LINES.format(letter), text) else None
