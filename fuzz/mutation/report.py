"""The tables of a mutation run."""

from collections import Counter

from fuzz.mutation.trials import TIMEOUT

# The files of algorithm/ that watch the solver. A mutant of theirs is no fault in the solver.
WATCHERS = ("clauses/", "contracts.py", "counting.py", "guards.py", "run.py", "tracing.py")
PROCEDURES = "algorithm/, procedures"


def part_of(name):
    if name.startswith("checks/"):
        return "checks/"
    watches = name.removeprefix("algorithm/").startswith(WATCHERS)
    return "algorithm/, contracts and observers" if watches else PROCEDURES


def summarise(results):
    """The lines of the report, and the share of the mutants killed."""
    lines, counts, stops = [], {"all": Counter()}, Counter()
    for name, result in results.items():
        fate = "killed" if result["killed_by"] else "survived"
        if fate == "survived":
            lines.append(f"survived: {name}")
        for part in ("all", part_of(name)):
            counts.setdefault(part, Counter()).update(["mutants", fate])
            counts[part]["of the killed by timeout"] += result["how"] == TIMEOUT
        if part_of(name) == PROCEDURES:
            stops[result["stopped_by"] or "nothing"] += 1
    for part, count in counts.items():
        lines.append(f"{part}: {_listed(count)}: {_share_killed(count):.1%} killed")
    if stops:
        lines.append(f"first to stop a plain run of a mutated procedure: {_listed(stops)}")
    return lines, _share_killed(counts["all"])


def _share_killed(count):
    return count["killed"] / count["mutants"]


def _listed(count):
    return ", ".join(f"{number:,} {what}" for what, number in count.most_common())
