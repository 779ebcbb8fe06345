"""It stops after 2√m phases, a bound that holds only for unit capacities."""

from math import isqrt

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def run(self):
        for _ in range(2 * isqrt(len(self.arcs)) + 2):
            if self.find_levels():
                self.block()


solve = Faulty.solve
