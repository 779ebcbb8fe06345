"""Programs as people write them, run with no adapter."""

import shlex
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from compactflow.campaign.explanation import explanation
from compactflow.campaign.faults import Failure, Fault
from compactflow.campaign.running import probing
from compactflow.campaign.running.targets import Program, open_target
from compactflow.campaign.running.wording import found_line
from compactflow.campaign.wiring.placeholders import OUT, TRACE
from compactflow.campaign.wiring.printed import STDERR, STDOUT
from compactflow.formats.layout import Layout
from compactflow.testing import check_solver
from tests.campaign.wiring.textbook import output
from tests.campaign.wiring.trying import (
    BACKWARDS,
    EMPTY,
    TANGLE,
    ZIGZAG,
    failures,
    needs,
    probed,
    program,
)


@pytest.fixture(autouse=True)
def runs(monkeypatch):
    """The layout of each run. To save time, a textbook that just prints runs in this process."""
    seen, run = [], Program.run

    def counted(self, case, wiring, *limits):
        seen.append(str(wiring))
        words, start = self.plan.solver, program()
        if words[: len(start)] != start or {"stderr", OUT} & set(words):
            return run(self, case, wiring, *limits)
        self.supervisor.errors.touch()
        try:
            text = output(
                self.preamble + self.plan.wired(wiring).input_text(case), *words[len(start) :]
            )
        except (ValueError, LookupError, StopIteration, RuntimeError) as error:
            return Failure("crash", repr(error))
        return {OUT: b"", STDOUT: text.encode(), STDERR: b""}

    monkeypatch.setattr(Program, "run", counted)
    return seen


def shell(text):
    return "sh", "-c", text


@pytest.mark.parametrize(
    ("arguments", "layout", "has_flows"),
    [
        ("nmstA1 prose stderr", "luogu", False),
        ("nmstA1 dimacs {out}", "luogu", True),
        ("nmstA0 kattis", "kattis", True),
        ("nmA1 prose", "cses", False),
        ("nmA0 triples", "aoj", True),
        ("mnA1 prose", "poj", False),
        ("nmAst0 dimacs", "n,m/u,v,c/s,t@0", True),
        ("nM0 value", "matrix", False),
        ("nMst1 twice", "n/matrix/s,t@1", False),
        ("nmA0 value lines", "algs4", False),
    ],
)
def test_a_right_and_a_buggy_program_of_each_layout(arguments, layout, has_flows):
    reads, prints, *quirks = arguments.split()
    buggy = probed(program(reads, prints, "buggy", *quirks))
    assert [*map(str, buggy.wirings)] == [layout]
    assert f"--layout {layout} pins that" in found_line(buggy)
    right = replace(buggy, solver=program(reads, prints, *quirks))
    assert failures(right, TANGLE, ZIGZAG, EMPTY) == (None, None, None, {})
    failure, _ = failures(buggy, ZIGZAG)
    assert failure.kind == ("not_maximum" if has_flows else "wrong_value")


def test_the_released_protocol_costs_only_its_probes(runs):
    plan = probed(shell("case $(cat) in *61*) echo s 29;; *60*) echo s 48;; *) echo s 17;; esac"))
    assert (runs, found_line(plan), plan.notes) == (["dimacs"] * 3, "", ())


def test_a_plainly_dimacs_program_is_blamed_even_for_the_probes():
    assert failures(probed(shell("echo s 0")), ZIGZAG)[0].kind == "wrong_value"


def test_a_program_that_skips_letters_is_not_taken_for_a_reader_of_dimacs():
    plan = probed(program("nmstA1", "value", "digits", "static"))
    assert [*map(str, plan.wirings)] == ["luogu", "kattis"]


