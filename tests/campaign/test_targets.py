"""Solvers that misbehave, and what is made of them."""

import gc
import os
import signal
import subprocess
import sys
import threading
import time

import numpy
import psutil
import pytest

from compactflow import InputError, peers, verify
from compactflow.campaign.plan import Plan, solver_domain
from compactflow.campaign.running import supervision
from compactflow.campaign.running.judge import Judge
from compactflow.campaign.running.targets import open_target
from compactflow.campaign.wiring import returned
from compactflow.testing.cases import Case
from tests.campaign.processes import has_ended

PATH = Case(3, ((0, 1, 2), (1, 2, 3)), 0, 2)


def failure_of(solver, case=PATH, timeout=None, **plan):
    with open_target(Plan(solver, solver_domain(), 0, 7, timeout, **plan)) as target:
        return Judge(target).failure(case)


def script(text, *arguments):
    return "sh", "-c", text, "sh", *map(str, arguments)


def spin(*_):
    while True:
        pass


@pytest.mark.parametrize(
    ("result", "kind"),
    [
        (2, None),
        (2.0, None),
        ((2, [2, 2]), None),
        ((numpy.int64(2), numpy.array([2, 2])), None),
        ((2, {(0, 1): 2, (1, 2): 2}), None),
        ((2, {0: {1: 2}, 1: {2: 2}}, {0}), None),
        ((2, [[0, 2, 0], [-2, 0, 2], [0, -2, 0]]), None),
        (3, "wrong_value"),
        (float("nan"), "wrong_value"),
        ((3, [3, 3]), "infeasible"),
        ((2, [1, 2]), "not_conserving"),
        ((1, [1, 1]), "not_maximum"),
        ((2, [2, 2], [0, 1]), "wrong_cut"),
        (None, "unreadable"),
        ("2", "unreadable"),
        ((2, [2]), "unreadable"),
        ((2, "22"), "unreadable"),
        ((2, [2, 2], [0], 0), "unreadable"),
    ],
)
def test_what_a_function_returns(result, kind):
    failure = failure_of(lambda *_: result)
    assert (failure and failure.kind) == kind


@pytest.mark.parametrize(
    ("solver", "kind", "text"),
    [
        (lambda *_: {}[5], "crash", "it raised KeyError: 5\ntest_targets.py, line"),
        (lambda *_: sys.exit(3), "crash", "it raised SystemExit: 3"),
        (lambda *_: os._exit(0), "crash", "it exited with status 0"),
        (
            lambda *_: signal.raise_signal(signal.SIGSEGV),
            "crash",
            f'it was killed by SIGSEGV\n  File "{__file__}"',
        ),
        (lambda *_: input(), "crash", "it raised"),
        (script("echo oops >&2; exit 3"), "crash", "it exited with status 3\noops"),
        (script("echo oops; exit 3"), "crash", "it exited with status 3\nit printed: oops"),
        (script("kill -SEGV $$"), "crash", "it was killed by SIGSEGV"),
        (script("echo two"), "unreadable", "its output: there is no value"),
        (script("true"), "unreadable", "its output: there is no value"),
        (script("echo s 5"), "wrong_value", "the maximum flow's value is 2, not 5"),
    ],
)
def test_failures_are_named(solver, kind, text):
    failure = failure_of(solver)
    assert failure.kind == kind
    assert failure.text.startswith(text)


@pytest.mark.parametrize(
    "solver", [spin, lambda *_: time.sleep(999), script("while :; do :; done"), script("sleep 999")]
)
def test_hangs(solver):
    assert failure_of(solver, timeout=0.05).kind == "hang"


def test_a_function_is_started_again_after_a_crash():
    plan = Plan(lambda n, *_: 2 if n == 3 else os.abort(), solver_domain(), 0, 0)
    with open_target(plan) as target:
        assert Judge(target).failure(PATH._replace(n=4)).detail == "was killed by SIGABRT"
        assert Judge(target).failure(PATH) is None


@pytest.mark.parametrize(
    "solver",
    [
        script("grep -q '^a 2 3 3$' && echo 2"),
        script("grep -q '^p max 3 2$' \"$1\" && printf 's 2\\nf 1 2 2\\nf 2 3 2\\n'", "{}"),
        script("test -f \"${1#--in=}\" && printf 's 2\\nf 0 1 2\\nf 1 2 2\\n'", "--in={}"),
    ],
)
def test_ways_for_a_program_to_be_right(solver):
    assert failure_of(solver) is None


def test_a_file_name_is_one_argument_whatever_is_in_it(tmp_path, monkeypatch):
    odd = tmp_path / "a b;$(touch made) 'c'"
    odd.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(odd))
    solver = script('test $# = 1 && test -f "$1" && echo 2', "{}")
    assert failure_of(solver, folder=str(tmp_path)) is None
    assert list(tmp_path.rglob("*")) == [odd]


