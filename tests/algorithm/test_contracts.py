"""How contracts are applied: levels, icontract, `python -O`, threads and pickling."""

import asyncio
import dataclasses
import pickle
import subprocess
import sys

import icontract
import pytest

import compactflow as cf
from compactflow.algorithm.contracts import CONTRACTS
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import certify, solve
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
        return dataclasses.replace(certify.__wrapped__(run, *arguments), **{part: None})

    error = violation(PIPE, Run("off", overrides={"certify": forgetful}))
    assert f"the answer has no {part}" in str(error)
    assert (error.clause, error.verdict.kind) == ("max_flow.certificate", f"wrong_{part}")


def test_the_level_does_not_change_the_run():
    assert len({cf.max_flow(HUB, level).flows for level in ("off", "on", "full")}) == 1


def test_the_guards_are_icontract_conditions_and_off_has_none():
    guarded = Run("on").bind(Attempt).push
    assert len(guarded.__preconditions__) == len(guarded.__postconditions__) == 1
    assert Run("off").bind(Attempt).push is Attempt.push
    assert isinstance(violation(PIPE, Run(overrides=EMPTY_PUSH)), icontract.ViolationError)


def test_clauses_are_listed_as_they_are_written():
    names = [clause.name for clause in CONTRACTS["commit"].clauses()]
    assert names[:3] == ["commit.no_path", "commit.complete_discharge", "commit.halved"]


def test_a_violation_survives_pickling():
    error = violation(PIPE, Run(overrides=EMPTY_PUSH))
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), copy.clause, copy.verdict) == (str(error), "push.capacity", error.verdict)


def test_a_violation_names_a_part_after_the_vertex_that_was_split():
    def push(attempt, u, arc):
        return 0 if u >= len(HUB.vertices) else Attempt.push(attempt, u, arc)

    assert violation(HUB, Run(overrides={"push": push})).verdict.witness["tail"] == "a (part 1)"


def test_contracts_hold_in_a_thread_that_shares_the_context_of_a_running_push():
    inner = []

    def push(attempt, u, arc):
        solution = asyncio.run(asyncio.to_thread(cf.max_flow, PIPE))
        inner.append(solution.stats.clauses_checked["scale.no_excess"])
        return Attempt.push(attempt, u, arc)

    solve(PIPE, Run(overrides={"push": push}))
    assert inner == [1, 1]


def test_contracts_hold_under_python_o():
    program = """
import compactflow as cf
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
try:
    solve(cf.Network([(0, 1, 2), (1, 2, 1)], 0, 2), Run(overrides={"push": lambda a, u, arc: 0}))
except cf.ContractViolation as error:
    print(__debug__, error.clause)
"""
    command = [sys.executable, "-B", "-O", "-c", program]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    assert result.stdout == "False push.capacity\n"
