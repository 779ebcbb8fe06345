"""Reading what a solver printed, in terms of the network that it was given."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.dimacs import legend_name, network_numbers
from compactflow.formats.messages import counted, listed, quoted
from compactflow.formats.numbers import check_common_denominator
from compactflow.formats.solutions.arcs import Flows, arrange
from compactflow.formats.solutions.listing import (
    FlowLine,
    Listing,
    read_dimacs_listing,
    read_json_listing,
)
from compactflow.formats.solutions.vertices import (
    SEVERAL,
    Table,
    counted_table,
    first_number,
    name_table,
)
from compactflow.formats.text.files import Readable, TextFile
from compactflow.network import Network

_JSON_STARTS = ("{", "[")


@dataclass(frozen=True)
class Answer:
    """The arguments for `verify`. A part that the solver did not give is None."""

    value: Capacity | None
    flows: Flows | None
    cut: frozenset[Hashable] | None
    notes: tuple[str, ...] = ()
    # The answer if its vertices are counted from the other of 0 and 1, when that fits too.
    alternative: "Answer | None" = None


def read_answer(
    file: Readable,
    network: Network,
    *,
    first_id: int | None = None,
    undirected: bool = False,
    encoding: str | None = None,
) -> Answer:
    """`parse_answer` on a file."""
    text = TextFile(file, encoding)
    # JSON may hold all its flows on a line longer than `lines` allows.
    lines = [text.text()] if text.start(4096).lstrip().startswith(_JSON_STARTS) else text.lines()
    try:
        return parse_answer(lines, network, text.name, first_id=first_id, undirected=undirected)
    finally:
        text.close()


def parse_answer(
    lines: Iterable[str],
    network: Network,
    name: str = "the solution",
    *,
    first_id: int | None = None,
    undirected: bool = False,
) -> Answer:
    """The answer in a DIMACS solution, a JSON document or a bare number.

    `first_id` is the number, 0 or 1, from which the solver counts vertices; without it, that is
    told from the arcs. If `undirected`, a negative flow runs against its line. Raises `InputError`
    for what cannot be read. What can be read but is wrong is left for `verify` to find.
    """
    listing = _listing(lines, name)
    own = (
        _legend_table(listing, network)
        if listing.legend
        else name_table(network, typed=listing.typed)
    )
    _check_terminals(listing, network, own)
    if listing.legend or (first_id is not None and first_id == first_number(network)):
        readings = [_Reading(own)]
    elif first_id is not None:
        readings = [_Reading(counted_table(network, first_id))]
    else:
        readings = _readings(listing, network, own)
    answer, *others = (_answer(listing, network, reading, undirected) for reading in readings)
    return replace(answer, alternative=others[0]) if others else answer


def _listing(lines: Iterable[str], name: str) -> Listing:
    lines, start = iter(lines), []
    for line in lines:
        start.append(line)
        if line.strip():
            break
    if "".join(start).lstrip().startswith(_JSON_STARTS):
        listing = read_json_listing("\n".join(chain(start, lines)), name)
    else:
        listing = read_dimacs_listing(chain(start, lines), name)
    parts = (listing.value, listing.bare_flows, listing.cut)
    if not listing.flow_lines and not listing.lists_flows and parts == (None, None, None):
        raise InputError(f"{name}: there is no value, flow or cut")
    try:
        check_common_denominator(listing.bare_flows or [line.flow for line in listing.flow_lines])
    except InputError as error:
        raise InputError(f"{name}: {str(error).replace('capacities', 'flows')}") from None
    return listing


class _Reading(NamedTuple):
    """One way to take the solution's vertices, and what to tell the user if it is taken."""

    table: Table
    notes: tuple[str, ...] = ()


def _readings(listing: Listing, network: Network, own: Table) -> list[_Reading]:
    """The vertices as written, or counted from the other of 0 and 1, or both if both fit."""
    base = first_number(network)
    if base is None:
        return [_Reading(own)]
    note = f"the solution's vertices are counted from {1 - base}, the network's from {base}"
    written, shifted = _Reading(own), _Reading(counted_table(network, 1 - base), (note,))
    written_fit, shifted_fit = (_fit(listing, network, way.table) for way in (written, shifted))
    if written_fit == shifted_fit == _NAMES_STRANGERS:
        as_written, counted_anew = (
            _fault(listing, network, way.table) for way in (written, shifted)
        )
        if as_written != counted_anew:
            counted_anew = counted_anew.removeprefix(f"{listing.name}, ")
            raise InputError(f"{as_written}; and counting from {1 - base}, {counted_anew}")
    if written_fit < _NAMES_ARCS:
        return [shifted if shifted_fit > written_fit else written]
    return [written, shifted] if shifted_fit == _JOINS_TERMINALS else [written]


