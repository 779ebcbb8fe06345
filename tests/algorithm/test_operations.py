"""Which functions are operations, and what tools that know only icontract see on them."""

import importlib
import inspect
import pkgutil

import pytest
import sphinx_icontract

from compactflow import algorithm
from compactflow.algorithm.contracts import CONTRACTS

# Open choices and helpers that a run can replace. The contract of their caller guards them.
PARTS = {
    *(
        "prepare",
        "order_arcs",
        "complete",
        "end_attempt",
        "find_failure",
        "quota",
        "keeps_promotions",
    ),
    *("compact_vertices", "pseudoarc_starts", "compact_arcs"),
    *("first_arcs", "arcs_to_try", "is_open", "cap_for", "is_wanted"),
    *("admissible_arc", "would_be_low", "skip_long_climbs", "relabel_globally", "relabelled"),
}


def supplied_by_a_run():
    """Functions that take the run first, and the public methods of classes that do."""
    for found in pkgutil.iter_modules(algorithm.__path__, f"{algorithm.__name__}."):
        for value in vars(importlib.import_module(found.name)).values():
            if getattr(value, "__module__", None) != found.name:
                continue
            if inspect.isfunction(value) and takes_run(value, 0):
                yield value
            elif inspect.isclass(value) and takes_run(value.__init__, 1):
                yield from (m for name, m in vars(value).items() if not name.startswith("_"))


def takes_run(function, place):
    return list(inspect.signature(function).parameters)[place : place + 1] == ["run"]


OPERATIONS = {f.__name__: f for f in supplied_by_a_run() if f.__name__ not in PARTS}


def test_all_but_the_parts_are_listed_as_operations():
    assert OPERATIONS.keys() == CONTRACTS.keys()
    assert {function.__name__ for function in supplied_by_a_run()} >= PARTS


@pytest.mark.parametrize("name", OPERATIONS)
def test_icontract_lists_a_named_precondition_and_postcondition(name):
    [preconditions], postconditions = (
        getattr(OPERATIONS[name], kind) for kind in ("__preconditions__", "__postconditions__")
    )
    for contracts in (preconditions, postconditions):
        assert contracts
        assert all(contract.condition.__name__.isidentifier() for contract in contracts)


@pytest.mark.parametrize("name", OPERATIONS)
def test_sphinx_icontract_documents_every_clause(name):
    lines = []
    sphinx_icontract.process_docstring(None, "function", name, OPERATIONS[name], None, lines)
    text = "\n".join(lines)
    for clause in CONTRACTS[name].clauses():
        assert f":py:func:`{clause.predicate.__name__}`" in text
        assert f"{clause.name} ({clause.statement})" in text