def test_the_hash_seed_reaches_the_solver():
    assert failure_of(script("echo $PYTHONHASHSEED")).text.endswith("not 7")


def test_floods_of_output_and_of_memory_are_cut_off(monkeypatch):
    def hoard(*_):
        kept = []
        while True:
            kept.append(b"x" * 2**20)
            time.sleep(0.005)

    monkeypatch.setattr(supervision, "MAX_OUTPUT", 1000)
    assert failure_of(script("while :; do echo c; done")).detail == "flood"
    assert failure_of(hoard, max_memory=2**25).detail == "memory"


@pytest.mark.parametrize("ending", ["echo 2", "wait"])
def test_no_child_is_left_behind(ending, tmp_path):
    solver = script(f'sleep 999 & echo $! > "$1"; {ending}', tmp_path / "pid")
    failure = failure_of(solver, timeout=0.1)
    assert (failure is None) == (ending != "wait")
    assert has_ended(int((tmp_path / "pid").read_text()))


def test_a_hung_function_loses_even_a_child_in_another_session(tmp_path):
    def solve(*_):
        child = subprocess.Popen(["sleep", "999"], start_new_session=True)
        (tmp_path / "pid").write_text(str(child.pid))
        child.wait()

    assert failure_of(solve, timeout=0.2).kind == "hang"
    assert has_ended(int((tmp_path / "pid").read_text()))


@pytest.mark.skipif(not psutil.LINUX, reason="needs processor affinity")
def test_waiting_for_a_processor_is_not_charged():
    """The solver works in a second thread, on a sliver of a core that a rival keeps busy."""
    core = {min(os.sched_getaffinity(0))}

    def work():
        os.sched_setaffinity(0, core)
        os.nice(19)
        started = time.monotonic()
        while time.monotonic() - started < 1.2:
            pass

    def solve(*_):
        thread = threading.Thread(target=work)
        thread.start()
        thread.join()
        return 2

    rival = subprocess.Popen(script("while :; do :; done"))
    try:
        os.sched_setaffinity(rival.pid, core)
        with open_target(Plan(solve, solver_domain(), 0, 0, 5)) as target:
            before = sum(psutil.Process().cpu_times()[2:4])
            assert Judge(target).failure(PATH) is None
            target.reset()
            used = sum(psutil.Process().cpu_times()[2:4]) - before
            assert target.supervisor.spent <= used + 0.1
    finally:
        rival.kill()
        rival.wait()


@pytest.mark.parametrize(
    ("solver", "cause"),
    [
        (("./absent", "{}"), "cannot start './absent': No such file"),
        (("plain.txt",), "write ./plain.txt"),
        (("./plain.txt",), "Permission denied"),
        (script("./absent"), "status 127"),
        ((sys.executable, "-S", "absent.py", "{}"), "can't open file"),
        ("absent:solve", "No module named 'absent'"),
        (lambda network: 0, r"does not fit: the solver takes \(network\)"),
    ],
)
def test_a_solver_that_cannot_be_started_is_a_usage_error(solver, cause, tmp_path):
    (tmp_path / "plain.txt").touch()
    with pytest.raises(InputError, match=cause):
        failure_of(solver, folder=str(tmp_path))


@pytest.mark.parametrize("name", peers.PEERS)
def test_peers_are_called_properly(name):
    pytest.importorskip(peers.PEERS[name].module)
    arcs = ((3, 1, 2), (3, 1, 3), (1, 3, 1), (1, 1, 4), (1, 0, 4), (0, 3, 1), (1, 2, 0))
    for case in (Case(5, arcs, 3, 0), Case(5, arcs, 3, 4), Case(2, (), 0, 1)):
        value, flows, cut = returned.reply(
            returned.plain(peers.load(name)(case.n, list(case.arcs), *case[2:])),
            None,
            case.network(),
        )
        assert verify(case.network(), flows, value, cut)


def test_a_function_is_not_blamed_for_the_finalisers_of_the_callers_garbage():
    caller, was_collecting = os.getpid(), gc.isenabled()

    class WaitsForAThread:
        def __del__(self):
            if os.getpid() != caller:
                threading.Event().wait()

    def solve(*_):
        gc.collect()
        return 2 if gc.isenabled() == was_collecting else 0

    cycle = WaitsForAThread()
    cycle.itself = cycle
    gc.collect()  # so that it is old, and outlasts the quick collections before the fork
    del cycle
    assert failure_of(solve, timeout=0.5) is None
    assert gc.isenabled() == was_collecting
