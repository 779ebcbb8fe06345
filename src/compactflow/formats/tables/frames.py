"""Cutting a table into a header of counts and terminals, a body, and a footer."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, product

from compactflow.formats.draft import Request, spelling
from compactflow.formats.layout import IGNORED
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.columns import numbered_columns
from compactflow.formats.tables.rows import Row

# Likeliest first. Lines may break anywhere, and must break at a slash. N repeats n, as the size
# of a matrix does.
_ORDERS = (
    *("nmst", "nm", "mn", "mnst", "nst/m", "st/nm", "nNm", "nN"),
    *("nst", "n", "mst", "st/m", "m", "xm", "nxm", "xnm", "stm"),
)
_HEADERS = tuple(
    before + order + after
    for after, before, order in product(("", "x", "xx"), ("", "1/", "x/"), _ORDERS)
)
_FOOTERS = ("", "st", "0", "00", "000", "x")  # 0 is a mark of the end, which may also be -1
MAX_HEADER_LINES, _MAX_FOOTER_LINES, _MAX_FIELDS = 5, 2, 7
INTEGER = re.compile(r"0|[1-9][0-9]{0,17}")


@dataclass
class Frame:
    """A table cut into a header, a body whose rows have one width, and a footer."""

    header: list[Row]
    body: list[Row]
    footer: list[Row]
    is_matrix: bool
    request: Request

    @cached_property
    def width(self) -> int:
        return len(self.body[0].cells) if self.body else 3

    @cached_property
    def columns(self) -> tuple[int, int, int | None]:
        return numbered_columns(self.width, self.request)

    @cached_property
    def names(self) -> set[str]:
        return {row.cells[column] for column in self.columns[:2] for row in self.body}

    @cached_property
    def numbers(self) -> tuple[int, ...] | None:
        """The least and the greatest vertex in the body, unless the vertices have names."""
        if self.is_matrix or not self.body:
            return ()
        if not all(map(INTEGER.fullmatch, self.names)):
            return None
        return min(map(int, self.names)), max(map(int, self.names))

    @cached_property
    def arc_count(self) -> int:
        if not self.is_matrix:
            return len(self.body)
        return sum(bool(cell.strip("0.")) for row in self.body for cell in row.cells)

    def orders(self) -> Iterator[str]:
        """Each usual meaning of the numbers around the body, as a letter for each."""
        return map(
            "".join, product(_patterns(self.header, _HEADERS), _patterns(self.footer, _FOOTERS))
        )

    def cells(self) -> list[tuple[int, str]]:
        """The numbers around the body, each with its line."""
        return [(row.line, cell) for row in (*self.header, *self.footer) for cell in row.cells]

    def has_given_terminals(self, values: dict[str, str]) -> bool:
        """Whether `s` and `t` in `values` are the terminals that the user gave."""
        given = map(spelling, (*self.request.sources, *self.request.sinks))
        return [*given] == [values.get("s"), values.get("t")]

    def like_arcs(self) -> list[Row]:
        return [row for row in (*self.header, *self.footer) if len(row.cells) == self.width]


def frames(grid: list[Row], request: Request) -> Iterator[Frame]:
    for top, bottom in product(range(1, MAX_HEADER_LINES + 1), range(_MAX_FOOTER_LINES + 1)):
        end = len(grid) - bottom
        if top > end:
            continue
        header, footer = ([*map(spaced, rows)] for rows in (grid[:top], grid[end:]))
        if not _patterns(header, _HEADERS) or not _patterns(footer, _FOOTERS):
            continue
        body = grid[top:end]
        widths = {len(row.cells) for row in body}
        if len(widths) > 1 or 1 in widths:
            continue
        if widths == {len(body)} and all(looks_numeric(c) for row in body for c in row.cells):
            yield Frame(header, body, footer, True, request)
        yield Frame(header, body, footer, False, request)


def spaced(row: Row) -> Row:
    """A header may have spaces where the body has commas, and a remark at its end."""
    return row._replace(cells=re.split("#|//", " ".join(row.cells), maxsplit=1)[0].split())


def _patterns(rows: list[Row], patterns: tuple[str, ...]) -> list[str]:
    """Those `patterns` that have the shape of `rows`, without their slashes."""
    cells = [cell for row in rows for cell in row.cells]
    if len(cells) > _MAX_FIELDS:
        return []
    shaped = _of_shape(tuple(len(row.cells) for row in rows), patterns)
    return [fields for fields in shaped if all(map(_may_hold, fields, cells))]


@cache
def _of_shape(widths: tuple[int, ...], patterns: tuple[str, ...]) -> list[str]:
    breaks = {0, *accumulate(widths)}
    return [
        fields
        for pattern in patterns
        if len(fields := pattern.replace("/", "")) == sum(widths)
        and breaks.issuperset(accumulate(map(len, pattern.split("/"))))
    ]


def _may_hold(field: str, cell: str) -> bool:
    if field in "01":
        return cell == field or (field, cell) == ("0", "-1")
    if field == IGNORED:
        return looks_numeric(cell)
    return field in "st" or bool(INTEGER.fullmatch(cell))
