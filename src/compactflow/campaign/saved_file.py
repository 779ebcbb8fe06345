"""The `.max` file of a saved fault: a DIMACS network, after comments that say how it failed."""

import io
import re
from itertools import takewhile
from typing import NamedTuple

from compactflow.campaign.explanation import headline
from compactflow.campaign.faults import Fault
from compactflow.campaign.plan import Plan, Saved
from compactflow.errors import InputError
from compactflow.formats.dimacs import dimacs_text
from compactflow.formats.numbers import number_text
from compactflow.formats.text.files import Readable, file_name, read_lines
from compactflow.testing.cases import Case

# Version 2 adds earlier calls. Only a file that has some says so: a reader must not skip them.
VERSION = 2
MAX_HASH_SEED = 2**32 - 1
_HEADER = "compactflow fault, version"
_UNFINISHED = "not yet fully shrunk"
_EARLIER = "earlier call"


class Owner(NamedTuple):
    """Whose fault a file holds. `./a.out` is another solver in each folder."""

    solver: str
    place: str = ".."  # where it is run, as seen from the file

    def lines(self) -> list[str]:
        """The comments that name it."""
        place = [] if self.place == ".." else [f"run in: {' '.join(self.place.splitlines())}"]
        return [f"solver: {' '.join(self.solver.splitlines())}", *place]

    def has_saved(self, file: str) -> bool:
        """Whether `file` names this owner."""
        named = [line for line in _comments(file) if line.startswith(("solver: ", "run in: "))]
        return named == self.lines()


def facts(plan: Plan, fault: Fault, owner: Owner) -> list[str]:
    """How the solver was run."""
    hash_seed = "random" if fault.hash_seed is None else fault.hash_seed
    lines = [*owner.lines(), f"seed: {plan.seed}", f"hash seed: {hash_seed}"]
    if not plan.as_in(fault.failure).first_vertex:
        lines.append("the solver saw each vertex of the .max file as its number less 1")
    if plan.undirected:
        lines.append("each arc of the .max file stands for an undirected edge")
    return lines


def fault_text(plan: Plan, fault: Fault, owner: Owner) -> str:
    """The whole file."""
    comments = [f"{_HEADER} {VERSION if fault.earlier else 1}"]
    if fault.value is not None:
        comments.append(f"right value: {number_text(fault.value)}")
    comments += [headline(fault), *facts(plan, fault, owner)]
    if not fault.is_shrunk:
        comments.append(_UNFINISHED)
    for number, case in enumerate(fault.earlier, 1):
        lines = dimacs_text(case.network(first=1)).splitlines()
        comments += (f"{_EARLIER} {number}: {line}" for line in lines)
    return dimacs_text(fault.case.network(first=1), comments)


def load(file: str) -> Saved:
    """A saved fault, or any other network with one source and one sink."""
    if file == "-":
        raise InputError("a network to replay must be a file, not standard input")
    comments = "\n".join(lines := _comments(file))
    version = re.match(f"{_HEADER} (\\d{{1,9}})$", comments, re.MULTILINE)
    if version and int(version[1]) > VERSION:
        raise InputError(f"{file_name(file)} was saved by a newer compactflow; upgrade to read it")
    case = _case(file)
    if not version:
        return Saved(file, case, None)
    found = re.search(r"^hash seed: (\d{1,10})$", comments, re.MULTILINE)
    hash_seed = int(found[1]) if found and int(found[1]) <= MAX_HASH_SEED else None
    return Saved(file, case, hash_seed, _UNFINISHED in lines, _earlier(file, comments))


def _comments(file: str) -> list[str]:
    return [line[2:] for line in takewhile(lambda line: line.startswith("c "), read_lines(file))]


def _earlier(file: str, comments: str) -> tuple[Case, ...]:
    calls: dict[str, io.StringIO] = {}
    for name, line in re.findall(f"^({_EARLIER} \\d+): (.*)", comments, re.MULTILINE):
        call = calls.setdefault(name, io.StringIO())
        call.name = f"{file}, {name}"
        call.write(f"{line}\n")
    for call in calls.values():
        call.seek(0)
    return tuple(map(_case, calls.values()))


def _case(file: Readable) -> Case:
    from compactflow.formats import read  # most campaigns have nothing to load

    network = read(file)
    try:
        return Case.of(network)
    except InputError as error:
        raise InputError(f"{file_name(file)}: {error}") from None
