"""With no path to the sink the result is None, not 0."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    @classmethod
    def solve(cls, n, arcs, source, sink):
        return super().solve(n, arcs, source, sink) or None


solve = Faulty.solve
