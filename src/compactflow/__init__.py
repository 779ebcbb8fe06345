"""An exact max-flow oracle: Mehta's push-relabel algorithm, repaired and under contract.

The public names are those in `__all__` here, in `compactflow.checks` and in `compactflow.testing`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from compactflow.errors import CompactflowError, ContractViolation, InputError, UnboundedFlowError
from compactflow.network import Network

if TYPE_CHECKING:
    from compactflow.checks import verify
    from compactflow.formats import read
    from compactflow.networkx_protocol import flow_func
    from compactflow.solution import Solution
    from compactflow.solving import max_flow

__version__ = "0.1.0"

__all__ = [
    "CompactflowError",
    "ContractViolation",
    "InputError",
    "Network",
    "Solution",
    "UnboundedFlowError",
    "flow_func",
    "max_flow",
    "read",
    "verify",
]

# Loaded on first use, so that importing the checkers loads neither the solver nor NetworkX.
_LAZY_MODULES = {
    "Solution": "solution",
    "flow_func": "networkx_protocol",
    "max_flow": "solving",
    "read": "formats",
    "verify": "checks",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LAZY_MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
