"""Small files as people have them, through `solve`: each gives its value, or says what to add."""

import json

import pytest


@pytest.fixture
def solve(cli, tmp_path):
    def run(text, options):
        (tmp_path / "net").write_text(text)
        code, out, err = cli("solve", str(tmp_path / "net"), "--format", "json", *options.split())
        return None if code else json.loads(out)["value"], err

    return run


@pytest.mark.parametrize(
    ("text", "options", "value"),
    [
        ("% sym posweighted\n% 2 3 3\n2 1 5\n2 3 4\n", "--source 1 --sink 3", 4),
        ("0,3,2,0\n0,0,1,2\n0,0,0,3\n0,0,0,0\n", "--source 0 --sink 3", 5),
        ("from,to,capacity,direction\ns,a,5,both\nt,a,4,both\n", "--source s --sink t", 4),
        ("4 4 0 3\n0 1 5\n1 3 3\n0 2 2\n2 3 9\n", "", 5),
        ("4 4 0 3\n0 1 5\n1 3 3\n0 2 2\n2 3 9\n", "--source 0 --sink 3 --capacity 3", 5),
        ("4 4\n1 2 5\n2 4 3\n1 3 2\n3 4 9\n", "--source 1 --sink 4", 5),
        ("3\n2\n0 1 2.0\n1 2 1.5\n", "--source 0 --sink 2", "3/2"),
        (",s,a,t\ns,0,5,2\na,0,0,3\nt,0,0,0\n", "--source s --sink t", 5),
        (
            "graph [\n directed 1\n node [ id 0 ]\n node [ id 1 ]\n"
            " edge [ source 0 target 1 capacity 5 ]\n]\n",
            "--source 0 --sink 1",
            5,
        ),
        ("*Vertices 3\n*Arcs\n1 2 5\n2 3 4\n", "--source 1 --sink 3", 4),
        (
            "@nodes\nlabel\n0\n1\n@arcs\n\t\tcapacity\n0\t1\t5\n@attributes\nsource 0\ntarget 1\n",
            "--source 0 --sink 1",
            5,
        ),
    ],
)
def test_a_file_that_decides_is_solved_without_a_note(solve, text, options, value):
    assert solve(text, options) == (value, "")


@pytest.mark.parametrize(
    ("text", "options", "settling", "value"),
    [
        ("4 3 7\n1 4 5\n4 2 1\n2 3 6\n", "--source 1 --sink 3", "--layout n,m,x/u,v,c@1", 1),
        ("0,1,2\n0,1,1\n1,2,9\n", "--source 0 --sink 2", "--ends 0 1", 1),
        ("0 2 1\n1 0 2\n2 1 0\n", "--source 0 --sink 2", "--layout matrix@0", 3),
    ],
)
def test_the_option_that_a_note_names_gives_the_value(solve, text, options, settling, value):
    assert f"choose that by {settling}" in solve(text, options)[1]
    assert solve(text, f"{options} {settling}") == (value, "")


@pytest.mark.parametrize(
    ("text", "options", "settling", "value"),
    [
        ("1 2\n2 3\n1 3\n", "--source 1 --sink 3", "--unit-capacities", 2),
        (
            "Plant,Customer,Capacity,Owner\ns,t,5,x\n",
            "--source s --sink t",
            "--ends Plant Customer",
            5,
        ),
    ],
)
def test_the_option_that_a_refusal_names_gives_the_value(solve, text, options, settling, value):
    found, err = solve(text, options)
    assert found is None
    assert settling.split()[0] in err
    assert solve(text, f"{options} {settling}") == (value, "")


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (
            "0,3,2,0\n0,0,1,2\n0,0,0,3\n0,0,0,0\n",
            "--source 0 --sink 3 --capacity 3",
            "this is a capacity matrix",
        ),
        (
            "digraph G {\n s -> a [capacity=5];\n a -> t [capacity=4];\n}\n",
            "--source s --sink t",
            "this is DOT",
        ),
    ],
)
def test_a_refusal_names_the_format(solve, text, options, cause):
    found, err = solve(text, options)
    assert found is None
    assert cause in err


@pytest.mark.parametrize("layout", ["kattis", "poj", "matrix", "n,m/c,u,v/s,t@1"])
def test_solve_reads_the_layout_that_generate_writes(cli, solve, layout):
    family = "generate", "mesh", "--arcs", "20"
    value, _ = solve(cli(*family)[1], "")
    assert value > 0
    assert solve(cli(*family, "--layout", layout)[1], f"--layout {layout}") == (value, "")
