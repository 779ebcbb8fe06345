"""The z3 model and the shipped operations take the same steps from the same states."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise, product
from random import Random

import pytest
import z3

from compactflow.algorithm.capacity_log import walk_paths
from compactflow.algorithm.clauses.trees import decode
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata.untuned import UNTUNED
from fuzz.random_networks import random_network
from specs.smt.attempt import State
from specs.smt.graphs import graph_of, table
from specs.smt.transfer import Path, Transfers

BY_VERTEX = ("excess", "d_h", "d_l", "spent_at")


def unbound(method):
    """A plain function, which as an override receives the operation's own `self`."""
    return lambda *arguments: method(*arguments)


def is_true(formula):
    return z3.is_true(z3.simplify(formula))


def value(term):
    return z3.simplify(term).as_long()


def agrees(domain, function, values):
    return is_true(domain.every(lambda x: function(x) == values[x.as_long()]))


def state_of(attempt):
    topology, residual = attempt.compact.topology, attempt.residual
    return State(
        graph_of(topology),
        *map(z3.IntVal, (attempt.n, attempt.delta, topology.source, topology.sink)),
        active=table(u in attempt.compact.active for u in range(attempt.n)),
        gamma=table(left + residual[arc ^ 1] for arc, left in enumerate(residual)),
        residual=table(residual),
        watched=z3.IntVal(0),
        low_pushes=table([0] * attempt.n),
        **{name: table(getattr(attempt, name)) for name in BY_VERTEX},
    )


def is_state_of(state, attempt):
    return agrees(state.graph.arcs, state.residual, attempt.residual) and all(
        agrees(state.graph.vertices, getattr(state, name), getattr(attempt, name))
        for name in BY_VERTEX
    )


class Steps:
    """Overrides that run the shipped step, and compare the first few of each kind."""

    def __init__(self, compared, random, without):
        self.compared, self.random, self.without = compared, random, without

    def overrides(self):
        names = ("discharge_all", "push", "raise_d_l", "relabel", "gap_relabel")
        return {name: unbound(getattr(self, name)) for name in names}

    def discharge_all(self, attempt):
        """The invariants allow any d_ℓ, so draw them: small networks rarely raise their own."""
        for u in range(attempt.n):
            attempt.d_l[u] = self.random.choice([0, 0, 1, 2, attempt.d_l_limit])
            attempt.spent_at[u] = attempt.d_l[u] - self.random.choice([0, 0, 1])
        if self.random.random() < 0.5:
            attempt.global_relabel_period = 10**9  # a global relabel forestalls most gaps
        Attempt.discharge_all(attempt)

    def compare(self, kind, attempt, shipped, allowed_results):
        if self.compared[kind] >= 5:
            return shipped()
        self.compared[kind] += 1
        before = replace(state_of(attempt), without=self.without)
        assert is_true(before.invariants())
        results = [after for allowed, after in allowed_results(before) if is_true(allowed)]
        returned = shipped()
        assert any(is_state_of(after, attempt) for after in results), kind
        return returned

    def push(self, attempt, u, arc):
        v, a = attempt.head[arc], z3.IntVal(arc)
        held = 0 if v in attempt.terminals else attempt.excess[v]
        limits = [attempt.residual[arc], attempt.excess[u], attempt.delta - held]
        limit = ("the arc", "the excess", "Δ")[limits.index(min(limits))]
        spent = attempt.spent_at[u] == attempt.d_l[u]
        return self.compare(
            ("push", limit, 2 * attempt.excess[u] > attempt.delta, spent),
            attempt,
            lambda: Attempt.push(attempt, u, arc),
            lambda state: [(state.may_push(a), state.push(a))],
        )

    def raise_d_l(self, attempt, u):
        arc = z3.IntVal(attempt.admissible_arc(u))
        self.compare(
            ("raise_d_l",),
            attempt,
            lambda: Attempt.raise_d_l(attempt, u),
            lambda state: [(state.may_raise(arc), state.raise_d_l(z3.IntVal(u)))],
        )

    def relabel(self, attempt, u):
        d_h, d_l, head = attempt.d_h, attempt.d_l, attempt.head
        arcs = sorted(attempt.arcs_from[u], key=lambda a: (not attempt.residual[a], d_h[head[a]]))
        v, vertex = head[arcs[0]], z3.IntVal(u)
        capped = d_h[v] >= attempt.d_h_limit - 1 or not attempt.residual[arcs[0]]
        lag = min(max(d_l[v] - d_l[u], 0), 2)  # R5 is about a lag of exactly 1
        self.compare(
            ("relabel", "capped" if capped else lag),
            attempt,
            lambda: Attempt.relabel(attempt, u),
            lambda state: [
                (state.may_relabel(vertex, arc), state.relabel(vertex, arc))
                for arc in (z3.IntVal(a) for a in arcs if d_h[head[a]] == d_h[v])
            ],
        )

    def gap_relabel(self, attempt, gap):
        level = z3.IntVal(gap)
        return self.compare(
            ("gap_relabel", gap > attempt.n),
            attempt,
            lambda: Attempt.gap_relabel(attempt, gap),
            lambda state: [(state.is_gap(level), state.gap_relabel(level))],
        )


