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
from compactflow.cli.waiting import on_terminal, showing
from compactflow.errors import InputError, UnboundedFlowError
from compactflow.formats.messages import printable
from compactflow.formats.text.files import check_writable, file_name, is_same_file, write_atomically
from compactflow.network import Network
from compactflow.solution import Solution

_LONGEST_LIST_ON_SCREEN = 20


class OutputFormat(StrEnum):
    TEXT = "text"
    DIMACS = "dimacs"
    JSON = "json"


Format = Annotated[
    OutputFormat | None,
    typer.Option(
        "--format",
        help="text: the value, the cut and what was checked. dimacs and json: also the flow on "
        "every arc. The default is text; with -o it is json for *.json, text for *.txt and "
        "dimacs for any other file.",
    ),
]
Output = Annotated[
    str,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write to this file, which changes only once the answer is complete.",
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
) -> None:
    """Find a maximum flow and a minimum cut, exact and certified."""
    _check_destinations(file, output, trace)
    network = options.load(file)
    try:
        solution = _solve(network, contracts, trace)
    except UnboundedFlowError as error:
        raise InputError(f"{file_name(file)}: {printable(error)}") from None
    format = format or _format_for(output)
    if output == "-" and format != OutputFormat.TEXT and hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")  # as in a file
    write_atomically(output, _lines(solution, format, output == "-" and sys.stdout.isatty()))


def _check_destinations(file: str, output: str, trace: str | None) -> None:
    for what, path in (("output", output), ("trace", trace)):
        if path is not None:
            if is_same_file(path, file):
                raise InputError(f"the {what} would overwrite the network, {file_name(file)}")
            check_writable(path)
    if trace is not None and (trace == output == "-" or is_same_file(trace, output)):
        raise InputError("the trace and the output cannot go to one place; give -o another file")


def _solve(network: Network, contracts: ContractLevel, trace: str | None) -> Solution:
    from compactflow.algorithm.run import Run
    from compactflow.algorithm.solver import solve

    progress = SolveProgress()
    watchers = [progress] if on_terminal() else []
    # A trace on standard output would run into the display.
    with recording(trace) as tracers, nullcontext() if trace == "-" else showing(progress.status):
        return solve(network, Run(contracts.value, observers=[*tracers, *watchers]))


def _format_for(output: str) -> OutputFormat:
    """A file is in a format that `verify` reads back, unless its name says that it is text."""
    suffix = os.path.splitext(output.lower().removesuffix(".gz"))[1]
    if output == "-" or suffix == ".txt":
        return OutputFormat.TEXT
    return OutputFormat.JSON if suffix == ".json" else OutputFormat.DIMACS


def _lines(solution: Solution, format: OutputFormat, on_screen: bool) -> Iterator[str]:
    if format == OutputFormat.DIMACS:
        return solve_output.dimacs_lines(solution)
    if format == OutputFormat.JSON:
        return solve_output.json_lines(solution)
    return solve_output.text_lines(solution, _LONGEST_LIST_ON_SCREEN if on_screen else None)
