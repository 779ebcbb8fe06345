"""The states in which a bug could hide from uniform random networks, and noticing them."""

from collections import Counter
from enum import Enum
from itertools import pairwise

from compactflow.algorithm.degree_reduction import Reduction
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.normalise import NormalNetwork
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.refinement import FailedAttempt
from compactflow.testing.machines.invariants import pseudoarc_paths


class Rare(Enum):
    """Each value is the name of a Hypothesis event."""

    ABUNDANT_PUSH = "a push on an abundant pseudoarc"
    SMALL_PUSH = "a push on a small pseudoarc"
    PUSH_BACK = "a push back along a pseudoarc"
    SHARED_ARC = "pseudoarcs sharing an arc"
    RECEIVER_FULL = "a push limited by Δ − e(v)"
    RAISE = "a raise of d_ℓ"
    D_L_AT_LIMIT = "d_ℓ at 4n−1"
    DUE_AGAIN = "a vertex of V_A due again"
    STRANDED = "an attempt that stranded excess"
    PATH = "an attempt that left an s–t path"
    THIRD_ATTEMPT = "a third attempt"
    SPLIT_VERTEX = "a split vertex"


class RareStates:
    """An observer that collects the rare states of one run."""

    def __init__(self) -> None:
        self.seen: set[Rare] = set()
        self.highest_d_l = 0
        self._attempts: Counter[int] = Counter()  # by Δ, which no two phases share

    @property
    def most_attempts(self) -> int:
        """In any one phase."""
        return max(self._attempts.values(), default=0)

    def after_reduce_degree(self, run: object, result: Reduction, network: NormalNetwork) -> None:
        self._note(Rare.SPLIT_VERTEX, result.network.n > network.n)

    def after_begin_attempt(self, phase: Phase, attempt: Attempt) -> None:
        self._attempts[phase.delta] += 1
        self._note(Rare.THIRD_ATTEMPT, self._attempts[phase.delta] == 3)
        arcs = [arc for path in pseudoarc_paths(attempt.compact) for arc in pairwise(path)]
        self._note(Rare.SHARED_ARC, len(set(arcs)) < len(arcs))

    def after_push(self, attempt: Attempt, amount: int, u: int, arc: int) -> None:
        v, compact = attempt.head[arc], attempt.compact
        if pseudoarc := compact.pseudoarc_of(arc):
            forward = Rare.ABUNDANT_PUSH if pseudoarc.abundant else Rare.SMALL_PUSH
            self.seen.add(forward if u == pseudoarc.tail else Rare.PUSH_BACK)
        self._note(Rare.RECEIVER_FULL, attempt.excess[u] > 0 and attempt.residual[arc] > 0)
        self._note(Rare.DUE_AGAIN, v in compact.active and attempt.excess[v] == amount)

    def after_raise_d_l(self, attempt: Attempt, result: None, u: int) -> None:
        self.seen.add(Rare.RAISE)
        self.highest_d_l = max(self.highest_d_l, attempt.d_l[u])
        self._note(Rare.D_L_AT_LIMIT, attempt.d_l[u] == 4 * attempt.n - 1)

    def after_refine(self, phase: Phase, result: None, failure: FailedAttempt) -> None:
        self.seen.add(Rare.STRANDED if failure.kind == "stranded" else Rare.PATH)

    def _note(self, state: Rare, reached: bool) -> None:
        if reached:
            self.seen.add(state)
