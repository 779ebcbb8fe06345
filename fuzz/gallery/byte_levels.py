"""Levels are held in a byte."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def next_level(self, tail):
        return (self.level[tail] + 1) % 256


solve = Faulty.solve
