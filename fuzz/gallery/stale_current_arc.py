"""Current arcs are not reset between phases."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def reset_current_arcs(self):
        if not hasattr(self, "current"):
            super().reset_current_arcs()


solve = Faulty.solve
