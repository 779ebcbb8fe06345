"""Run the campaigns of a profile side by side, and compare what they find with what is expected.

    python -m fuzz.profiles right-solvers [--time 60] [--scheduler ADDRESS] ...

A profile is a TOML file in this folder. Further options are passed on to `compactflow fuzz`.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from fuzz.solvers.targets import ROOT, target_options

PROFILES = {file.stem: file for file in sorted(Path(__file__).parent.glob("*.toml"))}


def campaigns(profile):
    """Each campaign's table, by name."""
    return tomllib.loads(PROFILES[profile].read_text())


def start(name, campaign, scratch, further):
    words = target_options(campaign["file"], scratch) if "file" in campaign else []
    words += [*campaign["options"], "--out", f"fuzz-faults/{name}", "--format", "json", *further]
    command = [sys.executable, "-m", "compactflow", "fuzz", *words]
    return subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE)


def report(name, campaign, process):
    """Print how a campaign went, and return whether that was as expected."""
    output, _ = process.communicate()
    if process.returncode not in (0, 1) or not output:
        print(f"{name}: exited with status {process.returncode}")
        return False
    summary = json.loads(output)
    faults, kinds = summary.pop("faults"), summary.pop("kinds")
    print(
        f"{name}: {len(faults)} faults in {summary['cases']:,} networks "
        f"({kinds.get('state machine', 0):,} by the state machine, {summary['abandoned']} more "
        f"abandoned), {summary['seconds']:.0f} s, seed {summary['seed']}"
    )
    for fault in faults:
        print(f"  {fault['kind']}, {fault['arcs']} arcs: {fault['message'].splitlines()[0]}")
        print(f"    {fault['replay']}")
    found = {fault["kind"] for fault in faults}
    return campaign["finds"] in found if "finds" in campaign else not found


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0], allow_abbrev=False)
    parser.add_argument("profile", choices=PROFILES)
    options, further = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as scratch:
        runs = [
            (name, campaign, start(name, campaign, scratch, further))
            for name, campaign in campaigns(options.profile).items()
        ]
        outcomes = [report(*run) for run in runs]
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
