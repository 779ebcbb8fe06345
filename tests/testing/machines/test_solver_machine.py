"""The machine holds on the shipped code, reaches the rare states, and notices planted faults."""

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import run_state_machine_as_test

import compactflow as cf
from compactflow.algorithm.contracts import CONTRACTS
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.guards import body_of
from compactflow.testing.machines import networkx_answer
from compactflow.testing.machines.choices import downhill_arcs
from compactflow.testing.machines.hard_networks import funnel
from compactflow.testing.machines.misuse import expect_refusal
from compactflow.testing.machines.rare_states import Rare
from compactflow.testing.machines.solver_machine import SolverMachine

STEPS = SolverMachine.TestCase.settings.stateful_step_count


def network(text):
    arcs = [tuple(map(int, arc.replace("→", ":").split(":"))) for arc in text.split()]
    sink = max(max(tail, head) for tail, head, _ in arcs)
    return cf.Network(arcs, 0, sink, vertices=range(sink + 1))


NEEDS_R3 = network("0→1:7 0→4:6 4→1:1 4→3:4 4→5:1 2→5:2 2→1:1 1→3:3 3→5:1 1→2:6")
STRANDS = network("0→1:3 1→2:8 2→3:8 3→4:1 3→5:2 4→5:1 5→6:1")
PIPE = network("0→1:2 1→2:1")


def search(machine, examples, **options):
    limits = settings(max_examples=examples, stateful_step_count=STEPS, **options)
    run_state_machine_as_test(machine, settings=limits)


def begun(net, machine=SolverMachine, climb=False, choices=(), lowest=False):
    state = machine()
    state.begin(network=net, climb=climb, choices=choices, lowest=lowest)
    return state


def planted(**faults):
    return type("Planted", (SolverMachine,), {"overrides": faults})


def test_the_shipped_code_passes_while_hypothesis_steers_toward_rare_states():
    search(SolverMachine, 150)


def test_the_seeded_search_reaches_every_rare_state():
    missing = set(Rare) - {Rare.D_L_AT_LIMIT}  # drawn too rarely to wait for: see the next test

    class Reached(BaseException):
        """Not an Exception, so it ends the search at once."""

    class Searching(SolverMachine):
        def teardown(self):
            super().teardown()
            missing.difference_update(self.rare_states.seen)
            if not missing:
                raise Reached

    # A few hundred examples do it. The limit leaves room for another Hypothesis to draw otherwise.
    try:
        search(Searching, 5000, phases=[Phase.generate])
    except Reached:
        return
    pytest.fail(f"never reached: {sorted(state.value for state in missing)}")


def test_a_wide_funnel_takes_d_l_to_its_limit_by_the_papers_rule():
    state = begun(funnel(10), lowest=True)
    while Rare.D_L_AT_LIMIT not in state.rare_states.seen:
        assert not state.solver.solution
        state.operate([])
    state.operate([])
    state.break_preconditions([])
    assert "raise_d_l.below_limit" in state.refusals
    state.teardown()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0→1:2 1→2:2", set()),
        ("0→1:8 1→2:8 2→3:99 3→4:99", {Rare.ABUNDANT_PUSH}),
        ("0→1:8 1→2:8 2→3:1 3→4:1", {Rare.SMALL_PUSH, Rare.DUE_AGAIN}),
        ("0→1:4 0→2:1 1→2:4 2→3:8", {Rare.RECEIVER_FULL}),
    ],
)
def test_a_rare_state_is_noted_only_when_it_occurs(text, expected):
    state = begun(network(text))
    state.teardown()
    assert state.rare_states.seen == expected


def test_choices_of_zero_give_the_shipped_run():
    for net in (NEEDS_R3, funnel(3)):
        state = begun(net)
        state.teardown()
        assert state.solver.solution.flows == cf.max_flow(net).flows


def test_other_choices_give_another_maximum_flow():
    diamond = network("0→1:1 1→2:1 1→3:1 2→4:1 3→4:1")
    flows = set()
    for choice in (0, 1):
        state = begun(diamond, choices=[choice])
        state.teardown()
        flows.add(state.solver.solution.flows)
    assert flows == {(1, 1, 0, 1, 0), (1, 0, 1, 0, 1)}


