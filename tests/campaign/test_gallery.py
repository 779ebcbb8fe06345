"""The gallery and the corpus. benchmarks/gallery.py does the searches that take long."""

import re
import shutil
from fractions import Fraction
from importlib import import_module

import pytest

from compactflow import max_flow
from compactflow.campaign import store
from compactflow.campaign.plan import Plan, solver_domain
from compactflow.campaign.running.judge import Judge
from compactflow.campaign.running.targets import open_target
from compactflow.campaign.searching.session import Session
from compactflow.testing import check_solver
from fuzz.gallery import BUGS, MERELY_SLOW, NEED_SIZE
from fuzz.profiles.__main__ import PROFILES, campaigns
from fuzz.solvers.targets import ROOT, compiled

CORPUS = sorted((ROOT / "fuzz" / "corpus").glob("*.max"))
RIGHT = ["dinic.c", "dinic.py", "edmonds_karp.py", "ford_fulkerson.py", "push_relabel.py"]


def solver_in(file, folder):
    if file.suffix == ".py":
        return import_module(f"fuzz.{file.parent.name}.{file.stem}").solve
    if file.suffix == ".js":
        return shutil.which("node") or pytest.skip("there is no Node"), str(file)
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")
    return str(compiled(file, folder)), "{}"


@pytest.mark.parametrize("file", CORPUS, ids=lambda file: file.stem)
def test_our_solver_gives_the_recorded_value(file):
    case = store.load(str(file)).case
    [value] = re.findall(r"^c right value: (.*)$", file.read_text(), re.MULTILINE)
    assert max_flow(case.network(), "full" if case.size < 50 else "on").value == Fraction(value)


# What an overrun array does is up to the C library.
@pytest.mark.parametrize(
    "bug", [bug for bug in BUGS if bug not in ("fixed_arc_array", *MERELY_SLOW)]
)
def test_each_bug_shows_on_its_network_of_the_corpus(bug, tmp_path):
    file = ROOT / "fuzz" / "corpus" / f"{bug}.max"
    hangs = "\nc hang: " in file.read_text()
    plan = Plan(solver_in(BUGS[bug], tmp_path), solver_domain(), 0, 0, 0.1 if hangs else None)
    saved = store.load(str(file))
    case = saved.case
    with open_target(plan) as target:
        failure = Session(Judge(target)).fresh_failure(case, saved.earlier)
    assert f"\nc {failure.kind.replace('_', ' ')}: " in file.read_text()
    assert (len(case.arcs) > 10) == (bug in NEED_SIZE)


@pytest.mark.parametrize("name", RIGHT)
def test_right_solvers_pass_the_corpus_and_a_campaign(name, tmp_path):
    folder = shutil.copytree(ROOT / "fuzz" / "corpus", tmp_path / "corpus")
    check_solver(
        solver_in(ROOT / "fuzz" / "solvers" / name, tmp_path), cases=len(CORPUS) + 70, out=folder
    )
    assert len(list(folder.iterdir())) == len(CORPUS)


@pytest.mark.parametrize(
    ("bug", "smallest"),
    [
        ("parallel_overwritten", "solve(2, [(0, 1, 1), (0, 1, 1)], 0, 1)"),
        ("loop_reverse_index", "solve(2, [(0, 0, 1)], 0, 1)"),
        ("doubles", f"solve(2, [(0, 1, {2**53 + 1})], 0, 1)"),
        ("small_infinity", f"solve(2, [(0, 1, {10**9 + 1})], 0, 1)"),
        ("overflow_32", f"a 1 2 {2**31}\n"),
        ("excess_not_returned", "solve(3, [(0, 1, 1)], 0, 2)"),
        ("no_reverse_arcs", "6 vertices and 7 arcs"),
    ],
)
def test_a_campaign_finds_the_smallest_network(bug, smallest, tmp_path):
    with pytest.raises(AssertionError, match=re.escape(smallest)):
        check_solver(solver_in(BUGS[bug], tmp_path), cases=5000)


@pytest.mark.parametrize(
    ("bug", "domain"),
    [
        ("parallel_overwritten", {"parallel": False}),
        ("antiparallel_overwritten", {"antiparallel": False}),
        ("loop_reverse_index", {"loops": False}),
        ("gross_outflow", {"into_source": False}),
        ("zero_is_missing", {"zeros": False}),
        ("small_infinity", {"max_total": 10**9}),
        ("doubles", {"max_capacity": 10**9}),
        ("doubles", {"floats": True}),
        ("overflow_32", {"max_value": 2**31 - 1}),
        ("excess_overflow_32", {"max_total": 2**31 - 1}),
        ("byte_levels", {"max_vertices": 200}),
    ],
)
def test_a_solver_is_blamed_only_within_its_domain(bug, domain, tmp_path):
    assert (
        check_solver(
            solver_in(BUGS[bug], tmp_path), cases=80 if "max_vertices" in domain else 45, **domain
        )
        is None
    )


def test_an_excess_overflows_although_the_value_fits(tmp_path):
    with pytest.raises(AssertionError, match=r"(?s)the right value is \d\n.*max_total=2\*\*31-1"):
        check_solver(solver_in(BUGS["excess_overflow_32"], tmp_path), max_value=2**31 - 1)


def test_the_profiles_name_solvers_that_exist():
    tables = [table for profile in PROFILES for table in campaigns(profile).values()]
    files = [table["file"] for table in tables if "file" in table]
    assert len(files) == 5
    assert all((ROOT / file).is_file() for file in files)
