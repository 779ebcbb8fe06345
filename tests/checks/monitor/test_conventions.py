"""What right solvers do beyond the textbook is accepted, or named. Its misuse is still caught."""

import pytest

from compactflow import InputError
from compactflow.checks import Monitor
from tests.checks.monitor.scripts import network, play
from tests.checks.monitor.test_real_runs import random_network

PATH = "sa3 at2"
LONG = "sa3 ab3 bc3 ct1"
FORWARD = "push s a 3; relabel a 1; push a t 2"
BLOCKED = "push s a 3; global_relabel a=3,b=2,c=1; push a b 3; push b c 3; push c t 1"
RETURN = "relabel c 7; push c b 2; relabel b 7; push b a 2; push a s 2; end 1"


def run(script, arcs=LONG, **options):
    return play(Monitor(network(arcs), **options), script)


def hint(script, arcs=LONG, **options):
    monitor = Monitor(network(arcs), **options)
    assert not play(monitor, script)
    assert not monitor.fault.hint or str(monitor.fault).endswith(monitor.fault.hint)
    return monitor.fault.hint


class TestARelabelThatChangesNothing:
    def test_may_follow_a_gap_or_a_global_relabel(self):
        assert run(f"{BLOCKED}; gap 1 abc 6; relabel a 6")
        assert run("push s a 3; global_relabel a=1; relabel a 1", PATH)

    def test_only_once_and_only_with_an_admissible_arc(self):
        assert run(f"{BLOCKED}; gap 1 abc 6; relabel a 6; relabel a 6").kind == "label_not_raised"
        assert run(f"{BLOCKED}; gap 1 abc 6; relabel c 6").kind == "label_not_raised"
        assert run("push s a 3; relabel a 1; relabel a 1", PATH).kind == "label_not_raised"


class TestAGapOneVertexAtATime:
    @pytest.mark.parametrize("order", ["abc", "cba", "bca"])
    def test_in_any_order(self, order):
        assert run(f"{BLOCKED}; {''.join(f'relabel {v} 6;' for v in order)} {RETURN}")

    @pytest.mark.parametrize("step", ["push c b 1", "end"])
    def test_must_be_whole_before_flow_moves(self, step):
        verdict = run(f"{BLOCKED}; relabel c 6; {step}")
        assert (verdict.kind, verdict.witness["tail"]) == ("invalid_label", "c")
        assert str(verdict).endswith("the relabels before this step left it so")

    def test_lifts_no_vertex_that_reaches_the_sink(self):
        assert run("push s a 3; relabel a 6").kind == "invalid_label"

    def test_lifts_none_too_far_above_the_source(self):
        assert run(f"{BLOCKED}; relabel a 7").kind == "invalid_label"


class TestAVertexThatNoExcessCanReach:
    def test_may_have_any_label(self):
        assert run("push s a 3; relabel x 9; global_relabel x=2", "sa3 at2 xt1 tx1")

    def test_is_judged_while_excess_can_come(self):
        assert run("push s a 3; relabel x 2", "sa3 at2 xt1 ax1").kind == "invalid_label"


class TestTheSource:
    def test_may_rise_in_a_gap(self):
        assert run(f"{BLOCKED}; gap 1 sabc 6; relabel a 7")

    def test_cannot_rise_past_a_path(self):
        script = "global_relabel s=3,a=2,b=1; push s a 1; gap 3 s 9"
        assert run(script, "sa3 ab3 bt3", ordinary_source=True).kind == "invalid_label"

    def test_as_an_ordinary_vertex(self):
        script = "global_relabel s=2,a=1; push s a 3; push a t 2; relabel a 3; push a s 1; end 2"
        assert run(script, PATH, ordinary_source=True)
        assert run("relabel s 2", PATH, ordinary_source=True).kind == "invalid_label"
        script = "relabel a 1; relabel s 1; push s a 3"
        assert run(script, PATH, ordinary_source=True).kind == "inadmissible_push"

    def test_in_excess_scaling(self):
        script = "global_relabel s=2,a=1; phase 2; push s a 2; push a t 2; end 2"
        assert run(script, PATH, profile="excess-scaling", ordinary_source=True)

    def test_not_in_this_papers_algorithm(self):
        with pytest.raises(InputError, match="no ordinary source"):
            Monitor(network(PATH), "compact", ordinary_source=True)


