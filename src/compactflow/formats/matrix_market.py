"""The Matrix Market format: the entry in row i and column j is the capacity of the arc i→j."""

from collections.abc import Iterable, Iterator

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.dimacs import parse_vertex, parse_vertex_count
from compactflow.formats.draft import Draft
from compactflow.formats.messages import counted, error_at, quoted
from compactflow.formats.numbers import CapacityParser, parse_count
from compactflow.network import Arc

_BANNER = "%%MatrixMarket matrix coordinate real general"
_BANNER_WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric"),
)


def read_matrix_market(lines: Iterable[str], name: str) -> Draft:
    """The network in `lines`, with the vertices 1 to n."""
    reader = _Reader()
    number = 0
    for number, line in enumerate(lines, 1):
        if fields := line.split():
            try:
                reader.take(fields, number)
            except InputError as error:
                raise error_at(name, number, error) from None
    if not reader.size_line:
        raise InputError(f"{name}: the file ends before the line that gives the matrix's size")
    if reader.seen < reader.promised:
        raise error_at(
            name,
            number,
            f"the file ends after {counted(reader.seen, 'entry', 'entries')}, but line "
            f"{reader.size_line} promises {reader.promised:,}; is it cut off?",
        )
    notes = ["a pattern matrix has no values, so every capacity is taken as 1"] * reader.is_pattern
    vertices = range(1, reader.size + 1)
    return Draft(reader.arcs, vertices, has_both_directions=reader.is_symmetric, notes=notes)


class _Reader:
    def __init__(self) -> None:
        self.has_banner = self.is_dense = self.is_pattern = self.is_symmetric = False
        self.size_line = self.size = self.promised = self.seen = 0
        self.arcs: list[Arc] = []
        self._capacity = CapacityParser()
        self._entries: set[tuple[int, int]] = set()
        self._positions = self._dense_positions()

    def take(self, fields: list[str], number: int) -> None:
        if fields[0].startswith(("%", "#")):
            if not self.has_banner and fields[0].lstrip("%").lower() == "matrixmarket":
                self._banner([field.lower() for field in fields[1:]])
        elif not self.has_banner:
            raise InputError(f"a Matrix Market file starts with a line like '{_BANNER}'")
        elif not self.size_line:
            self._size(fields)
            self.size_line = number
        elif self.seen == self.promised:
            raise InputError(
                f"more entries than the {self.promised:,} that line {self.size_line} promises"
            )
        else:
            self._add(*self._entry(fields))
            self.seen += 1

    def _banner(self, words: list[str]) -> None:
        if len(words) != len(_BANNER_WORDS):
            raise InputError(f"expected a line like '{_BANNER}'")
        for word, allowed in zip(words, _BANNER_WORDS, strict=True):
            if word not in allowed:
                raise InputError(
                    f"{quoted(word)} cannot be a network; expected {' or '.join(allowed)}"
                )
        self.has_banner = True
        self.is_dense, self.is_pattern = "array" in words, "pattern" in words
        self.is_symmetric = "symmetric" in words
        if self.is_dense and self.is_pattern:
            raise InputError("an array cannot be a pattern")

    def _size(self, fields: list[str]) -> None:
        _expect(fields, "ROWS COLUMNS" if self.is_dense else "ROWS COLUMNS ENTRIES")
        size, columns = parse_vertex_count(fields[0]), parse_vertex_count(fields[1])
        if size != columns:
            raise InputError(f"a matrix of capacities is square, not {size} by {columns}")
        self.size = size
        if self.is_dense:
            self.promised = size * (size + 1) // 2 if self.is_symmetric else size * size
        else:
            self.promised = parse_count(fields[2], "the number of entries")

    def _dense_positions(self) -> Iterator[tuple[int, int]]:
        for column in range(1, self.size + 1):
            for row in range(column if self.is_symmetric else 1, self.size + 1):
                yield row, column

    def _entry(self, fields: list[str]) -> tuple[int, int, Capacity]:
        if self.is_dense:
            _expect(fields, "VALUE")
            return *next(self._positions), self._capacity(fields[0])
        _expect(fields, "ROW COLUMN" if self.is_pattern else "ROW COLUMN VALUE")
        row, column = parse_vertex(fields[0], self.size), parse_vertex(fields[1], self.size)
        return row, column, 1 if self.is_pattern else self._capacity(fields[2])

    def _add(self, row: int, column: int, capacity: Capacity) -> None:
        if self.is_dense and not capacity:
            return
        self.arcs.append((row, column, capacity))
        if self.is_symmetric and row != column:
            if (column, row) in self._entries:
                raise InputError(
                    f"a symmetric matrix lists one triangle, but this has both {row} {column} "
                    f"and {column} {row}; should it be marked general?"
                )
            self._entries.add((row, column))
            self.arcs.append((column, row, capacity))


def _expect(fields: list[str], form: str) -> None:
    if len(fields) != len(form.split()):
        raise InputError(f"expected '{form}', not {quoted(' '.join(fields))}")
