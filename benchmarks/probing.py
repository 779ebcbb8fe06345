"""What probing adds to a campaign, for programs whose layouts are tried early, late or never.

    python -m benchmarks.probing

The CPU time includes all children.
"""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from compactflow.campaign.plan import Plan, solver_domain
from compactflow.campaign.running.probing import probe
from fuzz.solvers.targets import ROOT, compiled

SOURCES = Path(__file__).with_name("probed")
LAYOUTS = ("nmstA1", "nmA0", "nmAst0", "TnmA1", "TnstmA0", "smtnA1")  # the last fits nothing


def solvers(folder):
    yield "released, Python", "fuzz.solvers.edmonds_karp:solve"
    yield "released, C", (str(compiled("fuzz/solvers/dinic.c", folder)), "{}")
    program = str(compiled(SOURCES / "any_layout.c", folder))
    yield from ((f"C, {layout}", (program, layout)) for layout in LAYOUTS)
    if shutil.which("javac"):
        subprocess.run(["javac", "-d", folder, SOURCES / "AnyLayout.java"], check=True)
        words = "java", "-cp", folder, "AnyLayout"
        yield from ((f"Java, {layout}", (*words, layout)) for layout in LAYOUTS)


def main():
    print("| Solver | Found | CPU seconds | Wall seconds |\n|---|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, solver in solvers(folder):
            cpu, wall = sum(os.times()[:4]), time.monotonic()
            plan = probe(Plan(solver, solver_domain(), 0, 0, folder=str(ROOT)))
            cpu, wall = sum(os.times()[:4]) - cpu, time.monotonic() - wall
            found = " or ".join(f"`{wiring}`" for wiring in plan.wirings) or "nothing"
            print(f"| {name} | {found} | {cpu:.2f} | {wall:.2f} |", flush=True)


if __name__ == "__main__":
    main()
