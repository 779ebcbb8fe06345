"""Dinic's algorithm on adjacency lists, in which each arc knows the index of its reverse."""

from dataclasses import dataclass


@dataclass(slots=True)
class Arc:
    head: int
    residual: int
    reverse: int


class Dinic:
    def __init__(self, n, arcs, source, sink):
        self.n, self.source, self.sink = n, source, sink
        self.graph = [[] for _ in range(n)]
        self.arcs = [(tail, self.add_arc(tail, head, capacity)) for tail, head, capacity in arcs]

    @classmethod
    def solve(cls, n, arcs, source, sink):
        solver = cls(n, arcs, source, sink)
        solver.run()
        flows = [solver.reverse(arc).residual for _, arc in solver.arcs]
        # No shortest path enters the source, so what leaves it is the value.
        leaving = (solver.reverse(arc).residual for u, arc in solver.arcs if u == solver.source)
        return sum(leaving), flows

    def add_arc(self, tail, head, capacity):
        arc = Arc(head, capacity, self.reverse_index(tail, head))
        self.graph[tail].append(arc)
        self.graph[head].append(Arc(tail, 0, len(self.graph[tail]) - 1))
        return arc

    def reverse_index(self, tail, head):
        return len(self.graph[head]) + (tail == head)

    def reverse(self, arc):
        return self.graph[arc.head][arc.reverse]

    def run(self):
        while self.find_levels():
            self.block()

    def find_levels(self):
        self.level = [-1] * self.n
        self.level[self.source] = 0
        queue = [self.source]
        for tail in queue:
            for arc in self.graph[tail]:
                if self.is_open(arc) and self.level[arc.head] < 0:
                    self.level[arc.head] = self.next_level(tail)
                    queue.append(arc.head)
        return self.level[self.sink] >= 0

    def is_open(self, arc):
        return arc.residual > 0

    def next_level(self, tail):
        return self.level[tail] + 1

    def block(self):
        self.reset_current_arcs()
        while path := self.find_path():
            amount = min(arc.residual for arc in path)
            for arc in path:
                arc.residual -= amount
                self.reverse(arc).residual += amount

    def reset_current_arcs(self):
        self.current = [0] * self.n

    def next_arc(self, tail):
        """The first arc that leads one level on, from the current arc of `tail`."""
        while self.current[tail] < len(self.graph[tail]):
            arc = self.graph[tail][self.current[tail]]
            if self.is_open(arc) and self.level[arc.head] == self.level[tail] + 1:
                return arc
            self.current[tail] += 1
        return None

    def find_path(self):
        path, vertex = [], self.source
        while vertex != self.sink:
            if arc := self.next_arc(vertex):
                path.append(arc)
                vertex = arc.head
            elif path:
                vertex = self.reverse(path.pop()).head
                self.current[vertex] += 1
            else:
                break
        return path


solve = Dinic.solve
