"""Puts a network and a trace of the compact profile into the terms of Spec.v and Reports.v.

This is trusted, so it only prepares the network and renames. It uses nothing of the solver.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from compactflow import InputError, Network

Event = Mapping[str, Any]


class Untranslatable(Exception):
    """An event that stands for no report."""


def common_denominator(numbers: Iterable[Any]) -> int:
    """The least factor that makes each finite number whole."""
    return math.lcm(*{number.denominator for number in numbers if number != math.inf})


class Translation:
    """Give `add` each event. `lines` has the line of each report, and last that of the end."""

    def __init__(self, network: Network, header: Event) -> None:
        if header["profile"] != "compact":
            raise InputError("only a trace of the compact profile can be replayed")
        self.header = header
        self.scale = common_denominator(capacity for *_, capacity in network.arcs)
        self.source, self.sink = network.sources[0], network.sinks[0]
        self.capacities = self._merged_arcs(network)
        self.opening: list[Event] = []
        self.ids: dict[Hashable, int] = {}  # filled when the set-up ends, as is `pairs`
        self.pairs: dict[frozenset[Hashable], tuple[int, ...]] = {}
        self.pseudoarcs = 0  # in this attempt
        self.reports: list[tuple[Any, ...]] = []
        self.lines: list[int] = []
        self.value: int | None = None

    def add(self, event: Event, line: int) -> None:
        if self.value is not None:
            raise Untranslatable("it comes after the end")
        try:
            reports = [self._report(event)] if self.ids else self._set_up(event)
        except KeyError:
            raise Untranslatable("it lacks a field, or names an unknown vertex or arc") from None
        self.reports += filter(None, reports)
        self.lines += [line] * len(reports)

    def request(self) -> tuple[Any, ...]:
        """A call of `replay` in Moves.v, on the reports so far."""
        graph = list(self.ids.values()), list(self.pairs.values())
        terminals = self.ids[self.source], self.ids[self.sink]
        return "replay", *graph, *terminals, self.reports, self.value or 0

    def _merged_arcs(self, network: Network) -> Counter[tuple[Hashable, Hashable]]:
        merged = dict.fromkeys(network.sources, self.source) | dict.fromkeys(
            network.sinks, self.sink
        )
        capacities: Counter[tuple[Hashable, Hashable]] = Counter()
        above_all = self._whole(sum(c for *_, c in network.arcs if c != math.inf)) + 1
        for tail, head, capacity in network.arcs:
            u, v = merged.get(tail, tail), merged.get(head, head)
            if u != v and capacity:
                capacities[u, v] += above_all if capacity == math.inf else self._whole(capacity)
        return capacities

    def _set_up(self, event: Event) -> list[Any]:
        match event["event"]:
            case "split_in" | "split_out" if not self.opening:
                self._split(event, 1 if event["event"] == "split_in" else -1)
            case "push" if event["tail"] == self.source:
                self.opening.append(event)
            case "global_relabel":
                self._number(event["labels"])
                pushes = [(self.ids[e["head"]], self._whole(e["amount"])) for e in self.opening]
                return [("opened", pushes), self._report(event)]
            case _:
                raise Untranslatable("it is out of order")
        return []

    def _split(self, event: Event, direction: int) -> None:
        vertex, part = event["vertex"], event["part"]
        for neighbour in event["vertices"]:
            capacity = self.capacities.pop((neighbour, vertex)[::direction])
            self.capacities[(neighbour, part)[::direction]] += capacity
            self.capacities[(part, vertex)[::direction]] += capacity

    def _number(self, vertices: Iterable[Hashable]) -> None:
        self.ids = ids = {vertex: i for i, vertex in enumerate(vertices, 1)}
        if {self.source, self.sink} - ids.keys() or self.header.get("n", len(ids)) != len(ids):
            raise Untranslatable("the first labels are not those of s, t and n vertices in all")
        for (u, v), along in self.capacities.items():
            pair = len(self.pairs) + 1, ids[u], ids[v], along, self.capacities[v, u]
            self.pairs.setdefault(frozenset((u, v)), pair)

    def _report(self, event: Event) -> tuple[Any, ...] | None:
        ids, whole = self.ids, self._whole
        match event["event"]:
            case "push":
                u, v = event["tail"], event["head"]
                if "pseudoarc" in event:
                    pair = self._pseudoarc(event["pseudoarc"])
                else:
                    pair = self.pairs[frozenset((u, v))][0]
                return "pushed", pair, ids[u], ids[v], whole(event["amount"])
            case "relabel":
                labels = _integer(event["label"]), _integer(event["d_l"])
                return "relabelled", ids[event["vertex"]], *labels
            case "raise_d_l":
                return "raised", ids[event["vertex"]]
            case "gap":
                lifted = [(ids[v], _integer(event["to"])) for v in event["vertices"]]
                return "lifted", _integer(event["label"]), lifted
            case "global_relabel":
                return "labelled", [(ids[v], _integer(d)) for v, d in event["labels"].items()]
            case "phase":
                return "scaled", whole(event["delta"])
            case "attempt":
                self.pseudoarcs = 0
                return "began", [ids[v] for v in event["vertices"]]
            case "pseudoarc":
                pair, self.pseudoarcs = self._pseudoarc(self.pseudoarcs), self.pseudoarcs + 1
                return (
                    "transferred",
                    pair,
                    [ids[v] for v in event["path"]],
                    whole(event["capacity"]),
                )
            case "commit":
                return ("committed",)
            case "discard":
                return ("discarded",)
            case "end":
                self.value = whole(event["value"])
                return None
        raise Untranslatable("it is out of order")

    def _pseudoarc(self, index: Any) -> int:
        """Pseudoarcs are named after the pairs, and after the 1 that stands for no pair at all."""
        if _integer(index) < 0:
            raise Untranslatable(f"there is no pseudoarc {index}")
        return len(self.pairs) + 2 + _integer(index)

    def _whole(self, amount: Any) -> int:
        return _integer(amount * self.scale)


def _integer(number: Any) -> int:
    if getattr(number, "denominator", None) != 1:
        raise Untranslatable("a number in it is not whole, in the network's unit")
    return int(number)
