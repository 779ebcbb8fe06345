"""The members of a family that lie in a solver's domain."""

from typing import NamedTuple

from compactflow.campaign.plan import Plan
from compactflow.errors import InputError
from compactflow.exact import Exact
from compactflow.testing.cases import Case
from compactflow.testing.families import FAMILIES, build, choose_parameters

# The carousel's cost lies in the length of its capacities, which its size does not change.
STRESSED = tuple(name for name in FAMILIES if name != "carousel")


class Member(NamedTuple):
    """A network, and its value where the family's formula gives that."""

    parameters: dict[str, int]
    case: Case
    value: Exact | None


def member(plan: Plan, name: str, arcs: int) -> Member | None:
    """The member of about so many arcs, with its capacities and arcs cut to fit the domain.

    None if it is too large, or is hard only by capacities that are.
    """
    family, domain = FAMILIES[name], plan.domain
    try:
        parameters = choose_parameters(name, arcs, {})
    except InputError:  # too large to build
        return None
    bits = family.bits(**parameters) if family.bits and family.value else 0
    if family.arc_count(*parameters.values()) > domain.max_arcs or (
        domain.largest and bits > domain.largest.bit_length() + 1
    ):
        return None
    case = build(name, parameters, plan.seed)
    if case.n > domain.max_vertices:
        return None
    fitted = domain.fit(case)
    is_as_built = fitted == case and not plan.undirected
    value = family.value(**parameters) if family.value and is_as_built else None
    return Member(parameters, fitted, value)
