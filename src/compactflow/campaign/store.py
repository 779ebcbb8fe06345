"""The folder of saved faults, which campaigns may share."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from compactflow.campaign.explanation import explanation
from compactflow.campaign.faults import Fault
from compactflow.campaign.plan import Plan, Saved
from compactflow.campaign.running.traced import ILLEGAL_STEP, TRACE_SUFFIX, followed
from compactflow.campaign.saved_file import MAX_HASH_SEED, Owner, facts, fault_text, load
from compactflow.campaign.sharing import Claims
from compactflow.errors import InputError
from compactflow.formats.dimacs import dimacs_text
from compactflow.formats.text.files import check_writable, file_name, write_atomically
from compactflow.testing.cases import Case

__all__ = ["MAX_HASH_SEED", "Store", "load"]

_BESIDE = (".txt", ".html", ".in", ".stderr", ".jsonl")


class Store:
    """Each fault is a `.max` file, and files of the same stem that explain it."""

    def __init__(self, folder: str | os.PathLike[str], plan: Plan) -> None:
        self.folder = Path(folder)
        self.plan = plan
        self.trouble: str | None = None  # why a file that a fault can do without is missing
        place = os.path.relpath(os.path.realpath(plan.folder), os.path.realpath(folder))
        self._owner = Owner(plan.name, place)
        self._claims = Claims(self.folder)
        self._suffixes = set(_BESIDE)
        if os.path.exists(folder) and not os.path.isdir(folder):
            raise InputError(f"cannot save faults in {file_name(folder)}: it is not a folder")
        # The folder is made only when there is a fault, but a refusal should come now.
        existing = next(filter(os.path.exists, (self.folder, *self.folder.parents)))
        try:
            check_writable(existing / "fault.max")
        except InputError as error:
            cause = str(error).rpartition(": ")[2]
            raise InputError(f"cannot save faults in {file_name(folder)}: {cause}") from None

    def saved(self) -> list[Saved]:
        """The networks in the folder, those with one hash seed together."""
        found = []
        for file in map(str, sorted(self.folder.glob("*.max"))):
            try:
                found.append(saved := load(file))
                if saved.unfinished and _has_a_name(self.plan) and self._owner.has_saved(file):
                    self._claims.claim(file)  # this campaign takes the shrinking over
            except InputError:
                if os.path.lexists(file):  # else another campaign has just bettered it
                    raise
        return sorted(found, key=lambda saved: saved.hash_seed or 0)

    def save(self, fault: Fault) -> str:
        """Write `fault`, and return the name of its `.max` file."""
        kind = fault.failure.kind
        file = str(
            self.folder / self._name(kind, fault.failure.signature, fault.case, *fault.earlier)
        )
        self._suffixes.update(fault.failure.attachments)
        _make(self.folder)
        with self._claims.writing(file):
            if not fault.is_shrunk and _is_shrunk(file):
                return file
            write_atomically(file, fault_text(self.plan, fault, self._owner))
        self._write_beside(file, self._beside(fault, file))
        return file

    def save_slow(self, kind: str, case: Case) -> str:
        """Write a network that is no fault where no campaign replays it, and return its name."""
        file = str(self.folder / "slow" / self._name(kind, case))
        comments = ["the solver took too long to wait for", *self._owner.lines()]
        _make(self.folder / "slow")
        with self._claims.writing(file):
            write_atomically(file, dimacs_text(case.network(first=1), comments))
        self._write_beside(file, [(".in", self.plan.input_text(case))])
        return file

    def remove(self, file: str) -> None:
        """Delete a fault's files now that a better witness is saved, unless another needs them."""
        with self._claims.giving_up(file) as is_ours:
            for suffix in [*self._suffixes, ".max"] if is_ours else ():
                with suppress(OSError):
                    Path(file).with_suffix(suffix).unlink()

    def _name(self, kind: str, *content: object) -> str:
        owner = self._owner.solver if self._owner.place == ".." else tuple(self._owner)
        digest = hashlib.sha256(repr((owner, *content)).encode(errors="replace")).hexdigest()
        return f"{re.sub('[^a-zA-Z0-9]+', '-', kind)[:40].strip('-')}-{digest[:8]}.max"

    def _beside(self, fault: Fault, file: str) -> Iterator[tuple[str, str | None]]:
        """Each suffix and its text, the most needed first."""
        plan, failure = self.plan, fault.failure
        yield ".in", plan.as_in(failure).input_text(fault.case)
        story = [explanation(plan, fault, file), "", *facts(plan, fault, self._owner), ""]
        yield ".txt", "\n".join(story)
        yield from failure.attachments.items()
        if ".html" not in failure.attachments and fault.finished and fault.value is not None:
            yield ".html", self._page(fault)

    def _write_beside(self, file: str, texts: Iterable[tuple[str, str | None]]) -> None:
        try:
            for suffix, text in texts:
                if text is not None:
                    write_atomically(Path(file).with_suffix(suffix), text)
        except InputError as error:
            self.trouble = str(error)

    def _page(self, fault: Fault) -> str | None:
        from compactflow.page import answer_page, is_drawable
        from compactflow.page.trace import FilmedMonitor

        failure = fault.failure
        if not is_drawable(network := self.plan.as_in(failure).network(fault.case)):
            return None
        if failure.kind == ILLEGAL_STEP:
            trace = failure.attachments[TRACE_SUFFIX].encode()
            return followed(trace, network, FilmedMonitor).page(self.plan.name)
        value, flows, cut = failure.reply or (None, None, None)
        wrong = failure.text if failure.verdict is None else failure.verdict
        return answer_page(network, wrong, flows, value, cut, self.plan.name)


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {file_name(folder)}: {error.strerror}") from None


def _is_shrunk(file: str) -> bool:
    with suppress(InputError):
        return not load(file).unfinished
    return False


def _has_a_name(plan: Plan) -> bool:
    """Lambdas, closures and callable objects share their names with other solvers."""
    return not callable(plan.solver) or "<" not in getattr(plan.solver, "__qualname__", "<")
