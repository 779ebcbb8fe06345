"""Reading an edge list: one arc to a row."""

from collections.abc import Iterable, Sequence
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.column_names import named
from compactflow.formats.draft import Draft, Request, spelling
from compactflow.formats.messages import counted, error_at, quoted
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.capacities import column_capacities
from compactflow.formats.tables.columns import Columns, find_layout
from compactflow.formats.tables.dictionaries import ROW, read_dictionaries
from compactflow.formats.tables.rows import COMMENT_MARKS, SPACES, Row, find_delimiter, rows
from compactflow.formats.vertex_names import mentioned_vertices, missing_names

_SAMPLE = 50  # rows that decide the delimiter and the header
_SAMPLE_WIDTH = 10_000


class _Entry(NamedTuple):
    line: int
    tail: str
    head: str
    capacity: str
    marked: bool


def read_edge_list(lines: Iterable[str], name: str, request: Request) -> Draft:
    """The network in `lines`, with vertices in order of first appearance."""
    lines = iter(lines)
    first_lines = _take(lines)
    if any(map(ROW.fullmatch, first_lines)):
        return read_dictionaries(chain(first_lines, lines), name, request)
    delimiter = find_delimiter([line[:_SAMPLE_WIDTH] for line in first_lines if line.strip()])
    table = rows(chain(first_lines, lines), delimiter, name)
    sample = _sample(table)
    wanted = None if request.capacity is None else str(request.capacity)
    layout = find_layout(sample, wanted, name)
    body = sample[layout.start :]
    entries = _Shape(layout, body, delimiter, request).entries(chain(body, table), name)
    _check_names(entries, layout, name)
    entries = _without_comments(entries, request, layout)
    texts, numbers = [entry.capacity for entry in entries], [entry.line for entry in entries]
    capacities = column_capacities(texts, numbers, delimiter, name, layout.notes)
    vertex = mentioned_vertices(_names(entries), layout.notes)
    arcs = [(vertex[e.tail], vertex[e.head], c) for e, c in zip(entries, capacities, strict=True)]
    return Draft(arcs, list(dict.fromkeys(vertex.values())), notes=layout.notes)


def _sample(table: Iterable[Row]) -> list[Row]:
    taken, count = [], 0
    for row in table:
        taken.append(row)
        count += not row.marked
        if count == _SAMPLE:
            break
    return taken


def _take(lines: Iterable[str]) -> list[str]:
    """The first lines, up to the one that makes a sample of those that say something."""
    taken, count = [], 0
    for line in lines:
        taken.append(line)
        count += bool(line.strip(" \t,;")) and not line.lstrip().startswith(COMMENT_MARKS)
        if count == _SAMPLE:
            break
    return taken


