"""The first illegal step of a run, with the state around it."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from compactflow.checks.monitor.shadow import Shadow
from compactflow.checks.verdict import Verdict
from compactflow.exact import Capacity, show

_MOST_ARCS = 12


class VertexState(NamedTuple):
    """`d_l` is None outside a compact network."""

    vertex: Hashable
    label: Capacity
    d_l: int | None
    excess: Capacity


class ArcState(NamedTuple):
    """`pseudoarc` is None for an arc of the network."""

    tail: Hashable
    head: Hashable
    residual: Capacity
    reverse_residual: Capacity
    pseudoarc: int | None


@dataclass(frozen=True)
class IllegalStep:
    """An illegal step, and the state just before it. `str()` gives a report."""

    step: int  # counted from 1
    event: Mapping[str, Any]
    verdict: Verdict
    delta: Capacity | None
    vertices: tuple[VertexState, ...]  # those that the step or the verdict names, and neighbours
    arcs: tuple[ArcState, ...]
    arcs_left_out: int
    hint: str = ""  # what to report or declare, should the step be a convention and not a bug

    def lines(self) -> Iterator[str]:
        """The report, line by line."""
        fields = [
            f"{key}={_brief(key, item)}" for key, item in self.event.items() if key != "event"
        ]
        yield " ".join([f"step {self.step}:", self.event["event"], *fields])
        yield f"{self.verdict.kind.replace('_', ' ')}: {self.verdict}"
        if self.vertices:
            phase = "" if self.delta is None else f", at Δ = {show(self.delta)}"
            yield f"Before this step{phase}:"
            yield from _table(
                [("vertex", "label", "excess")]
                + [
                    (show(vertex), show(label if d_l is None else (label, d_l)), show(excess))
                    for vertex, label, d_l, excess in self.vertices
                ]
            )
        if self.arcs:
            yield from _table(
                [("arc", "residual", "reverse")]
                + [
                    (_name(arc), show(arc.residual), show(arc.reverse_residual))
                    for arc in self.arcs
                ]
            )
        if self.arcs_left_out:
            yield f"  and {self.arcs_left_out} more"
        if self.hint:
            yield self.hint

    def __str__(self) -> str:
        return "\n".join(self.lines())


def fault_at(
    step: int, event: Mapping[str, Any], verdict: Verdict, shadow: Shadow, delta: Capacity | None
) -> IllegalStep:
    """The fault, with the arcs at the vertices that it names: first those that join two of them."""
    named = [
        place[key]
        for place in (verdict.witness, event)
        for key in ("vertex", "tail", "head")
        if key in place
    ]
    named += verdict.witness.get("path", ())[:_MOST_ARCS]
    rank = {v: index for index, v in enumerate(dict.fromkeys(named)) if v in shadow.out}
    once = [arc for arc in shadow.arcs(rank) if rank.get(arc.head, len(named)) > rank[arc.tail]]
    arcs = sorted(once, key=lambda arc: arc.head not in rank)[:_MOST_ARCS]
    vertices = tuple(
        VertexState(vertex, shadow.labels[vertex], shadow.d_l.get(vertex), shadow.excess[vertex])
        for vertex in dict.fromkeys([*rank, *(arc.head for arc in arcs)])
    )
    states = (ArcState(a.tail, a.head, a.residual, a.reverse.residual, a.pseudoarc) for a in arcs)
    return IllegalStep(step, event, verdict, delta, vertices, tuple(states), len(once) - len(arcs))


def _brief(key: str, item: Any) -> str:
    if key == "path":
        return "→".join(map(show, item))
    return f"({len(item)} in all)" if key in ("labels", "vertices") else show(item)


def _name(arc: ArcState) -> str:
    ends = f"{show(arc.tail)}→{show(arc.head)}"
    return ends if arc.pseudoarc is None else f"{ends} (pseudoarc {arc.pseudoarc})"


def _table(rows: Sequence[tuple[str, str, str]]) -> Iterator[str]:
    first, second, third = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, left, right in rows:
        yield f"  {name:<{first}}  {left:>{second}}  {right:>{third}}"
