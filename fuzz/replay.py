"""Seeded runs of the solver, each followed step by step by the checker extracted from Coq.

python -m fuzz.replay [COUNT]    # small networks, 100,000 by default
"""

import math
import random
import sys
from collections import Counter
from fractions import Fraction

from compactflow import Network, UnboundedFlowError
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata.untuned import UNTUNED
from compactflow.testing.machines.hard_networks import funnel
from compactflow.testing.machines.rare_states import Rare, RareStates
from fuzz.random_networks import random_network
from specs.coq.replay.checker import Checker, as_file, recorder

# With `Rare`, each must be seen, or the run says nothing about that part of the algorithm.
STEPS = ("a relabel to 2n−1", "a gap below n", "a gap above n", "a global relabel in an attempt")


class Steps:
    """An observer that collects which of `STEPS` a run takes."""

    def __init__(self):
        self.seen = set()

    def after_relabel(self, attempt, result, u):
        if attempt.d_h[u] == attempt.d_h_limit:
            self.seen.add(STEPS[0])

    def after_gap_relabel(self, attempt, lifted, gap):
        if lifted:
            self.seen.add(STEPS[1 + (gap > attempt.n)])

    def after_relabel_globally(self, attempt, result):
        self.seen.add(STEPS[3])


def untidy_network(seed):
    """With all that preparation removes: several terminals, loops, fractions, infinite arcs."""
    rng = random.Random(seed)
    n = rng.randint(4, 24)
    scales = [8**power for power in range(rng.randint(1, 5))]
    capacities = [0, math.inf, Fraction(7, 3), *(k * scale for k in (1, 2, 3) for scale in scales)]
    arcs = [
        (rng.randrange(n), rng.randrange(n), rng.choice(capacities))
        for _ in range(rng.randint(n, 4 * n))
    ]
    return Network(arcs, sources=[1, 0], sinks=[n - 1, n - 2], vertices=range(n))


def gaps_only(attempt, vacated):
    """Global relabels forestall most gaps, and nearly all above n."""
    if not attempt.levels.holders[vacated]:
        attempt.gap_relabel(vacated)


TUNINGS = [UNTUNED, {}, {}, {}, {**UNTUNED, "skip_long_climbs": gaps_only}]


def subject(seed):
    """A network and the solver's overrides. Only funnels take d_ℓ to its limit."""
    if seed % 5000 == 0:
        return funnel(12 + seed // 5000 % 8), UNTUNED
    network = untidy_network(seed) if seed % 4 == 0 else random_network(seed)
    return network, TUNINGS[seed % len(TUNINGS)]


def follow(checker, seeds):
    """The counts of runs and events, and of the runs that reach each rare state."""
    seen = Counter(dict.fromkeys(["runs", "events", *(rare.value for rare in Rare), *STEPS], 0))
    for seed in seeds:
        network, overrides = subject(seed)
        (tracing, lines), states, steps = recorder(), RareStates(), Steps()
        run = Run("off", observers=[tracing, states, steps], overrides=overrides)
        try:
            solution = solve(network, run)
        except UnboundedFlowError:
            continue
        if refusal := checker.refusal(network, as_file(lines)):
            raise AssertionError(f"seed {seed}: {refusal} in {lines[refusal.line - 1]}")
        if not checker.certifies(network, solution.flows, solution.cut, solution.value):
            raise AssertionError(f"seed {seed}: the certificate is refused")
        seen.update(["runs", *(rare.value for rare in states.seen), *steps.seen])
        seen["events"] += len(lines) - 1
    return seen


def main(count=100_000):
    with Checker() as checker:
        seen, first = Counter(), 0
        while batch := min(count - seen["runs"], 5000):  # an unbounded network has no run
            seen.update(follow(checker, range(first, first + batch)))
            first += batch
            print(f"{seen['runs']:,} runs so far", file=sys.stderr)
    print("Every step and every certificate is accepted.")
    for what, times in seen.items():
        print(f"{times:10,}  {what}")
    return 0 if all(seen.values()) else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
