"""Reading an edge list: one arc to a row."""

from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.attributes import Attributes
from compactflow.formats.column_names import names_lower_bound
from compactflow.formats.directions import with_reverse_arcs
from compactflow.formats.draft import Draft, Request, spelling
from compactflow.formats.messages import counted, error_at, quoted
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.capacities import column_capacities
from compactflow.formats.tables.columns import Columns, find_columns
from compactflow.formats.tables.rows import COMMENT_MARKS, SPACES, Row
from compactflow.formats.tables.table import Table, filled_width
from compactflow.formats.vertex_names import mentioned_vertices, missing_names

_OR_MATRIX = "; for a square capacity matrix, give --input-format matrix"


class _Entry(NamedTuple):
    line: int
    tail: str
    head: str
    capacity: str
    marked: bool
    cells: list[str]


def read_edge_list(table: Table, request: Request) -> Draft:
    """The network in `table`, with vertices in order of first appearance."""
    name, layout = table.name, find_columns(table, request)
    shape = _Shape(layout, table.sample()[layout.start :], table.delimiter, request)
    entries = shape.entries(table.rows[layout.start :], name)
    _check_names(entries, layout, name)
    entries = _without_comments(entries, request, layout)
    texts, numbers = [entry.capacity for entry in entries], [entry.line for entry in entries]
    capacities = column_capacities(texts, numbers, table.delimiter, name, layout.notes)
    vertex = mentioned_vertices(_names(entries), layout.notes)
    arcs = [(vertex[e.tail], vertex[e.head], c) for e, c in zip(entries, capacities, strict=True)]
    if not request.undirected and any(len(e.cells) > 2 + bool(layout.capacity) for e in entries):
        others = _other_cells(entries, layout)
        arcs = with_reverse_arcs(arcs, others, lambda i: f"{name}, line {numbers[i]}", layout.notes)
    layout.notes += _lower_bounds(entries, layout)
    return Draft(arcs, list(dict.fromkeys(vertex.values())), notes=layout.notes)


def _lower_bounds(entries: list[_Entry], layout: Columns) -> list[str]:
    """A note if arcs must carry some flow, which is another problem than ours."""
    names = layout.header.cells if layout.header else []
    for column in [at for at, name in enumerate(names) if names_lower_bound(name)][:1]:
        cells = (cell for entry in entries for cell in entry.cells[column : column + 1])
        if column != layout.capacity and any(cell.strip("0.,") for cell in cells):
            return [f"the lower bounds in {quoted(names[column])} are ignored"]
    return []


def _other_cells(entries: list[_Entry], layout: Columns) -> Iterator[Attributes]:
    """What else each row says. A column without a name is called by its number."""
    used = layout.tail, layout.head, layout.capacity
    names = dict(enumerate(layout.header.cells)) if layout.header else {}
    for entry in entries:
        cells = enumerate(entry.cells)
        yield {names.get(at) or str(at + 1): cell for at, cell in cells if at not in used}


class _Shape:
    """The cells that a row must have. A row with more or fewer has had its columns shifted."""

    def __init__(self, layout: Columns, body: Sequence[Row], delimiter: str, request: Request):
        self._layout = layout
        is_chosen = request.capacity is not None or request.unit_capacities
        self._is_free = layout.header is None and not is_chosen
        plain = [row for row in body if not row.marked]
        self._model = layout.header or (plain or body)[0]
        model = self._model.cells
        self._needed = self._least = max(layout.tail, layout.head, layout.capacity or 0) + 1
        self._filled = max(self._needed, filled_width(model))
        # Remarks at the end of a row may be left off, but numbers may not.
        for row in () if self._is_free else plain:
            numbers = [
                at for at, cell in enumerate(row.cells[: self._filled]) if looks_numeric(cell)
            ]
            self._least = max([self._least, *(at + 1 for at in numbers)])
        if delimiter == SPACES and not self._is_free:
            self._least = self._filled
        self._most = max(len(model), min((len(row.cells) for row in plain), default=0))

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
            capacity = "1" if layout.capacity is None else cells[layout.capacity]
            is_remark = layout.capacity is None and cells[0] in COMMENT_MARKS
            if marked and (is_remark or not looks_numeric(capacity)):
                continue
            if marked and 0 not in (layout.tail, layout.head):
                cause = f"{quoted(cells[0])} could start a comment or an arc; delete or quote it"
                raise error_at(name, line, cause)
            tail, head = cells[layout.tail], cells[layout.head]
            entries.append(_Entry(line, tail, head, capacity, marked, cells))
        return entries

    def _check(self, cells: list[str]) -> None:
        if len(cells) != self._filled or self._is_free:
            self._check_width(cells)
        if not cells[self._layout.tail] or not cells[self._layout.head]:
            raise InputError(f"the {'head' if cells[self._layout.tail] else 'tail'} is empty")

    def _check_width(self, cells: list[str]) -> None:
        if self._is_free:
            if len(cells) < self._needed:
                raise InputError(f"expected a tail, a head and a capacity, not {_cells(cells)}")
            if any(map(looks_numeric, cells[self._needed :])):
                raise InputError(
                    f"there are {_cells(cells)} and no header to say which is the capacity; "
                    "add a header, or give the column's number, as in --capacity 3"
                    + _OR_MATRIX
                    * all(map(looks_numeric, cells[1:]))
                )
            return
        # An unquoted `1,234` can push an empty cell off the end, unless the capacity is last.
        is_shifted = len(cells) > self._most and (self._layout.capacity or 0) < self._filled - 1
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


def _cells(cells: list[str]) -> str:
    return f"{counted(len(cells), 'cell')} ({quoted(' | '.join(cells))})"
