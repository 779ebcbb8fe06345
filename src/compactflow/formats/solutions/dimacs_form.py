"""An answer as a DIMACS solution."""

import re
from collections.abc import Hashable, Iterable

from compactflow.errors import InputError
from compactflow.formats.dimacs import parse_legend
from compactflow.formats.messages import error_at, quoted
from compactflow.formats.numbers import looks_numeric
from compactflow.formats.solutions.listing import Listing, solver_number
from compactflow.formats.text.batches import batches, plain_numbers

_VALUE_LINE = re.compile(r"(?:[^0-9:=]*[:=]|(?:[A-Za-z_-]+\s)*)\s*(\S+)")
# Goldberg's solvers print their value and their cut as comments.
_COMMENTED_VALUE = re.compile(r"c flow: (\S+)")
_COMMENTED_CUT = "c nodes on the sink side"


def is_dimacs_line(fields: list[str]) -> bool:
    """Whether a line starts as those of DIMACS do."""
    return fields[0].lower() in ("c", "s", "f", "a", "n", "p") or fields[0][0] in "#%"


def read_dimacs_listing(lines: Iterable[str], name: str) -> Listing:
    """The `s`, `f` or `a`, and `n` lines of a DIMACS solution, or a bare number."""
    reader = _LineReader(Listing(name))
    for first, batch in batches(lines):
        if reader.flow_letter != "a" and (numbers := plain_numbers(batch, "f")):
            reader.take_plain_flows(numbers, first)
            continue
        for number, line in enumerate(batch, first):
            if fields := line.split():
                try:
                    reader.take(fields, line, number)
                except InputError as error:
                    raise error_at(name, number, error) from None
    return reader.finish()


class _LineReader:
    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self.value_line = 0
        self.flow_letter = ""
        self.commented_value: tuple[str, int] | None = None
        self.sink_side: list[tuple[Hashable, int | str]] = []
        self.in_sink_side = False

    def take(self, fields: list[str], line: str, number: int) -> None:
        kind = fields[0].lower()
        if kind in ("f", "a"):
            self._flow(kind, fields, number)
        elif kind == "c" or kind[0] in "#%":
            self._comment(fields, line, number)
        elif kind == "p" or (kind == "n" and fields[2:] in (["s"], ["t"])):
            raise InputError("this line belongs to a network; the solution is the second argument")
        elif kind == "n" and len(fields) == 2:
            self.listing.cut = self.listing.cut or []
            self.listing.cut.append((fields[1], number))
        elif kind == "s" and (match := _VALUE_LINE.fullmatch(" ".join(fields[1:]))):
            self._value(match[1], number)
        elif len(fields) == 1 and looks_numeric(kind):
            self._value(kind, number)
        else:
            raise InputError(
                "expected 's VALUE', 'f TAIL HEAD FLOW', 'n VERTEX' or 'c COMMENT', "
                f"not {quoted(' '.join(fields))}"
            )

    def take_plain_flows(self, numbers: list[int], first: int) -> None:
        """Lines that are all `f TAIL HEAD FLOW` in plain digits, the first being line `first`."""
        self.flow_letter = "f"
        self.listing.lines.extend(numbers[::3], numbers[1::3], numbers[2::3], first)

    def finish(self) -> Listing:
        listing = self.listing
        if (
            listing.value is None
            and self.commented_value
            and looks_numeric(self.commented_value[0])
        ):
            text, number = self.commented_value
            try:
                listing.value = solver_number(text)
            except InputError as error:
                raise listing.error(number, error) from None
        if listing.cut is None and self.sink_side:
            listing.cut, listing.cut_is_sink_side = self.sink_side, True
        return listing

    def _flow(self, letter: str, fields: list[str], number: int) -> None:
        if len(fields) != 4:
            raise InputError(f"expected '{letter} TAIL HEAD FLOW', not {quoted(' '.join(fields))}")
        if self.flow_letter not in ("", letter):
            raise InputError(
                "there are both 'f' and 'a' lines, so the 'a' lines could be flows or capacities"
            )
        self.flow_letter = letter
        self.listing.lines.add(fields[1], fields[2], solver_number(fields[3]), number)

    def _value(self, text: str, number: int) -> None:
        value = solver_number(text)
        if self.value_line and value != self.listing.value:
            raise InputError(
                f"a second value, which differs from that of line {self.value_line}; "
                "say which is the value with --value-at, as in @0 for the first number"
            )
        self.listing.value, self.value_line = value, number

    def _comment(self, fields: list[str], line: str, number: int) -> None:
        text = " ".join(fields)
        if self.in_sink_side and len(fields) == 2 and fields[1].isdigit():
            self.sink_side.append((fields[1], number))
            return
        self.in_sink_side = text == _COMMENTED_CUT
        if match := _COMMENTED_VALUE.fullmatch(text):
            self.commented_value = match[1], number
        elif (entry := parse_legend(line)) and self.listing.legend.setdefault(*entry) != entry[1]:
            raise InputError(f"vertex {entry[0]} is given a second name")
