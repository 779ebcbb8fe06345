"""A slice of the mutation run, and the verdicts of its runner."""

import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

import compactflow as cf
from compactflow.algorithm import rules, solver
from compactflow.algorithm.discharge import Attempt
from fuzz.mutation import plain_runs

pytest.importorskip("mutmut")
pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="the runner forks")


def mutate(root, *arguments):
    command = [sys.executable, "-m", "fuzz.mutation", "--files", "checks/paths", *arguments]
    return subprocess.run(command, cwd=root, capture_output=True, text=True, timeout=600)


def test_the_suite_kills_the_mutants_of_the_path_search(root):
    result = mutate(root, "--tests", "tests/checks/test_paths.py", "--budget", "60")
    assert "survived" not in result.stdout
    assert "100.0% killed" in result.stdout
    assert result.returncode == 0


def test_tests_that_never_reach_a_mutant_do_not_kill_it(root):
    result = mutate(root, "--tests", "tests/algorithm/test_rules.py")
    assert "survived: checks/paths.py:shortest_path: " in result.stdout
    assert " 0.0% killed" in result.stdout
    assert result.returncode == 1


def test_the_bodies_of_operations_under_contract_are_mutated(root):
    from fuzz.mutation.mutants import mutants_of

    package = root / "src" / "compactflow"
    mutants = list(mutants_of(package / "algorithm" / "restore.py", package))
    [mutant] = [m for m in mutants if m.name.endswith("⇒ residual[arc] += load")]
    original = mutant.path.read_text(encoding="utf-8")
    assert mutant.file_text() == original.replace("residual[arc] -= load", "residual[arc] += load")


def test_what_stops_a_plain_run_is_told_apart(monkeypatch):
    network, answer = cf.Network([(0, 1, 2), (1, 2, 1)], 0, 2), (1, {0, 1})

    def stopped_by(owner, name, replacement):
        with monkeypatch.context() as patch:
            patch.setattr(owner, name, replacement)
            return plain_runs.what_stops(network, answer)

    def admissible_arc(attempt, u):
        return None

    assert stopped_by(rules, "d_l_limit", rules.d_l_limit) is None
    assert stopped_by(Attempt, "admissible_arc", admissible_arc) == plain_runs.CONTRACT
    assert stopped_by(solver, "unscale", lambda *_: 2) == plain_runs.CERTIFICATE
    assert stopped_by(solver, "unscale", None) == plain_runs.EXCEPTION
    assert stopped_by(cf, "max_flow", lambda *_: SimpleNamespace(value=2)) == plain_runs.WRONG
