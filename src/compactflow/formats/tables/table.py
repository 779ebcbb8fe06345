"""A text split into rows, and what such a table may turn out to be."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from compactflow.formats.draft import Draft
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.rows import COMMENT_MARKS, Row, find_delimiter, rows

_SAMPLE = 50  # rows that decide the delimiter and the header
_SAMPLE_WIDTH = 10_000
_MAX_TITLES = 3


class Reading(NamedTuple):
    """A way to read a table other than as a plain edge list."""

    what: str  # completes "the file is read as"
    option: str  # what the user can do to choose it
    read: Callable[[], Draft]
    is_decisive: bool = False  # even against an edge list that fits too


@dataclass(frozen=True)
class Table:
    name: str
    delimiter: str
    rows: list[Row]

    @staticmethod
    def split(first: list[str], lines: Iterable[str], name: str) -> "Table":
        """The table in `lines`, which start with `first`, their `first_lines`."""
        delimiter = find_delimiter([line[:_SAMPLE_WIDTH] for line in first if line.strip()])
        return Table(name, delimiter, list(rows(lines, delimiter, name)))

    def with_rows(self, kept: list[Row]) -> "Table":
        return replace(self, rows=kept)

    def sample(self) -> list[Row]:
        """The first rows, with the comments among them."""
        count = 0
        for index, row in enumerate(self.rows):
            count += not row.marked
            if count == _SAMPLE:
                return self.rows[: index + 1]
        return self.rows

    @cached_property
    def grid(self) -> list[Row]:
        """The rows without comments, and without the empty cells that pad them."""
        return [row if row.cells[-1] else _trimmed(row) for row in self.rows if not row.marked]

    def below_titles(self) -> Iterator[tuple[list[Row], list[str]]]:
        """The grid, then what is left below each line that may be a title, with a note on that."""
        grid = self.grid
        yield grid, []
        for index, row in enumerate(grid[: min(_MAX_TITLES, len(grid) - 1)]):
            widths = {len(each.cells) for each in (row, grid[index + 1], grid[-1])}
            if len(widths) == 1 or all(looks_numeric(cell) for cell in row.cells if cell):
                return
            yield grid[index + 1 :], [f"line {row.line} is taken as a title"]


def first_lines(lines: Iterator[str]) -> list[str]:
    """Take lines, up to the one that makes a sample of those that say something."""
    taken, count = [], 0
    for line in lines:
        taken.append(line)
        count += bool(line.strip(" \t,;")) and not line.lstrip().startswith(COMMENT_MARKS)
        if count == _SAMPLE:
            break
    return taken


def filled_width(cells: list[str]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell), default=0)


def _trimmed(row: Row) -> Row:
    return row._replace(cells=row.cells[: filled_width(row.cells)])
