"""How contracts are applied: levels, icontract, `python -O`, threads and pickling."""

import asyncio
import dataclasses
import pickle
import subprocess
import sys

import icontract
import pytest

import compactflow as cf
from compactflow.algorithm.contracts import CONTRACTS, Contract
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.guards import body_of
from compactflow.algorithm.labels import global_relabel
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import certify, solve
from tests.algorithm.paused import Paused
from tests.algorithm.small_networks import HUB, PIPE

EMPTY_PUSH = {"push": lambda attempt, u, arc: 0}


def violation(network, run):
    with pytest.raises(cf.ContractViolation) as stopped:
        solve(network, run)
    return stopped.value


def test_each_level_checks_more():
    off, on, full = (cf.max_flow(PIPE, x).stats.clauses_checked for x in ("off", "on", "full"))
    assert off == {"max_flow.certificate": 1}
    assert off.items() < on.items() < full.items()
    assert on == cf.max_flow(PIPE).stats.clauses_checked
    assert on["push.excess_bound"] == 2
    assert {"push.frame", "link.agrees"} <= full.keys() - on.keys()


@pytest.mark.parametrize("part", ["value", "cut"])
def test_the_certificate_needs_both_a_value_and_a_cut(part):
    def forgetful(run, *arguments):
        return dataclasses.replace(body_of(certify)(run, *arguments), **{part: None})

    error = violation(PIPE, Run("off", overrides={"certify": forgetful}))
    assert f"the answer has no {part}" in str(error)
    assert (error.clause, error.verdict.kind) == ("max_flow.certificate", f"wrong_{part}")


def test_the_level_does_not_change_the_run():
    assert len({cf.max_flow(HUB, level).flows for level in ("off", "on", "full")}) == 1


def test_off_runs_the_plain_body():
    assert Run("off").bind(Attempt).push is body_of(Attempt.push) is Attempt.push.__wrapped__


@pytest.mark.parametrize("level", ["on", "full"])
def test_a_violation_is_icontracts_too(level):
    assert isinstance(violation(PIPE, Run(level, overrides=EMPTY_PUSH)), icontract.ViolationError)


def test_clauses_are_listed_as_they_are_checked():
    names = [clause.name for clause in CONTRACTS["commit"].clauses()]
    assert names[:3] == ["commit.no_path", "commit.complete_discharge", "commit.halved"]


@pytest.mark.parametrize(
    "overrides", [{}, {"push": lambda a, v, e: body_of(Attempt.push)(a, v, e)}]
)
@pytest.mark.parametrize("level", ["on", "full"])
def test_an_operation_takes_keyword_arguments(level, overrides):
    paused = Paused(PIPE, level, **overrides)
    with pytest.raises(cf.ContractViolation, match=r"push\.due .* vertex b,"):
        paused.attempt.push(arc=paused["bc"], u=paused["b"])
    assert paused.attempt.push(arc=paused["ab"], u=paused["a"]) == 8
    global_relabel(graph=paused.graph, run=paused.run)


def test_an_operation_that_no_run_supplied_is_checked_by_icontract():
    paused = Paused(PIPE, "off")
    attempt = Attempt(paused.run, paused.attempt.compact)
    with pytest.raises(cf.ContractViolation, match=r"relabel\.due .* vertex b,"):
        Attempt.relabel(self=attempt, u=paused["b"])


def test_a_clause_needs_a_name_and_a_level():
    with pytest.raises(TypeError, match="make the clause with"):
        Contract(icontract.require(lambda x: x > 0, enabled=True)(lambda x: x))


def test_a_violation_survives_pickling():
    error = violation(PIPE, Run(overrides=EMPTY_PUSH))
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), copy.clause, copy.verdict) == (str(error), "push.capacity", error.verdict)


def test_a_violation_names_a_part_after_the_vertex_that_was_split():
    def push(attempt, u, arc):
        return 0 if u >= len(HUB.vertices) else body_of(Attempt.push)(attempt, u, arc)

    assert violation(HUB, Run(overrides={"push": push})).verdict.witness["tail"] == "a (part 1)"


def test_contracts_hold_in_a_thread_that_shares_the_context_of_a_running_push():
    inner = []

    def push(attempt, u, arc):
        solution = asyncio.run(asyncio.to_thread(cf.max_flow, PIPE))
        inner.append(solution.stats.clauses_checked["scale.no_excess"])
        return body_of(Attempt.push)(attempt, u, arc)

    solve(PIPE, Run(overrides={"push": push}))
    assert inner == [1, 1]


def test_contracts_hold_under_python_o(root):
    program = """
import compactflow as cf
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
try:
    solve(cf.Network([(0, 1, 2), (1, 2, 1)], 0, 2), Run(overrides={"push": lambda a, u, arc: 0}))
except cf.ContractViolation as error:
    print(__debug__, error.clause)
for level in ("on", "full"):
    print(cf.max_flow(cf.read("examples/pipeline.max"), level).stats.clauses_checked)
"""
    command = [sys.executable, "-B", "-O", "-c", program]
    lines = subprocess.check_output(command, text=True, timeout=120, cwd=root).splitlines()
    network = cf.read(root / "examples/pipeline.max")
    counts = [cf.max_flow(network, level).stats.clauses_checked for level in ("on", "full")]
    assert lines == ["False push.capacity", *map(str, counts)]
