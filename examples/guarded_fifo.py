"""FIFO push-relabel, guarded by compactflow's checkers through icontract.

python guarded_fifo.py pipeline.max          prints the value
python guarded_fifo.py pipeline.max --bug    stops at the first faulty relabel
"""

import sys
from collections import deque

import icontract

import compactflow
from compactflow import checks


class Solver(icontract.DBC):
    def __init__(self, vertices, arcs, source, sink):
        self.source, self.sink = source, sink
        self.residual = {u: {} for u in vertices}
        for u, v, capacity in arcs:
            if u != v:
                self.residual[u][v] = self.residual[u].get(v, 0) + capacity
                self.residual[v].setdefault(u, 0)
        self.excess = dict.fromkeys(vertices, 0)
        self.label = dict.fromkeys(vertices, 0) | {source: len(vertices)}
        self.queue = deque()

    @icontract.require(
        lambda self, u, v, amount: checks.push_amount(u, v, amount, self.residual[u][v])
    )
    def push(self, u, v, amount):
        if not self.excess[v] and v not in (self.source, self.sink):
            self.queue.append(v)
        self.residual[u][v] -= amount
        self.residual[v][u] += amount
        self.excess[u] -= amount
        self.excess[v] += amount

    @icontract.ensure(lambda self, u: checks.label_validity({u: self.residual[u]}, self.label))
    def relabel(self, u):
        self.label[u] = 1 + min(self.label[v] for v, room in self.residual[u].items() if room)

    def discharge(self, u):
        while self.excess[u]:
            for v, room in self.residual[u].items():
                if room and self.excess[u] and self.label[u] == self.label[v] + 1:
                    self.push(u, v, min(self.excess[u], room))
            if self.excess[u]:
                self.relabel(u)

    @icontract.ensure(lambda self: checks.no_augmenting_path(self.residual, self.source, self.sink))
    def solve(self):
        for v, room in self.residual[self.source].items():
            if room:
                self.push(self.source, v, room)
        while self.queue:
            self.discharge(self.queue.popleft())
        return self.excess[self.sink]


class FaultySolver(Solver):
    """Inherits the contracts."""

    def relabel(self, u):
        # The planted bug: the first residual arc, in place of the lowest.
        self.label[u] = 1 + next(self.label[v] for v, room in self.residual[u].items() if room)


if __name__ == "__main__":
    network = compactflow.read(sys.argv[1])
    solver = FaultySolver if "--bug" in sys.argv else Solver
    try:
        print(solver(network.vertices, network.arcs, network.source, network.sink).solve())
    except icontract.ViolationError as error:
        sys.exit(f"caught: {error}")
