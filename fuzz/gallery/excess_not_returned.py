"""Excess that cannot reach the sink is left where it is."""

from fuzz.solvers.push_relabel import PushRelabel


class Faulty(PushRelabel):
    def is_active(self, vertex):
        return self.excess[vertex] > 0 and self.label[vertex] < self.n


solve = Faulty.solve
