"""The search for a path recurses once for each vertex on it."""

from fuzz.solvers.dinic import Dinic


class Faulty(Dinic):
    def find_path(self):
        return self.path_from(self.source) or []

    def path_from(self, vertex):
        if vertex == self.sink:
            return []
        while arc := self.next_arc(vertex):
            if (rest := self.path_from(arc.head)) is not None:
                return [arc, *rest]
            self.current[vertex] += 1
        return None


solve = Faulty.solve
