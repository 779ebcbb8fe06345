"""Matrix Market files, and SciPy and NumPy matrices in memory."""

import io
import math
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
from scipy import sparse

from compactflow import InputError, Network, read
from tests.formats.texts import assert_refused, read_clean, read_noted

GENERAL = "%%MatrixMarket matrix coordinate real general\n"
SYMMETRIC = GENERAL.replace("general", "symmetric")
MATRIX = np.array([[0, 3, 0], [0, 0, 2.5], [7, 0, 0]])


def test_a_general_matrix_has_an_arc_from_row_to_column():
    network = read_clean(GENERAL + "% a comment\n\n4 4 3\n1 2 0.1\n2 3 1e3\n1 2 0\n", 1, 3)
    arcs = [(1, 2, Fraction(1, 10)), (2, 3, 1000), (1, 2, 0)]
    assert network == Network(arcs, 1, 3, vertices=[1, 2, 3, 4])


@pytest.mark.parametrize("undirected", [False, True])
def test_a_symmetric_matrix_has_each_direction_once(undirected):
    network = read_clean(SYMMETRIC + "2 2 2\n2 1 5\n2 2 1\n", 1, 2, undirected=undirected)
    assert network.arcs == ((2, 1, 5), (1, 2, 5), (2, 2, 1))


def test_a_pattern_has_unit_capacities():
    network, [note] = read_noted(GENERAL.replace("real", "pattern") + "2 2 1\n1 2\n", 1, 2)
    assert network.arcs == ((1, 2, 1),)
    assert "taken as 1" in note


@pytest.mark.parametrize("matrix", [MATRIX, MATRIX + MATRIX.T, MATRIX.astype(int)])
@pytest.mark.parametrize("storage", [np.array, sparse.coo_array])
def test_what_scipy_writes_is_read_back(matrix, storage):
    stream = io.BytesIO()
    scipy.io.mmwrite(stream, storage(matrix))
    expected = [(u + 1, v + 1, matrix[u, v]) for u, v in np.argwhere(matrix)]
    assert sorted(read_clean(stream.getvalue(), 1, 3).arcs) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (GENERAL + "2 2 2\n1 2 5\n", 3, "ends after 1 entry, but line 2 promises 2"),
        (GENERAL + "2 2 0\n1 2 5\n", 3, "more entries"),
        (GENERAL + "2 3 1\n", 2, "square"),
        (GENERAL + "2 2 1\n1 3 5\n", 3, "out of range"),
        (GENERAL + "2 2 1\n1 2\n", 3, "expected 'ROW COLUMN VALUE'"),
        (GENERAL + "2 2 1\n1 2 -5\n", 3, "negative"),
        (SYMMETRIC + "2 2 2\n2 1 5\n1 2 5\n", 4, "one triangle"),
        (GENERAL.replace("real", "complex"), 1, "'complex' cannot be a network"),
        (GENERAL.replace("general", "skew-symmetric"), 1, "cannot be a network"),
        (GENERAL.replace("coordinate real", "array pattern"), 1, "cannot be a pattern"),
        (GENERAL.replace(" general", ""), 1, "expected a line like"),
        (GENERAL, None, "ends before"),
    ],
)
def test_a_broken_matrix_is_refused_with_its_line_and_cause(text, line, cause):
    assert_refused(text, line, cause, 1, 2)


def test_a_matrix_without_its_banner_is_not_taken_for_an_edge_list(tmp_path):
    (tmp_path / "net.mtx").write_text("2 2 1\n1 2 5\n")
    with pytest.raises(InputError, match="line 1: a Matrix Market file starts with"):
        read(tmp_path / "net.mtx", source=1, sink=2)


@pytest.mark.parametrize(
    "storage",
    [
        np.array,
        np.ma.array,
        lambda matrix: matrix.astype(np.float32),
        np.asfortranarray,
        lambda matrix: sparse.csr_matrix(matrix).todense(),
        sparse.csr_matrix,
        *(getattr(sparse, f"{kind}_array") for kind in ("coo", "csr", "csc", "dok", "lil", "dia")),
    ],
)
def test_every_kind_of_matrix_gives_the_same_arcs(storage):
    network = read(storage(MATRIX), source=np.int64(0), sink=2)
    assert sorted(network.arcs) == [(0, 1, 3), (1, 2, Fraction(5, 2)), (2, 0, 7)]
    assert {type(end) for arc in network.arcs for end in arc[:2]} == {int}


@pytest.mark.parametrize(
    ("entry", "dtype", "capacity"),
    [
        (2**64 - 1, np.uint64, 2**64 - 1),
        (0.1, float, Fraction(3602879701896397, 2**55)),
        (math.inf, float, math.inf),
        (True, bool, 1),
        (Fraction(2**200, 3), object, Fraction(2**200, 3)),
    ],
)
def test_an_entry_keeps_its_exact_value(entry, dtype, capacity):
    matrix = np.array([[0, entry], [0, 0]], dtype)
    assert read(matrix, source=0, sink=1).arcs == ((0, 1, capacity),)


def test_duplicate_entries_are_not_added_in_a_narrow_type():
    matrix = sparse.coo_array((np.array([200, 200], np.uint8), ([0, 0], [1, 1])), shape=(2, 2))
    assert read(matrix, source=0, sink=1).arcs == ((0, 1, 200), (0, 1, 200))


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        (np.ones((2, 3)), "square"),
        (np.ones(4), "square"),
        (np.ones((2, 2), complex), "real numbers"),
        (np.array([[0, -1], [0, 0]]), "0→1: -1 is negative"),
        (np.array([[0, np.nan], [0, 0]]), "0→1: NaN"),
        (np.array([[0, None], [0, 0]]), "0→1: None"),
        (sparse.coo_array((10**12, 10**12)), "more than the limit"),
    ],
)
def test_a_matrix_that_is_no_network_is_refused(matrix, cause):
    with pytest.raises(InputError, match=cause):
        read(matrix, source=0, sink=1)
