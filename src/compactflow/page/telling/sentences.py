"""One sentence for each thing that the solver does. A scene is the state after it, unless named."""

from collections import Counter
from collections.abc import Sequence

from compactflow.algorithm.normalise import DROPPED
from compactflow.algorithm.solver import Problem
from compactflow.exact import Capacity, unscale
from compactflow.formats.messages import counted
from compactflow.page.telling import wording
from compactflow.page.telling.story import Marks, Scene
from compactflow.page.telling.wording import joined, number


def preparation(problem: Problem, scene: Scene) -> str:
    """Empty if the solver takes the network as it is."""
    network, normalisation = problem.network, problem.normalisation
    kept = Counter(arc for arc in normalisation.arc_of if arc != DROPPED)
    parallel = sum(count for count in kept.values() if count > 1)
    idle = normalisation.arc_of.count(DROPPED)
    lone = normalisation.vertex_of.count(DROPPED)
    hubs = sorted(set(problem.reduction.owner[normalisation.network.n :]))
    stand_ins = [
        number(unscale(share, normalisation.scale))
        for share, (_, _, capacity) in zip(normalisation.shares, network.arcs, strict=True)
        if isinstance(capacity, float)
    ]
    changes = [
        len(network.sources) > 1 and f"merges the sources into {wording.name(network.sources[0])}",
        len(network.sinks) > 1 and f"merges the sinks into {wording.name(network.sinks[0])}",
        parallel and f"adds up {parallel} parallel arcs",
        idle and f"drops {counted(idle, 'loop or empty arc', 'loops or empty arcs')}",
        lone and f"drops {counted(lone, 'vertex', 'vertices')} without arcs",
        stand_ins and f"takes {stand_ins[0]}, more than any finite cut, for ∞",
        hubs and f"splits {_names(scene, hubs)} into parts with few arcs each",
        normalisation.scale > 1 and f"counts in units of {number(unscale(1, normalisation.scale))}",
    ]
    made = [change for change in changes if isinstance(change, str)]
    return f"The solver {joined(made)}." if made else ""


def saturation(scene: Scene) -> str:
    [source] = scene.figure.sources
    if not (sent := -scene.excess[source]):
        return f"No arc leaves {_names(scene, [source])}, so there is nothing to send."
    return (
        f"The source {_names(scene, [source])} fills every arc that leaves it, sending "
        f"{number(sent)}, and each vertex gets its label d_h."
    )


def opening(scene: Scene, again: bool) -> str:
    active = [u for u, role in scene.roles.items() if role == "active"]
    interior = [u for u, role in scene.roles.items() if role == "interior"]
    holders = f"{_vertices(scene, active)} {_agreeing(active, 'holds', 'hold')} more than Δ/2"
    left_out = f"{_vertices(scene, interior)} {_agreeing(interior, 'is', 'are')} left out"
    return (
        f"{'Again with' if again else 'With'} Δ = {number(scene.delta or 0)}, {holders} and must "
        f"be emptied; {left_out if interior else 'no vertex is left out'} of the compact network."
    )


def transfer(scene: Scene) -> str:
    path, _, capacity, _ = scene.pseudoarcs[-1]
    return (
        f"Pseudoarc P{len(scene.pseudoarcs)} stands for the path {_route(scene, path)}, and "
        f"takes capacity {number(capacity)} from each of its arcs."
    )


def compact_network(scene: Scene) -> str:
    return (
        f"G_C has {len(scene.d_l)} of the {len(scene.figure.names)} vertices and "
        f"{counted(len(scene.pseudoarcs), 'pseudoarc')}, and its labels are worked out afresh."
    )


