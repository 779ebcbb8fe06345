"""NetworkX's own installed tests, with `flow_func` in place of its five algorithms.

Only those that take a flow function are collected, and each fails unless it called ours.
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

# These take a flow function, but NetworkX answers or refuses before it would call one.
NEVER_CALL_IT = {
    "test_connectivity.test_average_connectivity_directed",
    "test_connectivity.test_edge_missing_source",
    "test_connectivity.test_edge_missing_target",
    "test_connectivity.test_empty_graphs",
    "test_connectivity.test_missing_source",
    "test_connectivity.test_missing_target",
    "test_connectivity.test_not_connected",
    "test_connectivity.test_not_weakly_connected",
    "test_cuts.test_empty_graphs",
    "test_cuts.test_missing_source",
    "test_cuts.test_missing_target",
    "test_cuts.test_node_cutset_exception",
    "test_cuts.test_not_connected",
    "test_cuts.test_not_weakly_connected",
    "test_cuts.tests_min_cut_complete",
    "test_kcomponents.test_k_components_alternative_flow_func",
}
# Beyond these sizes a test runs on the final certificate alone, to keep the suite short.
CALLS_UNDER_CONTRACT, EDGES_UNDER_CONTRACT = 20, 1000


def reads_flow_funcs(module, function):
    names = function.__code__.co_names
    helpers = [vars(module).get(name) for name in names]
    return "flow_funcs" in names or any(
        inspect.isfunction(helper) and "flow_funcs" in helper.__code__.co_names
        for helper in helpers
    )


def argument_sets(function):
    """The test's parameters other than the flow function."""
    marks = [
        mark.args for mark in getattr(function, "pytestmark", []) if mark.name == "parametrize"
    ]
    choices = [
        [
            {name: value}
            if "," not in name
            else dict(zip(name.replace(",", " ").split(), value, strict=True))
            for value in values
        ]
        for name, values in marks
        if name != "flow_func"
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
                if not name.startswith("test") or label in NEVER_CALL_IT:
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
    assert calls
