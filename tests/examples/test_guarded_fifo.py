import runpy
import subprocess
import sys

import icontract
import pytest

from compactflow import max_flow, read


@pytest.fixture
def run(root):
    command = [sys.executable, root / "examples/guarded_fifo.py", root / "examples/pipeline.max"]
    return lambda *more: subprocess.run([*command, *more], capture_output=True, encoding="utf-8")


def test_finds_the_value(run, root):
    assert run().stdout == f"{max_flow(read(root / 'examples/pipeline.max')).value}\n"


def test_reports_the_bug(run):
    caught = run("--bug")
    assert (caught.returncode, caught.stdout) == (1, "")
    assert "has residual 100000, but its labels fall by more than 1, from 9 to 0" in caught.stderr


def test_the_bug_is_caught_at_the_first_relabel_that_differs(root):
    example = runpy.run_path(str(root / "examples/guarded_fifo.py"))
    arcs = [("a", "b", 3), ("s", "a", 3), ("b", "t", 2)]
    arguments = "sabt", arcs, "s", "t"
    labellings = {}
    for name in ("Solver", "FaultySolver"):
        solver, seen = example[name](*arguments), []

        def relabel(u, solver=solver, seen=seen, guarded=solver.relabel):
            try:
                guarded(u)
            finally:
                seen.append(dict(solver.label))

        solver.relabel, labellings[name] = relabel, seen
        if name == "Solver":
            assert solver.solve() == 2
        else:
            with pytest.raises(icontract.ViolationError, match="invalid_label"):
                solver.solve()
    *before, caught = labellings["FaultySolver"]
    assert before == labellings["Solver"][: len(before)] != []
    assert caught != labellings["Solver"][len(before)]
