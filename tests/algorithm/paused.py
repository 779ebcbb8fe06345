"""A run stopped at its first attempt, for tests that set up one state and make one call."""

from compactflow.algorithm.phase import Phase
from compactflow.algorithm.rules import next_delta
from compactflow.algorithm.run import Run
from compactflow.algorithm.scaling import initialize
from compactflow.algorithm.solver import prepare
from tests.algorithm.faults.planting import arc_of, vertex


class Paused:
    """Vertices and arcs go by their names: `paused["a"]`, `paused["ab"]`."""

    def __init__(self, network, level="off", **overrides):
        self.run = run = Run(level, overrides=overrides)
        self.graph = graph = initialize(run, prepare(run, network).topology)
        self.n = graph.topology.n
        self.phase = run.bind(Phase)(run, graph, next_delta(max(graph.inner_excesses())), set())
        self.attempt = self.phase.begin_attempt()

    def __getitem__(self, name):
        return vertex(self, name) if len(name) == 1 else arc_of(self, self.graph.topology, name)

    def set(self, field, **values):
        """Overwrite entries of one of the attempt's lists."""
        for name, value in values.items():
            getattr(self.attempt, field)[self[name]] = value

    def labels(self, name):
        return self.attempt.d_h[self[name]], self.attempt.d_l[self[name]]

    def names(self, vertices):
        return "".join(self.run.names[u] for u in vertices)
