"""Columns and attributes that say that an arc is two-way."""

import re
from collections.abc import Callable, Iterable
from enum import Enum, auto
from functools import cache

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.attributes import Attributes
from compactflow.formats.column_names import capacity_rank, words
from compactflow.formats.messages import quoted
from compactflow.formats.numbers import CapacityParser
from compactflow.network import Arc

# Each of these words may name a column of flags, or stand in a column of directions.
_TWO_WAY = {
    *("undirected", "bidirectional", "bidirected", "bidir", "twoway", "2way", "bothways"),
    *("bothdirections", "reversible", "mutual", "symmetric", "duplex", "<>", "↔"),
}
_ONE_WAY = {"directed", "directional", "unidirectional", "oneway", "1way", "forward", ">", "→"}
_DIRECTION = {"direction", "directions", "directionality", "dir", "way", "ways", "orientation"}
_BACKWARDS = {"reverse", "rev", "back", "backward", "backwards", "opposite", "return"}
_FLAGS = {
    **dict.fromkeys(("true", "t", "yes", "y", "1", "1.0", "x"), True),
    **dict.fromkeys(("false", "f", "no", "n", "0", "0.0"), False),
}


class _Says(Enum):
    NOTHING = auto()
    TWO_WAY = auto()
    REVERSE_CAPACITY = auto()
    UNCLEAR = auto()


def with_reverse_arcs(
    arcs: list[Arc],
    edges: Iterable[Attributes],
    place: Callable[[int], str],
    notes: list[str],
    chosen: object = None,
) -> list[Arc]:
    """`arcs`, each followed by its reverse if its edge's other attributes say that it has one.

    `chosen` is an attribute that the user took as the capacity.
    """
    column_meaning, parse_capacity = cache(_column_meaning), CapacityParser()
    reverse: dict[int, Capacity] = {}
    said: dict[_Says, tuple[str, str]] = {}
    for index, edge in enumerate(edges):
        for name, text in edge.items():
            says = column_meaning(name)(text) if text and name != chosen else _Says.NOTHING
            said.setdefault(says, (name, text))
            if says is _Says.TWO_WAY:
                reverse.setdefault(index, arcs[index][2])
            elif says is _Says.REVERSE_CAPACITY and text != "-1":  # pgRouting's mark for none
                try:
                    reverse[index] = parse_capacity(text)
                except InputError as error:
                    raise InputError(f"{place(index)}: in {quoted(name)}, {error}") from None
    if _Says.UNCLEAR in said:
        name, text = map(quoted, said[_Says.UNCLEAR])
        notes.append(
            f"{text} under {name} is ignored, and such an arc is taken as one-way; write "
            "'both' in a column 'direction' for a two-way arc, or give --undirected if all are"
        )
    if _Says.REVERSE_CAPACITY in said:
        name = quoted(said[_Says.REVERSE_CAPACITY][0])
        notes.append(f"{name} is taken as the capacity of each arc's reverse")
    added = {index: (arcs[index][1], arcs[index][0], c) for index, c in reverse.items() if c}
    # Road maps mark a street as two-way, and also list it once each way.
    is_listed = {arc[:2] for arc in added.values()} == {arcs[index][:2] for index in added}
    if is_listed and any(tail != head for tail, head, _ in added.values()):
        notes.append(
            "every two-way arc is already listed in both directions, so none is added; "
            "--undirected would add a reverse to each arc"
        )
        return arcs
    return [each for i, arc in enumerate(arcs) for each in (arc, added.get(i)) if each]


def _column_meaning(name: str) -> Callable[[str], _Says]:
    parts = words(name)
    key = "".join(parts).removeprefix("is")
    if _BACKWARDS.intersection(parts) and capacity_rank(name) is not None:
        return lambda text: _Says.REVERSE_CAPACITY
    is_flag = key in _TWO_WAY or key in _ONE_WAY
    is_direction = is_flag or not (_DIRECTION | _TWO_WAY | _ONE_WAY).isdisjoint(parts)

    @cache
    def meaning(text: str) -> _Says:
        word = re.sub(r"[\s_=-]", "", text[:30].lower())
        if is_flag and text.lower() in _FLAGS:
            return _Says.TWO_WAY if _FLAGS[text.lower()] == (key in _TWO_WAY) else _Says.NOTHING
        if word in _TWO_WAY or word == "both":
            # Gephi calls the column `Type`, but a type of `both` may mean anything.
            is_sure = is_direction or (key == "type" and word != "both")
            return _Says.TWO_WAY if is_sure else _Says.UNCLEAR
        return _Says.UNCLEAR if is_direction and word not in _ONE_WAY else _Says.NOTHING

    return meaning
