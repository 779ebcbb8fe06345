"""Capacity matrices as text or CSV: the cell in row u and column v is the arc u→v."""

from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.column_names import capacity_rank
from compactflow.formats.draft import Draft, Request, spelling
from compactflow.formats.messages import error_at, quoted
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.capacities import column_capacities
from compactflow.formats.tables.rows import Row
from compactflow.formats.tables.table import Reading, Table
from compactflow.formats.terminals import assume_terminals
from compactflow.formats.vertex_names import look, mentioned_vertices

_NO_ARC = frozenset(("", "-", "–", "—", "0"))
_TOTALS = ("total", "totals", "grandtotal", "sum", "all")
WIDER_THAN_EDGE_LISTS = 8


class _Matrix(NamedTuple):
    rows: Sequence[Row]  # without labels
    tails: Sequence[str] = ()
    heads: Sequence[str] = ()


def matrix_readings(table: Table, request: Request, is_asked: bool = False) -> list[Reading]:
    """The matrices that `table` may be, if no counts stand above it. The likeliest is first."""
    for grid, notes in table.below_titles():
        if readings := list(_readings(table, grid, request, is_asked, notes)):
            return readings
    return []


def has_empty_diagonal(rows: Sequence[Row]) -> bool:
    """No vertex has a loop. This tells a matrix from an edge list of the same shape."""
    diagonal = ("".join(row.cells[at : at + 1]) for at, row in enumerate(rows))
    return all(cell in _NO_ARC or not cell.lower().strip("0.,e+") for cell in diagonal)


def read_cells(
    table: Table,
    rows: Sequence[Row],
    tails: Sequence[Hashable],
    heads: Sequence[Hashable],
    request: Request,
) -> Draft:
    """An arc for each cell of `rows` that is not 0, empty or a dash."""
    if request.capacity is not None or request.ends:
        raise InputError(
            f"{table.name}: this is a capacity matrix, which has no columns for --capacity or "
            "--ends to choose from; if it is an edge list, give --input-format edgelist"
        )
    ends, texts, lines = [], [], []
    for tail, row in zip(tails, rows, strict=True):
        for head, cell in zip(heads, row.cells, strict=False):
            if cell not in _NO_ARC:
                ends.append((tail, head))
                texts.append(cell)
                lines.append(row.line)
    notes: list[str] = []
    capacities = column_capacities(texts, lines, table.delimiter, table.name, notes)
    arcs = [(u, v, capacity) for (u, v), capacity in zip(ends, capacities, strict=True) if capacity]
    vertices = tails if tails == heads else list(dict.fromkeys([*tails, *heads]))
    return Draft(arcs, vertices, notes=notes)


def _readings(
    table: Table, grid: list[Row], request: Request, is_asked: bool, notes: list[str]
) -> Iterator[Reading]:
    def reading(matrix: _Matrix, is_decisive: bool = False) -> Reading:
        what = f"a capacity matrix {'with' if matrix.tails else 'without'} labels"
        option = "--input-format matrix" if matrix.tails else "--layout matrix@0 or matrix@1"
        return Reading(what, option, partial(_read, table, matrix, request, notes), is_decisive)

    def is_likely(matrix: _Matrix) -> bool:
        return is_asked or len(matrix.rows) >= WIDER_THAN_EDGE_LISTS or _is_loopless(matrix)

    if len(grid) < 2 or len(grid) > len(grid[0].cells) + 1 + is_asked * len(grid):
        return
    if both := _labelled_twice(grid):
        is_square = set(both.tails) == set(both.heads)
        corner = grid[0].cells[0] if len(grid[0].cells) > len(both.heads) else None
        if not any(map(looks_numeric, both.heads)):
            # A pivot table has no column for the source, and no row for the sink.
            if is_asked or not set(both.tails).isdisjoint(both.heads):
                yield reading(both, is_decisive=is_square)
        elif corner is not None and not looks_numeric(corner):
            if is_square or is_asked:
                yield reading(both, is_decisive=is_likely(both))
                return
        elif is_square and len(both.rows) > 2 and _counts_up(both.heads) and is_likely(both):
            yield reading(both, is_decisive=True)
    for matrix in _labelled_once(grid):
        if is_likely(matrix):
            yield reading(matrix)
    is_wide = len(grid) > 3 and {len(row.cells) for row in grid} == {len(grid)}
    if is_wide and grid[0].cells[0] and has_empty_diagonal(grid):
        yield reading(_Matrix(grid), is_decisive=True)
    elif _is_square(grid) and is_likely(_Matrix(grid)):
        yield reading(_Matrix(grid))


