"""Fuzzing compactflow's own solver through its state machine."""

import signal
import sys
from collections.abc import Callable
from dataclasses import replace

from hypothesis import Phase, Verbosity, seed, settings
from hypothesis import strategies as st
from hypothesis.errors import HypothesisException
from hypothesis.stateful import run_state_machine_as_test

from compactflow.campaign.faults import Fault, explaining
from compactflow.campaign.running.function_server import crash
from compactflow.campaign.searching.drawing import DRAWING, small_part
from compactflow.campaign.searching.logbook import Logbook
from compactflow.network import Network
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain
from compactflow.testing.machines.solver_machine import SolverMachine
from compactflow.testing.strategies import cases

MACHINE = "state machine"
_RUNS = 200  # in one batch: enough for Hypothesis to start steering
_HANG_SECONDS = 120  # of CPU time, for one run


class _OverError(BaseException):
    """Not an `Exception`, which Hypothesis would take for a failure."""


def drive_machine(log: Logbook, case: Case | None) -> None:
    """Run a batch of the machine, on `case` or else on drawn networks, and report a failure."""
    batch = _Batch(log, case)
    before = signal.signal(signal.SIGVTALRM, _out_of_time)
    try:
        if not (first := batch.run(shrinking=False)):
            return
        log.tally.failing += 1
        if not explaining(log.known, first.case, first.failure):
            # Hypothesis reports nothing until it has shrunk, so the same batch is run twice.
            log.report(replace(first, finished=False))
            log.report(batch.run(shrinking=True) or replace(first, repeatable=False))
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


class _Batch:
    def __init__(self, log: Logbook, case: Case | None) -> None:
        self.log = log
        self.seed = log.random.getrandbits(64)
        self.is_replay = case is not None
        self.networks = _networks(log.plan.domain) if case is None else st.just(case.network())
        self.latest: Case | None = None
        self.is_exploring = self.is_cut_short = False

    def run(self, *, shrinking: bool) -> Fault | None:
        batch, log = self, self.log
        self.is_exploring = not shrinking and not self.is_replay

        @seed(self.seed)
        class Machine(SolverMachine):
            networks = batch.networks

            def __init__(self) -> None:
                batch.begin_run()
                super().__init__()

            def teardown(self) -> None:
                batch.end_run(self.network, super().teardown)

        Machine.__name__ = SolverMachine.__name__  # so that the printed steps run as they stand
        chosen = settings(
            DRAWING,
            max_examples=_RUNS,
            phases=[Phase.generate, Phase.target, *([Phase.shrink] if shrinking else [])],
            stateful_step_count=SolverMachine.TestCase.settings.stateful_step_count,
            verbosity=Verbosity.normal,
        )
        try:
            run_state_machine_as_test(Machine, settings=chosen)
        except (Exception, _OverError) as error:
            if self.is_cut_short:  # which Hypothesis may report as flakiness
                return None
            if self.latest is None:
                raise
            failure = crash(error)
            text = "\n".join([failure.text, *getattr(error, "__notes__", ())])
            hash_seed = log.plan.hash_seed
            return log.fault(MACHINE, self.latest, replace(failure, text=text), hash_seed)
        return None

    def begin_run(self) -> None:
        if self.is_exploring and self.log.is_over():
            self.is_cut_short = True
            raise _OverError
        signal.setitimer(signal.ITIMER_VIRTUAL, _HANG_SECONDS)

    def end_run(self, network: Network | None, teardown: Callable[[], None]) -> None:
        if network is not None:
            self.latest = Case.of(network)
            if self.is_exploring:
                self.log.tally.with_flows += 1
                self.log.count(MACHINE, self.latest)
        try:
            teardown()
        finally:
            # Hypothesis runs a failure again before it reports it, and that must not be cut short.
            error = sys.exception()
            if isinstance(error, Exception) and not isinstance(error, HypothesisException):
                self.is_exploring = False


def _networks(domain: Domain) -> st.SearchStrategy[Network]:
    """The machine's own networks, which reach the rare states, as far as `domain` allows."""

    def fitted(case: Case) -> st.SearchStrategy[Case]:
        too_large = case.n > domain.max_vertices
        return cases(small_part(domain)) if too_large else st.just(domain.fit(case))

    return SolverMachine.networks.map(Case.of).flatmap(fitted).map(Case.network)


def _out_of_time(*_: object) -> None:
    raise TimeoutError(f"one run took over {_HANG_SECONDS} s of CPU time")
