"""What is shown of a solver's standard error."""

import os
import shutil
import subprocess
import sys

import pytest

from compactflow.campaign.faults import Failure
from compactflow.campaign.running import cause
from compactflow.testing import check_solver
from tests.campaign.processes import supervised

NOISE = "".join(f"debugging line {number}\n" for number in range(20))
JAVA = """Exception in thread "main" java.lang.IndexOutOfBoundsException: Index 3, length 0
\tat java.base/java.util.ArrayList.get(ArrayList.java:427)
\tat Main.dfs(Main.java:12)
"""
NODE = """/home/me/flow.js:1
function bfs(g){return g[3].length}
                            ^

TypeError: Cannot read properties of undefined (reading 'length')
    at bfs (/home/me/flow.js:1:29)
    at Module._compile (node:internal/modules/cjs/loader:1521:14)

Node.js v20.20.2
"""
RUST = """thread 'main' (23892) panicked at flow.rs:1:33:
index out of bounds: the len is 1 but the index is 4
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace
"""
GO = """panic: runtime error: index out of range [5] with length 3

goroutine 1 [running]:
main.bfs(...)
\t/home/me/flow.go:8
exit status 2
"""
PYTHON = """Traceback (most recent call last):
  File "flow.py", line 9, in <module>
    bfs()
  File "flow.py", line 2, in bfs
    return level[3]
KeyError: 3
"""
UBSAN = "flow.c:9:53: runtime error: signed integer overflow: 2147483647 + 1\n"


@pytest.mark.parametrize(
    ("errors", "name", "shown"),
    [
        (
            JAVA + "\tat Main.dfs(Main.java:15)\n" * 30,
            "IndexOutOfBoundsException",
            [JAVA.split("\n")[0], "  at Main.dfs(Main.java:12)", "  at Main.dfs(Main.java:15)"],
        ),
        (NODE, "TypeError", [NODE.split("\n")[4], "  at bfs (/home/me/flow.js:1:29)"]),
        (RUST, "flow.rs:1:33", [" ".join(RUST.split("\n")[:2])]),
        (GO, "", [GO.split("\n")[0], "  main.bfs(...) /home/me/flow.go:8"]),
        (
            PYTHON,
            "KeyError",
            [
                "KeyError: 3",
                '  File "flow.py", line 2, in bfs',
                '  File "flow.py", line 9, in <module>',
            ],
        ),
        (UBSAN + NOISE, "flow.c:9:53", [UBSAN.strip()]),
        ("", "", NOISE.splitlines()[-8:]),
    ],
    ids=["java", "node", "rust", "go", "python", "ubsan", "unknown"],
)
def test_the_line_that_names_the_error_and_the_first_frames(errors, name, shown):
    assert cause.cause(NOISE + errors) == shown
    assert cause.error_name(NOISE + errors) == name


def test_a_sanitizers_verdict_is_shown_and_its_whole_report_kept(tmp_path):
    source = (
        "#include <stdlib.h>\nint dfs(int *a){return a[3];}\nint main(){return dfs(malloc(12));}"
    )
    (tmp_path / "flow.c").write_text(source)
    build = ["cc", "-g", "-fsanitize=address", "flow.c", "-o", "flow"]
    if not shutil.which("cc") or subprocess.run(build, cwd=tmp_path, check=False).returncode:
        if os.environ.get("CI"):
            pytest.fail("CI has a C compiler")
        pytest.skip("needs a C compiler with AddressSanitizer")
    with supervised(tmp_path / "flow") as (supervisor, _):
        failure = supervisor.death(supervisor.stop())
    _, verdict, frame, *_ = failure.text.splitlines()
    assert verdict == "AddressSanitizer: heap-buffer-overflow"
    assert frame.startswith("  dfs ")
    assert failure.detail.endswith(verdict)
    assert "Shadow bytes" in failure.attachments[".stderr"]


def test_a_python_hang_shows_where_it_spun(tmp_path):
    (tmp_path / "flow.py").write_text("def augment():\n    while True: pass\naugment()\n")
    with supervised(sys.executable, "-S", tmp_path / "flow.py", limit=0.3) as (_, failure):
        assert failure.kind == "hang"
        assert failure.text.splitlines()[1].endswith('flow.py", line 2 in augment')


def test_so_does_the_hang_of_a_function():
    def augment(*_):
        while True:
            pass

    with pytest.raises(AssertionError, match=r'test_cause.py", line \d+ in augment\n  on a'):
        check_solver(augment, timeout=0.1)


def test_a_trace_is_shown_though_the_exit_status_was_0():
    with supervised("sh", "-c", 'printf %s "$0" >&2', JAVA) as (supervisor, _):
        failure = supervisor.explained(Failure("unreadable", "there is no value"))
    assert failure.text.splitlines()[1:] == [JAVA.split("\n")[0], "  at Main.dfs(Main.java:12)"]
    assert failure.attachments == {".stderr": JAVA}


@pytest.mark.parametrize(
    ("words", "status", "errors", "is_usage"),
    [
        (["./flow", "dinic"], 1, "dinic: assertion failed", False),
        (["./flow", "--scaling"], 134, "overflow in --scaling mode", False),
        (["./flow", "data"], 1, "database.txt: No such file or directory", False),
        (["./flow"], 127, "", False),
        (["java", "Flow"], 1, "Error: Could not find or load main class Flow", True),
        (["node", "./flow.js"], 1, "Error: Cannot find module '/w/flow.js'\n" + NOISE, True),
        (["sh", "-c", "flow"], 127, "sh: 1: flow: not found", True),
    ],
)
def test_a_crash_is_told_from_a_mistake_in_the_command(words, status, errors, is_usage, tmp_path):
    assert bool(cause.never_started(words, str(tmp_path), status, errors)) == is_usage
