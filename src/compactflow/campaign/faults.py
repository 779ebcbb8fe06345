"""What a campaign finds, and when two finds count as one."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from compactflow.checks import Verdict
from compactflow.exact import Exact
from compactflow.testing.cases import Case

CRASH, HANG, UNREADABLE = "crash", "hang", "unreadable"
_NEEDS = {
    "max_vertices": "over {} vertices",
    "max_arcs": "over {} arcs",
    "max_capacity": "a capacity over {}",
    "max_total": "capacities that add up to over {}",
    "max_value": "a value or a capacity over {}",
}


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
    """A bound that the user did not state, and that a fault seems to need a network to pass."""

    name: str  # the field of `Domain`
    bound: int

    def excludes(self, case: Case, value: Exact | None) -> bool:
        """Whether `case`, whose maximum flow is `value`, is beyond the bound."""
        largest = max((capacity for _, _, capacity in case.arcs), default=0)
        amounts = {
            "max_vertices": case.n,
            "max_arcs": len(case.arcs),
            "max_total": case.total,
            "max_value": max(value or 0, largest),
            "max_capacity": largest,
        }
        return amounts[self.name] > self.bound

    def advice(self, *, in_python: bool) -> str:
        """What is needed, and the option or the argument of `check_solver` that rules it out."""
        bound, bits = str(self.bound), self.bound.bit_length()
        if bits > 12 and self.bound == 2**bits - 1:
            bound = f"2^{bits}-1"
        elif len(bound) > 5 and bound.rstrip("0") == "1":
            bound = f"10^{len(bound) - 1}"
        setting = f"--{self.name.replace('_', '-')} {bound}"
        if in_python:
            setting = f"{self.name}={bound.replace('^', '**')}"
        need = _NEEDS[self.name].format(bound)
        return f"it seems to need {need}; if the solver is not meant for that, give {setting}"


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
    notes: tuple[str, ...] = ()  # remarks for the user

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
        calls = [complexity(case) for case in (self.case, *self.earlier)]
        return not self.repeatable, not self.finished, len(calls), calls


def complexity(case: Case) -> tuple[Any, ...]:
    """The order in which shrinking goes down."""
    denominators = sum(capacity.denominator for _, _, capacity in case.arcs)
    backward = sum(tail > head for tail, head, _ in case.arcs)
    size = len(case.arcs), case.n, len(case.traits())
    return *size, denominators, case.total, backward, case.arcs


def explaining(known: Iterable[Fault], case: Case, failure: Failure) -> list[Fault]:
    """The known faults that fail in the same way, and need no trait that `case` lacks.

    One that has a limit explains nothing, since the search goes on below it.
    """
    alike = [f for f in known if f.failure.signature == failure.signature and not f.limit]
    traits = case.traits() if alike else frozenset()
    return [fault for fault in alike if fault.traits <= traits]


def covers(first: Fault, second: Fault) -> bool:
    """Whether `second` adds nothing: it fails alike, needs no less and is no better a witness."""
    alike = first.failure.signature == second.failure.signature
    return (
        alike and first.rank <= second.rank and (_needs_all(second, first) or not second.repeatable)
    )


def _needs_all(fault: Fault, other: Fault) -> bool:
    """Whether `fault` has all that `other` needs."""
    return (
        other.traits <= fault.traits
        and bool(other.earlier) == bool(fault.earlier)
        and (other.limit is None or other.limit.excludes(fault.case, fault.value))
    )


def grouped(faults: Iterable[Fault]) -> list[list[Fault]]:
    """`faults` by the bug that they look like, each group led by its smallest.

    Those that an unstated limit would explain come last.
    """
    groups: list[list[Fault]] = []
    for fault in sorted(faults, key=lambda fault: (fault.limit is not None, fault.rank)):
        if home := next((group for group in groups if _look_alike(group[0], fault)), None):
            home.append(fault)
        else:
            groups.append([fault])
    return groups


def _look_alike(smaller: Fault, larger: Fault) -> bool:
    """One bug spoils answers in many ways. A crash or a hang must share a need to be its work."""
    if smaller.limit or larger.limit:
        return bool(smaller.limit and larger.limit) and smaller.limit == larger.limit
    # The smallest witness may have taken on a trait just to be small.
    if not (_needs_all(larger, smaller) or (larger.traits and _needs_all(smaller, larger))):
        return False
    answered = not {smaller.failure.kind, larger.failure.kind} & {CRASH, HANG}
    return answered or bool(smaller.traits or smaller.earlier)


def is_news(known: Iterable[Fault], fault: Fault) -> bool:
    """Whether no known fault covers `fault`."""
    return not any(covers(other, fault) for other in known)


@dataclass
class Tally:
    """What has been tried. The runs made while shrinking are not counted."""

    cases: int = 0
    with_flows: int = 0  # answers that had flows to check
    failing: int = 0
    abandoned: int = 0  # networks on which the solver was slow, which is no fault
    most_vertices: int = 0
    most_arcs: int = 0
    origins: Counter[str] = field(default_factory=Counter)
    traits: Counter[str] = field(default_factory=Counter)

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
        )