def push(scene: Scene, marks: Marks, amount: Capacity, saturating: bool) -> str:
    u, v = marks.vertices
    tail, head = _names(scene, [u]), _names(scene, [v])
    way = "".join(f" along P{k + 1}" for k, _ in marks.pseudoarcs)
    back = all(against for _, against in [*marks.arcs, *marks.pseudoarcs])
    filled = "fills the pseudoarc" if way else "fills the arc"
    limits = [
        saturating and ("cancels all the flow that came that way" if back else filled),
        not scene.excess[u] and f"empties {tail}",
        scene.excess[v] == scene.delta
        and v not in scene.figure.sources + scene.figure.sinks
        and f"brings {head} up to Δ",
    ]
    effect = joined([limit for limit in limits if limit])
    sentence = f"Vertex {tail} pushes {number(amount)} {'back ' * back}to {head}{way}"
    return f"{sentence}, which {effect}." if effect else f"{sentence}."


def relabel(before: Scene, scene: Scene, u: int) -> str:
    labels = (("d_h", before.d_h[u], scene.d_h[u]), ("d_ℓ", before.d_l[u], scene.d_l[u]))
    rises = [f"{label} rises from {old} to {new}" for label, old, new in labels if old != new]
    return (
        f"Vertex {_names(scene, [u])} holds {number(scene.excess[u])} but has no admissible "
        f"arc, so its {joined(rises or ['labels stay as they are'])}."
    )


def raise_d_l(scene: Scene, u: int) -> str:
    return (
        f"Vertex {_names(scene, [u])} has made its one low-capacity push at this d_ℓ, so d_ℓ "
        f"rises to {scene.d_l[u]} to pay for another."
    )


def gap(scene: Scene, label: int, lifted: Sequence[int]) -> str:
    return (
        f"No vertex is left with d_h = {label}, so {_vertices(scene, lifted)}, above that gap, "
        f"{_agreeing(lifted, 'jumps', 'jump')} to {scene.d_h[lifted[0]]}."
    )


def global_relabel(scene: Scene, raised: Sequence[int]) -> str:
    return f"A search back from the sink and the source raises d_h at {_vertices(scene, raised)}."


def restoration(scene: Scene) -> str:
    loaded = [
        f"the {number(flow)} on P{k} onto {_route(scene, path)}"
        for k, (path, _, _, flow) in enumerate(scene.pseudoarcs, 1)
        if flow
    ]
    moves = (
        joined(loaded) if len(loaded) < 3 else f"that on {len(loaded)} pseudoarcs onto their paths"
    )
    return f"Flow moves back to the real arcs: {moves}."


def failure(scene: Scene, path: Sequence[int], stranded: bool) -> str:
    route = _route(scene, path)
    if not stranded:
        return f"The real network now has the residual path {route}, which G_C did not show."
    return (
        f"Vertex {_names(scene, path[:1])} holds {number(scene.excess[path[0]])} and reaches "
        f"neither terminal in G_C, though the real network has the residual path {route}."
    )


def promotion(scene: Scene, promoted: Sequence[int]) -> str:
    return (
        f"The attempt's flow is thrown away, and {_vertices(scene, promoted)} "
        f"{_agreeing(promoted, 'is', 'are')} promoted from the interior to V_SC for the next."
    )


def commit(scene: Scene) -> str:
    terminals = [*scene.figure.sources, *scene.figure.sinks]
    largest = max((held for u, held in scene.excess.items() if u not in terminals), default=0)
    left = f"the largest excess left is {number(largest)}" if largest else "no excess is left"
    return f"The attempt stands: the sink has {number(scene.excess[terminals[1]])}, and {left}."


def _names(scene: Scene, vertices: Sequence[int]) -> str:
    return wording.names([scene.figure.names[u] for u in vertices])


def _vertices(scene: Scene, vertices: Sequence[int]) -> str:
    """With the noun, because a name is often a number."""
    return f"{_agreeing(vertices, 'vertex', 'vertices')} {_names(scene, vertices)}"


def _route(scene: Scene, path: Sequence[int]) -> str:
    return wording.route([scene.figure.names[u] for u in path])


def _agreeing(subjects: Sequence[int], singular: str, plural: str) -> str:
    return singular if len(subjects) == 1 else plural
