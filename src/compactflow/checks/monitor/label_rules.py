"""The rules on labels that all profiles share.

A solver that stops at a preflow has no use for labels above n, so it may treat them all alike.
`ceiling` is n for such a solver, and otherwise infinite.
"""

from collections.abc import Callable, Container, Hashable, Iterable, Mapping, Sequence

from compactflow.checks.monitor.shadow import Shadow
from compactflow.checks.push_relabel import invalid_label
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.exact import Capacity

Labels = Mapping[Hashable, Capacity]
Excuse = Callable[[Hashable, Capacity], bool]  # whether a vertex may take a label against the rules


def _never(vertex: Hashable, label: Capacity) -> bool:
    return False


def valid(
    shadow: Shadow,
    tails: Iterable[Hashable],
    changes: Labels,
    ceiling: Capacity,
    excuses: Excuse = _never,
) -> Verdict:
    """The residual arcs out of `tails` would be valid after `changes`."""
    labels = shadow.labels
    for tail in tails:
        tail_label = changes.get(tail, labels[tail])
        least = min(tail_label, ceiling) - 1
        for arc in shadow.out[tail].values():
            if arc.residual and (head_label := changes.get(arc.head, labels[arc.head])) < least:
                if excuses(tail, tail_label):
                    break
                return invalid_label(tail, arc.head, arc.residual, tail_label, head_label)
    return HOLDS


def lift(
    shadow: Shadow,
    changes: Labels,
    ceiling: Capacity,
    excuses: Excuse = _never,
    *,
    may_fall: bool = False,
    movable: Container[Hashable] = (),
) -> Verdict:
    """Apply `changes` if they lower nothing, keep the labels valid and spare the terminals.

    The terminals among `movable` count as any other vertex.
    """
    for vertex, label in changes.items():
        old = shadow.labels[vertex]
        if vertex in shadow.terminal_labels and label != old and vertex not in movable:
            sentence = "the terminal {vertex} must keep its label {old_label}, not take {label}"
            return fails("terminal_label", sentence, vertex=vertex, old_label=old, label=label)
        if not label >= (0 if may_fall else min(old, ceiling)) and not excuses(vertex, label):
            sentence = "the label of vertex {vertex} falls from {old_label} to {label}"
            return fails("label_fell", sentence, vertex=vertex, old_label=old, label=label)
    moved = [v for v in changes if v not in shadow.terminal_labels or changes[v] > shadow.labels[v]]
    if verdict := valid(shadow, moved, changes, ceiling, excuses):
        shadow.set_labels(changes)
    return verdict


def lift_over_gap(
    shadow: Shadow, label: Capacity, vertices: Sequence[Hashable], to: Capacity, ceiling: Capacity
) -> Verdict:
    """Lift `vertices` to the label `to`, if there is a gap at `label`."""
    return is_gap(shadow, label, vertices) and lift(shadow, dict.fromkeys(vertices, to), ceiling)


def is_gap(shadow: Shadow, label: Capacity, vertices: Sequence[Hashable]) -> Verdict:
    """None of `vertices` is below `label`, and no other vertex has it."""
    for vertex in vertices:
        if not (own := shadow.labels[vertex]) >= label:
            sentence = "vertex {vertex} has label {label}, which is below the gap at {gap}"
            return fails("false_gap", sentence, vertex=vertex, label=own, gap=label)
    # Some solvers lift the last holder of the label with the rest, in place of relabelling it.
    leaving = {vertex for vertex in vertices if shadow.labels[vertex] == label}
    if shadow.holders[label] > len(leaving):
        holder = next(v for v, own in shadow.labels.items() if own == label and v not in leaving)
        sentence = "there is no gap at {gap}: vertex {vertex} has that label"
        return fails("false_gap", sentence, vertex=holder, label=label, gap=label)
    return HOLDS


def source_is_high_enough(shadow: Shadow) -> Verdict:
    """The source's label is above the length of every path, so valid labels rule out all."""
    needed = sum(1 for arcs in shadow.out.values() if arcs)
    if shadow.n >= needed:
        return HOLDS
    sentence = "the source {vertex} has label {label}, but {vertices} vertices have arcs"
    source = shadow.sources[0]
    return fails("terminal_label", sentence, vertex=source, label=shadow.n, vertices=needed)


def exact_labels(shadow: Shadow) -> dict[Hashable, Capacity]:
    """The distance to the sink, else n plus the distance to the source, else 2n−1."""
    labels: dict[Hashable, Capacity] = dict(shadow.terminal_labels)
    for terminals in (shadow.sinks, shadow.sources):
        queue = list(terminals)
        for vertex in queue:
            for arc in shadow.out[vertex].values():
                if arc.head not in labels and arc.reverse.residual:
                    labels[arc.head] = labels[vertex] + 1
                    queue.append(arc.head)
    return dict.fromkeys(shadow.out, 2 * shadow.n - 1) | labels
