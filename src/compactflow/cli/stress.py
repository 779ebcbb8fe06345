"""`compactflow stress`: measure how a solver's time grows on the hard families."""

import math
from typing import Annotated

import typer

from compactflow.campaign.plan import Plan
from compactflow.campaign.stopping import insisting
from compactflow.campaign.store import Store
from compactflow.campaign.stress.measuring import Measurement, measure
from compactflow.campaign.stress.members import STRESSED
from compactflow.campaign.stress.report import Report
from compactflow.cli.fuzz_options import Format, SummaryFormat
from compactflow.cli.solver_options import MaxArcs, MaxVertices, option
from compactflow.cli.solver_plan import takes_plan
from compactflow.cli.waiting import Status, showing
from compactflow.errors import InputError
from compactflow.formats.messages import quoted

_INTERRUPTED = 130

Families = Annotated[
    list[str] | None,
    typer.Argument(metavar="[FAMILY]...", help="Only these, of those that generate lists."),
]
Seconds = Annotated[float, option("--time", "SECONDS", "About how long to measure.")]
Out = Annotated[
    str,
    typer.Option(
        "--out", metavar="DIR", help="Where the slowest inputs, the JSON and the plot are saved."
    ),
]


@takes_plan
def command(
    plan: Plan,
    families: Families = None,
    seconds: Seconds = 60,
    out: Out = "stress-results",
    format: Format = SummaryFormat.TEXT,
    max_vertices: MaxVertices = 200_000,
    max_arcs: MaxArcs = 200_000,
) -> None:
    """Measure how a solver's time grows on hard networks, and save the slowest.

    Every answer is checked. Slowness is a fault only if a run takes longer than --timeout.
    """
    if not 0 < seconds < math.inf:
        raise InputError(f"--time must be a positive number of seconds, not {seconds:g}")
    for name in families or ():
        if name not in STRESSED:
            raise InputError(f"no family {quoted(name)} here; choose from {', '.join(STRESSED)}")
    Store(out, plan)  # refuses a folder that cannot be written, before the work is done
    measurement, interrupted = Measurement(plan, seconds), False
    try:
        with insisting(), showing(lambda: _status(measurement)):
            measure(measurement, [*dict.fromkeys(families or STRESSED)])
    except KeyboardInterrupt:
        interrupted = True
    report = Report(measurement, interrupted=interrupted)
    try:
        if report.ladders or report.faults:
            report.save(out)
    finally:
        print(report.json() if format == "json" else report.text())
    if report.faults or report.plan.misfit:
        raise typer.Exit(1)
    raise typer.Exit(_INTERRUPTED if interrupted else 0)


def _status(measurement: Measurement) -> Status:
    done = min(1, 1 - measurement.left / measurement.budget)
    return Status(measurement.doing, done if measurement.ladders else None)
