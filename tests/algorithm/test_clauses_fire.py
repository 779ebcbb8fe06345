"""Every clause stops a fault that is planted for it, and says what is wrong."""

import pytest

from compactflow import ContractViolation
from compactflow.algorithm.contracts import CONTRACTS
from tests.algorithm.faults import labels, phases, preparation, pushes, trees  # noqa: F401
from tests.algorithm.faults.planting import FAULTS

CLAUSES = {clause.name: clause for contract in CONTRACTS.values() for clause in contract.clauses()}


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.damage.__name__)
def test_the_clause_stops_its_fault_at_the_lowest_level_that_checks_it(fault):
    with pytest.raises(ContractViolation) as stopped:
        fault.run(CLAUSES[fault.clause].level)
    assert (stopped.value.clause, str(stopped.value)) == (fault.clause, fault.report)


def test_every_clause_has_a_fault():
    assert {fault.clause for fault in FAULTS} == set(CLAUSES)


def test_no_two_clauses_share_a_name():
    assert len(CLAUSES) == sum(len(contract.clauses()) for contract in CONTRACTS.values())


@pytest.mark.parametrize(
    "fault",
    [fault for fault in FAULTS if CLAUSES[fault.clause].level != "full"],
    ids=lambda fault: fault.damage.__name__,
)
def test_icontracts_own_checker_gives_the_same_violation(fault):
    with pytest.raises(ContractViolation) as derived:
        fault.run("on")
    with pytest.raises(ContractViolation) as checked:
        fault.run("full")
    assert "icontract" in checked.traceback[-1].path.parts
    assert "icontract" not in str(derived.traceback[-1].path)
    assert (str(checked.value), checked.value.verdict) == (fault.report, derived.value.verdict)