class _Shape:
    """The cells that a row must have. A row with more or fewer has had its columns shifted."""

    def __init__(self, layout: Columns, body: Sequence[Row], delimiter: str, request: Request):
        self._layout = layout
        self._is_free = layout.header is None and request.capacity is None
        plain = [row for row in body if not row.marked]
        self._model = layout.header or (plain or body)[0]
        model = self._model.cells
        self._needed = self._least = max(layout.tail, layout.head, layout.capacity) + 1
        self._filled = max(self._needed, _filled_width(model))
        # Remarks at the end of a row may be left off, but numbers may not.
        for row in () if self._is_free else plain:
            numbers = [
                at for at, cell in enumerate(row.cells[: self._filled]) if looks_numeric(cell)
            ]
            self._least = max([self._least, *(at + 1 for at in numbers)])
        if delimiter == SPACES and not self._is_free:
            self._least = self._filled
        self._most = max(len(model), min((len(row.cells) for row in plain), default=0))
        # Gephi marks each edge in a column of this name.
        is_typed = layout.header and not request.undirected
        self._type_columns = named(model, "type")[:1] if is_typed else []

    def entries(self, table: Iterable[Row], name: str) -> list[_Entry]:
        """The rows that are arcs, or might be."""
        layout, entries = self._layout, []
        for row in table:
            line, cells, marked = row
            if layout.header and cells == layout.header.cells:
                continue  # files that were joined repeat their header
            try:
                self._check(cells)
            except InputError as error:
                if marked:
                    continue
                raise error_at(name, line, error) from None
            if marked and not looks_numeric(cells[layout.capacity]):
                continue
            if marked and 0 not in (layout.tail, layout.head):
                cause = f"{quoted(cells[0])} could start a comment or an arc; delete or quote it"
                raise error_at(name, line, cause)
            tail, head = cells[layout.tail], cells[layout.head]
            entries.append(_Entry(line, tail, head, cells[layout.capacity], marked))
        return entries

    def _check(self, cells: list[str]) -> None:
        if len(cells) != self._filled or self._is_free:
            self._check_width(cells)
        if not cells[self._layout.tail] or not cells[self._layout.head]:
            raise InputError(f"the {'head' if cells[self._layout.tail] else 'tail'} is empty")
        for column in self._type_columns:
            if column < len(cells) and cells[column].lower() == "undirected":
                raise InputError("the edge is marked undirected; give --undirected if all are")

    def _check_width(self, cells: list[str]) -> None:
        if self._is_free:
            if len(cells) < self._needed:
                raise InputError(f"expected a tail, a head and a capacity, not {_cells(cells)}")
            if any(map(looks_numeric, cells[self._needed :])):
                raise InputError(
                    f"there are {_cells(cells)} and no header to say which is the capacity; "
                    "add a header, or give the column's number, as in --capacity 3"
                )
            return
        # An unquoted `1,234` can push an empty cell off the end, unless the capacity is last.
        is_shifted = len(cells) > self._most and self._layout.capacity < self._filled - 1
        if len(cells) < self._least or is_shifted or any(cells[self._filled :]):
            hint = (
                "; does a name or a number hold a delimiter?" if len(cells) > self._filled else ""
            )
            raise InputError(
                f"the row has {_cells(cells)}, but line {self._model.line} has {self._filled}{hint}"
            )


def _without_comments(entries: list[_Entry], request: Request, layout: Columns) -> list[_Entry]:
    """`#3,b,5` is an arc if `#3` is a terminal or stands in the other column, and else a comment.

    A vertex that is neither could carry no flow.
    """
    if not any(entry.marked for entry in entries):
        return entries
    left, right = attrgetter("tail"), attrgetter("head")
    if layout.head < layout.tail:
        left, right = right, left
    known = {spelling(terminal) for terminal in (*request.sources, *request.sinks)}
    known.update(spelling(right(entry)) for entry in entries)
    known.update(spelling(left(entry)) for entry in entries if not entry.marked)
    kept = [entry for entry in entries if spelling(left(entry)) in known]
    if dropped := [entry for entry in entries if spelling(left(entry)) not in known]:
        count = counted(len(dropped), "arc")
        layout.notes.append(f"{count} taken as commented out, first on line {dropped[0].line}")
    return kept


def _names(entries: list[_Entry]) -> dict[str, None]:
    return dict.fromkeys(end for entry in entries for end in (entry.tail, entry.head))


def _check_names(entries: list[_Entry], layout: Columns, name: str) -> None:
    """Refuse what would silently lose an arc: a broken one taken as a title, or a name lost."""
    if not entries:
        below = f" below its header on line {layout.header.line}" if layout.header else ""
        raise InputError(f"{name}: the file has no arcs{below}")
    names = _names(entries)
    for row, ends, cause in layout.doubts:
        if any(end in names for end in ends):
            raise error_at(name, row.line, f"{quoted(' | '.join(row.cells))} {cause}")
    missing = missing_names(names)
    for entry in entries if missing else ():
        for end in missing.intersection((entry.tail, entry.head)):
            raise error_at(name, entry.line, f"{quoted(end)} marks a missing value, not a vertex")


def _filled_width(cells: list[str]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell), default=0)


def _cells(cells: list[str]) -> str:
    return f"{counted(len(cells), 'cell')} ({quoted(' | '.join(cells))})"
