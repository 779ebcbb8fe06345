"""What a shard tells the process that runs the campaign."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from compactflow.campaign.faults import Fault, Tally
from compactflow.errors import CompactflowError


class Progress(NamedTuple):
    """All that a shard has tried so far."""

    shard: int
    tally: Tally


class Found(NamedTuple):
    """The latest form of the fault that a shard is working on."""

    shard: int
    fault: Fault


class Ended(NamedTuple):
    """A shard's last word."""

    shard: int
    error: CompactflowError | None = None


Event: TypeAlias = Progress | Found | Ended
Emit: TypeAlias = Callable[[Event], None]
