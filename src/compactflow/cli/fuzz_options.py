"""The options of `compactflow fuzz` that steer its search."""

from enum import StrEnum
from typing import Annotated

import typer

from compactflow.cli.solver_options import option


class SummaryFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


Seconds = Annotated[
    float | None,
    option(
        "--time",
        "SECONDS",
        "How long to search: 30, unless --cases is given. A fault at hand then gets up to 30 more.",
    ),
]
Cases = Annotated[int | None, option("--cases", "N", "Stop after so many networks.", min=1)]
MaxFaults = Annotated[int | None, option("--max-faults", "N", "Stop after so many faults.", min=1)]
Jobs = Annotated[
    int | None,
    option("--jobs", "N", "How many searches at once: 1, or a cluster's threads.", min=1, max=4096),
]
Scheduler = Annotated[
    str | None, option("--scheduler", "ADDRESS", "Search on the workers of this Dask scheduler.")
]
Out = Annotated[
    str,
    typer.Option(
        "--out", metavar="DIR", help="Where faults are saved. Those there are tried first."
    ),
]
Replay = Annotated[
    list[str] | None, option("--replay", "FILE", "Try only this network. Repeat for several.")
]
Format = Annotated[SummaryFormat, typer.Option("--format", help="How to print the summary.")]
