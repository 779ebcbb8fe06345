"""Turning bytes into text, whatever program saved them."""

import codecs
import re
from collections.abc import Iterable, Iterator

from compactflow.errors import InputError
from compactflow.formats.messages import quoted

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)["']""")

# Decoding as UTF-8 leaves each stray byte as a lone surrogate. The five bytes that Windows-1252
# does not assign keep their own codes, so that different names stay different.
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
    for byte in range(0x80, 0x100)
}


class Decoder:
    """Decodes by the byte-order mark, else by `encoding`, else by what the bytes show.

    Bytes that are not UTF-8 are then taken as Windows-1252, and `guessed` becomes true.
    """

    def __init__(self, encoding: str | None) -> None:
        self._encoding = encoding
        self.guessed = False

    def decode(self, blocks: Iterable[bytes]) -> Iterator[str]:
        """The text of each block."""
        blocks = iter(blocks)
        block = next(blocks, b"")
        encoding = _marked(block) or self._encoding or _evident(block)
        decoder = _incremental(encoding) if encoding else _incremental("utf-8", "surrogateescape")
        while True:
            try:
                text = decoder.decode(block, final=not block)
            except UnicodeError as error:
                if isinstance(error, UnicodeDecodeError):
                    # The text before the fault lets the caller name the line.
                    yield error.object[: error.start].decode(encoding or "utf-8", "replace")
                raise InputError(f"the text is not valid {encoding}") from None
            if not encoding and not text.isascii() and _STRAY_BYTE.search(text):
                self.guessed = True
                text = text.translate(_WINDOWS_1252)
            yield text
            if not block:
                return
            block = next(blocks, b"")


def _marked(start: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)


def _evident(start: bytes) -> str | None:
    """UTF-16 shows by the zero halves of its ASCII characters, and XML names its encoding."""
    sample = start[:1000]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if declaration := _XML_DECLARATION.match(sample):
        declared = declaration[1].decode()
        # Editors that save in another encoding leave a declaration of Unicode as it was.
        return None if declared.lower().startswith("utf") else declared
    return None


def _incremental(encoding: str, errors: str = "strict") -> codecs.IncrementalDecoder:
    try:
        "a".encode(encoding)  # refuses codecs that are not for text, such as zlib
        return codecs.getincrementaldecoder(encoding)(errors)
    except (LookupError, TypeError, ValueError):
        raise InputError(f"{quoted(encoding)} is not a known encoding") from None
