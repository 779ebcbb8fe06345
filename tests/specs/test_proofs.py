"""The z3 proofs, and CrossHair on the scalar rules."""

import subprocess
import sys
from dataclasses import replace

import pytest

from specs.smt.theorems import THEOREMS

NEEDS = [(name, need) for name, theorem in THEOREMS.items() for need in theorem.needs]


@pytest.mark.parametrize("name", THEOREMS)
def test_theorem_holds_at_any_size_and_is_not_vacuous(name):
    assert THEOREMS[name].is_proved()
    assert THEOREMS[name].example() is not None
    assert THEOREMS[name].needs


@pytest.mark.parametrize(("name", "need"), NEEDS)
def test_theorem_fails_without_what_it_needs(name, need):
    assert THEOREMS[name].counterexample([]) is None
    assert THEOREMS[name].counterexample([need]) is not None


def test_a_false_claim_is_not_proved():
    def every_push_saturates(state):
        arc = state.graph.arcs.some("arc")
        return state.may_push(arc), state.is_saturating(arc)

    assert not replace(THEOREMS["push_is_not_empty"], claim=every_push_saturates).is_proved()


def test_crosshair_confirms_the_scalar_rules_and_rejects_wrong_ones(root):
    # In a process of its own, because CrossHair traces the interpreter and patches builtins.
    command = [sys.executable, "-m", "specs.smt.scalar_rules"]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count(": confirmed;") == done.stdout.count(": post_fail\n") == 6
