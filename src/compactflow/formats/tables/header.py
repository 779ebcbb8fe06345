"""Finding the row that names the columns of an edge list, if there is one."""

from collections.abc import Sequence
from itertools import pairwise

from compactflow.formats import column_names
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.tables.rows import Row


def find_header(sample: Sequence[Row], wanted: str | None) -> int | None:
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
        cells = unmarked(sample[index]).cells
        if _fits(cells, sample[plain[0]].cells) and _is_commented_header(cells, wanted):
            return index
    return known[0] if known else None


def find_header_of_ends(sample: Sequence[Row], ends: Sequence[str]) -> int | None:
    """The first row that has both of the names that the user gave."""
    for index, row in enumerate(sample):
        if all(column_names.named(unmarked(row).cells, end) for end in ends):
            return index
    return None


def find_header_of_pairs(sample: Sequence[Row], rows: Sequence[Row]) -> int | None:
    """With no capacities to go by, a header is a first row whose names are no vertices."""
    width = len(sample[-1].cells)
    first = next((i for i, r in enumerate(sample) if not r.marked and len(r.cells) >= width), None)
    if first is None:
        return None
    names = sample[first].cells
    below = [row for row in rows[first + 1 :] if not row.marked and row.cells != names]
    if pairs := column_names.end_columns(names):
        ends = {names[column] for column in pairs[0]}
        is_header = all(ends.isdisjoint(row.cells) for row in below)
    else:
        is_header = all(looks_numeric(cell) for row in below for cell in row.cells[:2])
    if below and names[1:] and is_header and not any(map(looks_numeric, names)):
        return first
    for index in reversed(range(first)):
        cells = unmarked(sample[index]).cells
        if len(cells) == len(names) and column_names.end_columns(cells):
            return index
    return None


def column_number(wanted: str | None, width: int) -> int | None:
    """The position that `wanted` gives, if it is the number of a column."""
    if wanted and wanted.isascii() and wanted.isdigit() and len(wanted) < 9:
        return int(wanted) - 1 if 1 <= int(wanted) <= width else None
    return None


def unmarked(row: Row) -> Row:
    """A row without its comment mark, as `# source target capacity` is a common header."""
    if not row.marked:
        return row
    first = row.cells[0].lstrip("#% ")
    return row._replace(cells=[first, *row.cells[1:]] if first else row.cells[1:])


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
    if wanted is not None and column_number(wanted, len(cells)) is None:
        return bool(column_names.named(cells, wanted))
    return any(column_names.capacity_rank(cell) is not None for cell in cells)
