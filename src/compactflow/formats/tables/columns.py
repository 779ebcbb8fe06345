"""Finding the columns of an edge list that hold the arcs."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats import column_names
from compactflow.formats.draft import Request
from compactflow.formats.messages import error_at, listed, quoted
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.header import (
    column_number,
    find_header,
    find_header_of_ends,
    find_header_of_pairs,
    unmarked,
)
from compactflow.formats.tables.rows import Row
from compactflow.formats.tables.table import Table

_NAME_THE_ENDS = "name them with --ends TAIL HEAD (in Python, ends=)"


class Doubt(NamedTuple):
    """A row taken for a title or a header. If one of its `ends` is a vertex, it was an arc."""

    row: Row
    ends: list[str]
    cause: str


@dataclass
class Columns:
    """Where the arcs are: in which columns, and from which row of the sample on."""

    tail: int
    head: int
    capacity: int | None  # None if every capacity is 1
    start: int
    header: Row | None = None
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def find_columns(table: Table, request: Request) -> Columns:
    """Where the arcs of `table` are."""
    sample, name = table.sample(), table.name
    if not sample:
        raise InputError(f"{name}: the file is empty")
    ends = [*map(str, request.ends or ())]
    if ends and not _numbered_ends(max(len(row.cells) for row in sample), request):
        index = find_header_of_ends(sample, ends)
        if index is None:
            row = next((row for row in sample if not row.marked), sample[0])
            cause = f"the columns {listed(ends)} of --ends are not both among {listed(row.cells)}"
            raise error_at(name, row.line, cause)
    elif request.unit_capacities:
        index = find_header_of_pairs(sample, table.rows)
    else:
        index = find_header(sample, _wanted(request))
    if index is None:
        return _without_header(sample, request, name)
    header = unmarked(sample[index])
    try:
        layout = _from_header(header, index + 1, request)
    except InputError as error:
        raise error_at(name, header.line, error) from None
    cause = f"looks like an arc, but stands above the header on line {header.line}"
    for row in sample[:index]:
        if not row.marked and len(row.cells) == len(header.cells) and _is_arc(row, layout):
            layout.doubts.append(
                Doubt(row, [row.cells[layout.tail], row.cells[layout.head]], cause)
            )
    return layout


def columns_of_frame(names: list[str], request: Request) -> tuple[int, int, int | None, list[str]]:
    """The tail, head and capacity among a data frame's columns, and notes on the choice.

    A column's own label comes before its position, as pandas labels columns 0, 1 and 2.
    """

    def position(label: Hashable) -> Hashable:
        return (
            names.index(str(label)) + 1 if str(label).isdigit() and str(label) in names else label
        )

    ends = request.ends or ((0, 1) if names[:2] == ["0", "1"] else None)
    ends = ends and (position(ends[0]), position(ends[1]))
    request = replace(request, ends=ends, capacity=position(request.capacity))
    found = _from_header(Row(0, names), 0, request)
    return found.tail, found.head, found.capacity, found.notes


def numbered_columns(width: int, request: Request) -> tuple[int, int, int | None]:
    """The tail, head and capacity in rows without a header, as far as their width allows."""
    capacity = column_number(_wanted(request), width)
    free = [column for column in range(min(width, 3)) if column != capacity]
    tail, head = _numbered_ends(width, request) or (free[0], free[:2][-1])
    if request.capacity is None and not request.unit_capacities:
        capacity = next((column for column in free if column not in (tail, head)), None)
    return tail, head, capacity


def _wanted(request: Request) -> str | None:
    return None if request.capacity is None else str(request.capacity)


def _numbered_ends(width: int, request: Request) -> tuple[int, int] | None:
    tail, head = (column_number(str(end), width) for end in request.ends or ("", ""))
    return None if tail is None or head is None else (tail, head)


def _broken_arc(row: Row) -> Doubt:
    first_word = re.split(r"[\s,;|]", row.cells[0], maxsplit=1)[0]
    return Doubt(row, [*row.cells[:2], first_word], "is neither an arc nor a known header")


def _is_arc(row: Row, layout: Columns) -> bool:
    cells = row.cells
    has_capacity = layout.capacity is None or looks_numeric(cells[layout.capacity])
    return bool(cells[layout.tail] and cells[layout.head]) and has_capacity


def _named_ends(names: list[str], request: Request) -> list[tuple[int, int]]:
    """The columns of the tail and the head, as a list of one pair, or of none if names fail."""
    if not request.ends:
        pairs = column_names.end_columns(names)
    elif numbers := _numbered_ends(len(names), request):
        pairs = [numbers]
    else:
        tails, heads = (column_names.named(names, str(end))[:2] for end in request.ends)
        pairs = [(tail, head) for tail in tails for head in heads if tail != head]
        if not pairs:
            raise InputError(f"--ends does not name two of the columns {listed(names)}")
    if len(pairs) > 1:
        tied = [names[index] for index in sorted({index for pair in pairs for index in pair})]
        raise InputError(f"the ends of an arc could be in any of {listed(tied)}; {_NAME_THE_ENDS}")
    return pairs


def _from_header(header: Row, start: int, request: Request) -> Columns:
    names, wanted = header.cells, _wanted(request)
    pairs = _named_ends(names, request)
    if request.unit_capacities:
        others = [i for i, text in enumerate(names) if text and not column_names.is_number(text)]
        tail, head = pairs[0] if pairs else _unknown_ends(names, others if names[2:] else [0, 1])
        return Columns(
            tail, head, None, start, header, [], [_lead(names, tail, head)] * (not pairs)
        )
    capacity = column_number(wanted, len(names))
    if capacity is None:
        capacity = column_names.capacity_column(names, wanted, "column")
    used = {capacity, *(pairs[0] if pairs else ())}
    others = [index for index, text in enumerate(names) if text and index not in used]
    notes = []
    if capacity is None:
        capacity = _only_column_left(names, others, has_ends=bool(pairs))
        others.remove(capacity)
    rank = column_names.capacity_rank(names[capacity])
    is_obvious = bool(request.ends) and not others
    if (
        wanted is None
        and not is_obvious
        and (rank is None or (rank > 0 and len(others) > (0 if pairs else 2)))
    ):
        notes.append(
            f"{quoted(names[capacity])} is taken as the capacity; --capacity chooses another"
        )
    tail, head = pairs[0] if pairs else _unknown_ends(names, others)
    if not pairs:
        notes.append(_lead(names, tail, head))
    if capacity in (tail, head):
        raise InputError(f"{quoted(names[capacity])} holds vertices, so it cannot be the capacity")
    is_sure = header.marked or rank is not None or names[capacity] == wanted or request.ends
    doubts = [] if is_sure else [_broken_arc(header)]
    return Columns(tail, head, capacity, start, header, doubts, notes)


def _lead(names: list[str], tail: int, head: int) -> str:
    return f"arcs are taken to lead from {quoted(names[tail])} to {quoted(names[head])}"


def _only_column_left(names: list[str], others: list[int], has_ends: bool) -> int:
    is_alone = len(others) == (1 if has_ends else 3)
    if is_alone and not column_names.names_something_else(names[others[-1]]):
        return others[-1]
    fix = (
        "choose one with --capacity" if others else f"every arc needs one; {column_names.ALL_ONES}"
    )
    raise InputError(f"none of the columns {listed(names)} is named as the capacity; {fix}")


def _unknown_ends(names: list[str], others: list[int]) -> tuple[int, int]:
    if len(others) != 2 or any(column_names.names_an_end(names[index]) for index in others):
        raise InputError(
            f"cannot tell which of the columns {listed(names)} hold the ends of an arc; "
            + _NAME_THE_ENDS
        )
    return others[0], others[1]


def _without_header(sample: Sequence[Row], request: Request, name: str) -> Columns:
    """No row has known names. The first arc may still stand below a title or a foreign header."""
    plain = [row for row in sample if not row.marked] or sample
    if request.unit_capacities:
        arcs = (row for row in plain if len(row.cells) == len(plain[-1].cells))
    else:
        start = 0 if request.ends else 2
        arcs = (row for row in plain if any(map(looks_numeric, row.cells[start:])))
    first = next(arcs, plain[0])
    skipped = [row for row in plain if row.line < first.line]
    for row in skipped:
        if not any(cell and not looks_numeric(cell) for cell in row.cells):
            raise error_at(name, row.line, _not_an_arc(row))
    if skipped and sum(map(bool, skipped[-1].cells)) == sum(map(bool, first.cells)):
        try:
            layout = _from_header(skipped[-1], sample.index(skipped[-1]) + 1, request)
        except InputError as error:
            raise error_at(name, skipped[-1].line, error) from None
        layout.doubts = [*map(_broken_arc, skipped)]
        return layout
    try:
        tail, head, capacity = _by_position(first, request)
    except InputError as error:
        raise error_at(name, first.line, error) from None
    notes = [f"line {row.line} is taken as a title" for row in skipped[-1:]]
    start = sample.index(skipped[-1]) + 1 if skipped else 0
    return Columns(tail, head, capacity, start, None, [*map(_broken_arc, skipped)], notes)


def _by_position(first: Row, request: Request) -> tuple[int, int, int | None]:
    width = len(first.cells)
    if width < 3 - request.unit_capacities:
        raise InputError(_not_an_arc(first) + f"; {column_names.ALL_ONES}" * (width == 2))
    numbers = f"with no header, --capacity takes a column number from 1 to {width}"
    if request.ends and not _numbered_ends(width, request):
        raise InputError(numbers.replace("--capacity", "--ends"))
    tail, head, capacity = numbered_columns(width, request)
    if request.capacity is not None and capacity is None:
        raise InputError(f"there is no column {quoted(_wanted(request))}: {numbers}")
    if request.ends and width > 3 and request.capacity is None and capacity is not None:
        raise InputError(f"nothing says which is the capacity: {numbers}")
    if capacity in (tail, head):
        raise InputError(f"column {request.capacity} holds vertices, so it cannot be the capacity")
    return tail, head, capacity


def _not_an_arc(row: Row) -> str:
    return f"expected a tail, a head and a capacity, not {quoted(' '.join(row.cells))}"
