"""Calls that break a precondition on purpose. Each must be refused and change nothing."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

from compactflow.algorithm.clauses.attempt import copy_of, due_vertices
from compactflow.algorithm.compact import build_compact_network
from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.labels import global_relabel
from compactflow.algorithm.phase import Phase
from compactflow.algorithm.refinement import FailedAttempt
from compactflow.algorithm.residual import ResidualNetwork, reach
from compactflow.errors import ContractViolation
from compactflow.testing.machines.choices import admissible_arcs, downhill_arcs, selectable

Call: TypeAlias = Callable[[], object]


def forbidden_calls(phase: Phase, attempt: Attempt) -> dict[str, list[Call]]:
    """The calls that are wrong in this state, by the clause that has to refuse them."""
    calls = defaultdict(list)
    for clause, call in (*_on_vertices(attempt), *_on_phase(phase, attempt)):
        calls[clause].append(call)
    return calls


def expect_refusal(phase: Phase, attempt: Attempt, clause: str, call: Call) -> None:
    """Raise unless `clause` refuses `call`, and leaves the state as it was."""
    before = _state(phase, attempt)
    try:
        call()
    except ContractViolation as violation:
        if violation.clause != clause:
            raise AssertionError(f"{clause} let a wrong call through") from violation
    else:
        raise AssertionError(f"{clause} let a wrong call through")
    if _state(phase, attempt) != before:
        raise AssertionError(f"a call that {clause} refused changed the state")


def _on_vertices(attempt: Attempt) -> Iterator[tuple[str, Call]]:
    due, legal = due_vertices(attempt), selectable(attempt)
    for u in attempt.compact.topology.vertices:
        yield "gap_relabel.gap", partial(attempt.gap_relabel, attempt.d_h[u])
        if (u, attempt.d_l[u]) not in attempt.seen_low_pushes:
            yield "raise_d_l.spent", partial(attempt.raise_d_l, u)
        elif attempt.d_l[u] == attempt.d_l_limit:
            yield "raise_d_l.below_limit", partial(attempt.raise_d_l, u)
        if u not in legal:
            yield "discharge.least_label", partial(attempt.discharge, u)
        if u in due:
            yield from _on_due_vertex(attempt, u)
        else:
            yield "relabel.due", partial(attempt.relabel, u)
            for arc in attempt.arcs_from[u]:
                yield "push.due", partial(attempt.push, u, arc)


def _on_due_vertex(attempt: Attempt, u: int) -> Iterator[tuple[str, Call]]:
    downhill, admissible = downhill_arcs(attempt, u), admissible_arcs(attempt, u)
    for arc in attempt.arcs_from[u]:
        yield "push.admissible", partial(attempt.push, u, arc ^ 1)  # another vertex's arc
        if arc not in admissible:
            clause = "push.not_uphill" if arc in downhill else "push.admissible"
            yield clause, partial(attempt.push, u, arc)
    if attempt.d_h[u] == attempt.d_h_limit:
        yield "relabel.not_stranded", partial(attempt.relabel, u)
    elif admissible:
        yield "relabel.no_admissible_arc", partial(attempt.relabel, u)


def _on_phase(phase: Phase, attempt: Attempt) -> Iterator[tuple[str, Call]]:
    run, start, topology = phase.run, phase.start, phase.start.topology
    yield (
        "build_compact_network.excess_bound",
        partial(build_compact_network, run, start, phase.delta // 2, phase.promoted),
    )
    if all(attempt.d_h[u] < attempt.d_h_limit for u in due_vertices(attempt)):
        invented = FailedAttempt("path", [topology.source], attempt, start)
        yield "refine.failed", partial(phase.refine, invented)
    empty = ResidualNetwork(topology, list(topology.capacity), [0] * topology.n, [0] * topology.n)
    if topology.sink in reach(empty, [topology.source]):
        yield "commit.no_path", partial(phase.commit, attempt, empty)
        yield "global_relabel.no_path", partial(global_relabel, run, empty)


def _state(phase: Phase, attempt: Attempt) -> object:
    start = phase.start
    return (
        copy_of(attempt),
        (list(attempt.queue), list(attempt.small), list(attempt.current)),
        (list(attempt.spent_at), set(attempt.seen_low_pushes)),
        (attempt.relabels, phase.promoted, phase.kept),
        (list(start.residual), list(start.excess), list(start.d_h)),
    )
