import subprocess
import sys

import pytest

from compactflow import InputError, max_flow
from compactflow.testing import generate
from compactflow.testing.families import FAMILIES, choose_parameters

FIXED = {name for name, family in FAMILIES.items() if family.value}


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("arcs", [1, 300, 3000])
def test_a_network_has_about_the_arcs_asked_for(name, arcs):
    network = generate(name, arcs=arcs)
    assert len(network.arcs) == FAMILIES[name].arc_count(
        *choose_parameters(name, arcs, {}).values()
    )
    is_least = len(network.arcs) == len(generate(name, arcs=1).arcs) >= arcs
    assert is_least or 0.9 * arcs < len(network.arcs) < 1.1 * arcs
    assert network.vertices == tuple(range(network.sink + 1))
    assert network.source == 0


@pytest.mark.parametrize("name", FAMILIES)
def test_the_seed_decides_the_network(name):
    first, again, other = (generate(name, arcs=100, seed=seed) for seed in (1, 1, 2))
    assert first == again
    assert (first == other) == (name in FIXED)
    assert max_flow(first, "off").value > 0


@pytest.mark.parametrize("size", [3, 4, 12])
@pytest.mark.parametrize(
    ("name", "parameter", "value"),
    [
        ("ak", "k", lambda k: 2 * k + 3),
        ("dinic-bad", "n", lambda n: n + 1),
        ("goldberg-bad", "n", lambda n: n),
        ("comb", "k", lambda k: sum(8 ** (k - i) for i in range(k))),
        ("dead-chain", "k", lambda k: 1),
        ("funnel", "k", lambda k: 1),
        ("dead-ends", "k", lambda k: 1),
        ("zigzag", "k", lambda k: 2**k),
        ("fan", "k", lambda k: k),
        ("trees", "k", lambda k: k),
        ("zadeh", "k", lambda k: k**3),
        ("rake", "k", lambda k: 2 * k),
        ("cul-de-sac", "n", lambda n: 1),
    ],
)
def test_known_values(name, parameter, value, size):
    network = generate(name, **{parameter: size})
    assert max_flow(network, "off").value == FAMILIES[name].value(size) == value(size)


def test_the_size_of_ak():
    network = generate("ak", k=10)
    assert (len(network.vertices), len(network.arcs)) == (46, 67)


def test_rmf_joins_its_frames_by_permutations():
    network = generate("rmf", side=3, frames=4, low=5, high=7)
    across = [(u, v, c) for u, v, c in network.arcs if u // 9 != v // 9]
    assert sorted(u for u, _, _ in across) == list(range(27))
    assert sorted(v for _, v, _ in across) == list(range(9, 36))
    assert {c for _, _, c in across} == {5, 6, 7}
    assert {c for u, v, c in network.arcs if u // 9 == v // 9} == {63}


def test_wide_has_every_bit_length_and_sparse_does_not():
    wide, sparse = (
        {(c - 1).bit_length() for _, _, c in generate(name, n=300, bits=30).arcs}
        for name in ("wide", "sparse")
    )
    assert wide == set(range(31))
    assert min(sparse) > 10


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("grid", {}, "no family 'grid'; choose from rmf"),
        ("ak", {"n": 3}, "no parameter 'n'; it has k"),
        ("ak", {"k": 0}, "k must be an integer of at least 1"),
        ("ak", {"k": 2.5}, "k must be an integer"),
        ("ak", {"arcs": 0}, "arcs must be an integer from 1"),
        ("rmf", {"low": 9, "high": 2}, "low, 9, is above high, 2"),
        ("acyclic-dense", {"n": 10**6}, "more than 20,000,000 arcs"),
        ("comb", {"k": 10**6}, "gigabyte"),
        ("zigzag", {"k": 10**6}, "gigabyte"),
        ("wide", {"bits": 10**12}, "gigabyte"),
    ],
)
def test_bad_arguments_are_refused(name, arguments, cause):
    with pytest.raises(InputError, match=cause):
        generate(name, **arguments)


def test_generating_does_not_load_hypothesis():
    code = (
        "import sys; from compactflow.testing import generate; print('hypothesis' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
