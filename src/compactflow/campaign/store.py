"""The folder of saved faults."""

import hashlib
import os
import re
from contextlib import suppress
from itertools import takewhile
from pathlib import Path

from compactflow.campaign.explanation import explanation, headline
from compactflow.campaign.faults import Fault
from compactflow.campaign.plan import Plan, Saved
from compactflow.errors import InputError
from compactflow.formats import read
from compactflow.formats.dimacs import dimacs_text
from compactflow.formats.numbers import number_text
from compactflow.formats.text.files import check_writable, file_name, read_lines, write_atomically
from compactflow.testing.cases import Case

VERSION = 1
MAX_HASH_SEED = 2**32 - 1
_HEADER = "compactflow fault, version"
_UNFINISHED = "not yet fully shrunk"
_SUFFIXES = (".max", ".txt", ".html")


def load(file: str) -> Saved:
    """A saved fault, or any other network with one source and one sink."""
    if file == "-":
        raise InputError("a network to replay must be a file, not standard input")
    network = read(file)
    try:
        case = Case.of(network)
    except InputError as error:
        raise InputError(f"{file_name(file)}: {error}") from None
    comments = "\n".join(takewhile(lambda line: line.startswith("c "), read_lines(file)))
    if not (version := re.match(f"c {_HEADER} (\\d{{1,9}})$", comments, re.MULTILINE)):
        return Saved(file, case, None)
    if int(version[1]) > VERSION:
        raise InputError(f"{file_name(file)} was saved by a newer compactflow; upgrade to read it")
    found = re.search(r"^c hash seed: (\d{1,10})$", comments, re.MULTILINE)
    hash_seed = int(found[1]) if found and int(found[1]) <= MAX_HASH_SEED else None
    return Saved(file, case, hash_seed, f"c {_UNFINISHED}" in comments.splitlines())


class Store:
    """Each fault is a `.max` file, with a `.txt` beside it and, if it is small, an `.html`."""

    def __init__(self, folder: str | os.PathLike[str], plan: Plan) -> None:
        self.folder = Path(folder)
        self.plan = plan
        if self.folder.exists() and not self.folder.is_dir():
            raise InputError(f"cannot save faults in {file_name(folder)}: it is not a folder")
        # The folder is made only when there is a fault, but a refusal should come now.
        existing = next(path for path in (self.folder, *self.folder.parents) if path.exists())
        try:
            check_writable(existing / "fault.max")
        except InputError as error:
            cause = str(error).rpartition(": ")[2]
            raise InputError(f"cannot save faults in {file_name(folder)}: {cause}") from None

    def saved(self) -> list[Saved]:
        """The networks in the folder, those with one hash seed together."""
        found = [load(str(file)) for file in sorted(self.folder.glob("*.max"))]
        return sorted(found, key=lambda saved: saved.hash_seed or 0)

    def save(self, fault: Fault) -> str:
        """Write `fault`, and return the name of its `.max` file."""
        plan = self.plan
        identity = repr((plan.name, fault.failure.signature, fault.case)).encode(errors="replace")
        stem = f"{fault.failure.kind.replace('_', '-')}-{hashlib.sha256(identity).hexdigest()[:8]}"
        network_file, text_file, page_file = (self.folder / f"{stem}{end}" for end in _SUFFIXES)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make {file_name(self.folder)}: {error.strerror}") from None
        facts = [
            f"solver: {' '.join(plan.name.splitlines())}",
            f"seed: {plan.seed}",
            f"hash seed: {'random' if fault.hash_seed is None else fault.hash_seed}",
        ]
        if not plan.first_vertex:
            facts.append("the solver saw each vertex of the .max file as its number less 1")
        comments = [f"{_HEADER} {VERSION}", headline(fault), *facts]
        if fault.value is not None:
            comments.insert(1, f"right value: {number_text(fault.value)}")
        if not fault.is_shrunk:
            comments.append(_UNFINISHED)
        write_atomically(network_file, dimacs_text(fault.case.network(first=1), comments))
        story = explanation(plan, fault, str(network_file))
        write_atomically(text_file, "\n".join([story, "", *facts, ""]))
        if fault.finished and fault.value is not None:
            self._save_page(page_file, fault)
        return str(network_file)

    def remove(self, file: str) -> None:
        """Delete a fault's files, now that a better witness is saved."""
        for suffix in _SUFFIXES:
            with suppress(OSError):
                Path(file).with_suffix(suffix).unlink()

    def _save_page(self, file: Path, fault: Fault) -> None:
        from compactflow.page import answer_page, is_drawable

        network, failure = fault.case.network(self.plan.first_vertex), fault.failure
        if is_drawable(network):
            value, flows, cut = failure.reply or (None, None, None)
            wrong = failure.text if failure.verdict is None else failure.verdict
            write_atomically(file, answer_page(network, wrong, flows, value, cut, self.plan.name))
