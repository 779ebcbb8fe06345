"""How much memory a solver may take, and how much it does."""

import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

import psutil

from compactflow.errors import InputError
from compactflow.formats.messages import quoted

USUAL_LIMIT = 2 << 30
LEAST_LIMIT = 32 << 20  # a program's peak includes the process that it was started from
_SIZE = re.compile(r"(\d{1,15}(?:\.\d{1,9})?) ?(?:([KMGT])(?:i?B)?|B?)", re.IGNORECASE | re.ASCII)
_UNITS = {"T": 1 << 40, "G": 1 << 30, "M": 1 << 20, "K": 1 << 10}


def memory_limit(size: str | int) -> int:
    """The bytes in `256M`, `1.5GiB` or a plain number. The units are powers of 1,024."""
    match = _SIZE.fullmatch(str(size).strip())
    limit = int(Fraction(match[1]) * _UNITS.get((match[2] or "").upper(), 1)) if match else 0
    if limit < LEAST_LIMIT:
        raise InputError(
            f"the memory limit must be a size of at least {size_text(LEAST_LIMIT)}, "
            f"such as 256M or 8G, not {quoted(size)}"
        )
    return limit


def size_text(size: int) -> str:
    """`size` exactly, as `memory_limit` reads it."""
    whole = (f"{size // unit} {name}iB" for name, unit in _UNITS.items() if not size % unit)
    return next(whole, f"{size} B")


def resident(processes: Iterable[psutil.Process]) -> int:
    """A quick upper bound on `occupied`: a shared page counts for each process that has it."""
    total = 0
    for process in processes:
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


def occupied(processes: Iterable[psutil.Process]) -> int:
    """Their memory, with no page counted twice. Only on Linux do shared ones count at all."""
    total = 0
    for process in processes:
        with suppress(psutil.Error):
            memory = process.memory_full_info()
            total += getattr(memory, "pss", memory.uss)
    return total
