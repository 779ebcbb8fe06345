import gzip
import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest

from compactflow import max_flow, read
from compactflow.cli.solve_output import text_lines

DIMACS = "p max 4 4\nn 1 s\nn 4 t\na 1 2 9\na 2 3 2.5\na 2 4 1\na 3 4 8\n"
TABLE = 'from,to,capacity,peak\nKöln,"Basel, CH",9,1\n"Basel, CH",Zürich,1/3,2\n'
ENDS = ("--source", "Köln", "--sink", "Zürich")


@pytest.fixture
def solve(cli, tmp_path, monkeypatch):
    """Solve a file called `net` with this content, in a folder of its own."""
    monkeypatch.chdir(tmp_path)

    def run(content, *options):
        (tmp_path / "net").write_text(content, encoding="utf-8")
        return cli("solve", "net", *options)

    return run


def test_the_text_tells_the_value_the_cut_and_what_was_checked(solve):
    code, out, err = solve(DIMACS)
    stats = max_flow(read("net")).stats
    assert (code, err) == (0, "")
    assert out.splitlines() == [
        "Maximum flow: 3.5 (7/2)",
        "  from 1 to 4, in a network of 4 vertices and 4 arcs",
        "",
        "Minimum cut: 2 arcs, of total capacity 3.5",
        "  2.5  2 -> 3",
        "    1  2 -> 4",
        "Source side, 2 of 4 vertices: 1, 2",
        "",
        "Checked, in exact arithmetic:",
        "  The flow respects every capacity and is conserved, and its value equals",
        "  the capacity of the cut. That proves the flow maximum and the cut minimum.",
        f"  Contracts on: {sum(stats.clauses_checked.values()):,} checks of "
        f"{len(stats.clauses_checked)} clauses held, over {stats.phases} phases "
        f"and {stats.pushes} pushes.",
    ]


def test_the_contract_level_reaches_the_solver(solve):
    checks = []
    for level in ("off", "on", "full"):
        stats = json.loads(solve(DIMACS, "--contracts", level, "--format", "json").out)["stats"]
        assert stats["contracts"] == level
        checks.append(sum(stats["clauses_checked"].values()))
    assert 0 < checks[0] < checks[1] < checks[2]
    assert "the steps were not checked" in solve(DIMACS, "--contracts", "off").out


def test_a_dimacs_solution_has_a_line_for_each_arc(solve):
    out = solve(DIMACS, "--format", "dimacs").out
    assert out == "s 3.5\nf 1 2 3.5\nf 2 3 2.5\nf 2 4 1\nf 3 4 2.5\n"
    assert (
        solve("5 0 3\n", "--source", 5, "--sink", 0, "--format", "dimacs").out == "s 3\nf 5 0 3\n"
    )


def test_json_has_a_version_and_exact_numbers(solve):
    answer = json.loads(solve(DIMACS, "--format", "json").out)
    assert answer.pop("stats")["phases"] > 0
    assert answer == {
        "version": 1,
        "value": "7/2",
        "flows": ["7/2", "5/2", 1, "5/2"],
        "cut": [1, 2],
        "sources": [1],
        "sinks": [4],
    }


def test_every_format_uses_the_users_names(solve):
    text = solve(TABLE, *ENDS).out
    assert text.startswith("Maximum flow: 1/3 (about 0.333333)\n  from Köln to Zürich")
    assert '  1/3  "Basel, CH" -> Zürich\n' in text
    assert json.loads(solve(TABLE, *ENDS, "--format", "json").out)["cut"] == ["Köln", "Basel, CH"]
    assert solve(TABLE, *ENDS, "--format", "dimacs").out == (
        'c vertex 1 "Köln"\nc vertex 2 "Basel, CH"\nc vertex 3 "Zürich"\n'
        "s 1/3\nf 1 2 1/3\nf 2 3 1/3\n"
    )


@pytest.mark.parametrize("format", ["text", "dimacs", "json"])
def test_a_name_cannot_drive_the_terminal_or_add_a_line(solve, format):
    name = '"\x1b[2J\x9b\ns 99"'
    code, out, _ = solve(f"s,{name},9\n{name},t,1\n", "--source=s", "--sink=t", "--format", format)
    assert code == 0
    assert "[2J" in out
    assert all(line.isprintable() and not line.startswith("s 99") for line in out.split("\n"))


@pytest.mark.parametrize("format", ["text", "dimacs", "json"])
def test_a_value_past_pythons_limit_on_digits_is_printed_in_full(solve, format):
    out = solve("p max 2 1\nn 1 s\nn 2 t\na 1 2 1e5000\n", "--format", format).out
    assert " 1" + "0" * 5000 in out


@pytest.mark.parametrize(
    ("content", "options", "value"),
    [
        (DIMACS, "--source 2 --sink 3", Fraction(5, 2)),
        (DIMACS, "--source 1 --source 3", 9),
        (DIMACS, "--sink 2 --sink 4", 9),
        (DIMACS, "--source 4 --sink 1", 0),
        (DIMACS, "--source 4 --sink 1 --undirected", Fraction(7, 2)),
        (TABLE, "--source Köln --sink Zürich --capacity peak", 1),
        (TABLE, "--source KÃ¶ln --sink ZÃ¼rich --encoding latin-1", Fraction(1, 3)),
        ("p max 7\n", "--source p --sink max --input-format edgelist", 7),
    ],
)
def test_the_options_choose_the_problem(solve, content, options, value):
    out = solve(content, *options.split(), "--format", "json").out
    assert Fraction(json.loads(out)["value"]) == value


