"""The pool of a Dask cluster's workers."""

import atexit
import gc
import pickle
import time
import uuid
from contextlib import closing, suppress
from typing import Any

from compactflow.campaign.events import Ended, Event
from compactflow.campaign.plan import Shard
from compactflow.campaign.spreading.shard_process import ShardProcess
from compactflow.errors import InputError
from compactflow.formats.messages import printable, quoted

_CONNECT_SECONDS = 10
_WORKERLESS_SECONDS = 60
_CLOSE_SECONDS = 1
_POLL = 0.2


class ClusterPool:
    """A `Pool` on the scheduler at `address`. Dask runs a lost worker's shard again elsewhere."""

    shard_seconds: float | None = 20  # short shards reach workers that join late

    def __init__(self, address: str, slots: int | None) -> None:
        atexit.register(gc.freeze)  # or sweeping up Dask's objects is most of the time to stop
        try:
            import distributed
        except ImportError:
            raise InputError("a cluster needs Dask: pip install 'compactflow[cluster]'") from None
        try:
            self._client = distributed.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            cause = f"cannot reach a scheduler at {quoted(address)}: {printable(error)}"
            raise InputError(cause) from None
        self._name = f"compactflow-{uuid.uuid4().hex}"
        self._queue, self._finish, self._stop = _channels(self._name, self._client)
        self._futures: dict[int, Any] = {}
        self._worker_seen = time.monotonic()
        self._ending = False
        self._wanted = slots
        self.slots = slots or max(1, sum(self._client.nthreads().values()))

    def start(self, shard: Shard) -> None:
        self._futures[shard.index] = self._client.submit(
            _run, pickle.dumps(shard), self._name, key=_key(self._name, shard)
        )

    def events(self, seconds: float) -> list[Event]:
        time.sleep(seconds)
        try:
            # In this order, so that a shard's events come before the news of its end.
            done = [index for index, future in self._futures.items() if future.done()]
            events: list[Event] = [*map(pickle.loads, self._queue.get(batch=True))]
            events += (self._outcome(index) for index in done)
            return events + self._look_at_workers()
        except Exception as error:  # Dask has no one type for a lost connection
            cause = InputError(f"the cluster failed: {printable(error) or type(error).__name__}")
            return self._give_up(cause)

    def finish(self) -> None:
        self._signal(self._finish)

    def stop(self) -> None:
        self._signal(self._stop)

    def close(self) -> None:
        """This waits for no answer: a shard stops by itself once the scheduler has dropped it."""
        with suppress(Exception):
            self._queue.close()
        with suppress(Exception):
            self._client.close(timeout=_CLOSE_SECONDS)

    def _signal(self, event: Any) -> None:
        self._ending = True
        with suppress(Exception):  # `events` reports a lost connection
            event.set()

    def _outcome(self, index: int) -> Ended:
        from distributed import KilledWorker

        try:
            ended: Ended = pickle.loads(self._futures[index].result())
        except KilledWorker:  # it was lost again and again; a new shard takes its place
            ended = Ended(index)
        del self._futures[index]
        return ended

    def _look_at_workers(self) -> list[Event]:
        if threads := sum(self._client.nthreads().values()):
            self._worker_seen = time.monotonic()
            self.slots = self._wanted or threads
        elif self._ending:
            return self._give_up(None)
        elif time.monotonic() - self._worker_seen > _WORKERLESS_SECONDS:
            return self._give_up(InputError("the cluster has no workers"))
        return []

    def _give_up(self, error: InputError | None) -> list[Event]:
        indices, self._futures = self._futures, {}
        return [Ended(index, error) for index in indices]


def _channels(name: str, client: Any) -> tuple[Any, Any, Any]:
    """The queue of events, and the orders to finish and to stop."""
    import distributed

    return (
        distributed.Queue(name, client=client),
        distributed.Event(f"{name}-finish", client=client),
        distributed.Event(f"{name}-stop", client=client),
    )


def _key(name: str, shard: Shard) -> str:
    return f"{name}-{shard.index}"


def _run(pickled_shard: bytes, name: str) -> bytes:
    """A worker's task. It returns the shard's `Ended`, and queues its other events."""
    import distributed

    shard: Shard = pickle.loads(pickled_shard)
    client, worker = distributed.get_client(), distributed.get_worker().address
    queue, finish, stop = _channels(name, client)
    last = Ended(shard.index)

    def emit(event: Event) -> None:
        nonlocal last
        if isinstance(event, Ended):
            last = event
        else:
            with suppress(Exception):  # the loop below ends if the scheduler is gone
                queue.put(pickle.dumps(event))

    def is_wanted() -> bool:
        """The scheduler drops the tasks of a command that was killed, but cannot stop them."""
        tasks = client.processing([worker]).get(worker, ())
        return _key(name, shard) in tasks and not stop.is_set()

    with closing(queue):
        if is_wanted() and not (finish.is_set() and shard.index):
            with closing(ShardProcess(shard, emit)) as process:
                while not process.join(_POLL) and is_wanted():
                    if finish.is_set():
                        process.finish()
    return pickle.dumps(last)
