"""A vertex's current arc starts over at each visit, so a dead end is entered again and again."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def next_arc(self, tail):
        arc = super().next_arc(tail)
        if arc is None:
            self.current[tail] = 0
        return arc


solve = Faulty.solve
