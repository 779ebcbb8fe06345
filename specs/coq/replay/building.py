"""Compiles the Coq sources under build/coq, where they stay for the next time."""

import fcntl
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent
BUILD = SOURCES.parent.parent / "build" / "coq"
HOW_TO_INSTALL = (
    "on Debian or Ubuntu: apt-get install --no-install-recommends coq ocaml-findlib make"
)


class BuildError(Exception):
    """A tool is missing, or it refused the sources."""


def what_is_missing() -> str | None:
    """A sentence on the tools that have to be installed, if any."""
    tools = [
        tool for tool in ("coqc", "coq_makefile", "ocamlopt", "make") if not shutil.which(tool)
    ]
    return f"this needs {', '.join(tools)} ({HOW_TO_INSTALL})" if tools else None


def run(*command: str, folder: Path = BUILD) -> str:
    """What a tool prints."""
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise BuildError(f"{command[0]} failed in {folder}:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


@contextmanager
def workshop() -> Iterator[list[str]]:
    """Bring the copy in `BUILD` up to date, and keep other processes out. Gives the Coq files."""
    if missing := what_is_missing():
        raise BuildError(missing)
    BUILD.mkdir(parents=True, exist_ok=True)
    with (BUILD / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        names = sorted(str(path.relative_to(SOURCES)) for path in SOURCES.rglob("*.v"))
        for name in (*names, "replay/driver.ml"):
            _write_if_changed(name, (SOURCES / name).read_bytes())
        _write_if_changed("_CoqProject", "\n".join(["-Q . CompactFlow", *names, ""]).encode())
        run("coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
        yield names


def program() -> Path:
    """The extracted checkers, with their driver. It compiles no more proofs than they import."""
    with workshop():
        run("make", "replay/Extract.vo")
        built, parts = BUILD / "checkers", ("extracted.mli", "extracted.ml", "replay/driver.ml")
        newest = max((BUILD / part).stat().st_mtime_ns for part in parts)
        if not built.exists() or built.stat().st_mtime_ns <= newest:
            run("ocamlopt", "-w", "-a", *parts, "-o", "checkers.new")
            (BUILD / "checkers.new").replace(built)
        return built


def _write_if_changed(name: str, content: bytes) -> None:
    copy = BUILD / name
    if not copy.exists() or copy.read_bytes() != content:
        copy.parent.mkdir(exist_ok=True)
        copy.write_bytes(content)
