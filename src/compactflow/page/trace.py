"""The page of another solver's trace, as the monitor follows it."""

from collections import deque
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

from compactflow.checks.monitor.monitor import Monitor, shadow_of
from compactflow.checks.monitor.shadow import Shadow
from compactflow.checks.plain import plus
from compactflow.checks.verdict import Verdict
from compactflow.exact import Capacity
from compactflow.formats.messages import counted
from compactflow.network import Network
from compactflow.page.drawing.document import html
from compactflow.page.telling import wording
from compactflow.page.telling.answers import network_step, right_answer_steps
from compactflow.page.telling.story import (
    MOST_CHARACTERS,
    MOST_STEPS,
    Checked,
    DrawnPseudoarc,
    Figure,
    Marks,
    Note,
    Role,
    Scene,
    Step,
    Story,
    is_drawable,
)

# What the solver does in each kind of event. The fields are the event's.
_DEEDS = {
    "push": "pushes {amount} from {tail} to {head}",
    "relabel": "relabels {vertex} to {label}",
    "raise_d_l": "raises d_ℓ at {vertex}",
    "gap": "finds a gap at label {label}, and lifts {vertices} to {to}",
    "global_relabel": "sets many labels at once",
    "split_in": "hands the arcs into {vertex} from {vertices} to the new vertex {part}",
    "split_out": "hands the arcs from {vertex} into {vertices} to the new vertex {part}",
    "phase": "begins a phase with Δ = {delta}",
    "attempt": "builds a compact network on {vertices}",
    "pseudoarc": "makes a pseudoarc of capacity {capacity} for the path {path}",
    "commit": "commits the attempt",
    "discard": "throws the attempt away",
    "end": "stops",
}


