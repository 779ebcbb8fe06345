"""What a page tells: steps, each with a sentence and a scene. A vertex is its position."""

from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple, Self, TypeAlias

from compactflow.checks.verdict import Verdict
from compactflow.exact import Capacity
from compactflow.network import Network, numbered

MOST_VERTICES = 60
MOST_ARCS = 150
MOST_STEPS = 5000
MOST_CHARACTERS = 2_000_000  # the total `length` of the steps, as names and numbers can be long

Role: TypeAlias = Literal["active", "compact", "promoted", "interior"]
Note: TypeAlias = tuple[str, str]  # a lead-in and a sentence, shown above the drawing
Tone: TypeAlias = Literal["plain", "setback", "fault", "result"]


def is_drawable(network: Network) -> bool:
    """Whether `network` is small enough to be drawn."""
    return len(network.vertices) <= MOST_VERTICES and len(numbered(network).tails) <= MOST_ARCS


class Figure(NamedTuple):
    """The shape of a network. Scenes with equal figures share one layout."""

    names: tuple[Hashable, ...]
    arcs: tuple[tuple[int, int], ...]
    sources: tuple[int, ...]
    sinks: tuple[int, ...]

    @classmethod
    def of(cls, network: Network) -> Self:
        tails, heads, _, sources, sinks = numbered(network)
        return cls(network.vertices, tuple(zip(tails, heads, strict=True)), sources, sinks)


class DrawnPseudoarc(NamedTuple):
    path: tuple[int, ...]
    arcs: tuple[tuple[int, bool], ...]  # each arc of the path, and whether the path is against it
    capacity: Capacity
    flow: Capacity


@dataclass(frozen=True)
class Scene:
    """A network at one moment, in the user's units. What a mapping lacks is not shown."""

    figure: Figure
    capacities: Sequence[Capacity]
    flows: Sequence[Capacity] | None = None
    excess: Mapping[int, Capacity] = field(default_factory=dict)
    d_h: Mapping[int, Capacity] = field(default_factory=dict)
    d_l: Mapping[int, int] = field(default_factory=dict)
    roles: Mapping[int, Role] = field(default_factory=dict)
    pseudoarcs: Sequence[DrawnPseudoarc] = ()
    delta: Capacity | None = None
    cut: Set[int] | None = None  # the source side

    def arcs_along(self, path: Sequence[int]) -> tuple[tuple[int, bool], ...]:
        """An arc for each hop of `path` that has one, and whether the hop is against it.

        Of several, it is one on which the hop is a residual arc, if there is such a one.
        """
        choices = (sorted(self._arcs_between(u, v)) for u, v in pairwise(path))
        return tuple((arc, against) for found in choices for _, against, arc in found[:1])

    def _arcs_between(self, u: int, v: int) -> Iterator[tuple[bool, bool, int]]:
        for arc, ends in enumerate(self.figure.arcs):
            flow = self.flows[arc] if self.flows else 0
            if ends == (u, v):
                yield flow >= self.capacities[arc], False, arc
            elif ends == (v, u):
                yield flow <= 0, True, arc


class Marks(NamedTuple):
    """What a step points at. An arc or pseudoarc comes with whether it is used backward."""

    vertices: Sequence[int] = ()
    arcs: Sequence[tuple[int, bool]] = ()
    pseudoarcs: Sequence[tuple[int, bool]] = ()

    @classmethod
    def of_change(cls, before: Scene, after: Scene, vertices: Sequence[int] = ()) -> Self:
        """`vertices`, and the arcs and pseudoarcs whose flow changed."""
        flows = zip(before.flows or (), after.flows or (), strict=False)
        pseudoarcs = zip(before.pseudoarcs, after.pseudoarcs, strict=False)
        return cls(
            vertices,
            [(arc, new < old) for arc, (old, new) in enumerate(flows) if new != old],
            [(k, new.flow < old.flow) for k, (old, new) in enumerate(pseudoarcs) if new != old],
        )

    @classmethod
    def of_witness(cls, scene: Scene, witness: Mapping[str, object]) -> Self:
        """The vertex, path, and arc or pseudoarc that a verdict or an event names."""
        position = {name: u for u, name in enumerate(scene.figure.names)}
        path = witness.get("path", ())
        ends = [witness[key] for key in ("tail", "head") if key in witness]
        walks = [
            [position[name] for name in walk if name in position]
            for walk in (ends, path if isinstance(path, Sequence) else ())
        ]
        vertices = [u for name, u in position.items() if ("vertex", name) in witness.items()]
        arcs = [arc for walk in walks for arc in scene.arcs_along(walk)]
        for arc, arc_ends in enumerate(scene.figure.arcs):
            if arc == witness.get("arc") and [*arc_ends] == walks[0]:  # among parallel arcs
                arcs = [(arc, False)]
        vertices += walks[0] + walks[1]
        pseudoarcs = [
            (k, p.path[0] != walks[0][0])
            for k, p in enumerate(scene.pseudoarcs)
            if {p.path[0], p.path[-1]} == {*walks[0]} and witness.get("pseudoarc", k) == k
        ]
        if pseudoarcs and (not arcs or "pseudoarc" in witness):
            return cls(vertices, pseudoarcs=pseudoarcs)
        return cls(vertices, arcs)


class Checked(NamedTuple):
    """The clauses checked on one operation: each one's name, its source and whether it held."""

    operation: str
    clauses: tuple[tuple[str, str, bool], ...]
    times: int = 1

    @classmethod
    def of_verdict(cls, checker: str, claim: str, verdict: Verdict) -> Self:
        """`claim` if it held, or else the kind of fault."""
        return cls(checker, ((claim if verdict else verdict.kind, "", bool(verdict)),))


@dataclass
class Step:
    chapter: str  # a phase or an attempt at one: what the page's longer jumps go by
    headline: str
    sentence: str
    scene: Scene | None  # None if the network is too large to draw
    topic: str = ""  # which paragraph of background in page.html goes with it
    marks: Marks = field(default_factory=Marks)
    tone: Tone = "plain"
    checked: list[Checked] = field(default_factory=list)
    output: str = ""  # another program's text, shown as it is

    def length(self) -> int:
        """About how many characters it adds: its sentence, and the digits of the arcs it marks."""
        capacities = [self.scene.capacities[arc] for arc, _ in self.marks.arcs if self.scene]
        finite = (capacity for capacity in capacities if not isinstance(capacity, float))
        return len(self.sentence) + sum(capacity.numerator.bit_length() for capacity in finite) // 3


@dataclass
class Story:
    title: str
    summary: str
    steps: Sequence[Step]
    opening: int = 0  # the step on which the page opens
    notes: Sequence[Note] = ()
    phases: Sequence[Sequence[str]] = ()  # a table, whose first row is its head
