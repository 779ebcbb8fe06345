"""What a campaign is asked to do, and one process's share of it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple, TypedDict, Unpack

from compactflow.campaign.faults import Failure, Fault
from compactflow.campaign.wiring.calls import RELEASED_CALL, Call
from compactflow.campaign.wiring.placeholders import command_text
from compactflow.campaign.wiring.wiring import Form, Wiring
from compactflow.errors import InputError
from compactflow.formats.layout import DIMACS, Layout
from compactflow.formats.solutions.spots import Spot
from compactflow.network import Network
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain

MAX_VERTICES = 2_500  # deep enough to pass Python's recursion limit
MAX_ARCS = 10_000
# No sum of capacities overflows 64 bits, or passes the usual "infinities" 10^18, 2^60 and 2^62.
MAX_TOTAL = 10**18
OWN_SOLVER = "compactflow"


class Limits(TypedDict, total=False):
    """What users can say about their solver's domain."""

    max_vertices: int
    max_arcs: int
    max_capacity: int | None
    max_total: int | None
    max_value: int | None
    parallel: bool
    antiparallel: bool
    loops: bool
    into_source: bool
    out_of_sink: bool
    zeros: bool
    floats: bool
    undirected: bool


def solver_domain(**limits: Unpack[Limits]) -> Domain:
    """The domain of an ordinary solver with 64-bit integers, but for `limits`."""
    usual = Domain(max_vertices=MAX_VERTICES, max_arcs=MAX_ARCS, max_total=MAX_TOTAL)
    domain = replace(usual, **limits)
    if "max_total" not in limits and (domain.max_capacity or domain.max_value or 0) > MAX_TOTAL:
        return replace(domain, max_total=None)
    return domain


_network = lru_cache(maxsize=1)(Case.network)  # an answer is read, then checked, against it


@dataclass(frozen=True)
class Plan:
    """A solver and the networks to try it on."""

    # A peer's name or `MODULE:FUNCTION`; the words of a command; or a function of this process.
    solver: str | tuple[str, ...] | Callable[..., Any]
    domain: Domain
    seed: int
    hash_seed: int | None  # None if this process's own is in force, and is random
    timeout: float | None = None
    folder: str = "."  # where the solver is run
    max_memory: int | None = None  # in bytes
    layout: str | None = None  # the form of its input, if the user has stated it
    value_at: Spot | None = None  # and where a program prints the value
    wirings: tuple[Wiring, ...] = ()  # the ways to speak to the solver that fit, once it is probed
    misfit: str | None = None  # why none fits
    notes: tuple[str, ...] = ()  # for the summary, such as what has left the domain

    def __post_init__(self) -> None:
        if self.timeout is not None and not 0 < self.timeout < math.inf:
            raise InputError(f"the timeout must be a positive number, not {self.timeout}")
        if self.value_at and not isinstance(self.solver, tuple):
            raise InputError("only a program prints its value, so its place does not apply")
        self._stated_form()

    def _stated_form(self) -> Form:
        if isinstance(self.solver, tuple):
            return DIMACS if self.layout is None else Layout.parse(self.layout)
        return RELEASED_CALL if self.layout is None else Call.parse(self.layout)

    @property
    def wiring(self) -> Wiring:
        """The likeliest that fits. Until it is probed, the stated or the released one."""
        return self.wirings[0] if self.wirings else Wiring(self._stated_form())

    @property
    def first_vertex(self) -> int:
        """The number from which the solver sees vertices counted."""
        return self.wiring.form.first

    @property
    def undirected(self) -> bool:
        return self.domain.undirected

    def network(self, case: Case) -> Network:
        """`case` in the solver's numbering. An undirected edge is two arcs, one after the other."""
        return _network(self.meaning(case), self.first_vertex)

    def meaning(self, case: Case) -> Case:
        """The directed network that `case` stands for."""
        case = self.wiring.fitted(case, undirected=self.undirected)
        if not self.undirected:
            return case
        return case.with_arcs(arc for u, v, c in case.arcs for arc in ((u, v, c), (v, u, c)))

    def input_text(self, case: Case) -> str | None:
        """What the solver reads, if it is a program."""
        return self.wiring.text(case, self.domain) if isinstance(self.solver, tuple) else None

    def wired(self, wiring: Wiring) -> "Plan":
        """This plan, with only `wiring`."""
        return replace(self, wirings=(wiring,))

    def as_in(self, failure: Failure) -> "Plan":
        """This plan, with only the wiring under which `failure` showed."""
        return self.wired(failure.wiring) if failure.wiring else self

    @property
    def name(self) -> str:
        """The solver as a user would write it."""
        if isinstance(self.solver, tuple):
            return command_text(self.solver)
        if isinstance(self.solver, str):
            return self.solver
        function = self.solver if hasattr(self.solver, "__qualname__") else type(self.solver)
        return f"{function.__module__}:{function.__qualname__}"


class Saved(NamedTuple):
    """A network from an earlier run."""

    file: str
    case: Case
    hash_seed: int | None
    unfinished: bool = False  # that run was stopped while it shrank this network
    earlier: tuple[Case, ...] = ()  # what the same process must be given first


@dataclass(frozen=True)
class Shard:
    """A part of a campaign. Its networks depend only on the plan and on `index`."""

    plan: Plan
    index: int = 0
    seconds: float | None = None
    cases: int | None = None
    max_faults: int | None = None
    saved: tuple[Saved, ...] = ()
    known: tuple[Fault, ...] = ()
    replay_only: bool = False  # try `saved` as they are, and nothing else
