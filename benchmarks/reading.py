"""What reading costs: refusals past the limits, and growth with size.

Run `python benchmarks/reading.py`. Times are CPU seconds. Needs a POSIX system.
"""

import gzip
import json
import lzma
import math
import os
import random
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import compactflow

Arcs = list[tuple[int, int, int]]

SOLVE = [sys.executable, "-m", "compactflow", "solve"]
HEADER = b"p max 2 1\nn 1 s\nn 2 t\n"
SIZES = (20_000, 200_000)


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    exit_code: int


def cost_of(command: list[str]) -> Cost:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(usage.ru_utime + usage.ru_stime, peak / 1e6, process.returncode)


def past_the_limits() -> Iterator[tuple[str, list[bytes]]]:
    """Files in pieces: a child's peak memory starts from that of this process."""
    megabyte = b"\n" * 1_000_000
    arcs = [b"a 1 2 1/%d\n" % (10**12 + index) for index in range(5_000)]
    yield "vertices", [b"p max 999999999999 1\n"]
    yield "nesting", [b"graph [", b" a [" * 1_000_000]
    yield "exponent", [HEADER, b"a 1 2 1e999999999\n"]
    yield "digits", [HEADER, b"a 1 2 ", *[b"7" * 1_000_000] * 15]
    yield "line length", [HEADER, b"c ", *[b"x" * 1_000_000] * 100]
    yield "common denominator", [HEADER.replace(b"2 1\n", b"2 5000\n"), *arcs]
    yield "decompressed size, gzip", [gzip.compress(megabyte)] * 10_000
    yield "decompressed size, xz", [lzma.compress(megabyte, preset=0)] * 10_000


def dimacs(n: int, arcs: Arcs) -> str:
    return f"p max {n} {len(arcs)}\n" + "".join(f"a {u} {v} {c}\n" for u, v, c in arcs)


def csv(n: int, arcs: Arcs) -> str:
    return "from,to,capacity\n" + "".join(f"{u},{v},{c}\n" for u, v, c in arcs)


def matrix_market(n: int, arcs: Arcs) -> str:
    header = f"%%MatrixMarket matrix coordinate integer general\n{n} {n} {len(arcs)}\n"
    return header + "".join(f"{u} {v} {c}\n" for u, v, c in arcs)


def node_link(n: int, arcs: Arcs) -> str:
    nodes = [{"id": vertex} for vertex in range(1, n + 1)]
    edges = [{"source": u, "target": v, "capacity": c} for u, v, c in arcs]
    return json.dumps({"directed": True, "nodes": nodes, "edges": edges})


def graphml(n: int, arcs: Arcs) -> str:
    lines = ['<graphml><key id="capacity" for="edge"/><graph edgedefault="directed">']
    lines += (f'<node id="{vertex}"/>' for vertex in range(1, n + 1))
    edge = '<edge source="{}" target="{}"><data key="capacity">{}</data></edge>'
    return "\n".join([*lines, *(edge.format(*arc) for arc in arcs), "</graph></graphml>"])


def contest(n: int, arcs: Arcs) -> str:
    return f"{n} {len(arcs)}\n" + "".join(f"{u} {v} {c}\n" for u, v, c in arcs)


def text_matrix(n: int, arcs: Arcs) -> str:
    size = math.isqrt(len(arcs))
    cells = (str(capacity) for _, _, capacity in arcs)
    return f"{size}\n" + "".join(" ".join(islice(cells, size)) + "\n" for _ in range(size))


def gml(n: int, arcs: Arcs) -> str:
    nodes = "".join(f"node [ id {vertex} ]\n" for vertex in range(1, n + 1))
    edges = "".join(f"edge [ source {u} target {v} capacity {c} ]\n" for u, v, c in arcs)
    return f"graph [ directed 1\n{nodes}{edges}]\n"


def pajek(n: int, arcs: Arcs) -> str:
    return f"*Vertices {n}\n*Arcs\n" + "".join(f"{u} {v} {c}\n" for u, v, c in arcs)


def lgf(n: int, arcs: Arcs) -> str:
    nodes = "".join(f"{vertex}\n" for vertex in range(1, n + 1))
    rows = "".join(f"{u} {v} {c}\n" for u, v, c in arcs)
    return f"@nodes\nlabel\n{nodes}@arcs\ncapacity\n{rows}"


def seconds_per_arc(write: Callable[[int, Arcs], str], size: int, path: Path) -> float:
    draw, n = random.Random(1).randint, size // 4
    arcs = [(1 + index % n, draw(1, n), draw(1, 10**6)) for index in range(size)]
    path.write_text(write(n, arcs))
    times = []
    for _ in range(2):
        started = time.process_time()
        with warnings.catch_warnings(action="ignore"):
            compactflow.read(path, source=1, sink=2)
        times.append(time.process_time() - started)
    return min(times) / size


def main(path: Path) -> None:
    print("Refusal by `compactflow solve`, start-up included")
    for limit, pieces in past_the_limits():
        with path.open("wb") as stream:
            stream.writelines(pieces)
        seconds, megabytes, exit_code = cost_of([*SOLVE, str(path)])
        print(f"  {limit:26}{seconds:5.2f} s{megabytes:5.0f} MB  exit {exit_code}")

    print(f"Microseconds an arc, at {SIZES[0]:,} and {SIZES[1]:,} arcs")
    for write in (
        dimacs,
        matrix_market,
        csv,
        contest,
        text_matrix,
        node_link,
        graphml,
        gml,
        pajek,
        lgf,
    ):
        small, large = (seconds_per_arc(write, size, path) * 1e6 for size in SIZES)
        print(f"  {write.__name__:15}{small:6.1f}{large:6.1f}  ratio {large / small:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "network")
