import gzip
import io
import json
import sys

import pytest

from compactflow import Network
from compactflow.checks import Monitor
from compactflow.formats.traces import open_trace

NETWORK = "p max 3 2\nn 1 s\nn 3 t\na 1 2 3\na 2 3 2\n"
HEADER = '{"version": 1, "profile": "push-relabel"}'
STEPS = [
    '{"event": "push", "tail": 1, "head": 2, "amount": 3}',
    '{"event": "global_relabel", "labels": [[2, 1]]}',
    '{"event": "push", "tail": "2", "head": 3, "amount": "4/2", "note": "line 40"}',
    '{"event": "gap", "label": 1, "vertices": [2], "to": 4}',
    '{"event": "push", "tail": 2, "head": 1, "amount": 1.0}',
    '{"event": "end", "value": 2}',
]
OK = "ok: 6 legal steps of the push-relabel profile, ending in a maximum flow\n"


def header(**options):
    return json.dumps(json.loads(HEADER) | options)


@pytest.fixture
def check(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*lines, network=NETWORK, options=()):
        (tmp_path / "net").write_text(network, encoding="utf-8")
        (tmp_path / "run").write_text("\n".join(lines), encoding="utf-8", newline="")
        return cli("check-trace", "net", "run", *options)

    return run


def test_a_legal_run(check):
    assert check(HEADER, *STEPS) == (0, OK, "")
    assert check("\ufeff" + header(note="x") + "\r", "", " \r", *STEPS, "") == (0, OK, "")


def test_the_first_illegal_step_is_reported_and_the_rest_not_read(check):
    code, out, err = check(HEADER, "", *STEPS[:2], STEPS[2].replace("4/2", "3"), "garbage")
    assert (code, err) == (1, "")
    assert out.splitlines()[:3] == [
        "run, line 5, step 3: push tail=2 head=3 amount=3 note=line 40",
        "bad push: the push on 2→3 sends 3, but the residual is 2",
        "Before this step:",
    ]


def test_a_preflow(check):
    steps = [*STEPS[:3], STEPS[-1]]
    assert "\nmaximum preflow: vertex 2 receives 3" in check(HEADER, *steps).out
    assert check(header(preflow=True), *steps) == (
        0,
        "ok: 4 legal steps of the push-relabel profile, ending in a maximum preflow\n",
        "",
    )


def test_no_prefix_of_a_trace_passes(check):
    text = "\n".join([HEADER, *STEPS])
    for length in range(0, len(text), 7):
        assert check(text[:length]).code in (1, 2)
    assert check(text[:-1]).err.endswith(
        "line 7: the trace is cut off in the middle of this line\n"
    )
    assert check(HEADER, *STEPS[:-1]) == (
        1,
        "incomplete: the run stops after step 5 with no end event; the steps so far are legal\n",
        "",
    )


def test_nothing_may_follow_the_end(check):
    assert check(HEADER, *STEPS, STEPS[0]).code == 1
    assert check(HEADER, *STEPS, "s 2").code == 2


def test_vertices_counted_from_zero(check):
    step = '{"event": "push", "tail": 0, "head": 1, "amount": 4}'
    assert check(HEADER, step).err.endswith('put "first_id": 0 in the header\n')
    assert "the push on 0→1 sends 4" in check(header(first_id=0), step).out


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([], "run: the trace is empty"),
        (STEPS, 'line 1: a trace starts with a header such as {"version": 1, "profile"'),
        ([NETWORK], "line 1: expected a JSON object, not 'p max 3 2'"),
        ([header(version=2)], "line 1: the version is 2, but this program reads 1"),
        ([header(version=True)], "line 1: the version is True"),
        ([header(profile="fifo")], "line 1: the profile must be one of"),
        ([header(preflow="no")], "line 1: 'preflow' must be true or false"),
        ([header(first_id=2)], "line 1: 'first_id' must be 0 or 1, not 2"),
        ([header(n=None)], "line 1: 'n' must be a number"),
        ([header(prefow=True)], "line 1: the header has no field 'prefow'"),
        ([HEADER, "[1]"], "line 2: expected a JSON object, not '[1]'"),
        ([HEADER, '{"event": end', "{}"], "line 2: this is not valid JSON: Expecting value (col"),
        ([HEADER, '{"a":' * 100_000], "line 2: the JSON is nested too deeply"),
        ([HEADER, '{"event": "end", "event": "end"}'], "line 2: the key 'event' occurs twice"),
        ([HEADER, '{"event": "pull"}'], "line 2: 'event' must be one of push, relabel"),
        ([HEADER, '{"event": "end", "valeu": 2}'], "line 2: end has no field 'valeu'"),
        ([HEADER, '{"event": "push", "tail": 1}'], "line 2: push lacks the field 'head'"),
        ([HEADER, '{"value": true}'], "line 2: 'value' must be a number"),
        ([HEADER, '{"value": "two"}'], "line 2: 'value': 'two' is not a number"),
        ([HEADER, '{"value": 1e99999999}'], "line 2: 'value': '1e99999999' has an exponent"),
        ([HEADER, '{"event": [1e9999]}'], "line 2: 'event' must be one of"),
        ([HEADER, f'{{"tail": [{"9" * 5000}]}}'], "... is not a vertex of the network"),
        ([HEADER, '{"tail": true}'], "line 2: the event holds 'true', not a vertex"),
        ([HEADER, '{"tail": 4}'], "line 2: 4 is not a vertex of the network\n"),
        ([HEADER, '{"vertices": 2}'], "line 2: 'vertices' must be a list of vertices"),
        ([HEADER, '{"labels": [3, 1, 0]}'], "line 2: 'labels' must be a list of [vertex, label]"),
        ([HEADER, '{"labels": [[2, 1], ["2", 1]]}'], "line 2: 'labels' names a vertex twice"),
    ],
)
def test_unreadable_traces(check, lines, message):
    code, out, err = check(*lines)
    assert (code, out) == (2, "")
    assert message in err


