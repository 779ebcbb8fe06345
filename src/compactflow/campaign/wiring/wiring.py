"""One way to speak to a solver."""

from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from compactflow.campaign.faults import Reply
from compactflow.campaign.wiring import returned
from compactflow.campaign.wiring.calls import Call
from compactflow.campaign.wiring.graphs import Given
from compactflow.campaign.wiring.printed import Printed
from compactflow.errors import InputError
from compactflow.exact import Exact
from compactflow.formats.layout import Layout
from compactflow.network import Network
from compactflow.testing.cases import Case
from compactflow.testing.domain import Domain

Form: TypeAlias = Layout | Call


@dataclass(frozen=True)
class Wiring:
    """The form in which a solver takes a network, and where its answer stands."""

    form: Form
    reading: Any = None  # `Printed`, or each `Part`; if None, as the released protocols say

    def __str__(self) -> str:
        return str(self.form)

    @property
    def has_parallel(self) -> bool:
        form = self.form
        return form.shape.has_parallel if isinstance(form, Call) else not form.is_matrix

    def narrowed(self, domain: Domain) -> Domain:
        """`domain` without what the form cannot express."""
        if not self.form.has_terminals:
            domain = replace(domain, any_terminals=False)
        if not self.has_parallel:
            # Two-way edges between the same vertices are parallel, whichever way they are written.
            both_ways = domain.antiparallel and not domain.undirected
            domain = replace(domain, parallel=False, antiparallel=both_ways)
        if self.form.is_matrix:
            domain = replace(domain, zeros=False)
        if isinstance(self.form, Layout) and not self.form.has_capacities:
            domain = replace(domain, max_capacity=1, zeros=False, floats=False)
        return domain

    def fitted(self, case: Case, *, undirected: bool) -> Case:
        """A network of the same value that the form can express, for one saved under another."""
        if not self.form.has_terminals and (case.source, case.sink) != (0, case.n - 1):
            inner = (v for v in range(case.n) if v not in (case.source, case.sink))
            case = case.renumbered([case.source, *inner, case.sink])
        if self.has_parallel:
            return case
        merged: dict[tuple[int, int], Exact] = {}
        for u, v, capacity in case.arcs:
            pair = (v, u) if undirected and (v, u) in merged else (u, v)
            merged[pair] = merged.get(pair, 0) + capacity
        return case.with_arcs((u, v, capacity) for (u, v), capacity in merged.items())

    def given(self, case: Case, domain: Domain) -> Given:
        """`case` as a Python solver is to see it."""
        case, first = self.fitted(case, undirected=domain.undirected), self.form.first
        arcs = [(u + first, v + first, float(c) if domain.floats else c) for u, v, c in case.arcs]
        ends = case.source + first, case.sink + first
        zero = 0.0 if domain.floats else 0
        return Given(range(first, first + case.n), arcs, *ends, zero, domain.undirected)

    def text(self, case: Case, domain: Domain) -> str:
        """`case` as a program is to read it."""
        assert isinstance(self.form, Layout)
        case = self.fitted(case, undirected=domain.undirected)
        if domain.undirected and self.form.is_matrix:
            case = case.with_arcs([*case.arcs, *((v, u, c) for u, v, c in case.arcs if u != v)])
        return self.form.text(case.network(self.form.first))

    def replies(self, said: Any, network: Network, *, undirected: bool) -> list[Reply]:
        """The ways to read what the solver `said`, the likeliest first. May raise `InputError`."""
        if isinstance(self.form, Layout):
            printed: Printed = self.reading or Printed()
            return printed.replies(said, network, self.form, undirected=undirected)
        try:
            return [returned.reply(said, self.reading, network)]
        except InputError as error:
            raise InputError(f"it returned {returned.brief(said)}: {error}") from None
