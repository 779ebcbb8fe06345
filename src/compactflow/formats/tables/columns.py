"""Finding a table's header, if it has one, and the columns that hold the arcs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats import column_names
from compactflow.formats.messages import error_at, listed, quoted
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.rows import Row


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
    capacity: int
    start: int
    header: Row | None = None
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def find_layout(sample: Sequence[Row], wanted: str | None, name: str) -> Columns:
    """The layout of a table that starts with `sample`. `wanted` is the user's capacity column."""
    index = _find_header(sample, wanted)
    if index is None:
        return _without_header(sample, wanted, name)
    header = _unmarked(sample[index])
    try:
        layout = _from_header(header, index + 1, wanted)
    except InputError as error:
        raise error_at(name, header.line, error) from None
    cause = f"looks like an arc, but stands above the header on line {header.line}"
    for row in sample[:index]:
        if not row.marked and len(row.cells) == len(header.cells) and _is_arc(row, layout):
            layout.doubts.append(
                Doubt(row, [row.cells[layout.tail], row.cells[layout.head]], cause)
            )
    return layout


def _broken_arc(row: Row) -> Doubt:
    first_word = re.split(r"[\s,;|]", row.cells[0], maxsplit=1)[0]
    return Doubt(row, [*row.cells[:2], first_word], "is neither an arc nor a known header")


def _is_arc(row: Row, layout: Columns) -> bool:
    cells = row.cells
    return bool(cells[layout.tail] and cells[layout.head]) and looks_numeric(cells[layout.capacity])


def _find_header(sample: Sequence[Row], wanted: str | None) -> int | None:
    """A header has no numbers and has known names. The best stands right above a row that fits."""
    plain = [index for index, row in enumerate(sample) if not row.marked]
    if not plain:
        return None
    # Below an arc, `s,t,x` is a broken arc, and only `s,t,capacity` may be a header.
    first_arc = next((i for i in plain if _starts_like_arc(sample[i].cells, wanted)), len(sample))
    known = [
        index
        for index in plain
        if _has_known_names(cells := sample[index].cells, wanted)
        and (
            index <= first_arc
            or len(cells) != len(sample[first_arc].cells)
            or _names_capacity(cells, wanted)
        )
    ]
    for index, below in pairwise(plain):
        if index in known and _fits(sample[index].cells, sample[below].cells):
            return index
    for index in reversed(range(plain[0])):
        cells = _unmarked(sample[index]).cells
        if _fits(cells, sample[plain[0]].cells) and _is_commented_header(cells, wanted):
            return index
    return known[0] if known else None


def _fits(header: list[str], below: list[str]) -> bool:
    return len(below) == len(header) and any(map(looks_numeric, below))


def _is_commented_header(cells: list[str], wanted: str | None) -> bool:
    """A comment such as `# from Smith to` has known names too, so this asks for more."""
    pairs = column_names.end_columns(cells)
    is_complete = _names_capacity(cells, wanted) or (len(cells) == 3 and pairs == [(0, 1)])
    return bool(pairs) and is_complete and _has_known_names(cells, wanted)


def _has_known_names(cells: list[str], wanted: str | None) -> bool:
    ends = bool(column_names.end_columns(cells))
    capacity = _names_capacity(cells, wanted)
    if any(map(looks_numeric, cells)):
        # Columns may be named after years, but `s,t,3,cap` is an arc with a remark.
        return ends and capacity and not _starts_like_arc(cells, wanted)
    return ends or (capacity and sum(map(bool, cells)) >= 3)


def _starts_like_arc(cells: list[str], wanted: str | None) -> bool:
    return len(cells) > 2 and looks_numeric(cells[2]) and wanted not in cells


def _names_capacity(cells: list[str], wanted: str | None) -> bool:
    if wanted is not None and _column_number(wanted, len(cells)) is None:
        return bool(column_names.named(cells, wanted))
    return any(column_names.capacity_rank(cell) is not None for cell in cells)


