"""The one place where files are opened: streamed reading of text, and atomic writing."""

import io
import os
import stat
import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain
from typing import IO, Any, TextIO, TypeAlias

from compactflow.errors import InputError
from compactflow.formats.limits import MAX_LINE_LENGTH
from compactflow.formats.messages import error_at, printable
from compactflow.formats.text.compression import blocks, compressing
from compactflow.formats.text.decoding import Decoder
from compactflow.formats.text.temporaries import temporary_beside

FilePath: TypeAlias = str | os.PathLike[str]
Readable: TypeAlias = FilePath | IO[Any]

_TEXT_BLOCK = 1 << 20


def file_name(file: Readable) -> str:
    """What messages call `file`."""
    if isinstance(file, str | os.PathLike):
        return "standard input" if os.fspath(file) == "-" else printable(os.fsdecode(file))
    name = getattr(file, "name", None)
    return printable(name) if isinstance(name, str) else "the stream"


class TextFile:
    """The text of a path, of an open file or of standard input (`-`), to be read once.

    It is decompressed and decoded, has no byte-order mark, and ends its lines with `\\n`.
    """

    def __init__(self, file: Readable, encoding: str | None = None) -> None:
        self.name = file_name(file)
        self.decoder = Decoder(encoding)
        self._chunks = self._read(file)
        self._seen = ""

    def start(self, length: int) -> str:
        """At least `length` characters from the start, if there are as many. Consumes nothing."""
        while len(self._seen) < length and (chunk := next(self._chunks, None)) is not None:
            self._seen += chunk
        return self._seen

    def text(self) -> str:
        """All of it."""
        return "".join(chain([self._seen], self._chunks))

    def lines(self) -> Iterator[str]:
        """Each line without its ending, blank ones included."""
        return chain.from_iterable(self._lines_by_chunk())

    def _lines_by_chunk(self) -> Iterator[list[str]]:
        count, pending = 0, ""
        for chunk in chain([self._seen], self._chunks):
            lines = (pending + chunk).split("\n")
            if len(pending) + len(chunk) > MAX_LINE_LENGTH:
                self._check_lengths(lines, count)
            pending = lines.pop()
            count += len(lines)
            yield lines
        if pending:
            yield [pending]

    def close(self) -> None:
        """Release the file without reading the rest."""
        self._chunks.close()

    def _check_lengths(self, lines: list[str], before: int) -> None:
        for number, line in enumerate(lines, before + 1):
            if len(line) > MAX_LINE_LENGTH:
                cause = f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
                raise error_at(self.name, number, cause)

    def _read(self, file: Readable) -> Generator[str, None, None]:
        line = 0
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        try:
            for chunk in self._decoded(file):
                # Marks also occur where files were joined, and DOS ends a file with Ctrl-Z.
                text = newlines.decode(chunk.replace("\ufeff", "")).rstrip("\x1a")
                line = (line or 1) + text.partition("\0")[0].count("\n")
                if "\0" in text:
                    raise InputError("there is a zero byte: the file is damaged, or is not text")
                yield text
            yield newlines.decode("", final=True)
        except InputError as error:
            raise InputError(f"{self.name}{f', line {line}' if line else ''}: {error}") from None
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {self.name}: {_reason(error)}") from None

    def _decoded(self, file: Readable) -> Iterator[str]:
        with ExitStack() as stack:
            if not isinstance(file, str | os.PathLike):
                stream = file
            elif os.fspath(file) != "-":
                stream = stack.enter_context(open(file, "rb"))
            elif (stream := getattr(sys.stdin, "buffer", sys.stdin)) is None:
                raise OSError("it is closed")
            if isinstance(stream.read(0), str):
                yield from iter(lambda: stream.read(_TEXT_BLOCK), "")
            else:
                yield from self.decoder.decode(blocks(stream))


def read_lines(file: Readable, *, encoding: str | None = None) -> Iterator[str]:
    """The lines of `file` without their endings, streamed. See `TextFile`."""
    return TextFile(file, encoding).lines()


def write_atomically(path: FilePath, text: str | Iterable[str]) -> None:
    """Write `text`, or its pieces one after another, through `atomic_writer`."""
    with atomic_writer(path) as stream:
        stream.writelines([text] if isinstance(text, str) else text)


@contextmanager
def atomic_writer(path: FilePath) -> Iterator[TextIO]:
    """A UTF-8 stream that replaces `path` only if the block ends without an exception.

    A name that ends in `.gz`, `.bz2` or `.xz` is compressed. `-` is standard output, and a device
    or a pipe is written in place, as it cannot be replaced.
    """
    if os.fspath(path) == "-":
        with _writing("standard output"):
            yield sys.stdout
            sys.stdout.flush()
        return
    with _writing(path), ExitStack() as stack:
        stream: Any
        if _is_special(path):
            stream = stack.enter_context(open(path, "ab"))
        else:
            stream = stack.enter_context(_swap(path))
        stream = stack.enter_context(compressing(stream, os.fspath(path)))
        with io.TextIOWrapper(stream, "utf-8", "backslashreplace", newline="\n") as text:
            yield text


def check_writable(path: FilePath) -> None:
    """Raise now the error that writing `path` would raise after a long run."""
    if os.fspath(path) == "-":
        if sys.stdout is None:
            raise InputError("cannot write standard output: it is closed")
    elif not _is_special(path):
        with _writing(path), temporary_beside(_target(path)):
            pass


def is_same_file(written: FilePath, other: FilePath) -> bool:
    """Whether writing one path would replace the other, which as `-` is standard input."""
    if os.fspath(written) == "-" or _is_special(written):
        return False
    if os.fspath(other) == "-":
        return is_open_as(written, sys.stdin)
    return os.path.realpath(written) == os.path.realpath(other)


def is_open_as(path: FilePath, stream: IO[Any] | None) -> bool:
    """Whether `stream` is the file `path`, as after a shell's `<` or `>`."""
    try:
        return (
            stream is not None
            and os.path.samestat(os.stat(path), os.fstat(stream.fileno()))
            and os.path.isfile(path)
        )
    except (OSError, ValueError):
        return False


@contextmanager
def _writing(path: FilePath) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {file_name(path)}: {_reason(error)}") from None


@contextmanager
def _swap(path: FilePath) -> Iterator[IO[bytes]]:
    target = _target(path)
    with temporary_beside(target) as temporary:
        with open(temporary, "ab") as kept:
            # Closing the text closes the stream under it, but the file is yet to be synced.
            with open(kept.fileno(), "ab", closefd=False) as stream:
                yield stream
            os.fsync(kept.fileno())
        with suppress(FileNotFoundError):
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(temporary, target)


def _target(path: FilePath) -> str:
    """The file that `path` points to, if it may be replaced."""
    target = os.path.realpath(path)
    if os.path.isdir(target) or os.fspath(path).endswith(os.sep):
        raise OSError("it is a folder")
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise OSError("it is read-only")
    return target


def _is_special(path: FilePath) -> bool:
    # These lead to whatever the shell has opened, which may be a file that it appends to.
    if os.fspath(path).startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/")):
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def _reason(error: Exception) -> str:
    return printable(getattr(error, "strerror", None) or error)
