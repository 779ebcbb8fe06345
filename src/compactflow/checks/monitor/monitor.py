"""Checking a solver step by step."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from compactflow.checks.monitor.compact_profile import Compact
from compactflow.checks.monitor.events import read_event
from compactflow.checks.monitor.hints import hint_for
from compactflow.checks.monitor.illegal_step import IllegalStep, fault_at
from compactflow.checks.monitor.push_relabel_profiles import ExcessScaling, PushRelabel
from compactflow.checks.monitor.rules import Rules, out_of_order
from compactflow.checks.monitor.shadow import Shadow
from compactflow.checks.plain import PerVertex, number_for
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.errors import InputError
from compactflow.exact import show
from compactflow.network import Network, numbered

_PROFILES: dict[str, type[Rules]] = {
    "push-relabel": PushRelabel,
    "excess-scaling": ExcessScaling,
    "compact": Compact,
}


class Monitor:
    """Follows a solver's steps on its own copy of `network`, up to the first illegal one.

    `profile` is "push-relabel", "excess-scaling" or "compact", the paper's algorithm. `preflow`
    says that the solver stops at a maximum preflow. `n` is the label that it gives the source, by
    default the number of vertices, and `infinity` the capacity that it gives an infinite arc.
    `ordinary_source` says that the source starts at label 0 and is relabelled like any vertex.

    Each method returns a `Verdict`. After a falsy one, `fault` holds the step and the state around
    it, and every later call returns the same verdict. An event that cannot be read raises
    `InputError`. A step takes time linear in the arcs at the vertices that it names, except that
    phases, the first step after the set-up, `end` and a step that leaves a label invalid on a
    vertex cut off from the sink or from all excess take O(n + m).
    """

    def __init__(
        self,
        network: Network,
        profile: str = "push-relabel",
        *,
        preflow: bool = False,
        n: int | None = None,
        infinity: Any = math.inf,
        ordinary_source: bool = False,
    ) -> None:
        numbered(network)  # refuses what is not a Network
        if not isinstance(profile, str) or profile not in _PROFILES:
            raise InputError(f"the profile must be one of {', '.join(_PROFILES)}, not {profile!r}")
        if preflow and profile == "compact":
            raise InputError("the compact profile does not stop at a preflow")
        height = len(network.vertices) if n is None else number_for("n", n)
        if not isinstance(height, int):
            raise InputError(f"n must be a whole number, not {show(height)}")
        if not (infinity := number_for("infinity", infinity)) > 0:
            raise InputError(f"infinity must be positive, not {show(infinity)}")
        self._rules = _PROFILES[profile](network, preflow, height, infinity)
        if ordinary_source:
            if not isinstance(self._rules, PushRelabel):
                raise InputError("the compact profile has no ordinary source")
            self._rules.free_sources()
        self._ended = False
        self.steps = 0  # the legal ones so far
        self.fault: IllegalStep | None = None

    @property
    def verdict(self) -> Verdict:
        """Truthy once `end` has held, and only if no step before or after it was illegal."""
        if self.fault:
            return self.fault.verdict
        if self._ended:
            return HOLDS
        sentence = "the run stops after step {steps} with no end event; the steps so far are legal"
        return fails("incomplete", sentence, steps=self.steps)

    def push(self, tail: Hashable, head: Hashable, amount: Any) -> Verdict:
        """`amount` went from `tail` to `head`."""
        return self.step({"event": "push", "tail": tail, "head": head, "amount": amount})

    def relabel(self, vertex: Hashable, label: Any) -> Verdict:
        """`vertex` rose to `label`."""
        return self.step({"event": "relabel", "vertex": vertex, "label": label})

    def global_relabel(self, labels: PerVertex) -> Verdict:
        """Many labels changed: `labels` is indexed by vertex, or maps some vertices to theirs."""
        return self.step({"event": "global_relabel", "labels": labels})

    def gap(self, label: Any, vertices: Iterable[Hashable], to: Any) -> Verdict:
        """No vertex is left with `label`, so `vertices` rose to the label `to`."""
        return self.step({"event": "gap", "label": label, "vertices": vertices, "to": to})

    def phase(self, delta: Any) -> Verdict:
        """A scaling phase began, in which no excess may pass `delta`."""
        return self.step({"event": "phase", "delta": delta})

    def end(self, value: Any = None) -> Verdict:
        """The solver finished: the steps must add up to a maximum flow, of `value` if given."""
        return self.step({"event": "end"} if value is None else {"event": "end", "value": value})

    def step(self, event: Mapping[str, Any]) -> Verdict:
        """Any event, in the form that a line of a trace has."""
        if self.fault:
            return self.fault.verdict
        rules = self._rules
        kind, fields = read_event(event, rules.EVENTS, rules.whole.out)
        verdict: Verdict = out_of_order(kind, "nothing") if self._ended else rules.in_order(kind)
        if verdict := verdict and getattr(rules, kind)(**fields):
            self.steps += 1
            self._ended = kind == "end"
        else:
            self.fault = fault_at(
                self.steps + 1, {**event, **fields}, verdict, rules.shadow, rules.delta
            )
            if isinstance(rules, PushRelabel):
                self.fault = replace(self.fault, hint=hint_for(event, verdict, rules))
        return verdict


def shadow_of(monitor: Monitor) -> Shadow:
    """The state after the last legal step, for the package's own displays."""
    return monitor._rules.shadow
