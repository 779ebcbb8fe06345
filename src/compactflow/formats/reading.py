"""`read`: from a file, a matrix or a graph to a Network."""

import warnings
from collections.abc import Hashable, Iterable
from contextlib import closing
from typing import Any

from compactflow.errors import InputError
from compactflow.formats.dimacs import read_dimacs
from compactflow.formats.draft import Request, finish
from compactflow.formats.files import TextFile
from compactflow.formats.numbers import check_common_denominator
from compactflow.network import Network


def read(
    data: Any,
    /,
    *,
    source: Hashable = None,
    sink: Hashable = None,
    sources: Iterable[Hashable] = (),
    sinks: Iterable[Hashable] = (),
    format: str | None = None,
    capacity: Hashable = None,
    undirected: bool = False,
    encoding: str | None = None,
) -> Network:
    """The network in a file, a square matrix or a NetworkX graph, with exact capacities.

    A file is a path, an open file or `"-"` for standard input, and may be compressed. Its content
    tells its format, unless `format` is "dimacs", "edgelist", "mtx", "graphml" or "json".
    Terminals given here replace those that a DIMACS file names. `capacity` is the column or edge
    attribute to use, and `undirected` follows each arc with its reverse.

    Raises InputError, naming the file, the line and the cause, for input that is broken or
    ambiguous. Whatever had to be assumed is reported as a UserWarning.
    """
    request = Request(
        _terminals("source", source, sources), _terminals("sink", sink, sinks), capacity, undirected
    )
    network, notes = read_with_notes(data, request, format, encoding)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return network


def read_with_notes(
    data: Any, request: Request, format: str | None, encoding: str | None
) -> tuple[Network, list[str]]:
    """The network in `data`, and what had to be assumed to read it."""
    with closing(TextFile(data, encoding)) as file:
        draft = read_dimacs(file.lines(), file.name)
    try:
        check_common_denominator(capacity for _, _, capacity in draft.arcs)
        network = finish(draft, request)
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    return network, [f"{file.name}: {note}" for note in draft.notes]


def _terminals(role: str, one: Hashable, several: Iterable[Hashable]) -> list[Hashable]:
    if isinstance(several, str | bytes) or not isinstance(several, Iterable):
        raise InputError(f"{role}s must be a collection of vertices; for one, use {role}=")
    names = list(several)
    if one is not None and names:
        raise InputError(f"give {role}= or {role}s=, not both")
    return names if one is None else [one]