def test_a_fault_counts_only_under_every_layout_that_fits():
    right = probed(program("nmstA1", "value", "static"))
    *found, doubts = failures(right, TANGLE, TANGLE)
    assert found == [None, None]
    assert [*doubts] == ["kattis"]
    assert doubts["kattis"].endswith("for the former, give --layout kattis")
    assert failures(probed(right.solver, "kattis"), TANGLE)[0].kind == "wrong_value"
    failure, _ = failures(replace(right, solver=(*right.solver, "buggy")), ZIGZAG)
    story = explanation(right, Fault(ZIGZAG, failure, 2, "", 0), "saved.max")
    assert "that is as luogu, and it fails as kattis too" in story
    assert "--layout luogu --replay" in story


def test_the_flow_on_an_arc_is_not_taken_for_the_value():
    plan = probed(program("nmA1", "arcs"), "cses")
    assert str(plan.wiring.reading.spot) == "answer@-1"


def test_an_ignored_sink_is_a_fault():
    assert failures(probed(program("nmstA1", "value", "last")), TANGLE)[0].kind == "wrong_value"


def test_two_way_arcs_are_a_fault_until_the_user_says_otherwise():
    plan = probed(solver := program("nmA1", "value", "undirected"))
    failure, _ = failures(plan, BACKWARDS)
    assert "give --undirected" in explanation(plan, Fault(BACKWARDS, failure, 0, "", 0), None)
    assert failures(probed(solver, "cses", undirected=True), BACKWARDS, TANGLE) == (None, None, {})
    one_way = probed(program("nmA1", "value"), "cses", undirected=True)
    assert failures(one_way, BACKWARDS)[0].text == "the maximum flow's value is 1, not 0"


def test_wrong_flows_are_blamed_only_where_the_syntax_says_that_they_are_flows():
    listed = probed(program("nmstA0", "kattis", "swapped"), "kattis")
    assert failures(listed, ZIGZAG)[0].kind == "infeasible"
    bare = probed(program("nmstA0", "triples", "swapped"), "kattis")
    assert failures(bare, ZIGZAG, EMPTY) == (None, None, {})
    assert "are not checked" in bare.notes[-1]


def test_what_a_matrix_cannot_express_leaves_the_domain():
    plan = probed(program("nM0", "value"), "matrix")
    assert not any([plan.domain.parallel, plan.domain.zeros, plan.domain.any_terminals])
    assert "first and the last vertex, parallel arcs, zero capacities" in plan.notes[0]
    with open_target(plan) as target:  # a saved network may have them all the same
        assert target.run(TANGLE, plan.wiring, 20)["standard output"] == b"4\n"


def test_the_probes_stay_inside_the_domain():
    limits = {"max_vertices": 2, "max_capacity": 5}
    one_arc = "echo $capacity; [ $head -le 2 ] && [ $capacity -le 5 ] || exit 1"
    solve = f'while read kind tail head capacity; do if [ "$kind" = a ]; then {one_arc}; fi; done'
    plan = probed(shell(solve), **limits)
    assert failures(plan, BACKWARDS._replace(source=1, sink=0)) == (None, {})


def test_a_layout_on_which_it_hangs_or_floods_is_no_fault(monkeypatch):
    monkeypatch.setattr("compactflow.campaign.running.supervision.MAX_OUTPUT", 1000)
    solve = shlex.join(program("nmA1", "value"))
    text = 'x=$(cat); case $x in p*) while :; do echo; done;; "3 2 1 3"*) sleep 999;; esac; '
    assert str(probed(shell(f'{text} echo "$x" | {solve}')).wiring) == "cses"


def test_a_slow_start_is_waited_for():
    solver = shell(f"sleep 0.9; {shlex.join(program('nmstA1', 'value'))}")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(probing, "_SCOUTING", ((2, 0.05), (1, probing.FIRST_SECONDS)))
        patch.setattr(probing, "look_alikes", lambda _: [])
        assert str(probed(solver, max_vertices=3).wiring) == "luogu"


