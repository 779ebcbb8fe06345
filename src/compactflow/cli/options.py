"""The argument and options of every command that takes a network."""

import inspect
import sys
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass
from enum import StrEnum
from functools import wraps
from typing import Annotated, Any

import typer

from compactflow.cli.waiting import Status, showing
from compactflow.formats.draft import Request
from compactflow.formats.layout import NAMED_LAYOUTS, Layout
from compactflow.formats.text.files import FilePath
from compactflow.network import Network


class NetworkFormat(StrEnum):
    DIMACS = "dimacs"
    EDGELIST = "edgelist"
    CSV = "csv"
    TSV = "tsv"
    MATRIX = "matrix"
    MTX = "mtx"
    GRAPHML = "graphml"
    JSON = "json"
    GML = "gml"
    PAJEK = "pajek"
    LGF = "lgf"


class ContractLevel(StrEnum):
    ON = "on"
    FULL = "full"
    OFF = "off"


NetworkFile = Annotated[
    str,
    typer.Argument(
        metavar="NETWORK",
        help="A DIMACS or contest file, an edge list or a matrix (text or CSV), Matrix Market, "
        "GraphML, GML, Pajek, LGF or node-link JSON, compressed or not; - is standard input.",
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
EndColumns = Annotated[
    tuple[str, str] | None,
    typer.Option(
        "--ends",
        metavar="TAIL HEAD",
        help="The two columns (by name, or by number from 1) with the ends of the arcs.",
    ),
]
UnitCapacities = Annotated[
    bool, typer.Option("--unit-capacities", help="Give each arc the capacity 1, as for bare pairs.")
]
LayoutName = Annotated[
    str | None,
    typer.Option(
        "--layout",
        metavar="LAYOUT",
        help=f"The layout of the network's text: dimacs, {', '.join(NAMED_LAYOUTS)}, or a "
        "template such as n,m/s,t/u,v,c@1, which lists the lines and ends with the first vertex.",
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


@dataclass(frozen=True)
class NetworkOptions:
    """The options that describe a network. A command takes them all with `with_network_options`."""

    source: Sources = None
    sink: Sinks = None
    undirected: Undirected = False
    capacity: CapacityColumn = None
    layout: LayoutName = None
    input_format: InputFormat = None
    encoding: Encoding = None
    ends: EndColumns = None
    unit_capacities: UnitCapacities = False

    def load(self, file: FilePath) -> Network:
        """The network in `file`. What had to be assumed goes to standard error."""
        from compactflow.formats.reading import read_with_notes  # `fuzz` starts without it

        request = Request(
            [*map(_typed, self.source or ())],
            [*map(_typed, self.sink or ())],
            self.capacity and _typed(self.capacity),
            self.undirected,
            None if self.layout is None else Layout.parse(self.layout),
            self.ends and (_typed(self.ends[0]), _typed(self.ends[1])),
            self.unit_capacities,
        )
        # Standard input may be the keyboard, or a program with a display of its own.
        with nullcontext() if file == "-" else showing(lambda: Status("reading the network")):
            network, notes = read_with_notes(file, request, self.input_format, self.encoding)
        for note in notes:
            print(f"compactflow: note: {note}", file=sys.stderr)
        return network


def with_network_options(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of NetworkOptions in place of the parameter `options`."""
    fields = inspect.signature(NetworkOptions).parameters

    @wraps(command)
    def run(**given: Any) -> None:
        command(options=NetworkOptions(**{name: given.pop(name) for name in fields}), **given)

    parameters = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for name, own in inspect.signature(command).parameters.items()
        for parameter in (fields.values() if name == "options" else [own])
    ]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _typed(argument: str) -> str:
    """Under an ASCII locale, Python leaves the UTF-8 bytes of an argument undecoded."""
    try:
        return argument.encode(errors="surrogateescape").decode()
    except UnicodeError:
        return argument
