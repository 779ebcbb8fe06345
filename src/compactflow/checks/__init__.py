"""Checkers for the invariants of max-flow solvers, over plain data.

Each returns a `Verdict`, which is truthy when the invariant holds and otherwise carries a witness.
Numbers are taken at their exact value, so neither overflow nor rounding can change a verdict.
Importing this package loads neither the solver, NetworkX nor Hypothesis.
"""

from compactflow.checks.flows import capacity, conservation, cut_capacity, preflow
from compactflow.checks.mehta import capacity_transfer, one_low_capacity_push_per_label
from compactflow.checks.monitor import Monitor
from compactflow.checks.push_relabel import (
    complete_discharge,
    excess_bound,
    label_validity,
    no_augmenting_path,
    push_amount,
)
from compactflow.checks.verdict import Verdict
from compactflow.checks.verifier import verify

__all__ = [
    "Monitor",
    "Verdict",
    "capacity",
    "capacity_transfer",
    "complete_discharge",
    "conservation",
    "cut_capacity",
    "excess_bound",
    "label_validity",
    "no_augmenting_path",
    "one_low_capacity_push_per_label",
    "preflow",
    "push_amount",
    "verify",
]
