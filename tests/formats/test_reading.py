"""What holds for `read` in every format: encodings, compression, terminals and damage."""

import bz2
import codecs
import gzip
import io
import json
import lzma
import random
import sys
import tarfile
import zipfile

import numpy as np
import pytest

from compactflow import InputError, Network, read
from compactflow.formats.layout import Layout
from tests.formats.texts import assert_refused, read_clean, read_noted, refusal

NUMBERED = Network([(1, 2, 30), (2, 3, 2.5)], 1, 3)
SAMPLES = {
    "dimacs": "c Köln\np max 3 2\nn 1 s\nn 3 t\na 1 2 30\na 2 3 2.5\n",
    "csv": 'Köln\nfrom,to,capacity,remark\n1,2,30,"a, b"\n2,3,2.5,\n',
    "tsv": "# Köln\n1\t2\t30\n2\t3\t2,5\n",
    "edgelist": "# Köln\n1 2 {'capacity': 30}\n2 3 {'capacity': 2.5}\n",
    "mtx": "%%MatrixMarket matrix coordinate real general\n% Köln\n3 3 2\n1 2 30\n2 3 2.5\n",
    "json": """{"directed": true, "multigraph": false, "graph": {"name": "Köln"},
        "nodes": [{"id": 1}, {"id": 2}, {"id": 3}],
        "edges": [{"source": 1, "target": 2, "capacity": 30},
                  {"source": 2, "target": 3, "capacity": 2.5}]}""",
    "graphml": """<?xml version="1.0" encoding="utf-8"?>
        <graphml><key id="c" for="edge" attr.name="capacity"><default>30</default></key>
        <graph id="Köln" edgedefault="directed"><node id="1"/><node id="2"/><node id="3"/>
        <edge source="1" target="2"/><edge source="2" target="3"><data key="c">2.5</data></edge>
        </graph></graphml>""",
    "gml": """graph [ label "Köln" directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ]
        edge [ source 1 target 2 capacity 30 ] edge [ source 2 target 3 capacity 2.5 ] ]""",
    "pajek": '*Vertices 3\n1 "Köln"\n*Arcs\n1 2 30\n*Matrix\n0 0 0\n0 0 2.5\n0 0 0\n',
    "lgf": '@nodes\nlabel name\n1 "Köln"\n2 b\n3 c\n@arcs\n\t\tcapacity\n1 2 30\n2 3 2.5\n',
    "matrix": "# Köln\n,1,2,3\n1,0,30,0\n2,0,0,2.5\n3,0,0,0\n",
    "contest": "# Köln\n3 2\n1 3\n1 2 30\n2 3 2.5\n",
}
SAVED = {
    "UTF-8": str.encode,
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 LE, no mark": lambda text: text.encode("utf-16-le"),
    "UTF-16 BE, no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "gzip": lambda text: gzip.compress(text.encode(), mtime=0),
    "gzip of UTF-16": lambda text: gzip.compress(text.encode("utf-16"), mtime=0),
    "bzip2": lambda text: bz2.compress(text.encode(), 1),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}
ROWS = "s,a,3\na,t,2\n"


@pytest.mark.parametrize("format", SAMPLES)
@pytest.mark.parametrize("saved", SAVED)
def test_every_format_is_told_by_content_however_it_is_saved(format, saved):
    assert read_clean(SAVED[saved](SAMPLES[format]), "1", "3") == NUMBERED


@pytest.mark.parametrize("format", SAMPLES)
def test_every_format_is_read_from_a_path_a_stream_and_standard_input(
    format, tmp_path, monkeypatch
):
    text, path = SAMPLES[format], tmp_path / "net.dat"
    path.write_bytes(SAVED["gzip"](text))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(path.read_bytes())))
    for file in (path, str(path), io.StringIO(text), "-"):
        assert read(file, source=1, sink=3) == NUMBERED
    stated = {"layout": "n,m/s,t/u,v,c@1"} if format == "contest" else {"format": format}
    assert read(path, source=1, sink=3, **stated) == NUMBERED


def test_a_character_or_a_line_ending_may_straddle_two_blocks():
    for padding in range(2**20 - 5, 2**20):
        text = "#" * padding + "\r\nö,t,3\r\nö,t,x\r\n"
        assert_refused(text, 3, "'x' is not a number")
        assert read_clean(text[:-7], "ö").arcs == (("ö", "t", 3),)


def test_a_guessed_code_page_is_a_warning_and_can_be_overruled():
    city = "Омск"
    content = f"s,{city},3\n{city},t,2\n".encode("cp1251")
    with pytest.warns(UserWarning, match="read as Windows-1252.*'Îìñê'"):
        assert read(io.BytesIO(content), source="s", sink="t").vertices == ("s", "Îìñê", "t")
    assert read_clean(content, encoding="cp1251").vertices == ("s", "Омск", "t")
    assert "--encoding" in refusal(content, "Омск")


def test_xml_is_read_in_the_code_page_that_it_declares():
    text = SAMPLES["graphml"].replace("utf-8", "windows-1251").replace('"2"', '"Омск"')
    assert read_clean(text.encode("cp1251", "replace"), 1, 3).vertices == ("1", "Омск", "3")


