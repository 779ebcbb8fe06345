"""What a shard tells the process that runs the campaign."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from compactflow.campaign.faults import Fault, Tally
from compactflow.campaign.plan import Plan
from compactflow.errors import CompactflowError
from compactflow.testing.cases import Case


class Probed(NamedTuple):
    """How the solver is wired. `line` says so to the user, unless there is nothing to say."""

    shard: int
    plan: Plan
    line: str = ""


class Progress(NamedTuple):
    """All that a shard has tried so far."""

    shard: int
    tally: Tally


class Found(NamedTuple):
    """The latest form of the fault that a shard is working on."""

    shard: int
    fault: Fault


class Slow(NamedTuple):
    """A network on which the solver was given up on after `seconds`, but is not blamed."""

    shard: int
    origin: str
    case: Case
    seconds: float


class Noted(NamedTuple):
    """A remark for the summary. It replaces an earlier one that has the same `topic`."""

    shard: int
    text: str
    topic: str = ""


class Ended(NamedTuple):
    """A shard's last word."""

    shard: int
    error: CompactflowError | None = None


Event: TypeAlias = Probed | Progress | Found | Slow | Noted | Ended
Emit: TypeAlias = Callable[[Event], None]
