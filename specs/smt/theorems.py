"""The theorems that z3 proves for networks of any size.

python -m specs.smt.theorems
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass

import z3
from z3 import And, If, Implies, Not, Or

from specs.smt.attempt import State
from specs.smt.graphs import ANY, SMALL
from specs.smt.transfer import Path, Transfers

# z3's own count of work, which unlike a timeout does not depend on the machine's load.
_WORK_LIMIT = 50_000_000


@dataclass(frozen=True)
class Theorem:
    """In a state that has the invariants, `claim(state)` is a hypothesis and its conclusion."""

    model: type
    claim: Callable
    needs: tuple[str, ...]  # it is false when any one of these is taken out

    def is_proved(self):
        hypothesis, conclusion = self._instance(ANY, ())
        return _model_of(hypothesis, Not(conclusion)) is None

    def example(self):
        """A small state that meets the hypothesis, so that the theorem is not vacuous."""
        return _model_of(self._instance(SMALL, ())[0])

    def counterexample(self, without):
        """A small state in which the theorem fails when `without` is taken out."""
        hypothesis, conclusion = self._instance(SMALL, without)
        return _model_of(hypothesis, Not(conclusion))

    def _instance(self, graph, without):
        state = self.model.unknown(graph, without)
        hypothesis, conclusion = self.claim(state)
        return And(state.invariants(), hypothesis), conclusion


def _model_of(*formulas):
    solver = z3.Solver()
    solver.set(rlimit=_WORK_LIMIT)
    solver.add(*formulas)
    answer = solver.check()
    if answer == z3.unknown:
        raise RuntimeError(f"z3 gave up: {solver.reason_unknown()}")
    return solver.model() if answer == z3.sat else None


THEOREMS: dict[str, Theorem] = {}


def theorem(model, *needs):
    def register(claim):
        THEOREMS[claim.__name__] = Theorem(model, claim, needs)
        return claim

    return register


def _some_arc(state):
    arc = state.graph.arcs.some("arc")
    return arc, state.graph.tail(arc), state.graph.head(arc)


def _some_relabel(state):
    u, lowest = state.graph.vertices.some("u"), state.graph.arcs.some("lowest")
    return u, state.may_relabel(u, lowest), state.relabel(u, lowest)


def _no_label_fell(before, after):
    return before.graph.vertices.every(
        lambda u: And(after.d_h(u) >= before.d_h(u), after.d_l(u) >= before.d_l(u))
    )


@theorem(State, "R3", "R9")
def push_keeps_invariants(state):
    arc, _, _ = _some_arc(state)
    return state.may_push(arc), state.push(arc).invariants()


@theorem(State, "R4")
def push_is_not_empty(state):
    arc, _, _ = _some_arc(state)
    return state.is_on_offer(arc), state.amount(arc) > 0


@theorem(State, "R4", "R9")
def nonsaturating_push_is_large_or_empties(state):
    arc, u, _ = _some_arc(state)
    amount = state.amount(arc)
    return (
        And(state.is_on_offer(arc), Not(state.is_saturating(arc))),
        If(state.is_low_capacity(arc), amount == state.excess(u), 2 * amount >= state.delta),
    )


@theorem(State, "R4")
def favorable_push_saturates(state):
    arc, u, _ = _some_arc(state)
    favorable = And(state.delta < 4 * state.gamma(arc), 2 * state.gamma(arc) <= state.delta)
    return And(state.is_on_offer(arc), favorable, Not(state.active(u))), state.is_saturating(arc)


@theorem(State, "R4")
def only_saturation_adds_small_holders(state):
    arc, u, v = _some_arc(state)

    def small_holders(now):
        return sum(
            If(
                And(Not(now.is_terminal(w)), now.excess(w) > 0, 2 * now.excess(w) <= now.delta),
                1,
                0,
            )
            for w in (u, v)
        )

    added = small_holders(state.push(arc)) - small_holders(state)
    return state.may_push(arc), added <= If(state.is_saturating(arc), 2, 0)


@theorem(State, "R11")
def admissible_arc_allows_one_step(state):
    arc, _, _ = _some_arc(state)
    return state.is_on_offer(arc), z3.Xor(state.may_push(arc), state.may_raise(arc))


@theorem(State, "R6")
def relabel_keeps_invariants(state):
    _, allowed, after = _some_relabel(state)
    return allowed, after.invariants()


@theorem(State, "R5")
def relabel_raises_d(state):
    u, allowed, after = _some_relabel(state)
    return allowed, And(after.d(u) > state.d(u), _no_label_fell(state, after))


@theorem(State, "the limit on d_ℓ")
def raise_keeps_invariants(state):
    arc, u, _ = _some_arc(state)
    after = state.raise_d_l(u)
    renewed = Or(Not(after.is_spent(u)), after.d_l(u) == 4 * state.n - 1)
    return state.may_raise(arc), And(after.invariants(), renewed)


@theorem(State, "the empty level")
def gap_relabel_keeps_invariants(state):
    gap = z3.Int("gap")
    after = state.gap_relabel(gap)
    return state.is_gap(gap), And(after.invariants(), _no_label_fell(state, after))


def _some_transfer(state):
    path, flow = Path.unknown(state.graph), z3.Int("flow")
    allowed = And(state.is_feasible(path), flow >= 0, flow <= state.capacity(path))
    return path, flow, allowed, state.transfer(path, flow)


@theorem(Transfers, "R7")
def transfer_keeps_invariants(state):
    path, _, allowed, after = _some_transfer(state)
    return allowed, And(after.invariants(), state.capacity(path) > state.rho)


@theorem(Transfers, "R10")
def restoring_is_feasible_and_exact(state):
    path, flow, allowed, after = _some_transfer(state)

    def is_restored(a):
        one_way = And(path.contains(a), Not(path.contains(state.graph.reverse(a))))
        exact = Implies(one_way, after.restored(a) == state.restored(a) - flow)
        return And(after.restored(a) >= 0, exact)

    return allowed, state.graph.arcs.every(is_restored)


def main():
    failures = 0
    for name, claim in THEOREMS.items():
        findings = {"proved": claim.is_proved(), "not vacuous": claim.example() is not None}
        for need in claim.needs:
            findings[f"false without {need}"] = claim.counterexample([need]) is not None
        words = (finding if found else f"NOT {finding}" for finding, found in findings.items())
        print(f"{name}: {', '.join(words)}")
        failures += not all(findings.values())
    return failures


if __name__ == "__main__":
    sys.exit(main())
