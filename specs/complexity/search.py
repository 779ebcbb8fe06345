"""Hypothesis climbs towards networks on which a ratio is large. A few CPU minutes.

python -m specs.complexity.search [EXAMPLES]
"""

import sys
from itertools import permutations

from hypothesis import HealthCheck, Phase, given, seed, settings, target
from hypothesis import strategies as st

from compactflow import Network
from specs.complexity.measure import measure
from specs.tables import print_table

SIZES = (6, 12, 24)
TARGETS = ("Σ|V_C|/m", "Σ|V_C|/m, unpromoted", "Σ|V_A|/m", "high/mn", "low at one vertex/n")


def sparse_networks(n):
    """A path from s to t and n more arcs, with capacities of up to 3n bits."""
    path = [(u, u + 1) for u in range(n - 1)]
    others = [(u, v) for u, v in permutations(range(n), 2) if v != u + 1 and v and u < n - 1]
    capacities = st.builds(int.__lshift__, st.integers(1, 255), st.integers(0, 3 * n - 8))

    def network(ends, amounts):
        arcs = [(*pair, amount) for pair, amount in zip(path + ends, amounts, strict=True)]
        return Network(arcs, 0, n - 1)

    return st.builds(
        network,
        st.lists(st.sampled_from(others), min_size=n, max_size=n, unique=True),
        st.lists(capacities, min_size=2 * n - 1, max_size=2 * n - 1),
    )


def explore(ratio, n, examples):
    """The ratios of each network met on a climb towards a large `ratio`."""
    found = []

    @seed(0)
    @settings(
        max_examples=examples,
        phases=(Phase.generate, Phase.target),
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(sparse_networks(n))
    def climb(network):
        found.append(measure(network).ratios())
        target(found[-1][ratio])

    climb()
    return found


def main(examples=1500):
    met = [[run for ratio in TARGETS for run in explore(ratio, n, examples)] for n in SIZES]
    print_table(
        ("Largest found", *(f"n = {n}" for n in SIZES)),
        [(ratio, *(max(run[ratio] for run in runs) for runs in met)) for ratio in met[0][0]],
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
