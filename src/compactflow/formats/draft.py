"""What a reader finds in its input, and how that and the caller's wishes become a Network."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from compactflow.errors import InputError
from compactflow.exact import show
from compactflow.formats.messages import listed, quoted
from compactflow.network import Arc, ArcColumns, Network

if TYPE_CHECKING:
    from compactflow.formats.layout import Layout


@dataclass(frozen=True)
class Request:
    """What the caller says about the input. Terminals given here replace the file's own."""

    sources: Sequence[Hashable] = ()
    sinks: Sequence[Hashable] = ()
    capacity: Hashable = None
    undirected: bool = False
    layout: "Layout | None" = None
    ends: tuple[Hashable, Hashable] | None = None  # the columns of the tail and the head
    unit_capacities: bool = False


@dataclass
class Draft:
    """A network as its input has it. `notes` tell the user what the reader had to assume."""

    arcs: list[Arc] | ArcColumns
    vertices: Sequence[Hashable] = ()
    sources: Sequence[Hashable] = ()
    sinks: Sequence[Hashable] = ()
    has_both_directions: bool = False  # the input was undirected, and `arcs` already shows it
    notes: list[str] = field(default_factory=list)
    aliases: Sequence[tuple[str, Hashable]] = ()  # other names by which a terminal may be given


def both_ways(arcs: Iterable[Arc]) -> list[Arc]:
    """Each arc followed by its reverse."""
    return [arc for u, v, capacity in arcs for arc in ((u, v, capacity), (v, u, capacity))]


def finish(draft: Draft, request: Request) -> Network:
    """The network that `draft` stands for. May add to its notes."""
    arcs = draft.arcs
    if request.undirected and not draft.has_both_directions:
        if arcs and Counter(arcs) == Counter((v, u, capacity) for u, v, capacity in arcs):
            draft.notes.append(
                "every arc is already listed in both directions, "
                "so reading them as undirected doubles the capacities"
            )
        arcs = both_ways(arcs)
    sources = _terminals("source", request.sources or draft.sources, draft.vertices)
    sinks = _terminals("sink", request.sinks or draft.sinks, draft.vertices)
    if missing := [role for role, found in (("source", sources), ("sink", sinks)) if not found]:
        raise InputError(
            f"no {' and no '.join(missing)} is named; give "
            f"{' and '.join(f'--{role}' for role in missing)} "
            f"(in Python, {' and '.join(f'{role}=' for role in missing)}). "
            + _describe(draft.vertices)
        )
    return Network(arcs, sources=sources, sinks=sinks, vertices=draft.vertices)


def spelling(name: object) -> str:
    """`name` as it would be typed. Accents compare equal however they are encoded."""
    return unicodedata.normalize("NFC", show(name)).strip()


def _terminals(
    role: str, names: Sequence[Hashable], vertices: Sequence[Hashable]
) -> list[Hashable]:
    """The vertices that `names` mean: a command line has only text, and `"3"` must find 3."""
    known = vertices if isinstance(vertices, range) else set(vertices)
    spelled: dict[str, list[Hashable]] = {}
    found: list[Hashable] = []
    for name in names:
        if not isinstance(name, Hashable):
            raise InputError(f"the {role} {quoted(name)} is not a vertex; for several use {role}s=")
        if isinstance(known, range):
            text = spelling(name)
            is_number = text.isascii() and text.isdigit() and len(text) < 20
            matches: list[Hashable] = [int(text)] if is_number and int(text) in known else []
        elif name in known:
            matches = [name]
        else:
            for vertex in () if spelled else vertices:
                spelled.setdefault(spelling(vertex), []).append(vertex)
            matches = spelled.get(spelling(name), [])
        if len(matches) > 1:
            raise InputError(f"the {role} {quoted(name)} could mean any of {listed(matches)}")
        if not matches:
            raise InputError(f"the {role} {quoted(name)} is not a vertex. {_hint(name, vertices)}")
        found += matches
    return found


def _hint(name: Hashable, vertices: Sequence[Hashable]) -> str:
    if isinstance(name, str) and not isinstance(vertices, range):
        from difflib import get_close_matches

        texts = {v.casefold(): v for v in vertices[:10_000] if isinstance(v, str) and len(v) < 100}
        if close := get_close_matches(name.casefold()[:100], texts, n=1, cutoff=0.7):
            return f"Did you mean {quoted(texts[close[0]])}?"
    return _describe(vertices)


def _describe(vertices: Sequence[Hashable]) -> str:
    if not vertices:
        return "There are no vertices."
    if isinstance(vertices, range):
        return f"The vertices are {vertices[0]} to {vertices[-1]}."
    return f"The vertices are {listed(vertices)}."
