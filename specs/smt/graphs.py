"""The networks that a formula ranges over: all of them, the small ones, or one."""

from collections.abc import Callable
from dataclasses import dataclass

import z3


@dataclass(frozen=True)
class Domain:
    """The vertices or the arcs. With `members`, a quantifier becomes a conjunction."""

    sort: z3.SortRef
    members: list | None = None

    def every(self, claim):
        if self.members is not None:
            return z3.And([claim(member) for member in self.members])
        bound = z3.FreshConst(self.sort)
        return z3.ForAll([bound], claim(bound))

    def some(self, name):
        return z3.Const(name, self.sort)

    def unknown(self, name, values=None):
        """An arbitrary function on the domain, to the integers unless `values` is another sort."""
        return z3.Function(name, self.sort, z3.IntSort() if values is None else values)


@dataclass(frozen=True)
class Graph:
    """Arcs in pairs. Pairs may be parallel, as pseudoarcs are."""

    vertices: Domain
    arcs: Domain
    head: Callable
    reverse: Callable

    def tail(self, arc):
        return self.head(self.reverse(arc))

    def is_well_formed(self):
        return self.arcs.every(
            lambda a: z3.And(self.reverse(self.reverse(a)) == a, self.head(a) != self.tail(a))
        )


def _unknown_graph(vertices, arcs):
    head, reverse = arcs.unknown("head", vertices.sort), arcs.unknown("reverse", arcs.sort)
    return Graph(vertices, arcs, head, reverse)


def _finite(name, size):
    return Domain(*z3.EnumSort(name, [f"{name}{index}" for index in range(size)]))


# Proofs use sorts of any size. Models are sought where no quantifier is left, so z3 must decide.
ANY = _unknown_graph(Domain(z3.DeclareSort("Vertex")), Domain(z3.DeclareSort("Arc")))
SMALL = _unknown_graph(_finite("v", 4), _finite("a", 6))


def table(values):
    """The function that looks up a list of integers or booleans, on terms without unknowns."""
    values = list(values)

    def look_up(index):
        value = values[(index if z3.is_int_value(index) else z3.simplify(index)).as_long()]
        return z3.BoolVal(value) if isinstance(value, bool) else z3.IntVal(value)

    return look_up


def graph_of(topology):
    """The solver's own `Topology`."""
    arcs = [arc for u in topology.vertices for arc in topology.arcs_from[u]]
    vertices, arcs = (
        Domain(z3.IntSort(), list(map(z3.IntVal, members))) for members in (topology.vertices, arcs)
    )
    reverse = table(arc ^ 1 for arc in range(len(topology.head)))
    return Graph(vertices, arcs, table(topology.head), reverse)


def least(first, second):
    return z3.If(first < second, first, second)


def updated(function, place, value):
    """`function`, but with `value` at `place`."""
    return lambda x: z3.If(x == place, value, function(x))
