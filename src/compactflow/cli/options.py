"""The argument and options of every command that takes a network."""

import sys
from contextlib import nullcontext
from enum import StrEnum
from typing import Annotated

import typer

from compactflow.cli.waiting import Status, showing
from compactflow.formats.draft import Request
from compactflow.formats.reading import read_with_notes
from compactflow.formats.text.files import FilePath
from compactflow.network import Network


class NetworkFormat(StrEnum):
    DIMACS = "dimacs"
    EDGELIST = "edgelist"
    CSV = "csv"
    TSV = "tsv"
    MTX = "mtx"
    GRAPHML = "graphml"
    JSON = "json"


class ContractLevel(StrEnum):
    ON = "on"
    FULL = "full"
    OFF = "off"


NetworkFile = Annotated[
    str,
    typer.Argument(
        metavar="NETWORK",
        help="A DIMACS, CSV, TSV, edge list, Matrix Market, GraphML or node-link JSON file, "
        "compressed or not; - is standard input.",
        show_default=False,
    ),
]
Sources = Annotated[
    list[str] | None,
    typer.Option(
        "--source", metavar="VERTEX", help="The source, in place of the file's. Repeat for several."
    ),
]
Sinks = Annotated[
    list[str] | None,
    typer.Option(
        "--sink", metavar="VERTEX", help="The sink, in place of the file's. Repeat for several."
    ),
]
Undirected = Annotated[
    bool, typer.Option("--undirected", help="Let each arc carry its capacity in either direction.")
]
CapacityColumn = Annotated[
    str | None,
    typer.Option(
        "--capacity",
        metavar="COLUMN",
        help="The column (by name, or by number from 1) or edge attribute with the capacities.",
    ),
]
InputFormat = Annotated[
    NetworkFormat | None,
    typer.Option("--input-format", help="The network's format, if its content does not tell."),
]
Encoding = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="The network's code page, such as cp1251, if it has one."
    ),
]
Contracts = Annotated[
    ContractLevel,
    typer.Option(
        "--contracts",
        help="on: check each operation on what it touched, and the whole state between phases. "
        "full: check the whole state after each operation. off: check only the answer.",
    ),
]


def load_network(
    file: FilePath,
    sources: list[str] | None = None,
    sinks: list[str] | None = None,
    undirected: bool = False,
    capacity: str | None = None,
    input_format: NetworkFormat | None = None,
    encoding: str | None = None,
) -> Network:
    """The network that the options describe. What had to be assumed goes to standard error."""
    request = Request(
        [*map(_typed, sources or ())],
        [*map(_typed, sinks or ())],
        capacity and _typed(capacity),
        undirected,
    )
    # Standard input may be the keyboard, or a program with a display of its own.
    with nullcontext() if file == "-" else showing(lambda: Status("reading the network")):
        network, notes = read_with_notes(file, request, input_format, encoding)
    for note in notes:
        print(f"compactflow: note: {note}", file=sys.stderr)
    return network


def _typed(argument: str) -> str:
    """Under an ASCII locale, Python leaves the UTF-8 bytes of an argument undecoded."""
    try:
        return argument.encode(errors="surrogateescape").decode()
    except UnicodeError:
        return argument
