"""Tools for testing max-flow solvers: Hypothesis strategies, hard families and a fuzzer."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from compactflow.campaign.in_tests import check_solver
    from compactflow.testing.families import generate
    from compactflow.testing.preflow_strategy import preflows
    from compactflow.testing.strategies import networks

__all__ = ["check_solver", "generate", "networks", "preflows"]

# Loaded on first use, so that generating a network does not load Hypothesis.
_LAZY_MODULES = {
    "check_solver": "campaign.in_tests",
    "generate": "testing.families",
    "networks": "testing.strategies",
    "preflows": "testing.preflow_strategy",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LAZY_MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"compactflow.{_LAZY_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return list(__all__)
