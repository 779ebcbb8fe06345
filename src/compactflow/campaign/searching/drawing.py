"""Drawing a campaign's small networks with Hypothesis."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from random import Random

from hypothesis import HealthCheck, Phase, Verbosity, given, settings

from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain
from compactflow.testing.strategies import cases

_BATCH = 60
_BYTES = 4096  # several times what the largest network takes

# Nothing of the user's own Hypothesis profile may change what a seed means.
DRAWING = settings(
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
    # A new thread is outside any `@given` test that the caller is in.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(_draw, domain, Random(batch_seed)).result()


def _draw(domain: Domain, random: Random) -> list[Case]:
    """From bytes of our own choosing.

    Left to itself, Hypothesis mixes in constants from whichever local modules are imported, and
    caches them in the working folder.
    """
    batch: list[Case] = []

    @DRAWING
    @given(cases(small_part(domain)))
    def collect(case: Case) -> None:
        if case not in batch:
            batch.append(case)

    for _ in range(_BATCH):
        collect.hypothesis.fuzz_one_input(random.randbytes(_BYTES))  # type: ignore[attr-defined]
    return batch
