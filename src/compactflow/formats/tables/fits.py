"""Trying each usual order of a header's numbers. The evidence is that the body agrees."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from compactflow.formats.draft import spelling
from compactflow.formats.layout import IGNORED, MATRIX, Fields, Layout
from compactflow.formats.tables.frames import INTEGER, Frame
from compactflow.formats.tables.matrices import (
    WIDER_THAN_EDGE_LISTS,
    has_empty_diagonal,
)

NO_COINCIDENCE = 10  # so many arcs do not agree with a count by chance


class Fit(NamedTuple):
    """A meaning for each number around the body, with which the body agrees."""

    frame: Frame
    fields: str  # of the header and then the footer
    values: dict[str, str]
    first: int | None  # the number of the first vertex, unless the vertices have names
    is_tight: bool  # the last vertex occurs in the file

    def layout(self) -> Layout:
        frame = self.frame
        spelled = iter(self.fields.replace("N", IGNORED))
        header, footer = (
            tuple(tuple(_field(next(spelled), cell) for cell in row.cells) for row in rows)
            for rows in (frame.header, frame.footer)
        )
        body: Fields = MATRIX
        if not frame.is_matrix:
            roles = dict(zip(frame.columns, "uvc", strict=True))
            body = tuple(roles.get(column, IGNORED) for column in range(frame.width))
        return Layout(header, body, self.first or 0, footer)

    def rank(self) -> tuple[object, ...]:
        frame = self.frame
        is_odd_matrix = frame.is_matrix and not has_empty_diagonal(frame.body)
        later_arcs = [row for row in frame.like_arcs() if row is not frame.header[0]]
        kind = 3 if "n" not in self.values else 2 if is_odd_matrix else int(not frame.is_matrix)
        is_counted = "m" in self.values and frame.arc_count >= NO_COINCIDENCE
        return self.strain(), not is_counted, len(later_arcs), kind, not self.is_tight

    def strain(self) -> tuple[bool, int]:
        """What the fit leaves unexplained: which is the capacity, and numbers that are ignored."""
        frame, request = self.frame, self.frame.request
        is_chosen = request.unit_capacities or (request.capacity is not None and frame.width > 3)
        return not (frame.is_matrix or frame.width == 3 or is_chosen), self.fields.count(IGNORED)

    def meaning(self) -> tuple[object, ...]:
        """Fits that differ in this may differ in their maximum flow."""
        frame, request = self.frame, self.frame.request
        is_given = request.sources and request.sinks
        terminals = () if is_given else (self.values.get("s"), self.values.get("t"))
        is_numbering_used = frame.is_matrix and ("s" in self.values or bool(request.sources))
        return len(frame.header), frame.is_matrix, is_numbering_used and self.first, terminals


def fits_of(frame: Frame) -> Iterator[Fit]:
    """Each meaning of the numbers around the body with which the body agrees."""
    cells = [cell for _, cell in frame.cells()]
    for fields in frame.orders():
        values = dict(zip(fields, cells, strict=True))
        if fields.count("s") < 2 and _counts_agree(frame, fields, values):
            for first, is_tight in _numberings(frame, values):
                # `4 5` above four arcs on 1 to 4 has lost an arc, and is not `m n`.
                if is_tight or ("m" in values and not re.search("mn|nxm|xnm", fields)):
                    yield Fit(frame, fields, values, first, is_tight)


def _counts_agree(frame: Frame, fields: str, values: dict[str, str]) -> bool:
    if values.get("N", values.get("n")) != values.get("n") or values.get("s", 0) == values.get("t"):
        return False
    if frame.is_matrix and values.get("n") != str(frame.width):
        return False
    if "m" in values and int(values["m"]) != frame.arc_count:
        return False
    if frame.is_matrix:
        is_plain = frame.width >= WIDER_THAN_EDGE_LISTS or has_empty_diagonal(frame.body)
        return is_plain or not {"N", IGNORED} & set(fields)
    is_bare = "stm" in fields and "n" not in values and len(frame.header[-1].cells) > 1
    if is_bare and not frame.has_given_terminals(values):
        return False  # any arc whose capacity is the number of the others would fit
    if IGNORED in fields and any(row is not frame.header[0] for row in frame.like_arcs()):
        return False
    if {"n", "m"} <= values.keys():
        return bool(frame.body) or IGNORED not in fields
    if IGNORED in fields:
        return "m" in values and frame.arc_count >= NO_COINCIDENCE
    return bool(frame.body) and "N" not in values and ("m" in values or frame.width <= 3)


def _numberings(frame: Frame, values: dict[str, str]) -> Iterator[tuple[int | None, bool]]:
    """Each first vertex under which all are in range, and whether the last vertex then occurs."""
    terminals = [values[field] for field in "st" if field in values]
    if frame.numbers is None:
        is_counted = int(values.get("n", len(frame.names))) == len(frame.names)
        if is_counted and frame.names.issuperset(terminals) and not frame.like_arcs():
            yield None, True
        return
    if not all(map(INTEGER.fullmatch, terminals)):
        return
    numbers = [*frame.numbers, *map(int, terminals)]
    if "n" not in values:
        if frame.names.issuperset(terminals):
            yield min(*numbers, 1), False
        return
    given = map(spelling, (*frame.request.sources, *frame.request.sinks))
    hinted = [*numbers, *map(int, filter(INTEGER.fullmatch, given))]
    count = int(values["n"])
    for known in (hinted, numbers):  # a wrong terminal is an error of its own
        firsts = [f for f in (0, 1) if all(f <= number < f + count for number in known)]
        for first in firsts if frame.is_matrix else firsts[-1:]:
            yield first, frame.is_matrix or first + count - 1 in known
        if firsts:
            return


def _field(field: str, cell: str) -> str:
    return cell if field in "01" else field
