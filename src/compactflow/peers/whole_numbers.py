"""Restating a network in the bounded whole numbers, and with the two terminals, of a peer."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import compress
from operator import eq
from typing import Any

from compactflow.checks.paths import reachable, shortest_path
from compactflow.errors import UnboundedFlowError
from compactflow.exact import show
from compactflow.network import Network, numbered
from compactflow.peers.proposers import Problem


def restated(network: Network, largest: int) -> tuple[Problem, Fraction]:
    """`network` with no capacity above `largest`, and the size of one unit of its flow.

    Some maximum flow has no cycle, and so no more on any arc than a cut's capacity. Lowering a
    capacity to that loses nothing; whether lowering it to `largest` does, the verifier will tell.
    """
    tails, heads, given, sources, sinks = numbered(network)
    capacities: Sequence[Any] = given
    unit = Fraction(1)
    if set(map(type, given)) != {int} or max(given) > largest:
        _refuse_unbounded(network)
        capacities, unit = _whole(given)
    if len(sources) + len(sinks) > 2:
        merged = dict.fromkeys(sources, sources[0]) | dict.fromkeys(sinks, sinks[0])
        tails, heads = ([merged.get(u, u) for u in ends] for ends in (tails, heads))
    if any(map(eq, tails, heads)):
        capacities = [0 if u == v else c for u, v, c in zip(tails, heads, capacities, strict=True)]
    problem = Problem(len(network.vertices), tails, heads, capacities, sources[0], sinks[0])
    # A peer adds capacities up, so they are kept small even where each alone would fit.
    if any(capacity > largest for capacity in capacities) or sum(capacities) > largest:
        bound = min(_some_cut(problem, largest), largest)
        problem = problem._replace(capacities=[c if c < bound else bound for c in capacities])
    return problem, unit


def _whole(capacities: Sequence[Any]) -> tuple[list[Any], Fraction]:
    """The capacities in the largest unit that makes the finite ones whole, and that unit."""
    finite = [capacity for capacity in capacities if type(capacity) is not float]
    scale = math.lcm(*{capacity.denominator for capacity in finite})
    divisor = math.gcd(*{capacity.numerator for capacity in finite}) or 1
    whole = [
        c if type(c) is float else c.numerator // divisor * (scale // c.denominator)
        for c in capacities
    ]
    return whole, Fraction(divisor, scale)


def _some_cut(problem: Problem, largest: int) -> int:
    """The capacity of a cut that avoids the wide arcs, or `largest` if there is none."""
    _, tails, heads, capacities, source, sink = problem
    wide = largest // (len(tails) + 1)
    side = reachable(_along(problem.n, tails, heads, [c > wide for c in capacities]), [source])
    if sink in side:
        return largest
    arcs = zip(tails, heads, capacities, strict=True)
    return sum(c for tail, head, c in arcs if tail in side and head not in side)


def _refuse_unbounded(network: Network) -> None:
    tails, heads, capacities, sources, sinks = numbered(network)
    infinite = _along(len(network.vertices), tails, heads, [type(c) is float for c in capacities])
    if path := [network.vertices[u] for u in shortest_path(infinite, sources, set(sinks))]:
        names = " → ".join(map(show, path))
        raise UnboundedFlowError(
            f"the flow is unbounded: every arc of the path {names} has infinite capacity", path
        )


def _along(
    n: int, tails: Sequence[int], heads: Sequence[int], chosen: Sequence[bool]
) -> Callable[[int], list[int]]:
    neighbours: list[list[int]] = [[] for _ in range(n)]
    for tail, head in compress(zip(tails, heads, strict=True), chosen):
        neighbours[tail].append(head)
    return neighbours.__getitem__
