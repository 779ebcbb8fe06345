"""Making an arc's reverse wipes out an arc in that direction."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    def add_arc(self, tail, head, capacity):
        self.residual[tail][head] += capacity
        self.residual[head][tail] = 0


solve = Faulty.solve
