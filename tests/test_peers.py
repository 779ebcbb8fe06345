"""`max_flow(using=)` and `--using`: a peer proposes, and the verifier certifies."""

import json
import sys
from fractions import Fraction
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compactflow import Network, UnboundedFlowError, max_flow, verify
from compactflow.algorithm import solver
from compactflow.cli import using, waiting
from compactflow.peers.proposers import PROPOSERS
from tests.checks.verdicts import refused

PATH = Network([("s", "a", 3), ("a", "t", 2)], "s", "t")
VERTEX = st.integers(0, 5)
CAPACITY = st.integers(0, 9) | st.sampled_from([Fraction(1, 3), Fraction(5, 2), inf])


@pytest.fixture(params=PROPOSERS)
def peer(request):
    pytest.importorskip(request.param)
    return request.param


@pytest.fixture
def scipy_proposes(monkeypatch):
    pytest.importorskip("scipy")
    return lambda propose: monkeypatch.setitem(
        PROPOSERS, "scipy", PROPOSERS["scipy"]._replace(propose=propose)
    )


@settings(max_examples=50)
@given(st.lists(st.tuples(VERTEX, VERTEX, CAPACITY), max_size=16), st.booleans())
def test_the_value_and_the_cut_are_those_of_our_solver(peer, arcs, several):
    sources, sinks = ([0, 1], [4, 5]) if several else ([0], [5])
    network = Network(arcs, sources=sources, sinks=sinks, vertices=range(6))
    try:
        ours = max_flow(network, "off")
    except UnboundedFlowError:
        with pytest.raises(UnboundedFlowError):
            max_flow(network, using=peer)
        return
    theirs = max_flow(network, using=peer)
    assert (theirs.value, type(theirs.value), theirs.cut) == (
        ours.value,
        type(ours.value),
        ours.cut,
    )
    assert verify(network, theirs)


@pytest.mark.parametrize(
    ("arcs", "value"),
    [
        ([(0, 1, 10**400), (1, 2, 3), (2, 3, 10**30 + 1)], 3),
        ([(0, 1, 2**31 - 1), (0, 1, 2**31 - 1), (1, 0, 2**31 - 1), (1, 3, 1)], 1),
        ([(0, 1, 2**60), (1, 3, 3)], 3),
        ([(0, 1, 3 * 10**50), (1, 3, 2 * 10**50)], 2 * 10**50),
        ([(0, 1, 0.5), (1, 3, 0.375)], Fraction(3, 8)),
    ],
)
def test_large_capacities_fit_where_the_value_does(peer, arcs, value):
    assert max_flow(Network(arcs, 0, 3), using=peer).value == value


def test_a_value_that_the_peer_cannot_hold_is_refused(peer):
    largest = PROPOSERS[peer].largest
    fitting = max_flow(Network([(0, 1, largest - 1), (1, 2, largest)], 0, 2), using=peer)
    assert fitting.value == largest - 1
    with refused(f"{peer} counts exactly only up to {largest:,}, ... leave out --using ..."):
        max_flow(Network([(0, 1, largest + 1), (1, 2, largest + 2)], 0, 2), using=peer)
    with refused("... scaled to whole numbers, ... decimals with fewer places, ..."):
        max_flow(Network([(0, 1, 0.1), (0, 1, 1e6)], 0, 1), using=peer)


@pytest.mark.parametrize("flows", [[1, 1], [3, 3], [3, 2], [0, 2]])
def test_a_wrong_proposal_is_never_returned(scipy_proposes, flows):
    scipy_proposes(lambda *_: flows)
    with refused("scipy gave no certified flow, as its answer fails the check: ..."):
        max_flow(PATH, using="scipy")


def test_a_peer_that_raises(scipy_proposes):
    scipy_proposes(lambda *_: 1 / 0)
    with refused("scipy gave no certified flow, as ZeroDivisionError: ...; try another peer, ..."):
        max_flow(PATH, using="scipy")


def test_each_solver_runs_only_when_asked_for(scipy_proposes, monkeypatch):
    scipy_proposes(None)
    assert max_flow(PATH).computed_by == "compactflow"
    scipy_proposes(lambda *_: [2, 2])
    monkeypatch.setattr(solver, "solve", None)
    assert max_flow(PATH, using="scipy").computed_by.startswith("scipy 1.")


def test_an_unknown_peer():
    with refused("using= must be one of ortools, igraph, scipy, not 'lemon'"):
        max_flow(PATH, using="lemon")
    assert list(using.PeerName) == list(PROPOSERS)


def test_a_missing_peer_is_named_before_the_network_is_read(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "igraph", None)
    code, _, err = cli("solve", "absent.max", "--using", "igraph")
    assert code == 2
    assert "try: pip install igraph" in err


@pytest.mark.parametrize("form", ["text", "dimacs", "json", "csv"])
def test_the_output_says_who_computed_the_flow(cli, root, tmp_path, peer, form):
    network, saved = root / "examples/pipeline.max", tmp_path / "out"
    code, out, err = cli("solve", network, "--using", peer, "--format", form)
    assert code == 0
    if form == "json":
        assert json.loads(out)["computed_by"].startswith(peer)
    else:
        assert f"computed by {peer} " in out + err
    if form != "text":
        saved.write_text(out)
        code, _, err = cli("verify", network, saved)
        assert (code, err) == (0, "")


def test_a_value_alone_is_checked_against_a_peers_certified_flow(cli, root, tmp_path, peer):
    for value, code in (("64352", 0), ("64351", 1)):
        (tmp_path / "out").write_text(value)
        outcome = cli("verify", root / "examples/pipeline.max", tmp_path / "out", "--using", peer)
        assert (outcome.code, f"solved by {peer}" in outcome.out) == (code, code == 0)


@pytest.mark.parametrize("option", ["--trace=-", "--contracts=full"])
def test_a_peer_has_no_steps_to_follow(cli, option):
    assert "drop --using" in cli("solve", "net", "--using", "scipy", option).err


def test_only_a_slow_solve_mentions_the_option(cli, root, monkeypatch):
    network, timers, solve = root / "examples/pipeline.max", [], solver.solve
    monkeypatch.setattr(waiting, "LONG_WAIT", 600)
    assert cli("solve", network).err == ""

    def slowly(*arguments):
        timers[0].start()
        timers[0].join()
        return solve(*arguments)

    monkeypatch.setattr(waiting, "LONG_WAIT", 0)
    monkeypatch.setattr(waiting, "_start", timers.append)
    monkeypatch.setattr(solver, "solve", slowly)
    assert "--using ortools" in cli("solve", network).err
