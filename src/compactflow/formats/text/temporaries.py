"""Temporary files that neither an exception nor a signal leaves behind."""

import os
import signal
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

# By default these end Python at once, with no `finally`.
_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_makers: dict[str, int] = {}  # each live file's process: a forked child must leave it alone


@contextmanager
def temporary_beside(target: str) -> Iterator[str]:
    """The name of a new, empty file in the folder of `target`, gone when the block ends."""
    # Not `tempfile`, whose files only their owner can read.
    name = os.path.join(os.path.dirname(target), f".compactflow-{os.urandom(8).hex()}.tmp")
    with ExitStack() as stack:
        for number in _SIGNALS:
            # A program that handles the signal itself decides how it ends.
            if signal.getsignal(number) == signal.SIG_DFL:
                with suppress(ValueError):  # only the main thread may
                    signal.signal(number, _clean_up_and_end)
                    stack.callback(_restore, number)
        _makers[name] = os.getpid()
        stack.callback(_remove, name)
        open(name, "xb").close()
        yield name


def _remove(name: str) -> None:
    with suppress(OSError):
        os.unlink(name)
    _makers.pop(name, None)


def _restore(number: int) -> None:
    if signal.getsignal(number) is _clean_up_and_end:
        signal.signal(number, signal.SIG_DFL)


def _clean_up_and_end(number: int, _: object) -> None:
    for name, maker in list(_makers.items()):
        if maker == os.getpid():
            _remove(name)
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
