"""`max_flow`: by our own algorithm or, if the caller names one, by a peer."""

from typing import Literal

from compactflow.network import Network
from compactflow.solution import Solution


def max_flow(
    network: Network,
    contracts: Literal["on", "full", "off"] = "on",
    *,
    using: Literal["ortools", "igraph", "scipy"] | None = None,
) -> Solution:
    """An exact maximum flow and a minimum cut of `network`, certified by `verify`.

    `contracts` is "on" (each push and relabel on what it touched, and the whole state at each
    phase boundary), "full" (the whole state after every operation, for small networks) or "off"
    (the final certificate alone). Raises `UnboundedFlowError` if no cut is finite. Takes time
    polynomial in n, m and the bit length of the capacities.

    With `using`, that library computes the flow in place of our algorithm, so `contracts` has no
    steps to check. Raises `InputError` if the library is missing, if its numbers cannot hold the
    network, or if its flow fails the check.
    """
    if using is not None:
        from compactflow.peers.certifying import certified_solution

        return certified_solution(network, using)
    from compactflow.algorithm import solver

    return solver.max_flow(network, contracts)
