"""The options of `compactflow fuzz`."""

from enum import StrEnum
from typing import Annotated, Any

import typer

from compactflow.campaign.store import MAX_HASH_SEED


class SummaryFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


def _option(name: str, metavar: str, text: str, **limits: Any) -> Any:
    return typer.Option(name, metavar=metavar, help=text, show_default=False, **limits)


def _flag(name: str, text: str) -> Any:
    return typer.Option(name, help=text)


Solver = Annotated[
    str | None,
    _option(
        "--solver",
        "MODULE:FUNCTION|NAME",
        "A function solve(n, arcs, source, sink), or networkx, scipy, igraph or ortools.",
    ),
]
Command = Annotated[
    str | None,
    _option(
        "--command",
        "'PROGRAM {}'",
        "A program that reads the DIMACS file {}, or else standard input. No shell is used.",
    ),
]
Seconds = Annotated[
    float | None,
    _option(
        "--time",
        "SECONDS",
        "How long to search: 30, unless --cases is given. "
        "A fault at hand is then shrunk for up to 10 more.",
    ),
]
Cases = Annotated[int | None, _option("--cases", "N", "Stop after so many networks.", min=1)]
MaxFaults = Annotated[int | None, _option("--max-faults", "N", "Stop after so many faults.", min=1)]
Jobs = Annotated[
    int | None,
    _option(
        "--jobs", "N", "How many searches at once: 1, or a cluster's threads.", min=1, max=4096
    ),
]
Scheduler = Annotated[
    str | None, _option("--scheduler", "ADDRESS", "Search on the workers of this Dask scheduler.")
]
Seed = Annotated[int | None, _option("--seed", "N", "By default a random one.", min=0)]
HashSeed = Annotated[
    int | None,
    _option(
        "--hash-seed",
        "N",
        "The solver's PYTHONHASHSEED. By default it follows from the seed.",
        min=0,
        max=MAX_HASH_SEED,
    ),
]
Out = Annotated[
    str,
    typer.Option(
        "--out", metavar="DIR", help="Where faults are saved. Those there are tried first."
    ),
]
Replay = Annotated[
    list[str] | None, _option("--replay", "FILE", "Try only this network. Repeat for several.")
]
Timeout = Annotated[
    float | None,
    _option("--timeout", "SECONDS", "The CPU time on any one network that counts as a hang."),
]
Format = Annotated[SummaryFormat, typer.Option("--format", help="How to print the summary.")]

MaxCapacity = Annotated[
    str | None, _option("--max-capacity", "N", "The largest capacity, such as 1e9 or 2^31-1.")
]
MaxTotal = Annotated[
    str | None, _option("--max-total", "N", "The largest sum of all capacities: by default 1e18.")
]
MaxVertices = Annotated[
    int, typer.Option("--max-vertices", metavar="N", min=2, help="The most vertices.")
]
MaxArcs = Annotated[int, typer.Option("--max-arcs", metavar="N", min=1, help="The most arcs.")]
NoParallel = Annotated[bool, _flag("--no-parallel", "No two arcs from u to v.")]
NoAntiparallel = Annotated[bool, _flag("--no-antiparallel", "No arcs both ways between u and v.")]
NoLoops = Annotated[bool, _flag("--no-loops", "No arc from a vertex to itself.")]
NoIntoSource = Annotated[bool, _flag("--no-into-source", "No arc into the source.")]
NoOutOfSink = Annotated[bool, _flag("--no-out-of-sink", "No arc out of the sink.")]
NoZeros = Annotated[bool, _flag("--no-zeros", "No arc of capacity 0.")]
Floats = Annotated[bool, _flag("--floats", "Capacities such as 0.3, with rounding allowed for.")]
