"""The DIMACS maximum-flow format: reading and writing networks, and numbering their vertices."""

import json
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence

from compactflow.errors import InputError
from compactflow.exact import show
from compactflow.formats.draft import Draft
from compactflow.formats.limits import check_vertex_count
from compactflow.formats.messages import counted, error_at, printable, quoted
from compactflow.formats.numbers import CapacityParser, number_text, parse_count
from compactflow.formats.text.batches import batches, plain_numbers
from compactflow.network import ArcColumns, Network, numbered

OTHER_PROBLEMS = {
    "min": "a minimum-cost flow",
    "asn": "an assignment",
    "sp": "a shortest-path",
    "edge": "a matching, clique or colouring",
    "col": "a colouring",
    "cnf": "a satisfiability",
}
_TRAILING_COMMENT = re.compile(r"[cC]$|#|%|//")
_LEGEND = re.compile(r'c vertex ([0-9]{1,18}) (".*")')


def read_dimacs(lines: Iterable[str], name: str) -> Draft:
    """The network in `lines`, with the vertices 1 to n."""
    reader = _Reader()
    number = 0
    for first, batch in batches(lines):
        number = first + len(batch) - 1
        if (numbers := plain_numbers(batch, "a")) and reader.take_plain_arcs(numbers):
            continue
        for number, line in enumerate(batch, first):
            fields = line.split()
            if fields and fields[0][0] not in "cC#%":
                try:
                    reader.take(fields, number)
                except InputError as error:
                    raise error_at(name, number, error) from None
    if not reader.problem_line:
        raise InputError(f"{name}: there is no problem line, 'p max VERTICES ARCS'")
    if len(reader.arcs) < reader.arc_count:
        raise error_at(
            name,
            number,
            f"the file ends after {counted(len(reader.arcs), 'arc')}, but line "
            f"{reader.problem_line} promises {reader.arc_count:,}; is it cut off?",
        )
    sources, sinks = ([v for v, role in reader.roles.items() if role == end] for end in "st")
    return Draft(reader.arcs, reader.arcs.vertices, sources, sinks)


class _Reader:
    def __init__(self) -> None:
        self.problem_line = self.vertex_count = self.arc_count = 0
        self.arcs = ArcColumns(range(0))
        self._capacity = CapacityParser()
        self.roles: dict[int, str] = {}

    def take(self, fields: list[str], number: int) -> None:
        kind = fields[0].lower()
        if kind in ("a", "n") and not self.problem_line:
            raise InputError("the problem line, 'p max VERTICES ARCS', must come before this")
        if kind == "a":
            self._arc(fields)
        elif kind == "n":
            self._terminal(fields)
        elif kind == "p":
            self._problem(fields)
            self.problem_line = number
        elif kind == "f":
            raise InputError("an 'f' line belongs to a solution, not to a network")
        elif kind != "s" or not re.fullmatch(r"[+-]?[0-9]+", " ".join(fields[1:])):
            # Some generators print their seed as `s 12345`.
            raise InputError(f"a DIMACS line starts with c, p, n or a, not {quoted(fields[0])}")

    def take_plain_arcs(self, numbers: list[int]) -> bool:
        """Lines that are all `a TAIL HEAD CAPACITY` in plain digits, unless one is at fault."""
        tails, heads = ([vertex - 1 for vertex in numbers[column::3]] for column in (0, 1))
        ends, arcs = tails + heads, self.arcs
        if (
            min(ends) < 0
            or max(ends) >= self.vertex_count
            or len(arcs) + len(tails) > self.arc_count
        ):
            return False
        arcs.tails += tails
        arcs.heads += heads
        arcs.capacities += numbers[2::3]
        return True

    def _problem(self, fields: list[str]) -> None:
        if self.problem_line:
            raise InputError(f"a second problem line; the first is line {self.problem_line}")
        problem = "".join(fields[1:2]).lower()
        if problem in OTHER_PROBLEMS:
            raise InputError(
                f"'p {problem}' is {OTHER_PROBLEMS[problem]} problem; a maximum flow is 'p max'"
            )
        _expect(fields, "p max VERTICES ARCS", 4)
        if problem != "max":
            raise InputError(f"the problem is {quoted(fields[1])}; a maximum flow is 'p max'")
        self.vertex_count = parse_vertex_count(fields[2])
        self.arc_count = parse_count(fields[3], "the number of arcs")
        self.arcs = ArcColumns(range(1, self.vertex_count + 1))

    def _terminal(self, fields: list[str]) -> None:
        _expect(fields, "n VERTEX s|t", 3)
        vertex, role = parse_vertex(fields[1], self.vertex_count), fields[2].lower()
        if role not in ("s", "t"):
            raise InputError(f"a terminal is marked s or t, not {quoted(fields[2])}")
        if self.roles.setdefault(vertex, role) != role:
            raise InputError(f"vertex {vertex} is both source and sink")

    def _arc(self, fields: list[str]) -> None:
        _expect(fields, "a TAIL HEAD CAPACITY", 4)
        if len(self.arcs) == self.arc_count:
            raise InputError(
                f"more arcs than the {self.arc_count:,} that line {self.problem_line} promises"
            )
        tail = parse_vertex(fields[1], self.vertex_count)
        head = parse_vertex(fields[2], self.vertex_count)
        self.arcs.capacities.append(self._capacity(fields[3]))
        self.arcs.tails.append(tail - 1)
        self.arcs.heads.append(head - 1)


