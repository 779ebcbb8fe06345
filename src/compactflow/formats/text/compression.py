"""Reading and writing the bytes of a stream that may be compressed."""

import io
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import IO, Any

from compactflow.errors import InputError
from compactflow.formats.limits import MAX_COMPRESSION_RATIO, MAX_DECOMPRESSED_BYTES

_BLOCK = 1 << 20
_UNUSED_INPUT = 1 << 18  # more than a decompressor reads ahead of what it has used
_THROUGH_PANDAS = "load it with pandas, then pass the frame to read() or save it as CSV"
_UNREADABLE = {
    rb"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    rb"\x28\xb5\x2f\xfd": "compressed with Zstandard; decompress it first",
    rb"(?s).{257}ustar(\x00|  \x00)": "a tar archive; unpack it first",
    rb"PAR1[\x00-\x08\x0e-\x1f]": f"a Parquet table; {_THROUGH_PANDAS}",
    rb"ARROW1\x00": f"a Feather table; {_THROUGH_PANDAS}",
    rb"SQLite format 3\x00": f"an SQLite database; {_THROUGH_PANDAS}",
    rb"\x93NUMPY": "a NumPy array; pass what numpy.load gives to read()",
    rb"MATLAB \d\.\d MAT-file": "from MATLAB; pass a matrix from scipy.io.loadmat to read()",
    rb"\x80[\x02-\x05]": "a Python pickle; if you trust it, load it and pass it to read()",
    rb"%PDF-\d": "a PDF document; copy its table into a CSV",
}
_SUFFIXES = (".gz", ".bz2", ".xz")


class _Counted(io.RawIOBase):
    """A stream that counts the bytes it gives out, and whose start can be seen beforehand."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self.start = self._unread = stream.read(16)
        self.count = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread[: len(buffer)] or self._stream.read(len(buffer))
        self._unread = self._unread[len(data) :]
        buffer[: len(data)] = data
        self.count += len(data)
        return len(data)


def blocks(stream: IO[bytes]) -> Iterator[bytes]:
    """The content of `stream` in large blocks, decompressed if it is gzip, bzip2 or xz."""
    for index, block in enumerate(_content(_Counted(stream))):
        for mark, cause in _UNREADABLE.items() if index == 0 else ():
            if re.match(mark, block):
                raise InputError(f"the file is {cause}")
        yield block


def plain_name(name: str) -> str:
    """`name` in lower case, without the ending that asks for compression."""
    stem, suffix = os.path.splitext(name.lower())
    return stem if suffix in _SUFFIXES else stem + suffix


def compressing(stream: IO[bytes], name: str) -> AbstractContextManager[Any]:
    """A stream that writes to `stream`, compressed as the ending of `name` says."""
    if name.lower().endswith(".gz"):
        import gzip

        return gzip.GzipFile("", "wb", fileobj=stream, mtime=0)
    if name.lower().endswith(".bz2"):
        import bz2

        return bz2.BZ2File(stream, "wb")
    if name.lower().endswith(".xz"):
        import lzma

        return lzma.LZMAFile(stream, "wb")
    return nullcontext(stream)


def _content(raw: _Counted) -> Iterator[bytes]:
    stream = io.BufferedReader(raw)
    if raw.start.startswith(b"\x1f\x8b"):
        import gzip

        return _decompressed(gzip.open(stream), raw, zlib.error)
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", raw.start):
        import bz2

        return _decompressed(bz2.open(stream), raw, OSError)
    if raw.start.startswith(b"\xfd7zXZ\x00"):
        import lzma

        return _decompressed(lzma.open(stream), raw, lzma.LZMAError)
    return iter(lambda: stream.read(_BLOCK), b"")


def _decompressed(
    stream: io.BufferedIOBase, raw: _Counted, damage: type[Exception]
) -> Iterator[bytes]:
    size = 0
    # Reading far ahead finds a file that grows too much before any time goes into parsing it.
    ahead: list[bytes] = []
    try:
        while block := stream.read(_BLOCK):
            size += len(block)
            if size > max(MAX_DECOMPRESSED_BYTES, MAX_COMPRESSION_RATIO * raw.count):
                raise InputError(
                    f"the file decompresses to more than {MAX_DECOMPRESSED_BYTES:,} bytes and "
                    f"{MAX_COMPRESSION_RATIO} times its size, which is the limit; "
                    "if that is right, decompress it first"
                )
            ahead.append(block)
            is_surely_within = size <= MAX_COMPRESSION_RATIO * (raw.count - _UNUSED_INPUT)
            while is_surely_within and len(ahead) * _BLOCK > MAX_DECOMPRESSED_BYTES:
                yield ahead.pop(0)
    except EOFError:
        raise InputError("the compressed data ends early: the file is cut off") from None
    except (OSError, damage) as error:
        raise InputError(f"the compressed data is damaged: {error}") from None
    yield from ahead