def test_a_preflow_may_leave_stale_labels_where_the_sink_is_out_of_reach():
    assert run(f"{BLOCKED}; relabel c 3; gap 1 ac 6; end 1", preflow=True)
    script = "push s a 3; global_relabel a=3,b=2,c=1; global_relabel a=6"
    assert run(script, preflow=True).kind == "invalid_label"


@pytest.mark.parametrize(
    ("script", "arcs", "word"),
    [
        ("global_relabel s=2,a=1", PATH, '"ordinary_source"'),
        ("push s a 3; relabel s 1", PATH, '"ordinary_source"'),
        ("relabel a 1", PATH, '"ordinary_source"'),
        ("global_relabel s=9", PATH, '"n"'),
        (f"{BLOCKED}; relabel s 6", LONG, 'one "gap" event'),
        ("push s a 3; relabel a 3", LONG, '"gap" or "global_relabel"'),
        (f"{BLOCKED}; relabel c 3; gap 1 ac 6", LONG, '"preflow"'),
        (f"{FORWARD}; relabel a 9", PATH, '"preflow"'),
        (f"{FORWARD}; relabel a 4; global_relabel a=3", PATH, '"preflow"'),
        (f"{FORWARD}; end 2", PATH, '"preflow"'),
        ("push s a 3; push a t 2", PATH, "labels of its own"),
        (f"{FORWARD}; push a t 0", PATH, "change nothing"),
        (f"{FORWARD}; relabel a 1", PATH, "change nothing"),
    ],
)
def test_a_hint_names_what_would_help(script, arcs, word):
    assert word in hint(script, arcs)


def test_a_plain_bug_gets_no_hint():
    assert not hint("push s a 3; relabel a 1; push a t 3", PATH)
    assert not hint(f"{BLOCKED}; gap 2 a 6")


def highest_label_run(network, monitor, *, one_at_a_time):
    """With a current arc that a gap does not rewind."""
    n, s, t = len(network.vertices), network.source, network.sink
    ends = [pair for u, v, _ in network.arcs for pair in ((u, v), (v, u))]
    residual = [amount for _, _, capacity in network.arcs for amount in (capacity, 0)]
    out = [[a for a, (tail, head) in enumerate(ends) if tail == u != head] for u in range(n)]
    excess, current, label = [0] * n, [0] * n, [n * (u == s) for u in range(n)]

    def push(arc, amount):
        residual[arc], residual[arc ^ 1] = residual[arc] - amount, residual[arc ^ 1] + amount
        excess[ends[arc][0]] -= amount
        excess[ends[arc][1]] += amount
        monitor.push(*ends[arc], amount)

    def relabel(u):
        lowest = min((label[ends[a][1]], i) for i, a in enumerate(out[u]) if residual[a])
        old, label[u], current[u] = label[u], lowest[0] + 1, lowest[1]
        monitor.relabel(u, label[u])
        if old not in label and (lifted := [v for v in range(n) if old < label[v] < n]):
            for v in lifted:
                label[v] = n + 1
                if one_at_a_time:
                    monitor.relabel(v, n + 1)
            if not one_at_a_time:
                monitor.gap(old, lifted, n + 1)

    for arc in out[s]:
        push(arc, residual[arc])
    while active := [u for u in range(n) if excess[u] > 0 and u != t]:
        u = max(active, key=label.__getitem__)
        if current[u] == len(out[u]):
            relabel(u)
        elif residual[arc := out[u][current[u]]] and label[u] == label[ends[arc][1]] + 1:
            push(arc, min(excess[u], residual[arc]))
        else:
            current[u] += 1
    monitor.end(excess[t])


@pytest.mark.parametrize("one_at_a_time", [False, True])
def test_a_highest_label_solver_with_gaps_passes(one_at_a_time):
    for seed in range(100):
        monitor = Monitor(instance := random_network(seed))
        highest_label_run(instance, monitor, one_at_a_time=one_at_a_time)
        assert monitor.verdict, (seed, str(monitor.fault))
