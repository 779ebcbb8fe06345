"""The tables of a mutation run."""

import tomllib
from collections import Counter
from pathlib import Path

from fuzz.mutation.trials import TIMEOUT

# The files of algorithm/ that watch the solver. A mutant of theirs is no fault in the solver.
WATCHERS = ("clauses/", "contracts.py", "counting.py", "run.py", "tracing.py")
PROCEDURES = "algorithm/, procedures"


def equivalents():
    """The reason for which each listed mutant cannot be told from the real code."""
    text = Path(__file__).with_name("equivalents.toml").read_text(encoding="utf-8")
    groups = tomllib.loads(text)["equivalent"]
    return {name: group["reason"] for group in groups for name in group["mutants"]}


def part_of(name):
    if name.startswith("checks/"):
        return "checks/"
    watches = name.removeprefix("algorithm/").startswith(WATCHERS)
    return "algorithm/, contracts and observers" if watches else PROCEDURES


def summarise(results, equivalent):
    """The lines of the report, and the share killed of the mutants that are not equivalent."""
    lines, counts, stops = [], {"all": Counter()}, Counter()
    for name, result in results.items():
        if result["killed_by"]:
            fate = "killed"
            if name in equivalent:
                lines.append(f"listed as equivalent, but killed: {name}")
        elif name in equivalent:
            fate = "equivalent"
        else:
            fate = "survived"
            lines.append(f"survived: {name}")
        for part in ("all", part_of(name)):
            counts.setdefault(part, Counter()).update(["mutants", fate])
            counts[part]["of the killed by timeout"] += result["how"] == TIMEOUT
        if part_of(name) == PROCEDURES:
            stops[result["stopped_by"] or "nothing"] += 1
    for part, count in counts.items():
        lines.append(f"{part}: {_listed(count)}: {_share_killed(count):.1%} killed")
    lines.append(f"first to stop a plain run of a mutated procedure: {_listed(stops)}")
    return lines, _share_killed(counts["all"])


def _share_killed(count):
    return count["killed"] / max(count["killed"] + count["survived"], 1)


def _listed(count):
    return ", ".join(f"{number:,} {what}" for what, number in count.most_common())
