"""Telling the form of a solver's output."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain, islice

from compactflow.errors import InputError
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.solutions.dimacs_form import is_dimacs_line, read_dimacs_listing
from compactflow.formats.solutions.glpsol_form import is_glpsol, read_glpsol_listing
from compactflow.formats.solutions.json_form import is_json, read_json_listing
from compactflow.formats.solutions.listing import Listing
from compactflow.formats.solutions.prose_form import read_prose_listing, statements
from compactflow.formats.solutions.spots import Spot
from compactflow.formats.solutions.table_form import (
    header_delimiter,
    read_bare_listings,
    read_csv_listing,
)
from compactflow.network import Network

_HEAD = 200  # lines that tell the form
_TITLE = 10  # lines that may stand above a header


def listings(lines: Iterable[str], name: str, network: Network, spot: Spot | None) -> list[Listing]:
    """What `lines` say. The first form that fits is taken, and may allow a second reading."""
    lines = iter(lines)
    start = _start(lines)
    head, lines = [line for line in start if line.strip()], chain(start, lines)
    if spot or not head:
        return [read_prose_listing(list(lines), name, spot)]
    if is_json(head[0]):
        return [read_json_listing("\n".join(lines), name)]
    if is_glpsol(head):
        return [read_glpsol_listing(lines, name, network)]
    if _is_dimacs(head) and not _are_rows_of_names(head, network):
        return [read_dimacs_listing(lines, name)]
    lines = list(lines)
    return (
        _table(lines, name, network)
        or read_bare_listings(lines, name, network)
        or [read_prose_listing(lines, name, None)]
    )


def _table(lines: list[str], name: str, network: Network) -> list[Listing]:
    """The table under a header near the top, unless it is part of a text that states the value."""
    for index, line in enumerate(lines[:_TITLE]):
        if delimiter := header_delimiter(line):
            if statements(lines[:index] + lines[-_TITLE:]):
                break
            return [read_csv_listing([""] * index + lines[index:], name, delimiter, network)]
    return []


def _start(lines: Iterable[str]) -> list[str]:
    start: list[str] = []
    for line in lines:
        start.append(line)
        if line.strip():
            break
    return [*start, *islice(lines, _HEAD)]


def _is_dimacs(head: Sequence[str]) -> bool:
    """Foreign lines in a text that opens like DIMACS are damage, unless they state the value."""
    foreign = [line for line in head if not is_dimacs_line(line.split())]
    if all(len(line.split()) == 1 and looks_numeric(line.strip()) for line in foreign):
        return not _are_sentences(head)
    opening = head[0].split()[0]
    return opening[0] not in "#%" and is_dimacs_line([opening]) and not statements(foreign)


def _are_sentences(head: Sequence[str]) -> bool:
    """Such as "A maximum flow has the value 5", which opens like a line of flow."""
    return any(line.startswith(("A ", "a ")) and statements([line]) for line in head)


def _are_rows_of_names(head: Sequence[str], network: Network) -> bool:
    """Vertices are often called s, a or c, and then `s a 3` is a flow, not the value 3."""
    if len(head) > 1 and any(len(line.split()) == 3 for line in head[:2]):
        with suppress(InputError):
            return bool(read_bare_listings(head, "", network))
    return False
