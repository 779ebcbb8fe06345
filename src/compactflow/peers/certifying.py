"""A peer proposes a flow; we derive the cut, and our verifier certifies both."""

from fractions import Fraction
from importlib import import_module
from itertools import compress

from compactflow.checks.answers import Columns
from compactflow.checks.paths import reachable
from compactflow.checks.verifier import verify
from compactflow.errors import InputError
from compactflow.exact import Exact, unscale
from compactflow.network import Network, numbered
from compactflow.peers.calls import library
from compactflow.peers.proposers import PROPOSERS, Problem
from compactflow.peers.whole_numbers import restated
from compactflow.solution import Solution
from compactflow.statistics import Statistics

_SCALED = ", scaled to whole numbers,"
_ROUNDING = "give them as decimals with fewer places, or "


def check_available(name: str) -> None:
    """Raise now the error that `certified_solution` would for a peer that is not there."""
    if not isinstance(name, str) or name not in PROPOSERS:
        raise InputError(f"using= must be one of {', '.join(PROPOSERS)}, not {name!r}")
    library(name)


def certified_solution(network: Network, name: str) -> Solution:
    """The flow that the peer `name` finds, with the smallest minimum cut, if the check passes."""
    check_available(name)
    propose, largest = PROPOSERS[name]
    problem, unit = restated(network, largest)
    try:
        proposed = propose(library(name), problem) if problem.tails else []
    except MemoryError:
        raise
    except Exception as error:
        raise _refusal(name, problem, unit, f"{type(error).__name__}: {error}") from None
    tails, heads, capacities, sources, _ = numbered(network)
    flows: tuple[Exact, ...] = tuple(proposed)
    if unit != 1:
        amounts = {flow: unscale(flow * unit.numerator, unit.denominator) for flow in set(proposed)}
        flows = tuple(map(amounts.__getitem__, proposed))
    residual = Columns(tails, heads, capacities, flows, per_arc=True)
    side = reachable(residual.residual_neighbours(len(network.vertices)), sources)
    cut = frozenset(map(network.vertices.__getitem__, side))
    value = unscale(_inflow(problem, proposed) * unit.numerator, unit.denominator)
    if not (verdict := verify(network, flows, value, cut)):
        raise _refusal(name, problem, unit, f"its answer fails the check: {verdict}")
    return Solution(
        network=network,
        value=value,
        flows=flows,
        cut=cut,
        stats=Statistics(contracts="off"),
        computed_by=f"{name} {getattr(import_module(name), '__version__', '')}".strip(),
    )


def _inflow(problem: Problem, flows: list[int]) -> int:
    into, out_of = (
        sum(compress(flows, map(problem.sink.__eq__, ends)))
        for ends in (problem.heads, problem.tails)
    )
    return into - out_of


def _refusal(name: str, problem: Problem, unit: Fraction, cause: str) -> InputError:
    largest = PROPOSERS[name].largest
    own = "leave out --using (in Python, using=), as our own solver is exact at any size"
    if sum(problem.capacities) < largest:
        return InputError(f"{name} gave no certified flow, as {cause}; try another peer, or {own}")
    wider = "" if name == "ortools" else "use ortools, which holds more, or "
    scaled, rounding = ("", "") if unit.denominator == 1 else (_SCALED, _ROUNDING)
    return InputError(
        f"{name} counts exactly only up to {largest:,}, and gave no certified flow for this "
        f"network, whose capacities{scaled} add up to more; {rounding}{wider}{own}"
    )
