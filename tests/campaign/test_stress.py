"""`stress`, on a clock that the tests set. benchmarks/growth.py times real solvers."""

import json
import sys
from random import Random
from xml.etree import ElementTree

import pytest

from compactflow import max_flow, read
from compactflow.campaign.faults import HANG, Failure
from compactflow.campaign.plan import Plan, solver_domain
from compactflow.campaign.stress.growth import FEW, NOISY, SHORT, Point, StartUp, fit
from compactflow.campaign.stress.members import STRESSED, member
from compactflow.campaign.stress.plot import plot
from compactflow.campaign.stress.stopwatch import Stopwatch

RIGHT = "fuzz.solvers.dinic:solve"


@pytest.fixture
def stress(cli, tmp_path, root, monkeypatch):
    monkeypatch.chdir(root)

    def run(*options):
        fixed = "--seed", 1, "--time", 600, "--out", tmp_path / "out", "--format", "json"
        code, out, _ = cli("stress", *fixed, *options)
        return code, json.loads(out)

    return run


@pytest.fixture
def timed(stress, monkeypatch):
    """The family `fan`, for a solver that starts in 0.1 s and then takes `seconds(arcs)`."""

    def run(seconds, *options):
        def clocked(self, case, value, limit):
            taken, self.value = 0.1 + seconds(len(case.arcs) - 1), value
            return Failure(HANG, "it ran out of time") if taken > limit else None, taken

        monkeypatch.setattr(Stopwatch, "run", clocked)
        code, summary = stress("fan", "--solver", "networkx", "--max-arcs", 7000, *options)
        return code, summary["families"][0]

    return run


@pytest.mark.parametrize("power", [1, 1.5, 2, 3])
def test_the_exponent_is_that_of_the_time_beyond_start_up(timed, power):
    code, family = timed(lambda arcs: (arcs / 3000) ** power)
    assert (code, family["exponent"]) == (0, pytest.approx(power, abs=0.02))


def test_an_explosion_is_closed_in_on(timed):
    code, family = timed(lambda arcs: 1e-9 * 2 ** (arcs / 5) - 1e-9)
    assert (code, family["exponent"] > 10) == (0, True)
    assert HANG in [run["failure"] for run in family["runs"]]


def test_only_the_users_timeout_makes_slowness_a_fault(timed):
    assert timed(lambda arcs: (arcs / 500) ** 2, "--timeout", 1)[0] == 1
    assert timed(lambda arcs: (arcs / 9000) ** 2, "--timeout", 1)[0] == 0


def test_short_and_noisy_timings_give_no_exponent(timed):
    _, family = timed(lambda arcs: arcs * 1e-6)
    assert (family["exponent"], family["doubt"]) == (None, SHORT)
    assert 6700 < family["runs"][-1]["arcs"] <= 7000
    noise = Random(1)
    _, family = timed(lambda arcs: arcs and arcs / 7000 * noise.choice([0.1, 1]))
    assert (family["exponent"], family["doubt"]) == (None, NOISY)


def test_a_fit_needs_three_points_and_steady_repeats():
    steady = [Point(10**k, k * k * 0.1, k * k * 0.1) for k in (1, 2)]
    assert fit(steady, 0.003).doubt == FEW
    assert fit([Point(k, k, k) for k in (1, 2, 4)], 0.003).exponent == pytest.approx(1)
    assert fit([Point(k, k, 3 * k) for k in (1, 2, 4)], 0.003).doubt == NOISY
    assert StartUp.of([5.0, 0.11, 0.1, 0.14]).floor == pytest.approx(0.16)


@pytest.mark.parametrize("name", STRESSED)
def test_members_are_in_the_domain_and_have_the_value_given(name):
    domain = solver_domain(max_vertices=60, max_arcs=150, max_capacity=50, zeros=False)
    plan = Plan(RIGHT, domain, 1, 1)
    members = [*filter(None, (member(plan, name, arcs) for arcs in (3, 24, 100, 400)))]
    assert members
    for _, case, value in members:
        assert domain.holds(case)
        assert value in (None, max_flow(case.network(), "off").value)


def test_the_slowest_input_is_saved_in_the_solvers_layout_with_its_value(stress, tmp_path):
    program = tmp_path / "contest.py"
    program.write_text(
        "import sys; sys.path.insert(0, '.')\n"
        "from fuzz.solvers.dinic import solve\n"
        "n, m, s, t, *rest = map(int, sys.stdin.read().split())\n"
        "arcs = [(u - 1, v - 1, c) for u, v, c in zip(*[iter(rest)] * 3)]\n"
        "print(solve(n, arcs, s - 1, t - 1)[0])\n"
    )
    command = "--command", f"{sys.executable} -S {program}", "--layout", "luogu"
    code, summary = stress("mesh", "ak", *command, "--max-arcs", 100)
    assert (code, summary["version"], summary["faults"]) == (0, 1, [])
    assert summary == json.loads((tmp_path / "out/growth.json").read_text())
    for name in "mesh", "ak":
        file = tmp_path / f"out/{name}.in"
        n, m, s, t = map(int, file.read_text().splitlines()[0].split())
        assert (s, t, m <= 100) == (1, n, True)
        assert f"{max_flow(read(file)).value}\n" == file.with_suffix(".ans").read_text()
    assert "mesh" in ElementTree.parse(tmp_path / "out/growth.svg").getroot().itertext()


@pytest.mark.parametrize("family", ["fan", "mesh"])
def test_a_wrong_answer_is_a_fault_that_replays(stress, cli, tmp_path, family):
    (tmp_path / "small.py").write_text(
        "import sys; sys.path.insert(0, '.')\n"
        "from fuzz.solvers.dinic import solve as right\n"
        "def solve(n, arcs, source, sink):\n"
        "    return right(n, arcs, source, sink)[0] + (len(arcs) > 50)\n"
    )
    solver = "--solver", f"{tmp_path}/small.py:solve"
    code, summary = stress(family, *solver, "--max-arcs", 400)
    [fault] = summary["faults"]
    assert (code, fault["kind"]) == (1, "wrong_value")
    assert any("--max-arcs" in note for note in summary["notes"])
    assert cli("fuzz", *solver, "--replay", fault["file"]).code == 1


def test_the_table_of_our_own_solver(cli, tmp_path):
    options = "--max-arcs", 30, "--max-capacity", 1, "--out", tmp_path
    code, out, _ = cli("stress", "fan", "comb", *options)
    assert code == 0
    assert "too short" in next(line for line in out.splitlines() if "fan" in line)
    assert "not in the domain" in next(line for line in out.splitlines() if "comb" in line)


def test_bad_options_are_refused_before_any_work(cli, tmp_path):
    (tmp_path / "file").touch()
    assert "choose from rmf" in cli("stress", "grid").err
    assert "--time must be" in cli("stress", "--time", 0).err
    assert "not a folder" in cli("stress", "--out", tmp_path / "file").err


def test_a_solvers_name_stays_text_in_the_plot():
    name = "<script>&\x01"
    assert any("<script>&" in text for text in ElementTree.fromstring(plot(name, [])).itertext())
