"""`verify` and the checker that is proved sound agree, on right answers and on wrong ones."""

import random
from collections import Counter
from fractions import Fraction

from compactflow import UnboundedFlowError, max_flow, verify
from fuzz.random_networks import random_network
from fuzz.replay import untidy_network


def answers(network, solution, rng):
    """The right answer, and others near it, some of which are right too."""
    flows, cut, value = list(solution.flows), solution.cut, solution.value
    yield flows, cut, value
    yield flows, cut, value + rng.choice([1, -1, Fraction(1, 3)])
    yield [0] * len(flows), cut, 0
    yield [Fraction(flow, 2) for flow in flows], cut, Fraction(value, 2)
    yield [2 * flow for flow in flows], cut, 2 * value
    for vertex in rng.sample(network.vertices, 2):
        yield flows, cut ^ {vertex}, value
    for index in rng.sample(range(len(flows)), min(3, len(flows))):
        changed = list(flows)
        changed[index] += rng.choice([1, -1, Fraction(1, 2)])
        yield changed, cut, value
        # Send the same amount back, which conserves it.
        tail, head, _ = network.arcs[index]
        for back, (u, v, _) in enumerate(network.arcs):
            if (u, v) == (head, tail) and back != index:
                around = list(changed)
                around[back] += changed[index] - flows[index]
                yield around, cut, value


def test_verify_agrees_with_the_extracted_checker(checker):
    kinds = Counter()
    for seed in range(200):
        network = (untidy_network if seed % 2 else random_network)(seed)
        try:
            solution = max_flow(network, "off")
        except UnboundedFlowError:
            continue
        for flows, cut, value in answers(network, solution, random.Random(seed)):
            verdict = verify(network, flows, value, cut)
            assert bool(verdict) == checker.certifies(network, flows, cut, value), (seed, verdict)
            ours = (tuple(flows), cut) == (tuple(solution.flows), solution.cut)
            kinds[("ours" if ours else "another optimum") if verdict else verdict.kind] += 1
    faults = ("infeasible", "not_conserving", "not_maximum", "wrong_value", "wrong_cut")
    assert all(kinds[kind] > 50 for kind in ("ours", "another optimum", *faults)), kinds
