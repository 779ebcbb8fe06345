"""`read`: from a file, a matrix or a graph to a Network."""

import os
import warnings
from collections.abc import Hashable, Iterable
from contextlib import closing
from typing import Any

from compactflow.errors import InputError
from compactflow.formats.detection import detect_format, read_table
from compactflow.formats.dimacs import read_dimacs
from compactflow.formats.draft import Draft, Request, finish
from compactflow.formats.layout import Layout
from compactflow.formats.layout_reading import read_layout
from compactflow.formats.messages import listed, quoted
from compactflow.formats.objects import read_object
from compactflow.formats.terminals import without_aliases
from compactflow.formats.text.files import TextFile
from compactflow.network import Network

_TABLES = ("edgelist", "csv", "tsv", "matrix")
FORMATS = ("dimacs", *_TABLES, "mtx", "graphml", "json", "gml", "pajek", "lgf")
_CODE_PAGE = "the text is not UTF-8 and is read as Windows-1252, unless --encoding names another"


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
    layout: str | None = None,
    ends: Iterable[Hashable] | None = None,
    unit_capacities: bool = False,
) -> Network:
    """The network in a file, a matrix, a graph, a data frame or a dict, with exact capacities.

    A file is a path, an open file or `"-"` for standard input, and may be compressed. Its content
    tells its format, unless `format` names one of `FORMATS`, or `layout` is the name or template
    of a contest file's layout, such as "kattis" or "n,m/s,t/u,v,c@1". Terminals given here replace
    those that the file names. `capacity` is the column or edge attribute to use, and `ends` are
    the columns of the tail and the head. `unit_capacities` gives each arc the capacity 1,
    `undirected` follows each arc with its reverse, and `encoding` names the code page of a file
    that is not Unicode.

    Raises InputError, naming the file, the line and the cause, for input that is broken or
    ambiguous. Whatever had to be assumed is reported as a UserWarning.
    """
    request = Request(
        _terminals("source", source, sources),
        _terminals("sink", sink, sinks),
        capacity,
        undirected,
        None if layout is None else Layout.parse(str(layout)),
        None if ends is None else _pair(ends),
        unit_capacities,
    )
    network, notes = read_with_notes(data, request, format, encoding)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return network


def read_with_notes(
    data: Any, request: Request, format: str | None, encoding: str | None
) -> tuple[Network, list[str]]:
    """The network in `data`, and what had to be assumed to read it."""
    if request.unit_capacities and request.capacity is not None:
        raise InputError("give --capacity or --unit-capacities, not both")
    if request.ends and str(request.ends[0]) == str(request.ends[1]):
        raise InputError("--ends takes two different columns")
    if not isinstance(data, str | os.PathLike) and not callable(getattr(data, "read", None)):
        if format is not None or encoding is not None or request.layout:
            raise InputError("format=, layout= and encoding= are for files only")
        draft = read_object(data, request)
        return _finish(draft, request), draft.notes
    with closing(TextFile(data, encoding)) as file:
        draft = _read_file(file, request, format)
    if file.decoder.guessed:
        _note_code_page(draft)
    try:
        network = _finish(draft, request)
    except InputError as error:
        hint = f" ({_CODE_PAGE})" if file.decoder.guessed else ""
        raise InputError(f"{file.name}: {error}{hint}") from None
    return network, [f"{file.name}: {note}" for note in draft.notes]


def _finish(draft: Draft, request: Request) -> Network:
    if request.unit_capacities:
        draft.arcs = [(tail, head, 1) for tail, head, _ in draft.arcs]
    return finish(draft, without_aliases(draft, request))


def _read_file(file: TextFile, request: Request, format: str | None) -> Draft:
    if format is not None and format not in FORMATS:
        raise InputError(f"the format {quoted(format)} is not one of {listed(FORMATS)}")
    if request.layout:
        if format is not None or request.capacity is not None or request.ends:
            raise InputError(
                "--layout describes the whole file: drop --input-format, --capacity and --ends"
            )
        if not request.layout.is_dimacs:
            return read_layout(file.lines(), file.name, request.layout)
        format = "dimacs"
    format = format or detect_format(file)
    if format in ("dimacs", "mtx") and request.capacity is not None:
        kind = "DIMACS" if format == "dimacs" else "Matrix Market"
        raise InputError(f"{file.name}: a {kind} file has no columns for --capacity to choose from")
    if request.ends and format not in _TABLES:
        raise InputError(f"{file.name}: only an edge list has columns for --ends to choose from")
    # Only the reader that is needed is loaded; that of GraphML brings in NetworkX.
    match format:
        case "dimacs":
            return read_dimacs(file.lines(), file.name)
        case "mtx":
            from compactflow.formats.matrix_market import read_matrix_market

            return read_matrix_market(file.lines(), file.name)
        case "graphml":
            from compactflow.formats.graphs.graphml import read_graphml

            return read_graphml(file.text(), file.name, request)
        case "json":
            from compactflow.formats.graphs.node_link import read_node_link

            return read_node_link(file.text(), file.name, request)
        case "gml":
            from compactflow.formats.graphs.gml import read_gml

            return read_gml(file.text(), file.name, request)
        case "pajek":
            from compactflow.formats.graphs.pajek import read_pajek

            return read_pajek(file.lines(), file.name, request)
        case "lgf":
            from compactflow.formats.graphs.lgf import read_lgf

            return read_lgf(file.lines(), file.name, request)
        case _:
            return read_table(file.lines(), file.name, request, format)


def _note_code_page(draft: Draft) -> None:
    """A wrong guess changes how names look, but not which of them are equal."""
    if names := [name for name in draft.vertices if isinstance(name, str) and not name.isascii()]:
        draft.notes.append(f"{_CODE_PAGE}; check names such as {quoted(names[0])}")


def _terminals(role: str, one: Hashable, several: Iterable[Hashable]) -> list[Hashable]:
    if isinstance(several, str | bytes) or not isinstance(several, Iterable):
        raise InputError(f"{role}s must be a collection of vertices; for one, use {role}=")
    names = list(several)
    if one is not None and names:
        raise InputError(f"give {role}= or {role}s=, not both")
    return names if one is None else [one]


def _pair(ends: Iterable[Hashable]) -> tuple[Hashable, Hashable]:
    names = list(ends) if isinstance(ends, Iterable) and not isinstance(ends, str) else []
    if len(names) != 2:
        raise InputError("ends must be a pair of columns: that of the tail, and that of the head")
    return names[0], names[1]
