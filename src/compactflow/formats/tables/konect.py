"""KONECT's edge lists, whose first line is a comment such as `% sym posweighted`."""

import re
from dataclasses import replace

from compactflow.formats.draft import Draft, Request, both_ways
from compactflow.formats.messages import error_at
from compactflow.formats.tables.edge_list import read_edge_list
from compactflow.formats.tables.table import Table

_BANNER = re.compile(r"%+ ?(sym|asym|bip)(?: [a-z_]+)?", re.IGNORECASE)


def konect_kind(table: Table) -> str | None:
    """`sym` (undirected), `asym` or `bip` (bipartite), if `table` starts with such a line."""
    first = " ".join(table.rows[0].cells).split() if table.rows else []
    banner = _BANNER.fullmatch(" ".join(first))
    return banner[1].lower() if banner else None


def read_konect(table: Table, request: Request) -> Draft:
    """The columns are the two ends, then perhaps a weight, then perhaps a time."""
    kind = konect_kind(table)
    if kind == "bip":
        raise error_at(
            table.name,
            table.rows[0].line,
            "'bip' marks a bipartite KONECT file, in which 1 on the left and 1 on the right are "
            "different vertices; rename one side, as with awk '!/^%/ {$2 = \"r\" $2; print}'",
        )
    notes = []
    width = len(table.grid[0].cells) if table.grid else 0
    if request.capacity is None and not request.unit_capacities:
        if width == 2:
            notes.append("the edges have no weights, so every capacity is taken as 1")
            request = replace(request, unit_capacities=True)
        elif width > 3:
            request = replace(request, capacity=3)
    draft = read_edge_list(table.with_rows(table.grid), request)
    draft.notes += notes
    if kind == "sym":
        draft.arcs, draft.has_both_directions = both_ways(draft.arcs), True
    return draft
