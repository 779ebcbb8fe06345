"""Flow is never undone, as a reverse arc gains nothing."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    def send(self, tail, head, amount):
        self.residual[tail][head] -= amount


solve = Faulty.solve
