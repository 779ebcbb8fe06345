"""One blocking flow is taken for a maximum flow."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def run(self):
        if self.find_levels():
            self.block()


solve = Faulty.solve
