"""Which files of a shared folder a campaign may remove."""

import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_LOCK_SECONDS = 1.0


class Claims:
    """A file is this campaign's alone if it made the file, and no other has saved it since."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._stamps: dict[str, tuple[int, int] | None] = {}

    def claim(self, file: str) -> None:
        """Take `file` as it now stands."""
        self._stamps[file] = _stamp(file)

    @contextmanager
    def writing(self, file: str) -> Iterator[None]:
        """For a block that saves `file`, or finds it saved already."""
        with self._locked():
            before = _stamp(file)
            is_ours = before in (None, self._stamps.get(file))
            yield
            if is_ours:
                self.claim(file)
            elif before and before == _stamp(file):
                with suppress(OSError):  # so that its maker sees that it is shared
                    os.utime(file, ns=(time.time_ns(), max(time.time_ns(), before[1] + 1)))

    @contextmanager
    def giving_up(self, file: str) -> Iterator[bool]:
        """For a block that removes `file` if it is this campaign's alone."""
        with self._locked():
            yield file in self._stamps and self._stamps.pop(file) == _stamp(file)

    @contextmanager
    def _locked(self) -> Iterator[None]:
        """As far as the file system allows, and not for long: the holder may be suspended."""
        import fcntl

        with ExitStack() as stack:
            with suppress(OSError):
                stack.callback(os.close, folder := os.open(self._folder, os.O_RDONLY))
                deadline = time.monotonic() + _LOCK_SECONDS
                while time.monotonic() < deadline:
                    with suppress(BlockingIOError):
                        fcntl.flock(folder, fcntl.LOCK_EX | fcntl.LOCK_NB)
                        break
                    time.sleep(0.01)
            yield


def _stamp(file: str) -> tuple[int, int] | None:
    with suppress(OSError):
        status = os.stat(file)
        return status.st_ino, status.st_mtime_ns
    return None
