"""The program that runs one shard. Orders come on standard input, and events go to its output."""

import os
import pickle
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import IO, NoReturn

from compactflow.campaign.events import Ended, Event
from compactflow.campaign.plan import OWN_SOLVER, Shard
from compactflow.campaign.running import keeper_line
from compactflow.errors import CompactflowError, InputError


class _Run:
    """A thread of its own obeys the order to stop, so it is no matter what the search is doing."""

    def __init__(self, orders: IO[bytes], events: IO[bytes]) -> None:
        self._orders = orders
        self._events = events
        self._speaking = threading.RLock()
        self._told_to_finish = threading.Event()
        self._send_progress: Callable[[], None] = lambda: None

    def run(self, shard: Shard) -> None:
        threading.Thread(target=self._obey, daemon=True).start()
        try:
            self._search(shard)
        except CompactflowError as error:
            self._emit(Ended(shard.index, error))
        except OSError as error:  # most often the disk of the scratch folder is full
            self._emit(Ended(shard.index, InputError(f"cannot run the solver: {error}")))
        except BaseException:
            with self._speaking:  # if it comes of being stopped, nobody is to hear of it
                raise
        else:
            self._emit(Ended(shard.index))

    def _search(self, shard: Shard) -> None:
        from compactflow.campaign.searching.search import Search
        from compactflow.campaign.settling import settle

        if settled := settle(shard, self._emit):
            search = Search(settled, self._emit, self._told_to_finish.is_set)
            self._send_progress = search.log.send_progress
            search.run()

    def _emit(self, event: Event) -> None:
        data = pickle.dumps(event)
        with self._speaking:
            try:
                self._events.write(data)
                self._events.flush()
            except BrokenPipeError:
                self._leave()

    def _obey(self) -> None:
        while self._orders.read(1):  # the input also closes when the parent is killed
            self._told_to_finish.set()
        with self._speaking:
            with suppress(RuntimeError):  # the counts changed while they were being read
                self._send_progress()
            self._leave()

    def _leave(self) -> NoReturn:
        """The caller keeps the search from speaking, as it would blame the solver for dying."""
        try:
            keeper_line.close_all()
        finally:
            os._exit(0)


def _main() -> None:
    orders = open(0, "rb", closefd=False)  # noqa: SIM115 (a thread reads it until the end)
    with open(os.dup(1), "wb") as events:
        os.dup2(2, 1)
        try:
            shard = pickle.load(orders)
        except (EOFError, pickle.UnpicklingError):  # the campaign is over already
            return
        if shard.plan.solver == OWN_SOLVER:
            # The state machine's cache of constants has no place among the user's files.
            os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = os.devnull
        _Run(orders, events).run(shard)


if __name__ == "__main__":
    try:
        _main()
    except BaseException:
        traceback.print_exc()
        os._exit(1)
    os._exit(0)  # a thread is still reading the orders
