"""The predicates of the contracts, one fact each.

They work from residuals, excesses, labels and the log. None reads the solver's queues and flags or
calls its rules, so a mistake there cannot vouch for itself.
"""


def arguments(subject: object, *rest: object) -> tuple[object, ...]:
    """The snapshot that keeps an operation's other arguments for its postconditions."""
    return rest
