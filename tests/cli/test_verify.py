import io
import json
import os
import random
import shutil
import subprocess
import sys

import pytest

from compactflow.algorithm import solver

NETWORK = "p max 3 2\nn 1 s\nn 3 t\na 1 2 3\na 2 3 2\n"
SOLVED = " (no flows were given, so the network was solved)"


@pytest.fixture
def check(cli, tmp_path):
    def run(solution, *options, network=NETWORK):
        (tmp_path / "net").write_text(network, encoding="utf-8")
        (tmp_path / "out").write_text(solution.replace("|", "\n"), encoding="utf-8")
        return cli("verify", tmp_path / "net", tmp_path / "out", *options)

    return run


@pytest.mark.parametrize(
    ("solution", "code", "report"),
    [
        ("f 1 2 2|f 2 3 2", 0, "ok: the flow is maximum"),
        (
            "s 2|f 1 2 2|f 2 3 2|n 1|n 2",
            0,
            "ok: the flow is maximum, the value 2 is right, the cut is minimum",
        ),
        ("2", 0, "ok: the value 2 is right" + SOLVED),
        ("n 1|n 2", 0, "ok: the cut is minimum" + SOLVED),
        ("s 0", 1, "wrong value: the maximum flow's value is 2, not 0"),
        ("s nan", 1, "wrong value: the maximum flow's value is 2, not nan"),
        ("s 2|n 1", 1, "wrong cut: the cut has capacity 3, but the flow's value is 2"),
        ("f 1 2 3|f 2 3 3", 1, "infeasible: arc 2→3 (index 1) carries 3, but its capacity is 2"),
        ("f 2 3 2", 1, "not conserving: vertex 2 receives 0 but sends 2"),
        (
            "f 1 2 3|f 2 3 2",
            1,
            "maximum preflow: vertex 2 receives 3 but sends 2; "
            "this is a maximum preflow of value 2, not yet a flow",
        ),
        (
            "s 2|f 1 2 0",
            1,
            "not maximum: the flow of value 0 is not maximum: 1 → 2 → 3 can carry 2 more",
        ),
    ],
)
def test_reports(check, solution, code, report):
    assert check(solution) == (code, report + "\n", "")


def test_flows_are_checked_without_the_solver(check, monkeypatch):
    monkeypatch.setattr(solver, "max_flow", None)
    assert check("s 2|f 1 2 2|f 2 3 2").code == 0


def test_tolerance(check):
    solution = "s 2.0000001|f 1 2 2.0000001|f 2 3 2"
    assert "give a tolerance" in check(solution).out
    assert check(solution, "--tolerance", "1e-8").code == 1
    assert check(solution, "--tolerance", "1e-7").out.endswith("to within 0.0000001\n")
    assert check("2.1", "--tolerance", "0.1").code == 0


@pytest.mark.parametrize("tolerance", ["-1", "inf", "nan", "x"])
def test_bad_tolerance(check, tolerance):
    code, out, err = check("2", "--tolerance", tolerance)
    assert (code, out) == (2, "")
    assert "--tolerance" in err


def test_says_when_it_counts_from_zero(check):
    code, _, err = check("f 0 1 2|f 1 2 2")
    assert code == 0
    assert "counted from 0" in err


def test_does_not_guess_where_the_count_decides(check):
    code, out, err = check("f 1 2 2", "--source", "2")
    assert (code, out) == (2, "")
    assert "from 0 or from 1, and is wrong as written but right if shifted" in err
    assert check("f 1 2 2", "--source", "2", "--first-id", "0").code == 0
    assert check("f 1 2 2", "--source", "2", "--first-id", "1").code == 1
    assert check("f 1 2 1", "--source", "2").code == 1  # wrong either way


def test_names_cannot_drive_the_terminal(check):
    ends = {"source": "\x1b[2J", "target": "[red]", "capacity": 1}
    nodes = [{"id": ends["source"]}, {"id": ends["target"]}]
    network = json.dumps({"directed": True, "nodes": nodes, "edges": [ends]})
    outcome = check("[2]", "--source", ends["source"], "--sink", ends["target"], network=network)
    assert outcome.out.startswith("infeasible: arc \\x1b[2J→[red] ")


def test_standard_input(cli, tmp_path, monkeypatch):
    (tmp_path / "net").write_text(NETWORK)
    monkeypatch.setattr(sys, "stdin", io.StringIO("s 2\r\n"))
    assert cli("verify", tmp_path / "net", "-").code == 0
    assert "cannot both be standard input" in cli("verify", "-", "-").err


def test_bad_files(cli, check, tmp_path):
    code, out, err = check("s 2|oops")
    assert (code, out) == (2, "")
    assert "out, line 2" in err
    assert check(f'{{"cut": [[{"9" * 5000}, 1e9999]]}}').code == 2
    assert "cannot read" in cli("verify", tmp_path / "net", tmp_path / "absent").err


