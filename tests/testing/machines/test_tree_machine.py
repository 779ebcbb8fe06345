"""The link-cut trees against a forest of parent pointers."""

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from compactflow import ContractViolation
from compactflow.algorithm.link_cut import LinkCutForest
from compactflow.algorithm.run import Run

N = 12
VERTICES = st.integers(0, N - 1)
VALUES = st.integers(-3, 3) | st.sampled_from([2**70, -(2**70)])  # narrow, so that ties are common


class PlainForest:
    def __init__(self):
        self.parent, self.value = {}, {}

    def path(self, v):
        """From `v` upward, without its root."""
        return [v, *self.path(self.parent[v])] if v in self.parent else []

    def root(self, v):
        return self.root(self.parent[v]) if v in self.parent else v

    def link(self, v, w, value):
        self.parent[v], self.value[v] = w, value

    def cut(self, v):
        del self.parent[v]
        return self.value.pop(v)

    def find_min(self, v):
        least = min(self.value[u] for u in self.path(v))
        return [u for u in self.path(v) if self.value[u] == least][-1], least

    def add_val(self, v, amount):
        for u in self.path(v):
            self.value[u] += amount


class TreeMachine(RuleBasedStateMachine):
    """One forest runs under "full". Its twin has no contract, so the plain forest alone judges."""

    unguarded = LinkCutForest

    def __init__(self):
        super().__init__()
        run = Run("full")
        self.guarded = run.bind(LinkCutForest)(run, N)
        self.bare = self.unguarded(Run("off"), N)
        self.plain = PlainForest()

    def agree(self, operation, *arguments):
        expected = getattr(self.plain, operation)(*arguments)
        for forest in (self.guarded, self.bare):
            assert getattr(forest, operation)(*arguments) == expected

    def refused(self, operation, *arguments):
        before = repr(vars(self.guarded))
        with pytest.raises(ContractViolation, match=rf"^{operation}\.(has_parent|joins_two_trees)"):
            getattr(self.guarded, operation)(*arguments)
        assert repr(vars(self.guarded)) == before

    @initialize(order=st.permutations(range(N)), values=st.lists(VALUES, max_size=N - 1))
    def begin_with_a_path(self, order, values):
        """Random links alone give shallow trees."""
        for v, w, value in zip(order, order[1:], values, strict=False):
            self.agree("link", v, w, value)

    @rule(v=VERTICES, w=VERTICES, value=VALUES, from_root=st.booleans())
    def link(self, v, w, value, from_root):
        v = self.plain.root(v) if from_root else v
        allowed = v not in self.plain.parent and self.plain.root(w) != v
        (self.agree if allowed else self.refused)("link", v, w, value)

    @rule(operation=st.sampled_from(["find_min", "find_min", "cut"]), v=VERTICES)
    def below_a_root(self, operation, v):
        (self.agree if v in self.plain.parent else self.refused)(operation, v)

    @rule(v=VERTICES, amount=VALUES)
    def add_val(self, v, amount):
        self.agree("add_val", v, amount)

    @rule(v=VERTICES)
    def root(self, v):
        self.agree("root", v)

    @invariant()
    def same_parents(self):
        assert self.bare.parent == [self.plain.parent.get(v, -1) for v in range(N)]

    def dismantle(self):
        for v in list(self.plain.parent):
            self.agree("find_min", v)
            self.agree("cut", v)

    @rule(really=st.integers(0, 7))
    def read_every_value(self, really):
        if really == 7:
            self.dismantle()


def test_the_trees_agree_with_the_plain_forest():
    run_state_machine_as_test(TreeMachine, settings=settings(max_examples=60))


def test_the_machine_notices_a_stale_minimum():
    class Stale(LinkCutForest):
        def _update_slack(self, x):
            self.slack[x] = 0

    class Planted(TreeMachine):
        unguarded = Stale

    with pytest.raises(AssertionError):
        run_state_machine_as_test(
            Planted, settings=settings(phases=[Phase.generate], report_multiple_bugs=False)
        )
