"""The replay accepts real runs, and refuses those of a faulty solver and tampered traces."""

import json
import re
import sys
from contextlib import suppress
from functools import cache
from itertools import count

import pytest

from compactflow import Network
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.checks import Monitor
from compactflow.errata import ERRATA
from compactflow.formats.traces import open_trace
from compactflow.testing import generate
from fuzz import replay
from specs.coq.replay.__main__ import main
from specs.coq.replay.building import SOURCES
from specs.coq.replay.checker import NO_END, as_file, recorder
from tests.algorithm.faults import labels, phases, planting, preparation, pushes, trees  # noqa: F401

# Between them these seeds have every kind of event, and no tuning changes their runs.
SAMPLE = (120, 130, 264, 694)
SHIFTED_KEYS = ("amount", "label", "d_l", "delta", "value", "to")


def faulty_trace(network, run):
    """What a run without contracts reports before it ends, crashes or has made too many calls."""
    (tracing, lines), calls, profiler = recorder(), count(), sys.getprofile()
    run.observers.append(tracing)

    def stop_if_endless(*_):
        if next(calls) > 25_000:
            raise TimeoutError

    sys.setprofile(stop_if_endless)
    try:
        with suppress(Exception):
            solve(network, run)
    finally:
        sys.setprofile(profiler)
    return lines


def monitor_accepts(network, lines):
    with open_trace(as_file(lines), network) as trace:
        monitor = Monitor(network, **trace.options)
        return all(map(monitor.step, trace)) and bool(monitor.verdict)


@cache
def sample(seed):
    network, overrides = replay.subject(seed)
    tracing, lines = recorder()
    solve(network, Run("off", observers=[tracing], overrides=overrides))
    return network, [json.loads(line) for line in lines]


def refusal(checker, network, events):
    return checker.refusal(network, as_file([json.dumps(event) + "\n" for event in events]))


@pytest.fixture(scope="module")
def planted(checker):
    """For each fault that is planted for a contract: its network, its trace and the refusal."""
    outcomes = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(planting, "solve", faulty_trace)
        for fault in planting.FAULTS:
            if lines := fault.run("off"):
                refused = checker.refusal(fault.network, as_file(lines))
                outcomes.append((fault, lines, refused))
    return outcomes


@pytest.fixture(scope="module")
def printed(checker):
    """The refusal of each printed rule on its witness."""
    # These loop in the forest, crash in preparation, or change only how a push is classed.
    unseen = ("R7", "R7-cycle", "R8", "R9")
    return {
        id: checker.refusal(
            e.witness, as_file(faulty_trace(e.witness, Run("off", overrides=e.overrides)))
        )
        for id, e in ERRATA.items()
        if id not in unseen
    }


def test_seeded_runs_reach_every_rare_state_and_are_accepted(checker):
    seen = replay.follow(checker, range(700))
    assert [state for state, runs in seen.items() if not runs] == []


def test_a_run_on_a_thousand_arcs_is_accepted(checker):
    network, (tracing, lines) = generate("rmf", arcs=1000), recorder()
    solution = solve(network, Run("off", observers=[tracing]))
    assert checker.refusal(network, as_file(lines)) is None
    assert checker.certifies(network, solution.flows, solution.cut, solution.value)


def test_a_planted_fault_is_refused_unless_its_trace_is_flawless(planted):
    # Some only damage what the solver never reads again. The monitor is the second opinion on that.
    for fault, lines, refused in planted:
        assert refused or monitor_accepts(fault.network, lines), fault.damage.__name__
    assert sum(refused.why != NO_END for *_, refused in planted if refused) >= 60


def test_each_printed_rule_is_refused(printed):
    assert {id: refused.why for id, refused in printed.items()} == {
        "R1": "an arc is admissible",
        "R2": "the restored network has a path from s to t",
        "R2-stranded": "a vertex is still due",
        "R3": "no push waits for a raise",
        "R4": "its tail may not be selected",
        "R5": "no neighbour gives these labels",
        "R6": "the labels are not exact",
        "R10": "the labels are not exact",
        "R11": "a vertex is still due",
    }


def shifted(event):
    """The event with one of its amounts or labels off by one."""
    for change in (1, -1):
        for key in SHIFTED_KEYS:
            if type(event.get(key)) is int and (event["event"], key) != ("gap", "label"):
                yield event | {key: event[key] + change}
        if pairs := event.get("labels"):
            yield event | {"labels": [*pairs[:-1], [pairs[-1][0], pairs[-1][1] + change]]}


@pytest.mark.parametrize("seed", SAMPLE)
def test_a_number_that_is_off_by_one_is_refused_at_its_line(checker, seed):
    network, events = sample(seed)
    assert refusal(checker, network, events) is None
    end_of_set_up = [event.get("event") for event in events].index("global_relabel")
    for index, event in enumerate(events[1:], 1):
        for changed in shifted(event):
            refused = refusal(checker, network, [*events[:index], changed])
            assert (refused.line, refused.why != NO_END) == (index + 1, index >= end_of_set_up)


def test_the_sample_has_every_kind_of_event():
    kinds = {event["event"] for seed in SAMPLE for event in sample(seed)[1][1:]}
    assert kinds >= {"pseudoarc", "relabel", "raise_d_l", "gap", "discard"}
    assert kinds & {"split_in", "split_out"}


