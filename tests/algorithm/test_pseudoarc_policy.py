"""Which pseudoarcs are built. Any choice is correct (R2), so no contract would notice a change."""

import pytest

from compactflow.algorithm import compact
from compactflow.algorithm.capacity_log import walk_paths
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from tests.algorithm.paused import Paused
from tests.algorithm.small_networks import network


def built(text):
    """Each pseudoarc of the first attempt, as its path and capacity."""
    paused = Paused(network(text), "full")
    made = paused.attempt.compact
    paths = map(paused.names, walk_paths(made.topology, made.log))
    return [f"{path}:{arc.capacity}" for path, arc in zip(paths, made.pseudoarcs, strict=True)]


def starts(text):
    paused = Paused(network(text))
    made = paused.attempt.compact
    return paused.names(
        compact.pseudoarc_starts(paused.run, paused.graph, made.active, made.interior)
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sa:8 ab:8 bt:8 xt:1", ""),
        ("sa:8 ab:8 bx:1 xt:1", "b"),
        ("sa:8 ab:8 bt:8 bx:1 xt:1", ""),
        ("sa:8 ab:8 bc:8 ct:8 xb:1 xt:1", ""),
        ("sa:8 ab:8 bx:99 xc:99 cd:8 dy:1 yt:1", "bd"),
        ("sa:8 ab:8 bx:1 xc:1 cd:8 dy:1 yt:1", "b"),
        ("sa:8 ab:8 ac:8 bd:8 cd:8 dx:1 xt:1", "d"),
        ("sa:8 ab:8 bt:8 cd:8 dx:1 xt:1", ""),
    ],
    ids=[
        "no way in",
        "way in",
        "level",
        "no residual",
        "beyond",
        "too little gets there",
        "once",
        "out of reach",
    ],
)
def test_pseudoarcs_start_where_excess_would_run_downhill_into_the_interior(text, expected):
    assert starts(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sa:8 ab:8 bx:99 xt:99", ["bxt:9"]),
        ("sa:8 sc:8 ab:8 cb:8 bx:99 xt:99", ["bxt:16"]),
        ("sa:8 ab:8 bx:99 xy:1 xt:1 yt:1", ["bxt:1", "bxyt:1"]),
        ("sa:8 ab:8 bx:99 xt:1 xy:1 xz:1 yt:1 zt:1", ["bxt:1", "bxyt:1"]),
        ("sa:8 ab:8 bx:1 xt:1 by:99 yt:99", ["byt:9"]),
        ("sa:8 ab:8 bx:1 xt:1 by:1 yz:1 zt:1", ["bxt:1"]),
        ("sa:8 ab:8 bc:8 cx:1 xt:1 bd:8 de:8 ey:1 yt:1", ["cxt:1"]),
        ("sa:8 ab:8 ac:8 bc:8 by:1 yx:1 cx:1 xt:1", ["cxt:1"]),
        ("sa:8 ab:8 bx:99 xy:99 yz:99 yt:1", ["bxyt:1"]),
        ("sa:8 ab:8 bx:1 xt:99", ["bxt:1"]),
    ],
    ids=[
        "capped above delta",
        "capped at the demand",
        "lowest label first",
        "two for each first arc",
        "enough for one start",
        "first arcs lead downhill",
        "only where excess goes",
        "lowest start first",
        "past a dead end",
        "no wider than its first arc",
    ],
)
def test_the_pseudoarcs_of_the_first_attempt(text, expected):
    assert built(text) == expected


def test_the_flow_on_each_pseudoarc_is_found_by_its_place():
    made = Paused(network("sa:8 ab:8 bx:99 xy:1 xt:1 yt:1")).attempt.compact
    first = made.first_pseudoarc
    made.residual[first:] = [0, 1, 1, 0]
    assert made.pseudoarc_flows() == [1, 0]
    one, other = made.pseudoarcs  # equal, so told apart by identity
    found = [made.pseudoarc_of(arc) for arc in range(first - 1, first + 4)]
    assert list(map(id, found)) == list(map(id, [None, one, one, other, other]))


def builder_of(text, **limits):
    paused = Paused(network(text))
    interior = paused.attempt.compact.interior
    return paused, PseudoarcBuilder(paused.run, paused.graph, interior, **limits)


def test_a_first_arc_that_gave_the_cap_is_closed():
    paused, builder = builder_of("sa:8 ab:8 bx:99 xt:99", cap=9)
    builder.create_all_pseudoarcs([paused["b"]], 0)
    assert [pseudoarc.capacity for pseudoarc in builder.pseudoarcs] == [9]


def test_a_start_has_enough_when_its_pseudoarcs_add_up_to_it():
    paused, builder = builder_of("sa:8 ab:8 bx:1 by:1 bz:1 xt:1 yt:1 zt:1", cap=9, enough=2)
    builder.create_all_pseudoarcs([paused["b"]], 0)
    assert len(builder.pseudoarcs) == 2


def test_a_path_passes_over_an_arc_back_to_its_start():
    paused, builder = builder_of("sa:8 ab:8 bx:1 xb:99 xy:1 yt:1", cap=9)
    paused.graph.d_h[paused["y"]] = 9  # so that the arc back is tried first
    assert builder.feasible_path(paused["bx"], 0)


def test_a_pseudoarc_is_abundant_in_the_last_phase_too():
    [pseudoarc] = Paused(network("sa:1 ab:9 bx:9 xt:9")).attempt.compact.pseudoarcs
    assert pseudoarc.abundant
