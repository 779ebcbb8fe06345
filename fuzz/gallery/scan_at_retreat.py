"""Each retreat scans the whole level graph for arcs into the dead end, which is quadratic."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def next_arc(self, tail):
        arc = super().next_arc(tail)
        if arc is None and any(into.head == tail for arcs in self.graph[::-1] for into in arcs):
            self.level[tail] = -1
        return arc


solve = Faulty.solve
