"""Limits that the user did not state: fixed arrays, and integers of a fixed width."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from compactflow.campaign.faults import Fault, Limit
from compactflow.testing.domain import Domain

# A fault of logic shrinks to well below these.
_MANY, _MUCH = 50, 100
_JUST_PAST = 4


def unstated_limit(fault: Fault, domain: Domain) -> Limit | None:
    """The round bound that the shrunk network of `fault` could not get below, if there is one."""
    case = fault.case
    n, m = case.n, len(case.arcs)
    if m > max(_MANY, 2 * n):
        return Limit("max_arcs", _round_size_below(m))
    if n > _MANY or (fault.is_shrunk and n > max(5, 2 * len(case.used_vertices()) - 2)):
        return Limit("max_vertices", _round_size_below(n))
    largest = int(max((capacity for _, _, capacity in case.arcs), default=0))
    if largest <= _MUCH or domain.floats or not fault.is_shrunk:
        return None
    value = int(fault.value or 0)
    peak = max(largest, value)
    bound = _round_amount_below(peak)
    is_a_sum = value <= bound and case.total - largest > _MUCH
    if is_a_sum or peak - bound > _JUST_PAST:
        bound = _round_amount_below(int(case.total))
    if peak <= bound:
        return Limit("max_total", bound)
    # Once the capacities have a bound of their own, that of the value leaves them alone.
    return Limit("max_capacity" if domain.max_capacity and value <= bound else "max_value", bound)


def narrowed(domain: Domain, faults: Iterable[Fault]) -> Domain:
    """The part of `domain` that is within the limits of all `faults`."""
    for name, bound in filter(None, (fault.limit for fault in faults)):
        lowered: dict[str, Any] = {name: min(bound, getattr(domain, name) or bound)}
        domain = replace(domain, **lowered)
    return domain


def _round_size_below(size: int) -> int:
    """One digit, and then zeros."""
    digits = str(size - 1)
    return int(digits[0].ljust(len(digits), "0"))


def _round_amount_below(amount: int) -> int:
    """The most that some number of bits holds, or a power of ten."""
    return max((1 << (amount.bit_length() - 1)) - 1, int("1".ljust(len(str(amount - 1)), "0")))