def archive(kind):
    stream = io.BytesIO()
    if kind == "zip":
        with zipfile.ZipFile(stream, "w") as file:
            file.writestr("net.csv", ROWS)
    else:
        with tarfile.open(fileobj=stream, mode="w:gz") as file:
            file.addfile(tarfile.TarInfo("net.csv"))
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "options", "line", "cause"),
    [
        (ROWS.encode() + b"\0" * 2, {}, 3, "zero byte"),
        (ROWS.encode("utf-16")[:-1], {}, 2, "not valid utf-16"),
        (ROWS.encode() + b"\xff,t,1\n", {"encoding": "utf-8"}, 3, "not valid utf-8"),
        (ROWS, {"encoding": "zlib"}, None, "not a known encoding"),
        (SAVED["gzip"](ROWS)[:-8] + bytes(8), {}, None, "damaged"),
        (archive("zip"), {}, None, "zip archive"),
        (archive("tar"), {}, None, "tar archive"),
        (SAMPLES["dimacs"], {"capacity": "4"}, None, "no columns"),
    ],
    ids=range(8),
)
def test_unreadable_bytes_are_refused_with_the_cause(content, options, line, cause):
    assert_refused(content, line, cause, **options)


@pytest.mark.parametrize("saved", ["gzip", "bzip2", "xz"])
def test_no_part_of_a_compressed_file_yields_a_network(saved):
    content = SAVED[saved](ROWS * 20)
    for length in range(10, len(content)):
        assert "cut off" in refusal(content[:length])


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        ("no-such-file", {}, "cannot read no-such-file: No such file"),
        (".", {}, r"cannot read \.:"),
        ("x", {"format": "xlsx"}, "not one of 'dimacs'"),
        ("x", {"source": 1, "sources": [2]}, "not both"),
        ("x", {"sinks": "t"}, "for one, use sink="),
        ([("s", "t", 1)], {}, r"use Network\(...\)"),
        (np.eye(2), {"format": "csv"}, "for files only"),
        (np.eye(2), {"capacity": "w"}, "no columns"),
        (np.eye(2), {"source": [0], "sink": 1}, "for several use sources="),
    ],
)
def test_a_mistaken_call_is_explained(data, options, cause):
    with pytest.raises(InputError, match=cause):
        read(data, **options)


@pytest.mark.parametrize(
    ("text", "source", "sink", "cause"),
    [
        (ROWS, None, None, "give --source and --sink (in Python, source= and sink=)"),
        (ROWS, "x", "t", "the source 'x' is not a vertex. The vertices are 's', 'a', 't'."),
        ("Basel,t,1\n", "basle", "t", "Did you mean 'Basel'?"),
        (SAMPLES["dimacs"], None, "0", "the sink '0' is not a vertex. The vertices are 1 to 3."),
        (ROWS, "s", "s", "both source and sink"),
        (SAMPLES["json"].replace('"id": 3}', '"id": 3}, {"id": "1"}'), " 1", 3, "could mean any"),
    ],
)
def test_a_wrong_terminal_is_explained(text, source, sink, cause):
    assert_refused(text, None, cause, source, sink)


def test_there_may_be_several_terminals():
    network = read(io.StringIO("1 3 5\n2 4 5\n"), sources=["1", 2], sinks=iter([3, 4]))
    assert (network.sources, network.sinks) == ((1, 2), (3, 4))


def test_undirected_follows_each_arc_with_its_reverse():
    arcs = read_clean(ROWS, undirected=True).arcs
    assert arcs == (("s", "a", 3), ("a", "s", 3), ("a", "t", 2), ("t", "a", 2))
    _, [note] = read_noted("s,t,3\nt,s,3\n", undirected=True)
    assert "doubles the capacities" in note


SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\n\r\t ,;|\"'#%.-/:<>&[]{}\\019e\x1a\x1b\x85\xa0\xff"),
    *(text.encode() for text in ("²", "٣", "\u2028", "\ufeff", "inf", "nan", "null", "1e999999")),
    *(json.dumps("\ud800").encode(), b"9" * 5000, b"&#0;", b"<default/>", b'""', b"[]", b"{}"),
]


OPTIONS = [
    *[{}] * 10,
    *({"capacity": "capacity"}, {"capacity": "3"}, {"ends": (2, 1)}, {"ends": ("from", "to")}),
    *({"unit_capacities": True}, {"format": "matrix"}, {"layout": Layout.parse("m/s,t/u,v,c@1")}),
]


def damaged(content, generator):
    data = bytearray(content)
    for _ in range(generator.randint(1, 3)):
        start, other = generator.randint(0, len(data)), generator.randint(0, len(data))
        data[start : start + generator.choice([0, 0, 1, 1, 2, 9, 999])] = generator.choice(
            [b"", generator.randbytes(1), generator.choice(SPLINTERS), data[other : other + 12]]
        )
    return bytes(data)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("format", SAMPLES)
def test_damaged_bytes_raise_only_an_input_error_of_one_clean_line(format):
    generator = random.Random(format)
    saved = [SAMPLES[format].encode()] * 30 + [save(SAMPLES[format]) for save in SAVED.values()]
    messages = []
    for _ in range(800):
        content = damaged(generator.choice(saved), generator)
        try:
            read_noted(content, 1, 3, **generator.choice(OPTIONS))
        except InputError as error:
            messages.append(str(error))
    assert 150 < len(messages) < 800
    assert [m for m in messages if not (m.startswith("net") and m.isprintable())] == []
    assert max(map(len, messages)) < 1000
