"""The families separate the textbook algorithms, counted in arcs looked at."""

import math
import shutil
import subprocess

import pytest

from compactflow.formats.dimacs import dimacs_text
from compactflow.testing.families import build, choose_parameters


@pytest.fixture(scope="module")
def growth(root, tmp_path_factory):
    if not (compiler := shutil.which("cc")):
        pytest.skip("there is no C compiler")
    program = tmp_path_factory.mktemp("c") / "textbook"
    subprocess.run([compiler, "-O1", "-o", program, root / "benchmarks/textbook.c"], check=True)

    def exponent(algorithm, family, sizes=(500, 2000)):
        cases = [build(family, choose_parameters(family, arcs, {}), 0) for arcs in sizes]
        texts = (dimacs_text(case.network(first=1)).encode() for case in cases)
        few, many = (subprocess.check_output([program, algorithm, "steps"], input=t) for t in texts)
        return math.log(int(many) / int(few), len(cases[1].arcs) / len(cases[0].arcs))

    return exponent


@pytest.mark.parametrize(
    ("family", "slow", "quick"),
    [
        ("trees", "edmonds-karp", "dinic-rescanning"),
        ("fan", "dinic-rescanning", "dinic"),
        ("dinic-bad", "dinic", "fifo"),
        ("cul-de-sac", "fifo", "fifo-global"),
        ("cul-de-sac", "highest", "highest-global"),
        ("rake", "fifo-global", "highest-global"),
        ("funnel", "highest", "dinic"),
    ],
)
def test_quadratic_for_one_and_linear_for_the_other(family, slow, quick, growth):
    assert growth(slow, family) > 1.8
    assert growth(quick, family) < 1.2


def test_zigzag_is_exponential_for_depth_first_search_alone(growth):
    assert growth("ford-fulkerson", "zigzag", (64, 128)) > 8
    assert growth("edmonds-karp", "zigzag", (64, 128)) < 1.2


def test_zadeh_reaches_the_bound_of_edmonds_karp(growth):
    assert growth("edmonds-karp", "zadeh") > 2.4
