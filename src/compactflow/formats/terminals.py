"""Terminals that a file implies, or that the user calls by another of their names."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from compactflow.errors import InputError
from compactflow.formats.draft import Draft, Request, spelling
from compactflow.formats.messages import listed, quoted


def assume_terminals(draft: Draft, request: Request) -> None:
    """Take the first and the last vertex, as contests do, and say so."""
    if not request.sources and not request.sinks and len(draft.vertices) > 1:
        draft.sources, draft.sinks = draft.vertices[:1], draft.vertices[-1:]
        draft.notes.append(
            f"no terminals are named, so the first vertex, {draft.sources[0]}, is taken as the "
            f"source and the last, {draft.sinks[0]}, as the sink; --source and --sink choose others"
        )


def has_terminals(draft: Draft, request: Request) -> bool:
    """Whether the user gave terminals, and they are all vertices of `draft`."""
    given = {spelling(name) for name in (*request.sources, *request.sinks)}
    if isinstance(vertices := draft.vertices, range):
        numbers = [int(text) if text.isdecimal() and len(text) < 20 else -1 for text in given]
        return bool(given) and all(number in vertices for number in numbers)
    return bool(given) and given.issubset(map(spelling, vertices))


def without_aliases(draft: Draft, request: Request) -> Request:
    """`request`, with each terminal that is given by an alias replaced by its vertex."""
    if not draft.aliases:
        return request
    own = {spelling(vertex) for vertex in draft.vertices}
    meant: dict[str, dict[Hashable, None]] = {}
    for alias, vertex in draft.aliases:
        meant.setdefault(spelling(alias), {})[vertex] = None

    def resolved(role: str, name: Hashable) -> Hashable:
        text = spelling(name)
        others = [vertex for vertex in meant.get(text, ()) if spelling(vertex) != text]
        if text in own and others:
            draft.notes.append(
                f"the {role} is taken to be the vertex {quoted(name)}, though that is also an id "
                f"or a label of {listed(others)}; give that vertex if you mean it"
            )
        if text in own or not others:
            return name
        if len(others) > 1:
            raise InputError(f"the {role} {quoted(name)} could mean any of {listed(others)}")
        return others[0]

    def all_resolved(role: str, names: Sequence[Hashable]) -> list[Hashable]:
        return [resolved(role, name) for name in names]

    sources, sinks = all_resolved("source", request.sources), all_resolved("sink", request.sinks)
    return replace(request, sources=sources, sinks=sinks)
