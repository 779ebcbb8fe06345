"""Checks every proof, again with coqchk, and that no main theorem rests on an assumption.

python -m specs.coq.replay.audit
"""

import re
import sys
import tempfile
from pathlib import Path

from specs.coq.replay.building import BUILD, SOURCES, BuildError, run, workshop

CLOSED = "Closed under the global context"


def main_theorems() -> dict[str, str]:
    """The type that each must have, by its name. Spec.v and Reports.v give the statements."""
    spec = (SOURCES / "Spec.v").read_text(encoding="utf-8")
    stated = re.findall(r"Definition (\w+) := forall", spec.partition("** 5. The theorems")[2])
    return {
        **{f"Main.{name}_holds": f"forall G, Spec.{name} G" for name in stated},
        "Main.checker_sound_holds": "Spec.checker_sound Checker.certificate_check",
        "MovesSound.replay_is_sound": "Reports.replay_sound Moves.accepts",
    }


def assumptions(theorems: dict[str, str], preamble: str) -> dict[str, str]:
    """What Coq says of each theorem that has any. One of another type is a `BuildError`."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        script = [preamble]
        for i, (theorem, statement) in enumerate(theorems.items()):
            script.append(f"Definition stated_{i} : {statement} := {theorem}.")
            script.append(f'Redirect "{i}" Print Assumptions stated_{i}.')
        (folder / "Audit.v").write_text("\n".join(script) + "\n", encoding="utf-8")
        run("coqc", "-Q", str(BUILD), "CompactFlow", "Audit.v", folder=folder)
        said = [(folder / f"{i}.out").read_text(encoding="utf-8") for i in range(len(theorems))]
    return {name: text for name, text in zip(theorems, said, strict=True) if text.strip() != CLOSED}


def main() -> int:
    theorems = main_theorems()
    with workshop() as files:
        run("make")
        modules = [f"CompactFlow.{name.removesuffix('.v').replace('/', '.')}" for name in files]
        found = assumptions(theorems, f"Require {' '.join(modules)}.")
        report = run("coqchk", "-silent", "-o", "-Q", ".", "CompactFlow", *modules)
    # coqchk lists the axioms and the skipped checks of every file, so those of the examples too.
    if own := re.findall(r"CompactFlow\.\S+", report):
        found["coqchk"] = " ".join(own)
    for name, text in found.items():
        print(f"{name} rests on an assumption:\n{text}")
    if not found:
        print(f"coqchk accepts {len(files)} files, and {len(theorems)} theorems assume nothing")
    return 1 if found else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BuildError as error:
        sys.exit(f"error: {error}")
