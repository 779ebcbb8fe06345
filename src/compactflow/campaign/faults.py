"""What a campaign finds, and when two finds count as one."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from compactflow.checks import Verdict
from compactflow.exact import Exact
from compactflow.testing.cases import Case

CRASH, HANG, UNREADABLE = "crash", "hang", "unreadable"


class Reply(NamedTuple):
    """A solver's answer as plain data. A part that it did not give is None."""

    value: Any
    flows: Any = None
    cut: Any = None


@dataclass(frozen=True)
class Failure:
    """How a solver failed on one network."""

    kind: str  # one of the three above, or that of a verdict of `verify`
    text: str
    detail: str = ""  # tells failures of one kind apart: an exception and its line, or a signal
    reply: Reply | None = None
    verdict: Verdict | None = None
    wiring: Any = None  # the way of speaking to the solver under which it failed
    attachments: Mapping[str, str] = field(default_factory=dict)  # texts to save, by file suffix

    @property
    def signature(self) -> tuple[str, str]:
        """What stays the same while a network is shrunk."""
        return self.kind, self.detail


class Limit(NamedTuple):
    """A bound of `Domain` within which a fault was not seen."""

    name: str  # the field, such as "max_vertices"
    bound: int


@dataclass(frozen=True)
class Fault:
    """A network on which a solver fails."""

    case: Case
    failure: Failure
    value: Exact | None  # the right one; None if the oracle is what failed
    origin: str  # the kind of network that it was shrunk from, or the file that it was read from
    hash_seed: int | None
    finished: bool = True  # if not, it is still being shrunk
    cut_short: bool = False  # shrinking ended before it was done
    repeatable: bool = True
    needless: frozenset[str] = frozenset()  # traits that `case` took on to get smaller
    earlier: tuple[Case, ...] = ()  # what the same process must be given first
    limit: Limit | None = None  # the size or magnitude that it seems to need

    @property
    def traits(self) -> frozenset[str]:
        """What a network seems to need for this fault to show."""
        return self.case.traits() - self.needless if self.repeatable else frozenset()

    @property
    def is_shrunk(self) -> bool:
        """Whether there is no more shrinking to do."""
        return self.finished and not self.cut_short

    @property
    def rank(self) -> tuple[Any, ...]:
        """The lower, the better a witness."""
        return not self.repeatable, not self.finished, complexity(self.case)


def complexity(case: Case) -> tuple[Any, ...]:
    """The order in which shrinking goes down."""
    denominators = sum(capacity.denominator for _, _, capacity in case.arcs)
    odd_terminals = (case.source, case.sink) != (0, case.n - 1)
    backward = sum(tail > head for tail, head, _ in case.arcs)
    size = len(case.arcs), case.n, len(case.traits())
    return *size, denominators, case.total, odd_terminals, backward, case.arcs


def explaining(known: Iterable[Fault], case: Case, failure: Failure) -> list[Fault]:
    """The known faults that fail in the same way, and need no trait that `case` lacks."""
    alike = [fault for fault in known if fault.failure.signature == failure.signature]
    traits = case.traits() if alike else frozenset()
    return [fault for fault in alike if fault.traits <= traits]


def covers(first: Fault, second: Fault) -> bool:
    """Whether `second` adds nothing: it fails alike, needs no less and is no better a witness."""
    alike = first.failure.signature == second.failure.signature
    return (
        alike
        and first.rank <= second.rank
        and (first.traits <= second.traits or not second.repeatable)
    )


def is_news(known: Iterable[Fault], fault: Fault) -> bool:
    """Whether no known fault covers `fault`."""
    return not any(covers(other, fault) for other in known)


@dataclass
class Tally:
    """What has been tried. The runs made while shrinking are not counted."""

    cases: int = 0
    with_flows: int = 0  # answers that had flows to check
    failing: int = 0
    abandoned: int = 0  # large networks on which the solver was slow, which is no fault
    most_vertices: int = 0
    most_arcs: int = 0
    origins: Counter[str] = field(default_factory=Counter)
    traits: Counter[str] = field(default_factory=Counter)
    doubts: dict[str, str] = field(default_factory=dict)  # by wiring: a failure that others lack

    def count(self, origin: str, case: Case) -> None:
        """Add one network."""
        self.cases += 1
        self.most_vertices = max(self.most_vertices, case.n)
        self.most_arcs = max(self.most_arcs, len(case.arcs))
        self.origins[origin] += 1
        self.traits.update(case.traits())

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.cases + other.cases,
            self.with_flows + other.with_flows,
            self.failing + other.failing,
            self.abandoned + other.abandoned,
            max(self.most_vertices, other.most_vertices),
            max(self.most_arcs, other.most_arcs),
            self.origins + other.origins,
            self.traits + other.traits,
            other.doubts | self.doubts,
        )
