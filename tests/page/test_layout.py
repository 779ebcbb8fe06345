"""Nothing in a drawing hides anything else."""

import random
from itertools import combinations

import pytest
from hypothesis import example, given, settings

from compactflow import Network
from compactflow.page.drawing.layout import lay_out
from compactflow.page.telling.story import Figure
from compactflow.testing import generate, networks


def laid_out(net):
    figure, sizes = Figure.of(net), random.Random(1)
    return figure, lay_out(
        figure,
        [(sizes.choice([66, 90, 200]), sizes.choice([36, 68])) for _ in figure.names],
        [(sizes.choice([20, 50, 150]), sizes.choice([18, 34, 60])) for _ in figure.arcs],
    )


def samples(route):
    for k in range(0, len(route) - 1, 3):
        for t in (0, 0.25, 0.5, 0.75):
            weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
            points = list(zip(weights, route[k : k + 4], strict=True))
            yield tuple(sum(w * point[axis] for w, point in points) for axis in (0, 1))


def depth(point, box):
    """How far inside `box` the point is."""
    return min(box.width / 2 - abs(point[0] - box.x), box.height / 2 - abs(point[1] - box.y))


@settings(max_examples=50)
@given(networks(max_vertices=12, max_arcs=24))
@example(Network([], "s", "t", vertices="ast"))
@example(Network([(0, 0, 1)] * 3 + [(3, 1, 1), (1, 0, 1), (2, 4, 1)], sources=[0, 2], sinks=[3, 4]))
@example(generate("sparse", arcs=60))
def test_boxes_are_apart_and_each_arc_touches_only_its_ends_and_its_label(net):
    figure, layout = laid_out(net)
    boxes = layout.vertices + layout.labels
    for a, b in combinations(boxes, 2):
        assert (
            abs(a.x - b.x) > (a.width + b.width) / 2 or abs(a.y - b.y) > (a.height + b.height) / 2
        )
    for box in boxes:
        assert box.width / 2 < box.x < layout.width - box.width / 2
        assert box.height / 2 < box.y < layout.height - box.height / 2
    for (tail, head), route, label in zip(figure.arcs, layout.routes, layout.labels, strict=True):
        assert depth(route[0], layout.vertices[tail]) == pytest.approx(0, abs=1e-6)
        assert depth(route[-1], layout.vertices[head]) == pytest.approx(0, abs=1e-6)
        points = list(samples(route))
        assert all(0 < x < layout.width and 0 < y < layout.height for x, y in points)
        assert [box for box in boxes if any(depth(p, box) > 0.01 for p in points)] == [label]


@settings(max_examples=50)
@given(networks())
def test_the_source_is_on_the_left_and_the_sink_on_the_right(net):
    figure, layout = laid_out(net)
    across = sorted(range(len(figure.names)), key=lambda u: layout.vertices[u].x)
    assert (across[0], across[-1]) == (*figure.sources, *figure.sinks)
    assert laid_out(net)[1] == layout


def test_without_cycles_every_arc_points_right():
    figure, layout = laid_out(generate("acyclic-dense", arcs=30))
    assert all(layout.vertices[u].x < layout.vertices[v].x for u, v in figure.arcs)
