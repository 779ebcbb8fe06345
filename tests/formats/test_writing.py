import gzip
import os
import stat
import sys

import pytest

from compactflow import InputError
from compactflow.formats.text.files import check_writable, is_same_file, write_atomically

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "out").write_text("old")
    return tmp_path / "out"


def test_text_is_written_as_utf_8_and_nothing_else_is_left(old):
    check_writable(old)
    write_atomically(old, ["Köln\n", "Δ\n"])
    assert old.read_bytes() == "Köln\nΔ\n".encode()
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "No space left"), InputError)],
)
def test_a_write_that_stops_half_way_keeps_the_old_file(old, failure, raised):
    def pieces():
        yield "new" * 100_000
        raise failure

    with pytest.raises(raised):
        write_atomically(old, pieces())
    assert old.read_text() == "old"
    assert list(old.parent.iterdir()) == [old]


def test_a_name_ending_in_gz_is_compressed(tmp_path):
    write_atomically(tmp_path / "out.gz", "text\n")
    assert gzip.decompress((tmp_path / "out.gz").read_bytes()) == b"text\n"


@posix_only
def test_links_and_permissions_are_kept(old):
    old.chmod(0o640)
    link = old.with_name("link")
    link.symlink_to(old)
    write_atomically(link, "new")
    assert (old.read_text(), stat.S_IMODE(old.stat().st_mode)) == ("new", 0o640)
    assert link.is_symlink()
    assert is_same_file(link, old)


@posix_only
def test_a_pipe_is_written_in_place(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_atomically(tmp_path / "pipe", "text")
        assert reader.read() == "text"


@pytest.mark.parametrize(("name", "cause"), [("", "it is a folder"), ("no/out", "No such file")])
def test_a_place_that_cannot_be_written_is_refused_beforehand(tmp_path, name, cause):
    with pytest.raises(InputError, match=f"cannot write .*: {cause}"):
        check_writable(tmp_path / name)


def test_a_closed_standard_output_is_refused_beforehand(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    with pytest.raises(InputError, match="standard output: it is closed"):
        check_writable("-")
