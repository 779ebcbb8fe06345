"""Edmonds and Karp's algorithm on a table of residual capacities. It gives only the value."""

from collections import Counter


class EdmondsKarp:
    @classmethod
    def solve(cls, n, arcs, source, sink):
        solver = cls()
        solver.residual = solver.empty_table(n, arcs)
        for arc in arcs:
            solver.add_arc(*arc)
        value = 0
        while path := solver.find_path(source, sink):
            amount = min(solver.residual[tail][head] for tail, head in path)
            for tail, head in path:
                solver.send(tail, head, amount)
            value += amount
        return value

    def empty_table(self, n, arcs):
        return {vertex: Counter() for vertex in range(n)}

    def add_arc(self, tail, head, capacity):
        self.residual[tail][head] += capacity

    def send(self, tail, head, amount):
        self.residual[tail][head] -= amount
        self.residual[head][tail] += amount

    def parents(self, source):
        parent, queue = {source: source}, [source]
        for tail in queue:
            for head, residual in self.residual[tail].items():
                if residual > 0 and head not in parent:
                    parent[head] = tail
                    queue.append(head)
        return parent

    def find_path(self, source, sink):
        parent, path, vertex = self.parents(source), [], sink
        while sink in parent and vertex != source:
            path.append((parent[vertex], vertex))
            vertex = parent[vertex]
        return path


solve = EdmondsKarp.solve
