"""What all commands share: help, the version, and exit codes."""

import os
import subprocess
import sys

import pytest

import compactflow
from compactflow.algorithm import solver

PROGRAM = [sys.executable, "-m", "compactflow"]


def test_help_lists_every_command(cli):
    code, out, _ = cli("--help")
    assert code == 0
    for command in ("solve", "verify", "fuzz", "check-trace", "generate", "explain"):
        assert f"\n  {command} " in out


def test_version(cli):
    assert cli("--version") == (0, f"compactflow {compactflow.__version__}\n", "")


def test_an_unknown_command_is_a_usage_error(cli):
    code, _, err = cli("sovle")
    assert code == 2
    assert "sovle" in err


def test_a_violation_exits_with_1_and_prints_no_answer(cli, root, monkeypatch):
    monkeypatch.setattr(solver, "scale", lambda run, graph: graph)
    code, out, err = cli("solve", root / "examples/pipeline.max")
    assert (code, out) == (1, "")
    assert err.startswith("compactflow: a contract failed, which is a bug: max_flow.")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and POSIX pipes")
def test_output_that_cannot_be_written_is_not_a_failed_check(root):
    def solve_into(output):
        command = [*PROGRAM, "solve", root / "examples/pipeline.max"]
        result = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, timeout=120)
        return result.returncode, result.stderr.decode().splitlines()

    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as closed_pipe:
        assert solve_into(closed_pipe) == (141, [])
    with open("/dev/full", "wb") as full:
        code, (message,) = solve_into(full)
    assert code == 2
    assert message.startswith("compactflow: error: ")
