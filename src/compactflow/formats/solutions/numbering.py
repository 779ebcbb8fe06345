"""Matching the vertices of a listing with a network's, which may be counted from another number."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import compress
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.dimacs import legend_name, network_numbers
from compactflow.formats.messages import listed, quoted
from compactflow.formats.solutions.arcs import ends, follows_the_arcs
from compactflow.formats.solutions.listing import FlowLines, Listing
from compactflow.formats.solutions.vertices import (
    SEVERAL,
    Table,
    counted_table,
    first_number,
    name_table,
)
from compactflow.network import Network

# How well a reading fits. Each level includes those before it.
_NAMES_VERTICES, _NAMES_ARCS, _JOINS_TERMINALS = range(3)


class Reading(NamedTuple):
    """A listing in the network's own vertices, and what to tell the user if it is taken."""

    lines: FlowLines
    cut: frozenset[Hashable] | None
    notes: tuple[str, ...] = ()


def readings(listing: Listing, network: Network, first_id: int | None) -> list[Reading]:
    """The vertices as written, or counted from the other of 0 and 1, or both if both fit."""
    if not listing.lines and listing.cut is None and not listing.terminals and not listing.legend:
        return [Reading(listing.lines, None)]
    if listing.legend:
        own = _legend_table(listing, network)
    else:
        own = name_table(network, typed=listing.typed)
    _check_terminals(listing, network, own)
    base = first_number(network)
    if listing.legend or first_id == base or (base is None and first_id is None):
        return [_read(listing, network, own)]
    if first_id is not None or base is None:
        return [_read(listing, network, counted_table(network, first_id or 0, typed=listing.typed))]
    written = _attempt(listing, network, own)
    # Shifted, the arcs of a network are never its arcs again.
    if isinstance(written, Reading) and written.lines and follows_the_arcs(written.lines, network):
        return [written]
    shifted = _attempt(listing, network, counted_table(network, 1 - base, typed=listing.typed))
    if isinstance(written, str) and isinstance(shifted, str):
        counted_anew = (
            f"; and counting from {1 - base}, {shifted.removeprefix(listing.name + ', ')}"
        )
        raise InputError(written + (counted_anew if shifted != written else ""))
    if listing.counts_from_zero and base == 1:
        written, shifted = shifted, written
    elif isinstance(shifted, Reading):
        note = f"the solution's vertices are counted from {1 - base}, the network's from {base}"
        shifted = shifted._replace(notes=(note,))
    return [way for way in _likeliest(written, shifted, network) if isinstance(way, Reading)]


def _likeliest(usual: Reading | str, other: Reading | str, network: Network) -> list[Reading | str]:
    if isinstance(usual, str) or isinstance(other, str):
        return [usual, other]
    pairs = set(zip(*ends(network), strict=True)) if usual.lines else set()
    usual_fit, other_fit = (_fit(way, network, pairs) for way in (usual, other))
    if usual_fit < _NAMES_ARCS:
        return [other if other_fit > usual_fit else usual]
    return [usual, other] if other_fit == _JOINS_TERMINALS else [usual]


def _fit(reading: Reading, network: Network, pairs: set[tuple[Hashable, Hashable]]) -> int:
    lines, cut, _ = reading
    for tail, head, flow in zip(lines.tails, lines.heads, lines.flows, strict=True):
        # Some solvers also list the reverse of each arc.
        if (tail, head) not in pairs and (flow > 0 or (head, tail) not in pairs):
            return _NAMES_VERTICES
    sources, sinks = set(network.sources), set(network.sinks)
    if cut is not None and (not sources <= cut or sinks & cut):
        return _NAMES_ARCS
    if not any(used := [flow > 0 for flow in lines.flows]):
        return _NAMES_ARCS if cut is None else _JOINS_TERMINALS
    if sources.isdisjoint(compress(lines.tails, used)):
        return _NAMES_ARCS
    return _NAMES_ARCS if sinks.isdisjoint(compress(lines.heads, used)) else _JOINS_TERMINALS


def _attempt(listing: Listing, network: Network, table: Table) -> Reading | str:
    """The reading, or why the listing's vertices are not the network's."""
    try:
        return _read(listing, network, table)
    except InputError as error:
        return str(error)


def _read(listing: Listing, network: Network, table: Table) -> Reading:
    lines = listing.lines
    if lines and not listing.typed:
        table = table | _by_number(table)
    try:
        tails, heads = (list(map(table.__getitem__, end)) for end in (lines.tails, lines.heads))
        is_clear = SEVERAL not in table.values()
    except KeyError:
        is_clear = False
    for tail, head, _, place in () if is_clear else lines:
        _find(listing, table, tail, place)
        _find(listing, table, head, place)
    return Reading(
        FlowLines(tails, heads, lines.flows, lines.places), _cut(listing, network, table)
    )


def _by_number(table: Table) -> Table:
    """For the lines that were read in bulk, whose vertices are already integers."""
    return {
        int(name): vertex
        for name, vertex in table.items()
        if isinstance(name, str)
        and len(name) <= 40
        and name.isascii()
        and name.isdigit()
        and (name[0] != "0" or name == "0")
    }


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
    written = written if listing.typed else str(written)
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
