import json
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from compactflow import read
from compactflow.campaign.events import Found, Progress
from compactflow.campaign.explanation import explanation, replay_command
from compactflow.campaign.faults import Failure, Fault, Tally
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Plan, solver_domain
from compactflow.campaign.running.judge import FIRST_CASE
from compactflow.campaign.spreading.coordinator import Budget
from compactflow.cli.fuzz_output import status
from tests.campaign.processes import has_ended

# Wrong on parallel arcs, and only under one hash seed. It needs a network of two vertices.
MINE = """
import os

def solve(n, arcs, source, sink):
    print("debugging")
    forward = [c for u, v, c in arcs if (u, v) == (source, sink)]
    return sum(forward[:1] if os.environ["PYTHONHASHSEED"] == "77" else forward)
"""
# Wrong, and then it stalls, so that the campaign is caught with a fault not yet shrunk.
STALLING = """
import os, time

def solve(n, arcs, source, sink):
    if n > 2:  # a probe
        return -1
    if os.path.exists("answered"):
        open("stalled", "w").close()
        time.sleep(999)
    open("answered", "w").close()
    return -1
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_fault_is_saved_replayed_and_tried_first(cli):
    Path("mine.py").write_text(MINE)
    mine = ["fuzz", "--solver", "mine:solve", "--max-vertices", 2, "--out", "my faults"]
    code, out, err = cli(*mine, "--seed", 77, "--jobs", 2, "--cases", 61, "--format", "json")
    summary = json.loads(out)
    [fault] = summary["faults"]
    assert (code, err, summary["version"], summary["cases"]) == (1, "", 1, 61)
    assert summary["traits"]["parallel arcs"] > 0
    assert (fault["kind"], fault["right_value"], fault["shrunk"]) == ("wrong_value", 2, True)
    file = Path(fault["file"])
    assert read(file).arcs == ((1, 2, 1), (1, 2, 1))
    assert {"c right value: 2", "c seed: 77", "c hash seed: 77"} < set(file.read_text().split("\n"))
    assert fault["replay"] in file.with_suffix(".txt").read_text()
    assert "is 2, not 1" in file.with_suffix(".html").read_text()
    assert {path.name for path in Path().iterdir()} <= {"mine.py", "my faults", "__pycache__"}

    code, out, _ = cli(*shlex.split(fault["replay"])[1:])
    assert code == 1
    assert out.startswith("wrong value: the maximum flow's value is 2, not 1\n")
    assert cli(*shlex.split(fault["replay"])[1:], "--hash-seed", 1).code == 0

    code, out, _ = cli(*mine, "--seed", 5, "--max-faults", 1)
    assert code == 1
    assert "kinds: saved (1)\n" in out


def test_our_own_solver_is_the_default(cli):
    code, out, _ = cli("fuzz", "--cases", 5, "--seed", 1)
    assert code == 0
    assert out.startswith("compactflow: no fault in ")
    assert "state machine (" in out
    assert not list(Path().iterdir())


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_stopping_loses_nothing_and_leaves_no_process(number):
    Path("mine.py").write_text(STALLING)
    words = [sys.executable, "-m", "compactflow", "fuzz", "--solver", "mine.py:solve"]
    with subprocess.Popen([*words, "--timeout", "999"], stdout=subprocess.PIPE, text=True) as run:
        while not (Path("stalled").exists() and list(Path().glob("fuzz-faults/*.txt"))):
            assert run.poll() is None
            time.sleep(0.05)
        children = psutil.Process(run.pid).children(recursive=True)
        run.send_signal(number)
        out, _ = run.communicate()
    if number != signal.SIGKILL:
        assert run.returncode == 1
        assert "not yet fully shrunk" in out
        assert "the campaign was interrupted" in out
    assert [read(file).arcs for file in Path().glob("fuzz-faults/*.max")] == [((1, 2, 1),)]
    assert len(children) == 3
    assert all(has_ended(child.pid) for child in children)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--command", "./absent {}"], "cannot start './absent'"),
        (["--command", "solver < {}"], "not run by a shell"),
        (["--command", "solver 'x"], "no closing quotation"),
        (["--command", " "], "is empty"),
        (["--command", "a", "--solver", "a:b"], "not both"),
        (["--solver", "mine"], "MODULE:FUNCTION or one of networkx"),
        (["--solver", "scipy", "--floats"], "only integers"),
        (["--time", "nan"], "--time must be a positive"),
        (["--timeout", "0"], "timeout must be a positive"),
        (["--max-capacity", "2.5"], "--max-capacity must be a whole number"),
        (["--max-total", "lots"], "--max-total must be a whole number"),
        (["--out", "half.max"], "not a folder"),
        (["--out", "half.max/below"], "cannot save faults in half.max/below"),
        (["--replay", "absent.max"], "cannot read absent.max"),
        (["--solver", "scipy", "--replay", "half.max"], "add --floats"),
    ],
)
def test_bad_usage(cli, arguments, cause):
    Path("half.max").write_text("p max 2 1\nn 1 s\nn 2 t\na 1 2 0.5\n")
    code, out, err = cli("fuzz", *arguments)
    assert (code, out) == (2, "")
    assert cause in err
    assert not Path("fuzz-faults").exists()


def test_a_solvers_words_stay_text():
    words = ("./it's $HOME", "a\nb\x1b", "{}")
    plan = Plan(words, solver_domain(), 1, 1)
    fault = Fault(FIRST_CASE, Failure("crash", "it said \x1b[2J\nand \x07"), 1, "drawn", 1)
    assert explanation(plan, fault, "-`x`.max").replace("\n", "").isprintable()
    line = "compactflow() { printf '%s\\0' \"$@\"; }; " + replay_command(plan, fault, "-`x`.max")
    passed = subprocess.check_output(["bash", "-c", line], text=True).split("\0")
    assert (tuple(shlex.split(passed[2])), passed[6]) == (words, "./-`x`.max")


def test_the_progress_line():
    findings = Findings(Plan("peer", solver_domain(), 1, 1), None)
    findings.take(Progress(0, Tally(cases=1500)))
    findings.take(Found(0, Fault(FIRST_CASE, Failure("crash", ""), 1, "drawn", 1, finished=False)))
    assert status(findings, Budget(cases=6000)) == (
        "1,500 networks, 0 faults, shrinking another from 1 arc",
        0.25,
    )
