import io
import sys
import threading

import pytest

from compactflow import read
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.cli import waiting
from compactflow.cli.solve_progress import SolveProgress
from compactflow.cli.waiting import Status, showing

ERASE_LINE = "\x1b[2K"


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def attach_terminal(monkeypatch):
    def attach(patience):
        for name in ("TTY_COMPATIBLE", "TTY_INTERACTIVE", "FORCE_COLOR"):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("TERM", "xterm")
        monkeypatch.setenv("COLUMNS", "80")
        monkeypatch.setattr(waiting, "PATIENCE", patience)
        monkeypatch.setattr(sys, "stderr", Terminal())
        return sys.stderr

    return attach


def test_progress_follows_a_real_run(root):
    progress = SolveProgress()
    seen = [progress.status()]

    class Watcher:
        def after_begin_attempt(self, *_):
            seen.append(progress.status())

        after_push = after_begin_attempt

    network = read(root / "examples" / "pipeline.max")
    stats = solve(network, Run(observers=[progress, Watcher()])).stats
    shares = [status.done for status in seen[1:]]
    assert seen[0] == Status("preparing the network")
    assert seen[-1].text.startswith(f"phase {stats.phases}, ")
    assert seen[-1].text.endswith(f" {stats.pushes} pushes")
    assert shares == sorted(shares)
    assert 0 == shares[0] < shares[-1] < 1
    assert progress.status() == Status("verifying the answer", 1)


def test_long_work_is_shown_and_then_erased(attach_terminal):
    terminal, asked = attach_terminal(patience=0), threading.Event()

    def status():
        asked.set()
        return Status("[bold] phase 3", 0.5)

    with showing(status):
        assert asked.wait(60)
    assert "[bold] phase 3" in terminal.getvalue()
    assert terminal.getvalue().endswith(ERASE_LINE)


def test_short_work_shows_nothing(attach_terminal, cli, root):
    terminal = attach_terminal(patience=600)
    assert cli("solve", root / "examples" / "pipeline.max").out.startswith("Maximum flow: 64352")
    assert terminal.getvalue() == ""


def test_nothing_watches_when_standard_error_is_not_a_terminal(monkeypatch):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    before = set(threading.enumerate())
    with showing(lambda: Status("busy")):
        assert set(threading.enumerate()) <= before
