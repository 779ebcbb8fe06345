"""`compactflow check-trace`: check another solver's run, step by step."""

from typing import Annotated

import typer

from compactflow.checks import Monitor
from compactflow.cli.options import NetworkFile, NetworkOptions, with_network_options
from compactflow.cli.waiting import Status, showing
from compactflow.errors import InputError
from compactflow.formats.messages import counted, printable
from compactflow.formats.traces import open_trace

TraceFile = Annotated[
    str,
    typer.Argument(
        metavar="TRACE",
        help="The run's events as JSON Lines, compressed or not; - is standard input.",
        show_default=False,
    ),
]


@with_network_options
def command(file: NetworkFile, trace_file: TraceFile, *, options: NetworkOptions) -> None:
    """Replay a solver's trace, and stop at the first illegal step."""
    if file == trace_file == "-":
        raise InputError("the network and the trace cannot both be standard input")
    with open_trace(trace_file, options.load(file)) as trace:
        with trace.placing_errors():
            monitor = Monitor(trace.network, **trace.options)
        with showing(lambda: Status(f"{counted(monitor.steps, 'step')} checked")):
            trace.feed(monitor.step)
    if monitor.fault:
        first, *rest = monitor.fault.lines()
        for line in (f"{trace.name}, line {trace.line}, {first}", *rest):
            print(printable(line))
    elif not monitor.verdict:
        print(f"incomplete: {monitor.verdict}")
    else:
        result = "preflow" if trace.options.get("preflow") else "flow"
        steps, profile = counted(monitor.steps, "legal step"), trace.options["profile"]
        print(f"ok: {steps} of the {profile} profile, ending in a maximum {result}")
    raise typer.Exit(0 if monitor.verdict else 1)
