"""The reverse of an arc starts with the arc's capacity."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    def add_arc(self, tail, head, capacity):
        self.residual[tail][head] += capacity
        self.residual[head][tail] += capacity


solve = Faulty.solve
