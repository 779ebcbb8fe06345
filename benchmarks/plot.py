"""The picture in docs/performance.md."""

import matplotlib.pyplot as plt
from matplotlib.ticker import FuncFormatter

MARKERS = {"on": "s", "off": "o", "SciPy": "^", "igraph": "x", "OR-tools": "+"}


def draw(seconds, rotations, path):
    figure, (times, trees) = plt.subplots(1, 2, figsize=(10, 4.6), width_ratios=[2, 1])
    for solver, marker in MARKERS.items():
        points = [
            (row[solver] / row["NetworkX"], place)
            for place, row in enumerate(seconds.values())
            if solver in row
        ]
        label = f'"{solver}"' if solver in ("on", "off") else solver
        times.scatter(*zip(*points, strict=True), marker=marker, label=label, zorder=2)
    times.axvline(1, color="black", linewidth=1)
    times.set(xscale="log", xlabel="time ÷ that of NetworkX (left is faster)")
    times.set_yticks(range(len(seconds)), list(seconds))
    times.xaxis.set_major_formatter(FuncFormatter(lambda ratio, _: f"{ratio:g}"))
    times.invert_yaxis()
    times.legend(ncols=5, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False)

    trees.plot(list(rotations), list(rotations.values()), marker="o")
    trees.set_xscale("log", base=2)
    trees.set(xlabel="vertices on the path", ylabel="rotations per operation", ylim=(0, None))
    trees.set_title("Link-cut trees", fontsize=10)
    for axes in (times, trees):
        axes.grid(alpha=0.3)
    figure.tight_layout()
    figure.savefig(path, dpi=90)
