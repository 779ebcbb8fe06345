"""Lowering one capacity to where a fault sets in."""

from collections.abc import Callable


def lower_amount(high: int, accepts: Callable[[int], bool], *, exact: bool) -> None:
    """Offer ever lower amounts than `high`. Unless `exact`, a sixteenth too high will do."""
    drop = high.bit_length()
    while drop:
        # Overflow and rounding set in just past a power of two, and not at every value above.
        power = 2 ** high.bit_length() >> drop
        if lower := next(filter(accepts, range(max(power, 4), min(power + 4, high))), None):
            high, drop = lower, max(drop, 2)
        else:
            drop = drop // 2 if drop > 3 else drop - 1
    # A program's infinity is most often a power of ten.
    infinity = int("1".ljust(len(str(high)), "0"))
    if high // 2 < infinity + 1 < high and accepts(infinity + 1):
        high = infinity + 1
    step = 1 if exact else 1 + high // 16
    if high <= step or not accepts(high - step):
        return
    high -= step
    low = 2 ** high.bit_length() // 2
    while high - low > step:
        middle = (low + high) // 2
        low, high = (low, middle) if accepts(middle) else (middle, high)
