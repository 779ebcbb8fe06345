"""When an illegal step may be a convention of a right solver: the event or field that says so."""

from collections.abc import Mapping
from typing import Any

from compactflow.checks.monitor.rules import Rules
from compactflow.checks.verdict import Verdict

_PREFLOW = 'If the solver stops at a preflow, or is lax about labels from n up, set "preflow".'
_SOURCE = 'If the solver labels the source like any other vertex, set "ordinary_source".'
_HEIGHT = 'If the source has this label from the start, give it as "n".'
_AT_ONCE = 'If many labels rise at once, report them in one "gap" or "global_relabel" event.'
_GAP = 'If a gap lifts the source with the rest, report them in one "gap" event.'
_UNREPORTED = 'If the solver starts from labels of its own, report them as a "global_relabel".'
_EMPTY = "Leave out the pushes and relabels that change nothing."


def hint_for(event: Mapping[str, Any], verdict: Verdict, rules: Rules) -> str:
    """One sentence, or none."""
    witness, n, sources = verdict.witness, rules.whole.n, rules.whole.sources
    fixed_sources = () if rules.ordinary_source else sources
    is_single = event["event"] == "relabel"
    match verdict.kind:
        case "terminal_label" if witness["vertex"] in fixed_sources and "old_label" in witness:
            return _SOURCE if witness["label"] < n else _GAP if is_single else _HEIGHT
        case "label_not_raised" if witness["vertex"] in fixed_sources:
            return _SOURCE
        case "invalid_label" if witness["tail"] in fixed_sources:
            return _SOURCE
        case "invalid_label" if witness["tail_label"] >= n and not rules.preflow:
            return _PREFLOW if not is_single or witness["head_label"] >= n else _AT_ONCE
        case "invalid_label" if is_single:
            return _AT_ONCE
        case "label_fell" if witness["label"] >= n and not rules.preflow:
            return _PREFLOW
        case "maximum_preflow":
            return _PREFLOW
        case "inadmissible_push" if rules.whole.holders[0] + len(sources) >= len(rules.whole.out):
            return _UNREPORTED
        case "bad_push" if witness.get("amount") == 0:
            return _EMPTY
        case "label_not_raised" if witness["label"] == witness["old_label"]:
            return _EMPTY
    return ""
