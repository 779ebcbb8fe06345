import io
import shlex

import pytest

from compactflow import max_flow, read
from compactflow.testing import generate
from compactflow.testing.cases import Case
from compactflow.testing.families import FAMILIES


def test_the_file_is_the_seeded_network_and_says_how_to_make_it_again(cli, tmp_path):
    file = tmp_path / "rmf.max.gz"
    assert cli("generate", "rmf", "high=9", "--arcs", 200, "--seed", 5, "-o", file).code == 0
    assert Case.of(read(file)) == Case.of(generate("rmf", arcs=200, seed=5, high=9))
    text = cli("generate", "rmf", "high=9", "--arcs", 200, "--seed", 5).out
    assert cli(*shlex.split(text.splitlines()[0])[2:]).out == text


def test_a_known_value_is_stated(cli):
    text = cli("generate", "ak", "k=7").out
    assert "c right value: 17\n" in text
    assert max_flow(read(io.StringIO(text))).value == 17


def test_the_help_lists_the_families(cli):
    text = cli("generate", "--help").out
    assert all(f"  {name} (" in text for name in FAMILIES)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["grid"], "no family 'grid'"),
        (["ak", "7"], "NAME=VALUE"),
        (["ak", "k=x"], "whole number"),
        (["ak", "k=1", "k=2"], "given twice"),
        (["ak", "-o", "no/such/folder.max"], "cannot write"),
    ],
)
def test_bad_usage(cli, arguments, cause):
    code, out, err = cli("generate", *arguments)
    assert (code, out) == (2, "")
    assert cause in err
