"""Seeded families of hard networks."""

from collections.abc import Mapping
from random import Random

from compactflow.errors import InputError
from compactflow.network import Network
from compactflow.testing import carousel
from compactflow.testing.cases import Case
from compactflow.testing.families.challenge import CHALLENGE
from compactflow.testing.families.common import COMMON
from compactflow.testing.families.family import Family
from compactflow.testing.families.textbook import TEXTBOOK

__all__ = ["CHALLENGE", "COMMON", "FAMILIES", "MAX_ARCS", "build", "choose_parameters", "generate"]

_CAROUSEL = Family(
    "one graph on which the paper's algorithm takes more phases the longer the capacities",
    lambda _, k, padding: carousel.carousel(k, padding),
    {"k": 1, "padding": carousel.LEAST_PADDING},
    lambda m: (20, (m - carousel.arc_count(1, 0)) // carousel.PADDING_DEGREE),
    carousel.arc_count,
    carousel.value,
    bits=lambda k, _: 2 * k + 42,
)
FAMILIES = CHALLENGE | COMMON | TEXTBOOK | {"carousel": _CAROUSEL}
MAX_ARCS = 20_000_000
_MAX_BITS = 8 * 10**9  # of all capacities together


def generate(family: str, *, arcs: int | None = None, seed: int = 0, **parameters: int) -> Network:
    """A network of the named family, on the vertices 0 to n−1, with source 0 and sink n−1.

    It has about `arcs` arcs (by default 1,000). `parameters` are the family's own, and override
    those that `arcs` implies. The same arguments give the same network.
    """
    return build(family, choose_parameters(family, arcs, parameters), seed).network()


def build(family: str, parameters: Mapping[str, int], seed: int) -> Case:
    """`generate`, for the result of `choose_parameters`."""
    arcs = tuple(FAMILIES[family].arcs(Random(seed), **parameters))
    n = 1 + max(max(tail, head) for tail, head, _ in arcs)
    return Case(n, arcs, 0, n - 1)


def choose_parameters(name: str, arcs: int | None, given: Mapping[str, int]) -> dict[str, int]:
    """Every parameter of the family `name`: those `given`, and the rest to suit `arcs`."""
    if name not in FAMILIES:
        raise InputError(f"there is no family {name!r}; choose from {', '.join(FAMILIES)}")
    family = FAMILIES[name]
    arcs = 1000 if arcs is None else arcs
    if type(arcs) is not int or not 1 <= arcs <= MAX_ARCS:
        raise InputError(f"arcs must be an integer from 1 to {MAX_ARCS:,}, not {arcs!r}")
    sized = zip(family.least.items(), family.sized(arcs), strict=True)
    chosen = {key: max(least, value) for (key, least), value in sized}
    for key, value in given.items():
        if key not in chosen:
            raise InputError(f"{name} has no parameter {key!r}; it has {', '.join(chosen)}")
        if type(value) is not int or value < family.least[key]:
            raise InputError(
                f"{name}: {key} must be an integer of at least {family.least[key]}, not {value!r}"
            )
        chosen[key] = value
    if chosen.get("low", 0) > chosen.get("high", 0):
        raise InputError(f"{name}: low, {chosen['low']}, is above high, {chosen['high']}")
    count = family.arc_count(*chosen.values())
    if count > 2 * MAX_ARCS:
        raise InputError(f"{name}: these parameters give more than {MAX_ARCS:,} arcs")
    if family.bits and count * family.bits(*chosen.values()) > _MAX_BITS:
        raise InputError(f"{name}: these parameters give more than a gigabyte of capacities")
    return chosen
