"""Solvers with one realistic bug each. A file's first line says what the bug is."""

from pathlib import Path

BUGS = {
    file.stem: file
    for file in sorted(Path(__file__).parent.iterdir())
    if file.suffix in (".py", ".c") and file.stem != "__init__"
}
# No network of ten arcs shows these.
NEED_SIZE = {"byte_levels", "fixed_arc_array", "phase_bound", "recursion_depth"}
