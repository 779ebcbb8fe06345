"""The names that people give to the columns of an edge list and to the attributes of edges."""

import re
import unicodedata
from collections.abc import Sequence

from compactflow.errors import InputError
from compactflow.formats.messages import listed, quoted

ALL_ONES = "--unit-capacities gives each arc the capacity 1"

# Each rank holds pairs of names for the tail and the head. Those of the second rank often name
# something else, such as the start and end of a period.
_END_RANKS = (
    (
        ("source src", "target tgt trg sink destination dest dst"),
        ("from", "to"),
        ("tail", "head"),
        ("origin orig", "destination dest"),
        ("u", "v"),
    ),
    (
        ("start begin", "end finish"),
        ("init", "term"),
        ("upstream", "downstream"),
        ("node1", "node2"),
        ("node0", "node1"),
        ("nodea", "nodeb"),
        ("i", "j"),
        ("s", "t"),
        ("row", "col column"),
    ),
)
_AFFIX = re.compile(r"node|vertex|bus|name$|id$")
_CAPACITY = {"capacity", "capacities", "cap", "capacite", "capacidad", "capacidade", "kapazitat"}
_BOUND = {"upper", "upperbound", "ub", "limit", "maxflow", "bandwidth"}
_LOWER_BOUND = {"lower", "lowerbound", "low", "lb", "minflow", "mincap", "mincapacity"}
_WEIGHT = {"weight", "w", "c", "value"}
_SOMETHING_ELSE = {
    *("cost", "price", "length", "distance", "dist", "time", "flow", "id", "lower", "min"),
    *("minimum", "residual", "remaining", "used", "unit", "units"),
}


def words(name: str) -> list[str]:
    """The words of a name in plain lower case, without a unit in brackets."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])|[(\[][^()\[\]]*[)\]]", " ", name[:200])
    letters = unicodedata.normalize("NFKD", name).casefold()
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def end_columns(names: Sequence[str]) -> list[tuple[int, int]]:
    """The likeliest (tail, head) pairs of positions in `names`. More than one is a tie."""
    keys = [_end_key(name) for name in names]
    for pairs in _END_RANKS:
        if found := {pair for tails, heads in pairs for pair in _pairs(keys, tails, heads)}:
            return sorted(found)
    # Names from different pairs, such as `from` and `target`.
    tails, heads = (" ".join(side) for side in zip(*_END_RANKS[0], *_END_RANKS[1], strict=True))
    return _pairs(keys, tails, heads)


def names_an_end(name: str) -> bool:
    """Whether `name` is a usual one for the tail or the head of an arc."""
    return any(_end_key(name) in side.split() for pair in _END_RANKS[0] for side in pair)


def capacity_rank(name: str) -> int | None:
    """0 for a name that says capacity, more for ones that may mean it, None for the rest."""
    parts = words(name)
    key = "".join(parts)
    if key in _CAPACITY:
        return 0
    if key in _BOUND or (_CAPACITY.intersection(parts) and not names_something_else(name)):
        return 1
    return 2 if key in _WEIGHT else None


def names_something_else(name: str) -> bool:
    """Whether `name` is that of a number, such as a cost, that is surely not the capacity."""
    return not _SOMETHING_ELSE.isdisjoint(words(name))


def names_lower_bound(name: str) -> bool:
    return "".join(words(name)) in _LOWER_BOUND


def is_number(name: str) -> bool:
    """Whether `name` is a usual one for any of an arc's numbers."""
    return capacity_rank(name) is not None or names_something_else(name)


def capacity_column(names: Sequence[str], wanted: str | None, kind: str) -> int | None:
    """The position in `names` of `wanted`, or else of the likeliest name for a capacity."""
    if wanted is not None:
        found = named(names, wanted)
        if not found:
            raise InputError(f"there is no {kind} {quoted(wanted)} among {listed(names) or 'none'}")
    else:
        ranks = [capacity_rank(name) for name in names]
        best = min((rank for rank in ranks if rank is not None), default=-1)
        found = [index for index, rank in enumerate(ranks) if rank == best]
    if len(found) > 1:
        raise InputError(
            f"the capacity could be any {kind} of {listed([names[index] for index in found])}; "
            "choose one with --capacity"
        )
    return found[0] if found else None


def named(names: Sequence[str], wanted: str) -> list[int]:
    """The positions of `wanted` in `names`, or failing that of names that differ only in style."""
    exact = [index for index, name in enumerate(names) if name == wanted]
    folded = [index for index, name in enumerate(names) if name.casefold() == wanted.casefold()]
    # A unit in brackets may be left out, but another unit is another column.
    key = "".join(re.findall(r"[^\W_]+", wanted.casefold()))
    similar = [index for index, name in enumerate(names) if key and "".join(words(name)) == key]
    return exact or folded or similar


def _end_key(name: str) -> str:
    key = "".join(words(name))
    bare = _AFFIX.sub("", key)
    if re.fullmatch("[012ab]", bare) and bare != key:
        return f"node{bare}"
    return f"node{bare[1]}" if re.fullmatch("[nv][12]", bare) else bare


def _pairs(keys: Sequence[str], tails: str, heads: str) -> list[tuple[int, int]]:
    # Two on a side are enough to show a tie.
    at_tail, at_head = (
        [index for index, key in enumerate(keys) if key in side][:2]
        for side in (tails.split(), heads.split())
    )
    return [(tail, head) for tail in at_tail for head in at_head if tail != head]
