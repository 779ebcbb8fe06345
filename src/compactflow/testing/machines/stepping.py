"""The solver's three loops, unrolled so that each call performs one operation."""

from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.rules import next_delta
from compactflow.algorithm.scaling import initialize
from compactflow.algorithm.solver import certify, prepare
from compactflow.network import Network
from compactflow.solution import Solution
from compactflow.statistics import Statistics
from compactflow.testing.machines.choices import ChoosingRun


class SteppedSolver:
    """`max_flow`, paused between two operations."""

    def __init__(self, run: ChoosingRun, network: Network) -> None:
        self.run = run
        self.problem = prepare(run, network)
        self.graph = initialize(run, self.problem.topology)  # G_f, as last committed
        self.kept: frozenset[int] = frozenset()
        self.phase: Phase | None = None
        self.attempt: Attempt | None = None
        self.solution: Solution | None = None

    def step(self) -> None:
        """Begin an attempt, push, relabel, raise d_ℓ, end the attempt, or certify the answer."""
        phase, attempt = self.phase, self.attempt
        if phase and attempt:
            u = attempt.select()
            if u is not None and attempt.d_h[u] < attempt.d_h_limit:
                attempt.discharge(u)
            else:
                self._end_attempt(phase, attempt)
        elif phase:
            self.attempt = phase.begin_attempt()
        elif delta := next_delta(max(self.graph.inner_excesses())):
            self.phase = self.run.bind(Phase)(self.run, self.graph, delta, self.kept)
            self.attempt = self.phase.begin_attempt()
        else:
            self.solution = certify(self.run, self.problem, self.graph, Statistics())

    def _end_attempt(self, phase: Phase, attempt: Attempt) -> None:
        self.attempt = None
        if (end := phase.end_attempt(attempt)) is not None:
            self.graph, self.phase = end, None
            self.kept = self.run.pick([phase.kept, frozenset()])