def test_a_sink_out_of_reach_is_said_to_be(solve):
    assert "no path leads from a source to a sink" in solve(DIMACS, "--source=4", "--sink=1").out


def test_an_assumption_goes_to_standard_error(solve):
    code, out, err = solve("from,to,size\ns,t,3\n", "--source=s", "--sink=t", "--format=dimacs")
    assert (code, out.splitlines()[-2]) == (0, "s 3")
    assert err.startswith("compactflow: note: net: 'size' is taken as the capacity")


@pytest.mark.parametrize(
    ("name", "start"),
    [("out.sol", b"c vertex"), ("out.json", b"{"), ("out.JSON.gz", b"{"), ("out.txt", b"Maximum")],
)
def test_the_name_of_the_output_file_chooses_its_format(solve, tmp_path, name, start):
    assert solve(TABLE, *ENDS, "-o", name) == (0, "", "")
    content = (tmp_path / name).read_bytes()
    assert (gzip.decompress(content) if name.endswith(".gz") else content).startswith(start)


@pytest.mark.parametrize("name", ["out.sol", "out.json", "out.sol.gz"])
@pytest.mark.parametrize(
    ("content", "options"),
    [
        (DIMACS, ()),
        (DIMACS, ("--undirected", "--source=1", "--source=3")),
        (TABLE, ENDS),
        ("7 0 3\n0 2 1\n7 0 4\n0 0 1\n", ("--source=7", "--sink=2")),
        ("-1 5 3\n", ("--source=-1", "--sink=5")),
        (
            '{"directed": true, "edges": [{"from": [0, 1], "to": 1.5, "capacity": 2}]}',
            ("--source=(0, 1)", "--sink=1.5"),
        ),
    ],
)
def test_verify_reads_back_what_solve_writes(solve, cli, content, options, name):
    solve(content, *options, "-o", name)
    code, out, err = cli("verify", "net", name, *options)
    assert (code, err) == (0, "")
    assert out.startswith("ok: the flow is maximum, the value")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (DIMACS.replace("2.5", "-1"), "", "net, line 5: the capacity '-1' is negative"),
        (DIMACS.replace("2.5", "NaN"), "", "net, line 5: the capacity 'NaN' is not a number"),
        (DIMACS.replace(" 2.5", ""), "", "net, line 5: expected 'a TAIL HEAD CAPACITY'"),
        (DIMACS, "--sink 1", "net: vertex 1 is both source and sink"),
        (DIMACS, "--sink 5", "net: the sink '5' is not a vertex"),
        (TABLE, "", "net: no source and no sink is named"),
        ("s a inf\na t inf\n", "--source s --sink t", "net: the flow is unbounded"),
        (DIMACS, "-o ./net", "the output would overwrite the network"),
        (DIMACS, "-o no/out", "cannot write no/out"),
        (DIMACS, "--trace net", "the trace would overwrite the network"),
        (DIMACS, "--trace ./out", "the trace and the output cannot go to one place"),
        (DIMACS, "--trace - -o -", "the trace and the output cannot go to one place"),
        ("s t inf\n", "--source s --sink t --trace out -o -", "net: the flow is unbounded"),
    ],
)
def test_bad_input_exits_with_2_and_changes_no_file(solve, tmp_path, content, options, message):
    (tmp_path / "out").write_text("old")
    code, out, err = solve(content, "-o", "out", *options.split())
    assert (code, out) == (2, "")
    assert err.startswith(f"compactflow: error: {message}")
    files = {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()}
    assert files == {"net": content, "out": "old"}


@pytest.mark.parametrize(("content", "options"), [(DIMACS, ()), (TABLE, ENDS)])
def test_a_trace_passes_check_trace_and_leaves_the_answer_alone(solve, cli, content, options):
    assert solve(content, *options, "--trace", "run.jsonl.gz") == solve(content, *options)
    assert cli("check-trace", "net", "run.jsonl.gz", *options).code == 0


def test_bad_usage_exits_with_2(solve):
    code, out, err = solve(DIMACS, "--format", "xml")
    assert (code, out) == (2, "")
    assert "--format" in err


def test_the_manual_has_every_option_of_the_help(cli, root):
    code, out, _ = cli("solve", "--help")
    options = {word for word in out.split() if word.startswith("--")} - {"--help"}
    manual = "".join(
        (root / "docs" / page).read_text("utf-8") for page in ("formats.md", "solving.md")
    )
    assert code == 0
    assert {"--source", "--contracts", "--format"} <= options
    assert [option for option in options if option not in manual] == []


def test_long_lists_are_cut_short_only_on_a_screen(solve):
    out = solve("s t 1\n" * 30, "--source=s", "--sink=t").out
    on_screen = "".join(text_lines(max_flow(read("net", source="s", sink="t")), longest_list=20))
    assert (out.count("s -> t"), on_screen.count("s -> t")) == (30, 20)
    assert "and 10 more" in on_screen


def test_a_real_process_reads_a_pipe_in_an_ascii_locale_and_loads_nothing_heavy(tmp_path):
    ascii_locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = subprocess.run(
        [
            sys.executable,
            "-X",
            "importtime",
            "-m",
            "compactflow",
            "solve",
            "-",
            *ENDS,
            "--format=json",
        ],
        input=gzip.compress(TABLE.encode("utf-16")),
        capture_output=True,
        cwd=tmp_path,
        env=os.environ | ascii_locale,
        check=True,
    )
    assert json.loads(done.stdout)["cut"] == ["Köln", "Basel, CH"]
    imported = {line.split()[-1] for line in done.stderr.decode().splitlines()}
    assert "icontract" in imported
    assert imported.isdisjoint({"hypothesis", "networkx", "numpy", "rich", "scipy"})
