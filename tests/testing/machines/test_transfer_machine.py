"""Capacity transfer in any order, any flows on the pseudoarcs, and restoring them (Lemma 4.3)."""

from collections import Counter
from itertools import pairwise

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

import compactflow as cf
from compactflow import checks
from compactflow.algorithm.compact import CompactNetwork, compact_arcs
from compactflow.algorithm.labels import global_relabel
from compactflow.algorithm.normalise import NormalNetwork
from compactflow.algorithm.pseudoarcs import PseudoarcBuilder
from compactflow.algorithm.residual import ResidualNetwork, pair_arcs
from compactflow.algorithm.restore import restore_all_flows
from compactflow.algorithm.run import Run
from compactflow.testing.preflow_strategy import preflows

N = 10
SOURCE, SINK = 0, N - 1
OUTER = (1, 2, 3, SINK)  # V_SC, less the source
INTERIOR = set(range(4, SINK))
PLENTY = 10**4
RHOS = st.sampled_from([0, 1, 4])


@st.composite
def networks(draw):
    """Walks through the interior. The source can supply any flow on the pseudoarcs."""
    outer, capacities = st.sampled_from(OUTER), st.sampled_from([1, 2, 5, 6, 20])
    inner = st.lists(st.sampled_from(sorted(INTERIOR)), min_size=1, max_size=5, unique=True)
    arcs = {(SOURCE, u): PLENTY for u in OUTER}
    for start, through, end in draw(
        st.lists(st.tuples(outer, inner, outer), min_size=2, max_size=6)
    ):
        arcs |= {pair: draw(capacities) for pair in pairwise([start, *through, end])}
    return cf.Network([(*pair, c) for pair, c in arcs.items()], SOURCE, SINK, vertices=range(N))


def residual_network(network, flows):
    """G_f for the preflow, once the arcs out of the source are saturated."""
    columns = map(list, zip(*network.arcs, strict=True))
    topology, arc_of = pair_arcs(NormalNetwork(N, SOURCE, SINK, *columns))
    graph = ResidualNetwork(topology, list(topology.capacity), [0] * N, [0] * N)
    for (tail, _, capacity), flow, arc in zip(network.arcs, flows, arc_of, strict=True):
        send(graph, arc, capacity if tail == SOURCE else flow)
    return graph


def send(graph, arc, amount):
    graph.residual[arc] -= amount
    graph.residual[arc ^ 1] += amount
    graph.excess[graph.topology.tail[arc]] -= amount
    graph.excess[graph.topology.head[arc]] += amount


class TransferMachine(RuleBasedStateMachine):
    """Its own record of the paths comes from the parent pointers, and not from the log."""

    restore_all_flows = staticmethod(restore_all_flows)
    reached = Counter()  # noqa: RUF012

    @initialize(preflow=preflows(networks()), cap=st.sampled_from([PLENTY, 5]), rho=RHOS)
    def begin(self, preflow, cap, rho):
        self.run = Run("full", observers=[self])
        self.graph = residual_network(*preflow)
        global_relabel(self.run, self.graph)
        self.interior = [u in INTERIOR for u in range(N)]
        self.builder = self.run.bind(PseudoarcBuilder)(self.run, self.graph, self.interior, cap)
        self.rho = rho
        self.paths = []

    def after_transfer_capacity(self, builder, pseudoarc, first, rho):
        path = [builder.head[first ^ 1], builder.head[first]]
        while path[-1] in INTERIOR:
            path.append(builder.forest.parent[path[-1]])
        self.paths.append((path, pseudoarc.capacity))

    @rule(which=st.integers(0, 11))
    def transfer(self, which):
        builder, rho, arcs_from = self.builder, self.rho, self.graph.topology.arcs_from
        if firsts := [arc for u in OUTER for arc in arcs_from[u] if builder.is_open(arc, rho)]:
            first = firsts[which % len(firsts)]
            if builder.feasible_path(first, rho):
                builder.transfer_capacity(first, rho)
                builder.cut_all_saturated(first, rho)
            else:
                with pytest.raises(cf.ContractViolation, match=r"transfer_capacity\.feasible"):
                    builder.transfer_capacity(first, rho)

    @rule(starts=st.lists(st.sampled_from(OUTER), unique=True), rho=RHOS)
    def whole_pass(self, starts, rho):
        self.builder.empty_forest()
        self.builder.create_all_pseudoarcs(starts, rho)
        self.rho = rho

    @rule(data=st.data())
    def restore_any_flows(self, data):
        flows = [data.draw(st.just(c) | st.integers(0, c)) for _, c in self.paths]
        graph, tail, head = self.graph, self.graph.topology.tail, self.graph.topology.head
        expected = ResidualNetwork(graph.topology, list(graph.residual), list(graph.excess), [])
        arc_between = {pair: arc for arc, pair in enumerate(zip(tail, head, strict=True))}
        loaded = Counter()
        for (path, _), flow in zip(self.paths, flows, strict=True):
            for pair in pairwise(path):
                send(expected, arc_between[pair], flow)
                loaded[pair] += flow > 0
        restored = self.restore_all_flows(self.run, graph, self.compact_with(flows))
        assert (restored.residual, restored.excess) == (expected.residual, expected.excess)
        self.reached["flows that share an arc"] += any(count > 1 for count in loaded.values())
        self.reached["flows both ways"] += any(k and loaded[v, u] for (u, v), k in loaded.items())

    @rule()
    def overfill_a_pseudoarc(self):
        if self.paths:
            compact = self.compact_with([capacity + 1 for _, capacity in self.paths])
            with pytest.raises(cf.ContractViolation, match="within_capacity"):
                restore_all_flows(self.run, self.graph, compact)

    @invariant()
    def transfers_fit(self):
        assert checks.capacity_transfer(self.graph.residual_arcs(), self.paths, INTERIOR)

    def compact_with(self, flows):
        builder, graph = self.builder, self.graph
        builder.empty_forest()
        vertices = [SOURCE, *OUTER]
        topology = compact_arcs(self.run, graph, vertices, self.interior, builder.pseudoarcs)
        compact = CompactNetwork(
            topology=topology,
            residual=list(topology.capacity),
            excess=list(graph.excess),
            d_h=[0] * N,
            d_l=[0] * N,
            delta=PLENTY,
            active=set(),
            interior=self.interior,
            first_pseudoarc=len(graph.residual),
            pseudoarcs=builder.pseudoarcs,
            log=builder.log,
        )
        for index, flow in enumerate(flows):
            send(compact, compact.first_pseudoarc + 2 * index, flow)
        return compact


def test_any_flows_on_the_pseudoarcs_restore_to_the_sum_over_their_paths():
    limits = settings(max_examples=150, stateful_step_count=15)
    run_state_machine_as_test(TransferMachine, settings=limits)
    assert TransferMachine.reached["flows that share an arc"]
    assert TransferMachine.reached["flows both ways"]


def test_the_machine_notices_a_restore_that_no_contract_guards():
    class Planted(TransferMachine):
        @staticmethod
        def restore_all_flows(run, graph, compact):
            return graph

    with pytest.raises(AssertionError):
        run_state_machine_as_test(Planted, settings=settings(phases=[Phase.generate]))
