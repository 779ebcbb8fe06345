"""A z3 model of capacity transfer and of restoring. The dynamic trees appear as a set of arcs."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import z3
from z3 import And, If, Implies, Not, Or

from specs.smt.graphs import Graph, least


@dataclass(frozen=True)
class Path:
    """A set of arcs. No proof needs them to be consecutive."""

    first: z3.ExprRef
    contains: Callable
    narrowest: z3.ExprRef

    @classmethod
    def unknown(cls, graph):
        arcs = graph.arcs
        return cls(arcs.some("first"), arcs.unknown("on_path", z3.BoolSort()), arcs.some("narrow"))


@dataclass(frozen=True)
class Transfers:
    """G_f in the middle of one pass of `create_all_pseudoarcs`."""

    graph: Graph
    rho: z3.ArithRef
    cap: z3.ArithRef
    residual: Callable
    spare: Callable
    linked: Callable
    # Totals over the pseudoarcs through an arc: of their capacities, and of what restoring adds.
    held: Callable
    carried: Callable
    without: frozenset = frozenset()

    @classmethod
    def unknown(cls, graph, without):
        return cls(
            graph,
            *z3.Ints("rho cap"),
            linked=graph.arcs.unknown("linked", z3.BoolSort()),
            without=frozenset(without),
            **{name: graph.arcs.unknown(name) for name in ("residual", "spare", "held", "carried")},
        )

    def invariants(self):
        return And(
            self.graph.is_well_formed(),
            self.rho >= 0,
            self.rho < self.cap,
            self.graph.arcs.every(
                lambda a: And(
                    self.spare(a) >= 0,
                    self.spare(a) + self.held(a) == self.residual(a),
                    self.carried(a) >= 0,
                    self.carried(a) <= self.held(a),
                    Implies(self.linked(a), self.spare(a) > self.rho),
                )
            ),
        )

    def is_feasible(self, path):
        def lies_well(a):
            wide_enough = self.spare(a) >= self.spare(path.narrowest)
            return And(Or(a == path.first, self.linked(a)), wide_enough)

        return And(
            path.contains(path.first),
            path.contains(path.narrowest),
            self.spare(path.first) > self.rho,
            self.graph.arcs.every(lambda a: Implies(path.contains(a), lies_well(a))),
        )

    def capacity(self, path):
        return least(self.spare(path.narrowest), self.cap)

    def transfer(self, path, flow):
        """`transfer_capacity` and `cut_all_saturated`, for a pseudoarc that will carry `flow`."""
        capacity = self.capacity(path)

        def along(function, amount):
            return lambda a: function(a) + If(path.contains(a), amount, 0)

        spare = along(self.spare, -capacity)
        floor = 0 if "R7" in self.without else self.rho
        return replace(
            self,
            spare=spare,
            linked=lambda a: And(self.linked(a), Not(And(path.contains(a), spare(a) <= floor))),
            held=along(self.held, capacity),
            carried=along(self.carried, capacity if "R10" in self.without else flow),
        )

    def restored(self, arc):
        """The residual after `restore_all_flows`, for an arc with an interior end."""
        return self.residual(arc) - self.carried(arc) + self.carried(self.graph.reverse(arc))
