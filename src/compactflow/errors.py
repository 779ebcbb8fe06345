"""The exceptions. Each takes one required argument, so that it survives pickling."""

from collections.abc import Hashable, Sequence


class CompactflowError(Exception):
    """The base of every exception that compactflow raises on purpose."""


class InputError(CompactflowError, ValueError):
    """A network, file or argument cannot be used. The message names the cause and the place."""


class UnboundedFlowError(InputError):
    """The vertices in `path` lead from a source to a sink along arcs of infinite capacity."""

    def __init__(self, message: str, path: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.path = tuple(path)


class ContractViolation(CompactflowError, AssertionError):
    """The contract clause named `clause` failed: a bug in compactflow, never in the input."""

    def __init__(self, message: str, clause: str = "") -> None:
        super().__init__(message)
        self.clause = clause
