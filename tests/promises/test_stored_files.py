"""What a release wrote still opens whole. The folder of that name holds its files, unedited."""

import json
import shlex
import shutil
from pathlib import Path

import pytest

NETWORK = ("network.csv", "--source", "s", "--sink", "t")


@pytest.fixture(autouse=True)
def beside_the_files(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parent / "2b50769", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def stored(name):
    return json.loads(Path(name).read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("network", "trace"), [(NETWORK, "trace.jsonl"), (["eventful.max"], "eventful.jsonl")]
)
def test_a_trace_passes_and_is_drawn(cli, network, trace):
    steps = len(Path(trace).read_bytes().splitlines()) - 1
    assert cli("check-trace", *network, trace).out.startswith(f"ok: {steps} legal steps")
    assert cli("explain", *network, "--trace", trace, "-o", "page.html").code == 0


@pytest.mark.parametrize("solution", ["solution.json", "solution.sol"])
def test_a_solution_verifies_with_its_flows(cli, solution):
    assert cli("verify", *NETWORK, solution).code == 0
    Path("network.csv").write_text(Path("network.csv").read_text().replace("a,c,60", "a,c,11"))
    assert cli("verify", *NETWORK, solution).code == 1


def test_solve_still_writes_each_key(cli):
    then, now = stored("solution.json"), json.loads(cli("solve", *NETWORK, "--format", "json").out)
    assert then["stats"].keys() <= now["stats"].keys()
    for key in then.keys() - {"stats", "flows"}:
        assert now[key] == then[key]
    assert len(now["flows"]) == len(then["flows"])


def test_a_saved_fault_replays_by_its_printed_command(cli):
    [fault] = stored("summary.json")["faults"]
    code, out, _ = cli(*shlex.split(fault["replay"])[1:])
    assert (code, fault["message"] in out) == (1, True)


def test_a_campaign_finds_the_saved_fault_keeps_it_and_writes_each_key(cli):
    then = stored("summary.json")
    options = "--out", "faults", "--cases", 1, "--format", "json"
    now = json.loads(cli("fuzz", "--solver", then["solver"], "--seed", 1, *options).out)
    assert now["version"] == then["version"]
    assert then.keys() <= now.keys()
    assert then["faults"][0].keys() <= now["faults"][0].keys()
    for key in "kind", "message", "vertices", "arcs", "right_value", "file":
        assert now["faults"][0][key] == then["faults"][0][key]
    assert Path(then["faults"][0]["file"]).exists()
