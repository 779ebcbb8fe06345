"""The edge list that NetworkX writes by default, whose rows are like `a b {'capacity': 3}`."""

import ast
import re
import warnings
from collections.abc import Iterable

from compactflow.errors import InputError
from compactflow.formats.attributes import Attributes, attribute_capacities
from compactflow.formats.directions import with_reverse_arcs
from compactflow.formats.draft import Draft, Request
from compactflow.formats.messages import error_at, quoted
from compactflow.formats.vertex_names import mentioned_vertices

ROW = re.compile(r"\s*+([^\s{]++)\s++([^\s{]++)\s++(\{(?:'.*)?\})\s*+")
_NUMPY_SCALAR = re.compile(r"np\.\w+\((.*)\)")


def read_dictionaries(lines: Iterable[str], name: str, request: Request) -> Draft:
    """The network in `lines`, with vertices in order of first appearance."""
    numbers, ends, edges = [], [], []
    for number, line in enumerate(lines, 1):
        if match := ROW.fullmatch(line):
            try:
                edges.append(_attributes(match[3]))
            except InputError as error:
                raise error_at(name, number, error) from None
            numbers.append(number)
            ends.append((match[1], match[2]))
        elif line.strip() and not line.lstrip().startswith("#"):
            raise error_at(name, number, f"expected TAIL HEAD {{...}}, not {quoted(line)}")
    notes: list[str] = []

    def place(index: int) -> str:
        return f"{name}, line {numbers[index]}"

    capacities = attribute_capacities(edges, request, place, notes)
    vertex = mentioned_vertices(dict.fromkeys(end for pair in ends for end in pair), notes)
    arcs = [(vertex[u], vertex[v], c) for (u, v), c in zip(ends, capacities, strict=True)]
    if not request.undirected:
        arcs = with_reverse_arcs(arcs, edges, place, notes, request.capacity)
    return Draft(arcs, list(dict.fromkeys(vertex.values())), notes=notes)


def _attributes(text: str) -> Attributes:
    """The source text of each value. Nothing is evaluated, and no decimal becomes a float."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        tree = None
    if not isinstance(tree, ast.Dict):
        raise InputError(f"{quoted(text)} is not a dictionary of attributes")
    source = text.encode()  # the parser counts columns in bytes
    attributes = {}
    for key, value in zip(tree.keys, tree.values, strict=True):
        if not isinstance(key, ast.Constant) or str(key.value) in attributes:
            raise InputError(f"the keys of {quoted(text)} are not distinct names")
        spelled = source[value.col_offset : value.end_col_offset].decode()
        scalar = _NUMPY_SCALAR.fullmatch(spelled)
        attributes[str(key.value)] = (scalar[1] if scalar else spelled).strip("'")
    return attributes
