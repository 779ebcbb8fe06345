"""The profile of Mehta's algorithm as repaired: phases of attempts on compact networks.

The solver never describes a network. It reports each split, compact vertex set and pseudoarc, and
the monitor builds them from the network as given.
"""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence

from compactflow.checks.monitor.attempt import ShadowAttempt
from compactflow.checks.monitor.events import Fields
from compactflow.checks.monitor.label_rules import Labels, exact_labels, source_is_high_enough
from compactflow.checks.monitor.rules import COMMON_EVENTS, Rules, out_of_order
from compactflow.checks.monitor.shadow import Arc, Shadow
from compactflow.checks.plain import plus
from compactflow.checks.push_relabel import complete_discharge, no_augmenting_path
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.exact import Capacity, unscale

# Each stage of a run is the events that may come in it.
_SPLITTING = ("split_in", "split_out", "push", "global_relabel")
_SATURATING = ("push", "global_relabel")
_BETWEEN_PHASES = ("phase", "end")
_BETWEEN_ATTEMPTS = ("attempt",)
_BUILDING = ("pseudoarc", "global_relabel")
_DISCHARGING = ("push", "relabel", "raise_d_l", "gap", "global_relabel", "commit", "discard")
_COMMITTED = ("global_relabel",)


class Compact(Rules):
    """The stages of a run, and the rules on G_f. `ShadowAttempt` has those on G_C."""

    EVENTS = COMMON_EVENTS | {
        "push": Fields(("tail", "head", "amount"), ("pseudoarc",)),
        "relabel": Fields(("vertex", "label", "d_l")),
        "split_in": Fields(("vertex", "part", "vertices")),
        "split_out": Fields(("vertex", "part", "vertices")),
        "phase": Fields(("delta",)),
        "attempt": Fields(("vertices",)),
        "pseudoarc": Fields(("path", "capacity")),
        "raise_d_l": Fields(("vertex",)),
        "commit": Fields(),
        "discard": Fields(),
    }
    stage: tuple[str, ...] = _SPLITTING
    delta: Capacity
    current: ShadowAttempt  # the last one begun
    failed_size = 0  # |V_C| in this phase's last failed attempt

    @property
    def shadow(self) -> Shadow:
        return self.current.shadow if self.stage in (_BUILDING, _DISCHARGING) else self.whole

    def merged_terminals(self) -> dict[Hashable, Hashable]:
        groups = (self.network.sources, self.network.sinks)
        return {other: first for first, *others in groups for other in others}

    def in_order(self, kind: str) -> Verdict:
        return HOLDS if kind in self.stage else out_of_order(kind, " or ".join(self.stage))

    def split_in(self, vertex: Hashable, part: Hashable, vertices: Sequence[Hashable]) -> Verdict:
        return self.split(vertex, part, vertices, inward=True)

    def split_out(self, vertex: Hashable, part: Hashable, vertices: Sequence[Hashable]) -> Verdict:
        return self.split(vertex, part, vertices, inward=False)

    def split(
        self, vertex: Hashable, part: Hashable, neighbours: Sequence[Hashable], *, inward: bool
    ) -> Verdict:
        """R8: hand the arcs with `neighbours` to `part`, and join that by their total capacity."""
        whole = self.whole
        arcs: list[Arc] = []
        for neighbour in neighbours:
            tail, head = (neighbour, vertex) if inward else (vertex, neighbour)
            if (arc := whole.out[tail].get(head)) is None or not arc.residual:
                sentence = "there is no arc {tail}→{head} to hand to a part"
                return fails("bad_split", sentence, tail=tail, head=head)
            arcs.append(arc)
        whole.add_vertex(part)
        self.owner[part] = self.owner.get(vertex, vertex)
        for arc in arcs:
            whole.add_arc(*((part, vertex) if inward else (vertex, part)), arc.residual)
            whole.add_arc(*((arc.tail, part) if inward else (part, arc.head)), arc.residual)
            arc.residual = 0
            if not arc.reverse.residual:
                del whole.out[arc.tail][arc.head], whole.out[arc.head][arc.tail]
        return HOLDS

    def push(
        self, tail: Hashable, head: Hashable, amount: Capacity, pseudoarc: int | None = None
    ) -> Verdict:
        if self.stage == _DISCHARGING:
            return self.current.push(tail, head, amount, pseudoarc)
        if tail not in self.whole.sources or pseudoarc is not None:
            return out_of_order("push", "a push out of the source or global_relabel")
        self.stage = _SATURATING
        return self.opening_push(tail, head, amount)

    def global_relabel(self, labels: Labels) -> Verdict:
        shadow = self.shadow
        if self.stage in (_SPLITTING, _SATURATING) and not (verdict := self.is_set_up()):
            return verdict
        if not (verdict := self.in_compact_network(labels)):
            return verdict
        for vertex, expected in exact_labels(shadow).items():
            label = labels.get(vertex, shadow.labels[vertex])
            # A solver may drop a vertex that has no arcs.
            if label != expected and (vertex in labels or self.whole.out[vertex]):
                sentence = "vertex {vertex} has label {label}, but its distance gives {expected}"
                return fails("wrong_label", sentence, vertex=vertex, label=label, expected=expected)
        shadow.set_labels(labels)
        self.stage = _BETWEEN_PHASES if shadow is self.whole else _DISCHARGING
        return HOLDS

    def is_set_up(self) -> Verdict:
        for arc in self.whole.arcs(self.whole.sources):
            if arc.residual:
                return fails(
                    "unsaturated_arc",
                    "the set-up leaves arc {tail}→{head} with residual {residual}",
                    tail=arc.tail,
                    head=arc.head,
                    residual=arc.residual,
                )
        return source_is_high_enough(self.whole)

    def in_compact_network(self, vertices: Iterable[Hashable]) -> Verdict:
        for vertex in vertices:
            if vertex not in self.shadow.out:
                sentence = "vertex {vertex} is interior, so it has no label in this attempt"
                return fails("wrong_label", sentence, vertex=vertex)
        return HOLDS

    def phase(self, delta: Capacity) -> Verdict:
        """Δ is the least power of two at or above every excess, in units that make all whole."""
        largest = max(self.whole.inner_excesses().values(), default=0)
        if not largest:
            return out_of_order("phase", "end")
        capacities = [self.infinity, *(capacity for _, _, capacity in self.network.arcs)]
        scale = math.lcm(*{c.denominator for c in capacities if not isinstance(c, float)})
        expected = unscale(1 << (math.ceil(largest * scale) - 1).bit_length(), scale)
        if delta != expected:
            sentence = "Δ is {delta}, but the largest excess, {excess}, gives {expected}"
            return fails("wrong_delta", sentence, delta=delta, excess=largest, expected=expected)
        self.delta, self.failed_size, self.stage = delta, 0, _BETWEEN_ATTEMPTS
        return HOLDS

    def attempt(self, vertices: Sequence[Hashable]) -> Verdict:
        chosen = set(vertices)
        for vertex, reason in self.required_vertices():
            if vertex not in chosen:
                sentence = "the compact network lacks vertex {vertex}, which is {reason}"
                return fails("bad_compact_network", sentence, vertex=vertex, reason=reason)
        if len(chosen) <= self.failed_size:
            sentence = "the compact network has {size} vertices, but one of {failed_size} failed"
            return fails(
                "bad_compact_network", sentence, size=len(chosen), failed_size=self.failed_size
            )
        self.current, self.stage = ShadowAttempt(self.whole, vertices, self.delta), _BUILDING
        return HOLDS

    def required_vertices(self) -> Iterator[tuple[Hashable, str]]:
        whole, delta = self.whole, self.delta
        yield from ((terminal, "a terminal") for terminal in whole.terminal_labels)
        active = [vertex for vertex, held in whole.inner_excesses().items() if 2 * held > delta]
        yield from ((vertex, "active") for vertex in active)
        yield from ((arc.head, "next to an active vertex") for arc in whole.arcs(active))  # R1
        for arc in whole.arcs():
            if delta <= 4 * plus(arc.residual, arc.reverse.residual) <= 8 * delta:
                yield arc.tail, "an end of a favorable or large arc"

    def pseudoarc(self, path: tuple[Hashable, ...], capacity: Capacity) -> Verdict:
        return self.current.add_pseudoarc(path, capacity)

    def relabel(self, vertex: Hashable, label: Capacity, d_l: int) -> Verdict:
        return self.current.relabel(vertex, label, d_l)

    def raise_d_l(self, vertex: Hashable) -> Verdict:
        return self.current.raise_d_l(vertex)

    def gap(self, label: Capacity, vertices: Sequence[Hashable], to: Capacity) -> Verdict:
        return self.in_compact_network(vertices) and self.current.gap(label, vertices, to)

    def commit(self) -> Verdict:
        attempt = self.current
        verdict = complete_discharge(attempt.shadow.excess, attempt.due())
        if verdict := verdict and self.no_path_once_restored():
            self.restore(1)
            self.stage = _COMMITTED
        return verdict

    def discard(self) -> Verdict:
        """R2: only an attempt that stranded excess, or opened an s–t path in G_f, has failed."""
        attempt = self.current
        if due := attempt.due():
            failed = any(attempt.shadow.labels[v] == attempt.d_h_limit for v in due)
        else:
            failed = not self.no_path_once_restored()
        if not failed:
            return fails("needless_discard", "the attempt is discarded, but it has not failed")
        self.failed_size, self.stage = len(attempt.shadow.out), _BETWEEN_ATTEMPTS
        return HOLDS

    def no_path_once_restored(self) -> Verdict:
        whole = self.whole
        self.restore(1)
        arcs = ((arc.tail, arc.head, arc.residual) for arc in whole.arcs())
        verdict = no_augmenting_path(arcs, *whole.sources, *whole.sinks)
        self.restore(-1)
        return verdict

    def restore(self, sign: int) -> None:
        for arc, amount in self.current.restored_flows():
            self.whole.send(arc, sign * amount)
