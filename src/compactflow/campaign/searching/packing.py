"""Many networks in one call. Those that share only their terminals have the sum of the values."""

from collections.abc import Iterable

from compactflow.testing.cases import Arc, Case


def packed(parts: Iterable[Case], most_vertices: int, most_arcs: int) -> Case:
    """As many of `parts` as fit, side by side. Each keeps the order of its vertices and arcs."""
    arcs: list[Arc] = []
    n = 1  # without the sink, which is −1 until its number is known
    for part in parts:
        if n + part.n - 1 <= most_vertices and len(arcs) + len(part.arcs) <= most_arcs:
            inner = (v for v in range(part.n) if v not in (part.source, part.sink))
            place = {part.source: 0, part.sink: -1} | {v: k for k, v in enumerate(inner, n)}
            arcs += ((place[tail], place[head], capacity) for tail, head, capacity in part.arcs)
            n += part.n - 2
    return Case(n + 1, tuple((u % (n + 1), v % (n + 1), c) for u, v, c in arcs), 0, n)


def parts(case: Case) -> list[list[int]]:
    """The indices of the arcs, in groups that share no vertex but the terminals."""
    terminals = {case.source, case.sink}
    touching: dict[int, list[int]] = {}
    for index, arc in enumerate(case.arcs):
        for end in set(arc[:2]) - terminals:
            touching.setdefault(end, []).append(index)
    groups, seen = [], set()
    for first in range(len(case.arcs)):
        if first not in seen:
            seen.add(first)
            groups.append(group := [first])
            for index in group:
                for end in case.arcs[index][:2]:
                    fresh = [other for other in touching.pop(end, ()) if other not in seen]
                    seen.update(fresh)
                    group += fresh
    return groups
