"""Whether `compactflow stress` measures the growth of solvers for which it is known.

python -m benchmarks.growth
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

# The algorithm of textbook.c, the family, and the power of the arcs that its steps grow with.
KNOWN = [
    ("ford-fulkerson", "zigzag", "exponential"),
    ("edmonds-karp", "zadeh", 2.5),
    ("edmonds-karp", "trees", 2),
    ("dinic-rescanning", "trees", 1),
    ("dinic-rescanning", "fan", 2),
    ("dinic", "fan", 1),
    ("dinic", "dinic-bad", 2),
    ("fifo", "cul-de-sac", 2),
    ("fifo-global", "cul-de-sac", 1),
    ("fifo-global", "rake", 2),
    ("highest", "cul-de-sac", 2),
    ("highest-global", "rake", 1),
]


def main():
    print("| Algorithm | Family | Known | Measured |\n|---|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(__file__).with_name("textbook.c")
        subprocess.run(["cc", "-O2", "-o", "textbook", source], cwd=folder, check=True)
        for algorithm, family, known in KNOWN:
            command = [sys.executable, "-m", "compactflow", "stress", family, "--format", "json"]
            command += ["--command", f"./textbook {algorithm}", "--seed", "1"]
            [found] = json.loads(subprocess.check_output(command, cwd=folder))["families"]
            measured = found["doubt"] or f"{found['exponent']:.2f}"
            print(f"| `{algorithm}` | `{family}` | {known} | {measured} |", flush=True)


if __name__ == "__main__":
    main()
