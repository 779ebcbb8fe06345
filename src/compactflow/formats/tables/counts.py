"""The files of courses and contests: counts and terminals, then arcs or a capacity matrix."""

from collections.abc import Iterator
from functools import partial

from compactflow.errors import InputError
from compactflow.formats.draft import Draft, Request, spelling
from compactflow.formats.layout import IGNORED
from compactflow.formats.limits import check_vertex_count
from compactflow.formats.messages import counted, error_at, quoted
from compactflow.formats.tables.edge_list import read_edge_list
from compactflow.formats.tables.fits import NO_COINCIDENCE, Fit, fits_of
from compactflow.formats.tables.frames import INTEGER, MAX_HEADER_LINES, frames, spaced
from compactflow.formats.tables.matrices import (
    read_cells,
)
from compactflow.formats.tables.table import Reading, Table
from compactflow.formats.terminals import assume_terminals


def counted_readings(table: Table, request: Request) -> list[Reading]:
    """The ways in which counts above the body agree with it. The likeliest is first."""
    for grid, notes in table.below_titles():
        fits = [fit for frame in frames(grid, request) for fit in fits_of(frame)]
        fits.sort(key=Fit.rank)
        distinct: dict[object, Fit] = {}
        for fit in fits:
            if fit.strain() == fits[0].strain():
                distinct.setdefault(fit.meaning(), fit)
        if distinct:
            return [_reading(table, fit, notes, len(distinct) > 1) for fit in distinct.values()]
    return []


def disagreement(table: Table) -> InputError | None:
    """The error for a table that starts with numbers alone, which are no arc and fit no order."""
    grid = table.grid
    start = next((i for i, row in enumerate(grid) if len(row.cells) == len(grid[-1].cells)), 0)
    header = [cell for row in grid[:start] for cell in spaced(row).cells]
    if not 0 < start <= MAX_HEADER_LINES or not all(map(INTEGER.fullmatch, header)):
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


def _reading(table: Table, fit: Fit, titles: list[str], has_rival: bool) -> Reading:
    frame = fit.frame
    header = quoted(" / ".join(" ".join(row.cells) for row in frame.header))
    what = f"the counts {header} above {'a capacity matrix' if frame.is_matrix else 'arcs'}"
    if has_rival and fit.first is not None:
        what = f"the layout {fit.layout().template}"
    option = "deleting them" if fit.first is None else f"--layout {fit.layout()}"
    return Reading(what, option, partial(_read, table, fit, titles), _is_decisive(fit))


def _is_decisive(fit: Fit) -> bool:
    """Whether the header, taken as an arc, would be a loop or have an end beyond all others."""
    frame, values = fit.frame, fit.values
    if frame.width == 2 and {"n", "m"} <= values.keys():
        return fit.is_tight  # among pairs, both numbers agree
    if {"n", "m"} <= values.keys() and fit.is_tight and frame.has_given_terminals(values):
        return frame.arc_count > 4  # four numbers agree
    if frame.arc_count < NO_COINCIDENCE or not frame.numbers:
        return False
    terminals = [*map(spelling, (*frame.request.sources, *frame.request.sinks))]
    if "m" not in values:
        return fit.first == 0 and frame.has_given_terminals(values)
    is_beyond = frame.arc_count > frame.numbers[1] + 1 and values["m"] not in terminals
    return "N" in values or ("m" in fit.fields[:2] and is_beyond)


def _read(table: Table, fit: Fit, titles: list[str]) -> Draft:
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


def _doubts(fit: Fit) -> Iterator[str]:
    frame, values = fit.frame, fit.values
    for field, (line, cell) in zip(fit.fields, frame.cells(), strict=True):
        if field == IGNORED:
            yield f"the number {quoted(cell)} on line {line} is ignored; --layout can name it"
        elif field == "s" and not frame.is_matrix and not {"n", "m"} <= values.keys():
            yield f"line {line} is taken to name the terminals; --layout states the layout"
