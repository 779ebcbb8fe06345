"""FIFO push-relabel with the gap heuristic. The reverse of arc k is arc k ^ 1."""

from collections import Counter, deque


class PushRelabel:
    def __init__(self, n, arcs, source, sink):
        self.n, self.source, self.sink = n, source, sink
        self.heads, self.residual = [], []
        self.out = [[] for _ in range(n)]
        for tail, head, capacity in arcs:
            self.out[tail].append(len(self.heads))
            self.out[head].append(len(self.heads) + 1)
            self.heads += head, tail
            self.residual += capacity, 0
        self.excess, self.current = [0] * n, [0] * n
        self.label = [n if vertex == source else 0 for vertex in range(n)]
        self.count = Counter(self.label)
        self.active = deque()

    @classmethod
    def solve(cls, n, arcs, source, sink):
        solver = cls(n, arcs, source, sink)
        solver.excess[source] = solver.supply()
        for arc in solver.out[source]:
            solver.push(source, arc)
        while solver.active:
            solver.discharge(solver.active.popleft())
        return solver.value(), solver.residual[1::2]

    def supply(self):
        return sum(self.residual)

    def value(self):
        return self.excess[self.sink]

    def push(self, tail, arc):
        head, amount = self.heads[arc], min(self.excess[tail], self.residual[arc])
        if amount and not self.excess[head] and head not in (self.source, self.sink):
            self.active.append(head)
        self.residual[arc] -= amount
        self.residual[arc ^ 1] += amount
        self.excess[tail] -= amount
        self.excess[head] += amount

    def is_active(self, vertex):
        return self.excess[vertex] > 0

    def discharge(self, vertex):
        while self.is_active(vertex):
            if self.current[vertex] == len(self.out[vertex]):
                self.relabel(vertex)
                continue
            arc = self.out[vertex][self.current[vertex]]
            if self.residual[arc] and self.label[vertex] == self.label[self.heads[arc]] + 1:
                self.push(vertex, arc)
            else:
                self.current[vertex] += 1

    def relabel(self, vertex):
        old = self.label[vertex]
        near = (self.heads[arc] for arc in self.out[vertex] if self.residual[arc])
        self.set_label(vertex, 1 + min(self.label[head] for head in near))
        if self.is_gap(old):
            for other in range(self.n):
                if old < self.label[other] < self.n:
                    self.set_label(other, self.n + 1)

    def is_gap(self, label):
        return self.count[label] == 0

    def set_label(self, vertex, label):
        self.count[self.label[vertex]] -= 1
        self.count[label] += 1
        self.label[vertex], self.current[vertex] = label, 0


solve = PushRelabel.solve
