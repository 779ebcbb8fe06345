"""What `compactflow fuzz` shows: its progress, and its summary as text or JSON."""

import json
import textwrap
from collections import Counter
from typing import Any

from compactflow.campaign.explanation import explanation, replay_command
from compactflow.campaign.findings import Finding, Findings, SlowFinding
from compactflow.campaign.plan import Plan
from compactflow.campaign.saved_file import Owner, fault_text
from compactflow.campaign.spreading.coordinator import Budget
from compactflow.cli.waiting import Status
from compactflow.exact import show
from compactflow.formats.messages import counted, printable

_JSON_VERSION = 1


def status(findings: Findings, budget: Budget) -> Status:
    """One line on how far the campaign has come."""
    cases = findings.tally.cases
    if not (findings.is_probed or cases):
        return Status("starting the solver")
    text = f"{counted(cases, 'network')}, {counted(len(findings.finished), 'fault')}"
    for draft in list(findings.drafts.values())[:1]:
        text += f", shrinking another from {counted(len(draft.fault.case.arcs), 'arc')}"
    shares = [findings.seconds_searched / budget.seconds if budget.seconds else 0.0]
    shares.append(cases / budget.cases if budget.cases else 0.0)
    return Status(text, min(1.0, max(shares)))


def text_summary(findings: Findings) -> str:
    """Each fault, and then what was tried."""
    plan, tally, groups = findings.plan, findings.tally, findings.groups
    if plan.misfit:
        return "\n".join([plan.misfit, *(f"  note: {note}" for note in _notes(findings))])
    parts = [findings.wiring] if findings.wiring else []
    parts += (_group_text(plan, group) for group in groups)
    outcome = counted(len(groups), "fault") if groups else "no fault"
    lines = [f"{printable(plan.name)}: {outcome} in {counted(tally.cases, 'network')}"]
    if not findings.replay_only:
        lines[0] += f", {findings.seconds:.0f} s, seed {plan.seed}, hash seed {plan.hash_seed}"
        lines += _listing("kinds", tally.origins)
        lines += _listing("with", tally.traits)
        lines.append(
            f"  up to {tally.most_vertices:,} vertices and {counted(tally.most_arcs, 'arc')}"
        )
    lines += (f"  note: {note}" for note in _notes(findings))
    return "\n\n".join([*parts, "\n".join(lines)])


def json_summary(findings: Findings) -> str:
    """`text_summary`, for programs."""
    plan, tally = findings.plan, findings.tally
    summary = {
        "version": _JSON_VERSION,
        "solver": plan.name,
        "seed": plan.seed,
        "hash_seed": plan.hash_seed,
        "seconds": round(findings.seconds, 2),
        "interrupted": findings.interrupted,
        "cases": tally.cases,
        "with_flows": tally.with_flows,
        "failing": tally.failing,
        "abandoned": tally.abandoned,
        "most_vertices": tally.most_vertices,
        "most_arcs": tally.most_arcs,
        "kinds": dict(sorted(tally.origins.items())),
        "traits": dict(sorted(tally.traits.items())),
        "wiring": findings.wiring or None,
        "layout": str(plan.wirings[0]) if len(plan.wirings) == 1 else None,
        "misfit": plan.misfit,
        "notes": _notes(findings),
        "slow": [*map(_json_slow, findings.slow.values())],
        "faults": [
            {**_json_fault(findings, finding), "bug": number}
            for number, group in enumerate(findings.groups, 1)
            for finding in group
        ],
    }
    return json.dumps(summary, indent=2)


def _group_text(plan: Plan, group: list[Finding]) -> str:
    first, *others = group
    lines = [explanation(plan, first.fault, first.file)]
    if others:
        lines.append(f"  {counted(len(others), 'more failure')} may be the same bug:")
    for fault, file, _ in others:
        if file is None:
            lines.append(textwrap.indent(explanation(plan, fault, None), "    "))
        else:
            kind = fault.failure.kind.replace("_", " ")
            lines.append(f"    {kind} on {counted(len(fault.case.arcs), 'arc')}: {printable(file)}")
    return "\n".join(lines)


def _json_slow(finding: SlowFinding) -> dict[str, Any]:
    (_, kind, case, seconds), file = finding
    return {
        "origin": kind,
        "vertices": case.n,
        "arcs": len(case.arcs),
        "seconds": round(seconds, 2),
        "file": file,
    }


def _json_fault(findings: Findings, finding: Finding) -> dict[str, Any]:
    fault, file, seconds = finding
    value = fault.value
    return {
        "kind": fault.failure.kind,
        "message": fault.failure.text,
        "vertices": fault.case.n,
        "arcs": len(fault.case.arcs),
        "right_value": value if value is None or isinstance(value, int) else show(value),
        "shrunk": fault.is_shrunk and fault.repeatable and not findings.replay_only,
        "repeatable": fault.repeatable,
        "origin": fault.origin,
        "hash_seed": fault.hash_seed,
        "found_after": round(seconds, 2),
        "earlier_calls": len(fault.earlier),
        "notes": list(fault.notes),
        "limit": fault.limit and fault.limit._asdict(),
        "file": file,
        "unsaved": None if file else fault_text(findings.plan, fault, Owner(findings.plan.name)),
        "replay": file and replay_command(findings.plan, fault, file),
    }


def _listing(title: str, counts: Counter[str]) -> list[str]:
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    # Lines break only between items, whose own spaces are hidden meanwhile.
    text = ", ".join(f"{name} ({count:,})".replace(" ", "\0") for name, count in ranked)
    lines = textwrap.wrap(
        text, 88, initial_indent=f"  {title}: ", subsequent_indent="    ", break_on_hyphens=False
    )
    return [line.replace("\0", " ") for line in lines]


def _notes(findings: Findings) -> list[str]:
    tally, notes = findings.tally, []
    if findings.interrupted:
        notes.append("the campaign was interrupted")
    if findings.cut_off:
        notes.append(f"the search was cut off, still busy {findings.cut_off:g} s after --time")
    if findings.replay_only and (passed := tally.cases - tally.failing):
        notes.append(
            f"no fault showed on {counted(passed, 'network')}: if one did before, the solver "
            "has changed or is not deterministic"
        )
    if tally.cases > tally.failing and not tally.with_flows:
        notes.append("the solver gave no flows, so none were checked")
    if tally.abandoned:
        notes.append(
            f"{counted(tally.abandoned, 'large network')} took too long to wait for; "
            "give --timeout to count that as a hang, or measure it with compactflow stress"
        )
    for (_, kind, case, seconds), file in findings.slow.values():
        size = f"{counted(case.n, 'vertex', 'vertices')} and {counted(len(case.arcs), 'arc')}"
        where = f", saved as {printable(file)}" if file else ""
        notes.append(f"slow: over {seconds:.3g} s on {printable(kind)} with {size}{where}")
    if findings.skipped:
        notes.append(f"skipped {counted(findings.skipped, 'saved network')} outside the domain")
    return [*notes, *findings.plan.notes, *findings.remarks.values(), *findings.saving_trouble]