def _from_header(header: Row, start: int, wanted: str | None) -> Columns:
    names = header.cells
    pairs = column_names.end_columns(names)
    if len(pairs) > 1:
        tied = [names[index] for index in sorted({index for pair in pairs for index in pair})]
        raise InputError(f"the ends of an arc could be in any of {listed(tied)}; rename the others")
    capacity = _column_number(wanted, len(names))
    if capacity is None:
        capacity = column_names.capacity_column(names, wanted, "column")
    used = {capacity, *(pairs[0] if pairs else ())}
    others = [index for index, text in enumerate(names) if text and index not in used]
    notes = []
    if capacity is None:
        capacity = _only_column_left(names, others, has_ends=bool(pairs))
        others.remove(capacity)
    rank = column_names.capacity_rank(names[capacity])
    if wanted is None and (rank is None or (rank > 0 and len(others) > (0 if pairs else 2))):
        notes.append(
            f"{quoted(names[capacity])} is taken as the capacity; --capacity chooses another"
        )
    tail, head = pairs[0] if pairs else _unknown_ends(names, others)
    if not pairs:
        notes.append(f"arcs are taken to lead from {quoted(names[tail])} to {quoted(names[head])}")
    if capacity in (tail, head):
        raise InputError(f"{quoted(names[capacity])} holds vertices, so it cannot be the capacity")
    is_sure = header.marked or rank is not None or names[capacity] == wanted
    doubts = [] if is_sure else [_broken_arc(header)]
    return Columns(tail, head, capacity, start, header, doubts, notes)


def _only_column_left(names: list[str], others: list[int], has_ends: bool) -> int:
    is_alone = len(others) == (1 if has_ends else 3)
    if is_alone and not column_names.names_something_else(names[others[-1]]):
        return others[-1]
    fix = "choose one with --capacity" if others else "every arc needs one"
    raise InputError(f"none of the columns {listed(names)} is named as the capacity; {fix}")


def _unknown_ends(names: list[str], others: list[int]) -> tuple[int, int]:
    if len(others) != 2 or any(column_names.names_an_end(names[index]) for index in others):
        raise InputError(
            f"cannot tell which of the columns {listed(names)} hold the ends of an arc; "
            "name them source and target"
        )
    return others[0], others[1]


def _without_header(sample: Sequence[Row], wanted: str | None, name: str) -> Columns:
    """No row has known names. The first arc may still stand below a title or a foreign header."""
    plain = [row for row in sample if not row.marked] or sample
    if not plain:
        raise InputError(f"{name}: the file is empty")
    first = next((row for row in plain if any(map(looks_numeric, row.cells[2:]))), plain[0])
    skipped = [row for row in plain if row.line < first.line]
    for row in skipped:
        if not any(cell and not looks_numeric(cell) for cell in row.cells):
            raise error_at(name, row.line, _not_an_arc(row))
    if skipped and sum(map(bool, skipped[-1].cells)) == sum(map(bool, first.cells)):
        try:
            layout = _from_header(skipped[-1], sample.index(skipped[-1]) + 1, wanted)
        except InputError as error:
            raise error_at(name, skipped[-1].line, error) from None
        layout.doubts = [*map(_broken_arc, skipped)]
        return layout
    if len(first.cells) < 3:
        raise error_at(name, first.line, _not_an_arc(first))
    capacity = 2 if wanted is None else _column_number(wanted, len(first.cells))
    if capacity is None:
        cause = f"with no header, --capacity takes a column number from 1 to {len(first.cells)}"
        raise error_at(name, first.line, f"there is no column {quoted(wanted)}: {cause}")
    tail, head = [index for index in range(3) if index != capacity][:2]
    notes = [f"line {row.line} is taken as a title" for row in skipped[-1:]]
    start = sample.index(skipped[-1]) + 1 if skipped else 0
    return Columns(tail, head, capacity, start, None, [*map(_broken_arc, skipped)], notes)


def _not_an_arc(row: Row) -> str:
    return f"expected a tail, a head and a capacity, not {quoted(' '.join(row.cells))}"


def _column_number(wanted: str | None, width: int) -> int | None:
    """The position that `wanted` gives, if it is the number of a column."""
    if wanted and wanted.isascii() and wanted.isdigit() and len(wanted) < 9:
        return int(wanted) - 1 if 1 <= int(wanted) <= width else None
    return None


def _unmarked(row: Row) -> Row:
    """A row without its comment mark, as `# source target capacity` is a common header."""
    if not row.marked:
        return row
    first = row.cells[0].lstrip("#% ")
    return row._replace(cells=[first, *row.cells[1:]] if first else row.cells[1:])
