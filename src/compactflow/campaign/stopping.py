"""Stopping when told, wherever the signal lands.

Python discards an exception that a handler raises inside a finaliser or a callback of the garbage
collector. So no single `KeyboardInterrupt` can be relied on.
"""

import _thread
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

_REPEAT_SECONDS = 0.2


@contextmanager
def insisting(
    *, patience: float = 0, warn: Callable[[], object] = int, only_ctrl_c: bool = False
) -> Iterator[None]:
    """Answer Ctrl-C, SIGTERM or SIGHUP with `KeyboardInterrupt`, until the block is left.

    With `patience`, `warn` is called instead, and the block has so many seconds to end by itself.
    `only_ctrl_c` is for a library, which leaves alone any handler that the program has set.
    """
    # A handler may interrupt another, so it takes no lock, as `Thread.start` and `Event` would.
    deadline: float | None = None
    is_inside, leaving = True, threading.Lock()

    def react(_: int, frame: FrameType | None) -> None:
        nonlocal deadline
        if deadline is None:
            deadline = time.monotonic() + patience
            warn()
            _thread.start_new_thread(repeat, ())
        if is_inside and time.monotonic() >= deadline and not _is_on_its_way_out(frame):
            raise KeyboardInterrupt

    def repeat() -> None:
        while is_inside:
            time.sleep(_REPEAT_SECONDS)
            with leaving:
                if is_inside:
                    _interrupt_main_thread()

    before = {number: signal.getsignal(number) for number in _signals(only_ctrl_c)}
    try:
        for number in before:
            signal.signal(number, react)
        yield
    except Exception as error:
        if deadline is not None and time.monotonic() >= deadline:
            raise KeyboardInterrupt from error  # an import, for one, may have wrapped it
        raise
    finally:
        is_inside = False
        with leaving:
            for number, handler in before.items():
                signal.signal(number, signal.SIG_DFL if handler is None else handler)
    if deadline is not None and not patience:
        raise KeyboardInterrupt


def _is_on_its_way_out(frame: FrameType | None) -> bool:
    """An exception in the very act of leaving would skip the restoring of the handlers."""
    is_leaving = frame is not None and frame.f_globals.get("__name__") in (__name__, "contextlib")
    return is_leaving or isinstance(sys.exception(), KeyboardInterrupt)


def _signals(only_ctrl_c: bool) -> list[signal.Signals]:
    if threading.current_thread() is not threading.main_thread():
        return []
    if only_ctrl_c:
        is_usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        return [signal.SIGINT] if is_usual else []
    numbers = [signal.SIGINT, signal.SIGTERM]
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        numbers.append(signal.SIGHUP)  # unless under nohup
    return numbers


def _interrupt_main_thread() -> None:
    if hasattr(signal, "pthread_kill"):  # only a real signal ends a blocking call
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
    else:
        _thread.interrupt_main()
