"""The scalar rules at their boundaries."""

import pytest

from compactflow.algorithm import rules
from compactflow.algorithm.rules import ArcClass


@pytest.mark.parametrize(
    ("residual", "reverse", "expected"),
    [
        (17, 0, ArcClass.ABUNDANT),
        (16, 0, ArcClass.LARGE),
        (16, 16, ArcClass.LARGE),
        (16, 17, ArcClass.SMALL),
        (0, 9, ArcClass.LARGE),
        (4, 4, ArcClass.FAVORABLE),
        (0, 5, ArcClass.FAVORABLE),
        (2, 2, ArcClass.LARGE),
        (3, 0, ArcClass.SMALL),
    ],
)
def test_arc_classes_when_delta_is_16(residual, reverse, expected):
    assert rules.arc_class(residual, reverse, 16) is expected


def test_the_range_of_gamma_that_puts_a_pair_in_the_compact_network():
    ranges = [rules.compact_gamma_range(delta) for delta in (1, 2, 4, 8, 16)]
    assert ranges == [(1, 2), (1, 4), (1, 8), (2, 16), (4, 32)]


def test_delta_is_the_least_power_of_two_that_dominates():
    assert [rules.next_delta(excess) for excess in range(10)] == [0, 1, 2, 4, 4, 8, 8, 8, 8, 16]
    assert rules.next_delta(2**200 + 1) == 2**201


def test_a_push_is_limited_by_the_excess_the_arc_and_the_receiver():
    assert rules.push_amount(3, 9, 0, 8) == 3
    assert rules.push_amount(8, 2, 0, 8) == 2
    assert rules.push_amount(8, 9, 3, 8) == 5


def test_low_capacity_means_nonsaturating_from_at_most_half_delta():
    assert rules.is_low_capacity(4, 5, 4, 8)
    assert not rules.is_low_capacity(4, 4, 4, 8)
    assert not rules.is_low_capacity(4, 9, 5, 8)


def test_an_admissible_arc_is_residual_falls_in_d_and_climbs_at_most_one_in_d_h():
    assert rules.is_admissible(1, 3, 0, 2, 0)
    assert rules.is_admissible(1, 3, 2, 4, 0)
    assert not rules.is_admissible(0, 3, 0, 2, 0)
    assert not rules.is_admissible(1, 3, 0, 2, 1)
    assert not rules.is_admissible(1, 3, 9, 5, 0)


def test_the_limits_of_the_labels():
    assert (rules.d_h_limit(10), rules.d_l_limit(10)) == (19, 39)
