"""`Statistics` against counts taken another way."""

from collections import Counter

import pytest

from compactflow.algorithm.discharge import Attempt
from compactflow.algorithm.guards import body_of
from compactflow.algorithm.run import Run
from compactflow.algorithm.solver import solve
from compactflow.testing.machines.hard_networks import funnel
from tests.algorithm.small_networks import network

# Each of the two branches has its own Δ, so what happens in one phase happens again in another.
TWICE = {
    "small": "sa:8 ab:8 bc:8 cd:1 ct:1 dt:1 se:512 ef:512 fg:512 gh:64 gt:64 ht:64",
    "abundant": "sa:8 ab:9999 bc:9999 ct:9999 se:512 ef:9999 fg:9999 gt:9999",
    "narrow": "sa:8 ab:8 bc:1 ct:1 se:512 ef:512 fg:64 gt:64",
    "gaps": "sa:4 ab:4 bc:4 ct:1 sd:256 de:256 ef:256 ft:64",
    "half": "sa:8 at:4 ab:8 bt:8",
}


class Tally(Counter):
    def after_begin_attempt(self, phase, attempt):
        self.compact = attempt.compact
        for pseudoarc in self.compact.pseudoarcs:
            self[kind_of(pseudoarc) + "s"] += 1

    def after_refine(self, phase, result, failure):
        interior = {u for u, inside in enumerate(self.compact.interior) if inside}
        self["promotions"] += len(interior & phase.promoted)

    def after_commit(self, *_):
        self["compact_vertices"] += self.compact.interior.count(False)


def kind_of(pseudoarc):
    return "abundant_pseudoarc" if pseudoarc.abundant else "small_pseudoarc"


@pytest.mark.parametrize("net", [*map(network, TWICE.values()), funnel(2)], ids=[*TWICE, "funnel"])
def test_every_count_adds_up_over_the_run(net):
    tally = Tally()

    def push(attempt, u, arc):
        held, room = attempt.excess[u], attempt.residual[arc]
        amount = body_of(Attempt.push)(attempt, u, arc)
        size = "low_capacity" if held <= attempt.delta / 2 else "high_capacity"
        tally[("saturating" if amount == room else size) + "_pushes"] += 1
        if (place := arc - attempt.compact.first_pseudoarc) >= 0:
            tally[kind_of(attempt.compact.pseudoarcs[place >> 1]) + "_pushes"] += 1
        return amount

    stats = solve(net, Run("on", observers=[tally], overrides={"push": push})).stats
    assert {name: getattr(stats, name) for name in tally} == dict(tally)
    assert stats.pushes == stats.clauses_checked["push.capacity"]
    assert stats.d_l_raises == stats.clauses_checked.get("raise_d_l.by_one", 0)
    assert stats.gap_relabels == stats.clauses_checked.get("gap_relabel.valid_labels", 0)
