"""The endless, seeded stream of networks that a campaign tries."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain, cycle, islice
from random import Random
from typing import Any

from compactflow.campaign.searching import classics
from compactflow.campaign.searching.packing import packed
from compactflow.exact import Exact
from compactflow.testing import families
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain

CLASSIC, DRAWN, RANDOM, PACKED = "classic", "drawn", "random", "packed"
_RANDOM_PER_DRAWN = 2
_HUGE = 2**100
_FLAGS = ("parallel", "antiparallel", "loops", "into_source", "out_of_sink")
# A right solver is slow by nature on some of the other families.
TRIED_FAMILIES = (*families.CHALLENGE, *families.COMMON, "dead-ends")
# These take quadratic time by design, in the oracle too.
_MOST_ARCS = {"comb": 60, "ak": 1200, "dinic-bad": 1200, "goldberg-bad": 1200}


class Source:
    """Networks in `domain`, each with the name of its kind.

    `domain` may be narrowed on the way, and `ceiling` lowered for smaller networks.
    """

    def __init__(self, domain: Domain, random: Random, *, starts_slowly: bool = False) -> None:
        self.domain = domain
        self.random = random
        self.ceiling = domain.max_arcs
        self._packs_per_round = 12 if starts_slowly else 2
        self._edges_tried: set[int] = set()

    def __iter__(self) -> Iterator[tuple[str, Case]]:
        for origin, case in chain(self._opening(), self._rounds()):
            if case and case.n <= self.domain.max_vertices:
                yield origin, case

    def _opening(self) -> Iterator[tuple[str, Case | None]]:
        """A little of everything, likeliest first, since a solver may get through little more."""
        yield from ((CLASSIC, self.domain.fit(case)) for case in classics.PLAIN)
        yield from ((RANDOM, self._random(most_bits=4)) for _ in range(8))
        yield from ((PACKED, self._pack()) for _ in range(1 + self._packs_per_round // 3))
        yield from self._extremes()
        yield from ((RANDOM, self._random()) for _ in range(24))
        yield from self._small_members()
        # Depth is what small networks lack most.
        yield "path", self._member("path", self.domain.max_vertices)
        yield "sparse", self._member("sparse", 1500)

    def _rounds(self) -> Iterator[tuple[str, Case | None]]:
        # Loading Hypothesis takes longer than finding a shallow bug, so it has waited until now.
        from compactflow.campaign.searching.drawing import draw_batch

        names = list(TRIED_FAMILIES)
        large = cycle(self.random.sample(names, len(names)))
        # Each octave of size gets its turn, as a fault may show in only one.
        octaves = cycle(
            [600 << k for k in range(max(1, (self.domain.max_arcs // 600).bit_length()))]
        )
        while True:
            batch = draw_batch(self.domain, self.random.getrandbits(64))
            for turn, case in enumerate(batch):
                yield DRAWN, self._fitted(case)
                yield from ((RANDOM, self._random()) for _ in range(_RANDOM_PER_DRAWN))
                if not turn % -(-len(batch) // self._packs_per_round):
                    yield PACKED, self._pack()
            yield from self._extremes()
            yield from self._small_members()
            wanted = [(name, self._between(120, 600)) for name in self.random.sample(names, 2)]
            wanted += [(next(large), self._between(arcs, 2 * arcs)) for arcs in islice(octaves, 2)]
            yield from ((name, self._member(name, arcs)) for name, arcs in wanted)

    def _extremes(self) -> Iterator[tuple[str, Case]]:
        """Once for each bound, so that a narrowed domain is tried at its own edge."""
        while (largest := self.domain.largest or _HUGE) not in self._edges_tried:
            self._edges_tried.add(largest)
            yield from ((CLASSIC, self.domain.fit(case)) for case in classics.extremes(largest))

    def _small_members(self) -> Iterator[tuple[str, Case | None]]:
        return ((name, self._member(name, self._between(10, 120))) for name in TRIED_FAMILIES)

    def _pack(self) -> Case:
        """Small capacities only, so that what is found is a fault of logic."""
        random = self.random
        parts = [self._random(most_vertices=12, most_bits=4) for _ in range(self._between(12, 40))]
        parts += [self._shuffled(self._inner_shuffled(case)) for case in classics.UNDOING]
        random.shuffle(parts)
        most_arcs = min(self.ceiling, self.domain.max_arcs)
        return self._fitted(packed(parts, self.domain.max_vertices, most_arcs))

    def _inner_shuffled(self, case: Case) -> Case:
        inner = self.random.sample(range(1, case.n - 1), case.n - 2)
        return case.renumbered([0, *inner, case.n - 1])

    def _between(self, least: int, most: int) -> int:
        return round(math.exp(self.random.uniform(math.log(least), math.log(most))))

    def _random(self, most_vertices: int = 24, most_bits: int | None = None) -> Case:
        """Arcs between nearby vertices, which makes for long paths and for flow to be undone."""
        random = self.random
        n = min(self._between(4, most_vertices), self.domain.max_vertices)
        reach = random.choice([2, 3, 4, n])
        pairs = []
        for _ in range(random.randint(n, 4 * n)):
            tail = random.randrange(n)
            pairs.append(
                (tail, random.randint(max(0, tail - reach // 2), min(n - 1, tail + reach)))
            )
        case = Case(n, tuple((*pair, 1) for pair in pairs), 0, n - 1)
        return self._fitted(self._shuffled(self._with_new_capacities(case, most_bits)))

    def _member(self, name: str, arcs: int) -> Case | None:
        """A network of the family `name` that fits the domain, if there is one."""
        arcs = min(arcs, self.ceiling, _MOST_ARCS.get(name, families.MAX_ARCS))
        family_seed = self.random.getrandbits(32)
        while arcs:
            case = families.build(name, families.choose_parameters(name, arcs, {}), family_seed)
            if case.n <= self.domain.max_vertices and len(case.arcs) <= self.domain.max_arcs:
                if self.domain.floats or self.random.random() < 0.3:
                    case = self._with_new_capacities(case)
                return self.domain.fit(self._shuffled(case))
            arcs = arcs * 9 // 10
        return None

    def _fitted(self, case: Case) -> Case:
        """Half of the time with some traits left out, so that one fault does not hide another."""
        if self.random.random() < 0.5:
            return self.domain.fit(case)
        dropped: dict[str, Any] = {flag: False for flag in _FLAGS if self.random.random() < 0.6}
        return replace(self.domain, **dropped).fit(case)

    def _shuffled(self, case: Case) -> Case:
        if self.random.random() < 0.5:
            case = case.with_arcs(self.random.sample(case.arcs, len(case.arcs)))
        if self.random.random() < 0.25:
            case = case.renumbered(self.random.sample(range(case.n), case.n))
        return case

    def _with_new_capacities(self, case: Case, most_bits: int | None = None) -> Case:
        random = self.random
        most_bits = most_bits or (self.domain.largest or _HUGE).bit_length()
        bits = min(most_bits, random.choice([0, 1, 2, 2, 3, 4, 7, 20, most_bits]))
        mixed = random.random() < 0.5
        if self.domain.floats:  # few of the smallest tenths round when they are added
            bits, mixed = random.choice([3, 4, 5, 7]), False
        least = 0 if bits and random.random() < 0.15 else 1

        def capacity() -> Exact:
            whole = least + random.getrandbits(random.randint(0, bits) if mixed else bits)
            return Fraction(whole, 10) if self.domain.floats else whole

        return case.with_arcs((tail, head, capacity()) for tail, head, _ in case.arcs)
