"""The algorithm's scalar rules, apart from all state so that CrossHair can confirm them.

Δ (`delta`) is the excess dominator: a power of two that no excess outside s and t exceeds.
γ (`gamma`) is r(u,v) + r(v,u), which no push changes. A label d is the sum of d_h, which is a
valid distance label, and d_ℓ (`d_l`), which rations low-capacity pushes.
"""

from enum import Enum


class ArcClass(Enum):
    """The classes of Section 3, made disjoint: an arc is in the first one that fits."""

    ABUNDANT = "abundant"
    FAVORABLE = "favorable"
    LARGE = "large"
    SMALL = "small"


def arc_class(residual: int, reverse_residual: int, delta: int) -> ArcClass:
    """The class of an arc in the Δ-scaling phase."""
    gamma = residual + reverse_residual
    if residual > delta:
        return ArcClass.ABUNDANT
    if delta < 4 * gamma <= 2 * delta:
        return ArcClass.FAVORABLE
    if delta <= 4 * gamma <= 8 * delta:
        return ArcClass.LARGE
    return ArcClass.SMALL


def compact_gamma_range(delta: int) -> tuple[int, int]:
    """The least and greatest γ at which one arc of a pair is favorable or large (Lemma 4.2)."""
    return (delta + 3) // 4, 2 * delta


def next_delta(largest_excess: int) -> int:
    """The least power of two at or above `largest_excess`, or 0 when no excess is left."""
    return 1 << (largest_excess - 1).bit_length() if largest_excess else 0


def is_admissible(
    residual: int, tail_d_h: int, tail_d_l: int, head_d_h: int, head_d_l: int
) -> bool:
    """Whether an arc may carry a push. The last term is R3: it keeps the reverse arc valid."""
    return residual > 0 and tail_d_h + tail_d_l > head_d_h + head_d_l and head_d_h <= tail_d_h + 1


def push_amount(excess: int, residual: int, receiver_excess: int, delta: int) -> int:
    """δ = min(e(u), r(u,v), Δ − e(v)). A terminal has no limit, so pass 0 as its excess."""
    amount = excess if excess < residual else residual
    room = delta - receiver_excess
    return amount if amount < room else room


def is_low_capacity(amount: int, residual: int, excess: int, delta: int) -> bool:
    """Whether a push is nonsaturating and from a vertex that holds at most Δ/2 (R9)."""
    return amount < residual and 2 * excess <= delta


def d_h_limit(n: int) -> int:
    """The d_h of a vertex that reaches neither terminal (R6)."""
    return 2 * n - 1


def d_l_limit(n: int) -> int:
    """The d_ℓ at which low-capacity pushes are no longer rationed."""
    return 4 * n - 1
