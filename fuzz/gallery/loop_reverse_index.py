"""A loop becomes its own reverse."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def reverse_index(self, tail, head):
        return len(self.graph[head])


solve = Faulty.solve
