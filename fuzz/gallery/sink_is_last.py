"""The sink is taken to be the last vertex."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def __init__(self, n, arcs, source, sink):
        super().__init__(n, arcs, source, n - 1)


solve = Faulty.solve
