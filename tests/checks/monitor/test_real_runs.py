"""Whole runs of real solvers must pass, and our own must fail once any step is tampered with."""

import math
import random
from fractions import Fraction
from itertools import pairwise

import pytest

from compactflow import Network, UnboundedFlowError
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.algorithm.tracing import Tracing
from compactflow.checks import Monitor
from compactflow.checks.monitor.compact_profile import Compact


def random_network(seed, *, odd=False):
    generator = random.Random(seed)
    n = generator.randint(4, 24)
    capacities = [0, *(k * 8**power for k in (1, 2, 3) for power in range(seed % 5 + 1))]
    capacities += [math.inf, Fraction(7, 3)] if odd else []
    arcs = [
        (generator.randrange(n), generator.randrange(n), generator.choice(capacities))
        for _ in range(generator.randint(n, 4 * n))
    ]
    sources, sinks = ([1, 0], [n - 1, n - 2]) if odd else ([0], [n - 1])
    return Network(arcs, sources=sources, sinks=sinks, vertices=range(n))


def textbook_run(network, monitor, *, scaling, preflow):
    """Push-relabel or excess scaling with gaps, on separate arcs for parallels and reverses."""
    n, s, t = len(network.vertices), network.source, network.sink
    ends = [pair for u, v, _ in network.arcs for pair in ((u, v), (v, u))]
    residual = [amount for _, _, capacity in network.arcs for amount in (capacity, 0)]
    out = [[a for a, (tail, head) in enumerate(ends) if tail == u != head] for u in range(n)]
    excess, label = [0] * n, [n * (u == s) for u in range(n)]

    def push(arc, amount):
        residual[arc], residual[arc ^ 1] = residual[arc] - amount, residual[arc ^ 1] + amount
        excess[ends[arc][0]] -= amount
        excess[ends[arc][1]] += amount
        monitor.push(*ends[arc], amount)

    def relabel(u):
        old, label[u] = label[u], 1 + min(label[ends[a][1]] for a in out[u] if residual[a])
        monitor.relabel(u, label[u])
        if old not in label and (lifted := [v for v in range(n) if old < label[v] < n]):
            for v in lifted:
                label[v] = n + 1
            monitor.gap(old, lifted, n + 1)

    for arc in out[s]:
        push(arc, residual[arc])
    for delta in [2**k for k in range(max(excess).bit_length(), -1, -1)] if scaling else [0]:
        if scaling:
            monitor.phase(delta)
        inner = [u for u in range(n) if u not in (s, t)]
        while due := [
            u for u in inner if 2 * excess[u] > delta and not (preflow and label[u] >= n)
        ]:
            u = min(due, key=label.__getitem__) if scaling else due[0]
            arcs = [a for a in out[u] if residual[a] and label[u] == label[ends[a][1]] + 1]
            if not arcs:
                relabel(u)
                continue
            v = ends[arcs[0]][1]
            room = delta - excess[v] if scaling and v in inner else math.inf
            push(arcs[0], min(excess[u], residual[arcs[0]], room))
    monitor.end(excess[t])


@pytest.mark.parametrize("preflow", [False, True])
@pytest.mark.parametrize("profile", ["push-relabel", "excess-scaling"])
def test_textbook_solvers_pass(profile, preflow):
    for seed in range(25):
        network = random_network(seed)
        monitor = Monitor(network, profile, preflow=preflow)
        textbook_run(network, monitor, scaling=profile == "excess-scaling", preflow=preflow)
        assert monitor.verdict, (seed, str(monitor.fault))


def own_trace(network):
    options, events = {}, []
    solve(network, Run("off", observers=[Tracing(options.update, events.append)]))
    return options, events


def replayed(network, options, events):
    monitor = Monitor(network, **options)
    all(map(monitor.step, events))
    return monitor


@pytest.fixture(scope="module")
def own_runs():
    runs = []
    for seed in range(300):
        network = random_network(seed, odd=seed % 3 == 0)
        try:
            runs.append((network, *own_trace(network)))
        except UnboundedFlowError:
            continue
    return runs


@pytest.fixture(scope="module")
def sample(own_runs):
    """The shortest run with each kind of event."""
    by_length = sorted(own_runs, key=lambda run: len(run[2]))
    chosen = {
        next(i for i, run in enumerate(by_length) if any(e["event"] == kind for e in run[2]))
        for kind in Compact.EVENTS
    }
    return [by_length[index] for index in sorted(chosen)]


