"""Telling what a file is. All the evidence is weighed here, and the first that fits decides.

1. The user's `--layout` or `--input-format`.
2. A signature near the start: `_SIGNATURES`, in order.
3. Anything else is a table, for `read_table`:
   a. NetworkX's dictionaries, KONECT's first line, or METIS's symmetric lists.
   b. A decisive `Reading`: the same labels on rows and columns, a diagonal of four or more
      zeros, or a header that agrees with ten or more arcs and, as an arc, could carry no flow.
   c. An edge list, if every row is an arc and the user's terminals are among its vertices.
   d. Any other `Reading`: counts that agree with the body, a square of numbers, or column numbers.
   A note names any reading of 3b to 3d that fits and is not taken, with the option to choose it.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from compactflow.errors import InputError
from compactflow.formats import foreign
from compactflow.formats.dimacs import OTHER_PROBLEMS
from compactflow.formats.draft import Draft, Request
from compactflow.formats.tables.counts import counted_readings, disagreement
from compactflow.formats.tables.dictionaries import ROW, read_dictionaries
from compactflow.formats.tables.edge_list import read_edge_list
from compactflow.formats.tables.konect import konect_kind, read_konect
from compactflow.formats.tables.matrices import matrix_readings
from compactflow.formats.tables.table import Reading, Table, first_lines
from compactflow.formats.terminals import has_terminals
from compactflow.formats.text.files import TextFile

_WINDOW = 1 << 20
_FILE_START = r"\A\s*+"
_LINE_START = r"^[^\S\n]*+"
_GAP = r"[^\S\n]++"
_LINE_END = r"[^\S\n]*+$"
_XML_ROOT = _FILE_START + r"(?:<[?!][^>]*+>\s*+)*+<"

# A name with capitals is that of a format which is not read.
_SIGNATURES = {
    "json": _FILE_START
    + r"""(?:(?://|/\*|```json)[^\n]*+\s*+)?(\{\s*+(["'}/]|\Z)|\[\s*+([\[\]{]|\Z))""",
    "GEXF": _XML_ROOT + "gexf",
    "an XML spreadsheet": _XML_ROOT + r"(\w+:)?workbook",
    "a web page": _FILE_START + r"<(!doctype\s++)?html",
    "graphml": _FILE_START + r"<(\?xml|!--|!doctype|(\w+:)?graphml)",
    # An edge list may have vertices named p, a and n, so one letter does not make a file DIMACS.
    "dimacs": rf"{_LINE_START}(p{_GAP}max\b(?![^\S\n]*+[,;|])"
    rf"|p{_GAP}({'|'.join(OTHER_PROBLEMS)}){_GAP}\d++{_GAP}\d|n{_GAP}\d++{_GAP}[st]{_LINE_END})",
    "mtx": rf"{_LINE_START}%%?MatrixMarket\s",
    "DOT": rf'{_LINE_START}(strict{_GAP})?(di)?graph\b\s*+(\w++|"[^"\n]*+")?\s*+\{{(?![\'}}])',
    "gml": rf'{_LINE_START}(creator{_GAP}"[^"\n]*+"{_GAP})?graph\s*+\[\s*+(\w++\s|[\]#])',
    "pajek": rf"{_LINE_START}\*vertices{_GAP}\d",
    "lgf": rf"{_LINE_START}@(nodes|arcs|edges)({_GAP}\w++)?{_LINE_END}",
    "LEDA": rf"{_LINE_START}LEDA\.GRAPH{_LINE_END}",
    "UCINET DL": _FILE_START + r"dl[\s,]++n[rc]?\s*+=",
    "a Git LFS pointer": _FILE_START + r"version \S++\noid sha256:",
}
_ANY_LINE = re.IGNORECASE | re.MULTILINE
_EDGE_LIST = "a plain edge list", "--input-format edgelist"


def detect_format(file: TextFile) -> str:
    """One of the names that `read` takes as `format`. Any table is called "csv"."""
    start = file.start(_WINDOW)
    for format, signature in _SIGNATURES.items():
        if re.search(signature, start, _ANY_LINE):
            if not format.islower() or " " in format:
                raise foreign.refusal(file.name, format)
            return format
    # Without its banner such a file would pass for an edge list, and lose its symmetry.
    if re.search(r"\.mtx(\.\w+)?$", file.name, re.IGNORECASE):
        return "mtx"
    if len(start) >= _WINDOW and not re.search(rf"{_LINE_START}(?!c\s|c$)\S", start, _ANY_LINE):
        return "dimacs"  # nothing but its comments so far
    return "csv"


def read_table(lines: Iterable[str], name: str, request: Request, format: str) -> Draft:
    """The network in a table. The formats "edgelist" and "matrix" allow no other reading."""
    lines = iter(lines)
    first = first_lines(lines)
    if any(map(ROW.fullmatch, first)):
        return read_dictionaries(chain(first, lines), name, request)
    table = Table.split(first, chain(first, lines), name)
    if konect_kind(table):
        return read_konect(table, request)
    if format == "edgelist":
        return read_edge_list(table, request)
    if format == "matrix":
        if readings := matrix_readings(table, request, is_asked=True):
            return _noted(readings[0].read(), readings[0].what, _named(readings[1:]))
        raise InputError(f"{name}: this is no square of numbers, with or without labels")
    if error := foreign.metis_refusal(table):
        raise error
    draft = _choose(table, request)
    if not request.undirected:
        draft.notes += _remarks_on_direction(table)
    return draft


def _choose(table: Table, request: Request) -> Draft:
    readings = [
        *counted_readings(table, request),
        *matrix_readings(table, request),
        *_column_numbers(table, request),
    ]
    readings.sort(key=lambda reading: not reading.is_decisive)
    try:
        edge_list = read_edge_list(table, request)
    except InputError as error:
        if not readings:
            raise disagreement(table) or error from None
        return _noted(readings[0].read(), readings[0].what, _named(readings[1:]))
    is_usable = bool(readings) and has_terminals(edge_list, request)
    if is_usable:
        readings = [each for each in readings if each.is_decisive or _is_usable(each, request)]
    if not readings or (is_usable and not readings[0].is_decisive):
        return _noted(edge_list, _EDGE_LIST[0], _named(readings))
    others = [_EDGE_LIST] * (is_usable or not request.sources) + _named(readings[1:])
    return _noted(readings[0].read(), readings[0].what, others)


def _is_usable(reading: Reading, request: Request) -> bool:
    try:
        return has_terminals(reading.read(), request)
    except InputError:
        return False


def _column_numbers(table: Table, request: Request) -> Iterator[Reading]:
    """pandas heads unnamed columns with `0,1,2`, after an empty cell if it writes its index."""
    cells = table.grid[0].cells if len(table.grid) > 1 and not request.ends else []
    numbers = cells[1:] if cells[:1] == [""] else cells
    is_arc = len(numbers) == 3 or request.capacity is not None or request.unit_capacities
    if is_arc and len(numbers) > 1 and numbers == [*map(str, range(len(numbers)))]:
        names = {cell for row in table.grid[1:] for cell in row.cells[:2]}
        yield Reading(
            f"an edge list whose line {table.grid[0].line} is a header of column numbers",
            "--ends 0 1",
            lambda: read_edge_list(table, replace(request, ends=("0", "1"))),
            is_decisive=numbers != cells or not any(name[:1].isdigit() for name in names),
        )


def _remarks_on_direction(table: Table) -> list[str]:
    """A comment or a title is no part of the format, but the user should hear of this one."""
    sample = table.sample()
    start = next((i for i, row in enumerate(sample) if not row.marked), len(sample))
    remarks = [
        *sample[:start],
        *(r for r in table.grid[:1] if len(r.cells) < len(sample[-1].cells)),
    ]
    return [
        f"line {row.line} says 'undirected', but arcs are one-way unless you give --undirected"
        for row in remarks
        if re.search(r"\bundirected\b", " ".join(row.cells), re.IGNORECASE)
    ][:1]


def _named(readings: list[Reading]) -> list[tuple[str, str]]:
    return [(reading.what, reading.option) for reading in readings]


def _noted(draft: Draft, taken: str, others: list[tuple[str, str]]) -> Draft:
    if others:
        rivals = ", or ".join(f"{what} (choose that by {option})" for what, option in others[:2])
        draft.notes.insert(0, f"the file is read as {taken}, but could also be {rivals}")
    return draft
