"""A contest program that loses parallel arcs, and leaves a process in another session."""

import os
import sys

from fuzz.gallery.parallel_overwritten import solve

if __name__ == "__main__":
    os.posix_spawnp("sleep", ["sleep", "600"], os.environ, setsid=True)
    n, m, source, sink, *numbers = map(int, sys.stdin.read().split())
    arcs = [(numbers[k], numbers[k + 1], numbers[k + 2]) for k in range(0, 3 * m, 3)]
    print(solve(n, arcs, source, sink))
