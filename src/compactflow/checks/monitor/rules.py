"""What all profiles share: the shadow of the network, and the certificate at the end."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping
from typing import ClassVar

from compactflow.checks.monitor.events import Fields
from compactflow.checks.monitor.shadow import Shadow
from compactflow.checks.pairs import Pair
from compactflow.checks.push_relabel import push_amount
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.checks.verifier import verify
from compactflow.exact import Capacity
from compactflow.network import Network

COMMON_EVENTS = {
    "push": Fields(("tail", "head", "amount")),
    "relabel": Fields(("vertex", "label")),
    "global_relabel": Fields(("labels",)),
    "gap": Fields(("label", "vertices", "to")),
    "end": Fields(optional=("value",)),
}


class Rules:
    """A profile has one method for each of its `EVENTS`, which changes nothing if it fails."""

    EVENTS: ClassVar[Mapping[str, Fields]]
    ordinary_source = False  # if so, a source starts at label 0 and may be relabelled

    def __init__(self, network: Network, preflow: bool, n: int, infinity: Capacity) -> None:
        self.network = network
        self.preflow = preflow
        self.infinity = infinity
        self.ceiling = n if preflow else math.inf
        self.delta: Capacity | None = None
        self.merged = self.merged_terminals()
        self.owner: dict[Hashable, Hashable] = {}  # for each part of a vertex that was split
        self.shared_pairs: set[Pair] = set()  # those that stand for several of the network's arcs
        groups = (network.vertices, network.sources, network.sinks)
        vertices, sources, sinks = ([v for v in g if v not in self.merged] for g in groups)
        self.whole = whole = Shadow(vertices, sources, sinks, n)
        for tail, head, capacity in network.arcs:
            tail, head = self.merged_pair(tail, head)
            if capacity and tail != head:
                if head in whole.out[tail]:
                    self.shared_pairs.update([(tail, head), (head, tail)])
                whole.add_arc(tail, head, infinity if capacity == math.inf else capacity)

    @property
    def shadow(self) -> Shadow:
        """The network on which the solver is at work."""
        return self.whole

    def merged_terminals(self) -> dict[Hashable, Hashable]:
        """The terminals that this profile takes as another one."""
        return {}

    def merged_pair(self, tail: Hashable, head: Hashable) -> Pair:
        """The ends of an arc of the network, in the shadow."""
        return self.merged.get(tail, tail), self.merged.get(head, head)

    def in_order(self, kind: str) -> Verdict:
        """An event of this kind may come now."""
        return HOLDS

    def opening_push(self, tail: Hashable, head: Hashable, amount: Capacity) -> Verdict:
        """A push of the set-up. Solvers saturate a source's loops and empty arcs too."""
        if amount == 0 or tail == head:
            return HOLDS
        arc = self.whole.out[tail].get(head)
        if arc is None:
            return no_arc(tail, head)
        if verdict := push_amount(tail, head, amount, arc.residual):
            self.whole.send(arc, amount)
        return verdict

    def end(self, value: Capacity | None = None) -> Verdict:
        """The verifier's verdict on the shadow's flow, laid on the arcs of the network as given."""
        net: defaultdict[Pair, Capacity] = defaultdict(int)
        for arc in self.whole.arcs():
            net[self.owner.get(arc.tail, arc.tail), self.owner.get(arc.head, arc.head)] += arc.flow
        flows = []
        for tail, head, capacity in self.network.arcs:
            pair = self.merged_pair(tail, head)
            flows.append(max(min(net[pair], capacity), 0))
            net[pair] -= flows[-1]
        verdict = verify(self.network, flows, value)
        return HOLDS if self.preflow and verdict.kind == "maximum_preflow" else verdict


def no_arc(tail: Hashable, head: Hashable) -> Verdict:
    """The verdict on a push between two vertices that no arc joins."""
    return fails("bad_push", "there is no arc between {tail} and {head}", tail=tail, head=head)


def out_of_order(kind: str, expected: str) -> Verdict:
    """The verdict on an event that cannot come now."""
    sentence = "{event} cannot come here, where the monitor expects {expected}"
    return fails("out_of_order", sentence, event=kind, expected=expected)


def overspent(vertex: Hashable, amount: Capacity, excess: Capacity) -> Verdict:
    """The verdict on a push of more than its tail holds."""
    sentence = "vertex {vertex} sends {amount}, but its excess is {excess}"
    return fails("negative_excess", sentence, vertex=vertex, amount=amount, excess=excess)
