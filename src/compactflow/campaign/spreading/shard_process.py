"""A shard in a process of its own. Local jobs and a cluster's tasks both start one of these."""

import math
import os
import pickle
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import IO

from compactflow.campaign.events import Emit, Ended
from compactflow.campaign.plan import Shard
from compactflow.errors import InputError

_MODULE = "compactflow.campaign.spreading.shard_main"
_STOP_SECONDS = 1.5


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
        self._deadline = math.inf
        assert self._process.stdin
        assert self._process.stdout
        self._orders: IO[bytes] = self._process.stdin
        self._relay = threading.Thread(
            target=self._pass_on, args=(self._process.stdout, shard.index, emit), daemon=True
        )
        self._relay.start()
        self._send(pickle.dumps(shard))

    def finish(self) -> None:
        """Let it finish the network or the fault at hand, and start no other."""
        self._send(b"\n")

    def stop(self) -> None:
        """Make it stop at once."""
        self._deadline = min(self._deadline, time.monotonic() + _STOP_SECONDS)
        with suppress(OSError):
            self._orders.close()

    def close(self) -> None:
        """Return once it has ended. If it has to be killed, its keepers still end its solver."""
        self.stop()
        if not self.join(max(0, self._deadline - time.monotonic())):
            self._process.kill()
            self._relay.join()

    def join(self, seconds: float) -> bool:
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
