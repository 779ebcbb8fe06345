"""Python solvers as people write them, run with no adapter."""

from dataclasses import replace

import networkx
import numpy
import pytest

from compactflow import InputError, Network, max_flow
from compactflow.campaign.explanation import explanation
from compactflow.campaign.faults import Fault
from compactflow.campaign.running.wording import as_given, found_line
from compactflow.campaign.wiring.calls import Call
from compactflow.testing import check_solver
from compactflow.testing.cases import Case
from tests.campaign.wiring.textbook import flow
from tests.campaign.wiring.trying import BACKWARDS, EMPTY, TANGLE, ZIGZAG, failures, probed

TRIANGLE = Case(3, ((0, 1, 2), (1, 2, 1), (0, 2, 1)), 0, 2)  # three triples are not a matrix


def of_matrix(matrix):
    return [(u, v, c) for u, row in enumerate(matrix) for v, c in enumerate(row) if c > 0]


def shapes(buggy):
    """By layout. Each fails on any other shape, as a real solver would."""

    def value(arcs, s, t):
        return flow(arcs, s, t, buggy=buggy)[0]

    def from_one(n, edges, s, t):
        assert min(s, t) >= 1
        return value(edges, s, t)

    def needs_reverses(graph, s, t):
        return value(
            [(u, v, c + 0 * graph[v][u]) for u in graph for v, c in graph[u].items()], s, t
        )

    def apart(adj, cap, s, t):
        return value([(u, v, cap[u][v]) for u, row in enumerate(adj) for v in row], s, t)

    class Dinic:
        def __init__(self, n):
            self.vertices, self.arcs = range(n), []

        def add_edge(self, u, v, capacity, reverse=0):
            self.arcs.append((self.vertices[u], self.vertices[v], capacity))

        def max_flow(self, s, t):
            return value(self.arcs, s, t)

    class WithEnds:
        def __init__(self, source, sink, size):
            self.ends, self.inner = (source, sink), Dinic(size)

        def addEdge(self, u, v, c, cost):
            self.inner.add_edge(u, v, c)

        def solve(self):
            return self.inner.max_flow(*self.ends)

    class OfMatrix:
        def __init__(self, graph):
            self.arcs = of_matrix(graph)

        def FordFulkerson(self, source, sink):
            return value(self.arcs, source, sink)

    class Growing:
        def __init__(self):
            self.out = {}

        def add_vertex(self, name):
            self.out[name] = []

        def add_edge(self, u, v, c):
            self.out[u].append((u, v, c))

        def getMaxFlow(self, s, t):
            return value([arc for vertex in range(len(self.out)) for arc in self.out[vertex]], s, t)

    return {
        "n,arcs,s,t@0": lambda n, arcs, s, t: value(arcs, s, t),
        "n,arcs,s,t@1": from_one,
        "matrix,s,t@0": lambda graph, s, t: value(of_matrix(graph), s, t) + 0 * graph[t][t],
        "matrix@0": lambda graph: value(of_matrix(graph), 0, len(graph) - 1),
        "s,t,matrix@0": lambda source, sink, C: value(of_matrix(C), source, sink) + 0 * C[-1][0],
        "array,s,t@0": lambda a, s, t: numpy.int64(value(of_matrix(a.tolist()), s, t)),
        "dict,s,t@0": lambda g, s, t: value([(u, *e) for u in g for e in g[u].items()], s, t),
        "residual,s,t@0": needs_reverses,
        "pairs,s,t@0": lambda g, s, t: value([(u, v, c) for (u, v), c in g.items()], s, t),
        "lists,s,t@0": lambda g, s, t: value([(u, *e) for u, r in enumerate(g) for e in r], s, t),
        "neighbours,matrix,s,t@0": apart,
        "networkx,s,t@0": lambda g, s, t, key="capacity": value([*g.edges(data=key)], s, t),
        "n/add_edge:u,v,c/max_flow:s,t@0": Dinic,
        "s,t,n/addEdge:u,v,c,0/solve:@0": WithEnds,
        "matrix/FordFulkerson:s,t@0": OfMatrix,
        "/add_vertex:v/add_edge:u,v,c/getMaxFlow:s,t@0": Growing,
    }


