"""Where a number stands in a program's output, so that the value can be read there each time."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple, Self

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.messages import quoted
from compactflow.formats.solutions.listing import solver_number

# "1,234" after a word is one number, to be refused, so that it is never read as 1.
NUMBER = (
    r"(?<=[^\d\s,] )-?[0-9]++(?:,[0-9]{3})*,[0-9]++(?=\.?\s|\.?$)"
    r"|(?:(?<![\w)\]-])-)?(?:[0-9]++/[0-9]++(?!\.[0-9])"
    r"|(?:[0-9]++(?:\.[0-9]++)?|(?<![\w.])\.[0-9]++)(?:e[+-]?[0-9]++)?"
    r"|\b(?:nan|inf|infinity)\b)"
)
_NUMBER = re.compile(NUMBER, re.IGNORECASE)
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,30}[A-Za-z]")
_CLAUSE_END = re.compile(r"[:?.!]")
_WORD = re.compile(r"[^\W\d_]+")
_SPOT = re.compile(r"(.*)@(-?[0-9]{1,9})")
_LABEL_WORDS = 3
_LABEL_LENGTH = 200
_INDICES = (-1, 0, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6)


class Found(NamedTuple):
    """A number in a text, and the last few words between it and the number before."""

    line: int
    words: tuple[str, ...]
    text: str


class Spot(NamedTuple):
    """Of the numbers that follow `words`, the one at `position`: 0 is the first, -1 the last."""

    words: tuple[str, ...]
    position: int

    @classmethod
    def parse(cls, text: str) -> Self:
        """The spot that `str` writes as `text`. Words alone mean the last number after them."""
        label, position = match.groups() if (match := _SPOT.fullmatch(text)) else (text, "-1")
        if not (words := _label(label)) and (label.strip() or not match):
            raise InputError(
                f"{quoted(text)} is not a place: give the words before the value, as in "
                "'flow is', or its position among the numbers, as in @0 or @-1"
            )
        return cls(words, int(position))

    def __str__(self) -> str:
        return f"{' '.join(self.words)}@{self.position}"

    def read(self, lines: Iterable[str]) -> Capacity:
        """The number that stands here. Raises InputError if there is none."""
        size = len(self.words)
        texts = [
            found.text for found in numbers(lines) if not size or found.words[-size:] == self.words
        ]
        if not -len(texts) <= self.position < len(texts):
            raise InputError(f"there is no number at {quoted(str(self))}")
        return solver_number(texts[self.position])


def uncoloured(line: str) -> str:
    """`line` without a terminal's colour codes, which hold digits."""
    return _COLOUR.sub("", line) if "\x1b" in line else line


def numbers(lines: Iterable[str]) -> Iterator[Found]:
    """Each number in `lines`. One that opens its line follows the words of the line before."""
    before = ""
    for index, line in enumerate(map(uncoloured, lines), 1):
        start = 0
        for match in _NUMBER.finditer(line):
            words = _label(line[start : match.start()]) or _label(before)
            yield Found(index, words, match[0])
            start, before = match.end(), ""
        before = line[start:].strip() or before


def spots(lines: Iterable[str]) -> dict[Spot, Capacity]:
    """The number at each spot of `lines`. The spots that more words describe come first."""
    following: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for found in numbers(lines):
        for start in range(len(found.words) + 1):
            following[found.words[start:]].append(found.text)
    table = {}
    for words in sorted(following, key=len, reverse=True):
        for position in _INDICES:
            with suppress(IndexError, InputError):
                table[Spot(words, position)] = solver_number(following[words][position])
    return table


def _label(text: str) -> tuple[str, ...]:
    """The last words of the last clause: a prompt before it may be printed any number of times."""
    if not text or text.isspace():
        return ()
    for clause in reversed(_CLAUSE_END.split(text[-_LABEL_LENGTH:].lower())):
        if words := _WORD.findall(clause):
            return tuple(words[-_LABEL_WORDS:])
    return ()
