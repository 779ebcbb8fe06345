"""What a campaign knows so far, gathered from the events of its shards."""

import os
import time
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from compactflow.campaign.events import Ended, Event, Found, Noted, Probed, Progress, Slow
from compactflow.campaign.faults import Fault, Tally, covers, grouped, is_news
from compactflow.campaign.plan import Plan, Saved
from compactflow.campaign.store import Store
from compactflow.errors import CompactflowError, InputError

# The clock starts at the second network, or else so many seconds after the start or the first.
_LONGEST_START, _AFTER_THE_FIRST = 60, 5


class Finding(NamedTuple):
    """A fault, where it is saved, and how long into the campaign it first showed."""

    fault: Fault
    file: str | None  # None if it is not saved
    seconds: float


class SlowFinding(NamedTuple):
    """A network that took too long to wait for, and where it is saved."""

    slow: Slow
    file: str | None


class Findings:
    """Saves each fault as it comes, and drops it only once a better witness is saved."""

    def __init__(self, plan: Plan, store: Store | None, *, replay_only: bool = False) -> None:
        self.plan = plan
        self.replay_only = replay_only
        self.finished: list[Finding] = []
        self.drafts: dict[int, Finding] = {}  # by shard
        self._orphans: list[Finding] = []  # drafts that no shard is working on
        self.slow: dict[str, SlowFinding] = {}  # by kind, the smallest of each
        self.remarks: dict[str, str] = {}  # by topic
        self.wiring = ""  # what probing found
        self.is_probed = False
        self.error: CompactflowError | None = None
        self.interrupted = False
        self.cut_off = 0.0  # if the search was still busy so many seconds after its time was up
        self._on_file = store.saved() if store else []
        self.saved: list[Saved] = self._within_domain()
        self._refusal = ""  # why the last save that failed did so
        self._store = store
        self._tallies: dict[int, Tally] = {}
        self._started = time.monotonic()
        self._under_way: float = _LONGEST_START

    @property
    def seconds(self) -> float:
        """Since the campaign began."""
        return time.monotonic() - self._started

    @property
    def seconds_searched(self) -> float:
        """Since networks began to be tried, so that a slow start does not use up the time."""
        return max(0.0, self.seconds - self._under_way)

    @property
    def tally(self) -> Tally:
        """Of all shards."""
        return sum(list(self._tallies.values()), Tally())

    @property
    def all(self) -> list[Finding]:
        """The finished faults, then those that were cut short."""
        return [*self.finished, *self.drafts.values(), *self._orphans]

    @property
    def skipped(self) -> int:
        """How many saved networks are outside the domain."""
        return len(self._on_file) - len(self._within_domain())

    @property
    def groups(self) -> list[list[Finding]]:
        """`all`, in groups that look like one bug each."""
        by_fault = {id(finding.fault): finding for finding in self.all}
        groups = grouped(finding.fault for finding in by_fault.values())
        return [[by_fault[id(fault)] for fault in group] for group in groups]

    @property
    def saving_trouble(self) -> list[str]:
        """Sentences on what should be on disk and is not."""
        if not self._store:
            return []
        notes = [self._store.trouble] if self._store.trouble else []
        if unsaved := sum(finding.file is None for finding in self.all):
            faults = "1 fault was" if unsaved == 1 else f"{unsaved} faults were"
            notes.append(f"{faults} not saved, so keep this output: {self._refusal}")
        return notes

    def interrupt(self) -> None:
        """Note that the user wants the campaign to end."""
        self.interrupted = True

    def make_sure(self) -> None:
        """At the end, save again each fault whose file was refused or has gone."""

        def on_disk(finding: Finding) -> Finding:
            if self.replay_only or (finding.file and os.path.exists(finding.file)):
                return finding
            return finding._replace(file=self._save(finding.fault))

        self.finished = [*map(on_disk, self.finished)]
        self._orphans = [*map(on_disk, self._orphans)]
        self.drafts = {shard: on_disk(draft) for shard, draft in self.drafts.items()}

    def take(self, event: Event) -> None:
        """Bring everything up to date with `event`."""
        match event:
            case Probed(_, plan, line) if not self.is_probed:
                self.plan, self.wiring, self.is_probed = plan, line, True
                if self._store:
                    self._store.plan = plan
            case Probed(shard) if shard in self.drafts:  # it is run again, as its worker was lost
                self._orphans.append(self.drafts.pop(shard))
            case Noted(_, text, topic):
                self.remarks[topic or text] = text
            case Progress(shard, tally):
                if tally.cases:
                    wait = _AFTER_THE_FIRST if tally.cases == 1 else 0
                    self._under_way = min(self._under_way, self.seconds + wait)
                # A shard that is run again, after its worker was lost, repeats its networks.
                if tally.cases >= self._tallies.get(shard, tally).cases:
                    self._tallies[shard] = tally
            case Slow():
                self._record_slow(event)
            case Found(_, fault) if self.replay_only:
                self.finished.append(Finding(fault, fault.origin, self.seconds))
            case Found(shard, fault):
                self._record(shard, fault)
            case Ended(_, error) if not self.interrupted:  # the signal may have hit shards too
                self.error = self.error or error

    def _within_domain(self) -> list[Saved]:
        holds = self.plan.domain.holds
        return [saved for saved in self._on_file if all(map(holds, (saved.case, *saved.earlier)))]

    def _record(self, shard: int, fault: Fault) -> None:
        replaced = [draft] if (draft := self.drafts.get(shard)) else []
        keep = not fault.finished or is_news((old.fault for old in self.finished), fault)
        file = self._save(fault) if keep else None
        self.drafts.pop(shard, None)
        if keep and fault.finished:
            replaced += [old for old in self.finished + self._orphans if covers(fault, old.fault)]
            self._orphans = [old for old in self._orphans if old not in replaced]
            self.finished = [old for old in self.finished if old not in replaced]
        finding = Finding(fault, file, min([self.seconds, *(old.seconds for old in replaced)]))
        if not fault.finished:
            self.drafts[shard] = finding
        elif keep:
            self.finished.append(finding)
        if all(finding.file for finding in self.all):  # else a worse witness is better than none
            self._remove([fault.origin, *(old.file for old in replaced)])

    def _record_slow(self, slow: Slow) -> None:
        old, file = self.slow.get(slow.origin), None
        if old and old.slow.case.size <= slow.case.size:
            return
        with suppress(InputError):  # it is no fault, and the summary names no file
            file = self._store.save_slow(slow.origin, slow.case) if self._store else None
        self.slow[slow.origin] = SlowFinding(slow, file)
        if old and file:
            self._remove([old.file])

    def _save(self, fault: Fault) -> str | None:
        try:
            return self._store.save(fault) if self._store else None
        except InputError as error:
            self._refusal = str(error)
            return None

    def _remove(self, files: Iterable[str | None]) -> None:
        for file in set(files) - {finding.file for finding in self.all}:
            if file and self._store:
                self._store.remove(file)