# How well a reading fits. Each level includes those before it.
_NAMES_STRANGERS, _NAMES_VERTICES, _NAMES_ARCS, _JOINS_TERMINALS = range(4)


def _fault(listing: Listing, network: Network, table: Table) -> str:
    """Why the solution's vertices are not the network's."""
    try:
        _flow_lines(listing, table)
        _cut(listing, network, table)
    except InputError as error:
        return str(error)
    return ""


def _fit(listing: Listing, network: Network, table: Table) -> int:
    try:
        lines, cut = _flow_lines(listing, table), _cut(listing, network, table)
    except InputError:
        return _NAMES_STRANGERS
    pairs = {arc[:2] for arc in network.arcs} if lines else set()
    for tail, head, flow, _ in lines:
        # Some solvers also list the reverse of each arc.
        if (tail, head) not in pairs and (flow > 0 or (head, tail) not in pairs):
            return _NAMES_VERTICES
    sources, sinks = set(network.sources), set(network.sinks)
    if cut is not None and (not sources <= cut or sinks & cut):
        return _NAMES_ARCS
    if not (used := [line for line in lines if line.flow > 0]):
        return _NAMES_ARCS if cut is None else _JOINS_TERMINALS
    joined = any(line.tail in sources for line in used) and any(line.head in sinks for line in used)
    return _JOINS_TERMINALS if joined else _NAMES_ARCS


def _answer(listing: Listing, network: Network, reading: _Reading, undirected: bool) -> Answer:
    notes = [*listing.notes, *reading.notes]
    flows: Flows | None = listing.bare_flows
    if flows is not None and len(flows) != len(network.arcs):
        given, arcs = counted(len(flows), "flow"), counted(len(network.arcs), "arc")
        raise InputError(f"{listing.name} has {given}, but the network has {arcs}")
    if (lines := _flow_lines(listing, reading.table)) or listing.lists_flows:
        flows = arrange(lines, network, listing.error, notes, undirected=undirected)
    return Answer(listing.value, flows, _cut(listing, network, reading.table), tuple(notes))


def _flow_lines(listing: Listing, table: Table) -> list[FlowLine]:
    return [
        FlowLine(_find(listing, table, tail, at), _find(listing, table, head, at), flow, at)
        for tail, head, flow, at in listing.flow_lines
    ]


def _cut(listing: Listing, network: Network, table: Table) -> frozenset[Hashable] | None:
    if listing.cut is None:
        return None
    side: set[Hashable] = set()
    for written, place in listing.cut:
        if (vertex := _find(listing, table, written, place)) in side:
            raise listing.error(place, f"the cut names {quoted(written)} twice")
        side.add(vertex)
    return frozenset(set(network.vertices) - side if listing.cut_is_sink_side else side)


def _find(listing: Listing, table: Table, written: Hashable, place: int | str) -> Hashable:
    if written not in table:
        where = "the legend" if listing.legend else "the network"
        raise listing.error(place, f"{quoted(written)} is not a vertex of {where}")
    if (vertex := table[written]) is SEVERAL:
        raise listing.error(place, f"{quoted(written)} is the name of several vertices")
    return vertex


def _check_terminals(listing: Listing, network: Network, table: Table) -> None:
    for role, written in listing.terminals.items():
        actual = network.sources if role == "sources" else network.sinks
        if {table.get(vertex) for vertex in written} != set(actual):
            raise InputError(
                f"{listing.name} is for the {role} {listed(written)}, "
                f"but the network has {listed(actual)}"
            )


def _legend_table(listing: Listing, network: Network) -> Table:
    named: defaultdict[str, dict[int, Hashable]] = defaultdict(dict)
    numbers: Sequence[int] = network_numbers(network)
    for number, vertex in zip(numbers, network.vertices, strict=True):
        named[legend_name(vertex)][number] = vertex
    table: Table = {}
    for number, name in listing.legend.items():
        vertices = named[name]
        if number not in vertices and len(vertices) != 1:
            cause = f"the legend's {quoted(name)} is not one vertex of the network"
            raise InputError(f"{listing.name}: {cause}")
        table[str(number)] = vertices[number if number in vertices else min(vertices)]
    return table
