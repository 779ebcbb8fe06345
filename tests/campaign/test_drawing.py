"""Drawing networks neither depends on the project that it happens in, nor leaves a trace there."""

import os
import subprocess
import sys

from hypothesis import given, settings
from hypothesis import strategies as st

from compactflow.campaign.plan import solver_domain
from compactflow.campaign.searching.drawing import draw_batch
from compactflow.testing import check_solver
from fuzz.solvers.edmonds_karp import solve

PROJECT = """
import constants
from compactflow.campaign.plan import solver_domain
from compactflow.campaign.searching.drawing import draw_batch
print(draw_batch(solver_domain(), 5))
"""


def test_another_project_gets_the_same_networks_and_no_folder(tmp_path):
    (tmp_path / "constants.py").write_text(f"NUMBERS = {list(range(101, 900, 7))}")
    environment = {k: v for k, v in os.environ.items() if not k.startswith("HYPOTHESIS")}
    words = [sys.executable, "-Bc", PROJECT]
    printed = subprocess.check_output(words, cwd=tmp_path, env=environment, text=True)
    assert printed == f"{draw_batch(solver_domain(), 5)}\n"
    assert os.listdir(tmp_path) == ["constants.py"]


def test_check_solver_works_inside_a_given_test():
    passed = []

    @settings(max_examples=1, suppress_health_check=[])
    @given(st.just(0))
    def outer(seed):
        assert len(draw_batch(solver_domain(), seed)) > 40
        passed.append(check_solver(solve, cases=20, seed=seed))

    outer()
    assert passed == [None]
