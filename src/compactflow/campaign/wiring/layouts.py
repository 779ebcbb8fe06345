"""The text layouts worth trying on a program, the commonest first."""

from dataclasses import replace

from compactflow.formats.layout import DIMACS, Layout

# One without terminals comes before the same with terminals after the arcs: a program that is
# content with the first never reads them.
_TEMPLATES = """
    n,m,s,t/u,v,c   n,m/u,v,c       n,m/u,v,c/s,t   n,m/s,t/u,v,c   m,n/u,v,c
    n/matrix        n/matrix/s,t    n/s,t/matrix    n/s,t/m/u,v,c   1/n,m/u,v,c
    n/m/u,v,c       n/m/u,v,c/s/t   n/m/u,v,c/s,t   n,m/u,v,c/s/t   n/m/s/t/u,v,c
    n/m/s,t/u,v,c   n/s/t/m/u,v,c   n/matrix/s/t    n/s/t/matrix    n,s,t/matrix
    1/n,m,s,t/u,v,c 1/n,m/s,t/u,v,c 1/n,m/u,v,c/s,t 1/n/s,t,m/u,v,c n/s,t,m/u,v,c/0
    matrix
"""


def usual_layouts() -> list[Layout]:
    """DIMACS, and then each template with vertices counted from 1 and from 0."""
    layouts = [DIMACS]
    for template in _TEMPLATES.split():
        layout = Layout.parse(f"{template}@0")
        layouts += [replace(layout, first=1), layout] if names_vertices(layout) else [layout]
    return layouts


def names_vertices(layout: Layout) -> bool:
    """Whether the number of the first vertex makes any difference to the text."""
    return layout.has_terminals or not layout.is_matrix


def look_alikes(layout: Layout) -> list[Layout]:
    """The layouts that a program may get right on easy networks, if it gets `layout` right.

    Fixed arrays forgive another first vertex, and a count that is too high.
    """
    if layout.is_dimacs:  # to a program that skips all but digits
        return [Layout.parse("luogu"), Layout.parse("kattis")]
    swap = {"n": "m", "m": "n"}
    header = tuple(tuple(swap.get(field, field) for field in line) for line in layout.header)
    usual = usual_layouts()
    orders = [layout, *({replace(layout, header=header)} & {*usual})]
    others = (replace(order, first=first) for order in orders for first in (1, 0))
    return [other for other in others if other != layout and other in usual]
