"""Solvers with one realistic bug each. A file's first line says what the bug is."""

from pathlib import Path

BUGS = {
    file.stem: file
    for file in sorted(Path(__file__).parent.iterdir())
    if file.suffix in (".py", ".c", ".js") and file.stem != "__init__"
}
# No network of ten arcs shows these.
NEED_SIZE = {
    "byte_levels",
    "current_arc_not_kept",
    "fixed_arc_array",
    "phase_bound",
    "recursion_depth",
}
# What the author of the solver would say of its domain.
STATED = {"excess_overflow_32": ["--max-value", "2^31-1"]}
# The answers are right, and come in polynomial time. `stress` shows the growth on this family.
MERELY_SLOW = {"scan_at_retreat": "dead-ends"}
