"""The observer that turns a run into steps."""

from collections import Counter
from collections.abc import Mapping, Sequence, Set
from dataclasses import replace

from compactflow.algorithm.compact import CompactNetwork
from compactflow.algorithm.contracts import CONTRACTS
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.refinement import FailedAttempt
from compactflow.algorithm.residual import ResidualNetwork, reach
from compactflow.algorithm.rules import is_low_capacity
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import Problem
from compactflow.network import Network
from compactflow.page.telling import sentences, wording
from compactflow.page.telling.answers import answer_scene, network_step
from compactflow.page.telling.run_scenes import RunScenes
from compactflow.page.telling.story import MOST_CHARACTERS, MOST_STEPS, Checked, Marks, Scene, Step


class TooLong(Exception):
    """The run has more steps than a page holds."""


def held_contracts(run: Run, since: Mapping[str, int]) -> list[Checked]:
    """What the run has counted beyond `since`, with outer operations mostly first."""
    return [
        Checked(operation, tuple((c.name, c.statement, True) for c in clauses), times)
        for operation, times in reversed((Counter(run.contracts_held) - Counter(since)).items())
        if (clauses := CONTRACTS[operation].clauses(run.level))
    ]


class Narrator:
    """Each step lists the contracts that the run has counted as held since the one before."""

    scenes: RunScenes
    discharging: Attempt  # the latest

    def __init__(self, run: Run, network: Network) -> None:
        self.run = run
        self.steps = [network_step(network)]
        self.chapter = self.steps[0].chapter
        self.scene = answer_scene(network)
        self.phase = self.attempt = 1
        self.delta = 0
        self.promoted: Set[int] = frozenset()  # as the phase holds them
        self.added: Set[int] = frozenset()  # those of them that would otherwise be interior
        self.compact: CompactNetwork | None = None  # while it is being discharged
        self.last_discharge = 0  # the step of the last push, relabel or raise
        self.counted: Mapping[str, int] = {}  # the contracts that the steps so far list
        self._characters = 0

    def newly_checked(self) -> list[Checked]:
        """The contracts that have held since the last call."""
        before, self.counted = self.counted, dict(self.run.contracts_held)
        return held_contracts(self.run, before)

    def scene_of(self, graph: ResidualNetwork, *, labelled: bool = True) -> Scene:
        """`graph`, within the current attempt if there is one."""
        if not isinstance(graph, CompactNetwork):
            scene = self.scenes.of(graph, self.delta, labelled=labelled)
            return replace(scene, roles=self.scene.roles, pseudoarcs=self.scene.pseudoarcs)
        pseudoarcs = self.scene.pseudoarcs
        if graph is not self.compact:
            pseudoarcs = self.scenes.pseudoarcs(self.scene, graph.log)
        return self.scenes.of_compact(graph, self.added, pseudoarcs)

    def after_prepare(self, run: Run, problem: Problem, network: Network) -> None:
        self.scenes = RunScenes(problem, run.names)
        if sentence := sentences.preparation(problem, self.scenes.empty):
            self._tell("Prepare the network", sentence, self.scenes.empty, "prepare")
        else:
            self.steps[-1].checked += self.newly_checked()

    def after_initialize(self, run: Run, graph: ResidualNetwork, topology: object) -> None:
        scene = self.scenes.of(graph)
        marks = Marks(arcs=[(arc, False) for arc, flow in enumerate(scene.flows or ()) if flow])
        self._tell("Flood the network", sentences.saturation(scene), scene, "initialize", marks)

    def after_compact_vertices(
        self, run: Run, vertices: Set[int], graph: ResidualNetwork, delta: int, active: Set[int]
    ) -> None:
        self.delta, self.added = delta, self.promoted - vertices
        self.chapter = wording.chapter(self.phase, self.attempt)
        roles = self.scenes.roles(vertices, active, self.added)
        scene = replace(self.scenes.of(graph, delta), roles=roles)
        headline = "Try the phase again" if self.attempt > 1 else "A phase begins"
        self._tell(headline, sentences.opening(scene, self.attempt > 1), scene, "phase")

    def after_transfer_capacity(self, builder: PseudoarcBuilder, *_: object) -> None:
        scene = replace(self.scene, pseudoarcs=self.scenes.pseudoarcs(self.scene, builder.log))
        marks = Marks(pseudoarcs=[(len(scene.pseudoarcs) - 1, False)])
        self._tell("Make a pseudoarc", sentences.transfer(scene), scene, "pseudoarc", marks)

    def after_begin_attempt(self, phase: Phase, attempt: Attempt) -> None:
        scene = self.scene_of(attempt.compact)
        self.compact, self.discharging = attempt.compact, attempt
        if scene.pseudoarcs:
            self._tell("The compact network", sentences.compact_network(scene), scene, "compact")
        else:
            self.scene = self.steps[-1].scene = scene
            self.steps[-1].checked += self.newly_checked()

    def after_push(self, attempt: Attempt, amount: int, u: int, arc: int) -> None:
        scene = self.scene_of(attempt.compact)
        marks = Marks.of_change(self.scene, scene, [u, attempt.head[arc]])
        left, held = attempt.residual[arc], attempt.excess[u] + amount
        kind = "High-capacity" if left else "Saturating"
        if is_low_capacity(amount, left + amount, held, attempt.delta):
            kind = "Low-capacity"
        sentence = sentences.push(scene, marks, self.scenes.in_units(amount), not left)
        self._tell_discharge(f"{kind} push", sentence, scene, kind.lower(), marks)

    def after_relabel(self, attempt: Attempt, result: None, u: int) -> None:
        scene = self.scene_of(attempt.compact)
        sentence = sentences.relabel(self.scene, scene, u)
        self._tell_discharge("Relabel", sentence, scene, "relabel", Marks([u]))

    def after_raise_d_l(self, attempt: Attempt, result: None, u: int) -> None:
        scene = self.scene_of(attempt.compact)
        sentence = sentences.raise_d_l(scene, u)
        self._tell_discharge("Raise d_ℓ", sentence, scene, "low-capacity", Marks([u]))

    def after_gap_relabel(self, attempt: Attempt, lifted: Sequence[int], gap: int) -> None:
        if lifted := sorted(lifted):
            scene = self.scene_of(attempt.compact)
            sentence = sentences.gap(scene, gap, lifted)
            self._tell("Gap relabel", sentence, scene, "labels", Marks(lifted))

    def after_global_relabel(self, run: Run, result: None, graph: ResidualNetwork) -> None:
        if graph is self.compact:  # each of the others is part of a larger step
            scene = self.scene_of(graph)
            if raised := [u for u, label in scene.d_h.items() if label != self.scene.d_h[u]]:
                sentence = sentences.global_relabel(scene, raised)
                self._tell("Global relabel", sentence, scene, "labels", Marks(raised))

    def after_discharge(self, *_: object) -> None:
        """Its clauses, and those of a shortcut that changed nothing, go with its first step."""
        self.steps[self.last_discharge].checked += self.newly_checked()

    def after_restore_all_flows(self, run: Run, restored: ResidualNetwork, *_: object) -> None:
        self.compact = None
        scene = self.scene_of(restored, labelled=False)
        marks, sentence = Marks.of_change(self.scene, scene), sentences.restoration(scene)
        if any(pseudoarc.flow for pseudoarc in scene.pseudoarcs):
            self._tell(
                "Restore the flow", sentence, replace(scene, pseudoarcs=()), "restore", marks
            )

    def after_find_failure(self, run: Run, failure: FailedAttempt | None, *_: object) -> None:
        if failure:
            scene = replace(self.scene_of(failure.restored, labelled=False), pseudoarcs=())
            path = _path_missed(failure)
            sentence = sentences.failure(scene, path, failure.kind == "stranded")
            marks = Marks(path, scene.arcs_along(path))
            self._tell("The attempt fails", sentence, scene, "failure", marks).tone = "setback"

    def after_refine(self, phase: Phase, result: None, failure: FailedAttempt) -> None:
        promoted = sorted(u for u in phase.promoted if failure.attempt.compact.interior[u])
        roles = dict(self.scene.roles)
        roles.update(dict.fromkeys(promoted, "promoted"))
        scene = replace(self.scenes.of(phase.start, self.delta), roles=roles)
        sentence = sentences.promotion(scene, promoted)
        self._tell("Promote", sentence, scene, "failure", Marks(promoted)).tone = "setback"
        self.promoted, self.attempt = phase.promoted, self.attempt + 1

    def after_commit(self, phase: Phase, graph: ResidualNetwork, *_: object) -> None:
        scene = self.scenes.of(graph, self.delta)
        self._tell("The phase ends", sentences.commit(scene), scene, "commit")
        self.promoted, self.phase, self.attempt = phase.kept, self.phase + 1, 1

    def _tell_discharge(
        self, headline: str, sentence: str, scene: Scene, topic: str, marks: Marks
    ) -> None:
        self.last_discharge = len(self.steps)
        self._tell(headline, sentence, scene, topic, marks)

    def _tell(
        self, headline: str, sentence: str, scene: Scene, topic: str, marks: Marks | None = None
    ) -> Step:
        step = Step(self.chapter, headline, sentence, scene, topic, marks or Marks())
        self._characters += step.length()
        if len(self.steps) + 1 >= MOST_STEPS or self._characters > MOST_CHARACTERS:
            raise TooLong
        step.checked = self.newly_checked()
        self.steps.append(step)
        self.scene = scene
        return step


def _path_missed(failure: FailedAttempt) -> list[int]:
    """A shortest residual path of G_f from the first origin of `failure` to a terminal."""
    topology = failure.restored.topology
    path = failure.origins[:1]
    terminals = [end for end in (topology.sink, topology.source) if end not in path]
    toward = reach(failure.restored, terminals, backward=True)
    while toward.get(path[-1], path[-1]) != path[-1]:
        path.append(toward[path[-1]])
    return path