# s→a→b→c→t, where c is interior, so that b→c→t becomes a pseudoarc.
LINE = Network([("s", "a", 8), ("a", "b", 8), ("b", "c", 99), ("c", "t", 99)], "s", "t")
LINE_TRACE = [
    {"version": 1, "profile": "compact", "n": 5},
    {"event": "push", "tail": "s", "head": "a", "amount": 8},
    {"event": "global_relabel", "labels": [["s", 5], ["a", 3], ["b", 2], ["c", 1], ["t", 0]]},
    {"event": "phase", "delta": 8},
    {"event": "attempt", "vertices": ["s", "a", "b", "t"]},
    {"event": "pseudoarc", "path": ["b", "c", "t"], "capacity": 9},
    {"event": "global_relabel", "labels": [["s", 5], ["a", 2], ["b", 1], ["t", 0]]},
    {"event": "push", "tail": "a", "head": "b", "amount": 8},
    {"event": "push", "tail": "b", "head": "t", "amount": 8, "pseudoarc": 0},
    {"event": "commit"},
    {"event": "global_relabel", "labels": [["s", 5], ["a", 6], ["b", 2], ["c", 1], ["t", 0]]},
    {"event": "end", "value": 8},
]
# The line to replace, what to change in it, and the refusal.
TAMPERINGS = [
    (3, {"labels": [["s", 5], ["t", 0]]}, "the first labels are not those of s, t and n vertices"),
    (4, {"event": "end", "value": 0}, "excess is left"),
    (4, {"event": "commit"}, "it is out of order"),
    (5, {"vertices": ["s", "a", "t"]}, "the compact network lacks a vertex"),
    (6, {"path": ["b", "t"]}, "an arc of the path is not in the network"),
    (6, {"path": ["a", "b", "c", "t"]}, "the path does not cross the interior"),
    (6, {"capacity": 100}, "the path does not have that capacity to spare"),
    (8, {"head": "s"}, "the arc is not admissible"),
    (8, {"head": "t"}, "it lacks a field, or names an unknown vertex or arc"),
    (8, {"amount": "15/2"}, "a number in it is not whole"),
    (8, {"event": "discard"}, "the attempt has not failed"),
    (8, {"event": "end", "value": 0}, "an attempt is under way"),
    (8, {"event": "gap", "label": 1, "vertices": ["a"], "to": 6}, "there is no gap"),
    (8, {"event": "gap", "label": 3, "vertices": [], "to": 6}, "no vertex is above the gap"),
    (9, {"pseudoarc": 1}, "the arc is not in the compact network"),
    (9, {"pseudoarc": -2}, "there is no pseudoarc -2"),
    (12, {"value": 9}, "the value is wrong"),
    (13, {"event": "commit"}, "it comes after the end"),
]


@pytest.mark.parametrize(("line", "change", "why"), TAMPERINGS, ids=[why for *_, why in TAMPERINGS])
def test_a_tampered_trace_is_refused_with_the_line_and_the_reason(checker, line, change, why):
    assert refusal(checker, LINE, LINE_TRACE) is None
    events = [*LINE_TRACE[: line - 1], [*LINE_TRACE, {}][line - 1] | change]
    refused = refusal(checker, LINE, events)
    assert (refused.line, refused.why[: len(why)]) == (line, why)


def test_a_trace_that_stops_early_is_refused(checker):
    for length in range(1, len(LINE_TRACE)):
        assert refusal(checker, LINE, LINE_TRACE[:length]) == (length, NO_END)


def test_a_trace_is_refused_for_another_network(checker):
    narrower = Network([*LINE.arcs[:-1], ("c", "t", 7)], "s", "t")
    assert refusal(checker, narrower, LINE_TRACE) == (5, "the compact network lacks a vertex")


def test_each_refusal_in_the_coq_sources_fires(checker, planted, printed):
    files = (path.read_text(encoding="utf-8") for path in (SOURCES / "replay").glob("*.v"))
    reasons = {why for text in files for why in re.findall(r'(?:else|Refused) "(.+?)"', text)}
    reasons -= {refused.why for *_, refused in planted if refused}
    reasons -= {refused.why for refused in printed.values()} | {why for *_, why in TAMPERINGS}
    # No trace leads to these two, since translation.py does the numbering.
    pair = (1, 1, 2, 1, 0)
    reasons.remove(checker.ask("replay", [1, 2], [pair, pair], 1, 2, [], 0).split(" ", 1)[1])
    path = [(1, 1, 2, 8, 0), (2, 2, 3, 8, 0), (3, 3, 4, 99, 0), (4, 4, 5, 99, 0)]
    reports = [("began", [1, 2, 3, 5]), ("transferred", 4, [3, 4, 5], 9)]
    reasons.remove(checker.ask("replay", [1, 2, 3, 4, 5], path, 1, 5, reports, 0).split(" ", 1)[1])
    assert reasons == set()


def test_the_command_follows_a_trace_that_solve_wrote(checker, cli, capsys, root, tmp_path):
    network, trace = str(root / "examples" / "pipeline.max"), tmp_path / "run.jsonl"
    assert cli("solve", network, "--trace", trace).code == 0
    assert main([network, str(trace)]) == 0
    trace.write_text(trace.read_text(encoding="utf-8").replace('"delta":', '"delta":1'), "utf-8")
    assert main([network, str(trace)]) == 1
    trace.write_text('{"version": 1, "profile": "push-relabel"}\n', "utf-8")
    assert main([network, str(trace)]) == 2
    out, err = capsys.readouterr()
    assert re.fullmatch(r"accepted: .*\nrefused: .*run.jsonl, line \d+: delta is wrong\n", out)
    assert err == "error: only a trace of the compact profile can be replayed\n"
