"""Only the vertices that have arcs are in the table."""

from collections import Counter

from fuzz.solvers.edmonds_karp import EdmondsKarp


class Faulty(EdmondsKarp):
    def empty_table(self, n, arcs):
        return {vertex: Counter() for arc in arcs for vertex in arc[:2]}


solve = Faulty.solve
