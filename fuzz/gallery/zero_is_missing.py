"""A capacity of 0 is taken for a missing one, which means no limit."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    def add_arc(self, tail, head, capacity):
        super().add_arc(tail, head, capacity or 2**62)


solve = Faulty.solve
