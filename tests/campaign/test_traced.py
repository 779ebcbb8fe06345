"""`fuzz` follows the trace that a program writes, and shrinks to its first illegal step."""

import json
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from compactflow import Network
from compactflow.campaign.faults import CRASH, Failure
from compactflow.campaign.running.traced import first_failure, split_trace, stated_value
from tests.page.reading import story_of

PATH = Network([(1, 2, 3), (2, 3, 2)], 1, 3)
HEADER = b'{"version": 1, "profile": "push-relabel"}\n'
PUSH = b'{"event": "push", "tail": 1, "head": 2, "amount": %d}\n'


@pytest.fixture(scope="module")
def program(root, tmp_path_factory):
    if not (compiler := shutil.which("cc")):
        pytest.skip("there is no C compiler")
    path = tmp_path_factory.mktemp("c") / "traced_fifo"
    subprocess.run([compiler, "-o", path, root / "examples/traced_fifo.c"], check=True)
    return shlex.quote(str(path))


@pytest.fixture
def fuzz(cli, tmp_path):
    def run(command, *options):
        options = "--seed", 1, "--out", tmp_path / "faults", "--format", "json", *options
        code, out, _ = cli("fuzz", "--command", command, *options)
        return code, json.loads(out)

    return run


@pytest.mark.parametrize(
    "wrapper",
    ["{program} --bug", 'sh -c "{program} --bug >{trace}"', 'sh -c "{program} --bug >&2"'],
)
def test_the_illegal_step_is_shrunk_drawn_and_replayed(program, fuzz, cli, wrapper):
    code, summary = fuzz(wrapper.replace("{program}", program), "--max-faults", 1)
    [fault] = summary["faults"]
    assert (code, fault["kind"], fault["arcs"]) == (1, "illegal_step", 1)
    assert fault["message"].startswith("there is no gap at 0")
    file = Path(fault["file"])
    story = story_of(file.with_suffix(".html").read_text(encoding="utf-8"))
    assert "false gap" in story["steps"][story["opening"]]["headline"]
    assert "false gap" in cli("check-trace", file, file.with_suffix(".jsonl")).out
    assert cli(*shlex.split(fault["replay"])[1:]).code == 1


def test_a_legal_trace_is_not_blamed(program, fuzz):
    code, summary = fuzz(program, "--cases", 40)
    assert (code, summary["faults"]) == (0, [])
    assert any("each step of its trace was checked" in note for note in summary["notes"])


def test_a_trace_is_told_from_the_lines_around_it():
    end = b'{"value": "7", "event": "end"}\n'
    assert split_trace(b"n? \n" + HEADER + b"7\n" + end) == (HEADER + end, b"n? \n7\n")
    assert split_trace(b'{"version": 1, "value": 7}\n') == (b"", b'{"version": 1, "value": 7}\n')
    assert (stated_value(HEADER + end), stated_value(HEADER)) == (b"7\n", b"")


def test_a_step_before_a_crash_is_the_fault_and_a_broken_last_line_is_not():
    crash = Failure(CRASH, "it was killed by SIGSEGV")
    assert first_failure(HEADER + PUSH % 3 + b'{"eve', PATH, crash, False) is crash
    failure = first_failure(HEADER + PUSH % 4 + b'{"eve', PATH, crash, False)
    assert failure.signature == ("illegal_step", "bad_push")
    assert failure.text.endswith("how the run ended: it was killed by SIGSEGV")


@pytest.mark.parametrize(
    ("rest", "words"), [(PUSH % 3, "no end event"), (b"{oops}\n", "its trace, line 2")]
)
def test_a_trace_that_cannot_be_followed_is_not_passed(rest, words):
    failure = first_failure(HEADER + rest, PATH, None, True)
    assert (failure.kind, words in failure.text) == ("unreadable", True)
