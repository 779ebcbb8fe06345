"""Small networks of the kinds that have broken real solvers. A campaign tries them first."""

from collections.abc import Iterator

from compactflow.testing.cases import Case


def _case(text: str, source: int = 0, sink: int | None = None) -> Case:
    """Each word is a tail and a head, one digit each, and then any capacity but 1."""
    arcs = tuple((int(word[0]), int(word[1]), int(word[3:] or 1)) for word in text.split())
    n = 1 + max(source, sink or 0, *(end for arc in arcs for end in arc[:2]))
    return Case(n, arcs, source, n - 1 if sink is None else sink)


# The first path must be undone. Which is first depends on the order in which arcs are scanned.
UNDOING = (
    _case("01 02 13 14 23 35 45"),
    _case("01 02 14 23 24 35 45"),
    _case("01 12 27 03 34 42 15 56 67"),
)
PLAIN = (
    *UNDOING,
    _case("01:5 02:4 12:3 13:2 23:6"),  # two phases, and an arc that two paths share
    _case("01:3 12:2 23 14:2 45 53 36:4"),  # excess that must go back
    _case("01:2 01:3 12:7"),
    _case("01:2 10:3 12:4 21 23:5 32:2"),
    _case("01:2 11:3 12:2 00 22"),
    _case("01:2 12:0 02:0 13 23"),
    _case("01:2 21:3 23:2"),  # no path, unless arcs go both ways
    _case("12", sink=3),  # nothing at the terminals
    _case("02:3 21:2 10:4 14 43:2 31:2"),  # cycles through the terminals
    _case("20:3 01:2 03 31:4 23", source=2, sink=1),
)


def extremes(largest: int) -> Iterator[Case]:
    """Networks in which one arc, the value, an excess or a residual is as large as it can be."""
    for text in (
        "01:{0}",
        "01:{0} 02:{0} 13:{0} 23:{0}",
        "01:{0} 02:{0} 13:{0} 23:{0} 34",
        "01:{0} 01:{0} 12",
        "01:{0} 12:{0} 21:{0} 23:{0}",
    ):
        yield _case(text.format(largest))
