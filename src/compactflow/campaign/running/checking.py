"""Whether what a solver said is right."""

from fractions import Fraction
from functools import lru_cache
from typing import Any

from compactflow.campaign.faults import UNREADABLE, Failure, Reply
from compactflow.campaign.plan import Plan
from compactflow.campaign.wiring.returned import CutArcs
from compactflow.checks import verify
from compactflow.checks.plain import entries
from compactflow.errors import ContractViolation, InputError
from compactflow.exact import Exact, show
from compactflow.network import Network
from compactflow.solution import Solution
from compactflow.testing.cases import Case

_FLOAT_TOLERANCE = Fraction(1, 10**6)  # of the largest capacity


@lru_cache(maxsize=1)
def right_answer(case: Case, first_vertex: int) -> Solution:
    """The oracle's answer. Its certificate is checked at every level, so the others can be off."""
    from compactflow.algorithm.solver import max_flow

    network = case.network(first_vertex)
    try:
        return max_flow(network, "off")
    except ContractViolation as error:
        raise ContractViolation(f"{error}, on {network!r}", error.clause) from None


def right_value(plan: Plan, case: Case) -> Exact:
    """The value that the solver of `plan` should give."""
    return right_answer(plan.meaning(case), plan.first_vertex).value


def assess(
    plan: Plan, case: Case, said: Any, known: Exact | None = None
) -> tuple[Failure | None, bool]:
    """What is wrong with what the solver `said`, if anything, and whether it gave flows."""
    if isinstance(said, Failure):
        return said, False
    try:
        replies = plan.wiring.replies(said, plan.network(case), undirected=plan.undirected)
    except InputError as error:
        return Failure(UNREADABLE, str(error)), False
    failures = [check(plan, case, reply, known) for reply in replies]
    return failures[0] if all(failures) else None, replies[0].flows is not None


def check(plan: Plan, case: Case, reply: Reply, known: Exact | None = None) -> Failure | None:
    """What is wrong with `reply`. One without flows is held against the oracle's.

    If the right value is `known`, a reply that gives only a value needs no oracle.
    """
    value, flows, cut = reply
    if known is not None and flows is cut is None:  # one arc can stand in for the network
        network, flows = Network([(0, 1, known)], 0, 1), [known]
    else:
        network = plan.network(case)
    tolerance: Exact = 0
    if plan.domain.floats:
        tolerance = _FLOAT_TOLERANCE * max([1, *(capacity for _, _, capacity in case.arcs)])
    cut_arcs, cut = (cut, None) if isinstance(cut, CutArcs) else (None, cut)
    if flows is None:
        flows = right_answer(plan.meaning(case), plan.first_vertex).flows
    try:
        if plan.undirected and reply.flows is not None:
            flows = _along_arcs(flows, len(network.arcs) // 2)
            reply = reply._replace(flows=flows)
        if plan.undirected and cut_arcs:
            cut_arcs = _leaving_the_source_side(cut_arcs, plan.meaning(case), plan.first_vertex)
        verdict = verify(network, flows, value, cut, cut_arcs=cut_arcs, tolerance=tolerance)
    except InputError as error:
        return Failure(UNREADABLE, str(error))
    if verdict:
        return None
    text = str(verdict)
    for number in verdict.witness.values() if tolerance else ():
        if isinstance(number, Fraction):  # a float's exact value is a fraction of 30 digits
            text = text.replace(show(number), f"{float(number):.12g}", 1)
    return Failure(verdict.kind, text, reply=reply._replace(cut=cut), verdict=verdict)


def _along_arcs(flows: Any, edges: int) -> Any:
    """Flows on undirected edges, where a negative one runs backwards, as flows on their arcs."""
    numbers = int, Fraction
    if isinstance(flows, dict):
        signed = {(tail, head): flow for tail, head, flow in entries(flows)}
        if all(isinstance(flow, numbers) for flow in signed.values()):
            backwards = {
                (v, u): -f for (u, v), f in signed.items() if f < 0 and (v, u) not in signed
            }
            return {
                (u, v): f for (u, v), f in signed.items() if (v, u) not in backwards
            } | backwards
    elif len(flows) == edges and all(isinstance(flow, numbers) for flow in flows):
        return [max(way, 0) for flow in flows for way in (flow, -flow)]
    return flows


def _leaving_the_source_side(edges: CutArcs, case: Case, first: int) -> CutArcs:
    """The edges of an undirected cut, each turned away from the source."""
    removed = {frozenset(edge[:2]) for edge in edges}
    neighbours: dict[int, list[int]] = {}
    for u, v, capacity in case.arcs:
        if capacity and {u + first, v + first} not in removed:
            neighbours.setdefault(u + first, []).append(v + first)
    side, stack = {case.source + first}, [case.source + first]
    while stack:
        stack += (new := set(neighbours.get(stack.pop(), ())) - side)
        side |= new
    return CutArcs((v, u) if v in side and u not in side else (u, v) for u, v, *_ in edges)
