"""An arc replaces the one parallel to it."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    def add_arc(self, tail, head, capacity):
        self.residual[tail][head] = capacity


solve = Faulty.solve