@pytest.mark.parametrize("layout", shapes(False))
def test_a_right_and_a_buggy_solver_of_each_shape(layout):
    buggy = probed(shapes(True)[layout])
    right = replace(buggy, solver=shapes(False)[layout])
    assert [*map(str, buggy.wirings)] == [layout]
    assert Call.parse(layout) == right.wiring.form
    assert failures(right, TANGLE, ZIGZAG, EMPTY) == (None, None, None, {})
    assert failures(buggy, ZIGZAG)[0].text == "the maximum flow's value is 2, not 1"

    *steps, last = as_given(buggy, ZIGZAG)  # what is shown is the very call
    names = {"networkx": networkx, "numpy": numpy, "solve": buggy.solver}
    names[buggy.solver.__name__] = buggy.solver
    exec("\n".join(steps), names)
    assert eval(last, names) == 1


def residual_graph(arcs, flows, **facts):
    graph = networkx.DiGraph(**facts)
    for (u, v, _), amount in zip(arcs, flows, strict=True):
        for tail, head, sign in ((u, v, 1), (v, u, -1)):
            before = graph.get_edge_data(tail, head, {"flow": 0})["flow"]
            graph.add_edge(tail, head, flow=before + sign * amount)
    return graph


def table(n, arcs, amounts):
    rows = [[0] * n for _ in range(n)]
    for (u, v, _), amount in zip(arcs, amounts, strict=True):
        rows[u][v] += amount
    return rows


def returning(kind, buggy):
    def solve(n, arcs, source, sink):
        value, flows, side = flow(arcs, source, sink, buggy=buggy)
        left = [c - f for (_, _, c), f in zip(arcs, flows, strict=True)]
        return {
            "value, residual graph": lambda: (value, residual_graph(arcs, flows)),
            "residual graph": lambda: residual_graph(arcs, flows, flow_value=value),
            "value, residual matrix": lambda: (value, table(n, arcs, left)),
            "flow matrix": lambda: table(n, arcs, flows),
            "flows, value": lambda: (numpy.array(flows), value),
            "triples": lambda: [(u, v, f) for (u, v, _), f in zip(arcs, flows, strict=True)],
            "tuples": lambda: (value, tuple(map(tuple, table(n, arcs, flows)))),
            "named": lambda: {"method": "mine", "total": value},
            "None, None, side": lambda: (None, None, side),
            "side": lambda: side,
            "sink side": lambda: sorted(set(range(n)) - side),
            "mask": lambda: [vertex in side for vertex in range(n)],
            "value, sides": lambda: (value, (side, set(range(n)) - side)),
            "cut arcs": lambda: [(u, v) for u, v, _ in arcs if u in side and v not in side],
        }[kind]()

    return solve


@pytest.mark.parametrize(
    ("kind", "fault"),
    [
        ("value, residual graph", "not_maximum"),
        ("residual graph", "not_maximum"),
        ("value, residual matrix", "not_maximum"),
        ("flow matrix", "not_maximum"),
        ("flows, value", "not_maximum"),
        ("triples", "not_maximum"),
        ("tuples", "not_maximum"),
        ("named", "wrong_value"),
        ("None, None, side", "wrong_cut"),
        ("side", "wrong_cut"),
        ("sink side", "wrong_cut"),
        ("mask", "wrong_cut"),
        ("value, sides", "wrong_value"),
        ("cut arcs", "wrong_cut"),
    ],
)
def test_a_right_and_a_buggy_solver_for_each_result(kind, fault):
    buggy = probed(returning(kind, True))
    right = replace(buggy, solver=returning(kind, False))
    assert failures(right, TANGLE, ZIGZAG, EMPTY, TRIANGLE) == (None, None, None, None, {})
    # Without its last path, the buggy one has the right value, but stops at too large a cut.
    case = ZIGZAG.with_arcs(ZIGZAG.arcs[:6]) if fault == "wrong_cut" else ZIGZAG
    failure, _ = failures(buggy, case)
    assert failure.kind == fault
    if kind == "cut arcs":
        assert "two-way" not in explanation(buggy, Fault(case, failure, 1, "", 0), None)


@pytest.mark.parametrize(
    "solver",
    [
        networkx.maximum_flow,
        networkx.minimum_cut,
        networkx.algorithms.flow.preflow_push,
        lambda n, arcs, s, t: max_flow(Network(arcs, s, t, vertices=range(n)), "off"),
    ],
)
def test_libraries_as_they_are(solver):
    check_solver(solver, cases=8, max_arcs=30)