def test_choices_reach_every_vertex_that_may_be_selected():
    state = begun(network("0→1:8 0→2:8 0→3:8 0→4:8 1→2:8 2→3:8 3→4:8 4→5:8"))
    state.operate([])
    attempt = state.solver.attempt
    attempt.excess[1:5] = [1, 8, 1, 1]  # d falls from 4 to 1, and only vertex 2 is above Δ/2
    chosen = []
    for choice in range(6):
        attempt.run.follow([choice])
        chosen.append(attempt.select())
    assert chosen == [2, 3, 4] * 2


def test_every_precondition_of_an_attempt_refuses_a_wrong_call():
    refusals = {"raise_d_l.below_limit"}  # in the test of the wide funnel
    for net, climb, choices in [(NEEDS_R3, True, [1]), (NEEDS_R3, True, []), (STRANDS, False, [])]:
        state = begun(net, climb=climb, lowest=True)
        while not state.solver.solution:
            state.operate(choices)
            state.break_preconditions([])
        refusals |= state.refusals
    operations = ("discharge", "push", "relabel", "raise_d_l", "gap_relabel", "refine", "commit")
    clauses = {clause.name for name in operations for clause in CONTRACTS[name].preconditions}
    assert clauses - refusals == set()


def test_a_wrong_call_that_is_let_through_or_leaves_a_mark_fails_the_machine():
    state = begun(PIPE)
    state.operate([])
    phase, attempt = state.solver.phase, state.solver.attempt

    def changes_and_refuses():
        attempt.d_l[1] += 1
        raise cf.ContractViolation("too late", "push.due")

    with pytest.raises(AssertionError, match="let a wrong call through"):
        expect_refusal(phase, attempt, "push.due", lambda: None)
    with pytest.raises(AssertionError, match="let a wrong call through"):
        expect_refusal(phase, attempt, "push.due", lambda: attempt.relabel(0))
    with pytest.raises(AssertionError, match="changed the state"):
        expect_refusal(phase, attempt, "push.due", changes_and_refuses)


@pytest.mark.parametrize(
    ("field", "index", "value", "message"),
    [
        ("excess", 1, 3, "excess 3, but the bound is 2"),
        ("d_h", 1, 2, "labels fall by more than 1"),
        ("residual", 2, -1, "carries 2, but its capacity is 1"),
    ],
)
def test_the_invariant_notices_a_corrupt_state(field, index, value, message):
    state = begun(PIPE)
    state.operate([])
    getattr(state.solver.attempt, field)[index] = value
    with pytest.raises(AssertionError, match=message):
        state.checkers_hold()


def test_the_shipped_selection_is_checked_before_another_is_chosen(monkeypatch):
    def select(attempt):
        return None

    monkeypatch.setattr(Attempt, "select", select)
    with pytest.raises(AssertionError, match=r"chose the vertex None, which is not among \[1\]"):
        begun(PIPE).teardown()


@pytest.mark.parametrize("answer", [(2, frozenset({0, 1})), (1, frozenset({0}))])
def test_a_run_ends_with_the_comparison_of_value_and_cut(monkeypatch, answer):
    monkeypatch.setattr(networkx_answer, "networkx_answer", lambda net: answer)
    with pytest.raises(AssertionError, match="NetworkX gives"):
        begun(PIPE).teardown()


def test_the_machine_finds_that_r3_is_missing():
    def admissible_arc(attempt, u):
        arcs = downhill_arcs(attempt, u)
        return min(arcs, key=lambda arc: attempt.d_h[attempt.head[arc]], default=None)

    with pytest.raises(cf.ContractViolation, match=r"push\.not_uphill"):
        search(planted(admissible_arc=admissible_arc), 5000, phases=[Phase.generate])


def test_a_failure_shrinks_to_steps_that_run_as_they_stand():
    def push(attempt, u, arc):
        return body_of(Attempt.push)(attempt, u, arc) + 1

    machine = planted(push=push)
    machine.networks = st.integers(1, 99).map(lambda c: network(f"0→1:{c} 1→2:{c}"))
    with pytest.raises(cf.ContractViolation) as found:
        search(machine, 50, phases=[Phase.generate, Phase.shrink])
    lines = "\n".join(found.value.__notes__).splitlines()
    steps = "\n".join(line for line in lines if line.startswith("state"))
    assert "Network([(0, 1, 1), (1, 2, 1)]" in steps
    with pytest.raises(cf.ContractViolation) as replayed:
        exec(steps, {"Planted": machine, "Network": cf.Network})
    assert replayed.value.clause == found.value.clause
