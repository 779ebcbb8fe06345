"""Where shards run: what every pool of workers offers, and the pool of local processes."""

from queue import Empty, SimpleQueue
from typing import Protocol

from compactflow.campaign.events import Event
from compactflow.campaign.plan import Shard
from compactflow.campaign.spreading.shard_process import ShardProcess


class Pool(Protocol):
    """Runs shards. Each shard that is started sends an `Ended` sooner or later."""

    slots: int  # how many shards to run at a time
    shard_seconds: float | None  # how long to let each run

    def start(self, shard: Shard) -> None:
        """Begin `shard`."""

    def events(self, seconds: float) -> list[Event]:
        """What has happened, waiting up to `seconds` for something to."""

    def finish(self) -> None:
        """Let each shard finish what it has at hand."""

    def stop(self) -> None:
        """Make each shard stop at once."""

    def close(self) -> None:
        """Stop, and release everything."""


class LocalPool:
    """A `Pool` of processes on this machine."""

    shard_seconds: float | None = None

    def __init__(self, slots: int) -> None:
        self.slots = slots
        self._events: SimpleQueue[Event] = SimpleQueue()
        self._processes: list[ShardProcess] = []

    def start(self, shard: Shard) -> None:
        self._processes.append(ShardProcess(shard, self._events.put))

    def events(self, seconds: float) -> list[Event]:
        try:
            return [self._events.get(timeout=seconds)]
        except Empty:
            return []

    def finish(self) -> None:
        for process in self._processes:
            process.finish()

    def stop(self) -> None:
        for process in self._processes:
            process.stop()

    def close(self) -> None:
        self.stop()
        for process in self._processes:
            process.close()
