"""What a campaign is asked to do, and one process's share of it."""

import math
import shlex
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypedDict, Unpack

from compactflow.campaign.faults import Failure, Fault
from compactflow.errors import InputError
from compactflow.formats.dimacs import dimacs_text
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
    parallel: bool
    antiparallel: bool
    loops: bool
    into_source: bool
    out_of_sink: bool
    zeros: bool
    floats: bool


def solver_domain(**limits: Unpack[Limits]) -> Domain:
    """The domain of an ordinary solver with 64-bit integers, but for `limits`."""
    usual = Domain(max_vertices=MAX_VERTICES, max_arcs=MAX_ARCS, max_total=MAX_TOTAL)
    domain = replace(usual, **limits)
    if "max_total" not in limits and (domain.max_capacity or 0) > MAX_TOTAL:
        return replace(domain, max_total=None)
    return domain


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
    undirected: bool = False
    wirings: tuple[Any, ...] = ()  # the ways to speak to the solver that fit, once it is probed
    misfit: str | None = None  # why none fits
    notes: tuple[str, ...] = ()  # for the summary, such as what has left the domain

    def __post_init__(self) -> None:
        if self.timeout is not None and not 0 < self.timeout < math.inf:
            raise InputError(f"the timeout must be a positive number, not {self.timeout}")

    @property
    def first_vertex(self) -> int:
        """The number from which the solver sees vertices counted."""
        return 1 if isinstance(self.solver, tuple) else 0

    def network(self, case: Case) -> Network:
        """`case` in the solver's numbering. An undirected edge is two arcs, one after the other."""
        return self.meaning(case).network(self.first_vertex)

    def meaning(self, case: Case) -> Case:
        """The directed network that `case` stands for."""
        if not self.undirected:
            return case
        return case.with_arcs(arc for u, v, c in case.arcs for arc in ((u, v, c), (v, u, c)))

    def input_text(self, case: Case) -> str | None:
        """What the solver reads, if it is a program."""
        return dimacs_text(case.network(1)) if isinstance(self.solver, tuple) else None

    def as_in(self, failure: Failure) -> "Plan":
        """This plan, with only the wiring under which `failure` showed."""
        return self

    @property
    def name(self) -> str:
        """The solver as a user would write it."""
        if isinstance(self.solver, tuple):
            return " ".join(word if word == "{}" else shlex.quote(word) for word in self.solver)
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
