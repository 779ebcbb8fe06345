import json
import shutil
import subprocess

import pytest

from compactflow import max_flow, read


@pytest.fixture(scope="module")
def program(root, tmp_path_factory):
    if not (compiler := shutil.which("cc")):
        pytest.skip("there is no C compiler")
    path = tmp_path_factory.mktemp("c") / "traced_fifo"
    source = root / "examples/traced_fifo.c"
    subprocess.run([compiler, "-std=c99", "-Wall", "-Werror", "-o", path, source], check=True)
    return path


def trace(program, network, *options):
    return subprocess.check_output([program, *options], input=network.read_bytes()).decode()


def test_its_trace_passes(program, cli, root, tmp_path):
    network = root / "examples/pipeline.max"
    (tmp_path / "run").write_text(text := trace(program, network))
    assert cli("check-trace", network, tmp_path / "run").code == 0
    events = [json.loads(line) for line in text.splitlines()[1:]]
    assert {event["event"] for event in events} == {"push", "relabel", "gap", "end"}
    assert events[-1]["value"] == max_flow(read(network)).value


def test_the_bug_is_caught_at_the_first_line_that_differs(program, cli, root, tmp_path):
    network = root / "examples/pipeline.max"
    right, wrong = trace(program, network), trace(program, network, "--bug")
    pairs = zip(right.splitlines(), wrong.splitlines(), strict=False)
    line = next(number for number, (one, other) in enumerate(pairs, 1) if one != other)
    (tmp_path / "run").write_text(wrong)
    code, out, _ = cli("check-trace", network, tmp_path / "run")
    assert code == 1
    assert f"line {line}, step {line - 1}: gap" in out
    assert "\nfalse gap: " in out
