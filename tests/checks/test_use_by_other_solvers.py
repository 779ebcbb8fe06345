import pickle
import subprocess
import sys

import icontract
import pytest

from compactflow import Network, checks


def test_importing_loads_no_heavy_module():
    heavy = {"compactflow.algorithm", "hypothesis", "icontract", "networkx", "numpy", "scipy"}
    script = f"import sys, compactflow.checks; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_serves_in_an_icontract_decorator():
    @icontract.require(lambda amount, residual: checks.push_amount("u", "v", amount, residual))
    def push(amount, residual):
        return residual - amount

    assert push(2, 2) == 0
    with pytest.raises(icontract.ViolationError, match="sends 3, but the residual is 2"):
        push(3, 2)


def test_a_verdict_crosses_processes():
    verdict = checks.verify(Network([("s", "t", 1)], "s", "t"), [0])
    assert str(pickle.loads(pickle.dumps(verdict))) == str(verdict)


def test_braces_in_a_name_stay_text():
    verdict = checks.verify(Network([("{0}", "{x}", 1)], "{0}", "{x}"), [2])
    assert str(verdict) == "arc {0}→{x} (index 0) carries 2, but its capacity is 1"


def test_a_verdict_that_holds_says_so():
    assert repr(checks.push_amount("u", "v", 1, 1)) == "<Verdict ok>"
