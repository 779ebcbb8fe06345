"""Each step of the induction in specs/carousel.md, on real runs of `UNTUNED`."""

import re
from dataclasses import dataclass, field
from functools import cache

import pytest

from compactflow import Network
from compactflow.algorithm.capacity_log import walk_paths
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata.untuned import UNTUNED
from compactflow.testing import carousel


@dataclass
class Round:
    """One attempt, by the vertices' names."""

    delta: int
    excess: dict
    residual: dict
    labels: dict
    compact_labels: dict
    pseudoarcs: list
    steps: list = field(default_factory=list)


class Recording:
    def __init__(self):
        self.rounds = []

    def after_build_compact_network(self, run, compact, graph, *_):
        self.names = names = run.names
        paths = zip(walk_paths(graph.topology, compact.log), compact.pseudoarcs, strict=True)
        self.rounds.append(
            Round(
                compact.delta,
                {names[u]: held for u, held in enumerate(graph.inner_excesses()) if held},
                {f"{names[u]} {names[v]}": left for u, v, left in graph.residual_arcs()},
                dict(zip(names, graph.d_h, strict=True)),
                {names[u]: compact.d_h[u] for u in compact.topology.vertices},
                [(" ".join(names[u] for u in path), pseudoarc) for path, pseudoarc in paths],
            )
        )

    def after_push(self, attempt, amount, u, arc):
        kind = "high" if attempt.residual[arc] else "saturating"
        arc_name = f"{self.names[u]} {self.names[attempt.head[arc]]}"
        self.rounds[-1].steps.append((kind, arc_name, amount))

    def after_relabel(self, attempt, result, u):
        self.rounds[-1].steps.append(("relabel", self.names[u], attempt.d_h[u]))


def network(k, padding=carousel.LEAST_PADDING):
    names = carousel.vertex_names(padding)
    arcs = [(names[u], names[v], capacity) for u, v, capacity in carousel.carousel(k, padding)]
    assert len(arcs) == carousel.arc_count(k, padding)
    return Network(arcs, "s", "t", vertices=names)


@cache
def rounds(k, padding, contracts):
    """For each j: x and p from j on, the round, and a function that rotates names by j."""
    recording = Recording()
    solution = solve(network(k, padding), Run(contracts, observers=[recording], overrides=UNTUNED))
    assert solution.value == carousel.value(k, padding)
    assert solution.stats.split_vertices == 0

    def turned_by(j):
        return lambda text: re.sub(r"\d", lambda digit: str((int(digit[0]) + j) % 4), text)

    x, p = carousel.amounts(k)
    return [(x[j:], p[j:], recording.rounds[j], turned_by(j)) for j in range(k)]


each_run = pytest.mark.parametrize(
    "run",
    [*((k, 69, "off") for k in (1, 2, 3, 4, 5, 40)), (9, 69, "on"), (9, 200, "off")],
    ids=str,
)


@each_run
def test_each_round_of_the_carousel_starts_as_supposed(run):
    scale = carousel.amounts(run[0])[0][0]
    built = {f"{u} {v}": capacity for u, v, capacity in network(*run[:2]).arcs}
    for x, p, now, turn in rounds(*run):
        assert max(16, x[0] + 1) <= now.delta < 2 * x[0]
        assert x[1] < p[0] < x[0]
        assert now.excess == {turn("h3"): x[0], turn("q0"): 1, turn("q1"): 1}
        registers = [now.residual[turn(f"a{i} b{i}")] for i in range(4)]
        assert registers == [p[0], p[1] + x[0], 0, 0]
        assert now.residual["e f"] == now.residual["f t"] == x[0]
        assert p[0] <= now.residual[turn("h0 u0")]
        assert all(now.residual[f"h{i} u{i}"] < x[0] for i in range(4))
        assert now.residual[turn("q0 q2")] == now.residual[turn("q1 q3")] == 1
        wide = [arc for arc, capacity in built.items() if capacity > 2 * scale]
        assert all(abs(now.residual[arc] - built[arc]) <= 2 * scale for arc in wide)


@each_run
def test_each_round_of_the_carousel_has_the_same_labels(run):
    near = {"t": 0, "o": 1, "f": 1, "J": 2, "Z": 2, "e": 2, "a": 2, "b": 2}
    in_compact = "t | J h0 | g0 q1 q2 | b1 q0 | a1 h3 | g3 u1 u3 | h2 | u2"
    for _, _, now, turn in rounds(*run):
        n = len(now.labels)
        for name, label in now.labels.items():
            assert label == {**near, "s": n, "p": 2 * n - 1}.get(name[0], 3)
        levels = enumerate(turn(in_compact).split(" | "))
        expected = {name: label for label, names in levels for name in names.split()}
        assert now.compact_labels == {**expected, "s": n, "Z": 2 * n - 1}


@each_run
def test_each_round_of_the_carousel_has_one_useful_pseudoarc(run):
    for _, p, now, turn in rounds(*run):
        assert all(path.endswith("Z") for path, built in now.pseudoarcs if built.abundant)
        onward = [(path, built.capacity) for path, built in now.pseudoarcs if path[-1] != "Z"]
        assert onward[:2] == [("J o t", 1), (turn("h0 u0 a0 b0 b2 a2 e f t"), p[0])]
        assert [path for path, _ in onward[2:]] in ([], [turn("h0 u0 a0 e f t")])


@each_run
def test_each_round_of_the_carousel_takes_the_same_eight_steps(run):
    for x, p, now, turn in rounds(*run):
        assert now.steps == [
            ("high", turn("h3 q0"), x[0]),
            ("saturating", turn("q0 q2"), 1),
            ("relabel", turn("q0"), 5),
            *(("high", turn(arc), x[0]) for arc in ("q0 a1", "a1 b1", "b1 g0", "g0 h0")),
            ("saturating", turn("h0 t"), p[0]),
        ]


def test_every_count_grows_on_the_carousel_while_n_and_m_stay(root):
    page = (root / "specs" / "carousel.md").read_text(encoding="utf-8")
    for k in (10, 100, 1000):
        subject = network(k)
        stats = solve(subject, Run("off", overrides=UNTUNED)).stats
        assert (stats.vertices, stats.arcs) == (100, 1103)
        counts = (
            stats.phases,
            stats.compact_vertices,
            stats.saturating_pushes,
            stats.high_capacity_pushes,
            stats.relabels,
        )
        assert all(count >= each * k for count, each in zip(counts, (1, 17, 2, 5, 1), strict=True))
        bits = max(capacity for *_, capacity in subject.arcs).bit_length()
        assert "".join(f"| {cell:,} " for cell in (k, bits, *counts)) in page
