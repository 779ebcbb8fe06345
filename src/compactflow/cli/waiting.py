"""A line of progress on the terminal, for work that turns out to take a while."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

PATIENCE = 1.0  # seconds before anything is shown
LONG_WAIT = 10.0  # seconds before any advice
_REFRESH = 0.2
_CLEAR_LINE = "\r\x1b[2K"


class Status(NamedTuple):
    """What is going on, and how much of it is done, from 0 to 1, if that is known."""

    text: str
    done: float | None = None


def on_terminal() -> bool:
    """Whether a person is likely to be watching standard error."""
    return sys.stderr is not None and sys.stderr.isatty()


@contextmanager
def showing(status: Callable[[], Status]) -> Iterator[None]:
    """Show `status()` on standard error while the block runs, and erase it afterwards."""
    if not on_terminal():
        yield
        return
    finished = threading.Event()
    thread = threading.Thread(target=_display, args=(status, finished), daemon=True)
    _start(thread)
    try:
        yield
    finally:
        finished.set()
        if thread.is_alive():
            thread.join()


@contextmanager
def advising(advice: str) -> Iterator[None]:
    """Print `advice` on standard error if the block runs for long, be that a terminal or a log."""
    # On a terminal it takes the place of the line of progress, which is then drawn below it.
    line = f"{_CLEAR_LINE if on_terminal() else ''}compactflow: note: {advice}\n"
    timer = threading.Timer(LONG_WAIT, lambda: print(line, end="", file=sys.stderr, flush=True))
    timer.daemon = True
    _start(timer)
    try:
        yield
    finally:
        timer.cancel()


def _start(thread: threading.Thread) -> None:
    with suppress(RuntimeError):  # with no memory for a thread, the work goes on unwatched
        thread.start()


def _display(status: Callable[[], Status], finished: threading.Event) -> None:
    started = time.monotonic()
    if finished.wait(PATIENCE):
        return
    # Importing Rich takes longer than solving a small network.
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn

    progress = Progress(
        BarColumn(bar_width=20),
        TextColumn("{task.description}", markup=False),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    if not progress.console.is_interactive:
        return
    task = progress.add_task("", total=None)
    with progress:
        while True:
            text, done = status()
            minutes, seconds = divmod(int(time.monotonic() - started), 60)
            total = None if done is None else 1
            description = f"{minutes}:{seconds:02} {text}"
            progress.update(
                task, description=description, total=total, completed=done, refresh=True
            )
            if finished.wait(_REFRESH):
                return
