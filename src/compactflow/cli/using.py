"""The option `--using`, of the commands that solve a network."""

from contextlib import AbstractContextManager
from enum import StrEnum
from typing import Annotated

import typer

from compactflow.cli.waiting import advising


class PeerName(StrEnum):
    ORTOOLS = "ortools"
    IGRAPH = "igraph"
    SCIPY = "scipy"


Using = Annotated[
    PeerName | None,
    typer.Option(
        "--using",
        help="For large networks: let this compiled library compute the flow, which is then "
        "certified in exact arithmetic.",
    ),
]


def check_peer(using: PeerName | None) -> None:
    """Refuse a peer that is not installed, before any time goes into reading."""
    if using:
        from compactflow.peers.certifying import check_available

        check_available(using.value)


def suggesting_a_peer() -> AbstractContextManager[None]:
    """For a block in which our own solver runs."""
    return advising(
        "still solving; with --using ortools, a compiled solver finds the flow "
        "and compactflow certifies it (pip install ortools)"
    )
