"""What a campaign knows so far, gathered from the events of its shards."""

import time
from typing import NamedTuple

from compactflow.campaign.events import Ended, Event, Found, Progress
from compactflow.campaign.faults import Fault, Tally, covers, is_news
from compactflow.campaign.plan import Plan, Saved
from compactflow.campaign.store import Store
from compactflow.errors import CompactflowError


class Finding(NamedTuple):
    """A fault, where it is saved, and how long into the campaign it first showed."""

    fault: Fault
    file: str | None
    seconds: float


class Findings:
    """Saves each fault as it comes, and drops it only once a better witness is saved."""

    def __init__(self, plan: Plan, store: Store | None, *, replay_only: bool = False) -> None:
        self.plan = plan
        self.replay_only = replay_only
        self.finished: list[Finding] = []
        self.drafts: dict[int, Finding] = {}  # by shard
        self.error: CompactflowError | None = None
        self.interrupted = False
        earlier = store.saved() if store else []
        self.saved: list[Saved] = [saved for saved in earlier if plan.domain.holds(saved.case)]
        self.skipped = len(earlier) - len(self.saved)  # as outside the domain
        self._lasting = {saved.file for saved in earlier if not saved.unfinished}
        self._store = store
        self._tallies: dict[int, Tally] = {}
        self._started = time.monotonic()
        self._under_way: float | None = None

    @property
    def seconds(self) -> float:
        """Since the campaign began."""
        return time.monotonic() - self._started

    @property
    def seconds_searched(self) -> float:
        """Since networks began to be tried, so that a slow start does not use up the time."""
        return 0.0 if self._under_way is None else self.seconds - self._under_way

    @property
    def tally(self) -> Tally:
        """Of all shards."""
        return sum(list(self._tallies.values()), Tally())

    @property
    def all(self) -> list[Finding]:
        """The finished faults, then those that were cut short."""
        return [*self.finished, *self.drafts.values()]

    def take(self, event: Event) -> None:
        """Bring everything up to date with `event`."""
        match event:
            case Progress(shard, tally):
                if self._under_way is None and tally.cases > 1:
                    self._under_way = self.seconds
                # A shard that is run again, after its worker was lost, repeats its networks.
                if tally.cases >= self._tallies.get(shard, tally).cases:
                    self._tallies[shard] = tally
            case Found(_, fault) if self.replay_only:
                self.finished.append(Finding(fault, fault.origin, self.seconds))
            case Found(shard, fault):
                self._record(shard, fault)
            case Ended(_, error):
                self.error = self.error or error

    def _record(self, shard: int, fault: Fault) -> None:
        replaced = [draft] if (draft := self.drafts.get(shard)) else []
        keep = not fault.finished or is_news((old.fault for old in self.finished), fault)
        file = self._store.save(fault) if self._store and keep else None
        self.drafts.pop(shard, None)
        if keep and fault.finished:
            replaced += [old for old in self.finished if covers(fault, old.fault)]
            self.finished = [old for old in self.finished if old not in replaced]
        finding = Finding(fault, file, min([self.seconds, *(old.seconds for old in replaced)]))
        if not fault.finished:
            self.drafts[shard] = finding
        elif keep:
            self.finished.append(finding)
        stale = {old.file for old in replaced}
        stale.update(saved.file for saved in self.saved if saved.file == fault.origin)
        for name in stale - self._lasting - {other.file for other in self.all}:
            if name and self._store:
                self._store.remove(name)