def test_a_part_that_is_not_understood_is_left_out_with_a_warning():
    def solve(graph, s, t):
        return flow(of_matrix(graph), s, t)[0] + 0 * graph[t][t], [["a path"]]

    with pytest.warns(UserWarning, match="part 2 of its result .* not checked"):
        check_solver(solve, cases=5, max_arcs=30)


def test_our_own_protocol_is_held_to_its_word_even_on_the_probes():
    def backwards(n, arcs, source, sink):
        value, flows, _ = flow(arcs, source, sink)
        return value, {(v, u): f for (u, v, _), f in zip(arcs, flows, strict=True)}

    assert failures(probed(backwards), ZIGZAG)[0].kind == "infeasible"
    assert failures(probed(lambda n, arcs, s, t: 0), ZIGZAG)[0].kind == "wrong_value"
    assert found_line(probed(backwards)) == ""


def test_a_failure_under_one_numbering_is_only_a_warning():
    def solve(n, edges, s, t):
        return -1 if s == 0 and len(edges) > 7 else flow(edges, s, t)[0]

    with pytest.warns(UserWarning, match='for the former, give layout="n,arcs,s,t@0"'):
        check_solver(solve, cases=8, max_arcs=12)
    assert failures(probed(solve, "n,arcs,s,t@0"), ZIGZAG)[0].kind == "wrong_value"


def test_state_between_calls_does_not_spoil_the_probes():
    arcs = []

    def solve(graph, s, t):
        arcs.extend(of_matrix(graph) if graph[t][t] == 0 else [])
        return flow(arcs, s, t)[0]

    assert str(probed(solve).wiring) == "matrix,s,t@0"


class Unusual:
    def answer(self, capacities, s, t):
        return flow(of_matrix(capacities), s, t)[0] + 0 * capacities[t][t]

    def erase_everything(self, a, b, c):
        raise SystemExit("a method of no usual name was called")


def test_a_method_of_another_name_must_be_named():
    with pytest.raises(InputError, match="methods like add_edge and max_flow"):
        probed(Unusual)
    assert str(probed(Unusual.answer).wiring) == "/answer:matrix,s,t@0"
    assert failures(probed(Unusual, "/answer:matrix,s,t"), TANGLE) == (None, {})


@pytest.mark.parametrize(
    "result",
    [
        lambda arcs, flows, side: flows,
        lambda arcs, flows, side: [arc[:2] for arc in arcs if (arc[0] in side) != (arc[1] in side)],
    ],
)
def test_undirected_answers(result):
    def solve(n, arcs, source, sink):
        _, flows, side = flow([*arcs, *((v, u, c) for u, v, c in arcs)], source, sink)
        net = [there - back for there, back in zip(flows, flows[len(arcs) :], strict=False)]
        return result(arcs, net, side)

    assert failures(probed(solve, undirected=True), TANGLE, BACKWARDS) == (None, None, {})
    assert failures(probed(solve), BACKWARDS)[0]


@pytest.mark.parametrize("solver", [networkx.maximum_flow, shapes(False)["matrix,s,t@0"]])
def test_an_undirected_network_in_a_shape_without_parallel_arcs(solver):
    assert failures(probed(solver, undirected=True), TANGLE, BACKWARDS) == (None, None, {})


def test_when_no_shape_fits():
    misfit = probed(lambda graph, s, t: len(graph)).misfit
    assert "solve([(0, 1, 17), (1, 2, 23)], 0, 2)\n  and it returned 2" in misfit


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ("cses", "unknown field 'cses'"),
        ("matrix,s@0", "both s and t"),
        ("n,s,t@0", "the arcs once"),
        ("matrix,s,t@2", "@0 or @1"),
        ("n/add:u,v/run:s,t", "an arc as u, v and c"),
        ("n/u,v,c/run:s,t", "name a method"),
        ("/add:u,v,c/answer:s,t", "there is no method add"),
        ("/answer:matrix", r"answer takes \(capacities, s, t\)"),
    ],
)
def test_bad_layouts(layout, cause):
    with pytest.raises(InputError, match=cause):
        probed(Unusual, layout)