@pytest.mark.parametrize("form", ["dimacs", "json"])
@pytest.mark.parametrize(
    ("network", "options"),
    [
        ("p max 3 5\nn 2 s\nn 3 t\na 2 3 1/3\na 2 3 2.5\na 1 1 4\na 3 2 0\na 2 1 inf\n", ""),
        (f"p max 2 1\nn 1 s\nn 2 t\na 1 2 {'7' * 5000}\n", ""),
        ("p max 3 0\nn 2 s\nn 1 t\n", ""),
        ("from,to,capacity\n0,1,3\n1,7,2\n", "--source 0 --sink 7"),
        ("from,to,capacity\n-1,0,3\n0,1,2\n", "--source -1 --sink 1"),
        ("from,to,capacity\n2,New York,3\nNew York,1,2\n", "--source 2 --sink 1"),
        ("from,to,capacity\na,b,3\nc,b,2\nd,c,1\n", "--source a --source d --sink c --undirected"),
        (
            '{"directed": true, "nodes": [{"id": "s"}, {"id": [0, 1]}, {"id": 0.1}, {"id": "t"}],'
            ' "edges": [{"source": "s", "target": [0, 1], "capacity": 2},'
            ' {"source": [0, 1], "target": 0.1, "capacity": 2},'
            ' {"source": 0.1, "target": "t", "capacity": 1}]}',
            "--source s --sink t",
        ),
    ],
    ids=["odd arcs", "huge", "no arcs", "gaps", "negative", "names", "several", "typed"],
)
def test_accepts_what_solve_writes(cli, tmp_path, form, network, options):
    net, out = tmp_path / "net", tmp_path / "out"
    net.write_text(network)
    solved = cli("solve", net, "--format", form, "-o", out, *options.split())
    assert solved.code == 0, solved.err
    outcome = cli("verify", net, out, *options.split())
    assert outcome.code == 0, outcome
    assert "is right" in outcome.out


@pytest.mark.parametrize(
    ("network", "solution", "report"),
    [
        (
            "boost_max_flow.dat",
            "boost_max_flow.expected",
            "the flow is maximum, the value 13 is right",
        ),
        (
            "hpf_dimacsMaxf.txt",
            "hpf_dimacsMaxf.txt.HPF.sol",
            "the value 15 is right, the cut is minimum",
        ),
    ],
)
def test_published_solutions(cli, instances, network, solution, report):
    code, out, _ = cli("verify", instances / network, instances / solution)
    assert code == 0
    assert report in out


@pytest.mark.parametrize(
    "template",
    [
        "3 {0} 2|0 1 {0}|1 2 {0}",
        "{0}|1 2 {0}|2 3 {0}",
        "Max flow value: {0}",
        "c Objective:  {0} (MAXimum)|c|s bas 3 2 f f {0}|i 1 b {0} 0|i 2 s 0 -1|i 3 b -{0} 0|"
        "j 1 b {0} 0|j 2 u {0} 1|e o f",
    ],
    ids=["kattis", "bare rows", "lemon", "glpsol"],
)
def test_what_programs_print(check, template):
    code, out, err = check(template.format(2))
    assert (code, err) == (0, "")
    assert "the value 2 is right" in out
    assert check(template.format(1)).code == 1


def test_rows_among_text_can_only_add_to_a_right_value(check):
    def report(value, rows):
        return check(f"Edges:|{rows}|Max flow: {value}")

    assert report(2, "1 2 2|2 3 2") == (0, "ok: the flow is maximum, the value 2 is right\n", "")
    code, out, err = report(2, "1 2 3|2 3 2")  # the capacities
    assert (code, out) == (0, f"ok: the value 2 is right{SOLVED}\n")
    assert "only the value is checked; with lines 2 to 3 as flows: maximum preflow" in err
    assert report(3, "1 2 2|2 3 2").code == report(3, "1 2 3|2 3 2").code == 1


def test_the_user_says_where_the_value_stands(check):
    assert "--value-at" in check("2|took 5 ms").err
    assert check("2|took 5 ms", "--value-at", "@0").code == 0
    assert check("2|took 5 ms", "--value-at", "took").code == 1


def test_a_verdict_keeps_the_solvers_decimals(check):
    assert "carries 2.25, but" in check("f 1 2 2.25|f 2 3 2.25").out


def test_the_network_may_be_in_a_layout(check):
    network = "3 2 0 2\n0 1 3\n1 2 2\n"
    assert check("3 2 2|0 1 2|1 2 2", "--layout", "kattis", network=network).code == 0


@pytest.mark.parametrize("program", ["glpsol -w", "glpsol -o", "dimacs-solver"])
def test_real_programs(cli, tmp_path, program):
    name = program.split()[0]
    if not shutil.which(name) and not os.environ.get("CI"):
        pytest.skip(f"{name} is not installed")
    net, out, draw = tmp_path / "net", tmp_path / "out", random.Random(5).randint
    arcs = [f"a {draw(1, 6)} {draw(1, 6)} {draw(0, 10**7)}\n" for _ in range(40)]
    net.write_text("p max 7 40\nn 4 s\nn 2 t\n" + "".join(arcs))
    if name == "glpsol":
        subprocess.run([*program.split(), out, "--maxflow", net], check=True, capture_output=True)
    else:
        out.write_bytes(subprocess.check_output([name, "-long", net], stderr=subprocess.STDOUT))
    code, report, _ = cli("verify", net, out)
    assert (code, "the flow is maximum" in report) == (0, program == "glpsol -w")
