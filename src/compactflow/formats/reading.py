"""`read`: from a file, a matrix or a graph to a Network."""

import os
import warnings
from collections.abc import Hashable, Iterable
from contextlib import closing
from typing import Any

from compactflow.errors import InputError
from compactflow.formats.detection import detect_format
from compactflow.formats.dimacs import read_dimacs
from compactflow.formats.draft import Draft, Request, finish
from compactflow.formats.layout import Layout
from compactflow.formats.layout_reading import read_layout
from compactflow.formats.messages import listed, quoted
from compactflow.formats.objects import read_object
from compactflow.formats.text.files import TextFile
from compactflow.network import Network

FORMATS = ("dimacs", "edgelist", "csv", "tsv", "mtx", "graphml", "json")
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
) -> Network:
    """The network in a file, a square matrix or a NetworkX graph, with exact capacities.

    A file is a path, an open file or `"-"` for standard input, and may be compressed. Its content
    tells its format, unless `format` is "dimacs", "edgelist" (also called "csv" or "tsv"), "mtx",
    "graphml" or "json". Terminals given here replace those that a DIMACS file names. `capacity` is
    the column or edge attribute to use, `undirected` follows each arc with its reverse, and
    `encoding` names the code page of a file that is not Unicode. `layout` is the name or the
    template of a contest file's layout, such as "kattis" or "n,m/s,t/u,v,c@1".

    Raises InputError, naming the file, the line and the cause, for input that is broken or
    ambiguous. Whatever had to be assumed is reported as a UserWarning.
    """
    request = Request(
        _terminals("source", source, sources),
        _terminals("sink", sink, sinks),
        capacity,
        undirected,
        None if layout is None else Layout.parse(str(layout)),
    )
    network, notes = read_with_notes(data, request, format, encoding)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return network


def read_with_notes(
    data: Any, request: Request, format: str | None, encoding: str | None
) -> tuple[Network, list[str]]:
    """The network in `data`, and what had to be assumed to read it."""
    if not isinstance(data, str | os.PathLike) and not hasattr(data, "read"):
        if format is not None or encoding is not None or request.layout:
            raise InputError("format=, layout= and encoding= are for files only")
        draft = read_object(data, request)
        return finish(draft, request), draft.notes
    with closing(TextFile(data, encoding)) as file:
        draft = _read_file(file, request, format)
    if file.decoder.guessed:
        _note_code_page(draft)
    try:
        network = finish(draft, request)
    except InputError as error:
        hint = f" ({_CODE_PAGE})" if file.decoder.guessed else ""
        raise InputError(f"{file.name}: {error}{hint}") from None
    return network, [f"{file.name}: {note}" for note in draft.notes]


def _read_file(file: TextFile, request: Request, format: str | None) -> Draft:
    if format is not None and format not in FORMATS:
        raise InputError(f"the format {quoted(format)} is not one of {listed(FORMATS)}")
    if request.layout:
        if format is not None or request.capacity is not None:
            raise InputError(
                "--layout describes the whole file: drop --input-format and --capacity"
            )
        if not request.layout.is_dimacs:
            return read_layout(file.lines(), file.name, request.layout)
        format = "dimacs"
    format = format or detect_format(file)
    if format in ("dimacs", "mtx") and request.capacity is not None:
        kind = "DIMACS" if format == "dimacs" else "Matrix Market"
        raise InputError(f"{file.name}: a {kind} file has no columns for --capacity to choose from")
    # Only the reader that is needed is loaded; that of GraphML brings in NetworkX.
    match format:
        case "dimacs":
            return read_dimacs(file.lines(), file.name)
        case "mtx":
            from compactflow.formats.matrix_market import read_matrix_market

            return read_matrix_market(file.lines(), file.name)
        case "graphml":
            from compactflow.formats.graphml import read_graphml

            return read_graphml(file.text(), file.name, request)
        case "json":
            from compactflow.formats.node_link import read_node_link

            return read_node_link(file.text(), file.name, request)
        case _:
            from compactflow.formats.tables.edge_list import read_edge_list

            return read_edge_list(file.lines(), file.name, request)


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
