"""The files of courses and contests: counts and terminals, then arcs or a capacity matrix.

Each usual order of the header's numbers is tried against the body. The evidence for an order is
that its counts agree.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate, product
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.draft import Draft, Request, spelling
from compactflow.formats.layout import IGNORED, MATRIX, Fields, Layout
from compactflow.formats.limits import check_vertex_count
from compactflow.formats.messages import counted, error_at, quoted
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.columns import numbered_columns
from compactflow.formats.tables.edge_list import read_edge_list
from compactflow.formats.tables.matrices import (
    WIDER_THAN_EDGE_LISTS,
    has_empty_diagonal,
    read_cells,
)
from compactflow.formats.tables.rows import Row
from compactflow.formats.tables.table import Reading, Table
from compactflow.formats.terminals import assume_terminals

# Likeliest first. Lines may break anywhere, and must break at a slash. N repeats n, as the size
# of a matrix does.
_ORDERS = (
    *("nmst", "nm", "mn", "mnst", "nst/m", "st/nm", "nNm", "nN"),
    *("nst", "n", "mst", "st/m", "m", "xm"),
)
_HEADERS = [
    before + order + after
    for after, before, order in product(("", "x", "xx"), ("", "1/", "x/"), _ORDERS)
]
_FOOTERS = ("", "st", "0", "00", "000", "x")  # 0 is a mark of the end, which may also be -1
_MAX_HEADER_LINES, _MAX_FOOTER_LINES = 5, 2
_NO_COINCIDENCE = 10  # so many arcs do not agree with a count by chance
_INTEGER = re.compile(r"0|[1-9][0-9]{0,17}")


@dataclass
class _Frame:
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
        if not all(map(_INTEGER.fullmatch, self.names)):
            return None
        return min(map(int, self.names)), max(map(int, self.names))

    @cached_property
    def arc_count(self) -> int:
        if not self.is_matrix:
            return len(self.body)
        return sum(bool(cell.strip("0.")) for row in self.body for cell in row.cells)

    def like_arcs(self) -> list[Row]:
        return [row for row in (*self.header, *self.footer) if len(row.cells) == self.width]


class _Fit(NamedTuple):
    """A meaning for each number around the body, with which the body agrees."""

    frame: _Frame
    fields: str  # of the header and then the footer
    values: dict[str, str]
    first: int | None  # the number of the first vertex, unless the vertices have names
    is_tight: bool  # the last vertex occurs in the file

    def layout(self) -> Layout:
        frame = self.frame
        spelled = iter(self.fields.replace("N", IGNORED))
        header, footer = (
            tuple(tuple(_field(next(spelled), cell) for cell in row.cells) for row in rows)
            for rows in (frame.header, frame.footer)
        )
        body: Fields = MATRIX
        if not frame.is_matrix:
            roles = dict(zip(frame.columns, "uvc", strict=True))
            body = tuple(roles.get(column, IGNORED) for column in range(frame.width))
        return Layout(header, body, self.first or 0, footer)

    def rank(self) -> tuple[object, ...]:
        frame = self.frame
        is_odd_matrix = frame.is_matrix and not has_empty_diagonal(frame.body)
        later_arcs = [row for row in frame.like_arcs() if row is not frame.header[0]]
        kind = 2 if is_odd_matrix and "n" in self.values else not frame.is_matrix
        is_counted = "m" in self.values and frame.arc_count >= _NO_COINCIDENCE
        return self.strain(), not is_counted, len(later_arcs), kind, not self.is_tight

    def strain(self) -> tuple[bool, int]:
        """What the fit leaves unexplained: which is the capacity, and numbers that are ignored."""
        frame, request = self.frame, self.frame.request
        is_chosen = request.unit_capacities or (request.capacity is not None and frame.width > 3)
        return not (frame.is_matrix or frame.width == 3 or is_chosen), self.fields.count(IGNORED)

    def meaning(self) -> tuple[object, ...]:
        """Fits that differ in this may differ in their maximum flow."""
        frame, request = self.frame, self.frame.request
        is_given = request.sources and request.sinks
        terminals = () if is_given else (self.values.get("s"), self.values.get("t"))
        is_numbering_used = frame.is_matrix and ("s" in self.values or bool(request.sources))
        return len(frame.header), frame.is_matrix, is_numbering_used and self.first, terminals


def counted_readings(table: Table, request: Request) -> list[Reading]:
    """The ways in which counts above the body agree with it. The likeliest is first."""
    for grid, notes in table.below_titles():
        fits = [fit for frame in _frames(grid, request) for fit in _fits(frame)]
        fits.sort(key=_Fit.rank)
        distinct: dict[object, _Fit] = {}
        for fit in fits:
            if fit.strain() == fits[0].strain():
                distinct.setdefault(fit.meaning(), fit)
        if distinct:
            return [_reading(table, fit, notes) for fit in distinct.values()]
    return []


def disagreement(table: Table) -> InputError | None:
    """The error for a table that starts with numbers alone, which are no arc and fit no order."""
    grid = table.grid
    start = next((i for i, row in enumerate(grid) if len(row.cells) == len(grid[-1].cells)), 0)
    header = [cell for row in grid[:start] for cell in _words(row).cells]
    if not 0 < start <= _MAX_HEADER_LINES or not all(map(_INTEGER.fullmatch, header)):
        return None
    if len({len(row.cells) for row in grid[start:]}) > 1 and len(grid[0].cells) > 2:
        return None
    return error_at(
        table.name,
        grid[0].line,
        f"{quoted(' '.join(header))} is not a tail, a head and a capacity, and as counts it does "
        f"not agree with the {counted(len(grid) - start, 'row')} below it. If the file is whole, "
        "state its layout, as in --layout n,m/u,v,c@1",
    )


def _frames(grid: list[Row], request: Request) -> Iterator[_Frame]:
    for top, bottom in product(range(1, _MAX_HEADER_LINES + 1), range(_MAX_FOOTER_LINES + 1)):
        end = len(grid) - bottom
        if top > end:
            continue
        header, footer = ([*map(_words, rows)] for rows in (grid[:top], grid[end:]))
        if not _patterns(header, _HEADERS) or not _patterns(footer, _FOOTERS):
            continue
        body = grid[top:end]
        widths = {len(row.cells) for row in body}
        if len(widths) > 1 or 1 in widths:
            continue
        if widths == {len(body)} and all(looks_numeric(c) for row in body for c in row.cells):
            yield _Frame(header, body, footer, True, request)
        yield _Frame(header, body, footer, False, request)


def _words(row: Row) -> Row:
    """A header may have spaces where the body has commas, and a remark at its end."""
    return row._replace(cells=re.split("#|//", " ".join(row.cells), maxsplit=1)[0].split())


def _patterns(rows: list[Row], patterns: Sequence[str]) -> list[str]:
    """Those `patterns` that have the shape of `rows`, without their slashes."""
    cells = [cell for row in rows for cell in row.cells]
    breaks = {0, *accumulate(len(row.cells) for row in rows)}
    return [
        fields
        for pattern in patterns
        if len(fields := pattern.replace("/", "")) == len(cells)
        and breaks.issuperset(accumulate(map(len, pattern.split("/"))))
        and all(map(_may_hold, fields, cells))
    ]


def _may_hold(field: str, cell: str) -> bool:
    if field in "01":
        return cell == field or (field, cell) == ("0", "-1")
    if field == IGNORED:
        return looks_numeric(cell)
    return field in "st" or bool(_INTEGER.fullmatch(cell))


def _fits(frame: _Frame) -> Iterator[_Fit]:
    cells = [cell for row in (*frame.header, *frame.footer) for cell in row.cells]
    for parts in product(_patterns(frame.header, _HEADERS), _patterns(frame.footer, _FOOTERS)):
        fields = "".join(parts)
        values = dict(zip(fields, cells, strict=True))
        if fields.count("s") < 2 and _counts_agree(frame, fields, values):
            for first, is_tight in _numberings(frame, values):
                # `4 5` above four arcs on 1 to 4 has lost an arc, and is not `m n`.
                if is_tight or ("m" in values and "mn" not in fields):
                    yield _Fit(frame, fields, values, first, is_tight)


def _counts_agree(frame: _Frame, fields: str, values: dict[str, str]) -> bool:
    if values.get("N", values.get("n")) != values.get("n") or values.get("s", 0) == values.get("t"):
        return False
    if frame.is_matrix and values.get("n") != str(frame.width):
        return False
    if "m" in values and int(values["m"]) != frame.arc_count:
        return False
    if frame.is_matrix:
        is_plain = frame.width >= WIDER_THAN_EDGE_LISTS or has_empty_diagonal(frame.body)
        return is_plain or not {"N", IGNORED} & set(fields)
    if IGNORED in fields and any(row is not frame.header[0] for row in frame.like_arcs()):
        return False
    if {"n", "m"} <= values.keys():
        return bool(frame.body) or IGNORED not in fields
    if IGNORED in fields:
        return "m" in values and frame.arc_count >= _NO_COINCIDENCE
    return bool(frame.body) and "N" not in values and ("m" in values or frame.width <= 3)


def _numberings(frame: _Frame, values: dict[str, str]) -> Iterator[tuple[int | None, bool]]:
    """Each first vertex under which all are in range, and whether the last vertex then occurs."""
    terminals = [values[field] for field in "st" if field in values]
    if frame.numbers is None:
        is_counted = int(values.get("n", len(frame.names))) == len(frame.names)
        if is_counted and frame.names.issuperset(terminals) and not frame.like_arcs():
            yield None, True
        return
    if not all(map(_INTEGER.fullmatch, terminals)):
        return
    numbers = [*frame.numbers, *map(int, terminals)]
    if "n" not in values:
        if frame.names.issuperset(terminals):
            yield min(*numbers, 1), False
        return
    given = map(spelling, (*frame.request.sources, *frame.request.sinks))
    hinted = [*numbers, *map(int, filter(_INTEGER.fullmatch, given))]
    count = int(values["n"])
    for known in (hinted, numbers):  # a wrong terminal is an error of its own
        firsts = [f for f in (0, 1) if all(f <= number < f + count for number in known)]
        for first in firsts if frame.is_matrix else firsts[-1:]:
            yield first, frame.is_matrix or first + count - 1 in known
        if firsts:
            return


def _field(field: str, cell: str) -> str:
    return cell if field in "01" else field


def _reading(table: Table, fit: _Fit, titles: list[str]) -> Reading:
    frame = fit.frame
    header = quoted(" / ".join(" ".join(row.cells) for row in frame.header))
    what = f"the counts {header} above {'a capacity matrix' if frame.is_matrix else 'arcs'}"
    option = "deleting them" if fit.first is None else f"--layout {fit.layout()}"
    return Reading(what, option, partial(_read, table, fit, titles), _is_decisive(fit))


def _is_decisive(fit: _Fit) -> bool:
    """Whether the header, taken as an arc, would be a loop or have an end beyond all others."""
    frame, values = fit.frame, fit.values
    if frame.width == 2 and {"n", "m"} <= values.keys():
        return fit.is_tight  # among pairs, both numbers agree
    if frame.arc_count < _NO_COINCIDENCE or not frame.numbers:
        return False
    terminals = [*map(spelling, (*frame.request.sources, *frame.request.sinks))]
    if "m" not in values:
        return fit.first == 0 and terminals == [values.get("s"), values.get("t")]
    is_beyond = frame.arc_count > frame.numbers[1] + 1 and values["m"] not in terminals
    return "N" in values or ("m" in fit.fields[:2] and is_beyond)


def _read(table: Table, fit: _Fit, titles: list[str]) -> Draft:
    frame, values = fit.frame, fit.values
    vertices = None
    if fit.first is not None and "n" in values:
        try:
            vertices = range(fit.first, fit.first + check_vertex_count(int(values["n"])))
        except InputError as error:
            raise error_at(table.name, frame.header[0].line, error) from None
    if frame.is_matrix and vertices:
        draft = read_cells(table, frame.body, vertices, vertices, frame.request)
    elif frame.body:
        draft = read_edge_list(table.with_rows(frame.body), frame.request)
    else:
        draft = Draft([])
    draft.vertices = vertices or draft.vertices
    draft.notes += titles
    if "s" in values:
        draft.sources, draft.sinks = [values["s"]], [values["t"]]
    elif vertices:
        assume_terminals(draft, frame.request)
    draft.notes += _doubts(fit)
    return draft


def _doubts(fit: _Fit) -> Iterator[str]:
    frame, values = fit.frame, fit.values
    rows = [row for row in (*frame.header, *frame.footer) for _ in row.cells]
    cells = [cell for row in (*frame.header, *frame.footer) for cell in row.cells]
    for field, row, cell in zip(fit.fields, rows, cells, strict=True):
        if field == IGNORED:
            yield f"the number {quoted(cell)} on line {row.line} is ignored; --layout can name it"
        elif field == "s" and not frame.is_matrix and not {"n", "m"} <= values.keys():
            yield f"line {row.line} is taken to name the terminals; --layout states the layout"
