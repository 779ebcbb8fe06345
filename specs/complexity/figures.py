"""Prints the tables of complexity.md and draws its plots. Needs matplotlib; four CPU minutes.

python -m specs.complexity.figures
"""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from compactflow.errata.untuned import UNTUNED
from compactflow.testing import generate
from compactflow.testing.machines.hard_networks import funnel
from specs.complexity.families import comb, comb_with_decoys, discharge_from_the_limit, ladder
from specs.complexity.measure import measure
from specs.tables import print_table

PLOTTED = ("phases", "Σ|V_C|/m", "pushes/mn")
ARCS = (100, 200, 400, 800, 1600, 3200)
BITS = (2, 8, 32, 128, 512, 2048)


def by_size():
    """For each family, its runs by the number of arcs."""
    networks = {
        "comb": [comb(m // 3) for m in ARCS],
        "comb with decoys": [comb_with_decoys(m // 5) for m in ARCS],
        "ladder": [ladder(k) for k in (8, 16, 32, 64, 128)],
        **{
            name: [generate(name, arcs=m) for m in ARCS] for name in ("ak", "rmf", "sparse", "wide")
        },
    }
    return {
        name: {run.m: run for run in map(measure, members)} for name, members in networks.items()
    }


def by_bits():
    """For each family, at about 1,500 arcs, its runs by the bit length of the capacities."""
    sizes = {
        "random-level": lambda bits: {"high": 2**bits},
        "sparse": lambda bits: {"bits": bits},
        "wide": lambda bits: {"bits": bits},
    }
    return {
        name: {bits: measure(generate(name, arcs=1500, **size(bits))) for bits in BITS}
        for name, size in sizes.items()
    }


def draw(families, axis, name):
    figure = Figure(figsize=(11, 3.3), layout="constrained")
    for panel, quantity in zip(figure.subplots(1, len(PLOTTED)), PLOTTED, strict=True):
        for (family, runs), marker in zip(families.items(), "osD^v<>", strict=False):
            values = [
                {"phases": len(run.phases), **run.ratios()}[quantity] for run in runs.values()
            ]
            panel.loglog(list(runs), values, marker=marker, markersize=4, label=family)
        panel.set(xlabel=axis, title=quantity)
        panel.minorticks_off()
    figure.legend(*panel.get_legend_handles_labels(), loc="outside right upper", frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        figure.savefig(Path(__file__).with_name(name), metadata={"Date": None, "Creator": None})


def print_growth(name, runs, ratios):
    rows = [(size, run.n, run.m, *map(run.ratios().get, ratios)) for size, run in runs.items()]
    print_table((name, "n", "m", *ratios), rows)


def print_largest(runs):
    rows = []
    for ratio in next(iter(runs.values())).ratios():
        where = max(runs, key=lambda name, ratio=ratio: runs[name].ratios()[ratio])
        rows.append((ratio, runs[where].ratios()[ratio], where))
    print_table(("Ratio", "Largest", "On"), rows)


def main():
    sized, lengthened = by_size(), by_bits()
    draw(sized, "arcs", "by_size.svg")
    draw(lengthened, "bits of the largest capacity", "by_bits.svg")

    compact = ("Σ|V_C|/m", "Σ|V_C|/m, unpromoted")
    low = ("low at one vertex/n", "low/mn")
    decoys = {k: measure(comb_with_decoys(k)) for k in (16, 64, 256, 1024)}
    print_growth("decoys: k", decoys, compact)
    funnels = {width: measure(funnel(width)) for width in (14, 28, 56)}
    print_growth("funnel: w", funnels, low)
    for name, overrides in (("", None), (" from the limit", discharge_from_the_limit)):
        overrides = overrides and {"discharge_all": overrides}
        runs = {k: measure(ladder(k), overrides) for k in (32, 64, 128, 256)}
        print_growth(f"ladder{name}: k", runs, low)

    print_largest(
        {
            **{f"{name}, m = {m}": run for name in sized for m, run in sized[name].items()},
            **{
                f"{name}, {bits} bits": run
                for name in lengthened
                for bits, run in lengthened[name].items()
            },
            **{f"comb with decoys, m = {run.m}": run for run in decoys.values()},
            **{f"funnel, w = {width}": run for width, run in funnels.items()},
            **{f"ladder, k = {k}, untuned": measure(ladder(k), UNTUNED) for k in (32, 64)},
        }
    )


if __name__ == "__main__":
    main()
