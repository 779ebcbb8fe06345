"""Stopping when told, wherever the signal lands.

Python discards an exception that a handler raises inside a finaliser or a callback of the garbage
collector. So no single `KeyboardInterrupt` can be relied on.
"""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_REPEAT_SECONDS = 0.2


@contextmanager
def on_stop_signals(react: Callable[[int], None]) -> Iterator[None]:
    """Call `react` for Ctrl-C, SIGTERM and SIGHUP, if this is the thread that gets signals."""
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [signal.SIGINT, signal.SIGTERM] if is_main else []
    if is_main and hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        numbers.append(signal.SIGHUP)  # unless under nohup
    before = {number: signal.signal(number, lambda got, _: react(got)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)


@contextmanager
def insisting() -> Iterator[None]:
    """Answer a stop signal with `KeyboardInterrupt`, again and again until the block is left."""
    told, left = threading.Event(), threading.Event()
    main = threading.get_ident()

    def repeat() -> None:
        while not left.wait(_REPEAT_SECONDS):
            signal.pthread_kill(main, signal.SIGINT)

    repeater = threading.Thread(target=repeat, daemon=True)

    def react(_: int) -> None:
        if left.is_set():
            return
        if not told.is_set():
            told.set()
            repeater.start()
        if not isinstance(sys.exception(), KeyboardInterrupt):  # else it is on its way out
            raise KeyboardInterrupt

    with on_stop_signals(react):
        try:
            yield
        finally:
            left.set()
            if repeater.is_alive():
                repeater.join()
    if told.is_set():
        raise KeyboardInterrupt
