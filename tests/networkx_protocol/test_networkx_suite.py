"""NetworkX's own installed tests, with `flow_func` in place of its five algorithms.

Only those that take a flow function are collected. NetworkX answers some without calling it, and
which ones depends on its version, so those count as skipped.
"""

import inspect
import itertools
import random
from importlib import import_module

import pytest

from compactflow import flow_func

MODULES = [
    "flow.tests.test_maxflow",
    "flow.tests.test_maxflow_large_graph",
    "flow.tests.test_gomory_hu",
    "connectivity.tests.test_connectivity",
    "connectivity.tests.test_cuts",
    "connectivity.tests.test_disjoint_paths",
    "connectivity.tests.test_kcomponents",
    "connectivity.tests.test_kcutsets",
]

# Beyond these sizes a test runs on the final certificate alone, to keep the suite short.
CALLS_UNDER_CONTRACT, EDGES_UNDER_CONTRACT = 20, 1000


def reads_flow_funcs(module, function):
    names = function.__code__.co_names
    helpers = [vars(module).get(name) for name in names]
    return "flow_funcs" in names or any(
        inspect.isfunction(helper) and "flow_funcs" in helper.__code__.co_names
        for helper in helpers
    )


def named(names, value):
    names = names.replace(",", " ").split() if isinstance(names, str) else names
    return dict(zip(names, value if len(names) > 1 else [value], strict=True))


def argument_sets(function):
    """The test's parameters other than the flow function."""
    marks = [
        mark.args for mark in getattr(function, "pytestmark", []) if mark.name == "parametrize"
    ]
    choices = [
        [named(names, value) for value in values] for names, values in marks if names != "flow_func"
    ]
    for parts in itertools.product(*choices):
        yield {name: value for part in parts for name, value in part.items()}


def cases():
    for module_name in MODULES:
        module = import_module(f"networkx.algorithms.{module_name}")
        classes = [item for name, item in vars(module).items() if name.startswith("Test")]
        for owner in [module, *classes]:
            for name, function in vars(owner).items():
                label = f"{module_name.rpartition('.')[2]}.{name}"
                if not name.startswith("test"):
                    continue
                takes_it = "flow_func" in inspect.signature(function).parameters
                if takes_it or reads_flow_funcs(module, function):
                    yield pytest.param(module, owner, name, takes_it, id=label)


@pytest.mark.parametrize(("module", "owner", "name", "takes_it"), list(cases()))
def test_networkx(module, owner, name, takes_it, monkeypatch):
    calls = []

    def counted(graph, *arguments, **options):
        calls.append(None)
        cheap = len(calls) <= CALLS_UNDER_CONTRACT and graph.size() <= EDGES_UNDER_CONTRACT
        return flow_func(graph, *arguments, **options, contracts="on" if cheap else "off")

    monkeypatch.setattr(module, "flow_funcs", [counted], raising=False)
    random.seed(0)
    holder = owner if owner is module else owner()
    if hasattr(holder, "setup_method"):
        holder.setup_method()
    test = getattr(holder, name)
    for arguments in argument_sets(test):
        test(**arguments, **({"flow_func": counted} if takes_it else {}))
    if not calls:
        assert module.__name__.split(".")[2] != "flow", "a test of flows must compute one"
        pytest.skip("NetworkX answers this without a flow")


def test_each_module_has_cases():
    assert len({case.values[0] for case in cases()}) == len(MODULES)
