"""`compactflow explain`."""

import os
import subprocess
import sys

import pytest

from tests.page.reading import marked, story_of

DIAMOND = "p max 4 5\nn 1 s\nn 4 t\na 1 2 1\na 1 3 1\na 2 3 1\na 2 4 1\na 3 4 1\n"
GREEDY = "s 1\nf 1 2 1\nf 2 3 1\nf 3 4 1\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.max").write_text(DIAMOND)
    (tmp_path / "greedy.sol").write_text(GREEDY)
    return tmp_path


def written(folder):
    return story_of((folder / "run.html").read_text(encoding="utf-8"))


def test_a_run_is_written_under_the_files_name_alone(cli, folder):
    outcome = cli("explain", folder / "net.max", "-o", "run.html")
    assert outcome == (0, "wrote run.html: the maximum flow is 2\n", "")
    assert written(folder)["steps"][-1]["headline"] == "The minimum cut"
    assert folder.name not in (folder / "run.html").read_text(encoding="utf-8")


def test_the_page_is_the_same_bytes_on_standard_output_in_any_locale(cli, folder, root):
    arguments = ["explain", str(root / "examples" / "freight.csv")]
    arguments += ["--source", "Rotterdam", "--source", "Antwerpen", "--sink", "Basel"]
    assert cli(*arguments, "-o", "run.html").code == 0
    piped = subprocess.run(
        [sys.executable, "-m", "compactflow", *arguments, "-o", "-"],
        capture_output=True,
        check=True,
        env={**os.environ, "PYTHONIOENCODING": "ascii", "PYTHONHASHSEED": "7"},
    )
    assert piped.stdout.replace(b"\r\n", b"\n") == (folder / "run.html").read_bytes()


def test_a_wrong_answer_exits_1_and_a_right_one_0(cli, folder):
    outcome = cli("explain", "net.max", "--solution", "greedy.sol", "-o", "run.html")
    assert outcome.code == 1
    assert outcome.out == "wrote run.html: " + cli("verify", "net.max", "greedy.sol").out
    assert marked(written(folder)["steps"][0])[1] == ["1→3", "3→2", "2→4"]
    cli("solve", "net.max", "-o", "right.sol")
    outcome = cli("explain", "net.max", "--solution", "right.sol", "-o", "run.html")
    assert outcome == (0, "wrote run.html: the answer is right\n", "")


def test_a_failing_trace_exits_1_and_a_legal_one_0(cli, folder):
    cli("solve", "net.max", "--trace", "run.jsonl")
    outcome = cli("explain", "net.max", "--trace", "run.jsonl", "-o", "run.html")
    assert outcome == (0, "wrote run.html: every step is legal\n", "")
    (folder / "run.jsonl").write_text(
        '{"version": 1, "profile": "push-relabel"}\n'
        '{"event": "push", "tail": 1, "head": 3, "amount": 2}\n'
    )
    outcome = cli("explain", "net.max", "--trace", "run.jsonl", "-o", "run.html")
    assert (outcome.code, outcome.out[:33]) == (1, "wrote run.html: step 1: bad push:")
    story = written(folder)
    assert marked(story["steps"][story["opening"]])[1] == ["1→3"]


def test_an_erratum_runs_on_its_witness_or_on_a_given_network(cli):
    outcome = cli("explain", "--erratum", "r2", "-o", "run.html")
    assert (outcome.code, "breaks commit.no_path" in outcome.out) == (0, True)
    outcome = cli("explain", "net.max", "--erratum", "R2", "-o", "run.html")
    assert (outcome.code, "breaks no contract" in outcome.out) == (0, True)


def test_a_large_network_is_noted(cli, folder):
    cli("generate", "path", "--arcs", 70, "-o", "long.max")
    outcome = cli("explain", "long.max", "-o", "run.html")
    assert (outcome.code, "a page draws at most 60 vertices" in outcome.err) == (0, True)
    assert len(written(folder)["phases"]) > 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o run.html", "give a NETWORK, or --erratum"),
        ("net.max", "--output"),
        ("none.max -o run.html", "cannot read none.max"),
        ("net.max -o net.max", "would overwrite the network"),
        ("net.max --solution greedy.sol -o greedy.sol", "would overwrite the solution"),
        ("net.max -o none/run.html", "cannot write none/run.html"),
        ("- --trace - -o run.html", "cannot both be standard input"),
        ("net.max --solution greedy.sol --erratum R1 -o run.html", "give only one of"),
        ("net.max --tolerance 1 -o run.html", "only to --solution"),
        ("--erratum R99 -o run.html", "must be one of R1, R2, "),
        ("--erratum R1 --sink 2 -o run.html", "need a NETWORK"),
        ("net.max --trace greedy.sol -o run.html", "greedy.sol, line 1"),
        ("open.csv --source s --sink t -o run.html", "open.csv: the flow is unbounded"),
    ],
)
def test_bad_input_is_refused_and_changes_no_file(cli, folder, arguments, message):
    (folder / "open.csv").write_text("from,to,capacity\ns,t,inf\n")
    (folder / "run.html").write_text("kept")
    before = {path: path.read_text() for path in folder.iterdir()}
    outcome = cli("explain", *arguments.split())
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err
    assert {path: path.read_text() for path in folder.iterdir()} == before
