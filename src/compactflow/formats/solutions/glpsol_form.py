"""An answer as GLPK's `glpsol --maxflow` writes it."""

import re
from collections.abc import Iterable, Sequence

from compactflow.errors import InputError
from compactflow.formats.dimacs import network_numbers
from compactflow.formats.messages import counted, quoted
from compactflow.formats.solutions.listing import Listing
from compactflow.network import Network, numbered

_SOLUTION = re.compile(r"s (bas|ipt|mip) ([0-9]{1,18}) ([0-9]{1,18}) ([a-z](?: [a-z])?) (\S+)\s*")
_OBJECTIVE = re.compile(r"Objective: +(?:\S+ = )?(\S+) \(MAXimum\)\s*")
_OPTIMAL = ("f f", "o")
_LOG = "GLPSOL"


def is_glpsol(head: Sequence[str]) -> bool:
    """Whether a text that opens with the lines `head` is glpsol's solution, report or log."""
    return any(
        line.startswith(_LOG) or _SOLUTION.fullmatch(line) or _OBJECTIVE.fullmatch(line)
        for line in head
    )


def read_glpsol_listing(lines: Iterable[str], name: str, network: Network) -> Listing:
    """The value and flows that `-w FILE` writes, or the value in the report of `-o FILE`."""
    listing, status = Listing(name), ""
    numbered_lines = enumerate(lines, 1)
    for number, line in numbered_lines:
        if match := _SOLUTION.fullmatch(line):
            _check_problem(listing, match, number, network)
            listing.value = listing.number(match[5], number)
            _take_columns(listing, numbered_lines, 3 if match[1] == "bas" else 2, network)
            return listing
        if line.startswith("Status:"):
            status = line.removeprefix("Status:").strip()
        elif match := _OBJECTIVE.fullmatch(line):
            if not status.endswith("OPTIMAL"):
                raise listing.error(number, f"glpsol's status is {quoted(status)}, not optimal")
            if "e+" in match[1]:
                raise listing.error(number, "this report rounds the value; run glpsol with -w FILE")
            listing.value = listing.number(match[1], number)
            listing.notes.append(
                "this report rounds its flows; glpsol -w FILE has them checked too"
            )
            return listing
    raise InputError(f"{name} is glpsol's log, which holds no answer; run it with -w FILE")


def _check_problem(listing: Listing, match: re.Match[str], number: int, network: Network) -> None:
    if match[4] not in _OPTIMAL:
        raise listing.error(number, f"glpsol's status is {quoted(match[4])}, not optimal")
    rows, columns, arcs = int(match[2]), int(match[3]), len(numbered(network).tails)
    if (rows, columns) != (len(network.vertices), arcs):
        raise listing.error(
            number,
            f"glpsol solved a network of {counted(rows, 'vertex', 'vertices')} and "
            f"{counted(columns, 'arc')}, but this one has {len(network.vertices):,} and {arcs:,}",
        )


def _take_columns(
    listing: Listing, lines: Iterable[tuple[int, str]], flow_field: int, network: Network
) -> None:
    """GLPK numbers its columns by tail, and those of one tail from its last arc to its first."""
    tails, numbers = numbered(network).tails, network_numbers(network)
    arcs = sorted(range(len(tails)), key=lambda arc: (numbers[tails[arc]], -arc))
    flows = listing.bare_flows = [0 for _ in arcs]
    taken = 0
    for number, line in lines:
        fields = line.split()
        if fields == ["e", "o", "f"] and taken == len(arcs):
            return
        if fields[:1] == ["j"]:
            if len(fields) <= flow_field or fields[1] != str(taken + 1) or taken == len(arcs):
                raise listing.error(number, f"expected column {taken + 1}, not {quoted(line)}")
            flows[arcs[taken]] = listing.number(fields[flow_field], number)
            taken += 1
    raise InputError(f"{listing.name} ends after {counted(taken, 'flow')}; is it cut off?")
