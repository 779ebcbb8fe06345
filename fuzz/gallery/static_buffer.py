"""A buffer is made in the first call, and keeps that call's size."""

from fuzz.solvers.dinic import Dinic

_current = []


class Faulty(Dinic):
    def run(self):
        if not _current:
            _current.extend([0] * self.n)
        super().run()

    def reset_current_arcs(self):
        _current[:] = [0] * len(_current)
        self.current = _current


solve = Faulty.solve
