"""Formats that are known but not read, and how to convert each."""

from collections import Counter

from compactflow.errors import InputError
from compactflow.formats.tables.table import Table

_BY_NETWORKX = (
    'convert it with python -c "import networkx as nx; '
    "nx.write_graphml(nx.read_{}('FILE'), 'net.graphml')\""
)
_ADVICE = {
    "DOT": "convert it with Graphviz: "
    'gvpr \'E {print(tail.name, "\\t", head.name, "\\t", $.capacity)}\' FILE '
    "(put label for capacity if that holds it, and give --undirected unless it is a digraph)",
    "GEXF": _BY_NETWORKX.format("gexf"),
    "LEDA": _BY_NETWORKX.format("leda"),
    "UCINET DL": "open it in Gephi or UCINET, and export it as Pajek or GraphML",
    "an XML spreadsheet": "save the sheet as CSV",
    "a web page": "download the raw file, or save its table as CSV",
    "a Git LFS pointer": "get the file itself with git lfs pull",
}


def refusal(name: str, format: str, advice: str = "") -> InputError:
    return InputError(f"{name}: this is {format}, which is not read; {advice or _ADVICE[format]}")


def metis_refusal(table: Table) -> InputError | None:
    """METIS has `n m [flags [weights]]`, then a line of neighbours for each vertex."""
    header = table.grid[0].cells if table.grid else []
    if not 2 <= len(header) <= 4 or not all(c.isdecimal() and len(c) < 10 for c in header):
        return None
    size, edge_count, flags, weights = [*map(int, header), *[0, 1][len(header) - 2 :]]
    if flags not in (0, 1, 10, 11, 100, 101, 110, 111) or len(table.grid) > size + 1:
        return None
    start, step = flags // 100 + flags // 10 % 10 * weights, 1 + flags % 10
    if not edge_count or sum(len(r.cells[start::step]) for r in table.grid[1:]) != 2 * edge_count:
        return None
    arcs: Counter[tuple[str, str]] = Counter()
    comments = 0
    for row in table.rows:
        vertex = row.line - table.grid[0].line - comments  # an empty line is a vertex too
        comments += row.marked and vertex > 0
        if vertex > 0 and not row.marked:
            arcs.update((str(vertex), head) for head in row.cells[start::step])
    if any(tail == head or (head, tail) not in arcs for tail, head in arcs):
        return None
    capacity = "$(i+1)" if step == 2 else "1"
    script = f"!/^%/ && n++ {{for (i={start + 1}; i<=NF; i+={step}) print n-1, $i, {capacity}}}"
    return refusal(table.name, "METIS", f"convert it with awk '{script}' FILE")
