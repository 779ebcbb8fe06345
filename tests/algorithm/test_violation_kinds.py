"""The verdict of a violation has a stable kind, by which a program can tell faults apart."""

import pytest

from compactflow import ContractViolation
from tests.algorithm.faults.planting import FAULTS
from tests.algorithm.test_clauses_fire import CLAUSES

KINDS = {
    "add_val.agrees": "changed",
    "build_compact_network.active": "wrong_active_set",
    "build_compact_network.active_degree": "lost_arc",
    "build_compact_network.arcs": "wrong_arcs",
    "build_compact_network.excess_bound": "excess_above_bound",
    "build_compact_network.medium_arcs": "lost_arc",
    "build_compact_network.no_path": "augmenting_path",
    "build_compact_network.same_preflow": "changed",
    "commit.complete_discharge": "not_discharged",
    "commit.halved": "excess_above_bound",
    "commit.no_path": "augmenting_path",
    "commit.valid_labels": "terminal_label",
    "create_all_pseudoarcs.above_rho": "bad_pseudoarc",
    "create_all_pseudoarcs.linear": "long_log",
    "create_all_pseudoarcs.loads": "bad_loads bad_pseudoarc infeasible",
    "create_all_pseudoarcs.paths": "bad_pseudoarc",
    "create_all_pseudoarcs.valid_labels": "invalid_label",
    "cut.agrees": "wrong_result",
    "cut.has_parent": "root",
    "cut_all_saturated.none_left": "saturated_link",
    "discharge.least_label": "not_least",
    "discharge_all.ends": "still_due",
    "empty_forest.empty": "changed",
    "feasible_path.feasible": "infeasible_path",
    "feasible_path.first_arc": "bad_first_arc",
    "find_min.agrees": "wrong_result",
    "find_min.has_parent": "root",
    "gap_relabel.gap": "no_gap",
    "gap_relabel.lifted": "changed",
    "gap_relabel.valid_labels": "invalid_label",
    "global_relabel.exact": "inexact_label",
    "global_relabel.no_label_fell": "label_fell",
    "global_relabel.no_path": "augmenting_path",
    "global_relabel.preflow": "wrong_excess",
    "global_relabel.valid": "invalid_label terminal_label",
    "initialize.normalised": "not_normal",
    "initialize.preflow": "infeasible negative_excess wrong_excess",
    "initialize.saturated": "not_saturated",
    "link.agrees": "changed",
    "link.joins_two_trees": "cycle not_a_root",
    "max_flow.certificate": "not_maximum wrong_cut wrong_value",
    "missing_vertices.some": "no_progress",
    "normalise.exact": "inexact",
    "normalise.normal_form": "not_normal",
    "phase.excess_bound": "excess_above_bound",
    "phase.no_path": "augmenting_path",
    "push.admissible": "not_admissible",
    "push.capacity": "bad_push",
    "push.due": "not_due",
    "push.excess_bound": "excess_above_bound",
    "push.frame": "changed",
    "push.high_capacity": "small_push",
    "push.invariants": "terminal_label",
    "push.moved": "wrong_amount",
    "push.not_uphill": "uphill",
    "push.one_low_capacity": "repeated_low_capacity_push",
    "push.valid_labels": "invalid_label",
    "raise_d_l.below_limit": "label_too_high",
    "raise_d_l.by_one": "wrong_labels",
    "raise_d_l.frame": "changed",
    "raise_d_l.spent": "not_spent",
    "reduce_degree.degree_bound": "degree",
    "reduce_degree.normal_input": "not_normal",
    "reduce_degree.same_arcs": "bottleneck wrong_arc",
    "reduce_degree.size_bound": "size",
    "refine.doubled": "not_doubled",
    "refine.failed": "not_failed",
    "refine.grew": "not_grown",
    "refine.start_unchanged": "changed",
    "relabel.d_h_bound": "label_too_high",
    "relabel.d_l_bound": "label_too_high",
    "relabel.due": "not_due",
    "relabel.frame": "changed",
    "relabel.invariants": "wrong_excess",
    "relabel.no_admissible_arc": "admissible",
    "relabel.not_stranded": "stranded",
    "relabel.rose": "wrong_labels",
    "relabel.valid_labels": "invalid_label",
    "restore_all_flows.compact_excess": "changed",
    "restore_all_flows.interior_excess": "changed",
    "restore_all_flows.preflow": "wrong_excess",
    "restore_all_flows.within_capacity": "infeasible",
    "root.agrees": "wrong_result",
    "scale.no_excess": "excess_above_bound",
    "transfer_capacity.feasible": "infeasible_path",
    "transfer_capacity.taken": "not_taken",
    "transfer_capacity.within_bottleneck": "bad_pseudoarc",
}


@pytest.mark.parametrize("clause", CLAUSES)
def test_the_kinds_with_which_a_clause_stops_its_faults(clause):
    kinds = set()
    for fault in FAULTS:
        if fault.clause == clause:
            with pytest.raises(ContractViolation) as stopped:
                fault.run(CLAUSES[clause].level)
            kinds.add(stopped.value.verdict.kind)
    assert kinds == set(KINDS[clause].split())
