"""The options that name a solver under test and its domain."""

from typing import Annotated, Any

import typer

from compactflow.campaign.store import MAX_HASH_SEED


def option(name: str, metavar: str, text: str, **limits: Any) -> Any:
    """An option whose help says what its default is."""
    return typer.Option(name, metavar=metavar, help=text, show_default=False, **limits)


def _flag(name: str, text: str) -> Any:
    return typer.Option(name, help=text)


Solver = Annotated[
    str | None,
    option(
        "--solver",
        "MODULE:FUNCTION|NAME",
        "A Python function or class, or networkx, scipy, igraph or ortools.",
    ),
]
Command = Annotated[
    str | None,
    option(
        "--command",
        "'PROGRAM {}'",
        "A program. It reads the file {}, or else standard input, and prints its answer or writes "
        "it to {out}. No shell is used.",
    ),
]
Layout = Annotated[
    str | None,
    option(
        "--layout",
        "NAME|TEMPLATE",
        "How it takes a network, such as cses, n,m/s,t/u,v,c@1 or matrix,s,t@0. By default that "
        "is found by probing.",
    ),
]
ValueAt = Annotated[
    str | None,
    option(
        "--value-at",
        "PLACE",
        "Where a program prints the value: after words, as in 'flow is', or at a position, as in "
        "@-1 for the last number. By default that is found by probing.",
    ),
]
Seed = Annotated[int | None, option("--seed", "N", "By default a random one.", min=0)]
HashSeed = Annotated[
    int | None,
    option(
        "--hash-seed",
        "N",
        "The solver's PYTHONHASHSEED. By default it follows from the seed.",
        min=0,
        max=MAX_HASH_SEED,
    ),
]
Timeout = Annotated[
    float | None,
    option("--timeout", "SECONDS", "The CPU time on any one network that counts as a hang."),
]
MaxMemory = Annotated[
    str | None, option("--max-memory", "SIZE", "The memory that counts as a crash: by default 2G.")
]

MaxCapacity = Annotated[
    str | None, option("--max-capacity", "N", "The largest capacity, such as 1e9 or 2^31-1.")
]
MaxTotal = Annotated[
    str | None, option("--max-total", "N", "The largest sum of all capacities: by default 1e18.")
]
MaxValue = Annotated[
    str | None,
    option("--max-value", "N", "The largest maximum flow, though sums on the way may be larger."),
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
Undirected = Annotated[
    bool, _flag("--undirected", "Each edge carries its capacity in either direction.")
]
