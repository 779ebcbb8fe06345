"""What `verify` and `solve --using` cost on large files.

Run `python benchmarks/large.py`. Each figure is the least of a few runs of a whole process: CPU
seconds and peak memory. Needs a POSIX system and the extra `bench`.
"""

import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from reading import Cost, cost_of

COMPACTFLOW = [sys.executable, "-m", "compactflow"]
RUNS = 3

PLAIN_LOOP = """
import sys
def read(path, letter):
    rows = []
    for line in open(path):
        fields = line.split()
        if fields[0] == letter:
            rows.append((int(fields[1]), int(fields[2]), int(fields[3])))
    return rows
def main():
    arcs, flows = read(sys.argv[1], "a"), read(sys.argv[2], "f")
main()
"""

# The peer's own time: its import, and its call on a network that is already in its terms.
PEER_ALONE = """
import sys, time
import compactflow
from compactflow.peers.calls import library
from compactflow.peers.proposers import PROPOSERS
from compactflow.peers.whole_numbers import restated
propose, largest = PROPOSERS[sys.argv[2]]
problem, _ = restated(compactflow.read(sys.argv[1]), largest)
started = time.process_time()
propose(library(sys.argv[2]), problem)
print(time.process_time() - started)
"""


def layered(arcs: int) -> Iterator[str]:
    """Thirty layers, each vertex joined to five of the next, so that much of it carries flow."""
    draw, width = random.Random(1).randrange, arcs // 147
    n = 30 * width + 2
    yield f"p max {n} {arcs}\nn 1 s\nn {n} t\n"
    for index in range(width):
        yield f"a 1 {2 + index} {draw(50_000)}\na {n - 1 - index} {n} {draw(50_000)}\n"
    for index in range(arcs - 2 * width):
        tail = index // 5 % (29 * width)
        yield f"a {2 + tail} {2 + (tail // width + 1) * width + draw(width)} {draw(10_000)}\n"


def least(*command: object) -> Cost:
    costs = [cost_of([str(word) for word in command]) for _ in range(RUNS)]
    assert not any(cost.exit_code for cost in costs), command
    return Cost(min(cost.seconds for cost in costs), min(cost.megabytes for cost in costs), 0)


def solved(folder: Path, arcs: int) -> tuple[Path, Path]:
    network, answer = folder / "network.max", folder / "answer.sol"
    with network.open("w") as stream:
        stream.writelines(layered(arcs))
    subprocess.run([*COMPACTFLOW, "solve", network, "--using=ortools", "-o", answer], check=True)
    return network, answer


def verify_against_a_loop(folder: Path) -> None:
    network, answer = solved(folder, 300_000)
    sparse = folder / "sparse.sol"
    with answer.open() as lines, sparse.open("w") as stream:
        stream.writelines(line for line in lines if not line.endswith(" 0\n"))
    print("300,000 arcs: `verify` ÷ a plain loop over both files")
    for label, file in (("every arc listed", answer), ("zero flows left out", sparse)):
        loop = least(sys.executable, "-c", PLAIN_LOOP, network, file)
        ours = least(*COMPACTFLOW, "verify", network, file)
        print(
            f"  {label:21}{ours.seconds:5.2f} s ÷ {loop.seconds:.2f} s = "
            f"{ours.seconds / loop.seconds:.2f};  {ours.megabytes:.0f} MB ÷ "
            f"{loop.megabytes:.0f} MB = {ours.megabytes / loop.megabytes:.2f}"
        )


def peers_against_verify(folder: Path) -> None:
    network, answer = solved(folder, 1_000_000)
    verify = least(*COMPACTFLOW, "verify", network, answer).seconds
    print(f"1,000,000 arcs: `solve --using -o` less the peer's time ÷ `verify` ({verify:.2f} s)")
    for peer in ("ortools", "igraph", "scipy"):
        whole = least(*COMPACTFLOW, "solve", network, "--using", peer, "-o", folder / "out.sol")
        alone = [sys.executable, "-c", PEER_ALONE, str(network), peer]
        own = min(float(subprocess.check_output(alone)) for _ in range(RUNS))
        print(
            f"  {peer:8}({whole.seconds:.2f} s − {own:.2f} s) ÷ {verify:.2f} s = "
            f"{(whole.seconds - own) / verify:.2f};  {whole.megabytes:.0f} MB"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        verify_against_a_loop(Path(scratch))
        peers_against_verify(Path(scratch))
