"""A z3 model of one attempt at a phase: its state, its invariants and its steps."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import z3
from z3 import And, If, Implies, Not, Or

from specs.smt.graphs import Graph, least, updated


@dataclass(frozen=True)
class State:
    """G_C in mid-attempt. `without` names repairs and guards to take out of the rules."""

    graph: Graph
    n: z3.ArithRef
    delta: z3.ArithRef
    source: z3.ExprRef
    sink: z3.ExprRef
    active: Callable
    gamma: Callable
    residual: Callable
    excess: Callable
    d_h: Callable
    d_l: Callable
    spent_at: Callable
    # For the proof alone: any one value of d_ℓ, and each vertex's low-capacity pushes at it.
    watched: z3.ArithRef
    low_pushes: Callable
    without: frozenset = frozenset()

    @classmethod
    def unknown(cls, graph, without):
        vertices, arcs = graph.vertices, graph.arcs
        by_vertex = ("excess", "d_h", "d_l", "spent_at", "low_pushes")
        return cls(
            graph=graph,
            active=vertices.unknown("active", z3.BoolSort()),
            without=frozenset(without),
            **{name: z3.Int(name) for name in ("n", "delta", "watched")},
            **{name: vertices.some(name) for name in ("source", "sink")},
            **{name: arcs.unknown(name) for name in ("gamma", "residual")},
            **{name: vertices.unknown(name) for name in by_vertex},
        )

    def invariants(self):
        graph, n, residual, d_h = self.graph, self.n, self.residual, self.d_h
        return And(
            graph.is_well_formed(),
            n >= 2,
            self.delta >= 1,
            d_h(self.source) == n,
            d_h(self.sink) == 0,
            graph.arcs.every(
                lambda a: And(
                    residual(a) >= 0,
                    residual(a) + residual(graph.reverse(a)) == self.gamma(a),
                    Implies(residual(a) > 0, d_h(graph.tail(a)) <= d_h(graph.head(a)) + 1),
                )
            ),
            graph.vertices.every(
                lambda u: And(
                    Or(self.is_terminal(u), _between(0, self.excess(u), self.delta)),
                    _between(0, d_h(u), 2 * n - 1),
                    _between(0, self.d_l(u), 4 * n - 1),
                    self._ration_is_kept(u),
                )
            ),
        )

    def _ration_is_kept(self, u):
        allowed = If(self.spent_at(u) >= self.watched, 1, 0)
        return And(
            self.spent_at(u) <= self.d_l(u),
            Implies(self.watched < 4 * self.n - 1, _between(0, self.low_pushes(u), allowed)),
        )

    def is_terminal(self, u):
        return Or(u == self.source, u == self.sink)

    def d(self, u):
        return self.d_h(u) + self.d_l(u)

    def is_due(self, u):
        threshold = If(self.active(u), 0, self.delta)
        return And(Not(self.is_terminal(u)), 2 * self.excess(u) > threshold)

    def is_selected(self, u):
        def competes(v):
            return And(self.is_due(v), self.active(v) if "R4" in self.without else True)

        return And(
            self.is_due(u),
            self.d_h(u) < 2 * self.n - 1,
            self.graph.vertices.every(lambda v: Implies(competes(v), self.d(u) <= self.d(v))),
        )

    def is_admissible(self, arc):
        u, v = self.graph.tail(arc), self.graph.head(arc)
        not_uphill = "R3" in self.without or self.d_h(v) <= self.d_h(u) + 1
        return And(self.residual(arc) > 0, self.d(u) > self.d(v), not_uphill)

    def is_on_offer(self, arc):
        """Any admissible arc of the selected vertex. No proof needs the one of least d_h."""
        return And(self.is_selected(self.graph.tail(arc)), self.is_admissible(arc))

    def amount(self, arc):
        u, v = self.graph.tail(arc), self.graph.head(arc)
        room = self.delta - If(self.is_terminal(v), 0, self.excess(v))
        return least(least(self.excess(u), self.residual(arc)), room)

    def is_saturating(self, arc):
        return self.amount(arc) == self.residual(arc)

    def is_rationed(self, arc):
        small = 2 * self.excess(self.graph.tail(arc)) <= self.delta
        return And(Not(self.is_saturating(arc)), small)

    def is_low_capacity(self, arc):
        if "R9" in self.without:
            return And(Not(self.is_saturating(arc)), 2 * self.amount(arc) <= self.delta)
        return self.is_rationed(arc)

    def is_spent(self, u):
        below_limit = "the limit on d_ℓ" in self.without or self.d_l(u) < 4 * self.n - 1
        return And(self.spent_at(u) == self.d_l(u), below_limit)

    def may_push(self, arc):
        u = self.graph.tail(arc)
        waits = 2 * self.excess(u) <= self.delta if "R11" in self.without else self.is_rationed(arc)
        return And(self.is_on_offer(arc), Not(And(self.is_spent(u), waits)))

    def push(self, arc):
        u, v, back = self.graph.tail(arc), self.graph.head(arc), self.graph.reverse(arc)
        amount = self.amount(arc)
        counted = And(self.is_low_capacity(arc), self.d_l(u) == self.watched)
        spent_at = If(self.is_rationed(arc), self.d_l(u), self.spent_at(u))
        return replace(
            self,
            residual=_moved(self.residual, amount, arc, back),
            excess=_moved(self.excess, amount, u, v),
            spent_at=updated(self.spent_at, u, spent_at),
            low_pushes=updated(self.low_pushes, u, self.low_pushes(u) + If(counted, 1, 0)),
        )

    def may_raise(self, arc):
        spent = self.is_spent(self.graph.tail(arc))
        return And(self.is_on_offer(arc), spent, self.is_rationed(arc))

    def raise_d_l(self, u):
        return replace(self, d_l=updated(self.d_l, u, self.d_l(u) + 1))

    def may_relabel(self, u, lowest):
        """`lowest` is a residual arc of `u` to the least d_h, or any arc if there is none."""
        graph, floor = self.graph, self._lowest_d_h(u, lowest)
        return And(
            self.is_selected(u),
            graph.arcs.every(
                lambda a: Implies(
                    And(graph.tail(a) == u, self.residual(a) > 0),
                    And(Not(self.is_admissible(a)), self.d_h(graph.head(a)) >= floor),
                )
            ),
        )

    def relabel(self, u, lowest):
        v, d_h = self.graph.head(lowest), self._lowest_d_h(u, lowest) + 1
        d = d_h + self.d_l(u)
        behind = d < self.d(v) if "R5" in self.without else d <= self.d(v)
        d_l = If(And(self._leads_on(u, lowest), behind), self.d_l(v), self.d_l(u))
        return replace(self, d_h=updated(self.d_h, u, d_h), d_l=updated(self.d_l, u, d_l))

    def _leads_on(self, u, arc):
        under_cap = "R6" in self.without or self.d_h(self.graph.head(arc)) < 2 * self.n - 2
        return And(self.graph.tail(arc) == u, self.residual(arc) > 0, under_cap)

    def _lowest_d_h(self, u, arc):
        return If(self._leads_on(u, arc), self.d_h(self.graph.head(arc)), 2 * self.n - 2)

    def is_gap(self, gap):
        unused = self.graph.vertices.every(lambda u: self.d_h(u) != gap)
        return And(gap >= 0, "the empty level" in self.without or unused)

    def gap_relabel(self, gap):
        def d_h(u):
            old, n = self.d_h(u), self.n
            cut_from_source = And(n < gap, gap < old)
            return If(And(gap < old, old < n), n + 1, If(cut_from_source, 2 * n - 1, old))

        return replace(self, d_h=d_h)


def _between(low, value, high):
    return And(low <= value, value <= high)


def _moved(function, amount, origin, destination):
    return lambda x: function(x) + If(x == origin, -amount, If(x == destination, amount, 0))