class FilmedMonitor(Monitor):
    """A monitor that keeps its last steps for a page. Events must be as `Trace` gives them."""

    def __init__(self, network: Network, profile: str, **options: Any) -> None:
        super().__init__(network, profile, **options)
        self._network, self._profile = network, profile
        self._whole = shadow_of(self)
        self._delta: Capacity | None = None
        self._active: set[Hashable] = set()
        self._pseudoarcs: list[DrawnPseudoarc] = []
        self._phases = self._attempts = self._characters = 0
        self._chapter = "The run"
        self._scene = self._look() if is_drawable(network) else None
        self._kept: deque[Step] = deque()

    def step(self, event: Mapping[str, Any]) -> Verdict:
        if self.fault:
            return self.fault.verdict
        verdict = super().step(event)
        if self._scene or not verdict:
            self._keep(self._legal(event, verdict) if verdict else self._illegal(event, verdict))
        return verdict

    def omissions(self) -> list[Note]:
        """What the page leaves out, and why."""
        lost = self.steps + bool(self.fault) - len(self._kept)
        if self._scene and lost:
            return [("A long trace", f"The page leaves out the first {counted(lost, 'event')}.")]
        return wording.size_notes(self._network)

    def page(self, title: str) -> str:
        """The steps so far, opening on the illegal one if there is one."""
        network, steps = self._network, list(self._kept)
        if self._scene:
            steps.insert(0, network_step(network))
        elif self.verdict:
            steps.append(Step("Result", "The trace is right", "Every event is legal.", None))
        if not self.fault and not self.verdict:
            sentence = wording.sentence_of(self.verdict)
            steps.append(
                Step("Fault", "The trace is incomplete", sentence, self._scene, tone="fault")
            )
        summary = (
            f"A trace of the {self._profile} profile, with {counted(self.steps, 'legal event')}"
            f"{' and an illegal one' * bool(self.fault)}, on {wording.size_of(network)}."
        )
        opening = 0 if self.verdict else len(steps) - 1
        steps += right_answer_steps(network)
        return html(Story(wording.verbatim(title), summary, steps, opening, self.omissions()))

    def _keep(self, step: Step) -> None:
        self._kept.append(step)
        self._characters += step.length()
        while len(self._kept) > (MOST_STEPS if self._characters <= MOST_CHARACTERS else 1):
            self._characters -= self._kept.popleft().length()

    def _legal(self, event: Mapping[str, Any], verdict: Verdict) -> Step:
        kind, before = event["event"], self._scene or self._look()
        self._follow(event, before)
        self._scene = scene = self._look()
        relabelled = [u for u, d_h in scene.d_h.items() if before.d_h.get(u, d_h) != d_h]
        named = Marks.of_witness(
            scene, {k: event[k] for k in ("vertex", "tail", "head") if k in event}
        )
        marks = Marks(named.vertices or relabelled * (kind in ("gap", "global_relabel")))
        if kind in ("push", "commit"):
            marks = Marks.of_change(before, scene, marks.vertices)
        elif kind == "pseudoarc":
            marks = Marks(pseudoarcs=[(len(scene.pseudoarcs) - 1, False)])
        return Step(
            self._chapter,
            f"Event {self.steps}: {_title(kind)}",
            f"The solver {_deed(event)}.",
            scene,
            marks=marks,
            tone="setback" if kind == "discard" else "plain",
            checked=[Checked.of_verdict(self._profile, "legal", verdict)],
        )

    def _illegal(self, event: Mapping[str, Any], verdict: Verdict) -> Step:
        marks, hint = Marks(), self.fault.hint if self.fault else ""
        if self._scene:
            along = {"pseudoarc": event["pseudoarc"]} if "pseudoarc" in event else {}
            marks = Marks.of_witness(self._scene, {**along, **verdict.witness})
            if not marks.arcs and not marks.pseudoarcs:  # then the event's own is the one at fault
                own = Marks.of_witness(self._scene, event)
                marks = own._replace(vertices=marks.vertices or own.vertices)
        return Step(
            "Fault",
            f"Event {self.steps + 1} is illegal: {verdict.kind.replace('_', ' ')}",
            f"The solver {_deed(event)}: {wording.words_of(verdict)}. {hint}".strip(),
            self._scene,
            "illegal",
            marks,
            "fault",
            [Checked.of_verdict(self._profile, "legal", verdict)],
        )

    def _follow(self, event: Mapping[str, Any], before: Scene) -> None:
        """Note what a legal event says and the shadow does not keep."""
        match event["event"]:
            case "phase":
                self._delta, self._phases, self._attempts = event["delta"], self._phases + 1, 0
                self._chapter = wording.chapter(self._phases, 1)
            case "attempt":
                self._attempts += 1
                self._chapter = wording.chapter(self._phases, self._attempts)
                excess = self._whole.inner_excesses()
                self._active = {v for v, held in excess.items() if 2 * held > (self._delta or 0)}
            case "pseudoarc":
                path = tuple(map(before.figure.names.index, event["path"]))
                pseudoarc = DrawnPseudoarc(path, before.arcs_along(path), event["capacity"], 0)
                self._pseudoarcs.append(pseudoarc)
            case "commit" | "discard":
                self._pseudoarcs = []

    def _look(self) -> Scene:
        whole, current = self._whole, shadow_of(self)
        position = {vertex: u for u, vertex in enumerate(whole.out)}
        arcs = [arc for arc in whole.arcs() if plus(arc.residual, arc.flow)]
        figure = Figure(
            tuple(position),
            tuple((position[arc.tail], position[arc.head]) for arc in arcs),
            tuple(position[vertex] for vertex in whole.sources),
            tuple(position[vertex] for vertex in whole.sinks),
        )
        # An attempt's shadow counts its flow from 0.
        pushed = {} if current is whole else _pushed(current)
        scene = Scene(
            figure,
            [plus(arc.residual, arc.flow) for arc in arcs],
            [max(arc.flow + pushed.get((arc.tail, arc.head, None), 0), 0) for arc in arcs],
            {position[v]: held for v, held in (whole.excess | current.excess).items()},
            {position[v]: label for v, label in current.labels.items()},
            {position[v]: label for v, label in current.d_l.items()},
            delta=self._delta,
        )
        if current is whole:
            return scene
        pseudoarcs = [
            p._replace(flow=pushed[figure.names[p.path[0]], figure.names[p.path[-1]], k])
            for k, p in enumerate(self._pseudoarcs)
        ]
        roles = {u: self._role(vertex, current) for vertex, u in position.items()}
        return replace(scene, roles=roles, pseudoarcs=pseudoarcs)

    def _role(self, vertex: Hashable, compact: Shadow) -> Role:
        if vertex in self._active:
            return "active"
        return "compact" if vertex in compact.out else "interior"


def _pushed(compact: Shadow) -> dict[tuple[Hashable, Hashable, int | None], Capacity]:
    return {(arc.tail, arc.head, arc.pseudoarc): arc.flow for arc in compact.arcs()}


def _title(kind: str) -> str:
    return kind.replace("_", " ", 1)


def _deed(event: Mapping[str, Any]) -> str:
    words = {key: wording.name(event.get(key)) for key in ("tail", "head", "vertex", "part")}
    words["vertices"] = wording.names(event.get("vertices", ())) or "no vertex"
    words["path"] = wording.route(event.get("path", ()))
    for key in ("amount", "capacity", "delta", "label", "to"):
        words[key] = wording.number(event.get(key, 0))
    return _DEEDS[event["event"]].format_map(words)