def test_our_own_runs_pass(own_runs):
    for run in own_runs:
        monitor = replayed(*run)
        assert monitor.verdict, (run[0], str(monitor.fault))
    assert {e["event"] for run in own_runs for e in run[2]} == set(Compact.EVENTS)


def test_a_global_relabel_in_mid_attempt_is_reported():
    network = random_network(4)
    options, events = own_trace(network)
    assert ("relabel", "global_relabel") in pairwise(event["event"] for event in events)
    assert replayed(network, options, events).verdict


def test_a_part_never_takes_the_name_of_a_vertex():
    arcs = [("s", k, 1) for k in range(9)] + [(k, "a", 1) for k in range(9)] + [("a", "t", 5)]
    network = Network(arcs, "s", "t", vertices=["a (part 1)"])
    options, events = own_trace(network)
    assert events[0]["part"] == "a (part 1)'"
    assert replayed(network, options, events).verdict


def test_a_trace_that_stops_early_fails(sample):
    for network, options, events in sample:
        monitor = Monitor(network, **options)
        for event in events:
            assert monitor.verdict.kind == "incomplete"
            monitor.step(event)


def test_a_missing_or_repeated_step_is_caught(sample):
    # These may make no difference to what follows.
    optional = {"split_in", "split_out", "pseudoarc", "gap", "global_relabel"}
    for network, options, events in sample:
        for index, event in enumerate(events):
            kinds = [each["event"] for each in events[index : index + 2]]
            overwritten = kinds in (["relabel", "gap"], ["relabel", "global_relabel"])
            if event["event"] not in optional and not overwritten:
                for copies in ([], [event, event]):
                    tampered = [*events[:index], *copies, *events[index + 1 :]]
                    assert not replayed(network, options, tampered).verdict, (event, copies)


def nudged(event):
    for change in (1, -1):
        for key in event.keys() & {"amount", "label", "d_l", "delta", "value"}:
            if event["event"] != "gap":
                yield event | {key: event[key] + change}
        for vertex, label in list(event.get("labels", {}).items())[:2]:
            yield event | {"labels": event["labels"] | {vertex: label + change}}


def test_a_changed_number_is_caught_at_its_step(sample):
    for network, options, events in sample:
        end_of_set_up = [event["event"] for event in events].index("global_relabel")
        for index, event in enumerate(events):
            for changed in nudged(event):
                monitor = replayed(
                    network, options, [*events[:index], changed, *events[index + 1 :]]
                )
                assert monitor.fault.step - 1 in (index, max(index, end_of_set_up)), changed


def test_a_trace_does_not_pass_for_a_network_with_another_value(sample):
    compared = 0
    for network, options, events in sample:
        terminals = {"sources": network.sources, "sinks": network.sinks}
        cut = solve(network, Run("off")).cut
        for index, (tail, head, capacity) in enumerate(network.arcs):
            if tail in cut and head not in cut and capacity:
                arcs = list(network.arcs)
                arcs[index] = (tail, head, Fraction(capacity, 2))
                other = Network(arcs, **terminals, vertices=network.vertices)
                assert not replayed(other, options, events).verdict
                compared += 1
    assert compared > 5


def test_a_push_names_its_own_pseudoarc():
    arcs = [("s", "a", 8), ("a", "b", 8)]
    arcs += [arc for v in "xyz" for arc in (("b", v, 1), (v, "t", 1))]
    _, events = own_trace(Network(arcs, "s", "t"))
    numbers = [event["pseudoarc"] for event in events if "pseudoarc" in event]
    assert list(map(repr, numbers[:3])) == ["0", "1", "2"]


def test_a_label_is_reported_only_when_it_changes(own_runs):
    for _, _, events in own_runs:
        labels = {}
        for previous, event in zip([{}, *events], events, strict=False):
            changes = dict(event.get("labels", {}))
            if event["event"] == "gap":
                changes = dict.fromkeys(event["vertices"], event["to"])
            elif event["event"] == "relabel":
                changes = {event["vertex"]: event["label"]}
            if previous.get("event") in ("relabel", "gap"):
                assert not changes.items() & labels.items()
            labels |= changes
