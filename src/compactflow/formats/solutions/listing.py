"""What a solver's output says, before its vertices are matched with a network's."""

import math
import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.messages import error_at
from compactflow.formats.numbers import parse_number

_NAN = re.compile(r"[+-]?nan(?:\(\w*\))?", re.IGNORECASE)


class FlowLine(NamedTuple):
    """One listed flow. `place` is its line number or, in JSON, where it stands."""

    tail: Hashable
    head: Hashable
    flow: Capacity
    place: int | str


@dataclass
class FlowLines:
    """Listed flows as columns, since there may be millions."""

    tails: list[Hashable] = field(default_factory=list)
    heads: list[Hashable] = field(default_factory=list)
    flows: list[Capacity] = field(default_factory=list)
    places: list[int | str] = field(default_factory=list)

    def add(self, tail: Hashable, head: Hashable, flow: Capacity, place: int | str) -> None:
        """One more."""
        self.tails.append(tail)
        self.heads.append(head)
        self.flows.append(flow)
        self.places.append(place)

    def extend(self, tails: list[int], heads: list[int], flows: list[int], first: int) -> None:
        """Those of consecutive lines, from line `first` on."""
        self.tails += tails
        self.heads += heads
        self.flows += flows
        self.places += range(first, first + len(tails))

    def __len__(self) -> int:
        return len(self.flows)

    def __getitem__(self, index: int) -> FlowLine:
        return FlowLine(self.tails[index], self.heads[index], self.flows[index], self.places[index])

    def __iter__(self) -> Iterator[FlowLine]:
        return map(FlowLine, self.tails, self.heads, self.flows, self.places)


@dataclass
class Listing:
    """A solution as it was written. Unless it is `typed`, a vertex 7 is the text "7"."""

    name: str
    typed: bool = False
    value: Capacity | None = None
    lines: FlowLines = field(default_factory=FlowLines)
    lists_flows: bool = False  # even if `lines` is empty
    labelled: bool = True  # the form itself says that `lines` are flows
    among_text: bool = False  # so `lines` could as well be a cut, a path or the input
    counts_from_zero: bool = False  # by the custom of its form
    bare_flows: list[Capacity] | None = None  # one per arc, with no vertices
    cut: list[tuple[Hashable, int | str]] | None = None  # each vertex with its place
    cut_is_sink_side: bool = False
    legend: dict[int, str] = field(default_factory=dict)
    terminals: dict[str, list[Hashable]] = field(default_factory=dict)  # "sources", "sinks"
    notes: list[str] = field(default_factory=list)

    def error(self, place: int | str, cause: object) -> InputError:
        """An error that names the file and the place."""
        if isinstance(place, int):
            return error_at(self.name, place, cause)
        return InputError(f"{self.name}, {place}: {cause}")

    def number(self, text: str, place: int | str) -> Capacity:
        """`solver_number`, with the place in its error."""
        try:
            return solver_number(text)
        except InputError as error:
            raise self.error(place, error) from None


def solver_number(text: str) -> Capacity:
    """NaN is what a faulty solver printed, so it is for the verifier to reject."""
    return math.nan if not text.isdigit() and _NAN.fullmatch(text) else parse_number(text)
