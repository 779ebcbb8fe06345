"""Turning the file of a solver in this folder or the gallery into options for the fuzzer."""

import shlex
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def compiled(source, folder):
    """The program that the C file `source` compiles to, in `folder`."""
    program = Path(folder, Path(source).stem)
    subprocess.run(["cc", "-O1", "-fwrapv", "-o", program, ROOT / source], check=True)
    return program


def target_options(source, folder):
    """For `compactflow fuzz`, run from the top of the checkout. C is compiled into `folder`."""
    path = (ROOT / source).relative_to(ROOT)
    if path.suffix == ".c":
        return ["--command", shlex.quote(str(compiled(path, folder))) + " {}"]
    if path.suffix == ".js":
        return ["--command", shlex.join(["node", str(path)])]
    return ["--solver", ".".join(path.with_suffix("").parts) + ":solve"]