def test_a_name_of_several_vertices():
    network = Network([((1,), 1.5, 1), (1.5, Ellipsis, 1), (Ellipsis, Name(), 1)], (1,), 1.5)
    text = io.StringIO(HEADER + '\n{"tail": "Ellipsis"}')
    with open_trace(text, network) as trace, pytest.raises(ValueError, match="several vertices"):
        list(trace)


class Name:
    def __str__(self):
        return "Ellipsis"


def test_text_cannot_drive_the_terminal(check):
    step = '{"event": "end", "note": "\\u001b[2J\\nok: fine"}'
    assert check(HEADER, step).out.startswith("run, line 2, step 1: end note=\\x1b[2J\\nok: fine\n")


def test_standard_input_and_compression(cli, check, tmp_path, monkeypatch):
    check(HEADER, *STEPS)
    packed = gzip.compress((tmp_path / "run").read_bytes())
    monkeypatch.setattr(sys, "stdin", io.BytesIO(packed))
    assert cli("check-trace", "net", "-") == (0, OK, "")
    (tmp_path / "run").write_bytes(packed[:-4])
    assert "cut off" in cli("check-trace", "net", "run").err
    assert "cannot both be standard input" in cli("check-trace", "-", "-").err


def test_a_trace_is_streamed():
    class Endless(io.StringIO):
        reads = 0

        def read(self, size):
            self.reads += bool(size)
            return super().read(size) or (STEPS[0] + "\n") * bool(size)

    network, stream = Network([(1, 2, 30), (2, 3, 2)], 1, 3), Endless(HEADER + "\n")
    with open_trace(stream, network) as trace:
        monitor = Monitor(network, **trace.options)
        assert not all(map(monitor.step, trace))
    assert (monitor.fault.step, stream.reads) == (11, 12)


HUB = "".join(f"s,{k},1\n{k},hub,1\n" for k in range(12)) + "hub,t,5\n"


@pytest.mark.parametrize(
    ("network", "options"),
    [
        (NETWORK, ""),
        ("p max 4 5\nn 2 s\nn 3 t\na 2 3 1/3\na 2 1 inf\na 1 1 4\na 3 2 0\na 1 3 2.5\n", ""),
        (f"p max 3 2\nn 1 s\nn 3 t\na 1 2 {'7' * 5000}\na 2 3 1\n", ""),
        ("p max 3 0\nn 2 s\nn 1 t\n", ""),
        ("from,to,capacity\n" + HUB, "--source s --sink t"),
        (
            'from,to,capacity\na,"Kö""ln",3\nc,"Kö""ln",2\nd,c,1\n',
            "--source d --source a --sink c --undirected",
        ),
        (
            '{"directed": true, "nodes": [{"id": "s"}, {"id": [0, 0.1]}, {"id": 0.1}, {"id": "t"}],'
            ' "edges": [{"source": "s", "target": [0, 0.1], "capacity": 2},'
            ' {"source": [0, 0.1], "target": 0.1, "capacity": 2},'
            ' {"source": 0.1, "target": "t", "capacity": 1}]}',
            "--source s --sink t",
        ),
    ],
    ids=["plain", "odd arcs", "huge", "no arcs", "split", "several", "typed"],
)
def test_accepts_what_solve_writes(cli, tmp_path, network, options):
    net, trace = tmp_path / "net", tmp_path / "run.jsonl.gz"
    net.write_text(network, encoding="utf-8")
    solved = cli("solve", net, "--trace", trace, *options.split())
    assert solved.code == 0, solved.err
    code, out, err = cli("check-trace", net, trace, *options.split())
    assert code == 0, out + err
    assert out.endswith(" of the compact profile, ending in a maximum flow\n")


def test_our_trace_is_tied_to_its_network(cli, check, tmp_path):
    check(HEADER)
    cli("solve", "net", "--trace", "own")
    lines = (tmp_path / "own").read_text().splitlines()
    assert check(*lines).code == 0
    assert check(*lines, network=NETWORK.replace("a 2 3 2", "a 2 3 3")).code == 1
