"""Print each dependency pinned to the lowest version that pyproject.toml declares."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
for dependency in project["dependencies"]:
    name, version = re.match(r"([\w-]+)>=([\w.]+)", dependency).groups()
    print(f"{name}=={version}")
