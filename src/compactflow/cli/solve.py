"""`compactflow solve`: the maximum flow and a minimum cut of a network."""

import os
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from enum import StrEnum
from typing import Annotated

import typer

from compactflow.cli import solve_output
from compactflow.cli.options import (
    ContractLevel,
    Contracts,
    NetworkFile,
    NetworkOptions,
    with_network_options,
)
from compactflow.cli.solve_progress import SolveProgress
from compactflow.cli.solve_trace import recording
from compactflow.cli.using import PeerName, Using, check_peer, suggesting_a_peer
from compactflow.cli.waiting import Status, on_terminal, showing
from compactflow.errors import InputError, UnboundedFlowError
from compactflow.formats.messages import printable
from compactflow.formats.text.compression import plain_name
from compactflow.formats.text.files import (
    check_writable,
    file_name,
    is_open_as,
    is_same_file,
    write_atomically,
)
from compactflow.network import Network
from compactflow.solution import Solution

_LONGEST_LIST_ON_SCREEN = 20


class OutputFormat(StrEnum):
    TEXT = "text"
    DIMACS = "dimacs"
    JSON = "json"
    CSV = "csv"
    TSV = "tsv"


Format = Annotated[
    OutputFormat | None,
    typer.Option(
        "--format",
        help="text: the value, the cut and what was checked. The others give the flow on every "
        "arc. The default is text; with -o it is what the name's ending says (.txt, .json, .csv or "
        ".tsv), and dimacs for any other.",
    ),
]
Output = Annotated[
    str,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write to this file, which changes only once the answer is complete. "
        "A name that ends in .gz, .bz2 or .xz is compressed.",
        show_default=False,
    ),
]
Trace = Annotated[
    str | None,
    typer.Option("--trace", metavar="FILE", help="Write every step to this file, for check-trace."),
]


@with_network_options
def command(
    file: NetworkFile,
    *,
    options: NetworkOptions,
    contracts: Contracts = ContractLevel.ON,
    format: Format = None,
    output: Output = "-",
    trace: Trace = None,
    using: Using = None,
) -> None:
    """Find a maximum flow and a minimum cut, exact and certified."""
    if using and (trace is not None or contracts == ContractLevel.FULL):
        raise InputError("--trace and --contracts full follow our own solver, so drop --using")
    check_peer(using)
    _check_destinations(file, output, trace)
    network = options.load(file)
    try:
        solution = _certify(network, using) if using else _solve(network, contracts, trace)
    except UnboundedFlowError as error:
        raise InputError(f"{file_name(file)}: {printable(error)}") from None
    format = format or _format_for(output)
    if output == "-" and format != OutputFormat.TEXT and hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")  # as in a file
    write_atomically(output, _lines(solution, format, output == "-" and sys.stdout.isatty()))
    if using and format in (OutputFormat.CSV, OutputFormat.TSV):  # a table has no place for it
        print(f"compactflow: note: {solve_output.credit(solution)}", file=sys.stderr)


def _check_destinations(file: str, output: str, trace: str | None) -> None:
    for what, path in (("output", output), ("trace", trace)):
        if path is not None:
            if is_same_file(path, file):
                raise InputError(f"the {what} would overwrite the network, {file_name(file)}")
            check_writable(path)
    if trace is not None and _is_one_place(trace, output):
        raise InputError("the trace and the output cannot go to one place; give -o another file")


def _is_one_place(trace: str, output: str) -> bool:
    if "-" not in (trace, output):
        return is_same_file(trace, output)
    return trace == output or is_open_as(output if trace == "-" else trace, sys.stdout)


def _certify(network: Network, using: PeerName) -> Solution:
    from compactflow.peers.certifying import certified_solution

    with showing(lambda: Status(f"solving with {using}")):
        return certified_solution(network, using.value)


def _solve(network: Network, contracts: ContractLevel, trace: str | None) -> Solution:
    from compactflow.algorithm.run import Run
    from compactflow.algorithm.solver import solve

    progress = SolveProgress()
    watchers = [progress] if on_terminal() else []
    # A trace on standard output would run into the display.
    with (
        recording(trace) as tracers,
        nullcontext() if trace == "-" else showing(progress.status),
        nullcontext() if trace else suggesting_a_peer(),
    ):
        return solve(network, Run(contracts.value, observers=[*tracers, *watchers]))


def _format_for(output: str) -> OutputFormat:
    """A file is in a format that `verify` reads back, unless its name says that it is text."""
    suffix = os.path.splitext(plain_name(output))[1].removeprefix(".")
    if output == "-" or suffix == "txt":
        return OutputFormat.TEXT
    return OutputFormat(suffix) if suffix in ("json", "csv", "tsv") else OutputFormat.DIMACS


def _lines(solution: Solution, format: OutputFormat, on_screen: bool) -> Iterator[str]:
    if format == OutputFormat.DIMACS:
        return solve_output.dimacs_lines(solution)
    if format == OutputFormat.JSON:
        return solve_output.json_lines(solution)
    if format in (OutputFormat.CSV, OutputFormat.TSV):
        return solve_output.table_lines(solution, "," if format == OutputFormat.CSV else "\t")
    return solve_output.text_lines(solution, _LONGEST_LIST_ON_SCREEN if on_screen else None)
