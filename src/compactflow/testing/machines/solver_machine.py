"""The state machine for the whole algorithm."""

import sys
from collections.abc import Mapping, Sequence
from copy import copy
from typing import ClassVar

from hypothesis import HealthCheck, currently_in_test_context, event, settings, target
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from compactflow import checks
from compactflow.algorithm.contracts import Function
from compactflow.network import Network
from compactflow.testing import strategies
from compactflow.testing.machines.choices import ChoosingRun
from compactflow.testing.machines.hard_networks import chains, corridors, funnel
from compactflow.testing.machines.invariants import PhaseInvariants, check_preflow, insist
from compactflow.testing.machines.misuse import expect_refusal, forbidden_calls
from compactflow.testing.machines.networkx_answer import compare_with_networkx
from compactflow.testing.machines.rare_states import RareStates
from compactflow.testing.machines.stepping import SteppedSolver

_CHOICES = st.lists(st.integers(0, 5) | st.integers(0, 40), max_size=5)
_FUNNELS = st.sampled_from([2, 3, 4, 5, 10]).map(funnel)
# Each is as likely as its share of this list. A wide funnel takes as long as fifty other runs.
_KINDS = [strategies.networks()] * 12 + [corridors()] * 8 + [chains()] * 5 + [_FUNNELS]


@st.composite
def _networks(draw: st.DrawFn) -> Network:
    # A copy, which Hypothesis prints as the network and not as the calls that made it.
    network: Network = copy(draw(draw(st.runner()).networks))
    return network


class SolverMachine(RuleBasedStateMachine):
    """Drives a drawn network through the shipped code under "full", an operation at a time.

    Every rule can be called in every state, so no example is discarded. The steps that Hypothesis
    prints for a failure run as they stand.
    """

    networks: ClassVar[st.SearchStrategy[Network]] = st.sampled_from(_KINDS).flatmap(lambda s: s)
    overrides: ClassVar[Mapping[str, Function]] = {}  # as for `Run`: a subclass plants faults here

    def __init__(self) -> None:
        super().__init__()
        self.network: Network | None = None
        self.rare_states = RareStates()
        self.refusals: set[str] = set()  # the clauses that refused a wrong call
        self._invariants = PhaseInvariants()
        self._run = ChoosingRun([self._invariants, self.rare_states], self.overrides)
        self._callers_exception = sys.exception()

    @initialize(network=_networks(), climb=st.booleans(), choices=_CHOICES, lowest=st.booleans())
    def begin(
        self, network: Network, climb: bool, choices: Sequence[int], lowest: bool = False
    ) -> None:
        """With `climb`, only the rules relabel globally. `choices` serve once the rules stop.

        With `lowest`, selection keeps to the paper's rule; otherwise any legal vertex may act.
        """
        self.network = network
        self._closing_choices = choices
        self._run.shortcuts = not climb
        self._run.lowest_first = lowest
        self.solver = SteppedSolver(self._run, network)

    @rule(choices=_CHOICES)
    def operate(self, choices: Sequence[int]) -> None:
        """One operation."""
        self._run.follow(choices)
        if not self.solver.solution:
            self.solver.step()

    @rule(count=st.integers(2, 12), choices=_CHOICES)
    def operate_repeatedly(self, count: int, choices: Sequence[int]) -> None:
        """Several, so that the other rules also meet the late states of a run."""
        self._run.follow(choices)
        for _ in range(count):
            self._checked_step()

    @rule()
    def relabel_globally(self) -> None:
        """Safe between any two operations of an attempt."""
        if attempt := self.solver.attempt:
            attempt.relabel_globally()

    @rule(choices=_CHOICES)
    def relabel_at_gap(self, choices: Sequence[int]) -> None:
        """Lift the vertices above any unused value of d_h."""
        self._run.follow(choices)
        if attempt := self.solver.attempt:
            used = {attempt.d_h[u] for u in attempt.compact.topology.vertices}
            if gaps := [d_h for d_h in range(attempt.d_h_limit) if d_h not in used]:
                attempt.gap_relabel(self._run.pick(gaps))

    @rule(choices=_CHOICES)
    def break_preconditions(self, choices: Sequence[int]) -> None:
        """Make one wrong call for each precondition that can be broken in this state."""
        self._run.follow(choices)
        if (phase := self.solver.phase) and (attempt := self.solver.attempt):
            for clause, calls in forbidden_calls(phase, attempt).items():
                expect_refusal(phase, attempt, clause, self._run.pick(calls))
                self.refusals.add(clause)

    @invariant()
    def checkers_hold(self) -> None:
        """On G_C during an attempt, and on G_f between attempts."""
        if attempt := self.solver.attempt:
            self._invariants.check_attempt(attempt)
        else:
            check_preflow(self.solver.graph)

    def teardown(self) -> None:
        """Go on to the end, and compare the answer. Hypothesis also calls this after a failure."""
        if self.network is None or sys.exception() is not self._callers_exception:
            return
        self._run.follow(self._closing_choices)
        while not (solution := self.solver.solution):
            self._checked_step()
        insist(checks.verify(self.network, solution.flows, value=solution.value, cut=solution.cut))
        compare_with_networkx(solution)
        if currently_in_test_context():
            self._steer()

    def _checked_step(self) -> None:
        if not self.solver.solution:
            self.solver.step()
            self.checkers_hold()

    def _steer(self) -> None:
        rare = self.rare_states
        for state in rare.seen:
            event(state.value)
        target(len(rare.seen), label="rare states")
        target(rare.most_attempts, label="attempts at one phase")


SolverMachine.TestCase.settings = settings(
    stateful_step_count=12, deadline=None, suppress_health_check=list(HealthCheck)
)
