"""The quantities that the paper and proof.md bound, counted in one run."""

from collections import Counter
from dataclasses import dataclass, field

from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve


@dataclass
class AttemptCounts:
    """The size of one compact network, and the work done on it."""

    delta: int
    active: frozenset[int]
    vertices: int  # |V_C|
    unpromoted: int  # |V_C| before promotions
    pairs: int
    pseudoarcs: Counter  # by pass: whether they are abundant
    committed: bool = False
    saturating: int = 0
    high: int = 0
    low: Counter = field(default_factory=Counter)  # by vertex
    low_at_limit: Counter = field(default_factory=Counter)  # those made at d_ℓ = 4n−1
    label_steps: int = 0  # relabels and raises of d_ℓ


class _Counting:
    def __init__(self):
        self.attempts = []

    def after_reduce_degree(self, run, reduction, normal):
        self.degree_bound = len(normal.tails) // normal.n + 3

    def after_initialize(self, run, graph, topology):
        arcs = topology.arcs_from[topology.source]
        self.largest_supply = max((topology.capacity[arc] for arc in arcs), default=0)

    def after_compact_vertices(self, run, vertices, *_):
        self.unpromoted = len(vertices)

    def after_build_compact_network(self, run, compact, *_):
        topology = compact.topology
        self.now = AttemptCounts(
            compact.delta,
            frozenset(compact.active),
            len(topology.vertices),
            self.unpromoted,
            sum(len(topology.arcs_from[u]) for u in topology.vertices) // 2,
            Counter(pseudoarc.abundant for pseudoarc in compact.pseudoarcs),
        )
        self.attempts.append(self.now)

    def after_push(self, attempt, amount, u, arc):
        if not attempt.residual[arc]:
            self.now.saturating += 1
        elif 2 * (attempt.excess[u] + amount) > attempt.delta:
            self.now.high += 1
        else:
            self.now.low[u] += 1
            self.now.low_at_limit[u] += attempt.d_l[u] == attempt.d_l_limit

    def after_relabel(self, *_):
        self.now.label_steps += 1

    after_raise_d_l = after_relabel

    def after_commit(self, *_):
        self.now.committed = True


@dataclass(frozen=True)
class Measurement:
    """One run. n, m and U are those of the reduced network."""

    n: int
    m: int
    largest_supply: int  # U, the largest capacity out of s
    degree_bound: int  # D
    attempts: list[AttemptCounts]

    @property
    def phases(self):
        """The attempts that were committed."""
        return [attempt for attempt in self.attempts if attempt.committed]


def measure(network, overrides=None):
    """Solve `network` and count. The answer is certified, but no other contract is checked."""
    counting = _Counting()
    stats = solve(network, Run("off", observers=[counting], overrides=overrides)).stats
    return Measurement(
        stats.vertices,
        stats.arcs,
        counting.largest_supply,
        counting.degree_bound,
        counting.attempts,
    )