def _expect(fields: list[str], form: str, length: int) -> None:
    if len(fields) < length or (
        len(fields) > length and not _TRAILING_COMMENT.match(fields[length])
    ):
        raise InputError(f"expected '{form}', not {quoted(' '.join(fields))}")


def parse_vertex_count(text: str) -> int:
    """The number of vertices that a header declares."""
    return check_vertex_count(parse_count(text, "the number of vertices"))


def parse_vertex(text: str, count: int) -> int:
    """One of the vertices 1 to `count`."""
    vertex = parse_count(text, "a vertex")
    if not 1 <= vertex <= count:
        raise InputError(f"vertex {quoted(vertex)} is out of range: the vertices are 1 to {count}")
    return vertex


def dimacs_text(network: Network, comments: Iterable[str] = ()) -> str:
    """`network` as a DIMACS file, with its arcs in order and numbered by `network_numbers`."""
    tails, heads, capacities, sources, sinks = numbered(network)
    numbers = network_numbers(network)
    lines = [*comment_lines(comments), f"p max {len(numbers)} {len(tails)}\n"]
    lines += (f"n {numbers[source]} s\n" for source in sources)
    lines += (f"n {numbers[sink]} t\n" for sink in sinks)
    if not any(network.vertices == tuple(n - shift for n in numbers) for shift in (0, 1)):
        lines += legend_lines(network, numbers)
    lines += (
        f"a {numbers[tail]} {numbers[head]} {number_text(capacity)}\n"
        for tail, head, capacity in zip(tails, heads, capacities, strict=True)
    )
    return "".join(lines)


def network_numbers(network: Network) -> Sequence[int]:
    """The numbers 1 to n for `network.vertices`: by rank if they are integers, else by position.

    So the vertices 1 to n keep their numbers, and 0 to n−1 each gain one.
    """
    integers = [vertex for vertex in network.vertices if type(vertex) is int]
    if len(integers) < len(network.vertices):
        return range(1, len(network.vertices) + 1)
    rank = {vertex: number for number, vertex in enumerate(sorted(integers), 1)}
    return [rank[vertex] for vertex in integers]


def comment_lines(comments: Iterable[str]) -> Iterator[str]:
    """A `c` line for each line of each comment."""
    for comment in [comments] if isinstance(comments, str) else comments:
        for line in comment.splitlines() or [""]:
            yield f"c {printable(line)}".rstrip() + "\n"


def legend_lines(network: Network, numbers: Sequence[int]) -> Iterator[str]:
    """Comments such as `c vertex 3 "New York"`, which give the name behind each number."""
    for number, vertex in zip(numbers, network.vertices, strict=True):
        name = legend_name(vertex)
        yield f"c vertex {number} {json.dumps(name, ensure_ascii=not name.isprintable())}\n"


def legend_name(vertex: Hashable) -> str:
    """What a legend calls `vertex`."""
    return show(vertex)


def parse_legend(line: str) -> tuple[int, str] | None:
    """The number and the name in one of `legend_lines`, or None for any other line."""
    if match := _LEGEND.fullmatch(line.strip()):
        try:
            return int(match[1]), json.loads(match[2])
        except ValueError:
            return None
    return None
