"""Planting one fault in an otherwise real run."""

from collections.abc import Callable
from typing import NamedTuple

from compactflow import Network
from compactflow.algorithm.guards import body_of
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve


class Fault(NamedTuple):
    when: str
    operation: str
    network: Network
    report: str  # the whole message of the violation, which starts with the clause
    damage: Callable

    @property
    def clause(self):
        return self.report.split()[0]

    def run(self, level):
        return solve(self.network, _Damaged(level, self))


FAULTS = []


def _planter(when):
    def plant(operation, network, report):
        return lambda damage: FAULTS.append(Fault(when, operation, network, report, damage))

    return plant


# `damage(subject, *arguments)` runs ahead of the preconditions, and may return other arguments.
before = _planter("before")
# `damage(subject, result, *arguments)` runs ahead of the postconditions, and may return a result.
after = _planter("after")
# `damage(subject, *arguments)` replaces the body.
instead = _planter("instead")


class _Damaged(Run):
    def __init__(self, level, fault):
        super().__init__(level)
        self.fault = fault

    def supply(self, plain):
        when, operation, _, _, damage = self.fault
        if plain.__name__ != operation:
            return super().supply(plain)

        def damaged_afterwards(subject, *arguments):
            result = body_of(plain)(subject, *arguments)
            replacement = damage(subject, result, *arguments)
            return result if replacement is None else replacement

        if when != "before":
            self.overrides.setdefault(operation, damaged_afterwards if when == "after" else damage)
            return super().supply(plain)
        guarded = super().supply(plain)
        return lambda subject, *rest: guarded(subject, *(damage(subject, *rest) or rest))


def vertex(subject, name):
    """The number of a named vertex."""
    return subject.run.names.index(name)


def arc_of(subject, topology, ends):
    """The first arc that joins two named vertices: `arc_of(run, topology, "ab")`."""
    tail, head = (vertex(subject, name) for name in ends)
    return list(zip(topology.tail, topology.head, strict=True)).index((tail, head))


def send(subject, graph, path, amount):
    """Move flow along named vertices, keeping the books but heeding no rule."""
    for index in range(len(path) - 1):
        arc = arc_of(subject, graph.topology, path[index : index + 2])
        graph.residual[arc] -= amount
        graph.residual[arc ^ 1] += amount
    graph.excess[vertex(subject, path[0])] -= amount
    graph.excess[vertex(subject, path[-1])] += amount
