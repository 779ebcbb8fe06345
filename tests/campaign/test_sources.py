"""The networks that a campaign tries."""

from dataclasses import replace
from itertools import islice
from random import Random

from compactflow.campaign.plan import solver_domain
from compactflow.campaign.searching import classics
from compactflow.campaign.searching.packing import packed, parts
from compactflow.campaign.searching.sources import TRIED_FAMILIES, Source
from fuzz.gallery import no_reverse_arcs
from fuzz.solvers.edmonds_karp import solve as right
from tests.campaign.simulation import WRONG, simulate


def test_a_seed_decides_the_networks_and_they_stay_in_the_domain():
    domain = solver_domain(max_vertices=40, max_arcs=90, max_capacity=77, loops=False)
    first, again = (
        list(islice(Source(domain, Random(3), starts_slowly=True), 120)) for _ in range(2)
    )
    assert first == again
    kinds = {"classic", "drawn", "random", "packed", *TRIED_FAMILIES}
    assert {origin for origin, _ in first} == kinds
    assert all(domain.holds(case) for _, case in first)
    assert "zigzag" not in kinds


def test_the_narrowest_shapes_of_solver_get_networks_of_every_kind():
    domain = solver_domain(max_vertices=30, max_value=50, undirected=True, parallel=False)
    domain = replace(domain, any_terminals=False)
    tried = list(islice(Source(domain, Random(4)), 150))
    assert "drawn" in dict(tried)
    assert all(domain.holds(case) and case.sink == case.n - 1 for _, case in tried)


def test_flow_must_be_undone_in_the_first_calls_whichever_way_arcs_are_scanned():
    for step in 1, -1:
        turned = [case.with_arcs(case.arcs[::step]) for case in classics.PLAIN[:3]]
        assert any(no_reverse_arcs.solve(*case) < right(*case) for case in turned)


def test_a_pack_has_the_sum_of_the_values_and_comes_apart_again():
    pack = packed(classics.PLAIN, 1000, 1000)
    assert right(*pack) == sum(right(*case) for case in classics.PLAIN)
    pieces = [pack.with_arcs(pack.arcs[index] for index in part) for part in parts(pack)]
    assert len(pieces) >= len(classics.PLAIN)
    assert sum(right(*piece) for piece in pieces) == right(*pack)
    assert packed(classics.PLAIN, 10, 1000).n == 10


def test_a_fault_in_a_pack_is_unpacked_in_few_calls():
    sizes = []

    def model(case):
        sizes.append(len(case.arcs))
        has_been_large = max(sizes) > 100
        return has_been_large and no_reverse_arcs.solve(*case) != right(*case) and WRONG

    [(fault, _, _)] = simulate(model, 40, max_faults=1, solver=("program",)).all
    assert (fault.origin, fault.limit) == ("packed", None)
    assert len(fault.case.arcs) <= 9
    assert sum(size > 100 for size in sizes) < 10
