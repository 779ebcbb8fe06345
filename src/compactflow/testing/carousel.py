"""The carousel: one graph on which excess scaling can be made to take any number of phases.

specs/carousel.md explains each part, under the same letters, and proves what the phases do.
"""

from collections.abc import Iterator
from itertools import product

from compactflow.testing.cases import Arc

# An unconnected ring raises m/n until the bound on degrees is that of Z, so no vertex is split.
LEAST_PADDING = 69
PADDING_DEGREE = 14


def amounts(k: int) -> tuple[list[int], list[int]]:
    """x and p: round j starts with an excess of x[j], and sends p[j] of it to t."""
    x, p = [3] * (k + 1), [3] * (k + 2)  # multiples of 3, so that no x[j] is a power of two
    for j in reversed(range(k)):
        p[j] = p[j + 2] + x[j + 1]
        x[j] = x[j + 1] + p[j]
    return x, p


def vertex_names(padding: int) -> list[str]:
    """By number. J comes early, so that it takes the way through o before any other vertex."""
    turning = [f"{letter}{j}" for letter in "hqabgu" for j in range(4)]
    return ["s", "J", "Z", "o", "e", "f", *turning, *(f"pad{i}" for i in range(padding)), "t"]


def carousel(k: int, padding: int = LEAST_PADDING) -> Iterator[Arc]:
    """The arcs for k rounds, on the vertices of `vertex_names`."""
    number = {name: i for i, name in enumerate(vertex_names(padding))}
    for tail, head, capacity in _named_arcs(k):
        yield number[tail], number[head], capacity
    for i, step in product(range(padding), range(1, PADDING_DEGREE + 1)):
        yield number[f"pad{i}"], number[f"pad{(i + step) % padding}"], 1


def arc_count(k: int, padding: int) -> int:
    """How many arcs `carousel` gives, for any k."""
    return sum(1 for _ in _named_arcs(1)) + PADDING_DEGREE * padding


def value(k: int, padding: int) -> int:
    """Of a maximum flow: it fills both arcs into t."""
    return amounts(k)[0][0] + 1


def _named_arcs(k: int) -> Iterator[tuple[str, str, int]]:
    """The order breaks ties: the arcs into Z come first, then the registers, then the rest."""
    x, p = amounts(k)
    wide, wider, wider_yet, widest = (x[0] << 10 * level for level in (1, 2, 3, 4))

    def turning(tail: str, head: str, capacity: int) -> Iterator[tuple[str, str, int]]:
        """An arc of round 0, and its copies for the other three."""
        return ((_turn(tail, j), _turn(head, j), capacity) for j in range(4))

    yield from (("e", "Z", widest), ("f", "Z", widest))
    for tail in ("h0", "q0", "g0"):
        yield from turning(tail, "Z", widest)

    yield from turning("b0", "a0", wider)
    yield from (("a0", "b0", p[0]), ("a1", "b1", p[1] + x[0]), ("a2", "b2", 0), ("a3", "b3", 0))

    # The way to t.
    yield from ((f"h{j}", f"u{j}", sum(p[j:k:4])) for j in range(4))
    yield from (*turning("u0", "a0", wider), *turning("a0", "e", wider_yet))
    for tail, head in (("u0", "h0"), ("a0", "u0"), ("b0", "b2"), ("e", "a0")):
        yield from turning(tail, head, wide)
    yield from (("e", "f", x[0]), ("f", "t", x[0]), ("f", "e", wide), ("t", "f", wide))

    # The way from one h to the next.
    for tail, head in (("q0", "a1"), ("h3", "q0"), ("b1", "g0"), ("g0", "h0")):
        yield from (*turning(tail, head, wide), *turning(head, tail, wide))

    # The shuttles.
    yield from (("s", "q0", 1), ("s", "q1", 1), ("q0", "q2", 1), ("q1", "q3", 1))
    yield from turning("q2", "h0", wide)

    # These carry nothing. They make neighbours of h3, which brings them into V_C.
    for tail in ("J", "q2", "a1", "b1", "g0", "h0"):
        yield from turning(tail, "h3", wide)
    yield from (*turning("h3", "u1", wide), *turning("h3", "u2", wide))

    # These carry nothing either. They set the labels that steer the search for pseudoarcs.
    yield from (("J", "o", 1), ("Z", "o", 1), ("o", "t", 1))
    yield from (*turning("a0", "o", 1), *turning("b0", "o", 1))

    yield from (("s", "h3", x[0]), ("h3", "s", wide))


def _turn(name: str, steps: int) -> str:
    return name if len(name) == 1 else f"{name[0]}{(int(name[1]) + steps) % 4}"
