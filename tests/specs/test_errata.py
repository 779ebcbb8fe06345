"""Each printed procedure fails on its witness, in a run that the printed text allows."""

import networkx as nx
import pytest

from compactflow import Network, checks, max_flow
from compactflow.algorithm.rules import compact_gamma_range
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.errata import ERRATA
from compactflow.errata.untuned import UNTUNED
from compactflow.errors import ContractViolation
from fuzz.random_networks import networkx_value

each_erratum = pytest.mark.parametrize("erratum", ERRATA.values(), ids=ERRATA)


def printed(*ids):
    return {**UNTUNED, **{n: body for id in ids for n, body in ERRATA[id].procedures.items()}}


def with_the_other_printed_rules(id):
    """R6 and R10 stay repaired, as hardly any run survives them; R9 is about the run after R4."""
    return printed("R1", "R2", "R3", "R5", "R11", *([] if id == "R9" else ["R4"]), id)


def violation(network, contracts, overrides, *observers):
    try:
        solve(network, Run(contracts, overrides=overrides, observers=observers))
    except ContractViolation as error:
        return error
    return None


@each_erratum
def test_printed_procedure_trips_its_clause(erratum):
    assert violation(erratum.witness, erratum.contracts, erratum.overrides).clause == erratum.clause


@each_erratum
def test_repaired_procedure_passes(erratum):
    untuned = solve(erratum.witness, Run("full", overrides=UNTUNED))
    shipped = max_flow(erratum.witness, "full")
    assert untuned.value == shipped.value == networkx_value(erratum.witness)


@each_erratum
def test_failure_does_not_come_from_the_other_repairs(erratum):
    alone = violation(erratum.witness, erratum.contracts, erratum.overrides)
    together = violation(
        erratum.witness, erratum.contracts, with_the_other_printed_rules(erratum.id)
    )
    assert str(together) == str(alone)


@each_erratum
def test_no_arc_of_the_witness_can_be_dropped(erratum):
    arcs = erratum.witness.arcs
    # These keep their last arc, so that there is a path to t.
    for dropped in arcs[:-1] if erratum.id in ("R6", "R7", "R7-cycle") else arcs:
        rest = [arc for arc in arcs if arc != dropped]
        smaller = Network(rest, 0, erratum.witness.sink, vertices=erratum.witness.vertices)
        found = violation(smaller, erratum.contracts, with_the_other_printed_rules(erratum.id))
        assert found is None or found.clause != erratum.clause, dropped


class Pseudoarcs:
    """Notes each way in which the pseudoarcs depart from those that the paper may build."""

    def __init__(self):
        self.built, self.departures = 0, []

    def after_create_all_pseudoarcs(self, builder, result, starts, rho):
        topology, interior = builder.graph.topology, builder.interior
        arcs = zip(topology.tail, topology.head, builder.spare, strict=True)
        usable = [(u, v) for u, v, spare in arcs if spare > rho and (interior[u] or interior[v])]
        for start in starts:
            graph = nx.DiGraph([(u, v) for u, v in usable if interior[u] or u == start])
            graph.add_node(start)
            self.departures += [
                ("unused path", start, end)
                for end in nx.descendants(graph, start)
                if not interior[end]
            ]

    def after_build_compact_network(self, run, compact, graph, delta, promoted):
        least, greatest = compact_gamma_range(delta)
        self.built += len(compact.pseudoarcs)
        for pseudoarc in compact.pseudoarcs:
            arcs = graph.topology.arcs_from[pseudoarc.tail]
            if not any(
                least <= graph.residual[a] + graph.residual[a ^ 1] <= greatest for a in arcs
            ):
                self.departures.append(("start outside the printed V_SC", pseudoarc.tail))


@pytest.mark.parametrize("id", ["R2", "R2-stranded", "R10"])
def test_pseudoarcs_leave_no_feasible_path_unused(id):
    watcher = Pseudoarcs()
    assert violation(ERRATA[id].witness, "on", printed(id), watcher)
    assert watcher.built
    assert watcher.departures == []


def test_an_unused_path_would_be_noticed():
    watcher = Pseudoarcs()
    overrides = {**printed("R2"), "first_arcs": lambda builder, u, rho: []}
    violation(ERRATA["R2"].witness, "on", overrides, watcher)
    assert ("unused path", 2, 5) in watcher.departures


@pytest.mark.parametrize("id", ["R1", "R2"])
def test_without_contracts_the_value_is_wrong_and_the_certificate_stops_it(id):
    class Ending:
        def after_scale(self, run, graph, start):
            self.value = graph.excess[graph.topology.sink]

    witness, ending = ERRATA[id].witness, Ending()
    assert violation(witness, "off", printed(id, "R2"), ending).clause == "max_flow.certificate"
    assert (ending.value, max_flow(witness).value) == (0, 1)


class StopError(Exception):
    """Ends a run without contracts, which may not end by itself."""


def test_without_r3_a_push_makes_d_h_invalid():
    class Checking:
        def after_push(self, attempt, *_):
            if not (verdict := checks.label_validity(attempt.compact.residual_arcs(), attempt.d_h)):
                raise StopError(str(verdict))

    with pytest.raises(StopError, match=r"arc 0→4 has residual 1, .* from 6 to 4"):
        violation(ERRATA["R3"].witness, "off", printed("R3"), Checking())


@pytest.mark.parametrize("id", ["R4", "R5"])
def test_without_contracts_the_run_loops(id):
    class Repeating:
        state = None

        def after_discharge(self, attempt, result, u):
            lists = attempt.residual, attempt.excess, attempt.d_h, attempt.d_l, attempt.spent_at
            state = attempt, u, [list(values) for values in lists]
            if state == self.state:
                raise StopError
            self.state = state

    with pytest.raises(StopError):
        violation(ERRATA[id].witness, "off", printed(id), Repeating())
