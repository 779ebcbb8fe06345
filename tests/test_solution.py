import dataclasses
import pickle
import random
from fractions import Fraction

import networkx as nx
import pytest

from compactflow import InputError, Network, Solution, max_flow, verify
from compactflow.statistics import Statistics


def solution_of(network, flows, value):
    assert verify(network, flows, value)
    cut = frozenset(network.sources)
    return Solution(network=network, value=value, flows=tuple(flows), cut=cut, stats=Statistics())


def tangled(seed):
    """A maximum flow made of random walks, to which every kind of cycle is added."""
    generator = random.Random(seed)
    sources, sinks, inner = [0, 1], [2, 3], range(4, 9)
    flows, value = [], 0
    for _ in range(8):
        amount = Fraction(generator.randint(1, 6), generator.randint(1, 2))
        walk = generator.choices(inner, k=generator.randint(1, 5))
        starts, ends = generator.choice([(sources, sinks), (sources, sources), (walk[:1],) * 2])
        if ends is sources:  # kept apart, or its reverse could open an augmenting path
            side = generator.choice([sources, sinks])
            starts, ends, walk = side, side, [vertex + 10 + 10 * side[0] for vertex in walk]
        elif ends is sinks:
            value += amount
        walk = [generator.choice(starts), *walk, generator.choice(ends)]
        flows += [(u, v, amount) for u, v in nx.utils.pairwise(walk)]
    generator.shuffle(flows)
    network = Network(flows, sources=sources, sinks=sinks, vertices=range(4))
    return solution_of(network, [flow for _, _, flow in flows], value)


@pytest.mark.parametrize("seed", range(60))
def test_cycles_go_and_paths_add_up(seed):
    solution = tangled(seed)
    network, acyclic, paths = solution.network, solution.without_cycles(), solution.paths()
    assert verify(network, acyclic.flows, solution.value)
    assert dataclasses.replace(acyclic, flows=solution.flows) == solution
    assert all(new <= old for new, old in zip(acyclic.flows, solution.flows, strict=True))
    used = [arc[:2] for arc, flow in zip(network.arcs, acyclic.flows, strict=True) if flow]
    assert nx.is_directed_acyclic_graph(nx.DiGraph(used))
    assert not any(head in network.sources or tail in network.sinks for tail, head in used)

    totals = [0] * len(network.arcs)
    for vertices, amount, arcs in paths:
        assert vertices[0] in network.sources
        assert vertices[-1] in network.sinks
        assert [network.arcs[arc][:2] for arc in arcs] == list(nx.utils.pairwise(vertices))
        assert amount > 0
        for arc in arcs:
            totals[arc] += amount
    assert tuple(totals) == acyclic.flows
    assert sum(path.amount for path in paths) == solution.value
    assert len(paths) <= len(used)
    numbers = [*acyclic.flows, *(path.amount for path in paths)]
    assert all(type(number) is int or number.denominator > 1 for number in numbers)


def test_a_cycle_shared_by_two_simple_paths_is_cancelled():
    arcs = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 2, 1), (2, 1, 1), (1, 3, 1)]
    solution = solution_of(Network(arcs, 0, 3), [1] * 6, 2)
    assert solution.without_cycles().flows == (1, 0, 1, 1, 0, 1)


def test_paths_tell_parallel_arcs_apart():
    solution = max_flow(Network([("s", "a", 1), ("s", "a", 2), ("a", "t", 3)], "s", "t"))
    assert solution.paths() == [(("s", "a", "t"), 1, (0, 2)), (("s", "a", "t"), 2, (1, 2))]


def test_a_long_path_and_a_long_cycle_need_no_recursion():
    arcs = [
        ("s", 0, 1),
        *((v, (v + 1) % 5000, 1 + (v < 4999)) for v in range(5000)),
        (4999, "t", 1),
    ]
    [path] = solution_of(Network(arcs, "s", "t"), [c for _, _, c in arcs], 1).paths()
    assert path.vertices == ("s", *range(5000), "t")


def test_paths_of_flows_that_are_not_conserved():
    solution = max_flow(Network([("s", "a", 2), ("a", "t", 1)], "s", "t"))
    with pytest.raises(InputError, match="not conserved at 'a'"):
        dataclasses.replace(solution, flows=(2, 1)).paths()


def test_is_frozen_short_and_picklable():
    solution = max_flow(Network([("s", "a", 3), ("a", "t", 2.5)], "s", "t"))
    assert repr(solution) == "<Solution value=5/2 arcs=2 cut=2 of 3 vertices>"
    assert pickle.loads(pickle.dumps(solution)) == solution
    assert hash(solution) == hash(solution.without_cycles())
    with pytest.raises(dataclasses.FrozenInstanceError):
        solution.value = 0
