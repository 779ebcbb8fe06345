"""Files are what their names say, inputs survive, and a run that is stopped leaves nothing."""

import bz2
import csv
import gzip
import json
import lzma
import os
import signal
import subprocess
import sys
import time
from itertools import pairwise

import pytest

from compactflow.formats.text.files import write_atomically

NETWORK = "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"
PROGRAM = [sys.executable, "-m", "compactflow"]


@pytest.fixture
def net(tmp_path):
    (tmp_path / "net").write_text(NETWORK)
    return tmp_path / "net"


@pytest.mark.parametrize(
    ("name", "decompress", "start"),
    [
        ("x.xz", lzma.decompress, b"s 4\n"),
        ("x.bz2", bz2.decompress, b"s 4\n"),
        ("x.json.xz", lzma.decompress, b"{"),
        ("X.CSV.GZ", gzip.decompress, b"from,to,capacity,flow\n"),
        ("x.csv", bytes, b"from,to,capacity,flow\n1,2,5,4\n2,3,4,4\n"),
        ("x.tsv", bytes, b"from\tto\tcapacity\tflow\n"),
    ],
)
def test_a_file_is_what_its_name_says_and_is_read_back(cli, net, name, decompress, start):
    out = net.with_name(name)
    assert cli("solve", net, "-o", out).code == 0
    assert decompress(out.read_bytes()).startswith(start)
    assert cli("verify", net, out).out.startswith("ok: the flow is maximum")


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        *((name, "'" + name) for name in ("=1+1", "+a", "-a", "@a", "\t=a", " =a", "'=a", "1/2")),
        *((name, name) for name in ("a;=1", 'a,"b"', "a\nb", " a ", "'a", "#a", "7", "Köln")),
    ],
)
def test_a_vertex_stays_text_in_a_spreadsheet(cli, net, name, cell):
    path = ["s", name, 7, "t"]
    edges = [{"source": u, "target": v, "capacity": 1} for u, v in pairwise(path)]
    net.write_text(
        json.dumps({"directed": True, "nodes": [{"id": v} for v in path], "edges": edges})
    )
    out, ends = net.with_name("out.csv"), ("--source", "s", "--sink", "t")
    assert cli("solve", net, *ends, "-o", out).code == 0
    with out.open(encoding="utf-8", newline="") as stream:
        assert list(csv.reader(stream))[1] == ["s", cell, "1", "1"]
    assert cli("verify", net, out, *ends) == (0, "ok: the flow is maximum\n", "")


def test_a_fraction_does_not_become_a_date(cli, net):
    net.write_text(NETWORK.replace(" 4", " 1/3"))
    out = net.with_name("out.csv")
    cli("solve", net, "-o", out)
    assert out.read_text().splitlines()[1] == "1,2,5,'1/3"
    assert cli("verify", net, out).code == 0


@pytest.mark.parametrize("command", ["solve - -o", "solve - --trace", "explain - -o"])
def test_a_file_on_standard_input_is_not_overwritten(cli, net, monkeypatch, command):
    with net.open() as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        code, _, err = cli(*command.split(), net)
    assert (code, net.read_text()) == (2, NETWORK)
    assert "would overwrite the network" in err


def test_a_trace_does_not_replace_the_file_on_standard_output(cli, net, monkeypatch):
    with net.with_name("out").open("w") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        assert "cannot go to one place" in cli("solve", net, "--trace", stream.name).err


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_the_old_file_and_no_other(net, name):
    script = (
        "import signal, sys, time\n"
        "from compactflow.formats.text.files import atomic_writer\n"
        f"signal.signal(signal.{name}, signal.SIG_DFL)\n"
        "with atomic_writer(sys.argv[1]), atomic_writer(sys.argv[1] + '.xz'): time.sleep(600)"
    )
    with subprocess.Popen([sys.executable, "-c", script, net]) as process:
        while len(os.listdir(net.parent)) < 3 and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(getattr(signal, name))
    assert process.returncode == -getattr(signal, name)
    assert (os.listdir(net.parent), net.read_text()) == (["net"], NETWORK)


@pytest.mark.parametrize("handler", [signal.SIG_DFL, print])
def test_writing_leaves_a_programs_signals_as_they_were(net, handler):
    before = signal.signal(signal.SIGTERM, handler)
    write_atomically(net, "new")
    assert signal.signal(signal.SIGTERM, before) == handler


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on memory that holds")
def test_running_out_of_memory_is_one_line_and_not_a_wrong_answer(net):
    net.write_text("p max 10000000 1\nn 1 s\nn 2 t\na 1 2 5\n")
    command = ["sh", "-c", 'ulimit -v 250000 && exec "$@"', "sh", *PROGRAM, "solve", net]
    result = subprocess.run(command, capture_output=True, text=True, timeout=300)
    line = "compactflow: error: out of memory, so there is no result\n"
    assert (result.returncode, result.stdout, result.stderr) == (2, "", line)


@pytest.mark.parametrize(
    ("start", "kind"),
    [
        (b"PAR1\x15\x04", "Parquet"),
        (b"ARROW1\0\0", "Feather"),
        (b"SQLite format 3\0", "SQLite"),
        (b"\x93NUMPY\1\0", "NumPy"),
        (b"MATLAB 5.0 MAT-file", "MATLAB"),
        (b"\x80\4\x95", "pickle"),
        (b"%PDF-1.7", "PDF"),
    ],
)
def test_a_binary_file_is_named_for_what_it_is(cli, net, start, kind):
    net.write_bytes(start)
    assert kind in cli("solve", net).err.partition("the file is")[2]
