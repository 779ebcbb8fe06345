"""A shard in a process of its own. Local jobs and a cluster's tasks both start one of these."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from typing import IO

from compactflow.campaign.events import Emit, Ended, Event
from compactflow.campaign.plan import Shard
from compactflow.errors import CompactflowError, InputError

_MODULE = "compactflow.campaign.spreading.shard_process"


class ShardProcess:
    """Starts `shard`, and passes its events to `emit` from a thread. The last is an `Ended`."""

    def __init__(self, shard: Shard, emit: Emit) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", _MODULE],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONHASHSEED": str(shard.plan.hash_seed or 0)},
            start_new_session=True,  # Ctrl-C goes to the parent, which then stops this in order
        )
        assert self._process.stdin
        assert self._process.stdout
        self._orders: IO[bytes] = self._process.stdin
        self._send(pickle.dumps(shard))
        self._relay = threading.Thread(
            target=self._pass_on, args=(self._process.stdout, shard.index, emit), daemon=True
        )
        self._relay.start()

    def finish(self) -> None:
        """Let it finish the network or the fault at hand, and start no other."""
        self._send(b"\n")

    def stop(self) -> None:
        """Make it stop at once."""
        with suppress(OSError):
            self._orders.close()

    def join(self, seconds: float | None = None) -> bool:
        """Whether it has ended within `seconds`."""
        self._relay.join(seconds)
        return not self._relay.is_alive()

    def _send(self, order: bytes) -> None:
        with suppress(OSError, ValueError):  # it has ended, or has been stopped
            self._orders.write(order)
            self._orders.flush()

    def _pass_on(self, events: IO[bytes], index: int, emit: Emit) -> None:
        last = None
        with events, suppress(EOFError, pickle.UnpicklingError):
            while not isinstance(event := pickle.load(events), Ended):
                emit(event)
            last = event
        was_stopped = self._orders.closed
        status = self._process.wait()
        self.stop()
        lost = InputError(f"a process of the campaign ended early, with status {status}")
        emit(last or Ended(index, None if was_stopped else lost))


def _main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    orders = open(0, "rb", closefd=False)  # noqa: SIM115 (a thread reads it until the end)
    shard: Shard = pickle.load(orders)
    told_to_finish = threading.Event()

    def obey() -> None:
        while orders.read(1):
            told_to_finish.set()
        # The input also closes when the parent is killed.
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)

    with open(os.dup(1), "wb") as events:
        os.dup2(2, 1)

        def emit(event: Event) -> None:
            events.write(pickle.dumps(event))
            events.flush()

        threading.Thread(target=obey, daemon=True).start()
        emit(Ended(shard.index, _search(shard, emit, told_to_finish)))


def _search(shard: Shard, emit: Emit, told_to_finish: threading.Event) -> CompactflowError | None:
    with tempfile.TemporaryDirectory(prefix="compactflow-") as scratch:
        os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = scratch  # not among the user's files
        from compactflow.campaign.searching.search import Search
        from compactflow.campaign.settling import settle

        try:
            if settled := settle(shard, emit):
                Search(settled, emit, told_to_finish.is_set).run()
        except CompactflowError as error:
            return error
    return None


if __name__ == "__main__":
    with suppress(KeyboardInterrupt, BrokenPipeError):
        _main()
    os._exit(0)  # a thread is still reading the orders
