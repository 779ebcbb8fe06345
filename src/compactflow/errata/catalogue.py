"""Every erratum that can be run: the printed rule, its repair and its witness."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from compactflow.algorithm.contracts import Function, Level
from compactflow.errata import printed_networks, printed_phase
from compactflow.errata.untuned import UNTUNED, by_name
from compactflow.network import Network


@dataclass(frozen=True, kw_only=True)
class Erratum:
    """`solve(witness, Run(contracts, overrides=overrides))` violates `clause`.

    With `UNTUNED` as the overrides, or none, the same call succeeds. Without contracts, several of
    the printed rules never return.
    """

    id: str
    title: str
    printed: str
    repair: str
    witness: Network
    procedures: Mapping[str, Function]  # the printed ones, by the name of the operation replaced
    clause: str
    contracts: Level = "on"

    @property
    def overrides(self) -> Mapping[str, Function]:
        """The printed procedures, on a solver that takes no shortcut which the paper lacks."""
        return {**UNTUNED, **self.procedures}


def network(arcs: str) -> Network:
    """Read `tail→head:capacity` words. The source is 0, and the sink the highest vertex."""
    triples = [tuple(map(int, re.split("[→:]", word))) for word in arcs.split()]
    sink = max(max(triple[:2]) for triple in triples)
    return Network(triples, 0, sink, vertices=range(sink + 1))


_ALL = (
    Erratum(
        id="R1",
        title="An active vertex loses arcs",
        printed="G_C has the favorable arcs, the large arcs, and pseudoarcs that avoid V_A.",
        repair="The neighbours of V_A join V_SC, and every arc within V_C is kept.",
        witness=network("0→1:1 1→2:3"),
        procedures=by_name(
            printed_networks.compact_vertices,
            printed_networks.compact_arcs,
            printed_networks.arcs_to_try,
        ),
        clause="build_compact_network.active_degree",
    ),
    Erratum(
        id="R2",
        title="The compact network misses an augmenting path",
        printed="The result of a phase on G_C is taken to hold in G_f.",
        repair="Check the restored preflow; on failure add vertices to V_C and redo the phase.",
        witness=network("0→1:5 1→2:2 2→4:1 4→5:1 3→4:1 3→5:2"),
        procedures=by_name(printed_phase.find_failure),
        clause="commit.no_path",
    ),
    Erratum(
        id="R2-stranded",
        title="The compact network strands excess",
        printed="Excess can always return to s within G_C.",
        repair="A vertex that reaches no terminal ends the attempt; V_C grows and it is redone.",
        witness=network("0→1:2 1→2:3 2→3:3 3→4:2 4→5:1 5→2:3"),
        procedures=by_name(printed_phase.find_failure),
        clause="commit.complete_discharge",
    ),
    Erratum(
        id="R3",
        title="A push makes d_h invalid",
        printed="A residual arc (u,v) is admissible when d(u) > d(v).",
        repair="It must also have d_h(v) ≤ d_h(u) + 1.",
        witness=network("2→5:6 4→3:3 3→5:4 0→4:5 0→1:5 1→5:6 0→2:5 0→3:5 4→1:4 1→2:2 3→2:4 4→5:3"),
        procedures=by_name(printed_phase.admissible_arc),
        clause="push.not_uphill",
    ),
    Erratum(
        id="R4",
        title="A full receiver is never discharged",
        printed="Select from V_A, and stay at that vertex until it is discharged.",
        repair="After every step, select a due vertex with no lower one above Δ/2.",
        witness=network("0→1:2 0→2:1 1→2:2 2→3:1"),
        procedures=by_name(printed_phase.discharge_all),
        clause="push.capacity",
    ),
    Erratum(
        id="R5",
        title="A relabel changes nothing",
        printed="After setting d_h(u), relabel copies d_ℓ(v) if d(u) < d(v).",
        repair="It copies if d(u) ≤ d(v).",
        witness=network("0→1:2 0→2:2 1→2:2 2→5:3 3→4:1"),
        procedures=by_name(printed_phase.relabel),
        clause="relabel.rose",
    ),
    Erratum(
        id="R6",
        title="Global relabelling gives invalid labels",
        printed="global-relabel searches backward from t, but forward from s.",
        repair="Both searches run backward, and a vertex that reaches neither terminal gets 2n−1.",
        witness=network("0→1:1 1→2:1"),
        procedures=by_name(printed_phase.global_relabel),
        clause="global_relabel.valid",
    ),
    Erratum(
        id="R7",
        title="The search for a path meets a dead end",
        printed="feasible-path links any arc with more than ρ to spare until it reaches V_C.",
        repair="At a dead end, cut the arcs into it and retreat.",
        witness=network("0→1:1 1→2:1 2→3:3 3→4:3 3→5:3"),
        procedures=by_name(printed_networks.feasible_path),
        clause="feasible_path.feasible",
        contracts="full",
    ),
    Erratum(
        id="R7-cycle",
        title="The search for a path closes a cycle",
        printed="feasible-path links any arc with more than ρ to spare until it reaches V_C.",
        repair="Skip an arc that leads into its own tree, or back to the start.",
        witness=network("0→1:1 1→2:1 2→3:3 3→4:2 4→3:2 4→5:3"),
        procedures=by_name(printed_networks.feasible_path),
        clause="link.joins_two_trees",
        contracts="full",
    ),
    Erratum(
        id="R8",
        title="Splitting a vertex exceeds the degree bound",
        printed="The parts of a vertex take up to d arcs each, and are then joined by a tree.",
        repair="Use directed in-trees and out-trees of finite capacity, and count their arcs.",
        witness=network("0→4:1 1→4:1 2→4:1 3→4:1 5→4:1"),
        procedures=by_name(printed_networks.reduce_degree),
        clause="reduce_degree.degree_bound",
    ),
    Erratum(
        id="R9",
        title="A push of exactly Δ/2 escapes the ration",
        printed="A nonsaturating push is low-capacity when δ ≤ Δ/2, and high when δ > Δ/2.",
        repair="It is low-capacity when e(u) ≤ Δ/2; any other sends at least Δ/2.",
        witness=network("0→1:1 0→2:2 1→3:2 2→1:3"),
        procedures=by_name(printed_phase.push),
        clause="push.one_low_capacity",
    ),
    Erratum(
        id="R10",
        title="Restoring adds flow that was never sent",
        printed="restore-all-flows adds the capacity of each pseudoarc to its path.",
        repair="It adds the flow that was pushed on the pseudoarc.",
        witness=network("0→1:1 1→2:1 2→3:3 3→4:3"),
        procedures=by_name(printed_networks.restore_all_flows),
        clause="restore_all_flows.preflow",
    ),
    Erratum(
        id="R11",
        title="A vertex with a spent ration cannot saturate an arc",
        printed="With e(u) ≤ Δ/2, discharge pushes only while nonsat_u[d_ℓ(u)] is false.",
        repair="The ration holds back low-capacity pushes alone; a saturating push is always made.",
        witness=network("2→3:1 0→3:2 3→4:2 2→1:2 1→4:1 0→2:2"),
        procedures=by_name(printed_phase.discharge),
        clause="discharge_all.ends",
    ),
)

ERRATA: Mapping[str, Erratum] = {erratum.id: erratum for erratum in _ALL}
