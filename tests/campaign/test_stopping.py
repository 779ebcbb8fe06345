"""A campaign stops when told, and soon after its time is up."""

import gc
import os
import signal
import sys
import time
from dataclasses import replace

import pytest

from compactflow.campaign import findings as findings_module
from compactflow.campaign.events import Ended, Found, Progress
from compactflow.campaign.faults import Failure, Fault, Tally
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Plan, Shard, solver_domain
from compactflow.campaign.spreading import coordinator
from compactflow.campaign.spreading.coordinator import Budget, run_campaign
from compactflow.campaign.spreading.shard_process import ShardProcess
from compactflow.campaign.stopping import insisting
from compactflow.cli.fuzz_output import text_summary
from compactflow.testing.cases import Case
from tests.campaign.processes import has_ended, pid_in

PLAN = Plan("peer", solver_domain(), 1, 1)
DRAFT = Fault(Case(2, (), 0, 1), Failure("crash", "it died"), 0, "drawn", 1, finished=False)


class DeafPool:
    """Its shard says `events` and never ends. Then it calls `meanwhile` at each look."""

    slots, shard_seconds, is_closed = 1, None, False

    def __init__(self, *events, meanwhile=int):
        self.pending, self.meanwhile = list(events), meanwhile
        self.start = self.finish = self.stop = lambda *_: None

    def events(self, seconds):
        if self.pending:
            return [self.pending.pop(0)]
        self.meanwhile()
        time.sleep(seconds)
        return []

    def close(self):
        self.is_closed = True


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    for name in ("OVERTIME", "PATIENCE", "_STOP_SECONDS"):
        monkeypatch.setattr(coordinator, name, 0.1)
    for name in ("_LONGEST_START", "_AFTER_THE_FIRST"):
        monkeypatch.setattr(findings_module, name, 0.3)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_that_lands_in_the_garbage_collector_is_not_lost(number, monkeypatch):
    swallowed, before = [], signal.getsignal(number)

    def callback(*_):
        gc.callbacks.remove(callback)
        signal.raise_signal(number)

    def work():
        with insisting():
            gc.callbacks.append(callback)
            gc.collect(0)
            time.sleep(60)
            pytest.fail("it went on")

    monkeypatch.setattr(sys, "unraisablehook", lambda info: swallowed.append(info.exc_type))
    with pytest.raises(KeyboardInterrupt):
        work()
    assert (swallowed, signal.getsignal(number)) == ([KeyboardInterrupt], before)


def test_a_signal_that_lands_as_the_block_is_left_does_not_keep_it_open():
    def at_the_exit(frame, *_):
        if frame.f_code.co_name == "__exit__":
            sys.setprofile(None)
            signal.getsignal(signal.SIGTERM)(signal.SIGTERM, frame)

    before, block = signal.getsignal(signal.SIGTERM), insisting()
    with pytest.raises(KeyboardInterrupt), block:
        sys.setprofile(at_the_exit)
    assert signal.getsignal(signal.SIGTERM) == before


def test_a_signal_just_after_the_search_does_not_cost_the_summary(cli, monkeypatch, tmp_path):
    def search(findings, *_):
        findings.take(Found(0, DRAFT))
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr("compactflow.cli.fuzz.run_campaign", search)
    code, out, _ = cli("fuzz", "--out", tmp_path)
    assert (code, out.partition("\n")[0]) == (1, "crash: it died")


def test_an_interrupt_that_a_library_turns_into_an_error_is_still_an_interrupt():
    def importing():
        try:
            signal.raise_signal(signal.SIGTERM)
            time.sleep(60)
        except KeyboardInterrupt:
            raise ImportError("initialisation failed") from None

    findings = Findings(PLAN, None)
    run_campaign(findings, Budget(cases=10), DeafPool(meanwhile=importing))
    assert findings.interrupted


def test_a_library_leaves_the_programs_handlers_alone():
    before = signal.signal(signal.SIGINT, print), signal.getsignal(signal.SIGTERM)
    try:
        with insisting(only_ctrl_c=True):
            assert [*map(signal.getsignal, (signal.SIGINT, signal.SIGTERM))] == [print, before[1]]
    finally:
        signal.signal(signal.SIGINT, before[0])


@pytest.mark.parametrize("blocked", [0, 999])
def test_a_pool_that_does_not_answer_is_not_waited_for(blocked):
    def interrupt_twice():
        signal.raise_signal(signal.SIGTERM)
        signal.raise_signal(signal.SIGINT)
        time.sleep(blocked)

    findings, pool = Findings(PLAN, None), DeafPool(Found(0, DRAFT), meanwhile=interrupt_twice)
    run_campaign(findings, Budget(cases=10), pool)
    assert (findings.interrupted, len(findings.all), pool.is_closed) == (True, 1, True)


@pytest.mark.parametrize("cases", [0, 1, 2])
def test_a_search_that_outlasts_its_time_is_cut_off(cases):
    findings = Findings(PLAN, None)
    run_campaign(findings, Budget(0.01), DeafPool(Found(0, DRAFT), Progress(0, Tally(cases))))
    text = text_summary(findings)
    assert text.startswith("crash: it died")
    assert "the search was cut off" in text


@pytest.mark.parametrize("is_frozen", [False, True])
def test_a_shard_stops_whatever_it_is_doing_and_blames_no_one_for_that(is_frozen, tmp_path):
    solver = "sh", "-c", 'echo $$ > "$0"; exec sleep 999', str(tmp_path / "pid")
    events = []
    process = ShardProcess(Shard(replace(PLAN, solver=solver, timeout=999)), events.append)
    pid = pid_in(tmp_path / "pid")
    if is_frozen:
        os.kill(process._process.pid, signal.SIGSTOP)
    process.close()
    assert events[-1] == Ended(0)
    assert not any(isinstance(event, Found) for event in events)
    assert has_ended(pid)
