"""Capacities are held in doubles."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    def add_arc(self, tail, head, capacity):
        super().add_arc(tail, head, float(capacity))


solve = Faulty.solve
