"""The Hypothesis strategy for networks."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise

from hypothesis import strategies as st

from compactflow.exact import Exact
from compactflow.network import Network
from compactflow.testing.cases import Arc, Case
from compactflow.testing.domain import FLOAT_STEPS, Domain

# While a network is drawn its terminals come first, so that dropping vertices leaves them alone.
_SOURCE, _SINK = 0, 1
_HUGE = 2**200
# Where machine numbers end, and what programs use for infinity.
_LIMITS = (2**7, 2**8, 2**15, 2**16, 10**6, 2**24, 10**9, 0x3F3F3F3F, 2**31, 2**32, 2**53)
_HUGE_LIMITS = (10**18, 2**63, 2**64, 2**128)
_SHAPES = ("arc", "path", "arc", "twin", "path", "hub", "layers")


def networks(
    *,
    max_vertices: int = 10,
    max_arcs: int = 30,
    max_capacity: int | None = None,
    max_total: int | None = None,
    parallel: bool = True,
    antiparallel: bool = True,
    loops: bool = True,
    into_source: bool = True,
    out_of_sink: bool = True,
    zeros: bool = True,
    fractions: bool = True,
) -> st.SearchStrategy[Network]:
    """Networks on the vertices 0 to n−1, with one source, one sink and finite capacities.

    They are built from single arcs, source-to-sink paths, parallel and antiparallel twins, hubs
    and layers, and may have loops and unreachable parts. Capacities are small, of mixed scales,
    next to Δ/4, Δ/2, Δ and 2Δ for a power of two Δ, next to the limits of machine numbers, huge
    or fractional. Each argument narrows them to a solver's domain; `max_total` bounds the sum of
    all capacities. They shrink toward few arcs and small integers, with source 0 and sink n−1.
    """
    domain = Domain(
        max_vertices=max_vertices,
        max_arcs=max_arcs,
        max_capacity=max_capacity,
        max_total=max_total,
        parallel=parallel,
        antiparallel=antiparallel,
        loops=loops,
        into_source=into_source,
        out_of_sink=out_of_sink,
        zeros=zeros,
        fractions=fractions,
    )
    return cases(domain).map(Case.network)


@st.composite
def cases(draw: st.DrawFn, domain: Domain) -> Case:
    """`networks`, as the arguments of a solver."""
    n = domain.max_vertices
    # Few vertices make arcs meet often; many make long paths.
    n = draw(st.sampled_from([n, max(2, n * 2 // 3), max(2, n // 2)]))
    capacity = draw(_palettes(domain))
    arcs: list[Arc] = []
    while len(arcs) < domain.max_arcs and draw(_between(0, 7)):
        arcs += [(tail, head, draw(capacity)) for tail, head in _piece(draw, n, arcs)]
    case = replace(domain, any_terminals=True).fit(Case(n, tuple(arcs), _SOURCE, _SINK))
    inner = range(2, n) if draw(_between(0, 3)) == 3 else case.used_vertices()[2:]
    order = [_SOURCE, *inner, _SINK]
    if domain.any_terminals and draw(_between(0, 3)) == 3:
        order = draw(st.permutations(order))
    return case.renumbered(order)


def _piece(draw: st.DrawFn, n: int, arcs: list[Arc]) -> list[tuple[int, int]]:
    """The ends of a few arcs to add to `arcs`."""
    vertex = _between(0, n - 1)
    shape = _SHAPES[draw(_between(0, len(_SHAPES) - 1))]
    if shape == "twin" and arcs:
        tail, head, _ = arcs[draw(_between(0, len(arcs) - 1))]
        return [(head, tail) if draw(st.booleans()) else (tail, head)]
    if shape == "path" and n > 2:
        return list(pairwise([_SOURCE, *draw(_inner_vertices(n, 0, 6)), _SINK]))
    if shape == "hub":
        hub, inward = draw(vertex), draw(st.booleans())
        spokes = draw(st.lists(vertex, min_size=1, unique=True))
        return [(spoke, hub) if inward else (hub, spoke) for spoke in spokes]
    if shape == "layers" and n > 3:
        inner = draw(_inner_vertices(n, 2, 8))
        left, right = inner[::2], inner[1::2]
        across = [(u, v) for u in left for v in right if draw(st.booleans())]
        return [*((_SOURCE, u) for u in left), *across, *((v, _SINK) for v in right)]
    return [(draw(vertex), (draw(vertex) + 1) % n)]  # the plainest arc joins the terminals


@cache
def _between(least: int, most: int) -> st.SearchStrategy[int]:
    return st.integers(least, most)


@cache
def _inner_vertices(n: int, least: int, most: int) -> st.SearchStrategy[list[int]]:
    return st.lists(_between(2, n - 1), min_size=least, max_size=min(most, n - 2), unique=True)


@cache
def _palettes(domain: Domain) -> st.SearchStrategy[st.SearchStrategy[Exact]]:
    """Ways to draw the capacities of one network, the plainest first."""
    largest = domain.largest or _HUGE
    small = _between(0, 9).map(lambda k: (k + 1) % 10)  # 0 is the odd one, so it shrinks to 1
    limits = [limit for limit in (*_LIMITS, *_HUGE_LIMITS) if limit < largest] + [largest]
    near_limits = [max(1, limit + step) for limit in limits for step in range(-2, 3)]
    bits = range(largest.bit_length())
    deltas = st.sampled_from([8, 4, 16, 64, 2**10, 2**40, 2**70]).map(
        lambda delta: _around(min(delta, max(4, 1 << (largest.bit_length() - 1) >> 1)))
    )
    plain: list[st.SearchStrategy[Exact]] = [
        small,
        _between(1, 2),
        _of_lengths(range(7)),
        _between(1, 100),
        # One rising list, not a choice of two, so that a large value can shrink to a small one.
        _of_lengths(sorted([*bits, *[0, 1, 2] * (len(bits) // 3)])),
        st.sampled_from(sorted([*near_limits, *[1, 2, 3, 5, 7] * (len(limits) // 2)])),
        _of_lengths(bits),
    ]
    if domain.floats:
        tenths = _between(1, 30).map(lambda k: Fraction(k, 10))
        hundredths = _between(1, largest * FLOAT_STEPS).map(lambda k: Fraction(k, FLOAT_STEPS))
        return st.sampled_from([small, tenths, tenths, tenths, hundredths, tenths | hundredths])
    if domain.fractions:
        plain.append(small | st.builds(Fraction, _between(1, 40), _between(1, 12)))
    return st.one_of(st.sampled_from(plain[:4]), deltas, st.sampled_from(plain[4:]))


def _of_lengths(lengths: Sequence[int]) -> st.SearchStrategy[int]:
    """Integers with one of `lengths` bits after the leading one."""
    return st.builds(
        lambda length, low: (1 << length) + low % (1 << length),
        st.sampled_from(lengths),
        _between(0, 2 ** lengths[-1]),
    )


@cache
def _around(delta: int) -> st.SearchStrategy[Exact]:
    """The borders between the algorithm's classes of arc in the phase of `delta`."""
    borders = (delta // 4, delta // 2, delta, 2 * delta)
    near = {border + step for border in borders for step in (-1, 0, 1)}
    return st.sampled_from(sorted({1, 2, 3, 4 * delta, 16 * delta} | near - {0}))
