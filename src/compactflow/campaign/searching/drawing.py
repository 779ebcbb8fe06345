"""Drawing a campaign's small networks with Hypothesis."""

from dataclasses import replace

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings

from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain
from compactflow.testing.strategies import cases

# Nothing of the user's own Hypothesis profile may change what a seed means.
DRAWING = settings(
    max_examples=60,
    phases=[Phase.generate],
    database=None,
    deadline=None,
    derandomize=False,
    report_multiple_bugs=False,
    print_blob=False,
    backend="hypothesis",
    verbosity=Verbosity.quiet,
    suppress_health_check=list(HealthCheck),
)


def small_part(domain: Domain) -> Domain:
    """The part of `domain` that Hypothesis draws from."""
    return replace(
        domain, max_vertices=min(domain.max_vertices, 10), max_arcs=min(domain.max_arcs, 30)
    )


def draw_batch(domain: Domain, batch_seed: int) -> list[Case]:
    """Networks to try. A fault is shrunk outside Hypothesis, so the campaign can go on after it."""
    batch: list[Case] = []

    @seed(batch_seed)
    @DRAWING
    @given(cases(small_part(domain)))
    def collect(case: Case) -> None:
        batch.append(case)

    collect()
    return batch