def _labelled_twice(grid: list[Row]) -> _Matrix | None:
    """Labels above and to the left. R, and text aligned by spaces, have no cell in the corner."""
    top, below = grid[0].cells, grid[1:]
    tails, rows = [row.cells[0] for row in below], _without_labels(below)
    width = max(len(row.cells) for row in rows)
    is_named = _are_alike(top, tails) and not any(map(looks_numeric, top))
    heads = top if width == len(top) or is_named else top[1:]
    if len(heads) < 2 or width > len(heads) or not (_are_labels(tails) and _are_labels(heads)):
        return None
    if _are_alike(heads, tails):
        row_label = {look(tail): tail for tail in tails}
        heads = heads if set(heads) == set(tails) else [row_label[look(head)] for head in heads]
        if len(rows) > 2 and not any(map(looks_numeric, heads)):
            return _Matrix(rows, tails, heads)  # whatever its cells hold
    return _Matrix(rows, tails, heads) if all(map(_holds_numbers, rows)) else None


def _are_alike(heads: Sequence[str], tails: Sequence[str]) -> bool:
    """Whether the columns have the rows' labels, perhaps in another case or order."""
    if set(heads) == set(tails):
        return True
    looks = {look(tail) for tail in tails}
    return len(looks) == len(tails) == len(heads) and looks == {look(head) for head in heads}


def _labelled_once(grid: list[Row]) -> Iterator[_Matrix]:
    above = grid[0].cells, grid[1:]
    left = [row.cells[0] for row in grid], _without_labels(grid)
    for labels, rows in (above, left):
        are_names = _counts_up(labels) or not any(map(looks_numeric, labels))
        if are_names and _are_labels(labels) and len(labels) == len(rows) and _is_square(rows):
            yield _Matrix(rows, labels, labels)


def _without_labels(rows: list[Row]) -> list[Row]:
    return [row._replace(cells=row.cells[1:]) for row in rows]


def _are_labels(cells: Sequence[str]) -> bool:
    """A letter such as `c` may name a vertex, but `capacity` heads an edge list."""
    is_header = any(len(cell) > 1 and capacity_rank(cell) is not None for cell in cells[:100])
    return all(cells) and len(set(cells)) == len(cells) and not is_header


def _counts_up(cells: Sequence[str]) -> bool:
    return any([*cells] == [*map(str, range(first, first + len(cells)))] for first in (0, 1))


def _holds_numbers(row: Row) -> bool:
    return all(cell in _NO_ARC or looks_numeric(cell) for cell in row.cells)


def _is_square(rows: Sequence[Row]) -> bool:
    return len(rows) > 1 and all(len(r.cells) == len(rows) and _holds_numbers(r) for r in rows)


def _is_loopless(matrix: _Matrix) -> bool:
    return matrix.tails == matrix.heads and has_empty_diagonal(matrix.rows)


def _read(table: Table, matrix: _Matrix, request: Request, titles: list[str]) -> Draft:
    notes = [*titles]
    if not matrix.tails:
        vertices = _numbering(len(matrix.rows), request, notes)
        draft = read_cells(table, matrix.rows, vertices, vertices, request)
        assume_terminals(draft, request)
    else:
        _check_widths(table, matrix)
        if set(matrix.tails) != set(matrix.heads):
            notes.append("the matrix's rows and columns have different labels; is it whole?")
        if look(matrix.tails[-1]) in _TOTALS:
            notes.append(
                f"{quoted(matrix.tails[-1])} is taken as a vertex; delete it if it is a sum"
            )
        vertex = mentioned_vertices(dict.fromkeys([*matrix.tails, *matrix.heads]), notes)
        tails, heads = ([vertex[text] for text in side] for side in (matrix.tails, matrix.heads))
        draft = read_cells(table, matrix.rows, tails, heads, request)
    draft.notes += notes
    return draft


def _check_widths(table: Table, matrix: _Matrix) -> None:
    """With delimiters a short row ends in empty cells, but with spaces it has lost one."""
    for tail, row in zip(matrix.tails, matrix.rows, strict=True):
        if table.delimiter == " " and len(row.cells) != len(matrix.heads):
            cause = f"the row of {quoted(tail)} does not have {len(matrix.heads):,} capacities"
            raise error_at(table.name, row.line, cause)


def _numbering(size: int, request: Request, notes: list[str]) -> range:
    terminals = {spelling(terminal) for terminal in (*request.sources, *request.sinks)}
    if str(size) in terminals and "0" not in terminals:
        return range(1, size + 1)
    if "0" not in terminals:
        notes.append("the matrix's rows are numbered from 0; --layout matrix@1 counts from 1")
    return range(size)
