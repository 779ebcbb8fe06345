"""Plain calls of `max_flow` under "full" as trials, to see what stops a faulty solver first."""

from functools import partial

import compactflow as cf
from compactflow.testing.machines.hard_networks import funnel
from compactflow.testing.machines.networkx_answer import networkx_answer
from fuzz.random_networks import random_network

CONTRACT, CERTIFICATE, EXCEPTION, WRONG = "contract", "certificate", "exception", "wrong answer"


def plain_runs(count=600):
    """A trial for each of `count` seeded networks, and a few with fractions or many raises."""
    networks = [*map(random_network, range(count)), funnel(3), funnel(5)]
    for network in networks[:10]:
        arcs = [(tail, head, capacity / 8) for tail, head, capacity in network.arcs]
        networks.append(cf.Network(arcs, network.source, network.sink, vertices=network.vertices))
    return {
        f"network {index}": partial(what_stops, network, networkx_answer(network))
        for index, network in enumerate(networks)
    }


def what_stops(network, answer):
    try:
        solution = cf.max_flow(network, "full")
    except cf.ContractViolation as violation:
        return CERTIFICATE if violation.clause == "max_flow.certificate" else CONTRACT
    except Exception:
        return EXCEPTION
    found = getattr(solution, "value", None), getattr(solution, "cut", None)
    return None if found == answer else WRONG
