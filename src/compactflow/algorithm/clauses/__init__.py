"""The predicates of the contracts, one fact each.

They work from residuals, excesses, labels and the log. None reads the solver's queues and flags or
calls its rules, so a mistake there cannot vouch for itself.

icontract passes arguments by name: those of the operation, `self` among them, its `result`, and the
snapshots as attributes of `OLD`. A predicate that fails is asked again, and must say the same.
"""