def compare_steps(*without):
    compared = Counter()
    no_pseudoarcs = {"pseudoarc_starts": lambda *_: []}  # excess strands, and labels reach the cap
    tunings = ({}, UNTUNED, no_pseudoarcs, {**UNTUNED, **no_pseudoarcs})
    for seed, tuning in product(range(200), tunings):
        overrides = {**tuning, **Steps(compared, Random(seed), without).overrides()}
        solve(random_network(seed), Run("off", overrides=overrides))
    return compared


def test_steps_of_an_attempt_match():
    assert {kind[:2] for kind in compare_steps()} == {
        *(("push", limit) for limit in ("the arc", "the excess", "Δ")),
        *(("relabel", case) for case in (0, 1, 2, "capped")),
        *(("gap_relabel", side) for side in (False, True)),
        ("raise_d_l",),
    }


def forest_of(builder):
    """What each arc has to spare, and whether it is linked."""
    spare, values = list(builder.spare), decode(builder.forest).value
    for v, arc in builder.tree_arc.items():
        spare[arc] = values[v]
    return spare, [arc in builder.tree_arc.values() for arc in range(len(spare))]


class Transferring:
    """Records each transfer of an attempt, and replays them in the model when it is restored."""

    def __init__(self, compared, without):
        self.compared, self.without, self.transfers = compared, without, []

    def transfer_capacity(self, builder, first, rho):
        self.before = forest_of(builder)
        return PseudoarcBuilder.transfer_capacity(builder, first, rho)

    def after_cut_all_saturated(self, builder, result, first, rho):
        self.transfers.append((rho, builder.cap, self.before, forest_of(builder)))

    def after_restore_all_flows(self, run, restored, start, compact):
        transfers, self.transfers = self.transfers, []
        shared = len({pseudoarc.head for pseudoarc in compact.pseudoarcs}) < len(transfers)
        kind = shared, any(pseudoarc.abundant for pseudoarc in compact.pseudoarcs)
        if any(compact.pseudoarc_flows()) and self.compared[kind] < 5:
            self.compared[kind] += 1
            replay_in_model(transfers, start, compact, restored, self.without)


def replay_in_model(transfers, start, compact, restored, without):
    topology, graph = start.topology, graph_of(start.topology)
    arcs = range(len(topology.head))
    arc_between = {(topology.tail[arc], topology.head[arc]): arc for arc in arcs}
    held = carried = table([0] * len(arcs))
    paths = walk_paths(topology, compact.log)
    for (rho, cap, before, after), vertices, pseudoarc, flow in zip(
        transfers, paths, compact.pseudoarcs, compact.pseudoarc_flows(), strict=True
    ):
        on_path = [arc_between[pair] for pair in pairwise(vertices)]
        narrowest = z3.IntVal(min(on_path, key=before[0].__getitem__))
        path = Path(z3.IntVal(on_path[0]), table(arc in on_path for arc in arcs), narrowest)
        numbers = z3.IntVal(rho), z3.IntVal(cap), table(start.residual)
        state = Transfers(graph, *numbers, *map(table, before), held, carried, without)
        assert is_true(z3.And(state.invariants(), state.is_feasible(path)))
        assert value(state.capacity(path)) == pseudoarc.capacity
        state = state.transfer(path, flow)
        assert agrees(graph.arcs, state.spare, after[0])
        assert agrees(graph.arcs, state.linked, after[1])
        held, carried = (
            table(value(total(z3.IntVal(arc))) for arc in arcs)
            for total in (state.held, state.carried)
        )
    state = replace(state, carried=carried)
    for arc in arcs:
        if compact.interior[topology.tail[arc]] or compact.interior[topology.head[arc]]:
            assert value(state.restored(z3.IntVal(arc))) == restored.residual[arc]


def compare_transfers(*without):
    compared = Counter()
    for seed, tuning in product(range(100), ({}, UNTUNED)):
        watcher = Transferring(compared, without)
        overrides = {**tuning, "transfer_capacity": unbound(watcher.transfer_capacity)}
        solve(random_network(seed), Run("off", observers=[watcher], overrides=overrides))
    return compared


def test_transfers_and_restoring_match():
    assert len(compare_transfers()) == 4


@pytest.mark.parametrize(
    ("compare", "repair"),
    [(compare_steps, "R5"), (compare_steps, "R11"), (compare_transfers, "R10")],
)
def test_a_model_that_lacks_a_repair_does_not_match(compare, repair):
    with pytest.raises(AssertionError):
        compare(repair)