def test_a_second_chance_is_for_one_that_has_given_no_answer_yet(monkeypatch):
    monkeypatch.setattr(probing, "_SCOUTING", ((2, 0.2),))
    monkeypatch.setattr(probing, "usual_layouts", lambda: [*map(Layout.parse, ["dimacs", "cses"])])
    assert "the limit is 20" not in probed(shell("grep -q ^p && sleep 999; echo 0")).misfit
    assert not probed(shell("grep -q ^p && sleep 1 && echo s 17")).misfit


def test_one_that_never_answers_is_given_up_on(runs, monkeypatch):
    monkeypatch.setattr(probing, "_SCOUTING", ((2, 0.05), (1, 0.2)))
    assert "it was asleep when its time ran out" in probed(shell("sleep 999")).misfit
    assert runs == ["dimacs", "luogu", "dimacs"]


def test_when_nothing_fits(cli, tmp_path):
    code, out, _ = cli("fuzz", "--command", "echo Hello 42", "--out", tmp_path / "faults")
    assert code == 1
    assert "either the wiring or the solver fails on the simplest network" in out
    assert "    a 1 2 17\n" in out
    assert "    Hello 42\n" in out
    assert "give --layout" in out
    assert not (tmp_path / "faults").exists()
    with pytest.raises(AssertionError, match=r"(?s)no layout fits.*give layout= and"):
        check_solver(["false"])


def test_a_file_to_write_is_not_left_from_an_earlier_run():
    plan = probed(
        ("sh", "-c", 'grep -q "^a" && echo 1 | tee "$0" > "$1"; true', "{out}", TRACE), "dimacs"
    )
    with open_target(plan) as target:
        assert target.run(BACKWARDS, plan.wiring, 20)["{out}"] == target.trace == b"1\n"
        assert target.run(EMPTY, plan.wiring, 20)["{out}"] == target.trace == b""


def test_the_replay_pins_the_wiring_and_the_saved_text_shows_the_fault(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = shlex.join(program("nmA1", "prose", "undirected"))
    code, out, _ = cli(
        "fuzz", "--command", command, "--max-faults", 1, "--seed", 1, "--max-arcs", 7
    )
    said = dict(line.strip().partition(": ")[::2] for line in out.splitlines())
    assert code == 1
    assert "    2 1\n    2 1 1\n  the right value is 0" in out
    assert "--layout cses --value-at 'we get@-1'" in said["replay"]
    assert "we get 1" in subprocess.check_output(said["see it"], shell=True, text=True)
    assert "is 0, not 1" in cli(*shlex.split(said["replay"])[1:]).out


@pytest.mark.parametrize(
    ("command", "line"),
    [
        ("glpsol --maxflow {} -w {out}", "its answer to {out}"),
        ("dimacs-solver -long {}", 'standard error after "max flow value"'),
    ],
)
def test_debians_solvers(command, line):
    needs(command.split()[0])
    assert line in found_line(probed(tuple(command.split())))
    check_solver(command.split(), cases=20, max_total=2**31 - 1, max_arcs=200, loops=False)


def test_glpsols_log_is_not_trusted():
    needs("glpsol")
    assert "add -w {out}" in probed(("glpsol", "--maxflow", "{}")).misfit


def test_the_contest_example_is_right_but_for_its_slip(root, tmp_path):
    needs("cc")
    source = Path(root, "examples", "contest.c").read_text()
    solvers = {"slipped": source, "mended": source.replace("int arcs = 0;", "int arcs = 1;")}
    for name, text in solvers.items():
        subprocess.run(["cc", "-xc", "-o", tmp_path / name, "-"], input=text, text=True, check=True)
    check_solver([tmp_path / "mended"], cases=20, max_arcs=30)
    with pytest.raises(AssertionError, match=r'(?s)wrong value.*layout="cses" pins that') as raised:
        check_solver([tmp_path / "slipped"], max_arcs=12)
    assert "two-way" not in str(raised.value)  # which would give the same value, by chance
