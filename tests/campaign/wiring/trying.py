"""Probing a solver, and then putting a few telling networks to it."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from compactflow.campaign.plan import Plan, solver_domain
from compactflow.campaign.running.judge import Judge
from compactflow.campaign.running.probing import probe
from compactflow.campaign.running.targets import open_target
from compactflow.testing.cases import Case

# Its shortest path blocks the other two, so flow must be taken back.
_PAIRS = (0, 1), (1, 2), (2, 7), (0, 3), (3, 4), (4, 2), (1, 5), (5, 6), (6, 7)
ZIGZAG = Case(8, tuple((u, v, 1) for u, v in _PAIRS), 0, 7)
# It has all that a solver trips over, and its first and last vertex are inside.
TANGLE = Case(
    5,
    ((1, 0, 9), (0, 1, 2), (0, 4, 3), (0, 4, 2), (4, 4, 1), (4, 3, 4), (3, 1, 4), (1, 3, 0)),
    1,
    3,
)
BACKWARDS = Case(2, ((1, 0, 1),), 0, 1)
EMPTY = Case(2, (), 0, 1)


def program(*arguments):
    return sys.executable, "-I", "-S", str(Path(__file__).with_name("textbook.py")), *arguments


def probed(solver, layout=None, timeout=None, **limits):
    return probe(Plan(solver, solver_domain(**limits), 0, 0, timeout, layout=layout))


def failures(plan, *cases):
    """The failure on each of `cases`, fitted to the domain, and then the judge's doubts."""
    assert not plan.misfit, plan.misfit
    with open_target(plan) as target:
        judge = Judge(target)
        return *(judge.failure(plan.domain.fit(case)) for case in cases), judge.doubts


def needs(tool):
    """Skip without `tool`, but not where CI should have installed it."""
    if not shutil.which(tool) and not os.environ.get("CI"):
        pytest.skip(f"needs {tool}")
