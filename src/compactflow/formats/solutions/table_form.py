"""An answer as a table of flows: bare rows, the listing that Kattis asks for, or a CSV."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from compactflow.errors import InputError
from compactflow.exact import show
from compactflow.formats.column_names import end_columns, words
from compactflow.formats.messages import counted, listed, quoted
from compactflow.formats.numbers import looks_numeric, parse_number
from compactflow.formats.solutions.listing import FlowLines, Listing
from compactflow.formats.solutions.prose_form import statements
from compactflow.formats.solutions.vertices import counted_table, first_number, name_table
from compactflow.formats.tables.rows import rows, split
from compactflow.network import Network, numbered

_DELIMITERS = ("\t", ";", ",", " ")
_LONGEST_HEADER = 10_000
_FLOW_COLUMNS = (["flow"], ["flows"], ["f"], ["flow", "value"], ["amount"])
_FLOAT = re.compile(r"[0-9]+(?:\.[0-9]*)?(?:[eE]\+?[0-9]{1,2})?")
_SEPARATOR = re.compile(r"\s*(?:->|→|[,;:])\s*|\s+")
# A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
_FORMULA = re.compile(r"'*+(?:[\t\r]|\s*+[=+@-])")
_FRACTION = re.compile(r"'*+[0-9]++/[0-9]++")  # which it would take for a date


def guarded(text: str) -> str:
    """`text` as a cell that a spreadsheet shows as text."""
    return "'" + text if _FORMULA.match(text) or _FRACTION.fullmatch(text) else text


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and guarded(cell[1:]) == cell else cell


def header_delimiter(line: str) -> str | None:
    """What separates the cells of `line`, if they name the ends of an arc and its flow."""
    for delimiter in _DELIMITERS if len(line) < _LONGEST_HEADER else ():
        cells = split(line, delimiter)
        if end_columns(cells) and _flow_columns(cells) and not any(map(looks_numeric, cells)):
            # Spaces split a title too, such as "Flow from source to sink".
            return delimiter if delimiter != " " or len(cells) == 3 else None
    return None


def read_csv_listing(lines: Iterable[str], name: str, delimiter: str, network: Network) -> Listing:
    """The rows under a header for which `header_delimiter` gives `delimiter`."""
    listing = Listing(name, lists_flows=True)
    table = rows(lines, delimiter, name)
    header, vertex = next(table), _vertex_reader(network)
    ends, flows = end_columns(header.cells), _flow_columns(header.cells)
    if len(ends) != 1 or len(flows) != 1:
        cause = f"cannot tell which of {listed(header.cells)} are the tail, the head and the flow"
        raise listing.error(header.line, cause)
    for number, cells, marked in table:
        if len(cells) == len(header.cells):
            tail, head, flow = (_unguarded(cells[column]) for column in (*ends[0], *flows))
            listing.lines.add(vertex(tail), vertex(head), listing.number(flow, number), number)
        elif not marked:
            cause = f"the row has {counted(len(cells), 'cell')}, but the header {len(header.cells)}"
            raise listing.error(number, cause)
    if _spells_the_arcs(listing.lines, network):
        return Listing(name, bare_flows=listing.lines.flows)
    return listing


def _spells_the_arcs(lines: FlowLines, network: Network) -> bool:
    """Whether only their order tells the rows' arcs, as a cell keeps no type and no margins."""
    names = [" ".join(show(vertex).split()) for vertex in network.vertices]
    if len(set(names).intersection(map(show, network.vertices))) == len(names):
        return False
    tails, heads, *_ = numbered(network)
    written = [" ".join(str(cell).split()) for cell in (*lines.tails, *lines.heads)]
    return written == [names[end] for end in (*tails, *heads)]


def _vertex_reader(network: Network) -> Callable[[str], str]:
    """NumPy and pandas write the vertex 1 as 1.0 or 1e+00 when the flows beside it are floats."""

    def whole(cell: str) -> str:
        if not cell.isdigit() and len(cell) < 40 and _FLOAT.fullmatch(cell):
            return show(parse_number(cell))
        return cell

    return str if first_number(network) is None else whole


def _flow_columns(names: Sequence[str]) -> list[int]:
    return [column for column, name in enumerate(names) if words(name) in _FLOW_COLUMNS]


def read_bare_listings(lines: Sequence[str], name: str, network: Network) -> list[Listing]:
    """The ways to read `lines` as rows `TAIL HEAD FLOW` and at most a value; none if it is not."""
    named = {text for text in name_table(network, typed=False) if not str(text).isdigit()}
    listing, vertex = Listing(name, labelled=False), _vertex_reader(network)
    for number, line in enumerate(lines, 1):
        cells = _SEPARATOR.split(line.strip())
        cells[:2] = map(vertex, cells[:2])
        if _is_row(cells, named):
            listing.lines.add(cells[0], cells[1], listing.number(cells[2], number), number)
        elif cells[0] and cells[0][0] not in "#%":
            if listing.value is not None or (value := _value(line.strip())) is None:
                return []
            listing.value = listing.number(value, number)
    if not listing.lines:
        return []
    if _may_be_a_matrix(listing.lines, network):
        raise InputError(
            f"{name} could be a 3×3 matrix or three rows TAIL HEAD FLOW; "
            "start each row of flow with f, or check only the value with --value-at"
        )
    return [listing] if listing.value is not None else _with_kattis(listing, network)


def _may_be_a_matrix(lines: FlowLines, network: Network) -> bool:
    """Its diagonal is zero, and as rows it would name what is not an arc."""
    if not len(lines) == len(network.vertices) == 3:
        return False
    if (lines.tails[0], lines.heads[1], lines.flows[2]) != ("0", "0", 0):
        return False
    table = counted_table(network, 0)
    pairs = {arc[:2] for arc in network.arcs}
    return any((table.get(tail), table.get(head)) not in pairs for tail, head, *_ in lines)


def _is_row(cells: list[str], named: set[object]) -> bool:
    return (
        len(cells) == 3
        and (cells[0].isdigit() or cells[0] in named)
        and (cells[1].isdigit() or cells[1] in named)
        and looks_numeric(cells[2])
    )


def _value(line: str) -> str | None:
    if len(line.split()) == 1 and looks_numeric(line):
        return line
    stated = statements([line])
    return stated[0].text if len(stated) == 1 else None


def _with_kattis(triples: Listing, network: Network) -> list[Listing]:
    """Kattis opens with `VERTICES VALUE ROWS`, which looks like one more row."""
    first, *rest = triples.lines
    size = len(network.vertices)
    if first.tail != str(size):
        return [triples]
    kattis = Listing(triples.name, lists_flows=True, counts_from_zero=True)
    for line in rest:
        kattis.lines.add(*line)
    with suppress(InputError):
        kattis.value = kattis.number(str(first.head), first.place)
    ends = {(show(tail), show(head)) for tail, head, _ in network.arcs if show(tail) == first.tail}
    is_arc = first[:2] in ends
    if first.flow == len(rest) and kattis.value is not None:
        return [kattis, triples] if is_arc else [kattis]
    if not is_arc and any("0" in line[:2] for line in rest):
        raise triples.error(
            first.place,
            f"as a Kattis listing this promises {quoted(first.flow)} flows, "
            f"but is followed by {len(rest):,}",
        )
    return [triples]
