"""A program written against a release keeps working."""

from pathlib import Path

import pytest

from compactflow.testing import check_solver
from tests.promises.surface import facts

RELEASES = sorted(Path(__file__).parent.glob("*/surface.txt"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.parent.name)
def test_names_parameters_flags_and_clauses_still_resolve(release):
    released = release.read_text(encoding="utf-8").splitlines()
    assert len(released) > 100
    assert sorted(set(released) - set(facts())) == []


def test_check_solver_takes_each_released_word_for_a_domain():
    def always_zero(n, arcs, source, sink):
        return 0

    flags = ["parallel", "antiparallel", "loops", "into_source", "out_of_sink", "zeros", "floats"]
    sizes = {"max_vertices": 4, "max_arcs": 4, "max_capacity": 9, "max_total": 20}
    with pytest.raises(AssertionError, match="wrong value"):
        check_solver(always_zero, cases=20, **sizes, **dict.fromkeys(flags, False))


def test_exit_codes(cli, root):
    network = root / "examples/pipeline.max"
    assert cli("solve", network).code == 0
    assert cli("verify", network, root / "examples/pipeline-short.sol").code == 1
    assert cli("solve", root / "no such file").code == 2
    assert cli("solve", "--no-such-option").code == 2
