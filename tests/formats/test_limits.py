"""Each limit, from both sides. benchmarks/reading.py measures what a refusal costs."""

import gzip
import io
import random
from fractions import Fraction

import pytest

from compactflow import InputError, read
from compactflow.formats import limits
from compactflow.formats.text import compression
from compactflow.formats.text.files import TextFile
from tests.formats.texts import assert_refused, read_clean

TEMPLATES = {
    "dimacs": "p max 2 1\na 1 2 @\n",
    "csv": "from,to,capacity\n1,2,@\n",
    "mtx": "%%MatrixMarket matrix array real general\n2 2\n0\n0\n@\n0\n",
    "json": '{"directed": true,\n"edges": [{"source": 1, "target": 2, "capacity": @}]}',
    "graphml": '<graphml><key id="capacity"/><graph edgedefault="directed">\n'
    '<edge source="1" target="2"><data key="capacity">@</data></edge></graph></graphml>',
    "gml": "graph [directed 1 node [id 1] node [id 2]\nedge [source 1 target 2 capacity @]]",
    "pajek": "*Vertices 2\n*Arcs\n1 2 @\n",
    "matrix": ",1,2\n1,0,@\n2,0,0\n",
    "contest": "2 1\n1 2 @\n",
}


class Endless(io.RawIOBase):
    """`start`, then `piece` for ever."""

    def __init__(self, start, piece):
        self.unread, self.piece, self.given = start, piece, 0

    def readinto(self, buffer):
        self.unread = self.unread or self.piece
        data, self.unread = self.unread[: len(buffer)], self.unread[len(buffer) :]
        buffer[: len(data)] = data
        self.given += len(data)
        assert self.given < 2 * limits.MAX_LINE_LENGTH, "the reader does not stop"
        return len(data)


@pytest.mark.parametrize("format", TEMPLATES)
def test_numbers_work_up_to_the_limits_and_are_refused_past_them(format):
    template = TEMPLATES[format]
    line = template[: template.index("@")].count("\n") + 1
    for text, value in [
        ("1" + "0" * 5000, 10**5000),
        ("1e10000", 10**10000),
        ("1e-10000", Fraction(1, 10**10000)),
    ]:
        assert read_clean(template.replace("@", text), 1, 2).arcs == ((1, 2, value),)
    for text, cause in [
        ("1" * 100_001, "more than 100,000 digits"),
        ("1e10001", "limit of ±10,000"),
        ("1e999999999", "limit of ±10,000"),
        ("1e-" + "9" * 5000, "limit of ±10,000"),
    ]:
        assert_refused(template.replace("@", text), line, cause, 1, 2)


def test_the_longest_integer_is_read():
    assert read_clean("s t " + "9" * 100_000).arcs == (("s", "t", 10**100_000 - 1),)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("p max 999999999999 1\n", 1, "limit of 10,000,000"),
        ("p max 10000001 1\n", 1, "limit of 10,000,000"),
        ("p max 10000000 1\n", 1, "ends after 0 arcs"),
        ("p max 2 999999999999\n", 1, "ends after 0 arcs"),
        pytest.param(f"p max {'9' * 5000} 1\n", 1, "too large", id="long count"),
        ("10000001 1\n1 2 5\n", 1, "limit of 10,000,000"),
        ("*Vertices 10000001\n", 1, "limit of 10,000,000"),
        ("*Vertices 9999999\n*Matrix\n", 2, "ends after 0 rows"),
        pytest.param("graph [" + " a [" * 100_000, 1, "limit of 20", id="nested lists"),
        (TEMPLATES["mtx"].replace("2 2", "10000001 10000001"), 2, "limit of 10,000,000"),
        (TEMPLATES["mtx"].replace("2 2\n0\n0\n@", "9999999 9999999"), 3, "ends after 1 entry"),
    ],
)
def test_a_header_alone_cannot_claim_memory(text, line, cause):
    assert_refused(text, line, cause)


def test_the_common_denominator_is_limited():
    lines = [f"s t 1/1{'0' * 9000}{digit}\n" for digit in (1, 3, 7)]
    assert len(read_clean("".join(lines[:2] * 3)).arcs) == 6
    assert_refused("".join(lines), 3, "more than 20,000 digits")


def test_a_line_of_the_greatest_length_is_read():
    assert read_clean("c" + " " * 15_999_999 + "\np max 2 0\n", 1, 2).vertices == (1, 2)


def test_an_endless_line_is_refused():
    with pytest.raises(InputError, match=r"line 2: .* limit of 16,000,000 characters"):
        read(Endless(b"p max 2 1\n", b"7" * 2**20))


def test_an_endless_compressed_file_is_refused_before_it_is_parsed():
    with pytest.raises(InputError, match="decompresses to more than 32,000,000 bytes"):
        read(Endless(gzip.compress(b"p max 2 1\nbroken\n"), gzip.compress(b"\n" * 2**20)))


def test_a_large_file_that_is_compressed_as_usual_is_not_limited(monkeypatch):
    monkeypatch.setattr(compression, "MAX_DECOMPRESSED_BYTES", 2**20)
    text = random.Random(1).randbytes(2**21).hex()
    assert TextFile(io.BytesIO(gzip.compress(text.encode(), 1))).text() == text
