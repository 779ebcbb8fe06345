"""The words of a command that stand for scratch files."""

import re
import shlex
from collections.abc import Callable, Iterable

NETWORK, OUT, TRACE = "{}", "{out}", "{trace}"
# Each file's suffix. All but the network are for the program to write.
SUFFIXES = {NETWORK: ".in", OUT: ".out", TRACE: ".trace"}
_ANY = re.compile("|".join(map(re.escape, SUFFIXES)))


def placeholders(words: Iterable[str]) -> set[str]:
    """Those that occur in `words`."""
    return {found for word in words for found in _ANY.findall(word)}


def filled(words: Iterable[str], file: Callable[[str], object]) -> list[str]:
    """`words` with the `file` of each placeholder in its place."""
    return [_ANY.sub(lambda found: str(file(found[0])), word) for word in words]


def command_text(words: Iterable[str]) -> str:
    """`words` as `--command` takes them."""
    return " ".join(word if word in SUFFIXES else shlex.quote(word) for word in words)
