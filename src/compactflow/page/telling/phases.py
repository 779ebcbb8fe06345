"""The observer that sums up each phase, for a network of any size."""

from collections import Counter

from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.normalise import Normalisation
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.refinement import FailedAttempt
from compactflow.algorithm.residual import ResidualNetwork
from compactflow.exact import unscale
from compactflow.page.telling.wording import number

_COUNTS = ("Attempts", "Promoted", "|V_A|", "|V_C|", "Pseudoarcs", "Pushes", "Relabels")


class PhaseTable:
    """Sizes are those of the attempt that stood. Work counts in failed attempts too."""

    def __init__(self) -> None:
        self.rows = [["Phase", "Δ", *_COUNTS, "At the sink"]]
        self.scale = 1  # the solver's amounts are the user's times this
        self._counts: Counter[str] = Counter()

    def after_normalise(self, run: object, normalisation: Normalisation, network: object) -> None:
        self.scale = normalisation.scale

    def after_begin_attempt(self, *_: object) -> None:
        self._counts["Attempts"] += 1

    def after_push(self, *_: object) -> None:
        self._counts["Pushes"] += 1

    def after_relabel(self, *_: object) -> None:
        self._counts["Relabels"] += 1

    def after_refine(self, phase: Phase, result: None, failure: FailedAttempt) -> None:
        interior = failure.attempt.compact.interior
        self._counts["Promoted"] += sum(interior[u] for u in phase.promoted)

    def after_commit(self, phase: Phase, end: ResidualNetwork, attempt: Attempt, _: object) -> None:
        compact, counts = attempt.compact, self._counts
        counts["|V_A|"] = len(compact.active)
        counts["|V_C|"] = len(compact.topology.vertices)
        counts["Pseudoarcs"] = len(compact.pseudoarcs)
        delta, arrived = (
            number(unscale(amount, self.scale))
            for amount in (phase.delta, end.excess[end.topology.sink])
        )
        self.rows.append(
            [str(len(self.rows)), delta, *(f"{counts[k]:,}" for k in _COUNTS), arrived]
        )
        counts.clear()
