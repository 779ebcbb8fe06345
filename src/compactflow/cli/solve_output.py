"""A solution as text for a person, as a DIMACS solution, as a table and as JSON."""

import json
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import asdict
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction

from compactflow.exact import Exact, show
from compactflow.formats.dimacs import legend_lines
from compactflow.formats.messages import counted, printable
from compactflow.formats.numbers import number_text
from compactflow.formats.solutions.table_form import guarded
from compactflow.network import numbered
from compactflow.solution import Solution

JSON_VERSION = 1
_WIDEST_COLUMN = 40


def text_lines(solution: Solution, longest_list: int | None = None) -> Iterator[str]:
    """The value, the cut and what was checked. Lists stop after `longest_list` items."""
    network = solution.network
    vertices = counted(len(network.vertices), "vertex", "vertices")
    side = _source_side(solution)
    yield f"Maximum flow: {_value_text(solution.value)}\n"
    yield f"  from {_names(network.sources, longest_list)} to {_names(network.sinks, longest_list)}"
    yield f", in a network of {vertices} and {counted(len(network.arcs), 'arc')}\n\n"
    yield from _cut_lines(solution, longest_list)
    yield f"Source side, {len(side):,} of {vertices}: {_names(side, longest_list)}\n\n"
    yield from _checked_lines(solution)


def dimacs_lines(solution: Solution) -> Iterator[str]:
    """`s VALUE`, then `f TAIL HEAD FLOW` for each arc in input order.

    DIMACS has only numbers for vertices, so others are numbered from 1 and named in comments.
    """
    network = solution.network
    if _is_by_peer(solution):
        yield f"c {credit(solution)}\n"
    numbers: Sequence[int] = [v for v in network.vertices if type(v) is int and v >= 0]
    if len(numbers) < len(network.vertices):
        numbers = range(1, len(network.vertices) + 1)
        yield from legend_lines(network, numbers)
    yield f"s {number_text(solution.value)}\n"
    tails, heads, *_ = numbered(network)
    for tail, head, flow in zip(tails, heads, solution.flows, strict=True):
        yield f"f {numbers[tail]} {numbers[head]} {number_text(flow)}\n"


def table_lines(solution: Solution, delimiter: str) -> Iterator[str]:
    """A header, then the tail, head, capacity and flow of each arc in input order."""
    tails, heads, capacities, _, _ = numbered(solution.network)
    names = [show(v) if type(v) is int else _text_cell(show(v)) for v in solution.network.vertices]
    yield delimiter.join(("from", "to", "capacity", "flow")) + "\n"
    for tail, head, *numbers in zip(tails, heads, capacities, solution.flows, strict=True):
        cells = names[tail], names[head], *(guarded(number_text(number)) for number in numbers)
        yield delimiter.join(cells) + "\n"


def json_lines(solution: Solution) -> Iterator[str]:
    """One object. Numbers are not left to `json`, which refuses very long integers."""
    network = solution.network
    members = {
        "version": str(JSON_VERSION),
        "value": _json_number(solution.value),
        "flows": _json_list(map(_json_number, solution.flows)),
        "cut": _json_list(map(_json_vertex, _source_side(solution))),
        "sources": _json_list(map(_json_vertex, network.sources)),
        "sinks": _json_list(map(_json_vertex, network.sinks)),
        "stats": json.dumps(asdict(solution.stats)),
    }
    if _is_by_peer(solution):
        members["computed_by"] = json.dumps(solution.computed_by)
    yield "{\n"
    yield ",\n".join(f'  "{key}": {text}' for key, text in members.items())
    yield "\n}\n"


def credit(solution: Solution) -> str:
    """Who did what, for a flow from a peer."""
    return f"computed by {solution.computed_by}, and certified by compactflow"


def _is_by_peer(solution: Solution) -> bool:
    return solution.computed_by != Solution.computed_by


def _text_cell(text: str) -> str:
    """Always in quotes, since a spreadsheet may split at another delimiter than ours."""
    return '"' + guarded(text).replace('"', '""') + '"'


def _source_side(solution: Solution) -> list[Hashable]:
    """In the network's order, since that of a set changes from run to run."""
    return [vertex for vertex in solution.network.vertices if vertex in solution.cut]


def _value_text(value: Exact) -> str:
    if not isinstance(value, Fraction):
        return show(value)
    if (decimal := number_text(value)) != show(value):
        return f"{decimal} ({show(value)})"
    rounded = Context(prec=6, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(*value.as_integer_ratio())
    return f"{show(value)} (about {rounded:g})"


def _cut_lines(solution: Solution, longest_list: int | None) -> Iterator[str]:
    cut = solution.cut
    arcs = [arc for arc in solution.network.arcs if arc[0] in cut and arc[1] not in cut]
    if not arcs:
        yield "Minimum cut: no arcs, as no path leads from a source to a sink\n"
        return
    total = number_text(sum(capacity for _, _, capacity in arcs))
    yield f"Minimum cut: {counted(len(arcs), 'arc')}, of total capacity {total}\n"
    shown = [(number_text(c), f"{_name(u)} -> {_name(v)}") for u, v, c in arcs[:longest_list]]
    width = min(max(len(capacity) for capacity, _ in shown), _WIDEST_COLUMN)
    for capacity, ends in shown:
        yield f"  {capacity:>{width}}  {ends}\n"
    if len(shown) < len(arcs):
        yield f"  and {len(arcs) - len(shown):,} more; a file or a pipe gets them all\n"


def _checked_lines(solution: Solution) -> Iterator[str]:
    stats = solution.stats
    yield "Checked, in exact arithmetic:\n"
    yield "  The flow respects every capacity and is conserved, and its value equals\n"
    yield "  the capacity of the cut. That proves the flow maximum and the cut minimum.\n"
    work = f"{counted(stats.phases, 'phase')} and {counted(stats.pushes, 'push', 'pushes')}"
    if _is_by_peer(solution):
        yield f"  The flow was computed by {solution.computed_by}, whose steps were not checked.\n"
    elif stats.contracts == "off":
        yield f"  Contracts off: the steps were not checked ({work}).\n"
    else:
        clauses = counted(len(stats.clauses_checked), "clause")
        checks = counted(sum(stats.clauses_checked.values()), "check")
        yield f"  Contracts {stats.contracts}: {checks} of {clauses} held, over {work}.\n"


def _names(vertices: Sequence[Hashable], longest_list: int | None) -> str:
    shown = [_name(vertex) for vertex in vertices[:longest_list]]
    rest = len(vertices) - len(shown)
    return ", ".join(shown) + (f" and {rest:,} more" if rest else "")


def _name(vertex: Hashable) -> str:
    """In quotes if it would not stand out in a list."""
    text = printable(vertex)
    is_unclear = isinstance(vertex, str) and ("," in text or not text or text != text.strip())
    return f'"{text}"' if is_unclear else text


def _json_number(number: Exact) -> str:
    return f'"{show(number)}"' if isinstance(number, Fraction) else show(number)


def _json_vertex(vertex: Hashable) -> str:
    if isinstance(vertex, tuple):
        return _json_list(map(_json_vertex, vertex))
    return json.dumps(vertex, ensure_ascii=not show(vertex).isprintable())


def _json_list(items: Iterable[str]) -> str:
    return f"[{', '.join(items)}]"
