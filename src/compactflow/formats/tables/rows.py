"""Splitting the lines of a table into cells, and finding what separates them."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.column_names import end_columns
from compactflow.formats.messages import error_at, quoted
from compactflow.formats.numbers import looks_numeric

SPACES = " "
COMMENT_MARKS = ("#", "%")

# The earlier a delimiter stands, the less likely it is to be part of a cell.
_DELIMITERS = ("\t", ";", ",", "|", SPACES)
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)


class Row(NamedTuple):
    """A row that is not empty. One that is `marked` starts with # or %, and may be a comment."""

    line: int
    cells: list[str]
    marked: bool = False


def rows(lines: Iterable[str], delimiter: str, name: str) -> Iterator[Row]:
    """The rows of `lines`, with their cells trimmed and unquoted."""
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        marked = line.lstrip().startswith(COMMENT_MARKS)
        try:
            cells = split(line, delimiter) if marked else _record(line, numbered, delimiter)
        except InputError as error:
            raise error_at(name, number, error) from None
        if any(cells) and not (number == 1 and _EXCEL_HINT.fullmatch(line)):
            yield Row(number, cells, marked)


def split(line: str, delimiter: str) -> list[str]:
    """The cells of one line taken alone, whose quotes need not be in order."""
    try:
        return _record(line, iter(()), delimiter)
    except InputError:
        return _record(line.replace('"', ""), iter(()), delimiter)


def find_delimiter(sample: Sequence[str]) -> str:
    """The delimiter of a table that starts with the lines in `sample`."""
    if sample and (hint := _EXCEL_HINT.fullmatch(sample[0])) and hint[1] in _DELIMITERS:
        return hint[1]
    plain = [line for line in sample if not line.lstrip().startswith(COMMENT_MARKS)]
    votes = _votes(plain, 3) or _votes(sample, 3) or _votes(plain, 2)
    delimiter = max(_DELIMITERS, key=votes.__getitem__) if votes else SPACES
    return SPACES if delimiter == "\t" and _tabs_only_align(plain) else delimiter


def _votes(lines: Sequence[str], least: int) -> Counter[str]:
    votes: Counter[str] = Counter()
    for line in lines:
        for delimiter in _DELIMITERS:
            cells = split(line, delimiter)
            if len(cells) < least or not any(cells):
                continue
            if any(map(looks_numeric, cells)):
                votes[delimiter] += 1
            elif delimiter != SPACES and end_columns(cells):
                votes[delimiter] += 3  # a header outweighs titles, which spaces split too
            break
    return votes


def _tabs_only_align(lines: Sequence[str]) -> bool:
    """Whether tabs give rows of varying shape where any white space gives regular ones."""
    lines = [line for line in lines if line.strip()]
    shapes = {tuple(map(bool, split(line.rstrip(), "\t"))) for line in lines}
    widths = {len(split(line, SPACES)) for line in lines}
    return len(widths) == 1 and (len(shapes) > 1 or not all(shapes.pop()))


def _record(line: str, rest: Iterator[tuple[int, str]], delimiter: str) -> list[str]:
    if delimiter == SPACES:
        cells = _quoted(line.replace("\t", " ").strip(), rest, " ") if '"' in line else line.split()
        return cells[: cells.index("#", 3)] if "#" in cells[3:] else cells
    cells = _quoted(line, rest, delimiter) if '"' in line else line.split(delimiter)
    return [cell.strip() for cell in cells]


def _quoted(line: str, rest: Iterator[tuple[int, str]], delimiter: str) -> list[str]:
    def continuation() -> Iterator[str]:
        for _, text in rest:
            yield text + "\n"
        raise InputError("a quotation mark opens here and never closes")

    try:
        lines = chain([line + "\n"], continuation())
        cells = next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise InputError(
            "a quotation mark never closes, or a cell in a row with quotation marks is longer "
            f"than the limit of {csv.field_size_limit():,} characters"
        ) from None
    # Two stray marks would make one cell of all the rows between them.
    for swallowed in (text for cell in cells for text in cell.split("\n")[1:]):
        parts = [part.strip() for part in swallowed.split(delimiter)]
        if len(parts) >= len(cells) and any(map(looks_numeric, parts)):
            raise InputError(
                f"a quotation mark opens here and takes in the row {quoted(swallowed)}"
            )
    return cells
