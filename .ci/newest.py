"""Print the newest Python on the PATH or under pyenv, if it is newer than this one."""

import os
import re
import subprocess
import sys
from pathlib import Path

ASK = "import sys, venv, ensurepip; print(*sys.version_info[:2])"


def version(python):
    """A pyenv shim may not run, and a distribution's Python may lack pip."""
    asked = subprocess.run([python, "-c", ASK], capture_output=True, text=True)
    return tuple(map(int, asked.stdout.split()))


pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
pythons = [p for f in folders for p in f.glob("python3.*") if re.fullmatch(r"python3\.\d+", p.name)]
newest = max(pythons, key=version, default=sys.executable)
if version(newest) > sys.version_info[:2]:
    print(newest)
